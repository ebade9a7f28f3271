#include "app/diagram-view.h"
#include "app/preferences.h"
#include "app/tab-private.h"
#include "app/tasks.h"
#include "app/widgets.h"
#include "catalog/catalog.h"
#include "session/examples.h"

#include <glib/gi18n.h>

#define MIN_SOURCE_WIDTH 240
#define WIDTH_BESIDE_SOURCE 1000

G_DEFINE_FINAL_TYPE (LianaTab, liana_tab, GTK_TYPE_BOX)

static void
emit_updated (LianaTab *self)
{
  g_signal_emit_by_name (self, "updated");
}

void
liana_tab_load (LianaTab *self, gboolean converted)
{
  const LianaFormat *format = liana_find_format (self->file.name);
  const LianaRequest request = { .name = self->file.name,
                                 .path = self->file.path,
                                 .text = liana_editor_text (self->editor),
                                 .number = ++self->revision,
                                 .converted = converted };
  if (format)
    liana_editor_set_format (self->editor, format->id);
  /* A newer text makes reading the last one pointless, but a conversion must get through. */
  liana_session_change_async (self->session, liana_workbook_load, &request,
                              converted ? NULL : liana_renew_cancellable (&self->loading), NULL, NULL);
  emit_updated (self);
}

static void
on_edited (LianaTab *self)
{
  liana_tab_load (self, FALSE);
}

static void
highlight_source (LianaTab *self)
{
  const LianaOffer *offer = liana_session_highlight (self->session);
  liana_editor_highlight (self->editor, offer && offer->range.source
                                            ? offer->range
                                            : liana_session_snapshot (self->session)->range);
}

static void
on_first_load (LianaTab *self, const LianaSnapshot *snapshot)
{
  g_autofree char *host =
      self->file.path && !snapshot->picture ? liana_namesake_host (self->file.path) : NULL;
  if (host)
    liana_session_change (self->session, liana_workbook_add_start, &(LianaRequest){ .path = host });
  if (snapshot->document)
    liana_editor_set_format (self->editor, snapshot->document->format);
  AdwTabView *tabs = ADW_TAB_VIEW (gtk_widget_get_ancestor (GTK_WIDGET (self), ADW_TYPE_TAB_VIEW));
  if (!tabs || !adw_tab_page_get_selected (adw_tab_view_get_page (tabs, GTK_WIDGET (self))))
    return;
  if (snapshot->picture || host)
    gtk_widget_grab_focus (GTK_WIDGET (self->workspace));
  else if (snapshot->document && snapshot->document->rules->len > 0)
    liana_tab_focus_start (self);
}

static void
show_panels (LianaTab *self)
{
  const gboolean stepping = !g_str_equal (liana_workspace_view (self->workspace), "analysis");
  liana_set_shown (self->controls_pane, stepping);
  liana_set_shown (self->strip, stepping && liana_session_snapshot (self->session)->picture);
}

static void
follow_snapshot (LianaTab *self)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (self->session);
  if (snapshot->revision == self->revision && liana_editor_is_settled (self->editor))
    {
      if (snapshot->amended)
        liana_editor_set_text (self->editor, snapshot->source->text);
      liana_editor_show_problem (self->editor, snapshot->problem);
    }
  if (snapshot->problem && !snapshot->document)
    gtk_widget_set_visible (GTK_WIDGET (self->editor), TRUE);
  if (!self->loaded)
    on_first_load (self, snapshot);
  self->loaded = TRUE;
  show_panels (self);

  g_autofree char *warning = snapshot->warning ? liana_sentence (snapshot->warning->message) : NULL;
  g_autofree char *stale =
      snapshot->problem && snapshot->document && !gtk_widget_get_visible (GTK_WIDGET (self->editor))
          ? liana_sentence (snapshot->problem->message)
          : NULL;
  liana_label_show (self->warning, stale ? stale : warning);

  liana_tab_schedule_autosave (self);
  emit_updated (self);
}

static void
on_view_switched (LianaTab *self)
{
  const char *name = liana_workspace_view (self->workspace);
  const LianaView *view = liana_view_named (liana_session_snapshot (self->session)->calculus, name);
  show_panels (self);
  liana_move_list_set_choosing_only (liana_controls_move_list (self->controls),
                                     view && view->subject != LIANA_VIEW_STATE);
  if (liana_workspace_twin (self->workspace))
    g_signal_connect_object (liana_workspace_twin (self->workspace), "changed", G_CALLBACK (emit_updated),
                             self, G_CONNECT_SWAPPED);
  emit_updated (self);
}

static LianaTab *
tab_new (const char *name, const char *path, const char *text)
{
  LianaTab *self = g_object_new (LIANA_TYPE_TAB, NULL);
  self->file.name = g_strdup (name);
  self->file.path = g_strdup (path);
  liana_editor_set_text (self->editor, text);
  liana_tab_load (self, FALSE);
  return self;
}

LianaTab *
liana_tab_new (const LianaSource *source, LianaOrigin origin)
{
  g_autofree char *name = source->path ? g_filename_display_basename (source->path) : g_strdup (source->name);
  LianaTab *self = tab_new (name, source->path, source->text);
  self->file.origin = origin;
  self->file.text = g_strdup (source->text);
  liana_tab_watch_file (self);
  return self;
}

LianaTab *
liana_tab_recover (const LianaOrphan *orphan)
{
  LianaTab *self = tab_new (orphan->name, orphan->path, orphan->text);
  self->autosave.draft = orphan->draft;
  liana_tab_watch_file (self);
  return self;
}

LianaTab *
liana_tab_at (AdwTabView *tabs, int index)
{
  return index >= 0 && index < adw_tab_view_get_n_pages (tabs)
             ? LIANA_TAB (adw_tab_page_get_child (adw_tab_view_get_nth_page (tabs, index)))
             : NULL;
}

LianaSession *
liana_tab_session (LianaTab *self)
{
  return self->session;
}

LianaWorkspace *
liana_tab_workspace (LianaTab *self)
{
  return self->workspace;
}

const char *
liana_tab_title (LianaTab *self)
{
  const LianaDocument *document = liana_session_snapshot (self->session)->document;
  return document && document->title && *document->title ? document->title : self->file.name;
}

const char *
liana_tab_name (LianaTab *self)
{
  return self->file.name;
}

const char *
liana_tab_path (LianaTab *self)
{
  return self->file.origin == LIANA_ORIGIN_FILE ? self->file.path : NULL;
}

void
liana_tab_flush (LianaTab *self)
{
  liana_editor_flush (self->editor);
}

void
liana_tab_focus_source (LianaTab *self)
{
  g_settings_set_boolean (liana_preferences (), "show-source", TRUE);
  gtk_widget_grab_focus (GTK_WIDGET (self->editor));
}

void
liana_tab_focus_start (LianaTab *self)
{
  GtkWidget *start_bar = GTK_WIDGET (liana_controls_start_bar (self->controls));
  liana_workspace_leave_analysis (self->workspace);
  if (gtk_widget_get_visible (start_bar))
    gtk_widget_grab_focus (start_bar);
}

void
liana_tab_begin_tour (LianaTab *self)
{
  GtkWidget *const stops[] = { GTK_WIDGET (self->workspace), GTK_WIDGET (self->controls),
                               GTK_WIDGET (self->strip), GTK_WIDGET (self->editor), NULL };
  liana_tour_begin (self->tour, stops);
}

void
liana_tab_close (LianaTab *self)
{
  liana_tab_pause (self);
  liana_release_focus (GTK_WIDGET (self));
  liana_tab_discard_draft (self);
  liana_drop_cancellable (&self->file.reading);
  g_clear_object (&self->file.monitor);
  g_object_run_dispose (G_OBJECT (self->session));
}

/* The source gets a share of what the canvas and the controls can spare. */
static void
liana_tab_root (GtkWidget *widget)
{
  int width = 0;
  GTK_WIDGET_CLASS (liana_tab_parent_class)->root (widget);
  gtk_window_get_default_size (GTK_WINDOW (gtk_widget_get_root (widget)), &width, &(int){ 0 });
  gtk_paned_set_position (LIANA_TAB (widget)->columns,
                          MAX (width - WIDTH_BESIDE_SOURCE, 0) / 3 + MIN_SOURCE_WIDTH);
}

static gboolean
liana_tab_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (LIANA_TAB (widget)->workspace));
}

static void
liana_tab_dispose (GObject *object)
{
  LianaTab *self = LIANA_TAB (object);
  g_clear_handle_id (&self->playing, g_source_remove);
  g_clear_handle_id (&self->autosave.timer, g_source_remove);
  liana_drop_cancellable (&self->loading);
  liana_drop_cancellable (&self->file.reading);
  g_clear_object (&self->file.monitor);
  g_object_run_dispose (G_OBJECT (self->session));
  G_OBJECT_CLASS (liana_tab_parent_class)->dispose (object);
}

static void
liana_tab_finalize (GObject *object)
{
  LianaTab *self = LIANA_TAB (object);
  g_object_unref (self->session);
  g_free (self->file.name);
  g_free (self->file.path);
  g_free (self->file.text);
  g_free (self->file.incoming);
  G_OBJECT_CLASS (liana_tab_parent_class)->finalize (object);
}

static void
liana_tab_class_init (LianaTabClass *klass)
{
  const GType children[] = { LIANA_TYPE_EDITOR, LIANA_TYPE_WORKSPACE, LIANA_TYPE_CONTROLS, LIANA_TYPE_STRIP,
                             LIANA_TYPE_TOUR };
  for (guint i = 0; i < G_N_ELEMENTS (children); i++)
    g_type_ensure (children[i]);
  G_OBJECT_CLASS (klass)->dispose = liana_tab_dispose;
  G_OBJECT_CLASS (klass)->finalize = liana_tab_finalize;
  GTK_WIDGET_CLASS (klass)->root = liana_tab_root;
  GTK_WIDGET_CLASS (klass)->grab_focus = liana_tab_grab_focus;
  g_signal_new ("updated", LIANA_TYPE_TAB, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  LIANA_USE_TEMPLATE (klass, "tab.ui", LIANA_CHILD (LianaTab, editor), LIANA_CHILD (LianaTab, workspace),
                      LIANA_CHILD (LianaTab, controls), LIANA_CHILD (LianaTab, strip),
                      LIANA_CHILD (LianaTab, tour), LIANA_CHILD (LianaTab, controls_pane),
                      LIANA_CHILD (LianaTab, columns), LIANA_CHILD (LianaTab, warning));
}

static void
liana_tab_init (LianaTab *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->session = liana_session_new ();
  LianaStartBar *start_bar = liana_controls_start_bar (self->controls);
  liana_controls_bind (self->controls, self->session);
  liana_workspace_bind (self->workspace, self->session, start_bar);
  liana_strip_bind (self->strip, self->session);
  g_settings_bind (liana_preferences (), "show-source", self->editor, "visible", G_SETTINGS_BIND_GET);

  g_signal_connect_swapped (self->session, "changed", G_CALLBACK (follow_snapshot), self);
  g_signal_connect_swapped (self->session, "selected", G_CALLBACK (highlight_source), self);
  g_signal_connect_swapped (self->session, "failed", G_CALLBACK (liana_tab_pause), self);
  g_signal_connect_swapped (self->session, "failed", G_CALLBACK (liana_announce), self);
  g_signal_connect_swapped (self->editor, "edited", G_CALLBACK (on_edited), self);
  g_signal_connect_swapped (self->workspace, "switched", G_CALLBACK (on_view_switched), self);
  g_signal_connect_swapped (start_bar, "started", G_CALLBACK (gtk_widget_grab_focus), self->workspace);
}
