#include "analysis/termination/algebra-encoding.h"

#include "analysis/termination/form.h"

/* A function with a debt is cut off at 0, which no polynomial can say. So a term has a lower value,
 * which ignores the cut, and an upper one, which cuts the constant alone: Hirokawa and Middeldorp,
 * "Polynomial interpretations with negative coefficients". */
typedef enum
{
  LOWER,
  UPPER
} Estimate;

/* A function or a value is a GPtrArray of components, and each of those a maximum: a GArray of LianaForm. */
struct LianaAlgebra
{
  LianaCircuit *circuit;
  const LianaTerms *terms;
  LianaAlgebraTemplate template;
  gboolean monotone;
  GHashTable *functions; /* by symbol */
  GHashTable *values[2]; /* by Estimate and term */
  GHashTable *variables; /* from a variable to its number + 1 */
  GHashTable *maximal;   /* the symbols that take a maximum in a mixed algebra */
};

static GHashTable *
vectors_new (void)
{
  return g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);
}

LianaAlgebra *
liana_algebra_new (LianaCircuit *circuit, const LianaTerms *terms, LianaAlgebraTemplate template,
                   gboolean monotone)
{
  const LianaAlgebra algebra = { circuit,
                                 terms,
                                 template,
                                 monotone,
                                 vectors_new (),
                                 { vectors_new (), vectors_new () },
                                 g_hash_table_new (NULL, NULL),
                                 g_hash_table_new (NULL, NULL) };
  return g_memdup2 (&algebra, sizeof algebra);
}

void
liana_algebra_free (LianaAlgebra *algebra)
{
  g_hash_table_unref (algebra->functions);
  g_hash_table_unref (algebra->values[LOWER]);
  g_hash_table_unref (algebra->values[UPPER]);
  g_hash_table_unref (algebra->variables);
  g_hash_table_unref (algebra->maximal);
  g_free (algebra);
}

/* Templates */

void
liana_algebra_study (LianaAlgebra *algebra, LianaTerm right)
{
  const LianaTerms *terms = algebra->terms;
  g_autoptr (GArray) subterms = liana_term_subterms (terms, right);
  for (guint i = 0; i < subterms->len && !liana_circuit_gave_up (algebra->circuit); i++)
    {
      const LianaTerm term = g_array_index (subterms, LianaTerm, i);
      g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
      for (guint j = 0; liana_term_arity (terms, term) > 1 && j < liana_term_arity (terms, term); j++)
        {
          g_autoptr (GArray) variables = liana_term_variables (terms, liana_term_argument (terms, term, j));
          for (guint k = 0; k < variables->len; k++)
            if (!g_hash_table_add (seen, GUINT_TO_POINTER (g_array_index (variables, LianaTerm, k))))
              g_hash_table_add (algebra->maximal, GUINT_TO_POINTER (liana_term_symbol (terms, term)));
        }
    }
}

static LianaNumber
new_coefficient (LianaAlgebra *algebra, gboolean positive)
{
  if (!positive)
    return liana_number_new (algebra->circuit, algebra->template.max_coefficient);
  if (algebra->template.max_coefficient == 1)
    return liana_number_constant (1);
  const LianaNumber number = liana_number_new (algebra->circuit, algebra->template.max_coefficient);
  liana_circuit_require (algebra->circuit, liana_positive (algebra->circuit, number));
  return number;
}

static LianaNumber
new_constant (LianaAlgebra *algebra)
{
  return liana_number_new (algebra->circuit, algebra->template.max_constant);
}

static GArray *
polynomial_template (LianaAlgebra *algebra, guint arity, guint component)
{
  const LianaAlgebraTemplate *template = &algebra->template;
  LianaForm form = liana_form_new (new_constant (algebra));
  for (guint input = 0; input < arity * template->dimension; input++)
    liana_form_add (
        algebra->circuit, &form, input + 1,
        new_coefficient (algebra, algebra->monotone && component == 0 && input % template->dimension == 0));
  for (guint i = 0; template->shape == LIANA_ALGEBRA_QUADRATIC && arity <= 3 && i < arity; i++)
    for (guint j = arity == 1 ? 0 : i + 1; j < arity; j++)
      liana_form_add (algebra->circuit, &form, liana_factors_multiply (algebra->circuit, i + 1, j + 1),
                      liana_number_new (algebra->circuit, 1));
  if (template->shape == LIANA_ALGEBRA_NEGATIVE && arity > 0)
    form.debt = liana_number_new (algebra->circuit, 1);
  return liana_forms_of (form);
}

static GArray *
maximum_template (LianaAlgebra *algebra, guint arity)
{
  GArray *maximum = liana_forms_of (liana_form_new (new_constant (algebra)));
  for (guint input = 0; input < arity * algebra->template.dimension; input++)
    {
      const LianaNumber present = liana_number_new (algebra->circuit, 1);
      LianaForm form = liana_form_new (liana_product (algebra->circuit, present, new_constant (algebra)));
      liana_form_add (algebra->circuit, &form, input + 1, present);
      g_array_append_val (maximum, form);
    }
  return maximum;
}

static const GPtrArray *
function_of (LianaAlgebra *algebra, LianaSymbol symbol)
{
  GPtrArray *function = g_hash_table_lookup (algebra->functions, GUINT_TO_POINTER (symbol));
  if (function)
    return function;
  const guint arity = liana_symbol_info (algebra->terms, symbol)->arity;
  const gboolean maximal = algebra->template.shape == LIANA_ALGEBRA_MAXIMUM
                           || g_hash_table_contains (algebra->maximal, GUINT_TO_POINTER (symbol));
  if (arity * algebra->template.dimension > LIANA_MAX_SUMMANDS)
    liana_circuit_give_up (algebra->circuit);
  function = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  for (guint k = 0; k < algebra->template.dimension; k++)
    g_ptr_array_add (function, maximal ? maximum_template (algebra, MIN (arity, LIANA_MAX_SUMMANDS))
                                       : polynomial_template (algebra, MIN (arity, LIANA_MAX_SUMMANDS), k));
  g_hash_table_insert (algebra->functions, GUINT_TO_POINTER (symbol), function);
  return function;
}

/* Values */

static GArray *
variable_component (LianaAlgebra *algebra, LianaTerm variable, guint component)
{
  if (!g_hash_table_contains (algebra->variables, GUINT_TO_POINTER (variable)))
    g_hash_table_insert (algebra->variables, GUINT_TO_POINTER (variable),
                         GUINT_TO_POINTER (g_hash_table_size (algebra->variables)));
  const guint number =
      GPOINTER_TO_UINT (g_hash_table_lookup (algebra->variables, GUINT_TO_POINTER (variable)))
          * algebra->template.dimension
      + component;
  if (number > LIANA_MAX_FORM_VARIABLE)
    liana_circuit_give_up (algebra->circuit);
  LianaForm form = liana_form_new (liana_number_constant (0));
  liana_form_add (algebra->circuit, &form, number + 1, liana_number_constant (1));
  return liana_forms_of (form);
}

static GPtrArray *
evaluate_top (LianaAlgebra *algebra, LianaTerm term, Estimate estimate)
{
  const LianaTerms *terms = algebra->terms;
  g_autoptr (GPtrArray) inputs = g_ptr_array_new ();
  for (guint i = 0; i < liana_term_arity (terms, term); i++)
    g_ptr_array_extend (inputs,
                        g_hash_table_lookup (algebra->values[estimate],
                                             GUINT_TO_POINTER (liana_term_argument (terms, term, i))),
                        NULL, NULL);
  GPtrArray *value = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  for (guint k = 0; k < algebra->template.dimension; k++)
    g_ptr_array_add (value,
                     liana_term_is_variable (terms, term)
                         ? variable_component (algebra, term, k)
                         : liana_forms_apply (
                             algebra->circuit,
                             g_ptr_array_index (function_of (algebra, liana_term_symbol (terms, term)), k),
                             inputs, estimate == UPPER || liana_term_node (terms, term)->ground));
  return value;
}

/* NULL if the circuit gave up. */
static const GPtrArray *
value_of (LianaAlgebra *algebra, LianaTerm term, Estimate estimate)
{
  if (algebra->template.shape != LIANA_ALGEBRA_NEGATIVE)
    estimate = LOWER;
  GHashTable *values = algebra->values[estimate];
  g_autoptr (GArray) subterms = g_hash_table_contains (values, GUINT_TO_POINTER (term))
                                    ? NULL
                                    : liana_term_subterms (algebra->terms, term);
  for (guint i = 0; subterms && i < subterms->len && !liana_circuit_gave_up (algebra->circuit); i++)
    {
      const LianaTerm subterm = g_array_index (subterms, LianaTerm, i);
      if (!g_hash_table_contains (values, GUINT_TO_POINTER (subterm)))
        g_hash_table_insert (values, GUINT_TO_POINTER (subterm), evaluate_top (algebra, subterm, estimate));
    }
  return liana_circuit_gave_up (algebra->circuit) ? NULL
                                                  : g_hash_table_lookup (values, GUINT_TO_POINTER (term));
}

LianaDecreaseBits
liana_algebra_compare (LianaAlgebra *algebra, LianaTerm left, LianaTerm right)
{
  const GPtrArray *lower = value_of (algebra, left, LOWER), *upper = value_of (algebra, right, UPPER);
  if (!lower || !upper)
    return (LianaDecreaseBits){ 0 };
  LianaDecreaseBits bits =
      liana_forms_compare (algebra->circuit, g_ptr_array_index (lower, 0), g_ptr_array_index (upper, 0));
  for (guint k = 1; k < lower->len; k++)
    {
      const LianaBit weak =
          liana_forms_compare (algebra->circuit, g_ptr_array_index (lower, k), g_ptr_array_index (upper, k))
              .weak;
      bits = (LianaDecreaseBits){ liana_and (algebra->circuit, bits.weak, weak),
                                  liana_and (algebra->circuit, bits.strict, weak) };
    }
  return bits;
}

static LianaBit
has_argument (LianaAlgebra *algebra, LianaSymbol symbol, guint argument, gboolean covering)
{
  LianaCircuit *circuit = algebra->circuit;
  const GPtrArray *function = function_of (algebra, symbol);
  LianaBit found = LIANA_FALSE;
  for (guint k = 0; k < function->len; k++)
    {
      const GArray *maximum = g_ptr_array_index (function, k);
      for (guint i = 0; i < maximum->len; i++)
        for (guint j = 0; j < liana_form_at (maximum, i)->summands->len; j++)
          {
            const LianaForm *form = liana_form_at (maximum, i);
            const LianaSummand *summand = liana_form_summand (form, j);
            const LianaFactors second = summand->factors >> LIANA_FACTOR_BITS;
            const gboolean first_is_it =
                (liana_last_factor (summand->factors) - 1) / function->len == argument;
            if (covering ? first_is_it && !second : first_is_it || second == argument + 1)
              found = liana_or (
                  circuit, found,
                  liana_and (circuit, liana_positive (circuit, summand->coefficient),
                             covering ? liana_at_least (circuit, form->constant, form->debt) : LIANA_TRUE));
          }
    }
  return found;
}

LianaBit
liana_algebra_regards (LianaAlgebra *algebra, LianaSymbol symbol, guint argument)
{
  return has_argument (algebra, symbol, argument, FALSE);
}

LianaBit
liana_algebra_covers (LianaAlgebra *algebra, LianaSymbol symbol, guint argument)
{
  return has_argument (algebra, symbol, argument, TRUE);
}

LianaInterpretation *
liana_algebra_decode (const LianaAlgebra *algebra)
{
  LianaInterpretation *interpretation = liana_interpretation_new (algebra->template.dimension);
  GHashTableIter iter;
  g_hash_table_iter_init (&iter, algebra->functions);
  for (gpointer symbol, function; g_hash_table_iter_next (&iter, &symbol, &function);)
    for (guint k = 0; k < algebra->template.dimension; k++)
      {
        const GArray *forms = g_ptr_array_index ((GPtrArray *) function, k);
        LianaMaximum *maximum = liana_maximum_new ();
        liana_maximum_add (maximum, liana_polynomial_constant (0));
        for (guint i = 0; i < forms->len; i++)
          liana_maximum_add (maximum, liana_form_decode (algebra->circuit, liana_form_at (forms, i)));
        liana_interpretation_define (interpretation, GPOINTER_TO_UINT (symbol), maximum);
      }
  return interpretation;
}
