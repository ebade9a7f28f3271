/* The ways to reduce the problem of an open step. One that applies gives the step its kind, and adds what is
 * left to show to the proof, as open steps. Otherwise the step stays open. */
#pragma once

#include "analysis/termination/order-search.h"
#include "analysis/termination/proof.h"
#include "analysis/terms/partition.h"

typedef struct
{
  LianaWorkspace *space;
  LianaSmt *smt;
  LianaProof *proof;
  LianaRuleIndex *index; /* of the last problem with pairs, or NULL */
} LianaProcessors;

/* Removes rules or pairs. The search for the order spends the slice. */
LianaSearchResult liana_apply_order (LianaProcessors *processors, LianaProofStep *step,
                                     const LianaOrderTemplate *template, LianaBudget *slice,
                                     LianaBudget *budget);

/* For a problem without pairs. */

/* Takes the partition, and applies if its parts are several and crosswise disjoint. */
void liana_apply_split (LianaProcessors *processors, LianaProofStep *step, LianaPartition *taken);
void liana_apply_uncurrying (LianaProcessors *processors, LianaProofStep *step, LianaBudget *budget);
/* Turns to the dependency pairs and their graph, with `sharing` the sharper one. */
void liana_apply_pairs (LianaProcessors *processors, LianaProofStep *step, gboolean sharing,
                        LianaBudget *budget);
/* Whether a cycle of the dependency graph on terms has an arc that graphs do not. */
gboolean liana_sharing_cuts_cycles (LianaProcessors *processors, const LianaProblem *problem,
                                    LianaBudget *budget);

/* For a problem with pairs. */

/* With `always` it applies even if the pairs are one component, so that the evidence shows the graph. */
void liana_apply_graph (LianaProcessors *processors, LianaProofStep *step, gboolean always,
                        LianaBudget *budget);
void liana_apply_subterm_criterion (LianaProcessors *processors, LianaProofStep *step, LianaBudget *budget);
void liana_apply_innermost (LianaProcessors *processors, LianaProofStep *step, LianaBudget *budget);
void liana_apply_transformation (LianaProcessors *processors, LianaProofStep *step, guint max_pairs,
                                 LianaBudget *budget);
