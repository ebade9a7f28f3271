/* The analysis "modularity": whether the modules of a document meet the conditions of Chapter 8 of
 * Plump's thesis, and what follows for their union on collapsed trees. */
#include "analysis/confluence/confluence.h"
#include "analysis/confluence/modules.h"
#include "analysis/reporting.h"

#include <glib/gi18n.h>

static const char *
conclusion (const LianaModularity *found)
{
  if (found->convergent == LIANA_VERDICT_YES)
    return _ ("Each module is convergent on collapsed trees, and so is their union (Plump’s Theorem 8.12).");
  if (found->terminating == LIANA_VERDICT_YES)
    return _ ("Each module terminates on collapsed trees, and so does their union (Plump’s Theorem 8.3).");
  if (found->terminating == LIANA_VERDICT_NO)
    return _ ("A module does not terminate on collapsed trees, so neither does the union.");
  return _ ("Nothing follows for the union.");
}

static void
conclude (LianaReport *report, const LianaModularity *found)
{
  if (found->crosswise_disjoint == LIANA_VERDICT_NO)
    liana_report_conclude (report, LIANA_VERDICT_NO, "%s %s",
                           _ ("A symbol is on a left side in one module and on a right side in another."),
                           conclusion (found));
  else if (found->non_interfering == LIANA_VERDICT_NO)
    liana_report_conclude (report, LIANA_VERDICT_NO, "%s %s", _ ("Left sides of two modules overlap."),
                           conclusion (found));
  else if (found->non_interfering == LIANA_VERDICT_YES)
    liana_report_conclude (report, LIANA_VERDICT_YES, "%s %s",
                           _ ("The modules are crosswise disjoint and do not interfere."),
                           conclusion (found));
  else
    liana_conclude_unlisted (report, found->cut);

  if (found->non_interfering != LIANA_VERDICT_MAYBE)
    json_object_set_boolean_member (report->extra, "non_interfering",
                                    found->non_interfering == LIANA_VERDICT_YES);
  json_object_set_boolean_member (report->extra, "crosswise_disjoint",
                                  found->crosswise_disjoint == LIANA_VERDICT_YES);
  json_object_set_string_member (report->extra, "terminating", liana_verdict_name (found->terminating));
  json_object_set_string_member (report->extra, "convergent", liana_verdict_name (found->convergent));
}

static gboolean
run (const LianaQuestion *question, LianaReport *report, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaTrs) trs = liana_trs_new (question->document, budget, error);
  if (!trs || !liana_trs_require_proper (trs, error))
    return FALSE;
  g_autoptr (LianaPartition) modules = liana_partition_by_module (trs->rules);
  if (modules->names->len < 2)
    {
      liana_partition_free (modules);
      modules = liana_partition_crosswise (trs->terms, trs->rules);
    }
  json_object_set_int_member (report->extra, "modules", modules->names->len);

  if (liana_decline_rules (report, trs))
    return TRUE;
  if (modules->names->len < 2)
    liana_report_conclude (
        report, LIANA_VERDICT_MAYBE, "%s",
        _ ("The rules do not fall into parts. Group them with statements such as “module lists”."));
  else
    {
      LianaModularity found = liana_compare_modules (question, trs, modules, report->evidence, budget);
      liana_study_modules (question, modules, &found, report->evidence, budget);
      conclude (report, &found);
    }
  return TRUE;
}

const LianaAnalysis liana_analysis_modularity = {
  .id = "modularity",
  .label = N_ ("Modularity"),
  .help = N_ ("Carry termination and confluence from modules over to their union"),
  .calculi = liana_rewriting_calculi,
  .run = run,
};
