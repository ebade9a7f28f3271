#include "app/export-dialog.h"

#include "app/prompts.h"
#include "app/sharing.h"
#include "app/tasks.h"
#include "app/widgets.h"

#include <glib/gi18n.h>

#define PREVIEW_MARGIN 16
#define MAX_PREVIEW_SCALE 1.6

/* Besides the kinds of LianaSubjectKind. */
enum
{
  SUBJECT_SCREEN = LIANA_SUBJECT_GRAPH + 1,
  SUBJECT_REPORT,
  N_SUBJECTS
};

struct _LianaExportDialog
{
  AdwWindow parent_instance;
  AdwComboRow *subject, *format, *theme, *arrangement, *tikz;
  GtkStringList *subject_labels;
  GtkSwitch *captions, *outline, *transparent;
  GtkAdjustment *scale, *page;
  GtkWidget *outline_row, *scale_row, *transparent_row, *pager, *buttons, *export, *copy, *print;
  GtkDrawingArea *preview;
  GtkLabel *message;

  LianaTab *tab;
  guint subjects[N_SUBJECTS]; /* as the row lists them */
  LianaReport *report;
  GCancellable *pending;
  LianaAlbum *album;
  LianaPages *pages;
};

G_DEFINE_FINAL_TYPE (LianaExportDialog, liana_export_dialog, ADW_TYPE_WINDOW)

/* The rows list their choices in the order of the enumerations. */
static LianaExportOptions
chosen_options (LianaExportDialog *self)
{
  return (LianaExportOptions){
    .format = adw_combo_row_get_selected (self->format),
    .theme = adw_combo_row_get_selected (self->theme),
    .arrangement = adw_combo_row_get_selected (self->arrangement),
    .scale = gtk_adjustment_get_value (self->scale),
    .outline = gtk_switch_get_active (self->outline),
    .transparent = gtk_switch_get_active (self->transparent),
    .no_text = !gtk_switch_get_active (self->captions),
    .tikz = adw_combo_row_get_selected (self->tikz),
  };
}

static void
draw_preview (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer user_data)
{
  LianaExportDialog *self = user_data;
  if (!self->pages)
    return;
  const guint page = MIN (gtk_adjustment_get_value (self->page), liana_pages_count (self->pages)) - 1;
  double page_width, page_height;
  liana_pages_size (self->pages, page, &page_width, &page_height);
  const double scale =
      CLAMP (MIN ((width - 2 * PREVIEW_MARGIN) / page_width, (height - 2 * PREVIEW_MARGIN) / page_height),
             1e-3, MAX_PREVIEW_SCALE);
  cairo_translate (cr, (width - scale * page_width) / 2, (height - scale * page_height) / 2);
  cairo_rectangle (cr, 0, 0, scale * page_width, scale * page_height);
  cairo_set_source_rgba (cr, 0.5, 0.5, 0.5, 0.5);
  cairo_stroke (cr);
  cairo_scale (cr, scale, scale);
  liana_pages_paint (self->pages, page, cr);
}

static void
update_preview (LianaExportDialog *self)
{
  if (!self->tab)
    return;
  const LianaExportOptions options = chosen_options (self);
  gtk_widget_set_visible (GTK_WIDGET (self->arrangement), self->album
                                                              && liana_album_count_figures (self->album) > 1
                                                              && options.format < LIANA_EXPORT_HTML);
  gtk_widget_set_visible (GTK_WIDGET (self->tikz), options.format == LIANA_EXPORT_TIKZ);
  gtk_widget_set_visible (self->outline_row, options.format == LIANA_EXPORT_SVG);
  gtk_widget_set_visible (self->scale_row, options.format == LIANA_EXPORT_PNG);
  gtk_widget_set_visible (self->transparent_row, options.format <= LIANA_EXPORT_PNG);
  gtk_widget_set_sensitive (self->buttons, self->album != NULL);

  g_clear_pointer (&self->pages, liana_pages_free);
  self->pages = self->album ? liana_pages_new (self->album, &options) : NULL;
  const guint n_pages = self->pages ? liana_pages_count (self->pages) : 1;
  gtk_adjustment_configure (self->page, MIN (gtk_adjustment_get_value (self->page), n_pages), 1, n_pages, 1,
                            10, 0);
  gtk_widget_set_visible (self->pager, n_pages > 1);
  gtk_widget_queue_draw (GTK_WIDGET (self->preview));
}

/* Takes the album, which may be NULL. */
static void
set_album (LianaExportDialog *self, LianaAlbum *album, const char *message)
{
  g_autoptr (LianaAlbum) old = self->album;
  g_autofree char *sentence = message ? liana_sentence (message) : NULL;
  self->album = album;
  liana_label_show (self->message, sentence);
  update_preview (self);
}

static void
on_album (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;
  LianaAlbum *album = liana_session_query_finish (LIANA_SESSION (source), result, &error);
  if (!liana_is_cancelled (error))
    set_album (user_data, album, error ? error->message : NULL);
}

static void
update_album (LianaExportDialog *self)
{
  if (!self->tab)
    return;
  LianaSession *session = liana_tab_session (self->tab);
  const guint kind = self->subjects[adw_combo_row_get_selected (self->subject)];
  liana_renew_cancellable (&self->pending);
  if (kind == SUBJECT_SCREEN)
    {
      set_album (self, liana_album_of_screen (self->tab), NULL);
      return;
    }
  set_album (self, NULL, _ ("Drawing…"));
  const LianaRequest request = {
    .subject = { kind == SUBJECT_REPORT ? 0 : kind, liana_session_snapshot (session)->step,
                 liana_session_selection (session).rule },
    .report = kind == SUBJECT_REPORT ? self->report : NULL,
  };
  liana_session_query_async (session, liana_workbook_album, &request, (GDestroyNotify) liana_album_unref,
                             self->pending, on_album, self);
}

static void
write_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const LianaExportJob *job = data;
  GError *error = NULL;
  GStrv paths = liana_export_write (job->album, &job->options, job->path, NULL, &error);
  if (paths)
    g_task_return_pointer (task, paths, (GDestroyNotify) g_strfreev);
  else
    g_task_return_error (task, error);
}

static void
on_written (GObject *source, GAsyncResult *result, gpointer user_data)
{
  LianaExportDialog *self = LIANA_EXPORT_DIALOG (source);
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) paths = g_task_propagate_pointer (G_TASK (result), &error);
  g_application_release (g_application_get_default ());
  if (!self->tab)
    return;
  if (error)
    {
      set_album (self, self->album ? liana_album_ref (self->album) : NULL, error->message);
      return;
    }
  g_autofree char *name = g_filename_display_basename (paths[0]);
  const guint more = g_strv_length (paths) - 1;
  g_autofree char *message = more ? g_strdup_printf (_ ("Exported %s and %u more"), name, more)
                                  : g_strdup_printf (_ ("Exported %s"), name);
  liana_announce (GTK_WIDGET (self->tab), message);
  gtk_window_close (GTK_WINDOW (self));
}

/* A known extension that the user has typed overrules the row. */
static void
on_path_chosen (gpointer object, const char *path)
{
  LianaExportDialog *self = object;
  if (!path || !self->album)
    return;
  LianaExportOptions options = chosen_options (self);
  LianaExportFormat typed;
  if (liana_export_format_of (path, &typed, NULL))
    options.format = typed;
  gtk_widget_set_sensitive (self->buttons, FALSE);
  g_application_hold (g_application_get_default ());
  liana_export_in_thread (self, (LianaExportJob){ self->album, options, (char *) path }, write_in_thread,
                          on_written);
}

static void
on_export (LianaExportDialog *self)
{
  g_autofree char *name =
      liana_tab_name_as (self->tab, liana_export_extension (chosen_options (self).format));
  g_autofree char *folder =
      liana_tab_path (self->tab) ? g_path_get_dirname (liana_tab_path (self->tab)) : NULL;
  liana_choose_file (GTK_WIDGET (self), _ ("Export As"), folder, name, NULL, on_path_chosen, self);
}

static void
on_copy (LianaExportDialog *self)
{
  const LianaExportOptions options = chosen_options (self);
  liana_copy_album (GTK_WIDGET (self->tab), self->album, &options);
  gtk_window_close (GTK_WINDOW (self));
}

static void
on_print (LianaExportDialog *self)
{
  const LianaExportOptions options = chosen_options (self);
  liana_print_album (GTK_WINDOW (self), self->album, &options);
}

/* The likeliest subject comes first. */
static void
list_subjects (LianaExportDialog *self, LianaTab *tab)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (liana_tab_session (tab));
  const gboolean stepping = g_str_equal (liana_workspace_view (liana_tab_workspace (tab)), "state");
  const gboolean on_screen =
      liana_canvas_picture (liana_workspace_canvas (liana_tab_workspace (tab))) != NULL;
  const gboolean has_steps = snapshot->path->len > 1;
  const struct
  {
    guint kind;
    const char *label;
    gboolean offered;
  } all[] = {
    { SUBJECT_SCREEN, _ ("Picture on Screen"), on_screen && !stepping },
    { SUBJECT_REPORT, _ ("Whole Analysis"), self->report != NULL },
    { LIANA_SUBJECT_DERIVATION, _ ("Derivation"), has_steps },
    { LIANA_SUBJECT_STATE, _ ("State"), snapshot->picture != NULL },
    { LIANA_SUBJECT_STEP, _ ("Last Step"), snapshot->depth > 0 },
    { SUBJECT_SCREEN, _ ("Picture on Screen"), on_screen && stepping },
    { LIANA_SUBJECT_RULE, _ ("Rule"), TRUE },
    { LIANA_SUBJECT_TREE, _ ("Derivation Tree"), has_steps },
    { LIANA_SUBJECT_GRAPH, _ ("Reduction Graph"), snapshot->picture != NULL },
  };
  for (guint i = 0, count = 0; i < G_N_ELEMENTS (all); i++)
    if (all[i].offered)
      {
        self->subjects[count++] = all[i].kind;
        gtk_string_list_append (self->subject_labels, all[i].label);
      }
}

void
liana_export_dialog_show (LianaTab *tab)
{
  LianaExportDialog *self =
      g_object_new (LIANA_TYPE_EXPORT_DIALOG, "transient-for", gtk_widget_get_root (GTK_WIDGET (tab)), NULL);
  const LianaReport *report = liana_workspace_report (liana_tab_workspace (tab));
  self->report = report ? liana_report_ref (report) : NULL;
  list_subjects (self, tab);
  self->tab = g_object_ref (tab);
  update_album (self);
  gtk_window_present (GTK_WINDOW (self));
}

static void
liana_export_dialog_dispose (GObject *object)
{
  LianaExportDialog *self = LIANA_EXPORT_DIALOG (object);
  liana_drop_cancellable (&self->pending);
  g_clear_object (&self->tab);
  g_clear_pointer (&self->pages, liana_pages_free);
  g_clear_pointer (&self->album, liana_album_unref);
  g_clear_pointer (&self->report, liana_report_unref);
  G_OBJECT_CLASS (liana_export_dialog_parent_class)->dispose (object);
}

static void
liana_export_dialog_class_init (LianaExportDialogClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = liana_export_dialog_dispose;
  gtk_widget_class_add_binding_action (GTK_WIDGET_CLASS (klass), GDK_KEY_Escape, 0, "window.close", NULL);
  LIANA_USE_TEMPLATE (
      klass, "export-dialog.ui", LIANA_CHILD (LianaExportDialog, subject),
      LIANA_CHILD (LianaExportDialog, format), LIANA_CHILD (LianaExportDialog, theme),
      LIANA_CHILD (LianaExportDialog, arrangement), LIANA_CHILD (LianaExportDialog, tikz),
      LIANA_CHILD (LianaExportDialog, subject_labels), LIANA_CHILD (LianaExportDialog, captions),
      LIANA_CHILD (LianaExportDialog, outline), LIANA_CHILD (LianaExportDialog, transparent),
      LIANA_CHILD (LianaExportDialog, scale), LIANA_CHILD (LianaExportDialog, page),
      LIANA_CHILD (LianaExportDialog, outline_row), LIANA_CHILD (LianaExportDialog, scale_row),
      LIANA_CHILD (LianaExportDialog, transparent_row), LIANA_CHILD (LianaExportDialog, pager),
      LIANA_CHILD (LianaExportDialog, buttons), LIANA_CHILD (LianaExportDialog, export),
      LIANA_CHILD (LianaExportDialog, copy), LIANA_CHILD (LianaExportDialog, print),
      LIANA_CHILD (LianaExportDialog, preview), LIANA_CHILD (LianaExportDialog, message));
}

/* The button cannot take the focus until there is something to export. */
static void
focus_export (LianaExportDialog *self)
{
  if (!gtk_widget_get_sensitive (self->buttons))
    return;
  g_signal_handlers_disconnect_by_func (self->buttons, focus_export, self);
  gtk_widget_grab_focus (self->export);
}

static void
liana_export_dialog_init (LianaExportDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (self->preview, draw_preview, self, NULL);
  AdwComboRow *const rows[] = { self->format, self->theme, self->arrangement, self->tikz };
  GtkSwitch *const switches[] = { self->captions, self->outline, self->transparent };
  for (guint i = 0; i < G_N_ELEMENTS (rows); i++)
    g_signal_connect_swapped (rows[i], "notify::selected", G_CALLBACK (update_preview), self);
  for (guint i = 0; i < G_N_ELEMENTS (switches); i++)
    g_signal_connect_swapped (switches[i], "notify::active", G_CALLBACK (update_preview), self);
  g_signal_connect_swapped (self->subject, "notify::selected", G_CALLBACK (update_album), self);
  g_signal_connect_object (self->page, "value-changed", G_CALLBACK (gtk_widget_queue_draw), self->preview,
                           G_CONNECT_SWAPPED);
  g_signal_connect_swapped (self->buttons, "notify::sensitive", G_CALLBACK (focus_export), self);
  g_signal_connect_swapped (self->export, "clicked", G_CALLBACK (on_export), self);
  g_signal_connect_swapped (self->copy, "clicked", G_CALLBACK (on_copy), self);
  g_signal_connect_swapped (self->print, "clicked", G_CALLBACK (on_print), self);
}
