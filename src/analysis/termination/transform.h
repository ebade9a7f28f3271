/* Transformations of dependency pairs, after Giesl, Thiemann, Schneider-Kamp and Falke, "Mechanizing and
 * improving dependency pairs". They are for terms only. The search and the checker both build on these. */
#pragma once

#include "analysis/termination/dependency-pairs.h"

/* Whether an infinite chain can be made innermost: all critical pairs of the rules are trivial, and no
 * rule overlaps the left side of a pair. */
gboolean liana_chains_can_be_innermost (LianaWorkspace *space, const GArray *rules, const GArray *pairs,
                                        LianaBudget *budget);
/* Replaces each pair by its reduct, its narrowings or its instances, where a chain that has the pair has
 * one of those instead. The pairs from pair 2 are named 2.1, 2.2 and so on. NULL if none changes. */
GArray *liana_transform_pairs (LianaWorkspace *space, LianaRuleIndex *index, const GArray *pairs,
                               LianaBudget *budget);
