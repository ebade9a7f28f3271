/* The critical pairs of evaluation rules: Plump, "Evaluation of Functional Expressions by Hypergraph
 * Rewriting", Definition 7.7. Matches need not be injective, so each overlap of terms gives a pair
 * for every way to share its nodes. */
#pragma once

#include "analysis/graphs/peak.h"

/* The pairs (LianaPeak) of a system of the calculus `jungle` or `collapsed-tree`, up to isomorphism,
 * the most general ones first. Side 0 is the step at the top. An open node has a variable, and every
 * node is a root, so that states are equal only if their track functions agree. At `max_pairs` the
 * budget stops. */
GPtrArray *liana_jungle_critical_pairs (LianaSystem *system, guint max_pairs, LianaBudget *budget);
