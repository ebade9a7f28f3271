/* The equations of a document, on the grammar that its `let` statements give. */
#pragma once

#include "calculi/grammar/rules.h"
#include "core/document.h"

typedef struct
{
  const LianaDocument *document;
  LianaGrammar *grammar;
  LianaRules *rules;
  /* LianaPair, in the order of the document. The variables in the subject of a `match` are frozen. */
  GArray *equations;
  /* `F(_)` for the context variables and then `x` for the others, as they are declared. */
  GArray *variables;
} LianaGrammarProblem;

/* The document must outlive the problem. */
LianaGrammarProblem *liana_grammar_problem_read (const LianaDocument *document, LianaBudget *budget,
                                                 GError **error);
void liana_grammar_problem_free (LianaGrammarProblem *problem);
gboolean liana_grammar_problem_is_match (const LianaGrammarProblem *problem, guint equation);
/* The bindings of the problem's own variables in their order, without those that change nothing. */
GArray *liana_grammar_problem_restrict (const LianaGrammarProblem *problem, const GArray *bindings);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaGrammarProblem, liana_grammar_problem_free)
