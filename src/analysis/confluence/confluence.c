/* The analysis "confluence". Results pass between terms and graphs only as Plump's thesis allows:
 * confluence of collapsed trees implies that of terms (Theorem 6.19), and the converse holds where
 * collapsed trees terminate (Corollary 6.22). Jungles keep their garbage, and get neither. */
#include "analysis/confluence/confluence.h"
#include "analysis/confluence/pair-table.h"

#include "analysis/assumption.h"
#include "analysis/confluence/modules.h"
#include "analysis/confluence/term-confluence.h"
#include "analysis/confluence/term-evidence.h"
#include "analysis/jungle/confluence.h"
#include "analysis/reporting.h"
#include "analysis/termination/termination.h"
#include "calculi/term/rewriting.h"

/* Of the time that is left. */
#define TABLE_SHARE 0.25
#define DETOUR_SHARE 0.3
#define FIRST_EFFORT_SHARE 0.8
#define SEARCH_SHARE 0.95

const char *const liana_rewriting_calculi[] = { "term", "jungle", "collapsed-tree", NULL };

/* Concludes from the report about another calculus, which becomes a point. */
static gboolean
carry_over (LianaReport *report, LianaReport *other, const char *title, const char *summary)
{
  liana_nest_report (report->evidence, other, title);
  liana_report_conclude (report, other->verdict, "%s", summary);
  return TRUE;
}

static void
give_up (LianaReport *report, LianaPairSurvey pairs, LianaVerdict terminates)
{
  if (pairs.cut)
    liana_conclude_unlisted (report, pairs.cut);
  else if (!pairs.all_join)
    liana_report_conclude (report, LIANA_VERDICT_MAYBE, "%s",
                           _ ("Not all critical pairs were joined, and no counterexample was found."));
  else if (terminates == LIANA_VERDICT_NO)
    liana_report_conclude (report, LIANA_VERDICT_MAYBE, "%s",
                           _ ("All critical pairs are joinable, but the rules do not terminate."));
  else
    liana_report_conclude (report, LIANA_VERDICT_MAYBE, "%s",
                           _ ("All critical pairs are joinable, but termination is not proved."));
}

/* Theorem 8.12, if the document has modules. */
static gboolean
settle_by_modules (const LianaQuestion *question, const LianaTrs *trs, LianaReport *report,
                   const LianaBudget *budget)
{
  LianaBudget slice = liana_budget_share (budget, DETOUR_SHARE);
  g_autoptr (LianaPartition) modules = liana_partition_by_module (trs->rules);
  if (modules->names->len < 2 || !liana_budget_poll (&slice))
    return FALSE;

  g_autoptr (LianaReport) parts = liana_report_new ();
  LianaModularity found = liana_compare_modules (question, trs, modules, parts->evidence, &slice);
  if (found.crosswise_disjoint == LIANA_VERDICT_YES && found.non_interfering == LIANA_VERDICT_YES)
    liana_study_modules (question, modules, &found, parts->evidence, &slice);
  if (found.convergent != LIANA_VERDICT_YES)
    return FALSE;
  liana_move_evidence (report, parts);
  liana_report_conclude (
      report, LIANA_VERDICT_YES, "%s",
      _ ("Each module is convergent on collapsed trees, and so is their union (Plump’s Theorem 8.12)."));
  return TRUE;
}

/* Terms */

static gboolean
settle_through_graphs (const LianaQuestion *question, const LianaTrs *trs, LianaReport *report,
                       const LianaBudget *budget)
{
  if (!liana_rules_are_proper (trs->rules))
    return FALSE;
  g_autoptr (LianaReport) on_graphs = liana_report_new ();
  if (!settle_by_modules (question, trs, on_graphs, budget))
    {
      const LianaBudget slice = liana_budget_share (budget, DETOUR_SHARE);
      g_autoptr (LianaJungleStudy) study = liana_jungle_study_new (question, "collapsed-tree", &slice, NULL);
      if (!study || !liana_jungle_study_all_reach (study, LIANA_JUNGLE_JOINABLE)
          || !liana_jungle_study_decide (study, FALSE, on_graphs, &slice))
        return FALSE;
      liana_jungle_study_list (study, on_graphs, FALSE, budget);
    }
  return carry_over (
      report, on_graphs, _ ("On collapsed trees"),
      _ ("The rules are confluent on collapsed trees, and so on terms (Plump’s Theorem 6.19)."));
}

/* Sharing can stop a loop only where a rule copies a variable or asks for two equal subterms. */
static gboolean
sharing_matters (const LianaTrs *trs)
{
  return !liana_rules_are_linear (trs->terms, trs->rules);
}

static LianaVerdict
terminates_on_terms (const LianaTrs *trs, const LianaBudget *budget)
{
  LianaBudget slice = liana_budget_share (budget, DETOUR_SHARE);
  g_autoptr (LianaReport) report = liana_termination_prove (
      &(LianaTerminationQuery){ .trs = trs, .domain = LIANA_TERMINATION_ON_TERMS }, &slice);
  return report->verdict;
}

static void
settle_terms (const LianaQuestion *question, LianaTrs *trs, gboolean assumed, LianaPairSurvey pairs,
              LianaReport *report, const LianaBudget *budget)
{
  g_autoptr (LianaProver) prover = liana_prover_new (trs, question->pictures);
  const LianaTermSearch search = { question, trs, prover };
  /* Modules say how the author wants the rules to be seen, so they come first. */
  const gboolean has_modules = trs->rules->len > 0 && liana_trs_rule (trs, trs->rules->len - 1)->module;
  if (has_modules && settle_through_graphs (question, trs, report, budget))
    return;
  const LianaBudget first = liana_budget_share (budget, FIRST_EFFORT_SHARE);
  if (liana_settle_terms (&search, 0, 0, report, &first)
      || (!has_modules && sharing_matters (trs) && settle_through_graphs (question, trs, report, budget)))
    return;

  const LianaVerdict terminates = assumed ? terminates_on_terms (trs, budget) : LIANA_VERDICT_MAYBE;
  if (assumed && terminates == LIANA_VERDICT_MAYBE && liana_settle_terms_assuming (&search, report, budget))
    json_object_set_boolean_member (report->extra, "assumes_termination", TRUE);
  else if (!liana_settle_terms (&search, 1, LIANA_MAX_EFFORT, report, budget))
    give_up (report, pairs, terminates);
}

static gboolean
decide_on_terms (const LianaQuestion *question, gboolean assumed, LianaReport *report,
                 const LianaBudget *budget, GError **error)
{
  LianaBudget reading = *budget;
  g_autoptr (LianaTrs) trs = liana_trs_new (question->document, &reading, error);
  if (!trs)
    return FALSE;
  LianaBudget slice = liana_budget_share (budget, TABLE_SHARE);
  const LianaPairSurvey pairs = liana_list_term_pairs (question, trs, report, &slice);
  LianaEvidence *table = g_ptr_array_steal_index (report->evidence, 0);
  if (!liana_decline_rules (report, trs))
    settle_terms (question, trs, assumed, pairs, report, budget);
  g_ptr_array_add (report->evidence, table);
  return TRUE;
}

/* Graphs */

static gboolean
settle_through_terms (LianaJungleStudy *study, LianaReport *report, const LianaBudget *budget)
{
  const gboolean terminates = liana_jungle_study_terminates (study, budget) == LIANA_VERDICT_YES;
  LianaBudget reading = *budget;
  g_autoptr (LianaTrs) trs = liana_trs_new (study->question->document, &reading, NULL);
  if (!trs)
    return FALSE;
  g_autoptr (LianaProver) prover = terminates ? liana_prover_new (trs, study->question->pictures) : NULL;
  g_autoptr (LianaReport) on_terms = liana_report_new ();
  if (!liana_settle_terms (&(LianaTermSearch){ study->question, trs, prover }, 0, LIANA_MAX_EFFORT - 1,
                           on_terms, budget))
    return FALSE;
  if (on_terms->verdict == LIANA_VERDICT_NO)
    return carry_over (
        report, on_terms, _ ("On terms"),
        _ ("The rules are not confluent on terms, and so not on collapsed trees (Plump’s Theorem 6.19)."));
  liana_nest_report (report->evidence, study->termination, _ ("Termination"));
  return carry_over (
      report, on_terms, _ ("On terms"),
      _ ("The rules terminate on collapsed trees and are confluent on terms (Plump’s Corollary 6.22)."));
}

/* Pairs that differ only in garbage are joinable on collapsed trees, so Theorem 5.32 applies. */
static void
remark_on_garbage (LianaJungleStudy *study, LianaReport *report, const LianaBudget *budget)
{
  if (!liana_jungle_study_all_reach (study, LIANA_JUNGLE_APART_IN_GARBAGE)
      || liana_jungle_study_terminates (study, budget) != LIANA_VERDICT_YES)
    return;
  json_object_set_boolean_member (report->extra, "confluent_up_to_garbage", TRUE);
  if (report->verdict != LIANA_VERDICT_NO)
    return;
  liana_nest_report (report->evidence, study->termination, _ ("Termination"));
  liana_report_conclude (report, LIANA_VERDICT_NO, "%s %s", report->summary,
                         _ ("Up to garbage the rules are confluent (Plump’s Theorem 5.32)."));
}

static void
settle_graphs (LianaJungleStudy *study, gboolean keeps_garbage, gboolean assumed, LianaReport *report,
               const LianaBudget *budget)
{
  const LianaTrs *trs = liana_rewriting_rules (study->system)->trs;
  if (liana_jungle_study_refute (study, report)
      || (!keeps_garbage && settle_by_modules (study->question, trs, report, budget))
      || liana_jungle_study_decide (study, FALSE, report, budget)
      || liana_jungle_study_explore (study, report, budget))
    return;
  const LianaBudget slice = liana_budget_share (budget, assumed ? DETOUR_SHARE : 1);
  if (!keeps_garbage && settle_through_terms (study, report, &slice))
    return;
  if (!assumed || !liana_jungle_study_decide (study, TRUE, report, budget))
    give_up (report,
             (LianaPairSurvey){ study->cut, liana_jungle_study_all_reach (study, LIANA_JUNGLE_JOINABLE) },
             study->termination->verdict);
  else if (report->verdict == LIANA_VERDICT_YES)
    json_object_set_boolean_member (report->extra, "assumes_termination", TRUE);
}

static gboolean
decide_on_graphs (const LianaQuestion *question, const char *calculus, gboolean assumed, LianaReport *report,
                  const LianaBudget *budget, GError **error)
{
  g_autoptr (LianaJungleStudy) study = liana_jungle_study_new (question, calculus, budget, error);
  if (!study)
    return FALSE;
  const gboolean keeps_garbage = g_str_equal (calculus, "jungle");
  if (!liana_decline_rules (report, liana_rewriting_rules (study->system)->trs))
    settle_graphs (study, keeps_garbage, assumed, report, budget);
  if (keeps_garbage && report->verdict != LIANA_VERDICT_MAYBE)
    remark_on_garbage (study, report, budget);
  liana_jungle_study_list (study, report, TRUE, budget);
  return TRUE;
}

gboolean
liana_decide_confluence (const LianaQuestion *question, const char *calculus, gboolean assumed,
                         LianaReport *report, const LianaBudget *budget, GError **error)
{
  const LianaBudget slice = liana_budget_share (budget, SEARCH_SHARE);
  liana_count_pairs (report, 0, FALSE);
  return g_str_equal (calculus, "term")
             ? decide_on_terms (question, assumed, report, &slice, error)
             : decide_on_graphs (question, calculus, assumed, report, &slice, error);
}

static gboolean
run (const LianaQuestion *question, LianaReport *report, LianaBudget *budget, GError **error)
{
  gboolean assumed = FALSE;
  return liana_read_assumption (question, &assumed, error)
         && liana_decide_confluence (question, question->calculus->name, assumed, report, budget, error);
}

static const LianaOption options[] = { LIANA_ASSUME_TERMINATION_OPTION, { 0 } };

const LianaAnalysis liana_analysis_confluence = {
  .id = "confluence",
  .label = N_ ("Confluence"),
  .help = N_ ("Decide whether any two derivations can be joined"),
  .calculi = liana_rewriting_calculi,
  .options = options,
  .run = run,
};
