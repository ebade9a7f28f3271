#include "app/presenter.h"

#include "app/canvas.h"
#include "app/tasks.h"
#include "app/widgets.h"

#include <glib/gi18n.h>

struct _LianaPresenter
{
  AdwWindow parent_instance;
  GtkLabel *clock, *now_label, *next_label, *note;
  LianaCanvas *now, *next;

  LianaSession *session;
  GSignalGroup *session_signals;
  GCancellable *peeking;
  gint64 started;
  guint timer;
};

G_DEFINE_FINAL_TYPE (LianaPresenter, liana_presenter, ADW_TYPE_WINDOW)

static gboolean
show_time (gpointer user_data)
{
  LianaPresenter *self = user_data;
  const int seconds = (g_get_monotonic_time () - self->started) / G_USEC_PER_SEC;
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *time = g_date_time_format (now, "%R");
  g_autofree char *text = g_strdup_printf ("%s   (%d:%02d)", time, seconds / 60, seconds % 60);
  gtk_label_set_text (self->clock, text);
  return G_SOURCE_CONTINUE;
}

static void
on_peeked (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (LianaExhibit) next = liana_session_query_finish (LIANA_SESSION (source), result, NULL);
  if (!next)
    return;
  liana_canvas_set_picture (LIANA_PRESENTER (user_data)->next, next->picture, FALSE);
  liana_canvas_set_marks (LIANA_PRESENTER (user_data)->next, next->marks);
}

static void
follow (LianaPresenter *self)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (self->session);
  const LianaOffer *offer = liana_snapshot_offer (snapshot, liana_session_selection (self->session).chosen);
  g_autofree char *now =
      g_strdup_printf (_ ("Step %u of %u"), snapshot->depth, MAX (snapshot->path->len, 1) - 1);
  g_autofree char *next = offer ? g_strdup_printf (_ ("Next: %s"), offer->label)
                                : g_strdup (liana_status_label (snapshot->status));
  gtk_label_set_text (self->now_label, now);
  gtk_label_set_text (self->next_label, next);
  gtk_label_set_text (self->note, liana_snapshot_lecture_note (snapshot));
  liana_canvas_set_picture (self->now, snapshot->picture, FALSE);
  liana_canvas_set_marks (self->now, offer ? offer->marks : NULL);
  liana_renew_cancellable (&self->peeking);
  if (offer)
    liana_session_query_async (self->session, liana_workbook_peek,
                               &(LianaRequest){ .step = snapshot->step, .move = offer->move },
                               (GDestroyNotify) liana_exhibit_free, self->peeking, on_peeked, self);
  else
    liana_canvas_set_picture (self->next, NULL, FALSE);
}

void
liana_presenter_set_session (LianaPresenter *self, LianaSession *session)
{
  g_set_object (&self->session, session);
  g_signal_group_set_target (self->session_signals, session);
  follow (self);
}

static void
liana_presenter_dispose (GObject *object)
{
  LianaPresenter *self = LIANA_PRESENTER (object);
  g_clear_handle_id (&self->timer, g_source_remove);
  liana_drop_cancellable (&self->peeking);
  g_clear_object (&self->session_signals);
  g_clear_object (&self->session);
  G_OBJECT_CLASS (liana_presenter_parent_class)->dispose (object);
}

static void
liana_presenter_class_init (LianaPresenterClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = liana_presenter_dispose;
  g_type_ensure (LIANA_TYPE_CANVAS);
  LIANA_USE_TEMPLATE (klass, "presenter.ui", LIANA_CHILD (LianaPresenter, clock),
                      LIANA_CHILD (LianaPresenter, now_label), LIANA_CHILD (LianaPresenter, next_label),
                      LIANA_CHILD (LianaPresenter, note), LIANA_CHILD (LianaPresenter, now),
                      LIANA_CHILD (LianaPresenter, next));
}

static void
liana_presenter_init (LianaPresenter *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->session_signals = g_signal_group_new (LIANA_TYPE_SESSION);
  g_signal_group_connect_swapped (self->session_signals, "selected", G_CALLBACK (follow), self);
  self->started = g_get_monotonic_time ();
  self->timer = g_timeout_add_seconds (1, show_time, self);
  show_time (self);
}
