/* Whether the conditions of a critical pair can hold. Z3 reasons about the integers; any other test
 * that the pair does not settle may come out either way. */
#pragma once

#include "analysis/gp2/pairs.h"
#include "analysis/solver.h"

/* Whether a condition is true on the face of it, as `x = x` is. */
gboolean liana_gp2_is_evident (LianaGp2Expression condition);
/* FALSE only if they cannot. Where Z3 finds a solution, it goes into the pair's samples. */
gboolean liana_gp2_may_hold (LianaGp2Pair *pair, LianaSolver *solver, const LianaBudget *budget);
