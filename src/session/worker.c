#include "session/worker.h"

/* Scrolling through a long strip asks for more thumbnails than are worth drawing. */
#define MAX_BACKGROUND_JOBS 96

typedef struct
{
  LianaChange *change;
  LianaQuery *query;
  GDestroyNotify free_result;
  LianaRequest request;
  GTask *task;
  GCancellable *stop; /* by the caller, or by an interruption */
} Job;

struct LianaWorker
{
  GMutex mutex;
  GCond wake;
  GQueue jobs, background;
  GCancellable *running; /* of the job in hand */
  gint64 started;
  guint done;
  gboolean retired;
};

void
liana_change_result_free (LianaChangeResult *result)
{
  g_clear_pointer (&result->snapshot, liana_snapshot_unref);
  g_clear_error (&result->error);
  g_free (result);
}

static Job *
job_new (const LianaRequest *request, GTask *task)
{
  Job *job = g_new0 (Job, 1);
  job->task = task;
  job->stop = g_cancellable_new ();
  job->request = *request;
  job->request.move = liana_move_copy (request->move);
  job->request.other = liana_move_copy (request->other);
  job->request.name = g_strdup (request->name);
  job->request.path = g_strdup (request->path);
  job->request.text = g_strdup (request->text);
  if (request->scene)
    liana_scene_ref ((LianaScene *) request->scene);
  if (request->report)
    liana_report_ref (request->report);
  return job;
}

static gboolean
release_task (gpointer task)
{
  g_object_unref (task);
  return G_SOURCE_REMOVE;
}

/* The task holds the session, whose last reference must go on the interface thread. */
static void
job_free (Job *job)
{
  const LianaRequest *request = &job->request;
  gconstpointer const owned[] = { request->move, request->other, request->name, request->path,
                                  request->text };
  for (guint i = 0; i < G_N_ELEMENTS (owned); i++)
    g_free ((gpointer) owned[i]);
  if (request->scene)
    liana_scene_unref ((LianaScene *) request->scene);
  if (request->report)
    liana_report_unref ((LianaReport *) request->report);
  g_object_unref (job->stop);
  g_idle_add_full (G_PRIORITY_DEFAULT, release_task, job->task, NULL);
  g_free (job);
}

static Job *
take_job (LianaWorker *worker)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&worker->mutex);
  worker->running = NULL;
  worker->started = 0;
  while (!worker->retired && worker->jobs.length + worker->background.length == 0)
    g_cond_wait (&worker->wake, &worker->mutex);
  Job *job = g_queue_pop_head (&worker->jobs);
  worker->started = job ? g_get_monotonic_time () : 0;
  worker->done = 0;
  if (!job)
    job = g_queue_pop_tail (&worker->background);
  if (job)
    worker->running = job->stop;
  return job;
}

static gboolean
change_is_next (LianaWorker *worker)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&worker->mutex);
  const Job *next = g_queue_peek_head (&worker->jobs);
  return next && next->change;
}

static void
record_progress (guint64 done, gpointer user_data)
{
  LianaWorker *worker = user_data;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&worker->mutex);
  worker->done = MIN (done, G_MAXUINT);
}

static void
pass_on_cancellation (GCancellable *cancellable, gpointer stop)
{
  g_cancellable_cancel (stop);
}

static void
run_job (LianaWorker *worker, LianaWorkbook *workbook, Job *job)
{
  LianaBudget budget = liana_budget (job->stop, 0);
  budget.progress = record_progress;
  budget.progress_data = worker;
  const gboolean wanted = !g_cancellable_is_cancelled (job->stop);
  if (job->change)
    {
      LianaChangeResult *result = g_new0 (LianaChangeResult, 1);
      if (wanted)
        job->change (workbook, &job->request, &budget, &result->error);
      if (!change_is_next (worker))
        result->snapshot = liana_workbook_snapshot (workbook);
      g_task_return_pointer (job->task, result, (GDestroyNotify) liana_change_result_free);
      return;
    }
  GError *error = NULL;
  gpointer answer = wanted ? job->query (workbook, &job->request, &budget, &error) : NULL;
  if (error)
    g_task_return_error (job->task, error);
  else
    g_task_return_pointer (job->task, answer, answer ? job->free_result : NULL);
}

static gpointer
work (gpointer user_data)
{
  LianaWorker *worker = user_data;
  g_autoptr (LianaWorkbook) workbook = liana_workbook_new ();
  for (Job *job; (job = take_job (worker));)
    {
      GCancellable *callers = g_task_get_cancellable (job->task);
      const gulong handler =
          callers ? g_cancellable_connect (callers, G_CALLBACK (pass_on_cancellation), job->stop, NULL) : 0;
      run_job (worker, workbook, job);
      g_cancellable_disconnect (callers, handler);
      g_mutex_lock (&worker->mutex);
      worker->running = NULL;
      g_mutex_unlock (&worker->mutex);
      job_free (job);
    }
  g_mutex_clear (&worker->mutex);
  g_cond_clear (&worker->wake);
  g_free (worker);
  return NULL;
}

LianaWorker *
liana_worker_new (void)
{
  LianaWorker *worker = g_new0 (LianaWorker, 1);
  g_mutex_init (&worker->mutex);
  g_cond_init (&worker->wake);
  g_thread_unref (g_thread_new ("workbook", work, worker));
  return worker;
}

static void
cancel_job (gpointer data, gpointer user_data)
{
  g_cancellable_cancel (((Job *) data)->stop);
}

void
liana_worker_retire (LianaWorker *worker)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&worker->mutex);
  g_cancellable_cancel (worker->running);
  g_queue_foreach (&worker->jobs, cancel_job, NULL);
  g_queue_foreach (&worker->background, cancel_job, NULL);
  worker->retired = TRUE;
  g_cond_signal (&worker->wake);
}

static void
enqueue (LianaWorker *worker, Job *job, gboolean background)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&worker->mutex);
  g_queue_push_tail (background ? &worker->background : &worker->jobs, job);
  if (background && worker->background.length > MAX_BACKGROUND_JOBS)
    cancel_job (g_queue_peek_nth (&worker->background, worker->background.length - MAX_BACKGROUND_JOBS - 1),
                NULL);
  g_cond_signal (&worker->wake);
}

void
liana_worker_change (LianaWorker *worker, LianaChange *change, const LianaRequest *request, GTask *task)
{
  Job *job = job_new (request, task);
  job->change = change;
  g_task_set_check_cancellable (task, FALSE);
  enqueue (worker, job, FALSE);
}

void
liana_worker_query (LianaWorker *worker, LianaQuery *query, const LianaRequest *request,
                    GDestroyNotify free_result, gboolean background, GTask *task)
{
  Job *job = job_new (request, task);
  job->query = query;
  job->free_result = free_result;
  enqueue (worker, job, background);
}

void
liana_worker_interrupt (LianaWorker *worker)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&worker->mutex);
  if (worker->started)
    g_cancellable_cancel (worker->running);
}

double
liana_worker_progress (LianaWorker *worker, guint *done)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&worker->mutex);
  *done = worker->done;
  return worker->started ? (double) (g_get_monotonic_time () - worker->started) / G_USEC_PER_SEC : 0;
}
