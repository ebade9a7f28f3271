/* The depth-first search for all solutions of a goal. */
#pragma once

#include "calculi/context/goal.h"

/* The solved goals (LianaGoal), of which no two share a solution. It is content with `enough` of
 * them. At a limit of the budget it returns those found so far. */
GPtrArray *liana_context_search (LianaContextProblem *problem, const LianaGoal *start, guint64 enough,
                                 LianaBudget *budget);
