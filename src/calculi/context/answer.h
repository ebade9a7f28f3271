/* The answer of `context-unify` to `solve`. */
#pragma once

#include "calculi/context/goal.h"
#include "core/calculus.h"

/* `exponent` replaces N, or is NULL. A limit is no error: the budget has the reason. */
gboolean liana_context_answer (LianaContextProblem *problem, mpz_srcptr exponent, guint max_solutions,
                               LianaAnswer *answer, LianaBudget *budget, GError **error);
