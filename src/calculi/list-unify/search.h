/* The search of Hristakiev and Plump, Figure 7, and the minimal complete set. */
#pragma once

#include "calculi/list-unify/rules.h"

/* Appends the unifiers at the solved leaves below the problem, breadth first. FALSE if the tree has
 * more than `max_nodes` nodes or the budget stopped. */
gboolean liana_list_search (LianaListProblem *problem, const LianaListGoal *root, guint64 max_nodes,
                            GPtrArray *unifiers, LianaBudget *budget);
/* The unifiers that are no instances of others; of equivalent ones, the first. NULL if the budget stopped. */
GPtrArray *liana_list_minimise (const LianaListProblem *problem, const GArray *variables,
                                const GPtrArray *unifiers, LianaBudget *budget);
/* The minimal complete set of some checked equations, as far as its first `limit` members. NULL if
 * the budget stopped. */
GPtrArray *liana_list_solve (LianaListProblem *problem, const GPtrArray *sides, guint limit,
                             LianaBudget *budget);

static inline GPtrArray *
liana_list_unifiers_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
}
