/* The answer of `stg-unify` to `solve`. */
#pragma once

#include "calculi/grammar/names.h"
#include "calculi/grammar/problem.h"
#include "calculi/grammar/unification.h"
#include "calculi/stg/compressor.h"

/* Refuses context variables. */
LianaGrammarProblem *liana_stg_problem_read (const LianaDocument *document, LianaBudget *budget,
                                             GError **error);
/* With `compress`, the equations are compressed first, and the answer has the grammar found. */
gboolean liana_stg_answer (LianaGrammarProblem *problem, gboolean compress, LianaAnswer *answer,
                           LianaBudget *budget, GError **error);
/* Compresses both sides of the pairs, and replaces them by the nonterminals of the result. */
LianaCompression *liana_compress_pairs (LianaGrammar *grammar, GArray *pairs, LianaBudget *budget);
/* Why a clash or an occurs check is a failure, as a translated clause. */
char *liana_stg_explain_failure (LianaNames *names, LianaStgRound failure);
