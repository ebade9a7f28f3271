/* Scenes about several states, made with the calculus interface alone. */
#pragma once

#include "core/derivation.h"
#include "core/explore.h"

/* One node for each of the first `max_nodes` steps; the item of step n is n + 1. */
LianaScene *liana_draw_derivation_tree (LianaDerivation *derivation, guint max_nodes, LianaBudget *budget);
/* One node for each state; the item of state n is n + 1. `current` is emphasised, unless -1. */
LianaScene *liana_draw_reduction_graph (const LianaReductionGraph *graph, int current);
