#include "app/legend.h"
#include "app/preferences.h"
#include "app/stage-private.h"
#include "app/tasks.h"
#include "app/widgets.h"

#include <glib/gi18n.h>

#define REARRANGE_MILLISECONDS 250

G_DEFINE_FINAL_TYPE (LianaStage, liana_stage, GTK_TYPE_BOX)

void
liana_stage_show_highlight (LianaStage *self)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (self->session);
  const LianaSelection selection = liana_session_selection (self->session);
  const LianaOffer *offer = liana_session_highlight (self->session);
  const LianaOffer *next = offer ? offer : liana_snapshot_offer (snapshot, selection.chosen);
  const gboolean answering =
      gtk_widget_get_visible (GTK_WIDGET (self->answer)) && self->answer_marks && selection.hovered < 0;
  LianaMarks *marks = answering ? self->answer_marks : offer ? offer->marks : snapshot->created;
  self->match_shown = offer != NULL;
  liana_canvas_set_marks (self->canvas, marks);
  liana_canvas_set_anchors (self->canvas, self->quiz ? NULL : snapshot->anchors,
                            next ? next->anchor : LIANA_NO_ITEM);
  if (next)
    liana_canvas_set_focus_item (self->canvas, next->anchor, selection.previewed && selection.hovered < 0);
  liana_legend_show (self->legend, marks, liana_canvas_style (self->canvas));
}

gboolean
liana_stage_dismiss (LianaStage *self)
{
  const gboolean shown = gtk_widget_get_visible (GTK_WIDGET (self->answer));
  liana_drop_cancellable (&self->question);
  g_clear_pointer (&self->answer_marks, liana_marks_unref);
  liana_label_show (self->answer, NULL);
  if (shown && self->session)
    liana_stage_show_highlight (self);
  return shown;
}

static void
show_words (LianaStage *self, const LianaSnapshot *snapshot)
{
  const char *caption = snapshot->picture ? liana_picture_caption (snapshot->picture) : NULL;
  const char *notice = snapshot->picture ? liana_picture_notice (snapshot->picture) : NULL;
  g_autofree char *remark = liana_sentence (snapshot->reason   ? snapshot->reason
                                            : snapshot->remark ? snapshot->remark
                                            : notice           ? notice
                                                               : "");
  gtk_label_set_text (self->caption, caption ? caption : snapshot->text ? snapshot->text : "");
  gtk_label_set_text (self->remark, remark);
  liana_label_show (self->status, snapshot->picture && snapshot->status != LIANA_STATUS_OPEN
                                      ? liana_status_label (snapshot->status)
                                      : NULL);
  liana_toggle_css_class (self->status, "failed", snapshot->status == LIANA_STATUS_FAILED);
  if (!snapshot->picture)
    return;

  g_autofree char *title =
      g_strdup_printf (_ ("%s, step %u"), _ (snapshot->calculus->label), snapshot->depth);
  g_autofree char *moves =
      g_strdup_printf (ngettext ("%u move", "%u moves", snapshot->offers->len), snapshot->offers->len);
  g_autofree char *name = g_strdup_printf ("%s: %s", title, snapshot->text);
  gtk_label_set_text (self->title, title);
  gtk_accessible_update_property (
      GTK_ACCESSIBLE (self->canvas), GTK_ACCESSIBLE_PROPERTY_LABEL, name, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
      snapshot->status == LIANA_STATUS_OPEN ? moves : liana_status_label (snapshot->status), -1);
}

static void
show_snapshot (LianaStage *self, gboolean continuous)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (self->session);
  const LianaOffer *next = liana_snapshot_offer (snapshot, snapshot->preferred);
  const gboolean match_was_shown = self->match_shown;
  if (snapshot->step != self->step || snapshot->generation != self->generation)
    {
      liana_stage_dismiss (self);
      liana_stage_close_menu (self);
    }
  self->step = snapshot->step;
  self->generation = snapshot->generation;
  if (snapshot->centre != LIANA_NO_ITEM)
    liana_canvas_set_focus_item (self->canvas, snapshot->centre, FALSE);
  else if (next)
    liana_canvas_set_focus_item (self->canvas, next->anchor, FALSE);
  if (!continuous || !snapshot->animation)
    liana_canvas_set_picture (self->canvas, snapshot->picture, FALSE);
  else if (snapshot->stepped)
    liana_canvas_animate (self->canvas, snapshot, match_was_shown ? LIANA_PHASE_MATCH : 0,
                          liana_step_milliseconds () / (1 + snapshot->backwards));
  else
    liana_canvas_animate (self->canvas, snapshot, LIANA_PHASE_DELETE,
                          MIN (liana_step_milliseconds (), REARRANGE_MILLISECONDS));
  show_words (self, snapshot);
  liana_stage_show_highlight (self);
}

static void
on_changed (LianaStage *self)
{
  show_snapshot (self, TRUE);
}

static void
on_activated (LianaStage *self, const LianaTarget *target)
{
  if (!self->session)
    return;
  const LianaSelection selection = liana_session_selection (self->session);
  const LianaOffer *marked = liana_snapshot_offer (liana_session_snapshot (self->session), target->marker);
  const LianaItem item = target->hit.item != LIANA_NO_ITEM || !marked ? target->hit.item : marked->anchor;
  if (target->hit.summary)
    liana_session_change (self->session, liana_workbook_open_summary, &(LianaRequest){ .item = item });
  else if (item == LIANA_NO_ITEM)
    liana_stage_dismiss (self);
  else if (selection.asking && !self->quiz)
    liana_stage_ask (self, item, selection.rule);
  else if (marked && !(target->hit.clickable && !target->on_marker))
    liana_stage_use_marker (self, target);
  else if (target->hit.clickable && !self->quiz)
    liana_session_change (self->session, liana_workbook_activate,
                          &(LianaRequest){ .step = self->step, .item = item });
  else
    liana_stage_ask (self, item, -1);
}

static void
on_pointed (LianaStage *self, const LianaTarget *target)
{
  if (self->session && !gtk_widget_get_visible (GTK_WIDGET (self->menu)))
    liana_session_hover (self->session, liana_session_selection (self->session).asking ? -1 : target->marker);
}

static void
on_moved (LianaStage *self, const LianaTarget *target)
{
  if (self->session)
    liana_session_change (self->session, liana_workbook_pin, &(LianaRequest){ .pin = target->pin });
}

void
liana_stage_set_session (LianaStage *self, LianaSession *session)
{
  g_set_object (&self->session, session);
  g_signal_group_set_target (self->session_signals, session);
  liana_stage_dismiss (self);
  if (session)
    show_snapshot (self, FALSE);
}

LianaCanvas *
liana_stage_canvas (LianaStage *self)
{
  return self->canvas;
}

void
liana_stage_set_style (LianaStage *self, const LianaStyle *style)
{
  liana_canvas_set_style (self->canvas, style);
  if (self->session)
    liana_stage_show_highlight (self);
}

void
liana_stage_set_titled (LianaStage *self, gboolean titled)
{
  gtk_widget_set_visible (GTK_WIDGET (self->title), titled);
}

void
liana_stage_set_quiz (LianaStage *self, gboolean quiz)
{
  self->quiz = quiz;
  liana_stage_dismiss (self);
  if (self->session)
    liana_stage_show_highlight (self);
}

static void
liana_stage_dispose (GObject *object)
{
  LianaStage *self = LIANA_STAGE (object);
  liana_drop_cancellable (&self->question);
  g_clear_pointer (&self->answer_marks, liana_marks_unref);
  g_clear_object (&self->session_signals);
  g_clear_object (&self->session);
  if (self->menu)
    gtk_widget_unparent (GTK_WIDGET (g_steal_pointer (&self->menu)));
  G_OBJECT_CLASS (liana_stage_parent_class)->dispose (object);
}

static void
liana_stage_class_init (LianaStageClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = liana_stage_dispose;
  g_type_ensure (LIANA_TYPE_CANVAS);
  LIANA_USE_TEMPLATE (klass, "stage.ui", LIANA_CHILD (LianaStage, overlay), LIANA_CHILD (LianaStage, canvas),
                      LIANA_CHILD (LianaStage, title), LIANA_CHILD (LianaStage, status),
                      LIANA_CHILD (LianaStage, legend), LIANA_CHILD (LianaStage, answer),
                      LIANA_CHILD (LianaStage, caption), LIANA_CHILD (LianaStage, remark));
}

static void
liana_stage_init (LianaStage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  liana_stage_init_menu (self);

  /* An answer takes the place of the words below the picture, so that it hides no culprit. */
  g_object_bind_property (self->answer, "visible", self->caption, "visible", G_BINDING_INVERT_BOOLEAN);
  g_object_bind_property (self->answer, "visible", self->remark, "visible", G_BINDING_INVERT_BOOLEAN);

  liana_canvas_set_nodes_movable (self->canvas, TRUE);
  g_signal_connect_swapped (self->canvas, "pointed", G_CALLBACK (on_pointed), self);
  g_signal_connect_swapped (self->canvas, "activated", G_CALLBACK (on_activated), self);
  g_signal_connect_swapped (self->canvas, "moved", G_CALLBACK (on_moved), self);
  self->session_signals = g_signal_group_new (LIANA_TYPE_SESSION);
  g_signal_group_connect_swapped (self->session_signals, "changed", G_CALLBACK (on_changed), self);
  g_signal_group_connect_swapped (self->session_signals, "selected", G_CALLBACK (liana_stage_show_highlight),
                                  self);
}
