/* The steps of a jungle as moves, and jungles as states of the calculi `jungle` and
 * `collapsed-tree`. */
#pragma once

#include "calculi/jungle/jungle.h"
#include "core/calculus.h"

/* The moves that are no rewrite rules are numbered after those, in this order. */
typedef enum
{
  LIANA_JUNGLE_PARALLEL, /* no data */
  LIANA_JUNGLE_FOLD,     /* the kept node and the removed one */
  LIANA_JUNGLE_UNFOLD,   /* the slot */
} LianaJungleExtra;

/* The terms of the variables that conditions test in a match, indexed like its images, to free with g_free().
 */
LianaTerm *liana_jungle_bound_terms (const LianaJungle *jungle, const LianaFlatRule *rule,
                                     const LianaNode *images);
/* Conditions are about the terms that nodes represent, and leave the jungle as it is. */
gboolean liana_jungle_conditions_hold (const LianaJungle *jungle, LianaRuleSet *rules, guint rule,
                                       const LianaNode *images, LianaBudget *budget);
/* A match whose conditions hold. */
gboolean liana_jungle_applies (const LianaJungle *jungle, LianaRuleSet *rules, guint rule, LianaNode node,
                               LianaNode *images, LianaBudget *budget);
/* The images of an evaluation step, to free with g_free(). */
LianaNode *liana_jungle_images (const LianaJungle *jungle, const LianaRuleSet *rules, const LianaMove *move);

/* Lists the evaluation steps, whose data is the node at the root of the match, then the folds. */
void liana_jungle_foreach_move (const LianaJungle *jungle, LianaRuleSet *rules, LianaMoveFunc func,
                                gpointer user_data, LianaBudget *budget);
/* Makes a listed move in place. Returns the node at which it happened, `move->data[0]`, as tracked;
 * the second node of a fold tracks there too. */
LianaNode liana_jungle_apply (LianaJungle *jungle, const LianaRuleSet *rules, const LianaMove *move);

/* Takes the jungle, which must be over the terms of liana_rewriting_rules(). */
LianaState *liana_jungle_state_new (LianaJungle *jungle);
const LianaJungle *liana_jungle_of_state (const LianaState *state);
GBytes *liana_jungle_state_key (LianaSystem *system, const LianaState *state, LianaBudget *budget);
