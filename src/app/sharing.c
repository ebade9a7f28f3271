#include "app/sharing.h"

#include "app/widgets.h"

#include <glib/gi18n.h>

#define MAX_PRINT_SCALE 1.5

LianaAlbum *
liana_album_of_screen (LianaTab *tab)
{
  LianaCanvas *canvas = liana_workspace_canvas (liana_tab_workspace (tab));
  const LianaSnapshot *snapshot = liana_session_snapshot (liana_tab_session (tab));
  const LianaPicture *picture = liana_canvas_picture (canvas);
  return picture
             ? liana_album_new_for_picture (picture, liana_canvas_marks (canvas), snapshot->document->title,
                                            picture == snapshot->picture ? snapshot->note : NULL)
             : NULL;
}

static void
job_free (gpointer data)
{
  LianaExportJob *job = data;
  liana_album_unref (job->album);
  g_free (job->path);
  g_free (job);
}

void
liana_export_in_thread (gpointer source, LianaExportJob job, GTaskThreadFunc func,
                        GAsyncReadyCallback callback)
{
  g_autoptr (GTask) task = g_task_new (source, NULL, callback, NULL);
  job.album = liana_album_ref (job.album);
  job.path = g_strdup (job.path);
  g_task_set_task_data (task, g_memdup2 (&job, sizeof job), job_free);
  g_task_run_in_thread (task, func);
}

static const LianaExportFormat clipboard_formats[] = { LIANA_EXPORT_SVG, LIANA_EXPORT_PNG };

static void
encode_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  LianaExportJob *job = data;
  g_autoptr (GPtrArray) encodings = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  if (job->options.arrangement >= LIANA_ARRANGE_FRAMES)
    job->options.arrangement = LIANA_ARRANGE_GRID;
  for (guint i = 0; i < G_N_ELEMENTS (clipboard_formats); i++)
    {
      GError *error = NULL;
      job->options.format = clipboard_formats[i];
      g_autoptr (GPtrArray) files = liana_export_encode (job->album, &job->options, NULL, &error);
      if (!files)
        {
          g_task_return_error (task, error);
          return;
        }
      g_ptr_array_add (encodings, g_ptr_array_steal_index (files, 0));
    }
  g_task_return_pointer (task, g_steal_pointer (&encodings), (GDestroyNotify) g_ptr_array_unref);
}

static void
on_encoded (GObject *widget, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) encodings = g_task_propagate_pointer (G_TASK (result), &error);
  liana_announce (GTK_WIDGET (widget), error ? error->message : _ ("The picture was copied"));
  if (error)
    return;
  GdkContentProvider *providers[G_N_ELEMENTS (clipboard_formats)];
  for (guint i = 0; i < G_N_ELEMENTS (providers); i++)
    providers[i] = gdk_content_provider_new_for_bytes (liana_export_mime_type (clipboard_formats[i]),
                                                       g_ptr_array_index (encodings, i));
  g_autoptr (GdkContentProvider) content =
      gdk_content_provider_new_union (providers, G_N_ELEMENTS (providers));
  gdk_clipboard_set_content (gtk_widget_get_clipboard (GTK_WIDGET (widget)), content);
}

void
liana_copy_album (GtkWidget *widget, const LianaAlbum *album, const LianaExportOptions *options)
{
  liana_export_in_thread (widget, (LianaExportJob){ (LianaAlbum *) album, *options }, encode_in_thread,
                          on_encoded);
}

static void
draw_page (const LianaPages *pages, GtkPrintContext *context, int page)
{
  cairo_t *cr = gtk_print_context_get_cairo_context (context);
  double width, height;
  liana_pages_size (pages, page, &width, &height);
  const double scale = MIN (
      MIN (gtk_print_context_get_width (context) / width, gtk_print_context_get_height (context) / height),
      MAX_PRINT_SCALE);
  cairo_translate (cr, (gtk_print_context_get_width (context) - scale * width) / 2, 0);
  cairo_scale (cr, scale, scale);
  liana_pages_paint (pages, page, cr);
}

void
liana_print_album (GtkWindow *parent, const LianaAlbum *album, const LianaExportOptions *options)
{
  LianaPages *pages = liana_pages_new (album, options);
  g_autoptr (GtkPrintOperation) operation =
      g_object_new (GTK_TYPE_PRINT_OPERATION, "n-pages", liana_pages_count (pages), "unit", GTK_UNIT_POINTS,
                    "embed-page-setup", TRUE, NULL);
  g_object_set_data_full (G_OBJECT (operation), "pages", pages, (GDestroyNotify) liana_pages_free);
  g_signal_connect_swapped (operation, "draw-page", G_CALLBACK (draw_page), pages);
  g_autoptr (GError) error = NULL;
  if (gtk_print_operation_run (operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, parent, &error)
      == GTK_PRINT_OPERATION_RESULT_ERROR)
    liana_announce (GTK_WIDGET (parent), error->message);
}
