/* Saving a tab, and following its file when another program changes it. */
#include "app/prompts.h"
#include "app/recent.h"
#include "app/tab-private.h"
#include "app/tasks.h"
#include "app/widgets.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct
{
  char *path, *name, *text;
  guint revision, changes;
} Save;

static void
save_free (gpointer data)
{
  Save *save = data;
  g_free (save->path);
  g_free (save->name);
  g_free (save->text);
  g_free (save);
}

static gboolean
has_unsaved_steps (LianaTab *self)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (self->session);
  return snapshot->changes != self->file.changes
         && (self->file.origin == LIANA_ORIGIN_FILE || snapshot->annotated);
}

gboolean
liana_tab_is_modified (LianaTab *self)
{
  return !liana_editor_is_settled (self->editor)
         || g_strcmp0 (liana_editor_text (self->editor), self->file.text) != 0 || has_unsaved_steps (self);
}

gboolean
liana_tab_format_keeps_steps (LianaTab *self)
{
  const LianaDocument *document = liana_session_snapshot (self->session)->document;
  return !document || document->program || g_str_equal (document->format, "liana");
}

char *
liana_tab_name_as (LianaTab *self, const char *extension)
{
  const char *name = self->file.name, *dot = strrchr (name, '.');
  return g_strdup_printf ("%.*s.%s", (int) (dot ? (gsize) (dot - name) : strlen (name)), name, extension);
}

/* Takes the task. */
static void
end_save (GTask *task, const GError *error, gboolean saved)
{
  LianaTab *self = g_task_get_source_object (task);
  self->file.saving = FALSE;
  if (error && gtk_widget_get_root (GTK_WIDGET (self)))
    {
      g_autofree char *body = liana_sentence (error->message);
      liana_ask (GTK_WIDGET (self), _ ("The Document Was Not Saved"), body,
                 (const char *const[]){ "close", _ ("Close"), NULL }, NULL, NULL);
    }
  g_task_return_boolean (task, saved);
  g_object_unref (task);
}

static void
on_written (GObject *source, GAsyncResult *result, gpointer task)
{
  LianaTab *self = g_task_get_source_object (task);
  Save *save = g_task_get_task_data (task);
  g_autoptr (GError) error = NULL;
  if (!liana_write_file_finish (result, &error))
    {
      end_save (task, error, FALSE);
      return;
    }

  const gboolean converted =
      !liana_tab_format_keeps_steps (self) && !g_str_equal (save->text, liana_editor_text (self->editor));
  if (converted || liana_tab_format_keeps_steps (self))
    self->file.changes = save->changes;
  if (converted || (save->revision == self->revision && liana_editor_is_settled (self->editor)))
    liana_editor_set_text (self->editor, save->text);
  g_free (self->file.text);
  g_free (self->file.path);
  g_free (self->file.name);
  self->file.text = g_steal_pointer (&save->text);
  self->file.path = g_steal_pointer (&save->path);
  self->file.name = g_steal_pointer (&save->name);
  self->file.origin = LIANA_ORIGIN_FILE;
  liana_remember_file (self->file.path);
  liana_tab_watch_file (self);
  liana_tab_load (self, converted);
  end_save (task, NULL, TRUE);
}

static void
on_composed (GObject *source, GAsyncResult *result, gpointer task)
{
  Save *save = g_task_get_task_data (task);
  g_autoptr (GError) error = NULL;
  save->text = liana_session_query_finish (LIANA_SESSION (source), result, &error);
  save->changes = liana_session_snapshot (LIANA_SESSION (source))->changes;
  if (save->text)
    liana_write_file_async (save->path, save->text, on_written, task);
  else
    end_save (task, error, FALSE);
}

/* Takes the task. */
static void
save_to (GTask *task, const char *path)
{
  LianaTab *self = g_task_get_source_object (task);
  if (!path)
    {
      end_save (task, NULL, FALSE);
      return;
    }
  liana_tab_flush (self);
  Save *save = g_new (Save, 1);
  *save = (Save){ g_strdup (path), g_filename_display_basename (path), .revision = self->revision };
  g_task_set_task_data (task, save, save_free);
  liana_session_query_async (self->session, liana_workbook_compose, &(LianaRequest){ .name = save->name },
                             g_free, NULL, on_composed, task);
}

static void
on_path_chosen (gpointer task, const char *path)
{
  save_to (task, path);
}

void
liana_tab_save_async (LianaTab *self, gboolean ask, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (self, NULL, callback, user_data);
  if (self->file.saving)
    {
      g_task_return_boolean (task, FALSE);
      g_object_unref (task);
      return;
    }
  self->file.saving = TRUE;
  const gboolean foreign = !liana_tab_format_keeps_steps (self);
  const char *path = liana_tab_path (self);
  if (path && !ask && !(foreign && has_unsaved_steps (self)))
    {
      save_to (task, path);
      return;
    }
  g_autofree char *folder = path ? g_path_get_dirname (path) : NULL;
  g_autofree char *name = foreign ? liana_tab_name_as (self, "liana") : g_strdup (self->file.name);
  liana_choose_file (GTK_WIDGET (self), _ ("Save As"), folder, name, NULL, on_path_chosen, task);
}

gboolean
liana_tab_save_finish (LianaTab *self, GAsyncResult *result)
{
  return g_task_propagate_boolean (G_TASK (result), NULL);
}

static void
take_incoming (LianaTab *self, gboolean reload)
{
  g_free (self->file.text);
  self->file.text = g_steal_pointer (&self->file.incoming);
  if (reload)
    {
      liana_editor_set_text (self->editor, self->file.text);
      self->file.changes = liana_session_snapshot (self->session)->changes;
    }
  liana_tab_load (self, FALSE);
}

static void
on_conflict_answered (LianaTab *self, const char *response)
{
  self->file.asking = FALSE;
  take_incoming (self, g_str_equal (response, "discard"));
}

static void
on_reread (GObject *object, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (LianaSource) source = liana_read_file_finish (result, NULL);
  LianaTab *self = user_data;
  if (!source || self->file.saving || g_strcmp0 (source->text, self->file.text) == 0)
    return;
  g_free (self->file.incoming);
  self->file.incoming = g_strdup (source->text);
  if (self->file.asking)
    return;
  if (!liana_tab_is_modified (self))
    {
      g_autofree char *message =
          g_strdup_printf (_ ("%s was changed by another program, and reloaded"), self->file.name);
      take_incoming (self, TRUE);
      liana_announce (GTK_WIDGET (self), message);
      return;
    }
  g_autofree char *body = g_strdup_printf (
      _ ("Another program has changed %s, and you have unsaved work on it here."), self->file.name);
  self->file.asking = TRUE;
  liana_ask (GTK_WIDGET (self), _ ("Reload the File?"), body,
             (const char *const[]){ "keep", _ ("_Keep Mine"), "discard", _ ("_Reload"), NULL },
             G_CALLBACK (on_conflict_answered), self);
}

static void
on_file_event (LianaTab *self, GFile *file, GFile *other, GFileMonitorEvent event)
{
  if (event == G_FILE_MONITOR_EVENT_CHANGES_DONE_HINT)
    liana_read_file_async (self->file.path, liana_renew_cancellable (&self->file.reading), on_reread, self);
}

void
liana_tab_watch_file (LianaTab *self)
{
  g_clear_object (&self->file.monitor);
  liana_drop_cancellable (&self->file.reading);
  g_autoptr (GFile) file = liana_tab_path (self) ? g_file_new_for_path (self->file.path) : NULL;
  self->file.monitor = file ? g_file_monitor_file (file, G_FILE_MONITOR_NONE, NULL, NULL) : NULL;
  if (self->file.monitor)
    g_signal_connect_object (self->file.monitor, "changed", G_CALLBACK (on_file_event), self,
                             G_CONNECT_SWAPPED);
}
