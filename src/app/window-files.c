/* Opening documents, and closing them without losing work. */
#include "app/preferences.h"
#include "app/prompts.h"
#include "app/recent.h"
#include "app/tasks.h"
#include "app/widgets.h"
#include "app/window-private.h"
#include "catalog/catalog.h"

#include <glib/gi18n.h>

typedef struct
{
  char *path;
  LianaOrigin origin;
} Opening;

static void
opening_free (gpointer data)
{
  g_free (((Opening *) data)->path);
  g_free (data);
}

static gboolean
select_open_tab (LianaWindow *self, const char *path)
{
  for (int i = 0; liana_tab_at (self->tabs, i); i++)
    if (g_strcmp0 (liana_tab_path (liana_tab_at (self->tabs, i)), path) == 0)
      {
        adw_tab_view_set_selected_page (self->tabs, adw_tab_view_get_nth_page (self->tabs, i));
        gtk_toggle_button_set_active (self->examples_button, FALSE);
        return TRUE;
      }
  return FALSE;
}

static void
on_read (GObject *object, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (LianaSource) source = liana_read_file_finish (result, &error);
  if (liana_is_cancelled (error))
    return;
  LianaWindow *self = user_data;
  Opening *opening = g_queue_pop_head (&self->opening);
  if (!source)
    {
      g_autofree char *name = g_filename_display_basename (opening->path);
      g_autofree char *heading = g_strdup_printf (_ ("%s Was Not Opened"), name);
      g_autofree char *body = liana_sentence (error->message);
      liana_ask (GTK_WIDGET (self), heading, body, (const char *const[]){ "close", _ ("Close"), NULL }, NULL,
                 NULL);
    }
  else if (!select_open_tab (self, opening->path))
    liana_window_add_tab (self, liana_tab_new (source, opening->origin), !self->opened_one);
  if (source && opening->origin == LIANA_ORIGIN_FILE)
    liana_remember_file (opening->path);
  opening_free (opening);

  const Opening *next = g_queue_peek_head (&self->opening);
  self->opened_one = next && (source || self->opened_one);
  if (next)
    liana_read_file_async (next->path, self->reading, on_read, self);
}

/* A host graph is no document, but it is what the program on show is waiting for. */
static gboolean
open_as_host (LianaWindow *self, const char *path)
{
  LianaSession *session = liana_window_tab (self) ? liana_tab_session (liana_window_tab (self)) : NULL;
  const LianaDocument *document = session ? liana_session_snapshot (session)->document : NULL;
  g_autofree char *lowered = g_ascii_strdown (path, -1);
  if (!document || !document->program || !g_str_has_suffix (lowered, ".host"))
    return FALSE;
  liana_session_change (session, liana_workbook_add_start, &(LianaRequest){ .path = path });
  return TRUE;
}

void
liana_window_open (LianaWindow *self, const char *path, LianaOrigin origin)
{
  if (open_as_host (self, path))
    return;
  Opening *opening = g_new (Opening, 1);
  *opening = (Opening){ g_strdup (path), origin };
  g_queue_push_tail (&self->opening, opening);
  if (self->opening.length == 1)
    liana_read_file_async (path, self->reading, on_read, self);
}

static void
on_file_chosen (gpointer self, const char *path)
{
  if (path)
    liana_window_open (self, path, LIANA_ORIGIN_FILE);
}

void
liana_window_choose_file (LianaWindow *self)
{
  g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();
  gtk_file_filter_set_name (filter, _ ("Rewriting Systems and Programs"));
  for (const LianaFormat *const *format = liana_formats (); *format; format++)
    gtk_file_filter_add_suffix (filter, (*format)->id);
  const char *path = liana_window_tab (self) ? liana_tab_path (liana_window_tab (self)) : NULL;
  g_autofree char *folder = path ? g_path_get_dirname (path) : NULL;
  liana_choose_file (GTK_WIDGET (self), _ ("Open"), folder, NULL, filter, on_file_chosen, self);
}

static gboolean
on_drop (LianaWindow *self, const GValue *value)
{
  for (const GSList *file = g_value_get_boxed (value); file; file = file->next)
    on_file_chosen (self, g_file_peek_path (file->data));
  return TRUE;
}

void
liana_window_recover (LianaWindow *self)
{
  g_autoptr (GArray) orphans = liana_drafts_adopt ();
  for (guint i = 0; i < orphans->len; i++)
    liana_window_add_tab (self, liana_tab_recover (&g_array_index (orphans, LianaOrphan, i)), TRUE);
  if (orphans->len > 0)
    liana_announce (GTK_WIDGET (self), _ ("Unsaved work was recovered"));
}

static gboolean
resume_quitting (gpointer self)
{
  gtk_window_close (self);
  return G_SOURCE_REMOVE;
}

static void
finish_closing (LianaTab *tab, gboolean close)
{
  LianaWindow *self = LIANA_WINDOW (gtk_widget_get_root (GTK_WIDGET (tab)));
  if (close)
    liana_tab_close (tab);
  adw_tab_view_close_page_finish (self->tabs, adw_tab_view_get_page (self->tabs, GTK_WIDGET (tab)), close);
  if (self->quitting && close)
    g_idle_add_full (G_PRIORITY_DEFAULT, resume_quitting, g_object_ref (self), g_object_unref);
  self->quitting = FALSE;
}

static void
on_saved_for_closing (GObject *tab, GAsyncResult *result, gpointer user_data)
{
  finish_closing (LIANA_TAB (tab), liana_tab_save_finish (LIANA_TAB (tab), result));
}

static void
on_closing_answered (LianaTab *tab, const char *response)
{
  if (g_str_equal (response, "save"))
    liana_tab_save_async (tab, FALSE, on_saved_for_closing, NULL);
  else
    finish_closing (tab, g_str_equal (response, "discard"));
}

static gboolean
on_close_page (LianaWindow *self, AdwTabPage *page)
{
  LianaTab *tab = LIANA_TAB (adw_tab_page_get_child (page));
  liana_tab_pause (tab);
  if (!liana_tab_is_modified (tab))
    {
      finish_closing (tab, TRUE);
      return TRUE;
    }
  g_autofree char *body =
      g_strdup_printf (_ ("%s has changes or steps that are not saved."), liana_tab_name (tab));
  adw_tab_view_set_selected_page (self->tabs, page);
  gtk_toggle_button_set_active (self->examples_button, FALSE);
  liana_ask (
      GTK_WIDGET (self), _ ("Save Before Closing?"), body,
      (const char *const[]){ "cancel", _ ("_Cancel"), "discard", _ ("_Discard"), "save", _ ("_Save"), NULL },
      G_CALLBACK (on_closing_answered), tab);
  return TRUE;
}

/* Asks about one modified tab at a time, and comes back here after each. */
static gboolean
on_close_request (LianaWindow *self)
{
  for (int i = 0; liana_tab_at (self->tabs, i); i++)
    if (liana_tab_is_modified (liana_tab_at (self->tabs, i)))
      {
        self->quitting = TRUE;
        adw_tab_view_close_page (self->tabs, adw_tab_view_get_nth_page (self->tabs, i));
        return TRUE;
      }
  for (int i = 0; liana_tab_at (self->tabs, i); i++)
    liana_tab_close (liana_tab_at (self->tabs, i));
  int width, height;
  gtk_window_get_default_size (GTK_WINDOW (self), &width, &height);
  g_settings_set_int (liana_preferences (), "width", width);
  g_settings_set_int (liana_preferences (), "height", height);
  return FALSE;
}

void
liana_window_init_files (LianaWindow *self)
{
  self->reading = g_cancellable_new ();
  g_signal_connect_swapped (self->tabs, "close-page", G_CALLBACK (on_close_page), self);
  g_signal_connect (self, "close-request", G_CALLBACK (on_close_request), NULL);
  /* In the capture phase, or the editor would paste the file's name. */
  gtk_event_controller_set_propagation_phase (
      liana_add_controller (self, gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY), "drop",
                            G_CALLBACK (on_drop), self),
      GTK_PHASE_CAPTURE);
}

void
liana_window_clear_files (LianaWindow *self)
{
  liana_drop_cancellable (&self->reading);
  g_queue_clear_full (&self->opening, opening_free);
}
