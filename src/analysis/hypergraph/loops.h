/* Looks for an infinite derivation of hypergraphs. */
#pragma once

#include "analysis/graphs/loop.h"

/* A loop that the checker has accepted, or NULL. */
LianaGraphLoop *liana_hyper_find_loop (LianaSystem *system, LianaBudget *budget);
