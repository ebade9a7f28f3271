#include "analysis/solver.h"

#include "core/memory.h"

#define MAX_SECONDS 1e6

LianaSolver *
liana_solver_new (void)
{
  LianaSolver *solver = g_new0 (LianaSolver, 1);
  solver->z3 = Z3_mk_context (NULL);
  Z3_set_error_handler (solver->z3, NULL);
  solver->solver = Z3_mk_simple_solver (solver->z3);
  Z3_solver_inc_ref (solver->z3, solver->solver);
  return solver;
}

static void
replace_model (LianaSolver *solver, Z3_model model)
{
  if (model)
    Z3_model_inc_ref (solver->z3, model);
  if (solver->model)
    Z3_model_dec_ref (solver->z3, solver->model);
  solver->model = model;
}

void
liana_solver_free (LianaSolver *solver)
{
  replace_model (solver, NULL);
  Z3_solver_dec_ref (solver->z3, solver->solver);
  Z3_del_context (solver->z3);
  g_free (solver);
}

void
liana_solver_restart (LianaSolver *solver, gboolean propositional)
{
  Z3_context z3 = solver->z3;
  replace_model (solver, NULL);
  Z3_solver_dec_ref (z3, solver->solver);
  solver->solver = propositional ? Z3_mk_solver_for_logic (z3, Z3_mk_string_symbol (z3, "QF_FD"))
                                 : Z3_mk_simple_solver (z3);
  Z3_solver_inc_ref (z3, solver->solver);
}

void
liana_solver_require (LianaSolver *solver, Z3_ast formula)
{
  Z3_solver_assert (solver->z3, solver->solver, formula);
}

/* Z3 counts only its own memory. */
static guint
mebibytes_allowed (const LianaBudget *budget)
{
  if (!budget->memory_limit)
    return G_MAXUINT;
  const guint64 spare = budget->memory_limit - MIN (liana_memory_in_use (), budget->memory_limit);
  return (guint) MIN (1 + ((Z3_get_estimated_alloc_size () + spare) >> 20), G_MAXUINT);
}

static void
impose_limits (const LianaSolver *solver, const LianaBudget *budget)
{
  Z3_context z3 = solver->z3;
  Z3_params parameters = Z3_mk_params (z3);
  Z3_params_inc_ref (z3, parameters);
  Z3_params_set_uint (z3, parameters, Z3_mk_string_symbol (z3, "timeout"),
                      1 + (guint) (1000 * MIN (liana_budget_seconds_left (budget), MAX_SECONDS)));
  Z3_params_set_uint (z3, parameters, Z3_mk_string_symbol (z3, "max_memory"), mebibytes_allowed (budget));
  Z3_params_set_bool (z3, parameters, Z3_mk_string_symbol (z3, "ctrl_c"), false);
  Z3_solver_set_params (z3, solver->solver, parameters);
  Z3_params_dec_ref (z3, parameters);
}

static void
interrupt (GCancellable *cancellable, gpointer z3)
{
  Z3_interrupt (z3);
}

gboolean
liana_solver_solve (LianaSolver *solver, LianaBudget *budget)
{
  solver->refuted = FALSE;
  if (!liana_budget_poll (budget))
    return FALSE;
  impose_limits (solver, budget);
  const gulong handler =
      budget->cancellable
          ? g_cancellable_connect (budget->cancellable, G_CALLBACK (interrupt), solver->z3, NULL)
          : 0;
  const Z3_lbool satisfiable = Z3_solver_check (solver->z3, solver->solver);
  solver->refuted = satisfiable == Z3_L_FALSE;
  g_cancellable_disconnect (budget->cancellable, handler);
  replace_model (solver, satisfiable == Z3_L_TRUE ? Z3_solver_get_model (solver->z3, solver->solver) : NULL);
  if (!solver->model)
    liana_budget_poll (budget);
  return solver->model != NULL;
}

gboolean
liana_solver_holds (const LianaSolver *solver, Z3_ast formula)
{
  Z3_ast value = NULL;
  return Z3_model_eval (solver->z3, solver->model, formula, true, &value)
         && Z3_get_bool_value (solver->z3, value) == Z3_L_TRUE;
}

gint64
liana_solver_integer (const LianaSolver *solver, Z3_ast term)
{
  Z3_ast value = NULL;
  int64_t integer = 0;
  return Z3_model_eval (solver->z3, solver->model, term, true, &value)
                 && Z3_get_numeral_int64 (solver->z3, value, &integer)
             ? integer
             : 0;
}
