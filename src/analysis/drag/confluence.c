/* Confluence of drag rules (Jouannaud and Orejas, Theorems 3 and 4), with the further cases that
 * ill-behaved switchboards and garbage collection call for: see instances.h.
 *
 * If no match can be collected in part, garbage can be ignored until the end, and a join of the
 * overlap carries over to every context that does not spoil a collapsing step. If no rule makes
 * garbage, a context stays as it is, and acts on the overlap only through the roots that it uses and
 * the sprouts that it wires back. Where neither holds, even disjoint steps may fail to commute. */

#include "analysis/assumption.h"
#include "analysis/drag/checker.h"
#include "analysis/drag/joins.h"
#include "analysis/drag/termination.h"

#include <glib/gi18n.h>

#define NO_RULE G_MAXUINT

/* The first rule of each kind, or NO_RULE. */
typedef struct
{
  guint garbage_rule, divisible_rule;
} Facts;

static guint
first_rule_that (const LianaSystem *system, gboolean (*holds) (const LianaDragRule *rule), guint from)
{
  for (guint rule = from; rule < system->n_written_rules; rule++)
    if (holds (liana_drag_system_rule (system, rule)))
      return rule;
  return NO_RULE;
}

static gboolean
is_collapsing (const LianaDragRule *rule)
{
  return rule->collapsing;
}

static gpointer
study_rules (const LianaSystem *system)
{
  const Facts facts = { first_rule_that (system, liana_drag_rule_makes_garbage, 0),
                        first_rule_that (system, liana_drag_rule_is_divisible, 0) };
  return g_memdup2 (&facts, sizeof facts);
}

/* Lemma 16 fails where each of two collapsing steps makes the other's switchboard ill-behaved. */
static gboolean
find_collapsing_peaks (LianaSystem *system, guint limit, GPtrArray *peaks, LianaBudget *budget)
{
  for (guint first = 0; (first = first_rule_that (system, is_collapsing, first)) != NO_RULE; first++)
    for (guint second = first; (second = first_rule_that (system, is_collapsing, second)) != NO_RULE;
         second++)
      {
        if (peaks->len >= limit || !liana_budget_poll (budget))
          return FALSE;
        g_ptr_array_add (peaks, liana_drag_disjoint_peak (system, first, second));
      }
  return TRUE;
}

static void
join (const LianaPeakStudy *study, LianaPeakCase *peak_case, guint max_states, LianaBudget *budget)
{
  const Facts *facts = study->facts;
  liana_drag_join (&(LianaDragJoiner){ study->system, facts->divisible_rule != NO_RULE, max_states, budget },
                   peak_case);
}

/* Puts a divisible left side below a variable that a rule lets go of. */
static LianaPeak *
fork_by_garbage (LianaSystem *system, LianaBudget *budget)
{
  LianaPeak *fork = NULL;
  for (guint first = 0;
       !fork && liana_budget_poll (budget)
       && (first = first_rule_that (system, liana_drag_rule_makes_garbage, first)) != NO_RULE;
       first++)
    for (guint second = 0;
         !fork && liana_budget_poll (budget)
         && (second = first_rule_that (system, liana_drag_rule_is_divisible, second)) != NO_RULE;
         second++)
      {
        g_autoptr (LianaPeak) peak = liana_drag_disjoint_peak (system, first, second);
        fork = liana_drag_find_fork_among_instances (system, peak, budget);
      }
  return fork;
}

static LianaPeak *
find_fork (const LianaPeakStudy *study, LianaBudget *budget)
{
  const Facts *facts = study->facts;
  LianaPeak *fork = facts->divisible_rule != NO_RULE ? fork_by_garbage (study->system, budget) : NULL;
  for (guint i = 0; !fork && i < study->n_pairs && liana_budget_poll (budget); i++)
    fork = liana_drag_find_fork_among_instances (study->system, liana_study_case (study, i)->peak, budget);
  return fork;
}

static char *
find_doubt (const LianaPeakStudy *study, guint n_open)
{
  const Facts *facts = study->facts;
  if (n_open > 0)
    return g_strdup_printf (
        ngettext ("%u peak was not joined in every context, and no counterexample was found.",
                  "%u peaks were not joined in every context, and no counterexample was found.", n_open),
        n_open);
  if (facts->garbage_rule == NO_RULE || facts->divisible_rule == NO_RULE)
    return NULL;
  return g_strdup_printf (
      _ ("Theorem 3 does not apply: “%s” makes garbage, which can take away a part of a match of “%s”."),
      liana_system_rule_name (study->system, facts->garbage_rule),
      liana_system_rule_name (study->system, facts->divisible_rule));
}

static char *
describe_case (const LianaPeakCase *peak_case)
{
  switch (peak_case->joinability)
    {
    case LIANA_PEAK_JOINED:
      if (peak_case->n_instances == 0)
        return g_strdup (_ ("The pair is joinable."));
      return g_strdup_printf (
          ngettext ("The pair is joinable, and so is %u instance in which the context could interfere.",
                    "The pair is joinable, and so are %u instances in which the context could interfere.",
                    peak_case->n_instances),
          peak_case->n_instances);
    case LIANA_PEAK_JOINED_ALONE:
      return g_strdup (_ ("The pair is joinable, but it has too many instances to try."));
    default:
      return g_strdup (
          peak_case->obstacle
              ? _ ("The most general case is joinable, but in this instance the sides have no common reduct.")
              : _ ("The sides have no common reduct."));
    }
}

static const LianaGraphConfluence method = {
  .termination = &liana_drag_termination,
  .study_rules = study_rules,
  .find_pairs = liana_drag_find_pairs,
  .find_further = find_collapsing_peaks,
  .join = join,
  .check_fork = liana_drag_check_fork,
  .find_fork = find_fork,
  .find_doubt = find_doubt,
  .describe_case = describe_case,
  .without_pairs = N_ ("The rules are orthogonal, and any two steps commute (Theorem 4)."),
  .in_one_step = N_ ("All critical pairs join within one step on each side, so termination is not needed."),
  .further_title = N_ ("Collapsing rules that do not overlap"),
  .further_text = N_ ("On a cycle, one such step can make the switchboard of the other ill-behaved."),
};

static gboolean
run (const LianaQuestion *question, LianaReport *report, LianaBudget *budget, GError **error)
{
  return liana_run_graph_confluence (&method, question, report, budget, error);
}

static const LianaOption options[] = { LIANA_ASSUME_TERMINATION_OPTION, { 0 } };

const LianaAnalysis liana_analysis_drag_confluence = {
  .id = "confluence",
  .label = N_ ("Confluence"),
  .help = N_ ("Decide whether any two derivations can be joined"),
  .calculi = (const char *const[]){ "drag", NULL },
  .options = options,
  .run = run,
};
