/* The menu of a node: the moves that share its marker, or what else can be done there. */
#include "app/stage-private.h"
#include "app/tasks.h"
#include "app/widgets.h"

#include <glib/gi18n.h>

#define MAX_MOVES_IN_MENU 12

void
liana_stage_close_menu (LianaStage *self)
{
  if (gtk_widget_get_focus_child (GTK_WIDGET (self->menu)))
    gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
  gtk_popover_popdown (self->menu);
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
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (liana_stage_close_menu), self);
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
  /* An open popover would shrink to nothing when emptied, and an earlier question would add to it. */
  liana_stage_close_menu (self);
  liana_drop_cancellable (&self->question);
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

void
liana_stage_use_marker (LianaStage *self, const LianaTarget *target)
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
on_why_not_picked (LianaStage *self)
{
  liana_stage_ask (self, self->asked_item, liana_session_selection (self->session).rule);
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
on_menu_closed (LianaStage *self)
{
  if (self->session)
    liana_session_hover (self->session, -1);
}

void
liana_stage_init_menu (LianaStage *self)
{
  self->menu_items = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  self->menu = g_object_new (GTK_TYPE_POPOVER, "child", self->menu_items, "position", GTK_POS_RIGHT, NULL);
  gtk_widget_set_parent (GTK_WIDGET (self->menu), GTK_WIDGET (self->overlay));
  g_signal_connect_swapped (self->menu, "closed", G_CALLBACK (on_menu_closed), self);
  g_signal_connect_swapped (self->canvas, "asked", G_CALLBACK (on_asked), self);
}
