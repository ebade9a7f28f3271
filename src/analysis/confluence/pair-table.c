#include "analysis/confluence/pair-table.h"

#include "analysis/confluence/checker.h"
#include "analysis/confluence/reducts.h"
#include "analysis/confluence/term-evidence.h"
#include "analysis/reporting.h"
#include "analysis/terms/critical-pairs.h"

#include <glib/gi18n.h>

#define TABLE_JOIN_TERMS 100
#define TABLE_NORMALISING_WORK 2000

static gboolean
find_two_normal_forms (LianaTrs *trs, LianaRewriter *rewriter, const LianaTermPeak *peak, LianaValley *legs,
                       LianaBudget *budget)
{
  g_autoptr (GArray) first = g_array_copy (peak->openings[0]);
  g_autoptr (GArray) second = g_array_copy (peak->openings[1]);
  const LianaDivergence divergence = {
    liana_rewriter_terms (rewriter), peak->top, { first, second }, LIANA_APART_NORMAL_FORMS
  };
  for (guint side = 0; side < 2; side++)
    {
      GArray *rest =
          liana_rewriter_normalise (rewriter, liana_peak_side (peak, side), TABLE_NORMALISING_WORK, budget);
      if (!rest)
        return FALSE;
      legs->legs[side].steps = rest;
      g_array_append_vals (divergence.trails[side], rest->data, rest->len);
    }
  return liana_check_divergence (trs, &divergence, budget);
}

static LianaEvidence *
list_pair (GPtrArray *list, const LianaTermView *view, LianaTrs *trs, LianaRewriter *rewriter,
           const LianaTermPeak *peak, LianaBudget *budget)
{
  const LianaTerm inner = liana_peak_side (peak, LIANA_INNER), outer = liana_peak_side (peak, LIANA_OUTER);
  if (trs->conditions->len > 0)
    return liana_show_term_peak (list, view, peak, NULL, LIANA_ROLE_PLAIN,
                                 _ ("The conditions were not looked at."));
  if (inner == outer)
    return liana_show_term_peak (list, view, peak, NULL, LIANA_ROLE_SOLVED, _ ("The pair is trivial."));

  g_auto (LianaValley) valley = { 0 }, apart = { 0 };
  if (liana_join (rewriter, inner, outer, TABLE_JOIN_TERMS, &valley, budget)
      && liana_check_valley (view->terms, view->rules, inner, outer, &valley, budget))
    return liana_show_term_peak (list, view, peak, &valley, LIANA_ROLE_SOLVED, _ ("The pair is joinable."));
  if (find_two_normal_forms (trs, rewriter, peak, &apart, budget))
    return liana_show_term_peak (list, view, peak, &apart, LIANA_ROLE_FAULT,
                                 _ ("The sides reach different normal forms."));
  return liana_show_term_peak (list, view, peak, NULL, LIANA_ROLE_PLAIN, _ ("No join was found."));
}

LianaPairSurvey
liana_list_term_pairs (const LianaQuestion *question, LianaTrs *trs, LianaReport *report, LianaBudget *budget)
{
  g_autoptr (LianaTerms) terms = liana_terms_copy (trs->terms);
  g_autoptr (GArray) pairs = liana_critical_pairs (terms, trs->rules, budget);
  const guint n_pairs = pairs->len;
  const LianaStop cut = budget->stop;
  gboolean all_join = cut == LIANA_STOP_NONE;
  LianaEvidence *heading = liana_add_pairs_heading (report, n_pairs, all_join);

  g_array_set_size (pairs, MIN (n_pairs, LIANA_MAX_LISTED_PEAKS));
  g_autoptr (GPtrArray) peaks = liana_peaks_of_pairs (terms, pairs);
  g_autoptr (LianaRewriter) rewriter = liana_rewriter_new (terms, trs->rules, NULL, 0);
  const LianaTermView view = { question, trs, terms, trs->rules };
  LianaBudget listing = liana_budget_for_reporting (budget);
  for (guint i = 0; i < peaks->len && liana_budget_poll (&listing); i++)
    {
      const LianaTermPeak *peak = g_ptr_array_index (peaks, i);
      LianaEvidence *point = list_pair (heading->children, &view, trs, rewriter, peak, budget);
      point->row =
          g_strdup (liana_trs_rule (trs, liana_trail_step (peak->openings[LIANA_OUTER], 0).rule)->name);
      point->column =
          g_strdup (liana_trs_rule (trs, liana_trail_step (peak->openings[LIANA_INNER], 0).rule)->name);
      all_join &= point->role == LIANA_ROLE_SOLVED;
    }
  if (heading->children->len < n_pairs)
    heading->text =
        g_strdup_printf (ngettext ("Only %u is listed.", "Only %u are listed.", heading->children->len),
                         heading->children->len);
  all_join &= heading->children->len == n_pairs;
  heading->role = all_join ? LIANA_ROLE_SOLVED : LIANA_ROLE_PLAIN;
  return (LianaPairSurvey){ cut, all_join };
}
