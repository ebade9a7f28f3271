/* Termination in a calculus of graphs: YES by label weights, NO by a loop, and Newman's lemma. */
#pragma once

#include "analysis/label-weights.h"
#include "core/system.h"

typedef struct
{
  /* One entry for each written rule, in order. */
  LianaLabelCounts *(*count_labels) (const LianaSystem *system);
  /* Looks for a loop, checks it, and hands it to liana_refute_by_loop(). */
  void (*refute) (const LianaQuestion *question, LianaSystem *system, LianaReport *report,
                  LianaBudget *budget);
} LianaGraphTermination;

/* Concludes NO from moves whose state after `lead_in` of them comes back inside the last. Returns
 * the point for it, without a picture. */
LianaEvidence *liana_refute_by_loop (LianaReport *report, LianaSystem *system, const LianaState *start,
                                     const GPtrArray *moves, guint lead_in);
/* The `run` of an analysis of termination. */
gboolean liana_run_graph_termination (const LianaGraphTermination *method, const LianaQuestion *question,
                                      LianaReport *report, LianaBudget *budget, GError **error);
/* Concludes YES or MAYBE about the confluence of rules that are locally confluent. A loop overrules
 * the user's assumption. */
void liana_apply_newman (const LianaGraphTermination *method, const LianaQuestion *question,
                         LianaSystem *system, gboolean assumed, LianaReport *report,
                         const LianaBudget *budget);
