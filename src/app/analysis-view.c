#include "app/analysis-view.h"

#include "app/option-rows.h"
#include "app/pair-table.h"
#include "app/tasks.h"
#include "app/widgets.h"
#include "catalog/catalog.h"

#include <glib/gi18n.h>

#define INDENT_PIXELS 12
#define MAX_INDENT 8

struct _LianaAnalysisView
{
  GtkBox parent_instance;
  GtkDropDown *choice;
  GtkStringList *labels, *titles;
  GtkGrid *options, *table;
  GtkAdjustment *seconds;
  GtkButton *run;
  GtkSpinner *spinner;
  GtkLabel *verdict, *summary, *text;
  GtkWidget *details, *table_pane, *open, *text_pane;
  GtkListView *list;
  GtkSingleSelection *selection;
  LianaCanvas *canvas;

  LianaSession *session;
  const LianaCalculus *calculus;
  GPtrArray *analyses; /* of the calculus, as in `choice` */
  gboolean active, following;
  guint generation, look; /* that the report is about */
  GCancellable *analysing, *drawing;
  LianaReport *report;
  GArray *outline;
};

G_DEFINE_FINAL_TYPE (LianaAnalysisView, liana_analysis_view, GTK_TYPE_BOX)

typedef struct
{
  const LianaAnalysis *analysis;
  LianaQuestion question;
  double seconds;
} Job;

static void
job_free (gpointer data)
{
  Job *job = data;
  liana_document_unref (job->question.document);
  liana_settings_unref (job->question.settings);
  g_free (job);
}

static void
analyse_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Job *job = data;
  GError *error = NULL;
  LianaBudget budget = liana_budget (cancellable, job->seconds);
  LianaReport *report = liana_answer_question (job->analysis, &job->question, &budget, &error);
  if (report)
    g_task_return_pointer (task, report, (GDestroyNotify) liana_report_unref);
  else
    g_task_return_error (task, error);
}

gboolean
liana_calculus_has_analyses (const LianaCalculus *calculus)
{
  for (const LianaAnalysis *const *analysis = liana_analyses (); calculus && *analysis; analysis++)
    if (g_strv_contains ((*analysis)->calculi, calculus->name))
      return TRUE;
  return FALSE;
}

static const LianaOutlineEntry *
entry_at (LianaAnalysisView *self, guint index)
{
  return self->outline && index < self->outline->len
             ? &g_array_index (self->outline, LianaOutlineEntry, index)
             : NULL;
}

static void
on_drawn (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (LianaExhibit) exhibit = liana_session_query_finish (LIANA_SESSION (source), result, NULL);
  if (exhibit)
    liana_canvas_set_picture (LIANA_ANALYSIS_VIEW (user_data)->canvas, exhibit->picture, FALSE);
}

static void
show_point (LianaAnalysisView *self)
{
  const LianaOutlineEntry *entry = entry_at (self, gtk_single_selection_get_selected (self->selection));
  const LianaEvidence *point = entry ? entry->evidence : &(const LianaEvidence){ 0 };
  const char *caption = point->scene ? point->scene->caption : NULL;
  g_autofree char *text = g_strjoin ("\n",
                                     point->text ? point->text
                                     : caption   ? caption
                                                 : point->title,
                                     point->text ? caption : NULL, NULL);
  gtk_label_set_text (self->text, text);
  liana_set_shown (self->open, point->document != NULL);
  liana_set_shown (self->canvas, point->scene != NULL);
  gtk_widget_set_vexpand (self->text_pane, point->scene == NULL);
  liana_drop_cancellable (&self->drawing);
  if (point->scene)
    liana_session_query_async (self->session, liana_workbook_lay_out,
                               &(LianaRequest){ .scene = point->scene }, (GDestroyNotify) liana_exhibit_free,
                               liana_renew_cancellable (&self->drawing), on_drawn, self);
  else
    liana_canvas_set_picture (self->canvas, NULL, FALSE);
}

static void
select_point (gpointer object, guint index)
{
  LianaAnalysisView *self = object;
  gtk_single_selection_set_selected (self->selection, index);
  gtk_widget_activate_action (GTK_WIDGET (self->list), "list.scroll-to-item", "u", index);
}

/* Takes the report, which may be NULL. */
static void
show_report (LianaAnalysisView *self, LianaReport *report, const char *summary)
{
  g_autoptr (GPtrArray) titles = g_ptr_array_new ();
  g_clear_pointer (&self->outline, g_array_unref);
  liana_string_list_assign (self->titles, titles);
  g_clear_pointer (&self->report, liana_report_unref);
  self->report = report;
  self->outline = report ? liana_report_outline (report) : NULL;

  const LianaVerdict verdict = report ? report->verdict : LIANA_VERDICT_NONE;
  liana_label_show (self->verdict, liana_verdict_name (verdict));
  liana_toggle_css_class (self->verdict, "failed", verdict == LIANA_VERDICT_NO);
  liana_toggle_css_class (self->verdict, "unsure", verdict == LIANA_VERDICT_MAYBE);
  gtk_label_set_text (self->summary, summary);
  gtk_widget_set_visible (GTK_WIDGET (self->spinner), self->analysing != NULL);
  gtk_spinner_set_spinning (self->spinner, self->analysing != NULL);
  gtk_button_set_label (self->run, self->analysing ? _ ("Stop") : _ ("Run Again"));

  /* The picture nearest the top of the proof is the one to open on. */
  guint first_picture = G_MAXUINT;
  for (guint i = 0; entry_at (self, i); i++)
    {
      g_ptr_array_add (titles, entry_at (self, i)->evidence->title);
      if (entry_at (self, i)->evidence->scene
          && (first_picture > i || entry_at (self, i)->depth < entry_at (self, first_picture)->depth))
        first_picture = i;
    }
  liana_string_list_assign (self->titles, titles);
  liana_set_shown (self->details, titles->len > 0);
  liana_set_shown (self->table_pane, liana_pair_table_fill (self->table, self->outline, select_point, self));
  if (titles->len > 0)
    select_point (self, first_picture < titles->len ? first_picture : 0);
  show_point (self);
}

static void
on_analysed (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;
  LianaReport *report = g_task_propagate_pointer (G_TASK (result), &error);
  if (liana_is_cancelled (error))
    return;
  LianaAnalysisView *self = user_data;
  g_autofree char *summary = report ? g_strdup (report->summary) : liana_sentence (error->message);
  g_clear_object (&self->analysing);
  show_report (self, report, summary);
}

static const LianaAnalysis *
chosen_analysis (LianaAnalysisView *self)
{
  const guint index = gtk_drop_down_get_selected (self->choice);
  return index < self->analyses->len ? g_ptr_array_index (self->analyses, index) : NULL;
}

static void
analyse (LianaAnalysisView *self)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (self->session);
  if (!chosen_analysis (self))
    return;
  self->generation = snapshot->generation;
  self->look = snapshot->look;
  Job *job = g_new (Job, 1);
  *job = (Job){ chosen_analysis (self),
                { liana_document_ref (snapshot->document), snapshot->calculus, liana_settings_new (), TRUE },
                gtk_adjustment_get_value (self->seconds) };
  liana_settings_update (job->question.settings, snapshot->settings);
  g_autoptr (GTask) task = g_task_new (NULL, liana_renew_cancellable (&self->analysing), on_analysed, self);
  g_task_set_task_data (task, job, job_free);
  g_task_run_in_thread (task, analyse_in_thread);
  show_report (self, NULL, _ ("Searching…"));
}

static void
on_run_clicked (LianaAnalysisView *self)
{
  if (!self->analysing)
    {
      analyse (self);
      return;
    }
  liana_drop_cancellable (&self->analysing);
  show_report (self, NULL, _ ("The analysis was stopped."));
}

static void
on_analysis_chosen (LianaAnalysisView *self)
{
  if (self->following || !self->session || !chosen_analysis (self))
    return;
  liana_option_grid_fill (self->options, self->session, chosen_analysis (self)->options, NULL);
  analyse (self);
}

/* Switching the calculus keeps the question, to compare the answers. */
static void
list_analyses (LianaAnalysisView *self, const LianaCalculus *calculus)
{
  const char *id = chosen_analysis (self) ? chosen_analysis (self)->id : "termination";
  g_autoptr (GPtrArray) labels = g_ptr_array_new ();
  guint selected = 0;
  g_ptr_array_set_size (self->analyses, 0);
  for (const LianaAnalysis *const *analysis = liana_analyses (); *analysis; analysis++)
    if (g_strv_contains ((*analysis)->calculi, calculus->name))
      {
        if (g_str_equal ((*analysis)->id, id))
          selected = labels->len;
        g_ptr_array_add (self->analyses, (gpointer) *analysis);
        g_ptr_array_add (labels, _ ((*analysis)->label));
      }
  self->calculus = calculus;
  self->following = TRUE;
  liana_string_list_assign (self->labels, labels);
  gtk_drop_down_set_selected (self->choice, selected);
  self->following = FALSE;
  on_analysis_chosen (self);
}

static void
follow_snapshot (LianaAnalysisView *self)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (self->session);
  if (self->active && snapshot->calculus != self->calculus)
    list_analyses (self, snapshot->calculus);
  else if (self->active && (snapshot->generation != self->generation || snapshot->look != self->look))
    analyse (self);
}

static void
open_derivation (LianaAnalysisView *self)
{
  const LianaOutlineEntry *entry = entry_at (self, gtk_single_selection_get_selected (self->selection));
  if (entry && entry->evidence->document)
    gtk_widget_activate_action (GTK_WIDGET (self), "win.open-text", "s", entry->evidence->document);
}

static void
set_up_row (LianaAnalysisView *self, GtkListItem *item)
{
  gtk_list_item_set_child (item, liana_label_new ("", NULL, 3));
}

static void
bind_row (LianaAnalysisView *self, GtkListItem *item)
{
  const LianaOutlineEntry *entry = entry_at (self, gtk_list_item_get_position (item));
  if (!entry)
    return;
  const LianaRole role = entry->evidence->role;
  g_autofree char *text = g_strconcat (role == LIANA_ROLE_SOLVED  ? "✓ "
                                       : role == LIANA_ROLE_FAULT ? "✗ "
                                                                  : "",
                                       entry->evidence->title, NULL);
  gtk_label_set_text (GTK_LABEL (gtk_list_item_get_child (item)), text);
  gtk_widget_set_margin_start (gtk_list_item_get_child (item),
                               INDENT_PIXELS * MIN (entry->depth, MAX_INDENT));
}

void
liana_analysis_view_bind (LianaAnalysisView *self, LianaSession *session)
{
  self->session = g_object_ref (session);
  g_signal_connect_object (session, "changed", G_CALLBACK (follow_snapshot), self, G_CONNECT_SWAPPED);
}

void
liana_analysis_view_set_active (LianaAnalysisView *self, gboolean active)
{
  self->active = active;
  follow_snapshot (self);
}

LianaCanvas *
liana_analysis_view_canvas (LianaAnalysisView *self)
{
  return self->canvas;
}

const LianaReport *
liana_analysis_view_report (LianaAnalysisView *self)
{
  return self->report;
}

static void
liana_analysis_view_dispose (GObject *object)
{
  LianaAnalysisView *self = LIANA_ANALYSIS_VIEW (object);
  self->active = FALSE;
  liana_drop_cancellable (&self->analysing);
  liana_drop_cancellable (&self->drawing);
  g_clear_pointer (&self->outline, g_array_unref);
  g_clear_pointer (&self->report, liana_report_unref);
  g_clear_pointer (&self->analyses, g_ptr_array_unref);
  if (self->session)
    g_signal_handlers_disconnect_by_data (self->selection, self);
  g_clear_object (&self->session);
  G_OBJECT_CLASS (liana_analysis_view_parent_class)->dispose (object);
}

static void
liana_analysis_view_class_init (LianaAnalysisViewClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = liana_analysis_view_dispose;
  g_type_ensure (LIANA_TYPE_CANVAS);
  LIANA_USE_TEMPLATE (klass, "analysis-view.ui", LIANA_CHILD (LianaAnalysisView, choice),
                      LIANA_CHILD (LianaAnalysisView, labels), LIANA_CHILD (LianaAnalysisView, titles),
                      LIANA_CHILD (LianaAnalysisView, options), LIANA_CHILD (LianaAnalysisView, table),
                      LIANA_CHILD (LianaAnalysisView, seconds), LIANA_CHILD (LianaAnalysisView, run),
                      LIANA_CHILD (LianaAnalysisView, spinner), LIANA_CHILD (LianaAnalysisView, verdict),
                      LIANA_CHILD (LianaAnalysisView, summary), LIANA_CHILD (LianaAnalysisView, text),
                      LIANA_CHILD (LianaAnalysisView, details), LIANA_CHILD (LianaAnalysisView, table_pane),
                      LIANA_CHILD (LianaAnalysisView, open), LIANA_CHILD (LianaAnalysisView, text_pane),
                      LIANA_CHILD (LianaAnalysisView, list), LIANA_CHILD (LianaAnalysisView, selection),
                      LIANA_CHILD (LianaAnalysisView, canvas));
}

static void
liana_analysis_view_init (LianaAnalysisView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->analyses = g_ptr_array_new ();
  liana_list_view_set_rows (self->list, G_CALLBACK (set_up_row), G_CALLBACK (bind_row), self);
  g_signal_connect_swapped (self->choice, "notify::selected", G_CALLBACK (on_analysis_chosen), self);
  g_signal_connect_swapped (self->run, "clicked", G_CALLBACK (on_run_clicked), self);
  g_signal_connect_swapped (self->open, "clicked", G_CALLBACK (open_derivation), self);
  g_signal_connect_swapped (self->list, "activate", G_CALLBACK (open_derivation), self);
  g_signal_connect_swapped (self->selection, "notify::selected", G_CALLBACK (show_point), self);
}
