#include "analysis/drag/termination.h"

#include "analysis/drag/evidence.h"
#include "analysis/drag/loops.h"

#include <glib/gi18n.h>

static void
count_side (LianaLabelCounts *counts, const LianaDrag *side, gboolean added)
{
  for (guint32 v = 0; v < liana_drag_size (side); v++)
    if (!liana_drag_vertex (side, v)->sprout)
      liana_label_counts_add (counts, liana_drag_label (side, v), !added, added);
}

/* A step removes the internal vertices of the left side and adds those of the right. It copies
 * nothing, and garbage only lowers the count further. */
static LianaLabelCounts *
count_labels (const LianaSystem *system)
{
  LianaLabelCounts *counts = liana_label_counts_new ();
  for (guint rule = 0; rule < system->n_written_rules; rule++)
    {
      liana_label_counts_add_rule (counts, liana_system_rule_name (system, rule));
      count_side (counts, liana_drag_system_rule (system, rule)->left, FALSE);
      count_side (counts, liana_drag_system_rule (system, rule)->right, TRUE);
    }
  return counts;
}

const LianaGraphTermination liana_drag_termination = { count_labels, liana_drag_find_loop,
                                                       &liana_drag_looks };

static gboolean
run (const LianaQuestion *question, LianaReport *report, LianaBudget *budget, GError **error)
{
  return liana_run_graph_termination (&liana_drag_termination, question, report, budget, error);
}

const LianaAnalysis liana_analysis_drag_termination = {
  .id = "termination",
  .label = N_ ("Termination"),
  .help = N_ ("Decide whether every derivation ends"),
  .calculi = (const char *const[]){ "drag", NULL },
  .run = run,
};
