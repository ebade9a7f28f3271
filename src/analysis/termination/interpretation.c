#include "analysis/termination/interpretation.h"

#include "analysis/terms/subterms.h"

#define MAX_ALTERNATIVES 512

static GPtrArray *
components_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
}

LianaInterpretation *
liana_interpretation_new (guint dimension)
{
  const LianaInterpretation interpretation = {
    dimension, 0, g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref)
  };
  return g_memdup2 (&interpretation, sizeof interpretation);
}

void
liana_interpretation_free (LianaInterpretation *interpretation)
{
  g_hash_table_unref (interpretation->functions);
  g_free (interpretation);
}

LianaMaximum *
liana_maximum_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
}

static gboolean
maximum_dominates (const LianaMaximum *maximum, const LianaPolynomial *polynomial, guint gap)
{
  for (guint i = 0; i < maximum->len; i++)
    if (liana_polynomial_dominates (g_ptr_array_index (maximum, i), polynomial, gap))
      return TRUE;
  return FALSE;
}

void
liana_maximum_add (LianaMaximum *maximum, LianaPolynomial *polynomial)
{
  if (maximum_dominates (maximum, polynomial, 0))
    {
      g_array_unref (polynomial);
      return;
    }
  for (guint i = maximum->len; i-- > 0;)
    if (liana_polynomial_dominates (polynomial, g_ptr_array_index (maximum, i), 0))
      g_ptr_array_remove_index (maximum, i);
  g_ptr_array_add (maximum, polynomial);
}

static LianaMaximum *
maximum_of (LianaPolynomial *polynomial)
{
  LianaMaximum *maximum = liana_maximum_new ();
  g_ptr_array_add (maximum, polynomial);
  return maximum;
}

const GPtrArray *
liana_interpretation_function (const LianaInterpretation *interpretation, LianaSymbol symbol)
{
  return g_hash_table_lookup (interpretation->functions, GUINT_TO_POINTER (symbol));
}

void
liana_interpretation_define (LianaInterpretation *interpretation, LianaSymbol symbol, LianaMaximum *component)
{
  if (!liana_interpretation_function (interpretation, symbol))
    g_hash_table_insert (interpretation->functions, GUINT_TO_POINTER (symbol), components_new ());
  g_ptr_array_add (g_hash_table_lookup (interpretation->functions, GUINT_TO_POINTER (symbol)), component);
}

/* Whether only its constant is negative. */
static gboolean
never_falls (const LianaPolynomial *polynomial)
{
  for (guint i = 0; i < polynomial->len; i++)
    if (mpz_sgn (liana_monomial_at (polynomial, i)->coefficient) < 0
        && liana_monomial_length (liana_monomial_at (polynomial, i)) > 0)
      return FALSE;
  return TRUE;
}

static gboolean
stays_in_carrier (const LianaPolynomial *polynomial, guint least)
{
  mpz_t sum, part;
  mpz_inits (sum, part, NULL);
  for (guint i = 0; i < polynomial->len; i++)
    {
      const LianaMonomial *monomial = liana_monomial_at (polynomial, i);
      gulong degree = 0;
      for (guint j = 0; j < liana_monomial_length (monomial); j++)
        degree += monomial->factors[j].exponent;
      mpz_ui_pow_ui (part, least, degree);
      mpz_addmul (sum, part, monomial->coefficient);
    }
  const gboolean stays = mpz_cmp_ui (sum, least) >= 0;
  mpz_clears (sum, part, NULL);
  return stays;
}

gboolean
liana_interpretation_is_weakly_monotone (const LianaInterpretation *interpretation, LianaSymbol symbol)
{
  const GPtrArray *function = liana_interpretation_function (interpretation, symbol);
  for (guint k = 0; function && k < function->len; k++)
    {
      const LianaMaximum *maximum = g_ptr_array_index (function, k);
      gboolean stays = FALSE;
      for (guint i = 0; i < maximum->len; i++)
        {
          if (!never_falls (g_ptr_array_index (maximum, i)))
            return FALSE;
          stays |= stays_in_carrier (g_ptr_array_index (maximum, i), interpretation->least);
        }
      if (!stays)
        return FALSE;
    }
  return !function || function->len == interpretation->dimension;
}

/* Whether a monomial has one of `count` variables from `first` on, and with `alone` no other. */
static gboolean
mentions (const LianaPolynomial *polynomial, guint32 first, guint count, gboolean alone)
{
  for (guint i = 0; i < polynomial->len; i++)
    {
      const LianaMonomial *monomial = liana_monomial_at (polynomial, i);
      const guint length = liana_monomial_length (monomial);
      for (guint j = 0; j < length && (length == 1 || !alone); j++)
        if (monomial->factors[j].variable >= first && monomial->factors[j].variable < first + count)
          return TRUE;
    }
  return FALSE;
}

gboolean
liana_interpretation_grows_with (const LianaInterpretation *interpretation, LianaSymbol symbol,
                                 guint argument)
{
  const GPtrArray *function = liana_interpretation_function (interpretation, symbol);
  const LianaMaximum *first = function ? g_ptr_array_index (function, 0) : NULL;
  return first && first->len == 1
         && mentions (g_ptr_array_index (first, 0), argument * interpretation->dimension, 1,
                      interpretation->least == 0);
}

gboolean
liana_interpretation_covers (const LianaInterpretation *interpretation, LianaSymbol symbol, guint argument)
{
  const GPtrArray *function = liana_interpretation_function (interpretation, symbol);
  g_autoptr (LianaPolynomial) variable = liana_polynomial_variable (argument);
  return function && function->len == 1 && maximum_dominates (g_ptr_array_index (function, 0), variable, 0);
}

gboolean
liana_interpretation_regards (const LianaInterpretation *interpretation, LianaSymbol symbol, guint argument)
{
  const GPtrArray *function = liana_interpretation_function (interpretation, symbol);
  for (guint k = 0; function && k < function->len; k++)
    {
      const LianaMaximum *maximum = g_ptr_array_index (function, k);
      for (guint i = 0; i < maximum->len; i++)
        if (mentions (g_ptr_array_index (maximum, i), argument * interpretation->dimension,
                      interpretation->dimension, FALSE))
          return TRUE;
    }
  return FALSE;
}

/* The product of the inputs that a monomial names. A maximum can be multiplied by a constant only,
 * as its polynomials may be negative. */
static LianaMaximum *
substitute_monomial (const LianaMonomial *monomial, const GPtrArray *inputs, LianaBudget *budget)
{
  const guint length = liana_monomial_length (monomial);
  if (length == 1 && monomial->factors[0].exponent == 1)
    return g_ptr_array_ref (g_ptr_array_index (inputs, monomial->factors[0].variable));
  LianaPolynomial *product = liana_polynomial_constant (1);
  for (guint i = 0; i < length; i++)
    for (guint j = 0; product && j < monomial->factors[i].exponent; j++)
      {
        const LianaMaximum *input = g_ptr_array_index (inputs, monomial->factors[i].variable);
        g_autoptr (LianaPolynomial) before = product;
        product = input->len == 1 && liana_budget_poll (budget)
                      ? liana_polynomial_multiply (before, g_ptr_array_index (input, 0))
                      : NULL;
      }
  return product ? maximum_of (product) : NULL;
}

/* A sum of maxima is the maximum of all sums. */
static LianaMaximum *
add_maxima (const LianaMaximum *a, const LianaMaximum *b, const mpz_t factor, LianaBudget *budget)
{
  g_autoptr (LianaMaximum) sums = liana_maximum_new ();
  for (guint i = 0; i < a->len * b->len; i++)
    {
      LianaPolynomial *sum = liana_polynomial_constant (0);
      liana_polynomial_add_small (sum, g_ptr_array_index (a, i / b->len), 1);
      liana_polynomial_add (sum, g_ptr_array_index (b, i % b->len), factor);
      const gint64 work = 8 * (sum->len + 1) * (sums->len + 1);
      liana_maximum_add (sums, sum);
      if (sums->len > MAX_ALTERNATIVES || !liana_budget_spend (budget, work))
        return NULL;
    }
  return g_steal_pointer (&sums);
}

static LianaMaximum *
substitute (const LianaMaximum *function, const GPtrArray *inputs, LianaBudget *budget)
{
  g_autoptr (LianaMaximum) value = liana_maximum_new ();
  for (guint i = 0; i < function->len; i++)
    {
      const LianaPolynomial *polynomial = g_ptr_array_index (function, i);
      g_autoptr (LianaMaximum) sum = maximum_of (liana_polynomial_constant (0));
      for (guint j = 0; sum && j < polynomial->len; j++)
        {
          g_autoptr (LianaMaximum) before = sum;
          g_autoptr (LianaMaximum) part =
              substitute_monomial (liana_monomial_at (polynomial, j), inputs, budget);
          sum =
              part ? add_maxima (before, part, liana_monomial_at (polynomial, j)->coefficient, budget) : NULL;
        }
      if (!sum)
        return NULL;
      for (guint j = 0; j < sum->len; j++)
        liana_maximum_add (value, g_array_ref (g_ptr_array_index (sum, j)));
    }
  return g_steal_pointer (&value);
}

static LianaMaximum *
evaluate_component (const LianaInterpretation *interpretation, const LianaTerms *terms, LianaTerm term,
                    guint component, const GPtrArray *inputs, LianaBudget *budget)
{
  const LianaSymbol symbol = liana_term_symbol (terms, term);
  const GPtrArray *function = liana_interpretation_function (interpretation, symbol);
  if (function)
    return substitute (g_ptr_array_index (function, component), inputs, budget);
  LianaPolynomial *value = liana_polynomial_constant (interpretation->least);
  g_autoptr (LianaPolynomial) variable =
      liana_polynomial_variable (symbol * interpretation->dimension + component);
  liana_polynomial_add_small (value, variable, liana_term_is_variable (terms, term));
  return maximum_of (value);
}

GPtrArray *
liana_interpretation_evaluate (const LianaInterpretation *interpretation, const LianaTerms *terms,
                               const GArray *subterms, LianaBudget *budget)
{
  g_autoptr (GPtrArray) values = components_new ();
  for (guint i = 0; i < subterms->len; i++)
    {
      const LianaTerm term = g_array_index (subterms, LianaTerm, i);
      g_autoptr (GPtrArray) inputs = g_ptr_array_new ();
      for (guint j = 0; j < liana_term_arity (terms, term); j++)
        g_ptr_array_extend (
            inputs,
            g_ptr_array_index (values, liana_subterms_index (subterms, liana_term_argument (terms, term, j))),
            NULL, NULL);
      GPtrArray *value = components_new ();
      g_ptr_array_add (values, value);
      for (guint k = 0; k < interpretation->dimension; k++)
        {
          LianaMaximum *component = evaluate_component (interpretation, terms, term, k, inputs, budget);
          if (!component)
            return NULL;
          g_ptr_array_add (value, component);
        }
    }
  return g_steal_pointer (&values);
}

static gboolean
exceeds (const LianaMaximum *left, const LianaMaximum *right, guint gap)
{
  for (guint i = 0; i < right->len; i++)
    if (!maximum_dominates (left, g_ptr_array_index (right, i), gap))
      return FALSE;
  return TRUE;
}

LianaDecrease
liana_values_compare (const GPtrArray *left, const GPtrArray *right)
{
  for (guint k = 0; k < left->len; k++)
    if (!exceeds (g_ptr_array_index (left, k), g_ptr_array_index (right, k), 0))
      return LIANA_DECREASE_NONE;
  return exceeds (g_ptr_array_index (left, 0), g_ptr_array_index (right, 0), 1) ? LIANA_DECREASE_STRICT
                                                                                : LIANA_DECREASE_WEAK;
}
