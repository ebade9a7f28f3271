#include "app/host-dialog.h"

#include "app/editor.h"
#include "app/prompts.h"
#include "app/tasks.h"
#include "app/widgets.h"
#include "core/write-file.h"

#include <glib/gi18n.h>
#include <string.h>

#define FIRST_HOST "[ (1, empty) (2, empty)\n| (1, 1, 2, empty)\n]\n"

struct _LianaHostDialog
{
  AdwWindow parent_instance;
  LianaEditor *editor;
  GtkWidget *save;

  LianaSession *session;
  GCancellable *pending;
};

G_DEFINE_FINAL_TYPE (LianaHostDialog, liana_host_dialog, ADW_TYPE_WINDOW)

static void
on_loaded (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;
  if (liana_session_change_finish (LIANA_SESSION (source), result, &error) || !liana_is_cancelled (error))
    liana_editor_show_problem (LIANA_HOST_DIALOG (user_data)->editor, error);
}

static void
load_host (LianaHostDialog *self)
{
  liana_session_change_async (self->session, liana_workbook_add_start,
                              &(LianaRequest){ .text = liana_editor_text (self->editor) },
                              liana_renew_cancellable (&self->pending), on_loaded, self);
}

static void
on_path_chosen (gpointer object, const char *path)
{
  LianaHostDialog *self = object;
  g_autoptr (GError) error = NULL;
  liana_editor_flush (self->editor);
  const char *text = liana_editor_text (self->editor);
  if (path && !liana_write_file (path, text, strlen (text), &error))
    liana_editor_show_problem (self->editor, error);
}

static void
save_host (LianaHostDialog *self)
{
  const char *program = liana_session_snapshot (self->session)->source->path;
  g_autofree char *folder = program ? g_path_get_dirname (program) : NULL;
  liana_choose_file (GTK_WIDGET (self), _ ("Save As"), folder, "graph.host", NULL, on_path_chosen, self);
}

/* The last edit must still reach the session after the dialog has gone. */
static gboolean
liana_host_dialog_close_request (GtkWindow *window)
{
  LianaHostDialog *self = LIANA_HOST_DIALOG (window);
  liana_editor_flush (self->editor);
  if (!liana_session_is_idle (self->session))
    liana_session_change (self->session, liana_workbook_add_start,
                          &(LianaRequest){ .text = liana_editor_text (self->editor) });
  return FALSE;
}

void
liana_host_dialog_show (GtkWidget *parent, LianaSession *session)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (session);
  if (snapshot->picture && !snapshot->host)
    {
      liana_announce (parent, _ ("This host graph is too large to edit here"));
      return;
    }
  LianaHostDialog *self =
      g_object_new (LIANA_TYPE_HOST_DIALOG, "transient-for", gtk_widget_get_root (parent), NULL);
  self->session = g_object_ref (session);
  liana_editor_set_format (self->editor, snapshot->document->format);
  liana_editor_set_text (self->editor, snapshot->host ? snapshot->host : FIRST_HOST);
  if (!snapshot->host)
    load_host (self);
  gtk_window_present (GTK_WINDOW (self));
  gtk_widget_grab_focus (GTK_WIDGET (self->editor));
}

static void
liana_host_dialog_dispose (GObject *object)
{
  LianaHostDialog *self = LIANA_HOST_DIALOG (object);
  liana_drop_cancellable (&self->pending);
  g_clear_object (&self->session);
  G_OBJECT_CLASS (liana_host_dialog_parent_class)->dispose (object);
}

static void
liana_host_dialog_class_init (LianaHostDialogClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = liana_host_dialog_dispose;
  GTK_WINDOW_CLASS (klass)->close_request = liana_host_dialog_close_request;
  gtk_widget_class_add_binding_action (GTK_WIDGET_CLASS (klass), GDK_KEY_Escape, 0, "window.close", NULL);
  LIANA_USE_TEMPLATE (klass, "host-dialog.ui", LIANA_CHILD (LianaHostDialog, editor),
                      LIANA_CHILD (LianaHostDialog, save));
}

static void
liana_host_dialog_init (LianaHostDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_swapped (self->editor, "edited", G_CALLBACK (load_host), self);
  g_signal_connect_swapped (self->save, "clicked", G_CALLBACK (save_host), self);
}
