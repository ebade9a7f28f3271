/* Where nodes are drawn when the host file has positions. */
#pragma once

#include "calculi/gp2/rewrite.h"

/* The positions after a step. A new node that has a position in the rule is put where the affine
 * map that the interface nodes fix takes it. */
GHashTable *liana_gp2_place_new_nodes (GHashTable *positions, const LianaGp2Side *right,
                                       const LianaGp2Graph *graph, const LianaGp2Image *images);
