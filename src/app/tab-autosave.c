/* Keeps a draft of a tab for as long as it has unsaved work. */
#include "app/tab-private.h"
#include "app/widgets.h"

#include <glib/gi18n.h>

#define AUTOSAVE_MILLISECONDS 1000
/* A long history takes a while to write out, and the working thread has better things to do. */
#define STEPS_PER_EXTRA_SECOND 2000

typedef struct
{
  LianaTab *tab;
  LianaDraft *draft;
  char *name, *path, *text;
} Autosave;

void
liana_tab_discard_draft (LianaTab *self)
{
  g_clear_handle_id (&self->autosave.timer, g_source_remove);
  /* A draft that is being written is discarded when that has finished. */
  if (self->autosave.writing)
    self->autosave.draft = NULL;
  g_clear_pointer (&self->autosave.draft, liana_draft_discard);
}

static void
finish_autosave (Autosave *autosave, const GError *error)
{
  g_autoptr (LianaTab) self = autosave->tab;
  self->autosave.writing = FALSE;
  if (autosave->draft != self->autosave.draft)
    liana_draft_discard (autosave->draft);
  else if (!error)
    liana_tab_schedule_autosave (self);
  else if (!self->autosave.failed)
    {
      g_autofree char *message = g_strdup_printf (_ ("Autosave failed: %s"), error->message);
      liana_announce (GTK_WIDGET (self), message);
    }
  self->autosave.failed = error != NULL;
  g_free (autosave->name);
  g_free (autosave->path);
  g_free (autosave->text);
  g_free (autosave);
  g_application_release (g_application_get_default ());
}

static void
write_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Autosave *autosave = data;
  GError *error = NULL;
  if (liana_draft_write (autosave->draft, autosave->name, autosave->path, autosave->text, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
on_written (GObject *source, GAsyncResult *result, gpointer autosave)
{
  g_autoptr (GError) error = NULL;
  g_task_propagate_boolean (G_TASK (result), &error);
  finish_autosave (autosave, error);
}

static void
on_composed (GObject *source, GAsyncResult *result, gpointer user_data)
{
  Autosave *autosave = user_data;
  autosave->text = liana_session_query_finish (LIANA_SESSION (source), result, NULL);
  if (!autosave->text)
    {
      finish_autosave (autosave, NULL);
      return;
    }
  g_autoptr (GTask) task = g_task_new (NULL, NULL, on_written, autosave);
  g_task_set_task_data (task, autosave, NULL);
  g_task_run_in_thread (task, write_in_thread);
}

/* Steps in a format that cannot hold them are drafted as a new `.liana` document. */
static gboolean
autosave_now (gpointer user_data)
{
  LianaTab *self = user_data;
  const LianaSnapshot *snapshot = liana_session_snapshot (self->session);
  const gboolean converting =
      !liana_tab_format_keeps_steps (self) && !snapshot->problem && snapshot->changes > 0;
  if (!self->autosave.draft)
    self->autosave.draft = liana_draft_new ();
  self->autosave.timer = 0;
  self->autosave.writing = TRUE;
  self->autosave.changes = snapshot->changes;
  self->autosave.text_hash = g_str_hash (liana_editor_text (self->editor));

  Autosave *autosave = g_new (Autosave, 1);
  *autosave = (Autosave){ g_object_ref (self), self->autosave.draft,
                          converting ? liana_tab_name_as (self, "liana") : g_strdup (self->file.name),
                          converting ? NULL : g_strdup (liana_tab_path (self)) };
  g_application_hold (g_application_get_default ());
  liana_session_query_async (self->session, liana_workbook_compose, &(LianaRequest){ .name = autosave->name },
                             g_free, NULL, on_composed, autosave);
  return G_SOURCE_REMOVE;
}

void
liana_tab_schedule_autosave (LianaTab *self)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (self->session);
  if (!liana_tab_is_modified (self))
    liana_tab_discard_draft (self);
  else if (!self->autosave.timer && !self->autosave.writing
           && (!self->autosave.draft || self->autosave.changes != snapshot->changes
               || self->autosave.text_hash != g_str_hash (liana_editor_text (self->editor))))
    self->autosave.timer = g_timeout_add (
        AUTOSAVE_MILLISECONDS * (1 + snapshot->tree->len / STEPS_PER_EXTRA_SECOND), autosave_now, self);
}
