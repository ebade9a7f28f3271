/* Hypergraphs that an analysis has made, as starts of derivations. */
#pragma once

#include "calculi/hypergraph/system.h"

/* The state that reading the graph's text would give, so that a derivation from it can be saved.
 * `numbers`, unless NULL, gets the new number of each node. Edges keep theirs. */
LianaState *liana_hyper_start_from (LianaSystem *system, const LianaHypergraph *graph, guint32 *numbers);
