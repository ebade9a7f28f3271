/* The unifiers that a solved goal stands for. */
#pragma once

#include "calculi/context/goal.h"

/* The sets (LianaContextSet) of its memberships, or NULL if the budget stops. */
GPtrArray *liana_goal_sets (LianaGrammar *grammar, const LianaGoal *goal, LianaBudget *budget);
/* The number of unifiers: the product of their sizes. */
void liana_sets_count (const GPtrArray *sets, mpz_ptr product);

/* FALSE stops the listing. */
typedef gboolean (*LianaUnifierFunc) (const GArray *bindings, gpointer user_data);

/* The unifiers of a solved goal, one for each choice from its sets. FALSE if it was stopped. */
gboolean liana_goal_foreach_unifier (LianaGrammar *grammar, const LianaGoal *goal, const GPtrArray *sets,
                                     LianaUnifierFunc func, gpointer user_data, LianaBudget *budget);
/* Applies the unifier to the document's equations and compares their sides on the grammar. One with
 * an exponent is tried for N = 0, 1 and 2. */
gboolean liana_context_verify (LianaContextProblem *problem, const GArray *bindings, LianaBudget *budget);
