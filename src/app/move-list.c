#include "app/move-list.h"

#include "app/widgets.h"

#include <glib/gi18n.h>

/* No row is lower, so a list of some height shows at most so many. */
#define MIN_ROW_HEIGHT 24
#define SPARE_ROWS 2

struct _LianaMoveList
{
  GtkBox parent_instance;
  GtkLabel *heading, *empty;
  GtkStack *stack;
  GtkListView *view;
  GtkWidget *more;

  LianaSession *session;
  /* The label, a newline, the details. A GtkListView makes widgets for 200 rows however few it shows,
   * which takes longer than a step, so this holds only the offers that scrolling has come near. */
  GtkStringList *rows;
  guint step, generation; /* that the rows are of */
  guint extension;        /* the idle handler that adds rows */
  GtkSingleSelection *selection;
  gboolean following, choosing_only;
  double pointer_x, pointer_y;
};

G_DEFINE_FINAL_TYPE (LianaMoveList, liana_move_list, GTK_TYPE_BOX)

static void
set_up_row (LianaMoveList *self, GtkListItem *item)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *details = liana_label_new ("", "details", 2);
  GtkWidget *label = liana_label_new ("", NULL, 1);
  /* Long places differ at their ends. */
  gtk_label_set_ellipsize (GTK_LABEL (label), PANGO_ELLIPSIZE_MIDDLE);
  gtk_box_append (GTK_BOX (box), label);
  gtk_box_append (GTK_BOX (box), details);
  g_object_set_data (G_OBJECT (box), "item", item);
  gtk_list_item_set_child (item, box);
}

static void
bind_row (LianaMoveList *self, GtkListItem *item)
{
  GtkWidget *box = gtk_list_item_get_child (item);
  g_auto (GStrv) parts = g_strsplit (gtk_string_object_get_string (gtk_list_item_get_item (item)), "\n", 2);
  gtk_label_set_text (GTK_LABEL (gtk_widget_get_first_child (box)), parts[0]);
  liana_label_show (GTK_LABEL (gtk_widget_get_last_child (box)), parts[1]);
}

/* The offer of the row at a point of the view, or -1. */
static int
offer_at (LianaMoveList *self, double x, double y)
{
  GtkWidget *row = gtk_widget_pick (GTK_WIDGET (self->view), x, y, GTK_PICK_DEFAULT);
  while (row && gtk_widget_get_parent (row) != GTK_WIDGET (self->view))
    row = gtk_widget_get_parent (row);
  GtkWidget *box = row ? gtk_widget_get_first_child (row) : NULL;
  GtkListItem *item = box ? g_object_get_data (G_OBJECT (box), "item") : NULL;
  return item ? (int) gtk_list_item_get_position (item) : -1;
}

static void
on_motion (LianaMoveList *self, double x, double y)
{
  if (fabs (x - self->pointer_x) + fabs (y - self->pointer_y) >= 1)
    liana_session_hover (self->session, offer_at (self, x, y));
  self->pointer_x = x;
  self->pointer_y = y;
}

static void
on_leave (LianaMoveList *self)
{
  if (self->session)
    liana_session_hover (self->session, -1);
}

/* The wheel takes the row away from under a pointer that rests. */
static gboolean
on_wheel (LianaMoveList *self)
{
  on_leave (self);
  return GDK_EVENT_PROPAGATE;
}

static void
on_activate (LianaMoveList *self, int offer)
{
  if (self->choosing_only)
    liana_session_choose (self->session, offer);
  else
    liana_session_apply (self->session, offer);
}

static void
on_click (LianaMoveList *self, int n_presses, double x, double y, GtkGesture *gesture)
{
  gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  on_activate (self, offer_at (self, x, y));
}

static void
on_row_selected (LianaMoveList *self)
{
  if (!self->following)
    liana_session_choose (self->session, gtk_single_selection_get_selected (self->selection));
}

static guint
count_rows (const LianaMoveList *self)
{
  return g_list_model_get_n_items (G_LIST_MODEL (self->rows));
}

static guint
page_of_rows (LianaMoveList *self)
{
  return gtk_widget_get_height (GTK_WIDGET (self->stack)) / MIN_ROW_HEIGHT + SPARE_ROWS;
}

static void
list_offers (LianaMoveList *self, guint count)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (self->session);
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func (g_free);
  for (guint i = 0; i < MIN (count, snapshot->offers->len); i++)
    {
      const LianaOffer *offer = liana_snapshot_offer (snapshot, i);
      g_ptr_array_add (rows, g_strdup_printf ("%s%s\n%s", offer->label,
                                              offer->step != LIANA_NO_STEP ? "  ✓" : "", offer->details));
    }
  self->following = TRUE;
  liana_string_list_assign (self->rows, rows);
  self->following = FALSE;
}

static void
select_row (LianaMoveList *self, guint row)
{
  self->following = TRUE;
  gtk_single_selection_set_selected (self->selection, row);
  self->following = FALSE;
  if (row != GTK_INVALID_LIST_POSITION)
    gtk_widget_activate_action (GTK_WIDGET (self->view), "list.scroll-to-item", "u", row);
}

static void
follow_selection (LianaMoveList *self)
{
  const guint chosen = liana_session_selection (self->session).chosen;
  if (chosen != GTK_INVALID_LIST_POSITION && chosen >= count_rows (self))
    list_offers (self, chosen + page_of_rows (self));
  if (chosen != gtk_single_selection_get_selected (self->selection))
    select_row (self, chosen);
}

static gboolean
extend (gpointer user_data)
{
  LianaMoveList *self = user_data;
  self->extension = 0;
  /* Rows that do not fill the view leave its adjustment as it is, and nothing would ask again. */
  list_offers (self, 2 * MAX (count_rows (self), page_of_rows (self)));
  return G_SOURCE_REMOVE;
}

/* This also runs while the view is being laid out, when its model must not change. */
static void
on_scrolled (LianaMoveList *self, GtkAdjustment *scroll)
{
  const double bottom = gtk_adjustment_get_value (scroll) + gtk_adjustment_get_page_size (scroll);
  if (self->session && !self->extension
      && bottom + SPARE_ROWS * MIN_ROW_HEIGHT > gtk_adjustment_get_upper (scroll)
      && count_rows (self) < liana_session_snapshot (self->session)->offers->len)
    self->extension = g_idle_add (extend, self);
}

static void
follow_snapshot (LianaMoveList *self)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (self->session);
  const gboolean same_state = snapshot->step == self->step && snapshot->generation == self->generation;
  self->step = snapshot->step;
  self->generation = snapshot->generation;
  list_offers (self, MAX (same_state ? count_rows (self) + SPARE_ROWS : 0, page_of_rows (self)));
  /* The choice is then new, and is scrolled to. */
  if (!same_state)
    select_row (self, GTK_INVALID_LIST_POSITION);

  const guint count = snapshot->offers->len;
  g_autofree char *heading =
      count > 0
          ? g_strdup_printf (snapshot->more_offers ? _ ("Moves (the first %u)") : _ ("Moves (%u)"), count)
          : g_strdup (_ ("Moves"));
  gtk_label_set_text (self->heading, heading);
  gtk_label_set_text (self->empty,
                      snapshot->picture ? _ ("No rule applies.") : _ ("Give a start to see its moves."));
  gtk_stack_set_visible_child_name (self->stack, count > 0 ? "moves" : "empty");
  gtk_widget_set_visible (self->more, snapshot->more_offers);
}

static void
offer_more (LianaMoveList *self)
{
  liana_session_change (self->session, liana_workbook_offer_more, NULL);
}

void
liana_move_list_set_choosing_only (LianaMoveList *self, gboolean choosing_only)
{
  self->choosing_only = choosing_only;
}

void
liana_move_list_bind (LianaMoveList *self, LianaSession *session)
{
  self->session = g_object_ref (session);
  g_signal_connect_object (session, "changed", G_CALLBACK (follow_snapshot), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (session, "selected", G_CALLBACK (follow_selection), self, G_CONNECT_SWAPPED);
}

static void
liana_move_list_dispose (GObject *object)
{
  LianaMoveList *self = LIANA_MOVE_LIST (object);
  self->following = TRUE;
  g_clear_handle_id (&self->extension, g_source_remove);
  g_clear_object (&self->session);
  G_OBJECT_CLASS (liana_move_list_parent_class)->dispose (object);
}

static void
liana_move_list_class_init (LianaMoveListClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = liana_move_list_dispose;
  LIANA_USE_TEMPLATE (klass, "move-list.ui", LIANA_CHILD (LianaMoveList, heading),
                      LIANA_CHILD (LianaMoveList, empty), LIANA_CHILD (LianaMoveList, stack),
                      LIANA_CHILD (LianaMoveList, view), LIANA_CHILD (LianaMoveList, more),
                      LIANA_CHILD (LianaMoveList, rows), LIANA_CHILD (LianaMoveList, selection));
}

static void
liana_move_list_init (LianaMoveList *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  liana_list_view_set_rows (self->view, G_CALLBACK (set_up_row), G_CALLBACK (bind_row), self);
  g_signal_connect_object (self->selection, "notify::selected", G_CALLBACK (on_row_selected), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_swapped (self->view, "activate", G_CALLBACK (on_activate), self);
  g_signal_connect_swapped (self->more, "clicked", G_CALLBACK (offer_more), self);
  GtkAdjustment *scroll = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (self->view));
  g_signal_connect_object (scroll, "changed", G_CALLBACK (on_scrolled), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (scroll, "value-changed", G_CALLBACK (on_scrolled), self, G_CONNECT_SWAPPED);

  gpointer motion = liana_add_controller (self->view, gtk_event_controller_motion_new (), "motion",
                                          G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  liana_add_controller (self->view, gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL),
                        "scroll", G_CALLBACK (on_wheel), self);

  /* The view's own single-click mode would select on hovering, and take the focus from the canvas. */
  gpointer click =
      liana_add_controller (self->view, gtk_gesture_click_new (), "pressed", G_CALLBACK (on_click), self);
  gtk_event_controller_set_propagation_phase (click, GTK_PHASE_CAPTURE);
}
