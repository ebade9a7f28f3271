/* Rules L ← K → R and direct derivations (Plump, Section 3.3). */
#pragma once

#include "calculi/hypergraph/hypergraph.h"

/* K is the part of L that has an image in R. K → R may merge nodes, but not edges. */
typedef struct
{
  LianaHypergraph *left, *right;
  guint32 *image;     /* by position in L: the node or edge of R, or LIANA_HYPER_NONE outside K */
  guint32 *origin;    /* by position in R: the first node or edge of K that maps to it, or LIANA_HYPER_NONE */
  const char **stems; /* by node of R: its name without final digits, for the nodes that steps make */
} LianaHyperRule;

/* Takes both sides and `image`. */
LianaHyperRule *liana_hyper_rule_new (LianaHyperAlphabet *alphabet, LianaHypergraph *left,
                                      LianaHypergraph *right, guint32 *image);
void liana_hyper_rule_free (LianaHyperRule *rule);

static inline gboolean
liana_hyper_rule_deletes (const LianaHyperRule *rule, guint position)
{
  return rule->image[position] == LIANA_HYPER_NONE;
}

/* Whether the position is a node of K that R merges with an earlier one. */
gboolean liana_hyper_rule_merges_away (const LianaHyperRule *rule, guint position);
/* How many nodes fewer K has in R. */
guint liana_hyper_rule_count_merges (const LianaHyperRule *rule);

/* Turns G into H, leaving gaps. The match must satisfy the gluing condition. `comatch` has room for
 * the morphism R → H, and gets it. `track` may be NULL. */
void liana_hyper_rewrite (LianaHypergraph *graph, const LianaHyperRule *rule, const guint32 *match,
                          guint32 *comatch, LianaTrack *track);
/* H as a new graph without gaps. */
LianaHypergraph *liana_hyper_derive (const LianaHypergraph *graph, const LianaHyperRule *rule,
                                     const guint32 *match, LianaTrack *track);
