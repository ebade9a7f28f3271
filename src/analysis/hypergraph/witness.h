/* The derivations that the analyses of hypergraphs find, check and show. */
#pragma once

#include "analysis/graphs/peak.h"
#include "calculi/hypergraph/system.h"

/* A derivation whose graph after `lead_in` steps comes back inside the last. */
typedef struct
{
  LianaState *start;
  GPtrArray *moves;
  guint lead_in;
  guint32 *embedding;
} LianaHyperLoop;

void liana_hyper_loop_free (LianaHyperLoop *loop);

/* The state that reading the graph's text would give, so that a derivation from it can be saved.
 * `numbers`, unless NULL, gets the new number of each node. Edges keep theirs. */
LianaState *liana_hyper_start_from (LianaSystem *system, const LianaHypergraph *graph, guint32 *numbers);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaHyperLoop, liana_hyper_loop_free)
