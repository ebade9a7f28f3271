/* Looks for an infinite derivation of hypergraphs. */
#pragma once

#include "analysis/hypergraph/witness.h"

/* A loop that the checker has accepted, or NULL. */
LianaHyperLoop *liana_hyper_find_loop (LianaSystem *system, LianaBudget *budget);
