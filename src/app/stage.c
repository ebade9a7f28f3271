#include "app/stage.h"

#include "app/legend.h"
#include "app/preferences.h"
#include "app/widgets.h"

#include <glib/gi18n.h>

#define REARRANGE_MILLISECONDS 250
#define MAX_MOVES_IN_MENU 12

struct _LianaStage
{
  GtkBox parent_instance;
  GtkOverlay *overlay;
  LianaCanvas *canvas;
  GtkLabel *title, *status, *legend, *answer, *caption, *remark;
  GtkPopover *menu;
  GtkBox *menu_items;

  LianaSession *session;
  GSignalGroup *session_signals;
  GCancellable *question;
  LianaItem asked_item;
  LianaMarks *answer_marks;
  gboolean quiz, match_shown;
  guint step, generation; /* on show */
};

G_DEFINE_FINAL_TYPE (LianaStage, liana_stage, GTK_TYPE_BOX)

static void
show_highlight (LianaStage *self)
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
    show_highlight (self);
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
      gtk_popover_popdown (self->menu);
    }
  self->step = snapshot->step;
  self->generation = snapshot->generation;
  if (next)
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
  show_highlight (self);
}

static void
on_changed (LianaStage *self)
{
  show_snapshot (self, TRUE);
}

/* The offer of this rule that is nearest to the item, or -1. */
static int
find_offer (const LianaSnapshot *snapshot, const char *rule, LianaItem item)
{
  int found = -1;
  for (guint i = 0; i < snapshot->offers->len; i++)
    {
      const LianaOffer *offer = liana_snapshot_offer (snapshot, i);
      if (rule && !g_str_equal (g_ptr_array_index (snapshot->rule_names, offer->move->rule), rule))
        continue;
      if (offer->anchor == item)
        return i;
      if (rule && found < 0 && liana_marks_find (offer->marks, item))
        found = i;
    }
  return found;
}

static void
show_answer (LianaStage *self, const char *text, gboolean yes)
{
  liana_label_show (self->answer, text);
  liana_toggle_css_class (self->answer, "yes", yes);
  show_highlight (self);
}

static void
confirm_redex (LianaStage *self, int index)
{
  const LianaOffer *offer = liana_snapshot_offer (liana_session_snapshot (self->session), index);
  g_autofree char *text =
      g_strdup_printf (_ ("Yes: %s%s%s"), offer->label, *offer->details ? "\n" : "", offer->details);
  liana_session_choose (self->session, index);
  show_answer (self, text, TRUE);
}

static void
on_answered (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (LianaExhibit) answer = liana_session_query_finish (LIANA_SESSION (source), result, NULL);
  if (!answer)
    return;
  LianaStage *self = user_data;
  const int offer =
      answer->rule ? find_offer (liana_session_snapshot (self->session), answer->rule, self->asked_item) : -1;
  if (offer >= 0)
    {
      confirm_redex (self, offer);
      return;
    }
  g_autofree char *text = self->quiz && !answer->rule
                              ? g_strdup_printf (_ ("No, this is not a redex.\n%s"), answer->text)
                              : g_strdup (answer->text);
  self->answer_marks = g_steal_pointer (&answer->marks);
  show_answer (self, text, answer->rule != NULL);
}

static void
ask (LianaStage *self, LianaItem item, int rule)
{
  liana_stage_dismiss (self);
  const int offer = rule < 0 ? find_offer (liana_session_snapshot (self->session), NULL, item) : -1;
  self->asked_item = item;
  if (offer >= 0)
    confirm_redex (self, offer);
  else
    liana_session_query_async (self->session, liana_workbook_why_not,
                               &(LianaRequest){ .step = self->step, .item = item, .number = rule },
                               (GDestroyNotify) liana_exhibit_free, liana_renew_cancellable (&self->question),
                               on_answered, self);
}

static int
offer_of_item (gpointer widget)
{
  return GPOINTER_TO_INT (g_object_get_data (widget, "offer")) - 1;
}

static void
on_menu_item_state (LianaStage *self, GtkStateFlags old, GtkWidget *button)
{
  if (self->session
      && gtk_widget_get_state_flags (button) & ~old & (GTK_STATE_FLAG_PRELIGHT | GTK_STATE_FLAG_FOCUSED))
    liana_session_hover (self->session, offer_of_item (button));
}

static GObject *
add_menu_item (LianaStage *self, const char *text, GCallback clicked)
{
  GtkWidget *label = liana_label_new (text, "body", 1);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "has-frame", FALSE, "child", label, NULL);
  gtk_label_set_max_width_chars (GTK_LABEL (label), 60);
  gtk_label_set_width_chars (GTK_LABEL (label), MIN (g_utf8_strlen (text, -1), 60));
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (gtk_popover_popdown), self->menu);
  g_signal_connect_swapped (button, "clicked", clicked, self);
  g_signal_connect_swapped (button, "state-flags-changed", G_CALLBACK (on_menu_item_state), self);
  gtk_box_append (self->menu_items, button);
  return G_OBJECT (button);
}

static void
on_move_picked (LianaStage *self, GObject *button)
{
  liana_session_change (self->session, liana_workbook_apply,
                        &(LianaRequest){ .step = self->step, .move = g_object_get_data (button, "move") });
}

/* `index` is -1 for a move that is not in the list. */
static void
add_move_item (LianaStage *self, const LianaOffer *offer, int index)
{
  g_autofree char *text = g_strdup_printf ("%s   %s", offer->label, offer->details);
  GObject *button = add_menu_item (self, text, G_CALLBACK (on_move_picked));
  g_object_set_data_full (button, "move", liana_move_copy (offer->move), g_free);
  g_object_set_data (button, "offer", GINT_TO_POINTER (index + 1));
}

static void
begin_menu (LianaStage *self, const LianaTarget *target)
{
  liana_remove_children (GTK_WIDGET (self->menu_items));
  /* The node under the keyboard's cursor may have been panned out of sight. */
  const int x = CLAMP (target->pixel.x, 0, gtk_widget_get_width (GTK_WIDGET (self->canvas)) - 1);
  const int y = CLAMP (target->pixel.y, 0, gtk_widget_get_height (GTK_WIDGET (self->canvas)) - 1);
  gtk_popover_set_pointing_to (self->menu, &(GdkRectangle){ x - 16, y, 32, 1 });
  self->asked_item = target->hit.item;
}

/* GTK raises a critical for a popover that points outside the window, as one does before the canvas
 * has been given its place. */
static void
show_menu (LianaStage *self)
{
  GtkWidget *window = GTK_WIDGET (gtk_widget_get_root (GTK_WIDGET (self)));
  GdkRectangle anchor;
  graphene_point_t point;
  if (gtk_widget_get_mapped (GTK_WIDGET (self)) && gtk_widget_get_height (GTK_WIDGET (self->canvas)) > 0
      && gtk_popover_get_pointing_to (self->menu, &anchor)
      && gtk_widget_compute_point (GTK_WIDGET (self->canvas), window,
                                   &GRAPHENE_POINT_INIT (anchor.x + anchor.width, anchor.y), &point)
      && liana_rect_contains (
          (LianaRect){ 1, 0, gtk_widget_get_width (window), gtk_widget_get_height (window) - 1 },
          (LianaPoint){ point.x, point.y }))
    gtk_popover_popup (self->menu);
}

/* Makes the move at a marker, or lets the user pick if there are several. */
static void
use_marker (LianaStage *self, const LianaTarget *target)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (self->session);
  const LianaItem anchor = liana_snapshot_offer (snapshot, target->marker)->anchor;
  guint count = 0;
  begin_menu (self, target);
  for (guint i = target->marker; i < snapshot->offers->len && count < MAX_MOVES_IN_MENU; i++)
    if (liana_snapshot_offer (snapshot, i)->anchor == anchor)
      {
        add_move_item (self, liana_snapshot_offer (snapshot, i), i);
        count++;
      }
  if (count > 1)
    show_menu (self);
  else
    liana_session_apply (self->session, target->marker);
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
    ask (self, item, selection.rule);
  else if (marked && !(target->hit.clickable && !target->on_marker))
    use_marker (self, target);
  else if (target->hit.clickable && !self->quiz)
    liana_session_change (self->session, liana_workbook_activate,
                          &(LianaRequest){ .step = self->step, .item = item });
  else
    ask (self, item, -1);
}

static void
on_why_not_picked (LianaStage *self)
{
  ask (self, self->asked_item, liana_session_selection (self->session).rule);
}

static void
on_unpin_picked (LianaStage *self)
{
  liana_session_change (self->session, liana_workbook_unpin, &(LianaRequest){ .item = self->asked_item });
}

static void
on_extra_moves (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GArray) offers = liana_session_query_finish (LIANA_SESSION (source), result, NULL);
  for (guint i = 0; offers && i < offers->len; i++)
    add_move_item (user_data, &g_array_index (offers, LianaOffer, i), -1);
  if (offers)
    show_menu (user_data);
}

static void
on_asked (LianaStage *self, const LianaTarget *target)
{
  const GPtrArray *rule_names = self->session ? liana_session_snapshot (self->session)->rule_names : NULL;
  if (!rule_names || rule_names->len == 0 || target->hit.item == LIANA_NO_ITEM || target->hit.summary)
    return;
  begin_menu (self, target);
  g_autofree char *question = g_strdup_printf (
      _ ("Why Not %s Here?"),
      (const char *) g_ptr_array_index (rule_names, liana_session_selection (self->session).rule));
  add_menu_item (self, question, G_CALLBACK (on_why_not_picked));
  if (target->hit.pinned)
    add_menu_item (self, _ ("Unpin"), G_CALLBACK (on_unpin_picked));
  liana_session_query_async (self->session, liana_workbook_extra_moves,
                             &(LianaRequest){ .step = self->step, .item = target->hit.item },
                             (GDestroyNotify) g_array_unref, liana_renew_cancellable (&self->question),
                             on_extra_moves, self);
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

static void
on_menu_closed (LianaStage *self)
{
  if (self->session)
    liana_session_hover (self->session, -1);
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
    show_highlight (self);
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
    show_highlight (self);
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
  self->menu_items = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  self->menu = g_object_new (GTK_TYPE_POPOVER, "child", self->menu_items, "position", GTK_POS_RIGHT, NULL);
  gtk_widget_set_parent (GTK_WIDGET (self->menu), GTK_WIDGET (self->overlay));
  g_signal_connect_swapped (self->menu, "closed", G_CALLBACK (on_menu_closed), self);

  /* An answer takes the place of the words below the picture, so that it hides no culprit. */
  g_object_bind_property (self->answer, "visible", self->caption, "visible", G_BINDING_INVERT_BOOLEAN);
  g_object_bind_property (self->answer, "visible", self->remark, "visible", G_BINDING_INVERT_BOOLEAN);

  liana_canvas_set_nodes_movable (self->canvas, TRUE);
  g_signal_connect_swapped (self->canvas, "pointed", G_CALLBACK (on_pointed), self);
  g_signal_connect_swapped (self->canvas, "activated", G_CALLBACK (on_activated), self);
  g_signal_connect_swapped (self->canvas, "asked", G_CALLBACK (on_asked), self);
  g_signal_connect_swapped (self->canvas, "moved", G_CALLBACK (on_moved), self);
  self->session_signals = g_signal_group_new (LIANA_TYPE_SESSION);
  g_signal_group_connect_swapped (self->session_signals, "changed", G_CALLBACK (on_changed), self);
  g_signal_group_connect_swapped (self->session_signals, "selected", G_CALLBACK (show_highlight), self);
}
