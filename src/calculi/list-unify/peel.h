/* What needs no guess, in linear time. The rules copy a list at each step, so a long one takes them
 * quadratic time. */
#pragma once

#include "calculi/list-unify/lists.h"

/* Unifies the atoms that face each other at both ends of each equation, and binds a list variable that
 * is then alone. Returns the most general unifier of that much, or NULL if there is none, and appends to
 * `rest` the sides that are left, with it applied. The sides must be checked. */
LianaListUnifier *liana_list_peel (const LianaListProblem *problem, const GPtrArray *sides, GPtrArray *rest);
