#include "analysis/graphs/termination.h"

#include "analysis/reporting.h"

#include <glib/gi18n.h>

#define MAX_DRAWN_RULES 1000

/* Returns the limit that left the question open, if any. */
static LianaStop
prove_by_weights (const LianaGraphTermination *method, const LianaQuestion *question, LianaSystem *system,
                  LianaReport *report, const LianaBudget *budget)
{
  LianaBudget slice = liana_budget_share (budget, 0.5);
  if (!liana_budget_poll (&slice))
    return slice.stop;
  g_autoptr (LianaLabelCounts) counts = method->count_labels (system);
  const LianaEvidence *proof = liana_prove_by_label_weights (counts, question->pictures, report, &slice);
  for (guint rule = 0; proof && question->pictures && rule < MIN (proof->children->len, MAX_DRAWN_RULES);
       rule++)
    ((LianaEvidence *) g_ptr_array_index (proof->children, rule))->scene =
        system->calculus->draw_rule (system, rule);
  return slice.stop;
}

static void
decide (const LianaGraphTermination *method, const LianaQuestion *question, LianaSystem *system,
        LianaReport *report, LianaBudget *budget)
{
  const LianaStop cut = prove_by_weights (method, question, system, report, budget);
  if (report->verdict != LIANA_VERDICT_MAYBE)
    return;
  g_autoptr (LianaGraphLoop) loop = liana_budget_poll (budget) ? method->find_loop (system, budget) : NULL;

  if (loop)
    liana_show_loop (liana_refute_by_loop (report, system, loop), question, system, method->looks, loop);
  else if (cut == LIANA_STOP_SIZE)
    liana_report_conclude (report, LIANA_VERDICT_MAYBE, "%s", _ ("The rules are too large to analyse."));
  else if (!liana_conclude_at_limit (report, budget)
           && !liana_conclude_at_limit (report, &(LianaBudget){ .stop = cut }))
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
  LianaBudget slice = liana_budget_share (budget, 0.5);
  decide (method, question, system, termination, &slice);
  liana_move_evidence (report, termination);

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
