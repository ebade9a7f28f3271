/* The Z3 solver of a proof, which is made only when it is first needed. */
#pragma once

#include "analysis/solver.h"

/* Starts zeroed. */
typedef struct
{
  LianaSolver *solver;
} LianaSmt;

typedef enum
{
  LIANA_SEARCH_FOUND,
  LIANA_SEARCH_REFUTED,
  LIANA_SEARCH_TOO_LARGE, /* more time would not help */
  LIANA_SEARCH_STOPPED,
} LianaSearchResult;

/* The solver, without any requirement. */
static inline LianaSolver *
liana_smt_begin (LianaSmt *smt, gboolean propositional)
{
  if (!smt->solver)
    smt->solver = liana_solver_new ();
  liana_solver_restart (smt->solver, propositional);
  return smt->solver;
}

static inline LianaSearchResult
liana_smt_check (LianaSmt *smt, LianaBudget *budget)
{
  return liana_solver_solve (smt->solver, budget) ? LIANA_SEARCH_FOUND
         : smt->solver->refuted                   ? LIANA_SEARCH_REFUTED
                                                  : LIANA_SEARCH_STOPPED;
}

static inline void
liana_smt_clear (LianaSmt *smt)
{
  g_clear_pointer (&smt->solver, liana_solver_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LianaSmt, liana_smt_clear)
