#include "app/editor.h"

#include "app/widgets.h"
#include "core/error.h"
#include "core/installation.h"

#include <glib/gi18n.h>
#include <gtksourceview/gtksource.h>
#include <string.h>

#define SETTLE_MILLISECONDS 200
/* Beyond these a text view freezes the window. */
#define MAX_EDITED_BYTES (2 << 20)
#define MAX_EDITED_LINE 20000
/* Pango takes quadratic time to wrap a line without spaces by words. */
#define MAX_LINE_WRAPPED_BY_WORDS 2000

struct _LianaEditor
{
  GtkBox parent_instance;
  GtkSourceView *view;
  GtkWidget *problem_button;
  GtkLabel *problem_label;

  GtkTextBuffer *buffer;
  char *text;
  gboolean too_large, replacing;
  guint settle;
  int problem_offset;
  LianaRange highlighted; /* only to compare with */
};

G_DEFINE_FINAL_TYPE (LianaEditor, liana_editor, GTK_TYPE_BOX)

static char *
buffer_text (LianaEditor *self)
{
  GtkTextIter start, end;
  gtk_text_buffer_get_bounds (self->buffer, &start, &end);
  return gtk_text_buffer_get_text (self->buffer, &start, &end, TRUE);
}

static gsize
longest_line (const char *text)
{
  gsize longest = 0;
  for (gsize line; *text; text += line + (text[line] == '\n'))
    {
      line = strcspn (text, "\n");
      longest = MAX (longest, line);
    }
  return longest;
}

static void
choose_wrapping (LianaEditor *self)
{
  const gboolean by_words = self->too_large || longest_line (self->text) <= MAX_LINE_WRAPPED_BY_WORDS;
  gtk_text_view_set_wrap_mode (GTK_TEXT_VIEW (self->view), by_words ? GTK_WRAP_WORD_CHAR : GTK_WRAP_CHAR);
}

void
liana_editor_flush (LianaEditor *self)
{
  if (!self->settle)
    return;
  g_clear_handle_id (&self->settle, g_source_remove);
  g_free (self->text);
  self->text = buffer_text (self);
  choose_wrapping (self);
  g_signal_emit_by_name (self, "edited");
}

static gboolean
on_settled (gpointer self)
{
  liana_editor_flush (self);
  return G_SOURCE_REMOVE;
}

static void
on_buffer_changed (LianaEditor *self)
{
  g_clear_handle_id (&self->settle, g_source_remove);
  self->highlighted = (LianaRange){ 0 };
  if (!self->replacing)
    self->settle = g_timeout_add (SETTLE_MILLISECONDS, on_settled, self);
}

gboolean
liana_editor_is_settled (LianaEditor *self)
{
  return self->settle == 0;
}

const char *
liana_editor_text (LianaEditor *self)
{
  return self->text ? self->text : "";
}

/* Changes only what differs, so that the cursor and the scroll position stay. */
static void
patch_buffer (LianaEditor *self, const char *text)
{
  g_autofree char *old = buffer_text (self);
  const gsize old_length = strlen (old), length = strlen (text);
  gsize head = 0, tail = 0;
  while (old[head] && old[head] == text[head])
    head++;
  while ((text[head] & 0xc0) == 0x80)
    head--;
  while (head + tail < MIN (old_length, length) && old[old_length - tail - 1] == text[length - tail - 1])
    tail++;
  while ((text[length - tail] & 0xc0) == 0x80)
    tail--;

  GtkTextIter start, end;
  gtk_text_buffer_get_iter_at_offset (self->buffer, &start, g_utf8_strlen (old, head));
  gtk_text_buffer_get_iter_at_offset (self->buffer, &end, g_utf8_strlen (old, old_length - tail));
  gtk_text_buffer_begin_user_action (self->buffer);
  gtk_text_buffer_delete (self->buffer, &start, &end);
  gtk_text_buffer_insert (self->buffer, &start, text + head, length - head - tail);
  gtk_text_buffer_end_user_action (self->buffer);
}

void
liana_editor_set_text (LianaEditor *self, const char *text)
{
  const gboolean afresh = !self->text || self->too_large;
  g_autofree char *old = self->text;
  self->text = g_strdup (text);
  self->too_large = strlen (text) > MAX_EDITED_BYTES || longest_line (text) > MAX_EDITED_LINE;
  choose_wrapping (self);
  self->replacing = TRUE;
  if (afresh || self->too_large)
    {
      GtkTextIter start;
      gtk_text_buffer_set_text (self->buffer,
                                self->too_large ? _ ("This text is too large to edit here. Edit the file in "
                                                     "another program, and Liana will reload it.")
                                                : text,
                                -1);
      gtk_text_buffer_get_start_iter (self->buffer, &start);
      gtk_text_buffer_place_cursor (self->buffer, &start);
    }
  else
    patch_buffer (self, text);
  self->replacing = FALSE;
  gtk_text_view_set_editable (GTK_TEXT_VIEW (self->view), !self->too_large);
  gtk_source_buffer_set_highlight_syntax (GTK_SOURCE_BUFFER (self->buffer), !self->too_large);
}

void
liana_editor_set_format (LianaEditor *self, const char *format)
{
  static GtkSourceLanguageManager *languages;
  if (!languages)
    {
      languages = gtk_source_language_manager_new ();
      g_autofree char *folder = liana_data_path ("language-specs");
      g_autoptr (GStrvBuilder) folders = g_strv_builder_new ();
      g_strv_builder_add (folders, folder);
      g_strv_builder_addv (folders, (const char **) gtk_source_language_manager_get_search_path (languages));
      g_auto (GStrv) path = g_strv_builder_end (folders);
      gtk_source_language_manager_set_search_path (languages, (const char *const *) path);
    }
  gtk_source_buffer_set_language (GTK_SOURCE_BUFFER (self->buffer),
                                  gtk_source_language_manager_get_language (languages, format));
}

/* Only from where it is, because the view lays out again every line of the range that it is given. */
static void
remove_tag (LianaEditor *self, const char *name)
{
  GtkTextTag *tag = gtk_text_tag_table_lookup (gtk_text_buffer_get_tag_table (self->buffer), name);
  GtkTextIter start, end;
  gtk_text_buffer_get_bounds (self->buffer, &start, &end);
  if (!gtk_text_iter_has_tag (&start, tag) && !gtk_text_iter_forward_to_tag_toggle (&start, tag))
    return;
  if (!gtk_text_iter_ends_tag (&end, tag))
    gtk_text_iter_backward_to_tag_toggle (&end, tag);
  gtk_text_buffer_remove_tag (self->buffer, tag, &start, &end);
}

/* Returns the offset of the range in characters, or -1 if it is not in the text on show. */
static int
tag_range (LianaEditor *self, const char *tag, LianaRange range)
{
  if (!range.source || self->too_large || self->settle
      || !g_str_equal (range.source->text, liana_editor_text (self)))
    return -1;
  GtkTextIter start, end;
  gtk_text_buffer_get_iter_at_offset (self->buffer, &start, g_utf8_strlen (self->text, range.start));
  gtk_text_buffer_get_iter_at_offset (self->buffer, &end, g_utf8_strlen (self->text, range.end));
  if (range.start == range.end && !gtk_text_iter_backward_char (&start))
    gtk_text_iter_forward_char (&end);
  gtk_text_buffer_apply_tag_by_name (self->buffer, tag, &start, &end);
  return gtk_text_iter_get_offset (&start);
}

/* A place that cannot be underlined, in a text that is too large or in another file, is named in full. */
static void
append_located (GString *out, LianaRange range, gboolean underlined, const char *message)
{
  guint line, column;
  liana_range_locate (range, &line, &column);
  g_autofree char *file =
      range.source && *range.source->name ? g_path_get_basename (range.source->name) : NULL;
  if (!file)
    g_string_append (out, message);
  else if (underlined)
    g_string_append_printf (out, _ ("Line %u: %s"), line, message);
  else
    g_string_append_printf (out, "%s:%u:%u: %s", file, line, column, message);
}

void
liana_editor_show_problem (LianaEditor *self, const GError *problem)
{
  remove_tag (self, "error");
  remove_tag (self, "related");
  gtk_widget_set_visible (self->problem_button, problem != NULL);
  if (!problem)
    return;
  const char *note = NULL;
  const LianaRange related = liana_error_related (problem, &note);
  const int related_offset = tag_range (self, "related", related);
  self->problem_offset = tag_range (self, "error", liana_error_range (problem));
  g_autoptr (GString) text = g_string_new (NULL);
  append_located (text, liana_error_range (problem), self->problem_offset >= 0, problem->message);
  if (related.source)
    append_located (g_string_append_c (text, '\n'), related, related_offset >= 0, note);
  gtk_label_set_text (self->problem_label, text->str);
}

void
liana_editor_highlight (LianaEditor *self, LianaRange range)
{
  if (range.source == self->highlighted.source && range.start == self->highlighted.start
      && range.end == self->highlighted.end && range.source)
    return;
  remove_tag (self, "current");
  self->highlighted = range;
  const int offset = range.end > range.start ? tag_range (self, "current", range) : -1;
  if (offset < 0 || gtk_widget_has_focus (GTK_WIDGET (self->view))
      || gtk_widget_get_height (GTK_WIDGET (self->view)) == 0)
    return;
  GtkTextIter place;
  gtk_text_buffer_get_iter_at_offset (self->buffer, &place, offset);
  gtk_text_view_scroll_to_iter (GTK_TEXT_VIEW (self->view), &place, 0.1, FALSE, 0, 0);
}

static void
go_to_problem (LianaEditor *self)
{
  GtkTextIter place;
  if (self->problem_offset < 0)
    return;
  gtk_text_buffer_get_iter_at_offset (self->buffer, &place, self->problem_offset);
  gtk_text_buffer_place_cursor (self->buffer, &place);
  gtk_text_view_scroll_to_iter (GTK_TEXT_VIEW (self->view), &place, 0.2, FALSE, 0, 0);
  gtk_widget_grab_focus (GTK_WIDGET (self->view));
}

static gboolean
on_query_tooltip (LianaEditor *self, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  GtkTextIter place;
  GtkTextTagTable *tags = gtk_text_buffer_get_tag_table (self->buffer);
  gtk_text_view_window_to_buffer_coords (GTK_TEXT_VIEW (self->view), GTK_TEXT_WINDOW_WIDGET, x, y, &x, &y);
  gtk_tooltip_set_text (tooltip, gtk_label_get_text (self->problem_label));
  return gtk_text_view_get_iter_at_location (GTK_TEXT_VIEW (self->view), &place, x, y)
         && (gtk_text_iter_has_tag (&place, gtk_text_tag_table_lookup (tags, "error"))
             || gtk_text_iter_has_tag (&place, gtk_text_tag_table_lookup (tags, "related")));
}

/* The error appears below the text, and must not cover the line being typed. */
static void
keep_cursor_in_sight (LianaEditor *self)
{
  if (gtk_widget_has_focus (GTK_WIDGET (self->view)))
    gtk_text_view_scroll_mark_onscreen (GTK_TEXT_VIEW (self->view),
                                        gtk_text_buffer_get_insert (self->buffer));
}

static void
follow_desktop_style (LianaEditor *self)
{
  const char *scheme =
      adw_style_manager_get_dark (adw_style_manager_get_default ()) ? "Adwaita-dark" : "Adwaita";
  gtk_source_buffer_set_style_scheme (
      GTK_SOURCE_BUFFER (self->buffer),
      gtk_source_style_scheme_manager_get_scheme (gtk_source_style_scheme_manager_get_default (), scheme));
}

static gboolean
liana_editor_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (LIANA_EDITOR (widget)->view));
}

/* In GtkSourceView 5.6 the gutter holds references to its view, which would keep that and its text for
 * good: one through the line numbers, and one through what it last drew, until it draws again. */
static void
empty_gutter (GtkSourceView *view)
{
  GtkWidget *gutter = GTK_WIDGET (gtk_source_view_get_gutter (view, GTK_TEXT_WINDOW_LEFT));
  GtkWidget *numbers = gtk_widget_get_first_child (gutter);
  if (!GTK_SOURCE_IS_GUTTER_RENDERER (numbers))
    return;
  gtk_source_gutter_remove (GTK_SOURCE_GUTTER (gutter), GTK_SOURCE_GUTTER_RENDERER (numbers));
  g_autoptr (GtkSnapshot) nowhere = gtk_snapshot_new ();
  GTK_WIDGET_GET_CLASS (gutter)->snapshot (gutter, nowhere);
}

static void
liana_editor_dispose (GObject *object)
{
  LianaEditor *self = LIANA_EDITOR (object);
  if (self->view)
    empty_gutter (g_steal_pointer (&self->view));
  g_clear_handle_id (&self->settle, g_source_remove);
  g_clear_pointer (&self->text, g_free);
  G_OBJECT_CLASS (liana_editor_parent_class)->dispose (object);
}

static void
liana_editor_class_init (LianaEditorClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = liana_editor_dispose;
  GTK_WIDGET_CLASS (klass)->grab_focus = liana_editor_grab_focus;
  g_signal_new ("edited", LIANA_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_type_ensure (GTK_SOURCE_TYPE_VIEW);
  LIANA_USE_TEMPLATE (klass, "editor.ui", LIANA_CHILD (LianaEditor, view),
                      LIANA_CHILD (LianaEditor, problem_button), LIANA_CHILD (LianaEditor, problem_label));
}

static void
liana_editor_init (LianaEditor *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->buffer = gtk_text_view_get_buffer (GTK_TEXT_VIEW (self->view));
  gtk_text_buffer_create_tag (self->buffer, "current", "background", "rgba(246, 211, 45, 0.3)", NULL);
  gtk_text_buffer_create_tag (self->buffer, "related", "background", "rgba(255, 120, 0, 0.2)", NULL);
  gtk_text_buffer_create_tag (self->buffer, "error", "underline", PANGO_UNDERLINE_ERROR, "background",
                              "rgba(224, 27, 36, 0.2)", NULL);
  g_signal_connect_object (self->buffer, "changed", G_CALLBACK (on_buffer_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_swapped (self->view, "query-tooltip", G_CALLBACK (on_query_tooltip), self);
  g_signal_connect_swapped (self->problem_button, "clicked", G_CALLBACK (go_to_problem), self);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark",
                           G_CALLBACK (follow_desktop_style), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (self->view)), "notify::page-size",
                           G_CALLBACK (keep_cursor_in_sight), self, G_CONNECT_SWAPPED);
  follow_desktop_style (self);
}
