/* Writes hypergraphs in the syntax of `.liana` documents. */
#pragma once

#include "calculi/hypergraph/hypergraph.h"

/* Ends in "…" after `max_chars` characters, unless that is 0. */
char *liana_hypergraph_text (const LianaHypergraph *graph, gsize max_chars);
/* A node's name, or an edge as `e(a -> b)`. */
char *liana_hyper_position_text (const LianaHypergraph *graph, guint position);
/* An edge of a pattern with the names of its nodes' images, and "…" for a node that has none. */
char *liana_hyper_wanted_edge_text (const LianaHypergraph *pattern, guint32 edge, const LianaHypergraph *host,
                                    const guint32 *node_images);
