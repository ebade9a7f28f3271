#include "app/start-bar.h"

#include "app/host-dialog.h"
#include "app/prompts.h"
#include "app/tasks.h"
#include "app/widgets.h"
#include "core/error.h"

#include <glib/gi18n.h>

#define MAX_SUGGESTIONS 30

struct _LianaStartBar
{
  GtkBox parent_instance;
  GtkWidget *entry, *edit_host, *open_host;
  GtkMenuButton *menu;
  GtkBox *choices;
  GtkLabel *problem;

  LianaSession *session;
  GCancellable *pending;
  guint generation;
};

G_DEFINE_FINAL_TYPE (LianaStartBar, liana_start_bar, GTK_TYPE_BOX)

static gboolean
is_program (LianaStartBar *self)
{
  const LianaDocument *document = liana_session_snapshot (self->session)->document;
  return document && document->program;
}

static void
show_problem (LianaStartBar *self, const GError *error)
{
  const LianaRange range = error ? liana_error_range (error) : (LianaRange){ 0 };
  g_autofree char *text = error ? liana_sentence (error->message) : NULL;
  guint line, column;
  liana_range_locate (range, &line, &column);
  g_autofree char *located = range.source && range.source->path && is_program (self)
                                 ? g_strdup_printf (_ ("Line %u: %s"), line, error->message)
                                 : NULL;
  liana_label_show (self->problem, located ? located : text);
  liana_toggle_css_class (self->entry, "error", error != NULL);
  if (range.source && g_str_equal (range.source->text, gtk_editable_get_text (GTK_EDITABLE (self->entry))))
    gtk_editable_set_position (GTK_EDITABLE (self->entry), column - 1);
}

static void
on_added (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;
  if (!liana_session_change_finish (LIANA_SESSION (source), result, &error) && liana_is_cancelled (error))
    return;
  show_problem (user_data, error);
  if (!error)
    g_signal_emit_by_name (user_data, "started");
}

static void
add_start (LianaStartBar *self, const char *text, const char *path)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (self->session);
  guint known = 0;
  const gboolean listed =
      text && g_ptr_array_find_with_equal_func (snapshot->starts, text, g_str_equal, &known);
  gtk_menu_button_popdown (self->menu);
  liana_session_change_async (self->session, listed ? liana_workbook_choose_start : liana_workbook_add_start,
                              &(LianaRequest){ .text = text, .path = path, .number = known },
                              liana_renew_cancellable (&self->pending), on_added, self);
}

static void
on_entered (LianaStartBar *self)
{
  g_autofree char *text = g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->entry))));
  if (*text)
    add_start (self, text, NULL);
}

static void
on_typed (LianaStartBar *self)
{
  liana_label_show (self->problem, NULL);
  gtk_widget_remove_css_class (self->entry, "error");
}

static void
on_suggestion_clicked (LianaStartBar *self, GObject *button)
{
  const char *suggestion = g_object_get_data (button, "start");
  add_start (self, is_program (self) ? NULL : suggestion, is_program (self) ? suggestion : NULL);
}

static void
on_start_clicked (LianaStartBar *self, GObject *button)
{
  gtk_menu_button_popdown (self->menu);
  liana_session_change_async (
      self->session, liana_workbook_choose_start,
      &(LianaRequest){ .number = GPOINTER_TO_INT (g_object_get_data (button, "start")) },
      liana_renew_cancellable (&self->pending), on_added, self);
}

static GtkWidget *
choice_new (LianaStartBar *self, const char *text, GCallback clicked)
{
  GtkWidget *label = liana_label_new (text, "body", 1);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", label, NULL);
  gtk_label_set_max_width_chars (GTK_LABEL (label), 40);
  g_signal_connect_object (button, "clicked", clicked, self, G_CONNECT_SWAPPED);
  return button;
}

GtkWidget *
liana_start_bar_suggestion_new (LianaStartBar *self, const char *suggestion)
{
  g_autofree char *text =
      is_program (self) ? g_filename_display_basename (suggestion) : g_strdup (suggestion);
  GtkWidget *button = choice_new (self, text, G_CALLBACK (on_suggestion_clicked));
  g_object_set_data_full (G_OBJECT (button), "start", g_strdup (suggestion), g_free);
  return button;
}

static void
append_choice (LianaStartBar *self, GtkWidget *button)
{
  gtk_button_set_has_frame (GTK_BUTTON (button), FALSE);
  gtk_box_append (self->choices, button);
}

static void
follow_snapshot (LianaStartBar *self)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (self->session);
  if (snapshot->generation == self->generation)
    return;
  self->generation = snapshot->generation;
  const gboolean program = is_program (self);
  const gboolean problem_stated =
      snapshot->document->equations->len > 0 && snapshot->document->rules->len == 0;
  liana_remove_children (GTK_WIDGET (self->choices));
  for (guint i = 0; !program && snapshot->starts->len > 1 && i < snapshot->starts->len; i++)
    {
      GtkWidget *button =
          choice_new (self, g_ptr_array_index (snapshot->starts, i), G_CALLBACK (on_start_clicked));
      g_object_set_data (G_OBJECT (button), "start", GUINT_TO_POINTER (i));
      append_choice (self, button);
    }
  for (guint i = 0; i < MIN (snapshot->suggestions->len, MAX_SUGGESTIONS); i++)
    append_choice (self, liana_start_bar_suggestion_new (self, g_ptr_array_index (snapshot->suggestions, i)));

  const gboolean has_choices = gtk_widget_get_first_child (GTK_WIDGET (self->choices)) != NULL;
  gtk_widget_set_visible (GTK_WIDGET (self->menu), has_choices);
  gtk_widget_set_visible (GTK_WIDGET (self), has_choices || !problem_stated);
  gtk_widget_set_visible (self->entry, !program);
  gtk_editable_set_editable (GTK_EDITABLE (self->entry), !problem_stated);
  gtk_widget_set_visible (self->edit_host, program);
  gtk_widget_set_visible (self->open_host, program);
  gtk_editable_set_text (
      GTK_EDITABLE (self->entry),
      snapshot->start < snapshot->starts->len ? g_ptr_array_index (snapshot->starts, snapshot->start) : "");
}

static void
on_host_chosen (gpointer self, const char *path)
{
  if (path)
    add_start (self, NULL, path);
}

static void
open_host (LianaStartBar *self)
{
  const char *program = liana_session_snapshot (self->session)->source->path;
  g_autofree char *folder = program ? g_path_get_dirname (program) : NULL;
  g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();
  gtk_file_filter_set_name (filter, _ ("Host Graphs"));
  gtk_file_filter_add_suffix (filter, "host");
  liana_choose_file (GTK_WIDGET (self), _ ("Open a Host Graph"), folder, NULL, filter, on_host_chosen, self);
}

static void
edit_host (LianaStartBar *self)
{
  liana_host_dialog_show (GTK_WIDGET (self), self->session);
}

void
liana_start_bar_bind (LianaStartBar *self, LianaSession *session)
{
  self->session = g_object_ref (session);
  g_signal_connect_object (session, "changed", G_CALLBACK (follow_snapshot), self, G_CONNECT_SWAPPED);
}

static gboolean
liana_start_bar_grab_focus (GtkWidget *widget)
{
  LianaStartBar *self = LIANA_START_BAR (widget);
  return gtk_widget_grab_focus (is_program (self) ? self->edit_host : self->entry);
}

static void
liana_start_bar_dispose (GObject *object)
{
  LianaStartBar *self = LIANA_START_BAR (object);
  liana_drop_cancellable (&self->pending);
  g_clear_object (&self->session);
  G_OBJECT_CLASS (liana_start_bar_parent_class)->dispose (object);
}

static void
liana_start_bar_class_init (LianaStartBarClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = liana_start_bar_dispose;
  GTK_WIDGET_CLASS (klass)->grab_focus = liana_start_bar_grab_focus;
  g_signal_new ("started", LIANA_TYPE_START_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  LIANA_USE_TEMPLATE (klass, "start-bar.ui", LIANA_CHILD (LianaStartBar, entry),
                      LIANA_CHILD (LianaStartBar, edit_host), LIANA_CHILD (LianaStartBar, open_host),
                      LIANA_CHILD (LianaStartBar, menu), LIANA_CHILD (LianaStartBar, choices),
                      LIANA_CHILD (LianaStartBar, problem));
}

static void
liana_start_bar_init (LianaStartBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_swapped (self->entry, "activate", G_CALLBACK (on_entered), self);
  g_signal_connect_swapped (self->entry, "changed", G_CALLBACK (on_typed), self);
  g_signal_connect_swapped (self->edit_host, "clicked", G_CALLBACK (edit_host), self);
  g_signal_connect_swapped (self->open_host, "clicked", G_CALLBACK (open_host), self);
}
