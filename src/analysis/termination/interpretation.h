/* Interpretations of terms as vectors of natural numbers. Each component of a symbol's function is a
 * maximum of polynomials. That covers polynomial interpretations, those with `max` or a negative
 * constant, and matrix interpretations. */
#pragma once

#include "analysis/termination/polynomial.h"
#include "core/budget.h"
#include "core/term.h"

typedef enum
{
  LIANA_DECREASE_NONE, /* as far as is known */
  LIANA_DECREASE_WEAK,
  LIANA_DECREASE_STRICT,
} LianaDecrease;

/* LianaPolynomial; never empty. */
typedef GPtrArray LianaMaximum;

/* In a symbol's function, variable `i * dimension + k` is component k of argument i. In the value of
 * a term, i is the symbol of a variable, which stands for how far its value is above `least`. */
typedef struct
{
  guint dimension;
  guint least;           /* the carrier is the numbers from this one on */
  GHashTable *functions; /* from symbol to a GPtrArray of LianaMaximum; any other symbol is `least` */
} LianaInterpretation;

LianaInterpretation *liana_interpretation_new (guint dimension);
void liana_interpretation_free (LianaInterpretation *interpretation);
LianaMaximum *liana_maximum_new (void);
/* Takes the polynomial, and keeps only those that no other dominates. */
void liana_maximum_add (LianaMaximum *maximum, LianaPolynomial *polynomial);
/* Takes the next component of a symbol's function. */
void liana_interpretation_define (LianaInterpretation *interpretation, LianaSymbol symbol,
                                  LianaMaximum *component);
/* The components, or NULL. */
const GPtrArray *liana_interpretation_function (const LianaInterpretation *interpretation,
                                                LianaSymbol symbol);

/* Whether the function stays in the carrier and never falls when an argument grows. */
gboolean liana_interpretation_is_weakly_monotone (const LianaInterpretation *interpretation,
                                                  LianaSymbol symbol);
/* Whether the first component grows whenever that of the argument does. */
gboolean liana_interpretation_grows_with (const LianaInterpretation *interpretation, LianaSymbol symbol,
                                          guint argument);
/* Whether the function is never below the argument; for dimension 1. */
gboolean liana_interpretation_covers (const LianaInterpretation *interpretation, LianaSymbol symbol,
                                      guint argument);
gboolean liana_interpretation_regards (const LianaInterpretation *interpretation, LianaSymbol symbol,
                                       guint argument);

/* For each of the sorted subterms of a term, its components (a GPtrArray of LianaMaximum). NULL if
 * they are too large, or at a limit. */
GPtrArray *liana_interpretation_evaluate (const LianaInterpretation *interpretation, const LianaTerms *terms,
                                          const GArray *subterms, LianaBudget *budget);
/* Strict if the first component is greater and no other is smaller. */
LianaDecrease liana_values_compare (const GPtrArray *left, const GPtrArray *right);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaInterpretation, liana_interpretation_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaMaximum, g_ptr_array_unref)
