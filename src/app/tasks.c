#include "app/tasks.h"

#include "core/write-file.h"

#include <string.h>

static void
read_in_thread (GTask *task, gpointer object, gpointer path, GCancellable *cancellable)
{
  GError *error = NULL;
  LianaBudget budget = liana_budget (cancellable, 0);
  LianaSource *source = liana_source_load (path, &budget, &error);
  if (source)
    g_task_return_pointer (task, source, (GDestroyNotify) liana_source_unref);
  else
    g_task_return_error (task, error);
}

void
liana_read_file_async (const char *path, GCancellable *cancellable, GAsyncReadyCallback callback,
                       gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, user_data);
  g_task_set_task_data (task, g_strdup (path), g_free);
  g_task_run_in_thread (task, read_in_thread);
}

LianaSource *
liana_read_file_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}

static void
write_in_thread (GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
  char **path_and_text = data;
  GError *error = NULL;
  if (liana_write_file (path_and_text[0], path_and_text[1], strlen (path_and_text[1]), &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

void
liana_write_file_async (const char *path, const char *text, GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, callback, user_data);
  g_task_set_task_data (task, g_strdupv ((char *[]){ (char *) path, (char *) text, NULL }),
                        (GDestroyNotify) g_strfreev);
  g_task_run_in_thread (task, write_in_thread);
}

gboolean
liana_write_file_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_boolean (G_TASK (result), error);
}

gboolean
liana_is_cancelled (const GError *error)
{
  return g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

void
liana_drop_cancellable (GCancellable **slot)
{
  g_cancellable_cancel (*slot);
  g_clear_object (slot);
}

GCancellable *
liana_renew_cancellable (GCancellable **slot)
{
  liana_drop_cancellable (slot);
  return *slot = g_cancellable_new ();
}
