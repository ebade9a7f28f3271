#include "app/diagram-view.h"

#include "app/tasks.h"
#include "app/widgets.h"

#include <glib/gi18n.h>
#include <string.h>

#define VIEW_PREFIX "view:"

/* What a picture was asked for; while it stays the same, so does the picture. */
typedef struct
{
  guint generation, look, step, n_steps;
  int first, second;
} Subject;

struct _LianaDiagramView
{
  GtkBox parent_instance;
  LianaCanvas *canvas;
  GtkLabel *message, *caption;
  GtkWidget *pair;
  GtkDropDown *second_choice;
  GtkStringList *moves;

  LianaSession *session;
  char *name;
  Subject subject;
  GCancellable *pending;
  gboolean following;
};

G_DEFINE_FINAL_TYPE (LianaDiagramView, liana_diagram_view, GTK_TYPE_BOX)

const LianaView *
liana_view_named (const LianaCalculus *calculus, const char *name)
{
  for (const LianaView *view = calculus ? calculus->views : NULL; view && view->id; view++)
    if (g_str_has_prefix (name, VIEW_PREFIX) && g_str_equal (view->id, name + strlen (VIEW_PREFIX)))
      return view;
  return NULL;
}

char *
liana_view_name (const LianaView *view)
{
  return g_strconcat (VIEW_PREFIX, view->id, NULL);
}

static void
show_message (LianaDiagramView *self, const char *message)
{
  g_autofree char *sentence = liana_sentence (message);
  liana_canvas_set_picture (self->canvas, NULL, FALSE);
  liana_label_show (self->message, sentence);
  gtk_label_set_text (self->caption, "");
}

static void
on_drawn (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (LianaExhibit) exhibit = liana_session_query_finish (LIANA_SESSION (source), result, &error);
  if (error && !liana_is_cancelled (error))
    show_message (user_data, error->message);
  if (!exhibit)
    return;
  LianaDiagramView *self = user_data;
  const gboolean overview = g_str_equal (self->name, "tree") || g_str_equal (self->name, "graph");
  liana_label_show (self->message, NULL);
  liana_canvas_set_focus_item (
      self->canvas, g_str_equal (self->name, "tree") ? self->subject.step + 1 : LIANA_NO_ITEM, FALSE);
  liana_canvas_set_picture (self->canvas, exhibit->picture, overview);
  gtk_label_set_text (self->caption,
                      *exhibit->text || !overview ? exhibit->text : _ ("Click a state to go there."));
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->canvas), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  exhibit->text, -1);
}

static void
draw (LianaDiagramView *self, LianaQuery *query, LianaRequest request)
{
  liana_session_query_async (self->session, query, &request, (GDestroyNotify) liana_exhibit_free,
                             self->pending, on_drawn, self);
}

static void
list_moves (LianaDiagramView *self, const LianaSnapshot *snapshot)
{
  g_autoptr (GPtrArray) labels = g_ptr_array_new ();
  for (guint i = 0; i < snapshot->offers->len; i++)
    g_ptr_array_add (labels, liana_snapshot_offer (snapshot, i)->label);
  self->following = TRUE;
  liana_string_list_assign (self->moves, labels);
  gtk_drop_down_set_selected (self->second_choice, self->subject.second);
  self->following = FALSE;
}

static void
draw_view (LianaDiagramView *self, const LianaView *view, const LianaSnapshot *snapshot)
{
  const LianaOffer *first = liana_snapshot_offer (snapshot, self->subject.first),
                   *second = liana_snapshot_offer (snapshot, self->subject.second);
  if (view->subject == LIANA_VIEW_TWO_MOVES)
    list_moves (self, snapshot);
  if (view->subject == LIANA_VIEW_MOVE && !first)
    show_message (self, _ ("This diagram is about a move, and this state has none. Step back to see it."));
  else if (view->subject == LIANA_VIEW_TWO_MOVES && !second)
    show_message (self, _ ("This diagram needs a state with two moves."));
  else
    draw (self, liana_workbook_view,
          (LianaRequest){ .name = view->id,
                          .step = snapshot->step,
                          .move = first ? first->move : NULL,
                          .other = second ? second->move : NULL });
}

static Subject
current_subject (LianaDiagramView *self, const LianaView *view)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (self->session);
  const LianaSelection selection = liana_session_selection (self->session);
  if (g_str_equal (self->name, "rule"))
    return (Subject){ snapshot->generation, snapshot->look, .first = selection.rule };
  Subject subject = { snapshot->generation, snapshot->look, snapshot->step, snapshot->tree->len, -1, -1 };
  if (view && view->subject != LIANA_VIEW_STATE)
    subject.first = MAX (selection.chosen, 0);
  if (view && view->subject == LIANA_VIEW_TWO_MOVES && snapshot->offers->len > 1)
    subject.second = selection.second >= 0 && selection.second != subject.first
                         ? selection.second
                         : (subject.first + 1) % (int) snapshot->offers->len;
  return subject;
}

static void
follow (LianaDiagramView *self)
{
  if (!self->name)
    return;
  const LianaSnapshot *snapshot = liana_session_snapshot (self->session);
  const LianaView *view = liana_view_named (snapshot->calculus, self->name);
  const Subject subject = current_subject (self, view);
  if (self->pending && memcmp (&subject, &self->subject, sizeof subject) == 0)
    return;
  self->subject = subject;
  liana_renew_cancellable (&self->pending);
  gtk_widget_set_visible (self->pair, subject.second >= 0);
  if (g_str_equal (self->name, "rule"))
    draw (self, liana_workbook_rule, (LianaRequest){ .number = subject.first });
  else if (!snapshot->picture)
    show_message (self, _ ("This diagram needs a start."));
  else if (view)
    draw_view (self, view, snapshot);
  else
    draw (self, g_str_equal (self->name, "tree") ? liana_workbook_tree : liana_workbook_graph,
          (LianaRequest){ 0 });
}

static void
on_activated (LianaDiagramView *self, const LianaTarget *target)
{
  const LianaItem item = target->hit.item;
  if (target->hit.summary)
    liana_session_change (self->session, liana_workbook_open_summary, &(LianaRequest){ .item = item });
  else if (!target->hit.clickable || !self->name)
    return;
  else if (g_str_equal (self->name, "tree"))
    liana_session_change (self->session, liana_workbook_visit, &(LianaRequest){ .step = item - 1 });
  else if (g_str_equal (self->name, "graph"))
    liana_session_change (self->session, liana_workbook_reach, &(LianaRequest){ .number = item - 1 });
  else
    liana_session_change (self->session, liana_workbook_activate,
                          &(LianaRequest){ .step = self->subject.step, .item = item });
}

static void
on_second_chosen (LianaDiagramView *self)
{
  if (self->following || !self->session)
    return;
  LianaSelection selection = liana_session_selection (self->session);
  selection.second = gtk_drop_down_get_selected (self->second_choice);
  liana_session_select (self->session, selection);
}

void
liana_diagram_view_bind (LianaDiagramView *self, LianaSession *session)
{
  self->session = g_object_ref (session);
  g_signal_connect_object (session, "selected", G_CALLBACK (follow), self, G_CONNECT_SWAPPED);
}

void
liana_diagram_view_show (LianaDiagramView *self, const char *name)
{
  g_free (self->name);
  self->name = g_strdup (name);
  liana_drop_cancellable (&self->pending);
  show_message (self, "");
  follow (self);
}

LianaCanvas *
liana_diagram_view_canvas (LianaDiagramView *self)
{
  return self->canvas;
}

static void
liana_diagram_view_dispose (GObject *object)
{
  LianaDiagramView *self = LIANA_DIAGRAM_VIEW (object);
  liana_drop_cancellable (&self->pending);
  g_clear_pointer (&self->name, g_free);
  g_clear_object (&self->session);
  G_OBJECT_CLASS (liana_diagram_view_parent_class)->dispose (object);
}

static void
liana_diagram_view_class_init (LianaDiagramViewClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = liana_diagram_view_dispose;
  g_type_ensure (LIANA_TYPE_CANVAS);
  LIANA_USE_TEMPLATE (klass, "diagram-view.ui", LIANA_CHILD (LianaDiagramView, canvas),
                      LIANA_CHILD (LianaDiagramView, message), LIANA_CHILD (LianaDiagramView, caption),
                      LIANA_CHILD (LianaDiagramView, pair), LIANA_CHILD (LianaDiagramView, second_choice),
                      LIANA_CHILD (LianaDiagramView, moves));
}

static void
liana_diagram_view_init (LianaDiagramView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  liana_drop_down_ellipsize (self->second_choice);
  g_signal_connect_swapped (self->canvas, "activated", G_CALLBACK (on_activated), self);
  g_signal_connect_swapped (self->second_choice, "notify::selected", G_CALLBACK (on_second_chosen), self);
}
