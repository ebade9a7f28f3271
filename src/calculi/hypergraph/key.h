/* Canonical forms of hypergraphs, by nauty. */
#pragma once

#include "calculi/hypergraph/hypergraph.h"

/* Equal for two graphs over one alphabet exactly if an isomorphism maps the one to the other, and
 * the one's tracked nodes to the other's. */
GBytes *liana_hypergraph_key (const LianaHypergraph *graph);
