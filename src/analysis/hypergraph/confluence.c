/* Confluence of hypergraph rules by critical pairs. Joinable pairs are not enough, because context
 * can tell apart the nodes that an isomorphism exchanges. Strongly joinable pairs give local
 * confluence, and then Newman's lemma applies. */
#include "analysis/graphs/confluence.h"
#include "analysis/assumption.h"
#include "analysis/hypergraph/checker.h"
#include "analysis/hypergraph/joins.h"
#include "analysis/hypergraph/overlaps.h"
#include "analysis/hypergraph/termination.h"

#include <glib/gi18n.h>

#define TOP_STATES 512

static gboolean
find_pairs (LianaSystem *system, guint first, guint second, guint limit, GPtrArray *peaks,
            LianaBudget *budget)
{
  return liana_hyper_find_overlaps (system, first, second, LIANA_HYPER_CRITICAL_OVERLAPS, limit, peaks,
                                    budget);
}

static void
join (const LianaPeakStudy *study, LianaPeakCase *pair, guint max_states, LianaBudget *budget)
{
  liana_peak_case_record (pair, pair->peak, liana_hyper_join (study->system, pair->peak, max_states, budget));
}

/* Context can break the pairs that join, but not strongly. The tops of the others can still fork later. */
static LianaPeak *
find_fork (const LianaPeakStudy *study, LianaBudget *budget)
{
  LianaPeak *fork = NULL;
  for (guint i = 0; !fork && i < study->n_pairs && liana_budget_poll (budget); i++)
    if (liana_study_case (study, i)->joinability == LIANA_PEAK_JOINED_ALONE)
      fork = liana_hyper_find_fork_around (study->system, liana_study_case (study, i)->peak, budget);
  for (guint i = 0; !fork && i < study->n_pairs && liana_budget_poll (budget); i++)
    if (liana_study_case (study, i)->joinability == LIANA_PEAK_JOINED)
      fork = liana_find_fork (study->system, liana_study_case (study, i)->peak->top, TOP_STATES,
                              liana_hyper_check_fork, budget);
  return fork;
}

static char *
find_doubt (const LianaPeakStudy *study, guint n_open)
{
  if (n_open == 0)
    return NULL;
  return g_strdup_printf (
      ngettext ("%u critical pair was not joined strongly, and no counterexample was found.",
                "%u critical pairs were not joined strongly, and no counterexample was found.", n_open),
      n_open);
}

static char *
describe_case (const LianaPeakCase *pair)
{
  if (pair->joinability == LIANA_PEAK_JOINED_ALONE)
    return g_strdup (_ ("The sides become isomorphic, but no isomorphism was found that "
                        "agrees on the nodes that survive both steps."));
  return g_strdup (pair->joinability == LIANA_PEAK_JOINED ? _ ("The pair is strongly joinable.")
                                                          : _ ("The sides have no common reduct."));
}

static const LianaGraphConfluence method = {
  .termination = &liana_hyper_termination,
  .find_pairs = find_pairs,
  .join = join,
  .check_fork = liana_hyper_check_fork,
  .find_fork = find_fork,
  .find_doubt = find_doubt,
  .describe_case = describe_case,
  .without_pairs = N_ ("There are no critical pairs, so any two steps commute."),
  .in_one_step =
      N_ ("All critical pairs join strongly within one step on each side, so termination is not needed."),
};

static gboolean
run (const LianaQuestion *question, LianaReport *report, LianaBudget *budget, GError **error)
{
  return liana_run_graph_confluence (&method, question, report, budget, error);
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
