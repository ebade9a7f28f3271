/* The answer to `solve`, by union-find on the dag of the equations. */
#pragma once

#include "calculi/unify/problem.h"
#include "core/calculus.h"

/* The idempotent most general unifier, or NULL. */
LianaSubstitution *liana_unify_problem_solve (const LianaUnifyProblem *problem);
void liana_unify_answer (const LianaUnifyProblem *problem, LianaAnswer *answer, LianaBudget *budget);
