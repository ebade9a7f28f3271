/* Z3 under a budget. Formulas are made with its C API, in the solver's context. */
#pragma once

#include "core/budget.h"

#include <z3.h>

typedef struct
{
  Z3_context z3;
  Z3_solver solver;
  Z3_model model;   /* of the last solution, or NULL */
  gboolean refuted; /* the last search showed that there is no solution */
} LianaSolver;

LianaSolver *liana_solver_new (void);
void liana_solver_free (LianaSolver *solver);
/* Forgets all requirements and keeps the context, which is slow to make. With `propositional` only
 * Boolean formulas may follow, and they go to the SAT solver. */
void liana_solver_restart (LianaSolver *solver, gboolean propositional);
void liana_solver_require (LianaSolver *solver, Z3_ast formula);
/* FALSE if there is no solution, or at a limit. */
gboolean liana_solver_solve (LianaSolver *solver, LianaBudget *budget);
/* Values in the last solution. An integer that does not fit is 0. */
gboolean liana_solver_holds (const LianaSolver *solver, Z3_ast formula);
gint64 liana_solver_integer (const LianaSolver *solver, Z3_ast term);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaSolver, liana_solver_free)
