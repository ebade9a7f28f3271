/* What the unification calculi read alike: `let`, `solve` and `match`. */
#pragma once

#include "calculi/inference/pairs.h"
#include "core/budget.h"
#include "core/document.h"

/* These fail at the statement that the calculus has no use for. */
gboolean liana_refuse_rewriting (const LianaDocument *document, GError **error);
gboolean liana_refuse_contexts (const LianaDocument *document, GError **error);
/* For `solve` on a document without equations. Returns FALSE. */
gboolean liana_fail_without_equations (const LianaDocument *document, GError **error);

static inline const LianaEquationSyntax *
liana_written_equation (const LianaDocument *document, guint index)
{
  return &g_array_index (document->equations, LianaEquationSyntax, index);
}

static inline const LianaEquationSyntax *
liana_written_let (const LianaDocument *document, guint index)
{
  return &g_array_index (document->lets, LianaEquationSyntax, index);
}

/* Makes the names that `let` defines the next symbols, in the order of the document. Returns the numbers
 * (guint) of the statements, each after those it uses; or NULL if one depends on itself. */
GArray *liana_declare_lets (LianaTerms *terms, const LianaDocument *document, GError **error);

/* Appends the sides of each `solve` and `match` to an array of LianaPair. */
gboolean liana_read_equations (LianaTerms *terms, const LianaDocument *document, GArray *equations,
                               LianaBudget *budget, GError **error);
/* The subjects (LianaTerm) of the `match` statements among those, and putting others in their place. */
GArray *liana_subjects_get (const LianaDocument *document, const GArray *equations);
void liana_subjects_set (const LianaDocument *document, GArray *equations, const GArray *subjects);
/* What a variable is in the subject of a `match`: a function symbol that prints as the variable does.
 * Matching is then unification with a ground term. */
LianaSymbol liana_frozen_symbol (LianaTerms *terms, LianaSymbol variable);
