#include "analysis/graphs/confluence.h"

#include "analysis/assumption.h"
#include "analysis/reporting.h"

#include <glib/gi18n.h>

#define MAX_CASES 50000
#define JOIN_STATES 512
#define QUICK_JOIN_STATES 8 /* once the answer is known to be NO */
#define START_STATES 2000
#define MAX_SHOWN_OF_TWO_RULES 24
#define MAX_SHOWN 1000 /* past this, two rules get one pair, which keeps their cell of the table right */
/* Of the time that is left. */
#define LISTING_SHARE (1.0 / 3)
#define JOINING_SHARE (2.0 / 3)

static void
case_clear (gpointer data)
{
  LianaPeakCase *peak_case = data;
  liana_peak_free (peak_case->peak);
  g_clear_pointer (&peak_case->obstacle, liana_peak_free);
}

void
liana_peak_case_record (LianaPeakCase *peak_case, const LianaPeak *peak, LianaJoinability joinability)
{
  peak_case->joinability = joinability;
  peak_case->longest = MAX (peak_case->longest, MAX (peak->sides[0]->len, peak->sides[1]->len) - 1);
}

static const LianaPeak *
decisive_peak (const LianaPeakCase *peak_case)
{
  return peak_case->obstacle ? peak_case->obstacle : peak_case->peak;
}

static guint
count_open_cases (const LianaPeakStudy *study, guint first, guint end)
{
  guint count = 0;
  for (guint i = first; i < end; i++)
    count += liana_study_case (study, i)->joinability != LIANA_PEAK_JOINED;
  return count;
}

/* The search */

static void
find_cases (LianaPeakStudy *study, const LianaBudget *budget)
{
  const LianaGraphConfluence *method = study->method;
  const guint n_rules = study->system->n_written_rules;
  LianaBudget slice = liana_budget_share (budget, LISTING_SHARE);
  g_autoptr (GPtrArray) peaks = g_ptr_array_new ();
  gboolean complete = TRUE;
  for (guint first = 0; first < n_rules; first++)
    for (guint second = first; second < n_rules && complete; second++)
      complete = method->find_pairs (study->system, first, second, MAX_CASES, peaks, &slice);
  study->n_pairs = peaks->len;
  if (complete && method->find_further)
    complete = method->find_further (study->system, MAX_CASES, peaks, &slice);
  if (!complete)
    study->cut = slice.stop ? slice.stop : LIANA_STOP_SIZE;

  for (guint i = 0; i < peaks->len; i++)
    g_array_append_vals (study->cases,
                         &(LianaPeakCase){ g_ptr_array_index (peaks, i), NULL, LIANA_PEAK_UNDECIDED }, 1);
}

/* Returns a fork on the top of a case that does not join, or NULL. */
static LianaPeak *
join_cases (const LianaPeakStudy *study, const LianaBudget *budget)
{
  LianaBudget slice = liana_budget_share (budget, JOINING_SHARE);
  LianaPeak *fork = NULL;
  for (guint i = 0; i < study->cases->len && liana_budget_poll (&slice); i++)
    {
      LianaPeakCase *peak_case = liana_study_case (study, i);
      study->method->join (study, peak_case, fork ? QUICK_JOIN_STATES : JOIN_STATES, &slice);
      if (!fork && peak_case->joinability != LIANA_PEAK_JOINED && liana_budget_poll (&slice))
        fork = liana_find_fork (study->system, decisive_peak (peak_case)->top, 2 * JOIN_STATES + 1,
                                study->method->check_fork, &slice);
    }
  return fork;
}

/* Joined peaks may give local confluence only, which can show on the starts or around the peaks. */
static LianaPeak *
look_for_fork (const LianaPeakStudy *study, LianaBudget *budget)
{
  LianaSystem *system = study->system;
  LianaPeak *fork = NULL;
  for (guint i = 0; !fork && i < system->starts->len && liana_budget_poll (budget); i++)
    fork = liana_find_fork (system, g_ptr_array_index (system->starts, i), START_STATES,
                            study->method->check_fork, budget);
  return fork ? fork : study->method->find_fork (study, budget);
}

static gboolean
all_join_in_one_step (const LianaPeakStudy *study)
{
  for (guint i = 0; i < study->cases->len; i++)
    if (liana_study_case (study, i)->longest > 1)
      return FALSE;
  return TRUE;
}

static void
conclude_from_cases (const LianaPeakStudy *study, const LianaQuestion *question, gboolean assumed,
                     LianaReport *report, const LianaBudget *budget)
{
  const LianaGraphConfluence *method = study->method;
  g_autofree char *doubt = method->find_doubt (study, count_open_cases (study, 0, study->cases->len));
  if (study->cut)
    liana_conclude_unlisted (report, study->cut);
  else if (doubt)
    liana_report_conclude (report, LIANA_VERDICT_MAYBE, "%s", doubt);
  else if (all_join_in_one_step (study))
    liana_report_conclude (report, LIANA_VERDICT_YES, "%s",
                           _ (study->n_pairs == 0 ? method->without_pairs : method->in_one_step));
  else
    liana_apply_newman (method->termination, question, study->system, assumed, report, budget);
}

/* The list of cases */

typedef struct
{
  const LianaPeakStudy *study;
  const LianaQuestion *question;
  LianaBudget budget;
} Lister;

static void
show_case (const Lister *lister, guint index, GPtrArray *list)
{
  const LianaPeakStudy *study = lister->study;
  const LianaPeakCase *peak_case = liana_study_case (study, index);
  const LianaPeak *peak = decisive_peak (peak_case);
  const LianaRole role = peak_case->joinability == LIANA_PEAK_JOINED  ? LIANA_ROLE_SOLVED
                         : peak_case->joinability == LIANA_PEAK_APART ? LIANA_ROLE_FAULT
                                                                      : LIANA_ROLE_PLAIN;
  g_autofree char *verdict = peak_case->joinability == LIANA_PEAK_UNDECIDED
                                 ? g_strdup (_ ("No join was found."))
                                 : study->method->describe_case (peak_case);
  LianaEvidence *point = liana_add_pair_point (list, role, study->system, peak, verdict);
  liana_show_peak (point, lister->question, study->system, study->method->termination->looks, peak,
                   peak_case->joinability);
  if (index < study->n_pairs)
    liana_tabulate_pair (point, study->system, peak);
}

/* The worst come first. */
static void
show_cases_of_two_rules (Lister *lister, guint first, guint end, GPtrArray *list)
{
  const guint limit = list->len + (list->len < MAX_SHOWN ? MAX_SHOWN_OF_TWO_RULES : 1);
  for (guint kind = LIANA_PEAK_APART + 1; kind-- > 0;)
    for (guint index = first; index < end && list->len < limit; index++)
      if (liana_study_case (lister->study, index)->joinability == kind && liana_budget_poll (&lister->budget))
        show_case (lister, index, list);
}

static gboolean
have_same_rules (const LianaPeakStudy *study, guint first, guint second)
{
  const LianaPeak *a = liana_study_case (study, first)->peak, *b = liana_study_case (study, second)->peak;
  return liana_peak_first_move (a, 0)->rule == liana_peak_first_move (b, 0)->rule
         && liana_peak_first_move (a, 1)->rule == liana_peak_first_move (b, 1)->rule;
}

/* Lists the cases first … end - 1 under the heading. */
static void
show_cases (Lister *lister, guint first, guint end, LianaEvidence *heading)
{
  if (!lister->study->cut && count_open_cases (lister->study, first, end) == 0)
    heading->role = LIANA_ROLE_SOLVED;
  for (guint group = first, next = first + 1; group < end; next++)
    if (next == end || !have_same_rules (lister->study, group, next))
      {
        show_cases_of_two_rules (lister, group, next, heading->children);
        group = next;
      }
  if (heading->children->len < end - first)
    {
      g_free (heading->text);
      heading->text =
          g_strdup_printf (_ ("Listed here: %u, the unjoined ones first."), heading->children->len);
    }
}

static void
show_study (const LianaPeakStudy *study, const LianaQuestion *question, LianaReport *report,
            const LianaBudget *budget)
{
  Lister lister = { study, question, liana_budget_for_reporting (budget) };
  show_cases (&lister, 0, study->n_pairs, liana_add_pairs_heading (report, study->n_pairs, !study->cut));
  if (study->cases->len == study->n_pairs)
    return;
  LianaEvidence *heading =
      liana_evidence_add (report->evidence, LIANA_ROLE_PLAIN, "%s", _ (study->method->further_title));
  heading->text = g_strdup (_ (study->method->further_text));
  show_cases (&lister, study->n_pairs, study->cases->len, heading);
}

gboolean
liana_run_graph_confluence (const LianaGraphConfluence *method, const LianaQuestion *question,
                            LianaReport *report, LianaBudget *budget, GError **error)
{
  liana_count_pairs (report, 0, FALSE);
  g_autoptr (LianaSystem) system =
      liana_system_new (question->calculus, question->document, question->settings, budget, error);
  gboolean assumed = FALSE;
  if (!system || !liana_read_assumption (question, &assumed, error))
    return FALSE;
  g_autofree gpointer facts = method->study_rules ? method->study_rules (system) : NULL;
  g_autoptr (GArray) cases = g_array_new (FALSE, FALSE, sizeof (LianaPeakCase));
  g_array_set_clear_func (cases, case_clear);
  LianaPeakStudy study = { method, system, facts, cases };

  find_cases (&study, budget);
  g_autoptr (LianaPeak) fork = join_cases (&study, budget);
  if (!fork)
    conclude_from_cases (&study, question, assumed, report, budget);
  if (!fork && report->verdict == LIANA_VERDICT_MAYBE)
    fork = look_for_fork (&study, budget);
  if (fork)
    liana_show_peak (liana_refute_by_fork (report, system, fork), question, system,
                     method->termination->looks, fork, LIANA_PEAK_APART);
  show_study (&study, question, report, budget);
  return TRUE;
}
