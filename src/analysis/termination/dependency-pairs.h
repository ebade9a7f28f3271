/* The definitions of Arts and Giesl, "Termination of term rewriting using dependency pairs": pairs,
 * their graph and their usable rules. Pairs are LianaRule with marked tops. The search and the checker
 * both build on these. */
#pragma once

#include "analysis/termination/order.h"
#include "analysis/termination/workspace.h"
#include "core/components.h"

/* The steps between the pairs of a chain. */
typedef enum
{
  LIANA_CHAINS_ON_TERMS,
  LIANA_CHAINS_ON_GRAPHS, /* the occurrences of a variable stay one node */
  LIANA_CHAINS_INNERMOST, /* variables stand for normal forms */
} LianaChainMode;

/* Proper rules, ready for the question which of them may apply where. */
typedef struct LianaRuleIndex LianaRuleIndex;

/* Keeps a reference to the rules. */
LianaRuleIndex *liana_rule_index_new (LianaWorkspace *space, GArray *rules, LianaChainMode mode);
void liana_rule_index_free (LianaRuleIndex *index);
const GArray *liana_rule_index_rules (const LianaRuleIndex *index);
LianaChainMode liana_rule_index_mode (const LianaRuleIndex *index);
/* The part of a term that steps on an instance, or with `forwards` FALSE steps to an instance, cannot
 * change. The rest is wildcards. */
LianaTerm liana_rule_index_cap (LianaRuleIndex *index, LianaTerm term, gboolean forwards,
                                LianaBudget *budget);
gboolean liana_rule_index_defines (const LianaRuleIndex *index, LianaSymbol symbol);
/* The rules (guint) that may apply at the top of an instance of the term, after steps below it. */
const GArray *liana_rule_index_applicable (LianaRuleIndex *index, LianaTerm term, LianaBudget *budget);

/* The results of these mean nothing once the budget has stopped. */

/* Named 1, 2 and so on. */
GArray *liana_dependency_pairs (LianaRuleIndex *index, LianaBudget *budget);
/* An arc (LianaArc) for any two pairs that may follow each other in a chain, ordered by source. */
GArray *liana_dependency_arcs (LianaRuleIndex *index, const GArray *pairs, LianaBudget *budget);
/* The pairs of each strongly connected component that has a cycle, as a GArray of LianaRule. */
GPtrArray *liana_cyclic_components (const GArray *pairs, const GArray *arcs);
/* The rules that can rewrite the arguments of right sides, where the order regards them; anywhere if
 * `order` is NULL. By rule; free with g_free(). On graphs every rule counts. */
gboolean *liana_usable_rules (LianaRuleIndex *index, const GArray *pairs, const LianaOrder *order,
                              LianaBudget *budget);
/* The subterm criterion for one argument of each side of a pair. */
LianaDecrease liana_compare_projections (const LianaRuleIndex *index, LianaTerm left, LianaTerm right);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaRuleIndex, liana_rule_index_free)
