/* The states and the moves of `stg-unify`. A move is one round of the loop in Gascón's Figure 4.1, or
 * for a `match` in Figure 4.2. */
#pragma once

#include "calculi/grammar/problem.h"
#include "calculi/grammar/unification.h"
#include "core/calculus.h"

/* The moves that lead to a state. It is shared with those before. */
typedef struct LianaStgTrail LianaStgTrail;

typedef struct
{
  LianaState base;
  GArray *equations; /* LianaPair */
  GArray *items;     /* LianaEquationItems; the item of a sign is its number in the document */
  GArray *bindings;  /* LianaPair, idempotent and applied */
  LianaStgTrail *trail;
} LianaStgState;

LianaStgState *liana_stg_state_new (const LianaGrammarProblem *problem);
/* Which of the document's equations one of the state is, from 0. */
guint liana_stg_document_equation (const LianaStgState *state, guint equation);
/* The move by which the state has failed, or NULL. */
const LianaMove *liana_stg_failure (const LianaStgState *state);

/* The one move of an equation. It means nothing if the budget has stopped. */
LianaMove *liana_stg_move_new (const LianaGrammarProblem *problem, const LianaStgState *state, guint equation,
                               LianaBudget *budget);
guint liana_stg_move_equation (const LianaMove *move);
LianaStgRound liana_stg_move_round (const LianaMove *move);
LianaNatural *liana_stg_move_index (const LianaMove *move);
gboolean liana_stg_move_binds (const LianaMove *move);

LianaStgState *liana_stg_apply (LianaGrammar *grammar, const LianaStgState *state, const LianaMove *move);
/* Makes the moves that led to a state on other nonterminals for the equations of the start, in which
 * their indexes mean the same. */
void liana_stg_replay (LianaGrammar *grammar, const LianaStgState *state, GArray *equations,
                       GArray *bindings);
