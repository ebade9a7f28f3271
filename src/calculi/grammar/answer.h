/* The answer to `solve` for first-order equations on a grammar. A limit is no error: the budget has the
 * reason. */
#pragma once

#include "calculi/grammar/names.h"
#include "calculi/grammar/problem.h"
#include "calculi/grammar/unification.h"

/* Solves equations that generate the problem's own, and answers in the names of `rules`. */
void liana_grammar_answer (LianaGrammarProblem *problem, LianaRules *rules, const GArray *equations,
                           LianaAnswer *answer, LianaBudget *budget);
/* Why a clash or an occurs check is a failure, as a translated clause. */
char *liana_stg_explain_failure (LianaNames *names, LianaStgRound failure);
