/* Random grammars, and a naive reading of them as plain terms. */
#pragma once

#include "calculi/grammar/problem.h"
#include "support/support.h"

/* `let` statements for L0, L1, …, with up to three parameters, over a, b, f, g, h and the variables
 * x, y and z. Their arities go to `arities`. */
char *test_random_lets (GRand *random, guint n_lets, GArray *arities);
/* A term over the same symbols and those names. */
void test_append_random_term (GString *out, GRand *random, const GArray *arities, guint depth);

typedef struct
{
  LianaSystem *system; /* keeps the document */
  LianaGrammarProblem *problem;
} TestProblem;

TestProblem test_read_problem (const char *text);
void test_problem_clear (TestProblem *problem);
/* What a nonterminal generates, as a flat term of the same store. */
LianaTerm test_expand (LianaGrammar *grammar, LianaNonterminal node);
/* Likewise for a written term, by replacing each name by its body. */
LianaTerm test_expand_written (LianaRules *rules, LianaTerm written);
/* The subterms (LianaTerm) of a flat term in preorder. */
GArray *test_preorder (LianaGrammar *grammar, LianaTerm term);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TestProblem, test_problem_clear)
