/* The views of the calculus `unify`. Where there is nothing to show, the error says why. */
#pragma once

#include "calculi/unify/problem.h"
#include "core/scene.h"

LianaScene *liana_unify_draw_instance (const LianaUnifyProblem *problem, GError **error);
LianaScene *liana_unify_draw_basis (const LianaUnifyProblem *problem, LianaBudget *budget, GError **error);
LianaScene *liana_unify_draw_comparisons (const LianaUnifyProblem *problem, GError **error);
