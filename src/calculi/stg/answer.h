/* The answer of `stg-unify` to `solve`. */
#pragma once

#include "calculi/grammar/problem.h"
#include "core/calculus.h"

/* With `compress`, the equations are compressed first, and the answer has the grammar found. */
gboolean liana_stg_answer (LianaGrammarProblem *problem, gboolean compress, LianaAnswer *answer,
                           LianaBudget *budget, GError **error);
