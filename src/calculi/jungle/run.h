/* Follows a strategy in place. */
#pragma once

#include "calculi/jungle/redex-search.h"

/* Steps until the strategy, which is not the random one, has no move or a limit stops the budget.
 * Returns the number of steps, folding steps included. */
guint64 liana_jungle_run (LianaJungle *jungle, LianaRuleSet *rules, LianaStrategy strategy,
                          LianaFolding folding, guint64 max_steps, LianaBudget *budget);
