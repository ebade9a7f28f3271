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

/* Lists the evaluation steps, whose data is the node at the root of the match, then the folds. */
void liana_jungle_foreach_move (const LianaJungle *jungle, LianaRuleSet *rules, LianaMoveFunc func,
                                gpointer user_data, LianaBudget *budget);
/* Makes a listed move in place. Returns the node at which it happened, `move->data[0]`, as tracked;
 * the second node of a fold tracks there too. */
LianaNode liana_jungle_apply (LianaJungle *jungle, const LianaRuleSet *rules, const LianaMove *move);

/* Takes the jungle, which must be over the terms of liana_rewriting_rules(). */
LianaState *liana_jungle_state_new (LianaJungle *jungle);
const LianaJungle *liana_jungle_of_state (const LianaState *state);
