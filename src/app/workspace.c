#include "app/workspace.h"

#include "app/analysis-view.h"
#include "app/diagram-view.h"
#include "app/stage.h"
#include "app/widgets.h"
#include "session/twin.h"

#include <glib/gi18n.h>

#define MAX_SUGGESTIONS 12

struct _LianaWorkspace
{
  GtkBox parent_instance;
  GtkWidget *compare_button, *analysis_button, *busy, *spinner;
  GtkMenuButton *diagrams;
  GtkLabel *progress;
  GtkButton *stop;
  GtkStack *stack;
  GtkBox *stages;
  LianaStage *stage, *twin_stage;
  LianaDiagramView *diagram_view;
  LianaAnalysisView *analysis_view;
  AdwStatusPage *empty;
  GtkFlowBox *suggestions;
  GtkEntry *note;

  LianaSession *session, *twin;
  LianaStartBar *start_bar;
  const LianaCalculus *calculus;
  char *view;
  guint generation, noted_step;
  gboolean following;
};

G_DEFINE_FINAL_TYPE (LianaWorkspace, liana_workspace, GTK_TYPE_BOX)

static gboolean
shows (const LianaWorkspace *self, const char *view)
{
  return g_strcmp0 (self->view, view) == 0;
}

static gboolean
shows_stage (const LianaWorkspace *self)
{
  return shows (self, "state") || shows (self, "compare");
}

static void
choose_page (LianaWorkspace *self)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (self->session);
  const gboolean loading = !snapshot->source;
  gtk_stack_set_visible_child_name (self->stack, shows (self, "analysis")       ? "analysis"
                                                 : !shows_stage (self)          ? "diagram"
                                                 : snapshot->picture || loading ? "stages"
                                                                                : "empty");
  liana_set_shown (self->note, (snapshot->picture || loading) && !shows (self, "analysis"));
}

static void
drop_twin (LianaWorkspace *self)
{
  if (self->twin)
    g_object_run_dispose (G_OBJECT (self->twin));
  g_clear_object (&self->twin);
}

/* Graphs may refuse rules that terms accept. */
static void
on_twin_changed (LianaWorkspace *self)
{
  const GError *problem = liana_session_snapshot (self->twin)->problem;
  if (!problem)
    return;
  liana_announce (GTK_WIDGET (self), problem->message);
  liana_workspace_set_view (self, "state");
}

static void
set_comparing (LianaWorkspace *self, gboolean comparing)
{
  liana_stage_set_session (self->twin_stage, NULL);
  drop_twin (self);
  liana_set_shown (self->twin_stage, comparing);
  liana_stage_set_titled (self->stage, comparing);
  if (!comparing)
    return;
  self->twin = liana_twin_new (self->session);
  liana_stage_set_session (self->twin_stage, self->twin);
  g_signal_connect_object (self->twin, "changed", G_CALLBACK (on_twin_changed), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  gtk_box_reorder_child_after (self->stages, GTK_WIDGET (self->twin_stage),
                               liana_twin_is_on_terms (self->calculus) ? NULL : GTK_WIDGET (self->stage));
}

static gboolean
is_available (const LianaWorkspace *self, const char *view)
{
  if (g_str_equal (view, "compare"))
    return liana_calculus_has_twin (self->calculus);
  if (g_str_equal (view, "analysis"))
    return liana_calculus_has_analyses (self->calculus);
  return self->calculus
         && (liana_view_named (self->calculus, view) || g_str_equal (view, "tree")
             || g_str_equal (view, "graph") || g_str_equal (view, "rule"));
}

void
liana_workspace_set_view (LianaWorkspace *self, const char *view)
{
  g_autofree char *old = self->view;
  self->view = g_strdup (is_available (self, view) ? view : "state");
  set_comparing (self, shows (self, "compare"));
  liana_analysis_view_set_active (self->analysis_view, shows (self, "analysis"));
  liana_diagram_view_show (self->diagram_view,
                           shows_stage (self) || shows (self, "analysis") ? NULL : self->view);
  liana_toggle_css_class (self->diagrams, "accent",
                          shows (self, "rule") || liana_view_named (self->calculus, self->view));
  choose_page (self);
  g_signal_emit_by_name (self, "switched");
}

static void
append_view (GMenu *menu, const char *label, const char *view)
{
  g_autoptr (GMenuItem) item = g_menu_item_new (label, NULL);
  g_menu_item_set_action_and_target (item, "win.view", "s", view);
  g_menu_append_item (menu, item);
}

static void
list_views (LianaWorkspace *self)
{
  g_autoptr (GMenu) menu = g_menu_new ();
  for (const LianaView *view = self->calculus->views; view && view->id; view++)
    {
      g_autofree char *name = liana_view_name (view);
      append_view (menu, _ (view->label), name);
    }
  append_view (menu, _ ("Rule"), "rule");
  gtk_menu_button_set_menu_model (self->diagrams, G_MENU_MODEL (menu));
  gtk_widget_set_visible (self->compare_button, liana_calculus_has_twin (self->calculus));
  gtk_widget_set_visible (self->analysis_button, liana_calculus_has_analyses (self->calculus));
}

static void
explain_emptiness (LianaWorkspace *self, const LianaSnapshot *snapshot)
{
  const gboolean program = snapshot->document && snapshot->document->program;
  g_autofree char *problem =
      snapshot->document || !snapshot->problem ? NULL : liana_sentence (snapshot->problem->message);
  g_autofree char *description = g_markup_escape_text (
      problem   ? problem
      : program ? _ ("Pick a host graph, or write one with Edit Host.")
      : snapshot->suggestions->len > 0
          ? _ ("Type a start at the top right and press Enter, or pick the left side of a rule.")
          : _ ("Write rules in the source, and type a start at the top right."),
      -1);
  adw_status_page_set_title (self->empty, problem ? _ ("The Source Has an Error") : _ ("Where to Start?"));
  adw_status_page_set_description (self->empty, description);
  liana_remove_children (GTK_WIDGET (self->suggestions));
  for (guint i = 0; i < MIN (snapshot->suggestions->len, MAX_SUGGESTIONS); i++)
    {
      gtk_flow_box_append (
          self->suggestions,
          liana_start_bar_suggestion_new (self->start_bar, g_ptr_array_index (snapshot->suggestions, i)));
      gtk_widget_set_focusable (gtk_widget_get_last_child (GTK_WIDGET (self->suggestions)), FALSE);
    }
}

static void
follow_snapshot (LianaWorkspace *self)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (self->session);
  if (snapshot->calculus != self->calculus)
    {
      self->calculus = snapshot->calculus;
      list_views (self);
      liana_workspace_set_view (self, self->view);
    }
  if (!snapshot->picture)
    explain_emptiness (self, snapshot);
  choose_page (self);

  /* While the step stays, the entry is ahead of the snapshots. */
  if (snapshot->step == self->noted_step && snapshot->generation == self->generation)
    return;
  self->noted_step = snapshot->step;
  self->generation = snapshot->generation;
  self->following = TRUE;
  gtk_editable_set_text (GTK_EDITABLE (self->note), snapshot->note ? snapshot->note : "");
  self->following = FALSE;
}

static void
on_note_typed (LianaWorkspace *self)
{
  if (!self->following)
    liana_session_change (self->session, liana_workbook_set_note,
                          &(LianaRequest){ .step = self->noted_step,
                                           .text = gtk_editable_get_text (GTK_EDITABLE (self->note)) });
}

static void
show_progress (LianaWorkspace *self)
{
  guint done = 0;
  const gboolean busy = liana_session_is_busy (self->session, &done);
  g_autofree char *text = done > 0 ? g_strdup_printf (_ ("Working… %u"), done) : g_strdup (_ ("Working…"));
  gtk_label_set_text (self->progress, text);
  gtk_spinner_set_spinning (GTK_SPINNER (self->spinner), busy);
  gtk_widget_set_visible (self->busy, busy);
}

static void
interrupt (LianaWorkspace *self)
{
  liana_session_interrupt (self->session);
  if (self->twin)
    liana_session_interrupt (self->twin);
}

void
liana_workspace_dismiss (LianaWorkspace *self)
{
  interrupt (self);
  liana_stage_dismiss (self->stage);
  LianaSelection selection = liana_session_selection (self->session);
  selection.previewed = selection.asking = FALSE;
  liana_session_select (self->session, selection);
}

void
liana_workspace_bind (LianaWorkspace *self, LianaSession *session, LianaStartBar *start_bar)
{
  self->session = g_object_ref (session);
  self->start_bar = start_bar;
  g_signal_connect_object (session, "changed", G_CALLBACK (follow_snapshot), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (session, "busy", G_CALLBACK (show_progress), self, G_CONNECT_SWAPPED);
  liana_stage_set_session (self->stage, session);
  liana_diagram_view_bind (self->diagram_view, session);
  liana_analysis_view_bind (self->analysis_view, session);
}

const char *
liana_workspace_view (LianaWorkspace *self)
{
  return self->view;
}

LianaCanvas *
liana_workspace_canvas (LianaWorkspace *self)
{
  if (shows_stage (self))
    return liana_stage_canvas (self->stage);
  return shows (self, "analysis") ? liana_analysis_view_canvas (self->analysis_view)
                                  : liana_diagram_view_canvas (self->diagram_view);
}

LianaSession *
liana_workspace_twin (LianaWorkspace *self)
{
  return self->twin;
}

const LianaReport *
liana_workspace_report (LianaWorkspace *self)
{
  return shows (self, "analysis") ? liana_analysis_view_report (self->analysis_view) : NULL;
}

void
liana_workspace_leave_analysis (LianaWorkspace *self)
{
  if (shows (self, "analysis"))
    liana_workspace_set_view (self, "state");
}

void
liana_workspace_edit_note (LianaWorkspace *self)
{
  liana_workspace_leave_analysis (self);
  gtk_widget_grab_focus (GTK_WIDGET (self->note));
}

static gboolean
liana_workspace_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (liana_workspace_canvas (LIANA_WORKSPACE (widget))));
}

static void
liana_workspace_dispose (GObject *object)
{
  LianaWorkspace *self = LIANA_WORKSPACE (object);
  self->following = TRUE;
  drop_twin (self);
  g_clear_object (&self->session);
  g_clear_pointer (&self->view, g_free);
  G_OBJECT_CLASS (liana_workspace_parent_class)->dispose (object);
}

static void
liana_workspace_class_init (LianaWorkspaceClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = liana_workspace_dispose;
  GTK_WIDGET_CLASS (klass)->grab_focus = liana_workspace_grab_focus;
  g_signal_new ("switched", LIANA_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_type_ensure (LIANA_TYPE_STAGE);
  g_type_ensure (LIANA_TYPE_DIAGRAM_VIEW);
  g_type_ensure (LIANA_TYPE_ANALYSIS_VIEW);
  LIANA_USE_TEMPLATE (klass, "workspace.ui", LIANA_CHILD (LianaWorkspace, compare_button),
                      LIANA_CHILD (LianaWorkspace, analysis_button), LIANA_CHILD (LianaWorkspace, busy),
                      LIANA_CHILD (LianaWorkspace, spinner), LIANA_CHILD (LianaWorkspace, diagrams),
                      LIANA_CHILD (LianaWorkspace, progress), LIANA_CHILD (LianaWorkspace, stop),
                      LIANA_CHILD (LianaWorkspace, stack), LIANA_CHILD (LianaWorkspace, stages),
                      LIANA_CHILD (LianaWorkspace, stage), LIANA_CHILD (LianaWorkspace, twin_stage),
                      LIANA_CHILD (LianaWorkspace, diagram_view), LIANA_CHILD (LianaWorkspace, analysis_view),
                      LIANA_CHILD (LianaWorkspace, empty), LIANA_CHILD (LianaWorkspace, suggestions),
                      LIANA_CHILD (LianaWorkspace, note));
}

static void
liana_workspace_init (LianaWorkspace *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->view = g_strdup ("state");
  liana_stage_set_titled (self->twin_stage, TRUE);
  g_signal_connect_swapped (self->note, "changed", G_CALLBACK (on_note_typed), self);
  g_signal_connect_swapped (self->note, "activate", G_CALLBACK (gtk_widget_grab_focus), self);
  g_signal_connect_swapped (self->stop, "clicked", G_CALLBACK (interrupt), self);
}
