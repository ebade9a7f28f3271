/* The depth-first search for all solutions of a goal. */
#pragma once

#include "calculi/context/goal.h"

/* The solved goals (LianaGoal), of which no two share a solution. It is content with `enough` of
 * them. At a limit of the budget it returns those found so far. */
GPtrArray *liana_context_search (LianaContextProblem *problem, const LianaGoal *start, guint64 enough,
                                 LianaBudget *budget);
/* The number of unifiers that a solved goal stands for: the product of the sizes of its sets. */
void liana_goal_count (LianaGrammar *grammar, const LianaGoal *goal, mpz_ptr count, LianaBudget *budget);

/* FALSE stops the listing. */
typedef gboolean (*LianaUnifierFunc) (const GArray *bindings, gpointer user_data);

/* The unifiers of a solved goal, one for each choice from its sets. FALSE if it was stopped. */
gboolean liana_goal_foreach_unifier (LianaGrammar *grammar, const LianaGoal *goal, LianaUnifierFunc func,
                                     gpointer user_data, LianaBudget *budget);
/* Applies the unifier to the document's equations and compares their sides on the grammar. One with
 * an exponent is tried for N = 0, 1 and 2. */
gboolean liana_context_verify (LianaContextProblem *problem, const GArray *bindings, LianaBudget *budget);
