/* nauty has no hook that it calls regularly, only the flag `nauty_kill_request`, which ends the calls of all
 * threads. So a large call gets a thread of its own, while its caller watches the budget and raises the flag
 * if need be. A call that another's request has ended is made again. */
#include "calculi/hypergraph/nauty-call.h"

#include <string.h>
#include <traces.h>

/* Below this size, a call is over before a user could notice. */
#define MIN_WATCHED_VERTICES 400
#define WATCH_INTERVAL (10 * G_TIME_SPAN_MILLISECOND)
#define RETRY_INTERVAL G_TIME_SPAN_MILLISECOND

/* The library keeps its work space in static variables, which are thread-local only in some builds. */
#if HAVE_TLS
#define lock_nauty()
#define unlock_nauty()
#else
G_LOCK_DEFINE_STATIC (nauty);
#define lock_nauty() G_LOCK (nauty)
#define unlock_nauty() G_UNLOCK (nauty)
#endif

typedef struct
{
  sparsegraph *simple;
  int *order;
  const int *partition;
  gint withdrawn;    /* atomic */
  GAsyncQueue *done; /* gets the call when a thread has finished it */
} Call;

/* FALSE if the flag ended it. The work space is freed each time, since nothing frees it when a thread ends.
 */
static gboolean
attempt (const Call *call)
{
  const gsize n = call->simple->nv;
  g_autofree int *order = g_new (int, 3 * n + 1);
  int *partition = memcpy (order + n, call->partition, n * sizeof (int)), *orbits = order + 2 * n;
  memcpy (order, call->order, n * sizeof (int));
  int status;
  SG_DECL (canonical);
  lock_nauty ();
  if (n <= LIANA_MAX_NAUTY_VERTICES)
    {
      DEFAULTOPTIONS_SPARSEGRAPH (options);
      statsblk statistics;
      options.getcanon = TRUE;
      options.defaultptn = FALSE;
      sparsenauty (call->simple, order, partition, orbits, &options, &statistics, &canonical);
      status = statistics.errstatus;
      nauty_freedyn ();
    }
  else
    {
      DEFAULTOPTIONS_TRACES (options);
      TracesStats statistics = { 0 };
      options.getcanon = TRUE;
      options.defaultptn = FALSE;
      Traces (call->simple, order, partition, orbits, &options, &statistics, &canonical);
      status = statistics.errstatus;
      traces_freedyn ();
      schreier_freedyn ();
    }
  nausparse_freedyn ();
  nautil_freedyn ();
  unlock_nauty ();
  SG_FREE (canonical);
  if (status != NAUKILLED)
    memcpy (call->order, order, n * sizeof (int));
  return status != NAUKILLED;
}

static gpointer
make_call (gpointer data)
{
  Call *call = data;
  while (!g_atomic_int_get (&call->withdrawn) && (nauty_kill_request > 0 || !attempt (call)))
    g_usleep (RETRY_INTERVAL);
  if (call->done)
    g_async_queue_push (call->done, call);
  return NULL;
}

/* The flag counts the requests, so that several can overlap. */
static gboolean
watch_call (Call *call, LianaBudget *budget)
{
  g_autoptr (GAsyncQueue) done = call->done = g_async_queue_new ();
  GThread *thread = g_thread_new ("nauty", make_call, call);
  gboolean finished = FALSE;
  while (!finished && liana_budget_poll (budget))
    finished = g_async_queue_timeout_pop (done, WATCH_INTERVAL) != NULL;

  g_atomic_int_set (&call->withdrawn, TRUE);
  g_atomic_int_add (&nauty_kill_request, !finished);
  g_thread_join (thread);
  g_atomic_int_add (&nauty_kill_request, -!finished);
  return finished;
}

gboolean
liana_call_nauty (sparsegraph *simple, int *order, const int *partition, LianaBudget *budget)
{
  Call call = { simple, order, partition };
  if (budget && simple->nv >= MIN_WATCHED_VERTICES)
    return watch_call (&call, budget);
  make_call (&call);
  return TRUE;
}
