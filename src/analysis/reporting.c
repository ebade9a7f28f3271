#include "analysis/reporting.h"

#include <glib/gi18n.h>

#define GRACE_SECONDS 0.2

LianaBudget
liana_budget_for_reporting (const LianaBudget *budget)
{
  LianaBudget rest = liana_budget_share (budget, 1);
  if (liana_budget_poll (&rest) && liana_budget_seconds_left (&rest) > GRACE_SECONDS)
    return rest;
  return liana_budget (NULL, GRACE_SECONDS);
}

gboolean
liana_conclude_at_limit (LianaReport *report, const LianaBudget *budget)
{
  LianaBudget rest = *budget;
  if (liana_budget_poll (&rest))
    return FALSE;
  liana_report_conclude (report, LIANA_VERDICT_MAYBE, _ ("No verdict: %s."), liana_stop_describe (rest.stop));
  return TRUE;
}

void
liana_conclude_unlisted (LianaReport *report, LianaStop stop)
{
  if (stop == LIANA_STOP_CANCELLED || stop == LIANA_STOP_TIME || stop == LIANA_STOP_MEMORY)
    liana_conclude_at_limit (report, &(LianaBudget){ .stop = stop });
  else
    liana_report_conclude (report, LIANA_VERDICT_MAYBE, _ ("There are too many overlaps to list them all."));
}

gboolean
liana_decline_rules (LianaReport *report, const LianaTrs *trs)
{
  for (guint i = 0; i < trs->rules->len; i++)
    {
      const LianaRule *rule = liana_trs_rule (trs, i);
      const LianaSymbolInfo *head =
          liana_symbol_info (trs->terms, liana_term_symbol (trs->terms, rule->left));
      if (rule->n_conditions > 0)
        liana_report_conclude (report, LIANA_VERDICT_MAYBE,
                               _ ("Rule %s has a condition, and no method here covers conditional rules."),
                               rule->name);
      else if (head->variable && head->sort)
        liana_report_conclude (report, LIANA_VERDICT_MAYBE, "%s",
                               _ ("A left side is just a variable with a sort."));
      else
        continue;
      return TRUE;
    }
  return FALSE;
}

void
liana_move_evidence (LianaReport *to, LianaReport *from)
{
  gsize n_points = 0;
  g_autofree gpointer *points = g_ptr_array_steal (from->evidence, &n_points);
  for (gsize i = 0; i < n_points; i++)
    g_ptr_array_add (to->evidence, points[i]);
}

void
liana_count_pairs (LianaReport *report, guint n_pairs, gboolean complete)
{
  json_object_set_int_member (report->extra, "critical_pairs", n_pairs);
  json_object_set_boolean_member (report->extra, "all_critical_pairs", complete);
}

LianaEvidence *
liana_add_pairs_heading (LianaReport *report, guint n_pairs, gboolean complete)
{
  liana_count_pairs (report, n_pairs, complete);
  return liana_evidence_add (
      report->evidence, LIANA_ROLE_PLAIN,
      complete ? ngettext ("%u critical pair", "%u critical pairs", n_pairs)
               : ngettext ("At least %u critical pair", "At least %u critical pairs", n_pairs),
      n_pairs);
}
