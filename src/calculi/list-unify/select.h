/* Select (Hristakiev and Plump, Section 4): the way down the search tree to a unifier that is at
 * least as general as a given one. */
#pragma once

#include "calculi/list-unify/rules.h"

/* The rules (LianaListRule) of the first `max_steps` steps from the problem. `unifier` must solve
 * its equations. NULL if the budget stopped. */
GArray *liana_list_select (LianaListProblem *problem, const LianaListGoal *root,
                           const LianaListUnifier *unifier, guint max_steps, LianaBudget *budget);
