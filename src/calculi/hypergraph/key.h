/* Canonical forms of hypergraphs, by nauty. */
#pragma once

#include "calculi/hypergraph/hypergraph.h"
#include "core/budget.h"

/* Equal for two graphs over one alphabet exactly if an isomorphism maps the one to the other, and
 * the one's tracked nodes to the other's. NULL if the budget, which may be NULL, stops. */
GBytes *liana_hypergraph_key (const LianaHypergraph *graph, LianaBudget *budget);
