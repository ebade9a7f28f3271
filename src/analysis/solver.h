/* Z3 under a budget. Formulas are made with its C API, in the solver's context. */
#pragma once

#include "core/budget.h"

#include <z3.h>

typedef struct
{
  Z3_context z3;
  Z3_solver solver;
  Z3_model model; /* of the last solution, or NULL */
} LianaSolver;

LianaSolver *liana_solver_new (void);
void liana_solver_free (LianaSolver *solver);
void liana_solver_require (LianaSolver *solver, Z3_ast formula);
/* FALSE if there is no solution, or at a limit. */
gboolean liana_solver_solve (LianaSolver *solver, LianaBudget *budget);
/* Values in the last solution. An integer that does not fit is 0. */
gboolean liana_solver_holds (const LianaSolver *solver, Z3_ast formula);
gint64 liana_solver_integer (const LianaSolver *solver, Z3_ast term);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaSolver, liana_solver_free)
