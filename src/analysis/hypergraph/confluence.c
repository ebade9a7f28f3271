/* Confluence of hypergraph rules by critical pairs. Joinable pairs are not enough, because context
 * can tell apart the nodes that an isomorphism exchanges. Strongly joinable pairs give local
 * confluence, and then Newman's lemma applies. */
#include "analysis/assumption.h"
#include "analysis/hypergraph/joins.h"
#include "analysis/hypergraph/overlaps.h"
#include "analysis/hypergraph/termination.h"
#include "calculi/hypergraph/draw.h"

#include <glib/gi18n.h>

#define MAX_PAIRS 50000
#define MAX_SHOWN_OF_TWO_RULES 24
#define MAX_SHOWN 1000 /* past this, two rules get one pair, which keeps their cell of the table right */
#define JOIN_STATES 512
#define QUICK_JOIN_STATES 8 /* once the answer is known to be NO */
#define START_STATES 2000

typedef struct
{
  const LianaQuestion *question;
  LianaSystem *system;
  GPtrArray *pairs;                   /* LianaPeak, grouped by their rules */
  LianaHyperJoinability *joinability; /* by pair */
  gboolean all_pairs;                 /* no limit cut the list short */
  LianaPeak *fork;                    /* refutes confluence; or NULL */
} Study;

static void
study_clear (Study *study)
{
  g_clear_pointer (&study->fork, liana_peak_free);
  g_clear_pointer (&study->pairs, g_ptr_array_unref);
  g_clear_pointer (&study->system, liana_system_unref);
  g_free (study->joinability);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Study, study_clear)

static LianaPeak *
pair_at (const Study *study, guint index)
{
  return g_ptr_array_index (study->pairs, index);
}

static guint
rule_of (const Study *study, guint index, guint side)
{
  return liana_peak_first_move (pair_at (study, index), side)->rule;
}

static void
find_pairs (Study *study, const LianaBudget *budget)
{
  LianaBudget slice = liana_budget_share (budget, 1.0 / 3);
  const guint n_rules = study->system->n_written_rules;
  study->pairs = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_peak_free);
  study->all_pairs = TRUE;
  for (guint first = 0; first < n_rules; first++)
    for (guint second = first; second < n_rules && study->all_pairs; second++)
      study->all_pairs = liana_hyper_find_overlaps (
          study->system, first, second, LIANA_HYPER_CRITICAL_OVERLAPS, MAX_PAIRS, study->pairs, &slice);
}

static LianaPeak *
fork_from_starts (const Study *study, LianaBudget *budget)
{
  LianaPeak *fork = NULL;
  for (guint i = 0; !fork && i < study->system->starts->len && liana_budget_poll (budget); i++)
    fork = liana_hyper_find_fork (study->system, g_ptr_array_index (study->system->starts, i), START_STATES,
                                  budget);
  return fork;
}

static void
join_pairs (Study *study, const LianaBudget *budget)
{
  LianaBudget slice = liana_budget_share (budget, 2.0 / 3);
  study->joinability = g_new (LianaHyperJoinability, study->pairs->len + 1);
  for (guint i = 0; i < study->pairs->len; i++)
    {
      study->joinability[i] = liana_hyper_join (study->system, pair_at (study, i),
                                                study->fork ? QUICK_JOIN_STATES : JOIN_STATES, &slice);
      if (!study->fork && study->joinability[i] != LIANA_HYPER_STRONGLY_JOINABLE
          && liana_budget_poll (&slice))
        study->fork =
            liana_hyper_find_fork (study->system, pair_at (study, i)->top, 2 * JOIN_STATES + 1, &slice);
    }
}

/* Pairs that join, but not strongly, are the ones that context can break. */
static LianaPeak *
fork_in_context (const Study *study, LianaBudget *budget)
{
  LianaPeak *fork = NULL;
  for (guint i = 0; !fork && i < study->pairs->len && liana_budget_poll (budget); i++)
    if (study->joinability[i] == LIANA_HYPER_ONLY_JOINABLE)
      fork = liana_hyper_find_fork_around (study->system, pair_at (study, i), budget);
  return fork;
}

static guint
count_open_pairs (const Study *study)
{
  guint count = 0;
  for (guint i = 0; i < study->pairs->len; i++)
    count += study->joinability[i] != LIANA_HYPER_STRONGLY_JOINABLE;
  return count;
}

static guint
longer_side (const LianaPeak *pair)
{
  return MAX (pair->sides[0]->len, pair->sides[1]->len);
}

static gboolean
all_join_in_one_step (const Study *study)
{
  for (guint i = 0; i < study->pairs->len; i++)
    if (longer_side (pair_at (study, i)) > 2)
      return FALSE;
  return TRUE;
}

/* Evidence */

static void
mark_overlap (LianaMarks *marks, LianaSystem *system, const LianaState *state, const LianaMove *first,
              const LianaMove *second)
{
  liana_hyper_mark_overlap (marks, system, liana_hyper_graph_of (state), first, second);
}

static void
show_pair (const Study *study, guint index, GPtrArray *list)
{
  static const struct
  {
    LianaRole role;
    const char *relation;
    const char *verdict;
  } looks[] = {
    [LIANA_HYPER_STRONGLY_JOINABLE] = { LIANA_ROLE_SOLVED, NULL, N_ ("The pair is strongly joinable.") },
    [LIANA_HYPER_UNDECIDED] = { LIANA_ROLE_PLAIN, "?", N_ ("No join was found.") },
    [LIANA_HYPER_ONLY_JOINABLE] = { LIANA_ROLE_PLAIN, "(≅)",
                                    N_ ("The sides become isomorphic, but no isomorphism was found that "
                                        "agrees on the nodes that survive both steps.") },
    [LIANA_HYPER_NOT_JOINABLE] = { LIANA_ROLE_FAULT, "≇", N_ ("The sides have no common reduct.") },
  };
  const LianaHyperJoinability found = study->joinability[index];
  const LianaPeak *pair = pair_at (study, index);
  const gboolean at_once = found == LIANA_HYPER_STRONGLY_JOINABLE && longer_side (pair) == 1;
  LianaEvidence *point =
      liana_add_pair_point (list, looks[found].role, study->system, pair, _ (looks[found].verdict));
  liana_show_peak (point, study->question, study->system, pair, mark_overlap,
                   at_once ? "≅" : looks[found].relation);
}

/* The pairs first … end - 1 are those of two rules. The worst are shown first. Returns how many were. */
static guint
show_pairs_of_two_rules (const Study *study, guint first, guint end, GPtrArray *list)
{
  const guint limit = list->len < MAX_SHOWN ? MAX_SHOWN_OF_TWO_RULES : 1;
  guint n_shown = 0;
  for (guint kind = LIANA_HYPER_NOT_JOINABLE + 1; kind-- > 0;)
    for (guint index = first; index < end && n_shown < limit; index++)
      if (study->joinability[index] == kind)
        {
          show_pair (study, index, list);
          n_shown++;
        }
  return n_shown;
}

static void
show_pairs (const Study *study, LianaReport *report)
{
  const guint n_pairs = study->pairs->len;
  if (n_pairs == 0)
    return;
  LianaEvidence *heading = liana_evidence_add (
      report->evidence,
      count_open_pairs (study) == 0 && study->all_pairs ? LIANA_ROLE_SOLVED : LIANA_ROLE_PLAIN,
      ngettext ("%u critical pair", "%u critical pairs", n_pairs), n_pairs);
  guint n_shown = 0;
  for (guint first = 0, end = 1; first < n_pairs; end++)
    if (end == n_pairs || rule_of (study, end, 0) != rule_of (study, first, 0)
        || rule_of (study, end, 1) != rule_of (study, first, 1))
      {
        n_shown += show_pairs_of_two_rules (study, first, end, heading->children);
        first = end;
      }
  if (n_shown < n_pairs)
    heading->text = g_strdup_printf (_ ("Listed here: %u, the unjoined ones first."), n_shown);
}

/* Verdicts */

static void
conclude_from_pairs (const Study *study, gboolean assumed, LianaReport *report, const LianaBudget *budget)
{
  const guint n_open = count_open_pairs (study);
  if (!study->all_pairs)
    liana_report_conclude (report, LIANA_VERDICT_MAYBE, _ ("There are too many overlaps to list them all."));
  else if (n_open > 0)
    liana_report_conclude (
        report, LIANA_VERDICT_MAYBE,
        ngettext ("%u critical pair was not joined strongly, and no counterexample was found.",
                  "%u critical pairs were not joined strongly, and no counterexample was found.", n_open),
        n_open);
  else if (study->pairs->len == 0)
    liana_report_conclude (report, LIANA_VERDICT_YES,
                           _ ("There are no critical pairs, so any two steps commute."));
  else if (all_join_in_one_step (study))
    liana_report_conclude (
        report, LIANA_VERDICT_YES,
        _ ("All critical pairs join strongly within one step on each side, so termination is not needed."));
  else
    liana_apply_newman (&liana_hyper_termination, study->question, study->system, assumed, report, budget);
}

/* The rules may be locally confluent only, which shows on the graphs of the pairs. */
static void
look_for_fork (Study *study, LianaBudget *budget)
{
  study->fork = fork_from_starts (study, budget);
  if (!study->fork)
    study->fork = fork_in_context (study, budget);
  for (guint i = 0; !study->fork && i < study->pairs->len && liana_budget_poll (budget); i++)
    if (study->joinability[i] == LIANA_HYPER_STRONGLY_JOINABLE)
      study->fork = liana_hyper_find_fork (study->system, pair_at (study, i)->top, JOIN_STATES, budget);
}

static gboolean
run (const LianaQuestion *question, LianaReport *report, LianaBudget *budget, GError **error)
{
  g_auto (Study) study = { question, liana_system_new (question->calculus, question->document,
                                                       question->settings, budget, error) };
  gboolean assumed = FALSE;
  if (!study.system || !liana_read_assumption (question, &assumed, error))
    return FALSE;

  find_pairs (&study, budget);
  join_pairs (&study, budget);
  if (!study.fork)
    conclude_from_pairs (&study, assumed, report, budget);
  if (!study.fork && report->verdict == LIANA_VERDICT_MAYBE)
    look_for_fork (&study, budget);
  if (study.fork)
    liana_show_peak (liana_refute_by_fork (report, study.system, study.fork), question, study.system,
                     study.fork, mark_overlap, "≇");
  if (budget->stop != LIANA_STOP_CANCELLED)
    show_pairs (&study, report);
  json_object_set_int_member (report->extra, "critical_pairs", study.pairs->len);
  json_object_set_boolean_member (report->extra, "all_critical_pairs", study.all_pairs);
  return TRUE;
}

static const LianaOption options[] = { LIANA_ASSUME_TERMINATION_OPTION, { 0 } };

const LianaAnalysis liana_analysis_hypergraph_confluence = {
  .id = "confluence",
  .label = N_ ("Confluence"),
  .help = N_ ("Decide whether any two derivations can be joined"),
  .calculi = (const char *const[]){ "hypergraph", NULL },
  .options = options,
  .run = run,
};
