/* Loops on jungles and collapsed trees. Sharing can stop a loop of terms, so it is followed on a graph
 * until that contains an earlier one.
 *
 * A graph contains another if a morphism maps the other into it and keeps apart all nodes but those of
 * variables. Each step of the other graph can then be made in it, with a result that contains the
 * other's result. So the steps between the two graphs can be repeated for ever. */
#pragma once

#include "analysis/termination/loop.h"
#include "calculi/jungle/jungle.h"

typedef struct
{
  const char *rule; /* borrowed; NULL for a fold */
  char *place;
} LianaJungleStep;

typedef struct
{
  GPtrArray *graphs; /* LianaJungle without garbage: the start, and the result of each step */
  GArray *steps;     /* LianaJungleStep */
  LianaNode image;   /* of the start's root in the last graph */
} LianaJungleLoop;

/* The rules are those of the loop, over the store of their set. NULL if it finds none. */
LianaJungleLoop *liana_jungle_loop_new (const LianaLoop *loop, const LianaRuleSet *rules,
                                        LianaBudget *budget);
void liana_jungle_loop_free (LianaJungleLoop *loop);
/* The image of each node of `small` (LianaNode, by node) if `large` contains it at `top`; else NULL. */
LianaNode *liana_jungle_embed (const LianaJungle *small, const LianaJungle *large, LianaNode top);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaJungleLoop, liana_jungle_loop_free)
