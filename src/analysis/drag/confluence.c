/* Confluence of drag rules (Jouannaud and Orejas, Theorems 3 and 4), with the further cases that
 * ill-behaved switchboards and garbage collection call for: see instances.h.
 *
 * If no match can be collected in part, garbage can be ignored until the end, and a join of the
 * overlap carries over to every context that does not spoil a collapsing step. If no rule makes
 * garbage, a context stays as it is, and acts on the overlap only through the roots that it uses and
 * the sprouts that it wires back. Where neither holds, even disjoint steps may fail to commute. */

#include "analysis/assumption.h"
#include "analysis/drag/evidence.h"
#include "analysis/drag/joins.h"
#include "analysis/drag/termination.h"

#include <glib/gi18n.h>

#define MAX_PAIRS 50000
#define MAX_SHOWN_CASES 200
#define JOIN_STATES 512
#define QUICK_JOIN_STATES 8 /* once the answer is known to be NO */
#define START_STATES 2000
#define NO_RULE G_MAXUINT

typedef struct
{
  const LianaQuestion *question;
  LianaSystem *system;
  guint garbage_rule, divisible_rule; /* the first of each kind, or NO_RULE */
  GArray *cases; /* LianaDragCase: the critical pairs, then two collapsing rules side by side */
  guint n_pairs;
  gboolean all_cases; /* no limit cut the list short */
  LianaPeak *fork;    /* refutes confluence; or NULL */
} Study;

static void
study_clear (Study *study)
{
  g_clear_pointer (&study->fork, liana_peak_free);
  g_clear_pointer (&study->cases, g_array_unref);
  g_clear_pointer (&study->system, liana_system_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Study, study_clear)

static LianaDragCase *
case_at (const Study *study, guint index)
{
  return &g_array_index (study->cases, LianaDragCase, index);
}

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

static void
find_cases (Study *study, const LianaBudget *budget)
{
  LianaSystem *system = study->system;
  LianaBudget slice = liana_budget_slice (budget, liana_budget_seconds_left (budget) / 3);
  g_autoptr (GPtrArray) peaks = g_ptr_array_new ();
  study->all_cases = TRUE;
  for (guint first = 0; first < system->n_written_rules; first++)
    for (guint second = first; second < system->n_written_rules && study->all_cases; second++)
      study->all_cases = liana_drag_find_pairs (system, first, second, MAX_PAIRS, peaks, &slice);
  study->n_pairs = peaks->len;

  /* Lemma 16 fails where each of two collapsing steps makes the other's switchboard ill-behaved. */
  for (guint first = 0; (first = first_rule_that (system, is_collapsing, first)) != NO_RULE; first++)
    for (guint second = first;
         study->all_cases && (second = first_rule_that (system, is_collapsing, second)) != NO_RULE; second++)
      {
        g_ptr_array_add (peaks, liana_drag_disjoint_peak (system, first, second));
        study->all_cases = peaks->len < MAX_PAIRS && liana_budget_poll (&slice);
      }

  study->cases = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (LianaDragCase)), peaks->len);
  g_array_set_clear_func (study->cases, (GDestroyNotify) liana_drag_case_clear);
  for (guint i = 0; i < peaks->len; i++)
    case_at (study, i)->peak = g_ptr_array_index (peaks, i);
}

/* The peak that decides the case. */
static const LianaPeak *
decisive_peak (const LianaDragCase *peak_case)
{
  return peak_case->obstacle ? peak_case->obstacle : peak_case->peak;
}

static void
join_cases (Study *study, const LianaBudget *budget)
{
  LianaBudget slice = liana_budget_slice (budget, liana_budget_seconds_left (budget) * 2 / 3);
  for (guint i = 0; i < study->cases->len; i++)
    {
      LianaDragCase *peak_case = case_at (study, i);
      const LianaDragJoiner joiner = { study->system, study->divisible_rule != NO_RULE,
                                       study->fork ? QUICK_JOIN_STATES : JOIN_STATES, &slice };
      liana_drag_join (&joiner, peak_case);
      if (!study->fork && peak_case->joinability != LIANA_DRAG_JOINABLE && liana_budget_poll (&slice))
        study->fork =
            liana_drag_find_fork (study->system, decisive_peak (peak_case)->top, 2 * JOIN_STATES + 1, &slice);
    }
}

static guint
count_open_cases (const Study *study, guint first, guint end)
{
  guint count = 0;
  for (guint i = first; i < end; i++)
    count += case_at (study, i)->joinability != LIANA_DRAG_JOINABLE;
  return count;
}

static gboolean
all_join_in_one_step (const Study *study)
{
  for (guint i = 0; i < study->cases->len; i++)
    if (case_at (study, i)->longest > 1)
      return FALSE;
  return TRUE;
}

static void
conclude_from_cases (const Study *study, gboolean assumed, LianaReport *report, const LianaBudget *budget)
{
  const guint n_open = count_open_cases (study, 0, study->cases->len);
  if (!study->all_cases)
    liana_report_conclude (report, LIANA_VERDICT_MAYBE, _ ("There are too many overlaps to list them all."));
  else if (n_open > 0)
    liana_report_conclude (
        report, LIANA_VERDICT_MAYBE,
        ngettext ("%u peak was not joined in every context, and no counterexample was found.",
                  "%u peaks were not joined in every context, and no counterexample was found.", n_open),
        n_open);
  else if (study->garbage_rule != NO_RULE && study->divisible_rule != NO_RULE)
    liana_report_conclude (
        report, LIANA_VERDICT_MAYBE,
        _ ("Theorem 3 does not apply: “%s” makes garbage, which can take away a part of a match of “%s”."),
        liana_system_rule_name (study->system, study->garbage_rule),
        liana_system_rule_name (study->system, study->divisible_rule));
  else if (!all_join_in_one_step (study))
    liana_apply_newman (&liana_drag_termination, study->question, study->system, assumed, report, budget);
  else if (study->n_pairs == 0)
    liana_report_conclude (report, LIANA_VERDICT_YES,
                           _ ("The rules are orthogonal, and any two steps commute (Theorem 4)."));
  else
    liana_report_conclude (
        report, LIANA_VERDICT_YES,
        _ ("All critical pairs join within one step on each side, so termination is not needed."));
}

/* Puts a divisible left side below a variable that a rule lets go of. */
static LianaPeak *
fork_by_garbage (LianaSystem *system, LianaBudget *budget)
{
  LianaPeak *fork = NULL;
  for (guint first = 0;
       !fork && (first = first_rule_that (system, liana_drag_rule_makes_garbage, first)) != NO_RULE; first++)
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

/* The rules may be locally confluent only, which can show on the overlaps or on the starts. */
static LianaPeak *
look_for_fork (const Study *study, LianaBudget *budget)
{
  LianaSystem *system = study->system;
  LianaPeak *fork = fork_by_garbage (system, budget);
  for (guint i = 0; !fork && i < system->document->starts->len && liana_budget_poll (budget); i++)
    fork = liana_drag_find_fork (system, g_ptr_array_index (system->starts, i), START_STATES, budget);
  for (guint i = 0; !fork && i < study->n_pairs && liana_budget_poll (budget); i++)
    fork = liana_drag_find_fork_among_instances (system, case_at (study, i)->peak, budget);
  return fork;
}

static char *
case_verdict (const LianaDragCase *peak_case)
{
  switch (peak_case->joinability)
    {
    case LIANA_DRAG_JOINABLE:
      if (peak_case->n_instances == 0)
        return g_strdup (_ ("The pair is joinable."));
      return g_strdup_printf (
          ngettext ("The pair is joinable, and so is %u instance in which the context could interfere.",
                    "The pair is joinable, and so are %u instances in which the context could interfere.",
                    peak_case->n_instances),
          peak_case->n_instances);
    case LIANA_DRAG_TOO_MANY_INSTANCES:
      return g_strdup (_ ("The pair is joinable, but it has too many instances to try."));
    case LIANA_DRAG_UNDECIDED:
      return g_strdup (_ ("No join was found."));
    default:
      return g_strdup (
          peak_case->obstacle
              ? _ ("The most general case is joinable, but in this instance the sides have no common reduct.")
              : _ ("The sides have no common reduct."));
    }
}

static void
show_case (const Study *study, const LianaDragCase *peak_case, gboolean in_table, GPtrArray *list)
{
  static const struct
  {
    LianaRole role;
    const char *relation;
  } looks[] = {
    [LIANA_DRAG_JOINABLE] = { LIANA_ROLE_SOLVED, NULL },
    [LIANA_DRAG_TOO_MANY_INSTANCES] = { LIANA_ROLE_PLAIN, NULL },
    [LIANA_DRAG_UNDECIDED] = { LIANA_ROLE_PLAIN, "?" },
    [LIANA_DRAG_NOT_JOINABLE] = { LIANA_ROLE_FAULT, "≠" },
  };
  const LianaPeak *peak = decisive_peak (peak_case);
  g_autofree char *verdict = case_verdict (peak_case);
  LianaEvidence *point =
      liana_add_pair_point (list, looks[peak_case->joinability].role, study->system, peak, verdict);
  liana_drag_show_peak (point, study->question, study->system, peak, looks[peak_case->joinability].relation);
  if (!in_table)
    {
      g_clear_pointer (&point->row, g_free);
      g_clear_pointer (&point->column, g_free);
    }
}

/* Lists the cases first … end - 1 under the heading, the worst first. */
static void
show_cases (const Study *study, guint first, guint end, LianaEvidence *heading)
{
  heading->role =
      count_open_cases (study, first, end) == 0 && study->all_cases ? LIANA_ROLE_SOLVED : LIANA_ROLE_PLAIN;
  for (guint kind = LIANA_DRAG_NOT_JOINABLE + 1; kind-- > 0;)
    for (guint i = first; i < end && heading->children->len < MAX_SHOWN_CASES; i++)
      if (case_at (study, i)->joinability == kind)
        show_case (study, case_at (study, i), i < study->n_pairs, heading->children);
  if (heading->children->len < end - first)
    {
      g_free (heading->text);
      heading->text =
          g_strdup_printf (_ ("Listed here: %u, the unjoined ones first."), heading->children->len);
    }
}

static void
show_study (const Study *study, LianaReport *report)
{
  const guint n_pairs = study->n_pairs;
  if (study->fork)
    liana_drag_show_peak (liana_refute_by_fork (report, study->system, study->fork), study->question,
                          study->system, study->fork, "≠");
  show_cases (study, 0, n_pairs,
              liana_evidence_add (report->evidence, LIANA_ROLE_PLAIN,
                                  ngettext ("%u critical pair", "%u critical pairs", n_pairs), n_pairs));
  if (study->cases->len > n_pairs)
    {
      LianaEvidence *heading =
          liana_evidence_add (report->evidence, LIANA_ROLE_PLAIN, _ ("Collapsing rules that do not overlap"));
      heading->text =
          g_strdup (_ ("On a cycle, one such step can make the switchboard of the other ill-behaved."));
      show_cases (study, n_pairs, study->cases->len, heading);
    }
  json_object_set_int_member (report->extra, "critical_pairs", n_pairs);
  json_object_set_boolean_member (report->extra, "all_critical_pairs", study->all_cases);
}

static gboolean
run (const LianaQuestion *question, LianaReport *report, LianaBudget *budget, GError **error)
{
  g_auto (Study) study = { question, liana_system_new (question->calculus, question->document,
                                                       question->settings, budget, error) };
  gboolean assumed = FALSE;
  if (!study.system || !liana_read_assumption (question, &assumed, error))
    return FALSE;

  study.garbage_rule = first_rule_that (study.system, liana_drag_rule_makes_garbage, 0);
  study.divisible_rule = first_rule_that (study.system, liana_drag_rule_is_divisible, 0);
  find_cases (&study, budget);
  join_cases (&study, budget);
  if (!study.fork)
    conclude_from_cases (&study, assumed, report, budget);
  if (!study.fork && report->verdict == LIANA_VERDICT_MAYBE)
    study.fork = look_for_fork (&study, budget);
  show_study (&study, report);
  return TRUE;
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
