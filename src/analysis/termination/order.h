/* Orders on terms with all their parameters fixed. They decide, and search nothing. */
#pragma once

#include "analysis/termination/interpretation.h"

typedef enum
{
  LIANA_ORDER_LPO,
  LIANA_ORDER_KBO,
  LIANA_ORDER_INTERPRETATION,
  /* Compares interpretations first and paths then: Yamada, Kusakari and Sakabe, "A unified ordering
   * for termination proving". */
  LIANA_ORDER_WPO,
} LianaOrderKind;

/* The arguments of a symbol that a path order looks at. */
typedef struct
{
  GArray *kept;       /* guint, in the order in which they are compared; NULL for all from the left */
  gboolean collapses; /* the term counts as its one kept argument */
} LianaFilter;

/* The arrays are by symbol. */
typedef struct
{
  LianaOrderKind kind;
  guint n_symbols;
  guint *rank; /* the greater symbol has the higher rank */
  /* NULL if the ranks say it all. For a partial precedence, which they only extend: by symbol, a
   * GArray of the symbols written directly below it, or NULL. */
  GPtrArray *below;
  /* NULL for a plain path order. With filters, symbols of one rank are equivalent. */
  LianaFilter *filters;
  guint64 *weights;
  guint64 variable_weight;
  LianaInterpretation *interpretation;
} LianaOrder;

/* All ranks are 0 and all weights 1. */
LianaOrder *liana_order_new (LianaOrderKind kind, const LianaTerms *terms);
void liana_order_free (LianaOrder *order);
/* Gives each symbol a rank of its own, keeping the order of those that differ; of two that do not,
 * the earlier symbol is the greater. */
void liana_order_break_ties (LianaOrder *order);
gboolean liana_order_precedes (const LianaOrder *order, LianaSymbol greater, LianaSymbol smaller);

/* Without filters and interpretations, only equal terms decrease weakly. */
LianaDecrease liana_order_compare (const LianaOrder *order, const LianaTerms *terms, LianaTerm left,
                                   LianaTerm right, LianaBudget *budget);
/* Whether that says LIANA_DECREASE_NONE only because a value is too large to work out. */
gboolean liana_order_gives_up (const LianaOrder *order, const LianaTerms *terms, LianaTerm left,
                               LianaTerm right, LianaBudget *budget);
/* Whether the comparison can depend on that argument. */
gboolean liana_order_regards (const LianaOrder *order, LianaSymbol symbol, guint argument);
/* NULL if, on terms over the `used` symbols, the strict part is well-founded and the weak part is
 * closed under contexts, and with `monotone` the strict part too. Else a translated sentence. */
char *liana_order_find_flaw (const LianaOrder *order, const LianaTerms *terms, const gboolean *used,
                             gboolean monotone);

typedef enum
{
  LIANA_KBO_WEIGHT,
  LIANA_KBO_UNARY,
  LIANA_KBO_PRECEDENCE,
  LIANA_KBO_LEXICOGRAPHIC, /* if the arguments at `detail` compare */
  LIANA_KBO_FAILS_VARIABLE,
  LIANA_KBO_FAILS_WEIGHT,
  LIANA_KBO_FAILS_PRECEDENCE,
  LIANA_KBO_FAILS_OTHERWISE,
} LianaKboCase;

/* The case of the Knuth-Bendix order that decides left > right at the top. `detail` gets the first
 * differing argument, or the variable that occurs too often. */
LianaKboCase liana_kbo_case (const LianaOrder *order, const LianaTerms *terms, LianaTerm left,
                             LianaTerm right, guint *detail);
/* In decimal. */
char *liana_kbo_weight_text (const LianaOrder *order, const LianaTerms *terms, LianaTerm term);
/* Of two different terms with one top symbol. */
guint liana_first_differing_argument (const LianaTerms *terms, LianaTerm left, LianaTerm right);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaOrder, liana_order_free)
