#include "analysis/graphs/termination.h"

#include "analysis/graphs/peak.h"

#include <glib/gi18n.h>

LianaEvidence *
liana_refute_by_loop (LianaReport *report, LianaSystem *system, const LianaState *start,
                      const GPtrArray *moves, guint lead_in)
{
  g_autofree char *from = liana_label_after (system, start, moves, lead_in);
  g_autofree char *to = liana_label_after (system, start, moves, moves->len);
  g_autofree char *rules = liana_rules_text (system, moves, lead_in);
  liana_report_conclude (
      report, LIANA_VERDICT_NO,
      _ ("A graph derives one that contains it, and the same steps apply there again and again."));
  LianaEvidence *point = liana_evidence_add (report->evidence, LIANA_ROLE_FAULT, _ ("A loop by %s"), rules);
  point->text = g_strdup_printf ("%s\n⇒⁺ %s", from, to);
  return point;
}

static void
prove_by_weights (const LianaGraphTermination *method, const LianaQuestion *question, LianaSystem *system,
                  LianaReport *report, const LianaBudget *budget)
{
  g_autoptr (LianaLabelCounts) counts = method->count_labels (system);
  LianaBudget slice = liana_budget_slice (budget, liana_budget_seconds_left (budget) / 2);
  const LianaEvidence *proof = liana_prove_by_label_weights (counts, question->pictures, report, &slice);
  for (guint rule = 0; proof && question->pictures && rule < proof->children->len; rule++)
    ((LianaEvidence *) g_ptr_array_index (proof->children, rule))->scene =
        system->calculus->draw_rule (system, rule);
}

static void
decide (const LianaGraphTermination *method, const LianaQuestion *question, LianaSystem *system,
        LianaReport *report, LianaBudget *budget)
{
  prove_by_weights (method, question, system, report, budget);
  if (report->verdict == LIANA_VERDICT_MAYBE)
    method->refute (question, system, report, budget);
  if (report->verdict != LIANA_VERDICT_MAYBE)
    return;
  if (budget->stop != LIANA_STOP_NONE)
    liana_report_conclude (report, LIANA_VERDICT_MAYBE, _ ("No verdict: %s."),
                           liana_stop_describe (budget->stop));
  else
    liana_report_conclude (report, LIANA_VERDICT_MAYBE,
                           _ ("Neither weights of the labels nor a loop were found."));
}

gboolean
liana_run_graph_termination (const LianaGraphTermination *method, const LianaQuestion *question,
                             LianaReport *report, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaSystem) system =
      liana_system_new (question->calculus, question->document, question->settings, budget, error);
  if (system)
    decide (method, question, system, report, budget);
  return system != NULL;
}

void
liana_apply_newman (const LianaGraphTermination *method, const LianaQuestion *question, LianaSystem *system,
                    gboolean assumed, LianaReport *report, const LianaBudget *budget)
{
  g_autoptr (LianaReport) termination = liana_report_new ();
  LianaBudget slice = liana_budget_slice (budget, liana_budget_seconds_left (budget) / 2);
  decide (method, question, system, termination, &slice);
  while (termination->evidence->len > 0)
    g_ptr_array_add (report->evidence, g_ptr_array_steal_index (termination->evidence, 0));

  if (termination->verdict == LIANA_VERDICT_YES)
    liana_report_conclude (
        report, LIANA_VERDICT_YES,
        _ ("The critical pairs give local confluence and the rules terminate, so Newman’s lemma applies."));
  else if (termination->verdict == LIANA_VERDICT_NO)
    liana_report_conclude (report, LIANA_VERDICT_MAYBE,
                           _ ("The critical pairs give local confluence, but the rules do not terminate."));
  else if (assumed)
    liana_report_conclude (
        report, LIANA_VERDICT_YES,
        _ ("The critical pairs give local confluence, so Newman’s lemma applies, assuming termination."));
  else
    liana_report_conclude (report, LIANA_VERDICT_MAYBE,
                           _ ("The critical pairs give local confluence, but termination is not proved."));
}
