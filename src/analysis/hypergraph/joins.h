/* Joins the sides of critical pairs, and looks for graphs on which they never meet. */
#pragma once

#include "analysis/hypergraph/witness.h"

/* From the best to the worst. */
typedef enum
{
  LIANA_HYPER_STRONGLY_JOINABLE,
  LIANA_HYPER_UNDECIDED,
  LIANA_HYPER_ONLY_JOINABLE, /* a join was found, but no strong one */
  LIANA_HYPER_NOT_JOINABLE,
} LianaHyperJoinability;

/* Looks at up to `max_states` reducts of each side of a pair of single steps. If the sides meet,
 * they are extended to a join that the checker has accepted. */
LianaHyperJoinability liana_hyper_join (LianaSystem *system, LianaPeak *pair, guint max_states,
                                        LianaBudget *budget);

/* Two derivations from the state whose ends have no common reduct, accepted by the checker; or NULL. */
LianaPeak *liana_hyper_find_fork (LianaSystem *system, const LianaState *state, guint max_states,
                                  const LianaBudget *budget);
/* The same for the top of a pair with one more edge that has a label of the document. */
LianaPeak *liana_hyper_find_fork_around (LianaSystem *system, const LianaPeak *pair, LianaBudget *budget);
