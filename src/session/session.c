#include "session/session.h"

#include "session/worker.h"

#define BUSY_AFTER_SECONDS 0.3
#define WATCH_MILLISECONDS 100
#define MAX_KEPT_EXHIBITS 512

/* A picture that is drawn on demand. An old one stays on show until its successor is there. */
typedef struct
{
  LianaExhibit *exhibit;
  guint look; /* that it was last asked for in */
} Drawing;

struct _LianaSession
{
  GObject parent_instance;
  LianaWorker *worker;
  LianaSnapshot *snapshot;
  LianaSelection selection;
  guint n_changes, n_queries; /* that have not come back */
  GQueue presses;             /* that wait for a snapshot: offsets of the choice, and 0 for a step forward */
  guint watch;
  gboolean busy;
  GHashTable *thumbnails, *rule_pictures; /* Drawing */
};

G_DEFINE_FINAL_TYPE (LianaSession, liana_session, G_TYPE_OBJECT)

enum
{
  CHANGED,
  SELECTED,
  DRAWN,
  BUSY,
  FAILED,
  N_SIGNALS
};
static guint signals[N_SIGNALS];

static void
drawing_free (gpointer data)
{
  liana_exhibit_free (((Drawing *) data)->exhibit);
  g_free (data);
}

static void
liana_session_init (LianaSession *self)
{
  self->worker = liana_worker_new ();
  self->snapshot = liana_snapshot_new ();
  self->selection = (LianaSelection){ .chosen = -1, .hovered = -1, .second = -1 };
  self->thumbnails = g_hash_table_new_full (NULL, NULL, NULL, drawing_free);
  self->rule_pictures = g_hash_table_new_full (NULL, NULL, NULL, drawing_free);
}

/* Run early, through g_object_run_dispose(), this ends long work when its document closes. */
static void
liana_session_dispose (GObject *object)
{
  LianaSession *self = LIANA_SESSION (object);
  g_clear_pointer (&self->worker, liana_worker_retire);
  g_clear_handle_id (&self->watch, g_source_remove);
  G_OBJECT_CLASS (liana_session_parent_class)->dispose (object);
}

static void
liana_session_finalize (GObject *object)
{
  LianaSession *self = LIANA_SESSION (object);
  g_queue_clear (&self->presses);
  liana_snapshot_unref (self->snapshot);
  g_hash_table_unref (self->thumbnails);
  g_hash_table_unref (self->rule_pictures);
  G_OBJECT_CLASS (liana_session_parent_class)->finalize (object);
}

static void
liana_session_class_init (LianaSessionClass *klass)
{
  static const char *const names[] = {
    [CHANGED] = "changed", [SELECTED] = "selected", [DRAWN] = "drawn", [BUSY] = "busy", [FAILED] = "failed"
  };
  G_OBJECT_CLASS (klass)->dispose = liana_session_dispose;
  G_OBJECT_CLASS (klass)->finalize = liana_session_finalize;
  for (guint i = 0; i < N_SIGNALS; i++)
    signals[i] = g_signal_new (names[i], LIANA_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, i == FAILED, G_TYPE_STRING);
}

LianaSession *
liana_session_new (void)
{
  return g_object_new (LIANA_TYPE_SESSION, NULL);
}

const LianaSnapshot *
liana_session_snapshot (LianaSession *self)
{
  return self->snapshot;
}

gboolean
liana_session_is_idle (LianaSession *self)
{
  return self->n_changes == 0;
}

gboolean
liana_session_is_busy (LianaSession *self, guint *done)
{
  *done = 0;
  return self->worker && liana_worker_progress (self->worker, done) >= BUSY_AFTER_SECONDS;
}

void
liana_session_interrupt (LianaSession *self)
{
  if (self->worker)
    liana_worker_interrupt (self->worker);
}

static gboolean
watch_work (gpointer user_data)
{
  LianaSession *self = user_data;
  guint done;
  const gboolean was_busy = self->busy;
  self->busy = liana_session_is_busy (self, &done);
  if (self->busy || was_busy)
    g_signal_emit (self, signals[BUSY], 0);
  if (self->busy || self->n_changes + self->n_queries > 0)
    return G_SOURCE_CONTINUE;
  self->watch = 0;
  return G_SOURCE_REMOVE;
}

static LianaRequest
begin_request (LianaSession *self, const LianaRequest *given)
{
  LianaRequest request = given ? *given : (LianaRequest){ 0 };
  if (!request.generation)
    request.generation = self->snapshot->generation;
  if (!self->watch)
    self->watch = g_timeout_add (WATCH_MILLISECONDS, watch_work, self);
  return request;
}

static void
draw_in_background (LianaSession *self, LianaQuery *query, LianaRequest request, GAsyncReadyCallback callback,
                    gpointer user_data)
{
  if (!self->worker)
    return;
  request.generation = self->snapshot->generation;
  GTask *task = g_task_new (self, NULL, callback, user_data);
  g_task_set_task_data (task, GUINT_TO_POINTER (request.generation), NULL);
  liana_worker_query (self->worker, query, &request, (GDestroyNotify) liana_exhibit_free, TRUE, task);
}

static void
lay_out_ahead (LianaSession *self)
{
  const LianaOffer *offer = liana_snapshot_offer (self->snapshot, self->selection.chosen);
  if (offer && offer->step == LIANA_NO_STEP && liana_picture_count_hidden (self->snapshot->picture) == 0)
    draw_in_background (self, liana_workbook_peek,
                        (LianaRequest){ .step = self->snapshot->step, .move = offer->move }, NULL, NULL);
}

/* A snapshot of the same state, as after writing a note, leaves the selection alone. */
static void
adopt_snapshot (LianaSession *self, LianaSnapshot *snapshot)
{
  g_autoptr (LianaSnapshot) old = self->snapshot;
  self->snapshot = snapshot;
  if (snapshot->generation != old->generation)
    {
      g_hash_table_remove_all (self->thumbnails);
      g_hash_table_remove_all (self->rule_pictures);
    }
  LianaSelection *selection = &self->selection;
  if (snapshot->generation != old->generation || snapshot->step != old->step
      || snapshot->preferred != old->preferred || snapshot->offers->len != old->offers->len)
    {
      const LianaOffer *next = liana_snapshot_offer (snapshot, snapshot->preferred);
      const guint rule = selection->asking ? selection->rule : next ? next->move->rule : snapshot->last_rule;
      *selection =
          (LianaSelection){ snapshot->preferred, -1, -1, FALSE, rule < snapshot->rule_names->len ? rule : 0,
                            selection->asking };
    }
  g_signal_emit (self, signals[CHANGED], 0);
  g_signal_emit (self, signals[SELECTED], 0);
  if (self->snapshot->picture != old->picture)
    lay_out_ahead (self);
}

/* The first press to choose shows what is chosen already. */
static void
work_off_presses (LianaSession *self)
{
  while (self->presses.length > 0 && liana_session_is_idle (self))
    {
      const int offset = GPOINTER_TO_INT (g_queue_pop_head (&self->presses));
      const int count = self->snapshot->offers->len, chosen = self->selection.chosen;
      if (offset == 0 && chosen == self->snapshot->preferred)
        liana_session_change (self, liana_workbook_forward, NULL);
      else if (offset == 0)
        liana_session_apply (self, chosen);
      else if (count > 0)
        liana_session_choose (
            self, (chosen + (self->selection.previewed || chosen < 0 ? offset : 0) + 2 * count) % count);
    }
}

static void
on_changed (GObject *source, GAsyncResult *done, gpointer user_data)
{
  LianaSession *self = LIANA_SESSION (source);
  g_autoptr (GTask) callers = user_data;
  g_autoptr (LianaChangeResult) result = g_task_propagate_pointer (G_TASK (done), NULL);
  self->n_changes--;
  if (result->snapshot)
    adopt_snapshot (self, g_steal_pointer (&result->snapshot));
  if (callers && result->error)
    g_task_return_error (callers, g_steal_pointer (&result->error));
  else if (callers)
    g_task_return_boolean (callers, TRUE);
  else if (result->error)
    g_signal_emit (self, signals[FAILED], 0, result->error->message);
  work_off_presses (self);
}

void
liana_session_change_async (LianaSession *self, LianaChange *change, const LianaRequest *request,
                            GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  if (!self->worker)
    return;
  const LianaRequest complete = begin_request (self, request);
  GTask *callers = callback ? g_task_new (self, cancellable, callback, user_data) : NULL;
  self->n_changes++;
  liana_worker_change (self->worker, change, &complete, g_task_new (self, cancellable, on_changed, callers));
}

gboolean
liana_session_change_finish (LianaSession *self, GAsyncResult *result, GError **error)
{
  return g_task_propagate_boolean (G_TASK (result), error);
}

void
liana_session_change (LianaSession *self, LianaChange *change, const LianaRequest *request)
{
  liana_session_change_async (self, change, request, NULL, NULL, NULL);
}

void
liana_session_query_async (LianaSession *self, LianaQuery *query, const LianaRequest *request,
                           GDestroyNotify free_result, GCancellable *cancellable,
                           GAsyncReadyCallback callback, gpointer user_data)
{
  if (!self->worker)
    return;
  const LianaRequest complete = begin_request (self, request);
  self->n_queries++;
  liana_worker_query (self->worker, query, &complete, free_result, FALSE,
                      g_task_new (self, cancellable, callback, user_data));
}

gpointer
liana_session_query_finish (LianaSession *self, GAsyncResult *result, GError **error)
{
  self->n_queries--;
  return g_task_propagate_pointer (G_TASK (result), error);
}

LianaSelection
liana_session_selection (LianaSession *self)
{
  return self->selection;
}

void
liana_session_select (LianaSession *self, LianaSelection selection)
{
  self->selection = selection;
  g_signal_emit (self, signals[SELECTED], 0);
}

void
liana_session_choose (LianaSession *self, int offer)
{
  const LianaOffer *chosen = liana_snapshot_offer (self->snapshot, offer);
  if (!chosen)
    return;
  const gboolean other = offer != self->selection.chosen;
  self->selection.chosen = offer;
  self->selection.hovered = -1;
  self->selection.previewed = TRUE;
  self->selection.rule = chosen->move->rule;
  g_signal_emit (self, signals[SELECTED], 0);
  if (chosen->anchor && liana_picture_count_hidden (self->snapshot->picture) > 0
      && !liana_picture_find (self->snapshot->picture, chosen->anchor, NULL))
    liana_session_change (self, liana_workbook_look_at, &(LianaRequest){ .item = chosen->anchor });
  else if (other)
    lay_out_ahead (self);
}

void
liana_session_choose_next (LianaSession *self, int offset)
{
  g_queue_push_tail (&self->presses, GINT_TO_POINTER (offset));
  work_off_presses (self);
}

void
liana_session_hover (LianaSession *self, int offer)
{
  if (offer == self->selection.hovered)
    return;
  self->selection.hovered = offer;
  g_signal_emit (self, signals[SELECTED], 0);
}

const LianaOffer *
liana_session_highlight (LianaSession *self)
{
  const LianaSelection *selection = &self->selection;
  return liana_snapshot_offer (self->snapshot, selection->hovered >= 0 ? selection->hovered
                                               : selection->previewed  ? selection->chosen
                                                                       : -1);
}

void
liana_session_apply (LianaSession *self, int offer)
{
  const LianaOffer *chosen = liana_snapshot_offer (self->snapshot, offer);
  if (chosen)
    liana_session_change (self, liana_workbook_apply,
                          &(LianaRequest){ .step = self->snapshot->step, .move = chosen->move });
}

/* A plain step need not wait for a snapshot, since the workbook can pick the move. */
void
liana_session_forward (LianaSession *self)
{
  if (self->presses.length == 0 && !liana_session_is_idle (self))
    liana_session_change (self, liana_workbook_forward, NULL);
  else
    liana_session_choose_next (self, 0);
}

static void
store_drawing (LianaSession *self, GHashTable *drawings, GAsyncResult *result, gpointer key)
{
  g_autoptr (LianaExhibit) exhibit = g_task_propagate_pointer (G_TASK (result), NULL);
  Drawing *drawing = g_hash_table_lookup (drawings, key);
  if (!drawing || GPOINTER_TO_UINT (g_task_get_task_data (G_TASK (result))) != self->snapshot->generation)
    return;
  if (!exhibit)
    {
      g_hash_table_remove (drawings, key);
      return;
    }
  liana_exhibit_free (drawing->exhibit);
  drawing->exhibit = g_steal_pointer (&exhibit);
  g_signal_emit (self, signals[DRAWN], 0);
}

static void
on_thumbnail (GObject *source, GAsyncResult *result, gpointer step)
{
  store_drawing (LIANA_SESSION (source), LIANA_SESSION (source)->thumbnails, result, step);
}

static void
on_rule_picture (GObject *source, GAsyncResult *result, gpointer rule)
{
  store_drawing (LIANA_SESSION (source), LIANA_SESSION (source)->rule_pictures, result, rule);
}

static const LianaExhibit *
find_drawing (LianaSession *self, GHashTable *drawings, guint key, LianaQuery *query, LianaRequest request,
              GAsyncReadyCallback callback)
{
  Drawing *drawing = g_hash_table_lookup (drawings, GUINT_TO_POINTER (key));
  if (!drawing)
    {
      if (g_hash_table_size (drawings) >= MAX_KEPT_EXHIBITS)
        g_hash_table_remove_all (drawings);
      drawing = g_new0 (Drawing, 1);
      g_hash_table_insert (drawings, GUINT_TO_POINTER (key), drawing);
    }
  if (drawing->look != self->snapshot->look)
    draw_in_background (self, query, request, callback, GUINT_TO_POINTER (key));
  drawing->look = self->snapshot->look;
  return drawing->exhibit;
}

const LianaExhibit *
liana_session_thumbnail (LianaSession *self, guint step)
{
  return find_drawing (self, self->thumbnails, step, liana_workbook_thumbnail, (LianaRequest){ .step = step },
                       on_thumbnail);
}

const LianaExhibit *
liana_session_rule_picture (LianaSession *self, guint rule)
{
  if (rule >= self->snapshot->rule_names->len)
    return NULL;
  return find_drawing (self, self->rule_pictures, rule, liana_workbook_rule, (LianaRequest){ .number = rule },
                       on_rule_picture);
}
