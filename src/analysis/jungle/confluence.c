#include "analysis/jungle/confluence.h"

#include "analysis/confluence/term-evidence.h"
#include "analysis/graphs/evidence.h"
#include "analysis/jungle/evidence.h"
#include "analysis/jungle/pairs.h"
#include "analysis/reporting.h"
#include "analysis/termination/termination.h"
#include "calculi/jungle/moves.h"
#include "calculi/term/rewriting.h"

#define MAX_PAIRS 20000
#define FIRST_MAX_STEPS 100
#define LAST_MAX_STEPS 1000000
#define MAX_EXPLORED_TOPS 500
#define LISTING_SHARE 0.2
#define JOINING_SHARE 0.3
#define TERMINATION_SHARE 0.5

static LianaJungleJoin *
outcome_at (const LianaJungleStudy *study, guint index)
{
  return &g_array_index (study->outcomes, LianaJungleJoin, index);
}

static void
join_open_pairs (LianaJungleStudy *study, guint max_steps, const LianaBudget *budget, double share)
{
  LianaBudget slice = liana_budget_share (budget, share);
  for (guint i = 0; i < study->pairs->len; i++)
    if (*outcome_at (study, i) == LIANA_JUNGLE_OPEN)
      *outcome_at (study, i) =
          liana_jungle_join (study->system, g_ptr_array_index (study->pairs, i), max_steps, &slice);
}

LianaJungleStudy *
liana_jungle_study_new (const LianaQuestion *question, const char *calculus, const LianaBudget *budget,
                        GError **error)
{
  LianaBudget slice = liana_budget_share (budget, 1);
  LianaSystem *system = liana_normalising_system_new (question, calculus, &slice, error);
  if (!system)
    return NULL;
  LianaJungleStudy *study = g_new (LianaJungleStudy, 1);
  slice = liana_budget_share (budget, LISTING_SHARE);
  *study = (LianaJungleStudy){ question, system, liana_jungle_critical_pairs (system, MAX_PAIRS, &slice),
                               g_array_new (FALSE, FALSE, sizeof (LianaJungleJoin)) };
  study->cut = slice.stop;
  for (guint i = 0; i < study->pairs->len; i++)
    g_array_append_vals (study->outcomes, &(LianaJungleJoin){ LIANA_JUNGLE_OPEN }, 1);
  if (!liana_rewriting_rules (system)->conditional)
    join_open_pairs (study, FIRST_MAX_STEPS, budget, JOINING_SHARE);
  return study;
}

void
liana_jungle_study_free (LianaJungleStudy *study)
{
  g_ptr_array_unref (study->pairs);
  g_array_unref (study->outcomes);
  g_clear_pointer (&study->termination, liana_report_unref);
  liana_system_unref (study->system);
  g_free (study);
}

LianaVerdict
liana_jungle_study_terminates (LianaJungleStudy *study, const LianaBudget *budget)
{
  const LianaTerminationQuery query = { .trs = liana_rewriting_rules (study->system)->trs,
                                        .domain = liana_termination_domain (study->system->calculus),
                                        .pictures = study->question->pictures };
  LianaBudget slice = liana_budget_share (budget, TERMINATION_SHARE);
  if (!study->termination)
    study->termination = liana_termination_prove (&query, &slice);
  return study->termination->verdict;
}

gboolean
liana_jungle_study_all_reach (const LianaJungleStudy *study, LianaJungleJoin worst)
{
  for (guint i = 0; i < study->pairs->len; i++)
    if (*outcome_at (study, i) == LIANA_JUNGLE_OPEN || *outcome_at (study, i) > worst)
      return FALSE;
  return !study->cut;
}

gboolean
liana_jungle_study_refute (const LianaJungleStudy *study, LianaReport *report)
{
  guint worst = 0;
  for (guint i = 1; i < study->pairs->len; i++)
    if (*outcome_at (study, i) > *outcome_at (study, worst))
      worst = i;
  if (study->pairs->len == 0 || *outcome_at (study, worst) <= LIANA_JUNGLE_OPEN)
    return FALSE;
  liana_show_jungle_pair (report->evidence, study->question, study->system,
                          g_ptr_array_index (study->pairs, worst), *outcome_at (study, worst));
  liana_report_conclude (
      report, LIANA_VERDICT_NO, "%s",
      *outcome_at (study, worst) == LIANA_JUNGLE_APART
          ? _ ("The sides of a critical pair reach different normal forms.")
          : _ ("The sides of a critical pair reach normal forms that differ in their garbage."));
  return TRUE;
}

/* The collapsed tree below the first root of a state. */
static LianaState *
with_one_root (const LianaState *state)
{
  const LianaJungle *model = liana_jungle_of_state (state);
  const LianaNode root = liana_jungle_root (model, 0);
  LianaJungle *jungle = liana_jungle_new (model->terms, model->keeps_garbage);
  g_autoptr (GArray) order = liana_jungle_postorder (model, &root, 1);
  g_autoptr (GArray) targets = g_array_new (FALSE, FALSE, sizeof (LianaNode));
  g_autofree LianaNode *copies = g_new0 (LianaNode, model->nodes->len);
  for (guint i = 0; i < order->len; i++)
    {
      const LianaNode node = g_array_index (order, LianaNode, i);
      g_array_set_size (targets, liana_jungle_node (model, node)->arity);
      for (guint j = 0; j < targets->len; j++)
        g_array_index (targets, LianaNode, j) = copies[liana_jungle_target (model, node, j)];
      copies[node] =
          liana_jungle_add (jungle, liana_jungle_node (model, node)->symbol, (LianaNode *) targets->data);
    }
  liana_jungle_add_root (jungle, copies[root]);
  return liana_jungle_state_new (jungle);
}

static GPtrArray *
list_tops (const LianaJungleStudy *study, LianaBudget *budget)
{
  const LianaTrs *trs = liana_rewriting_rules (study->system)->trs;
  GPtrArray *tops = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_state_unref);
  for (guint i = 0; i < MIN (study->pairs->len, MAX_EXPLORED_TOPS) && liana_budget_poll (budget); i++)
    g_ptr_array_add (tops, with_one_root (((const LianaPeak *) g_ptr_array_index (study->pairs, i))->top));
  for (guint i = 0; i < MIN (study->system->starts->len, MAX_EXPLORED_TOPS) && liana_budget_poll (budget);
       i++)
    g_ptr_array_add (tops, with_one_root (g_ptr_array_index (study->system->starts, i)));
  for (guint i = 0; i < MIN (trs->rules->len, MAX_EXPLORED_TOPS) && liana_budget_poll (budget); i++)
    {
      LianaJungle *jungle =
          liana_jungle_of_term (trs->terms, liana_trs_rule (trs, i)->left, LIANA_SHARE_VARIABLES,
                                g_str_equal (study->system->calculus->name, "jungle"));
      g_ptr_array_add (tops, liana_jungle_state_new (jungle));
    }
  return tops;
}

gboolean
liana_jungle_study_explore (const LianaJungleStudy *study, LianaReport *report, const LianaBudget *budget)
{
  LianaBudget slice = liana_budget_share (budget, JOINING_SHARE);
  g_autoptr (GPtrArray) tops = list_tops (study, &slice);
  for (guint i = 0; i < tops->len && liana_budget_poll (&slice); i++)
    {
      g_autoptr (LianaPeak) fork =
          liana_find_fork (study->system, g_ptr_array_index (tops, i), LIANA_JUNGLE_FORK_STATES,
                           liana_jungle_check_fork, &slice);
      if (fork)
        {
          liana_show_jungle_peak (liana_refute_by_fork (report, study->system, fork), study->question,
                                  study->system, fork, "≇");
          return TRUE;
        }
    }
  return FALSE;
}

gboolean
liana_jungle_study_decide (LianaJungleStudy *study, gboolean assumed, LianaReport *report,
                           const LianaBudget *budget)
{
  const LianaVerdict terminates = liana_jungle_study_terminates (study, budget);
  if (terminates == LIANA_VERDICT_NO || (terminates != LIANA_VERDICT_YES && !assumed))
    return FALSE;
  if (!study->cut)
    join_open_pairs (study, LAST_MAX_STEPS, budget, TERMINATION_SHARE);
  if (!liana_jungle_study_all_reach (study, LIANA_JUNGLE_JOINABLE))
    return liana_jungle_study_refute (study, report);
  if (terminates == LIANA_VERDICT_YES)
    liana_nest_report (report->evidence, study->termination, _ ("Termination"));
  liana_report_conclude (
      report, LIANA_VERDICT_YES, "%s",
      terminates == LIANA_VERDICT_YES
          ? _ ("All critical pairs are joinable and the rules terminate, so Newman’s lemma applies.")
          : _ ("All critical pairs are joinable, so Newman’s lemma applies, assuming termination."));
  return TRUE;
}

static int
compare_rules (gconstpointer a, gconstpointer b, gpointer pairs)
{
  const LianaPeak *first = ((GPtrArray *) pairs)->pdata[*(const guint *) a];
  const LianaPeak *second = ((GPtrArray *) pairs)->pdata[*(const guint *) b];
  const guint side = liana_peak_first_move (first, 0)->rule == liana_peak_first_move (second, 0)->rule;
  return (int) liana_peak_first_move (first, side)->rule - (int) liana_peak_first_move (second, side)->rule;
}

void
liana_jungle_study_list (const LianaJungleStudy *study, LianaReport *report, gboolean as_table,
                         const LianaBudget *budget)
{
  LianaEvidence *heading = liana_add_pairs_heading (report, study->pairs->len, !study->cut);
  if (liana_jungle_study_all_reach (study, LIANA_JUNGLE_JOINABLE))
    heading->role = LIANA_ROLE_SOLVED;
  g_autoptr (GArray) listed = g_array_new (FALSE, FALSE, sizeof (guint));
  for (guint i = 0; i < MIN (study->pairs->len, LIANA_MAX_LISTED_PEAKS); i++)
    g_array_append_val (listed, i);
  g_array_sort_with_data (listed, compare_rules, study->pairs);
  LianaBudget listing = liana_budget_for_reporting (budget);
  for (guint i = 0; i < listed->len && liana_budget_poll (&listing); i++)
    {
      const guint index = g_array_index (listed, guint, i);
      const LianaPeak *pair = g_ptr_array_index (study->pairs, index);
      LianaEvidence *point = liana_show_jungle_pair (heading->children, study->question, study->system, pair,
                                                     *outcome_at (study, index));
      if (as_table)
        liana_tabulate_pair (point, study->system, pair);
    }
  if (heading->children->len < study->pairs->len)
    heading->text = g_strdup_printf (_ ("Only %d are listed."), (int) heading->children->len);
}
