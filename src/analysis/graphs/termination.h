/* Termination in a calculus of graphs: YES by label weights, NO by a loop, and Newman's lemma. */
#pragma once

#include "analysis/graphs/evidence.h"
#include "analysis/label-weights.h"

typedef struct
{
  /* One entry for each written rule, in order. */
  LianaLabelCounts *(*count_labels) (const LianaSystem *system);
  /* A loop that a checker has accepted, or NULL. */
  LianaGraphLoop *(*find_loop) (LianaSystem *system, LianaBudget *budget);
  const LianaGraphLooks *looks;
} LianaGraphTermination;

/* The `run` of an analysis of termination. */
gboolean liana_run_graph_termination (const LianaGraphTermination *method, const LianaQuestion *question,
                                      LianaReport *report, LianaBudget *budget, GError **error);
/* Concludes YES or MAYBE about the confluence of rules that are locally confluent. A loop overrules
 * the user's assumption. */
void liana_apply_newman (const LianaGraphTermination *method, const LianaQuestion *question,
                         LianaSystem *system, gboolean assumed, LianaReport *report,
                         const LianaBudget *budget);
