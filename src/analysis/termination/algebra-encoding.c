#include "analysis/termination/algebra-encoding.h"

#include "analysis/terms/subterms.h"

#define MAX_ALTERNATIVES 48
#define MAX_SUMMANDS 400
#define FACTOR_BITS 16
#define MAX_VARIABLE ((1u << FACTOR_BITS) - 2)

/* Up to four variables, each as its number + 1, packed with the highest lowest. 0 is the constant. */
typedef guint64 Factors;

typedef struct
{
  Factors factors;
  LianaNumber coefficient;
} Summand;

/* A polynomial: the summands, less the debt. */
typedef struct
{
  GArray *summands; /* Summand, without the constant */
  LianaNumber constant, debt;
} Form;

/* A function with a debt is cut off at 0, which no polynomial can say. So a term has a lower value,
 * which ignores the cut, and an upper one, which cuts the constant alone: Hirokawa and Middeldorp,
 * "Polynomial interpretations with negative coefficients". */
typedef enum
{
  LOWER,
  UPPER
} Estimate;

/* A function or a value is a GPtrArray of components, and each of those a maximum: a GArray of Form. */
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

static Form
form_new (LianaNumber constant)
{
  return (Form){ g_array_new (FALSE, FALSE, sizeof (Summand)), constant };
}

static void
form_clear (gpointer form)
{
  g_array_unref (((Form *) form)->summands);
}

static GArray *
maximum_new (void)
{
  GArray *maximum = g_array_new (FALSE, FALSE, sizeof (Form));
  g_array_set_clear_func (maximum, form_clear);
  return maximum;
}

static GArray *
maximum_of (Form form)
{
  return g_array_append_val (maximum_new (), form);
}

static Form *
form_at (const GArray *maximum, guint index)
{
  return &g_array_index (maximum, Form, index);
}

static Summand *
summand_at (const Form *form, guint index)
{
  return &g_array_index (form->summands, Summand, index);
}

static Summand *
find_summand (const Form *form, Factors factors)
{
  for (guint i = 0; i < form->summands->len; i++)
    if (summand_at (form, i)->factors == factors)
      return summand_at (form, i);
  return NULL;
}

static void
add_summand (LianaAlgebra *algebra, Form *form, Factors factors, LianaNumber coefficient)
{
  Summand *known = find_summand (form, factors);
  if (factors == 0)
    form->constant = liana_sum (algebra->circuit, form->constant, coefficient);
  else if (known)
    known->coefficient = liana_sum (algebra->circuit, known->coefficient, coefficient);
  else if (form->summands->len == MAX_SUMMANDS)
    liana_circuit_give_up (algebra->circuit);
  else if (coefficient.width > 0)
    g_array_append_vals (form->summands, &(Summand){ factors, coefficient }, 1);
}

static Factors
last_factor (Factors factors)
{
  return factors & ((1u << FACTOR_BITS) - 1);
}

static Factors
multiply_factors (LianaAlgebra *algebra, Factors a, Factors b)
{
  Factors product = 0;
  for (guint shift = 0; shift < 64 && (a || b); shift += FACTOR_BITS)
    {
      Factors *higher = last_factor (a) > last_factor (b) ? &a : &b;
      product |= last_factor (*higher) << shift;
      *higher >>= FACTOR_BITS;
    }
  if (a || b)
    liana_circuit_give_up (algebra->circuit);
  return product;
}

/* Adds `other` times a summand. */
static void
add_multiple (LianaAlgebra *algebra, Form *form, const Form *other, Summand times)
{
  LianaCircuit *circuit = algebra->circuit;
  for (guint i = 0; i < other->summands->len; i++)
    add_summand (algebra, form, multiply_factors (algebra, summand_at (other, i)->factors, times.factors),
                 liana_product (circuit, summand_at (other, i)->coefficient, times.coefficient));
  add_summand (algebra, form, times.factors, liana_product (circuit, other->constant, times.coefficient));
  form->debt = liana_sum (circuit, form->debt, liana_product (circuit, other->debt, times.coefficient));
}

static Form
form_copy (const Form *form)
{
  return (Form){ g_array_copy (form->summands), form->constant, form->debt };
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
  Form form = form_new (new_constant (algebra));
  for (guint input = 0; input < arity * template->dimension; input++)
    add_summand (
        algebra, &form, input + 1,
        new_coefficient (algebra, algebra->monotone && component == 0 && input % template->dimension == 0));
  for (guint i = 0; template->shape == LIANA_ALGEBRA_QUADRATIC && arity <= 3 && i < arity; i++)
    for (guint j = arity == 1 ? 0 : i + 1; j < arity; j++)
      add_summand (algebra, &form, multiply_factors (algebra, i + 1, j + 1),
                   liana_number_new (algebra->circuit, 1));
  if (template->shape == LIANA_ALGEBRA_NEGATIVE && arity > 0)
    form.debt = liana_number_new (algebra->circuit, 1);
  return maximum_of (form);
}

static GArray *
maximum_template (LianaAlgebra *algebra, guint arity)
{
  GArray *maximum = maximum_of (form_new (new_constant (algebra)));
  for (guint input = 0; input < arity * algebra->template.dimension; input++)
    {
      const LianaNumber present = liana_number_new (algebra->circuit, 1);
      Form form = form_new (liana_product (algebra->circuit, present, new_constant (algebra)));
      add_summand (algebra, &form, input + 1, present);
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
  if (arity * algebra->template.dimension > MAX_SUMMANDS)
    liana_circuit_give_up (algebra->circuit);
  function = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  for (guint k = 0; k < algebra->template.dimension; k++)
    g_ptr_array_add (function, maximal ? maximum_template (algebra, MIN (arity, MAX_SUMMANDS))
                                       : polynomial_template (algebra, MIN (arity, MAX_SUMMANDS), k));
  g_hash_table_insert (algebra->functions, GUINT_TO_POINTER (symbol), function);
  return function;
}

/* Values */

static gboolean
same_summands (const Form *a, const Form *b)
{
  return a->summands->len == b->summands->len
         && (a->summands->len == 0
             || memcmp (a->summands->data, b->summands->data, a->summands->len * sizeof (Summand)) == 0);
}

/* Takes the form. Of two that differ in the constant alone, the greater stays. */
static void
add_alternative (LianaAlgebra *algebra, GArray *maximum, Form form)
{
  for (guint i = 0; i < maximum->len; i++)
    if (same_summands (form_at (maximum, i), &form))
      {
        LianaNumber *known = &form_at (maximum, i)->constant;
        *known =
            liana_number_choose (algebra->circuit, liana_at_least (algebra->circuit, *known, form.constant),
                                 *known, form.constant);
        form_clear (&form);
        return;
      }
  g_array_append_val (maximum, form);
  if (maximum->len > MAX_ALTERNATIVES)
    liana_circuit_give_up (algebra->circuit);
}

/* Adds a summand of a function, at the inputs, to each of the sums. Takes those. */
static GArray *
add_input (LianaAlgebra *algebra, GArray *sums, const Summand *summand, const GPtrArray *inputs)
{
  g_autoptr (GArray) before = sums;
  const GArray *input = g_ptr_array_index (inputs, last_factor (summand->factors) - 1);
  const Factors second = summand->factors >> FACTOR_BITS;
  sums = maximum_new ();
  for (guint i = 0; i < before->len * input->len && !liana_circuit_gave_up (algebra->circuit); i++)
    {
      Form sum = form_copy (form_at (before, i / input->len));
      if (!second)
        add_multiple (algebra, &sum, form_at (input, i % input->len), (Summand){ 0, summand->coefficient });
      else
        {
          Form scaled = form_new (liana_number_constant (0));
          add_multiple (algebra, &scaled, form_at (g_ptr_array_index (inputs, second - 1), 0),
                        (Summand){ 0, summand->coefficient });
          for (guint j = 0; j < scaled.summands->len; j++)
            add_multiple (algebra, &sum, form_at (input, 0), *summand_at (&scaled, j));
          add_multiple (algebra, &sum, form_at (input, 0), (Summand){ 0, scaled.constant });
          form_clear (&scaled);
        }
      add_alternative (algebra, sums, sum);
    }
  return sums;
}

static GArray *
apply_component (LianaAlgebra *algebra, const GArray *function, const GPtrArray *inputs, gboolean cut)
{
  GArray *value = maximum_new ();
  for (guint i = 0; i < function->len && !liana_circuit_gave_up (algebra->circuit); i++)
    {
      const Form *form = form_at (function, i);
      g_autoptr (GArray) sums = maximum_of (form_new (form->constant));
      form_at (sums, 0)->debt = form->debt;
      for (guint j = 0; j < form->summands->len; j++)
        sums = add_input (algebra, sums, summand_at (form, j), inputs);
      for (guint j = 0; j < sums->len; j++)
        {
          Form sum = form_copy (form_at (sums, j));
          if (cut)
            sum = (Form){ sum.summands, liana_monus (algebra->circuit, sum.constant, sum.debt) };
          add_alternative (algebra, value, sum);
        }
    }
  return value;
}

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
  if (number > MAX_VARIABLE)
    liana_circuit_give_up (algebra->circuit);
  Form form = form_new (liana_number_constant (0));
  add_summand (algebra, &form, number + 1, liana_number_constant (1));
  return maximum_of (form);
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
    g_ptr_array_add (
        value, liana_term_is_variable (terms, term)
                   ? variable_component (algebra, term, k)
                   : apply_component (
                       algebra, g_ptr_array_index (function_of (algebra, liana_term_symbol (terms, term)), k),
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

/* The right form has no debt. */
static LianaDecreaseBits
compare_forms (LianaCircuit *circuit, const Form *left, const Form *right)
{
  LianaBit covered = LIANA_TRUE;
  for (guint i = 0; i < right->summands->len; i++)
    {
      const Summand *summand = summand_at (right, i), *match = find_summand (left, summand->factors);
      covered = liana_and (circuit, covered,
                           liana_at_least (circuit, match ? match->coefficient : liana_number_constant (0),
                                           summand->coefficient));
    }
  const LianaNumber needed = liana_sum (circuit, right->constant, left->debt);
  return (LianaDecreaseBits){ liana_and (circuit, covered, liana_at_least (circuit, left->constant, needed)),
                              liana_and (circuit, covered, liana_greater (circuit, left->constant, needed)) };
}

static LianaDecreaseBits
compare_maxima (LianaCircuit *circuit, const GArray *left, const GArray *right)
{
  LianaDecreaseBits all = { LIANA_TRUE, LIANA_TRUE };
  for (guint j = 0; j < right->len; j++)
    {
      LianaDecreaseBits some = { LIANA_FALSE, LIANA_FALSE };
      for (guint i = 0; i < left->len; i++)
        {
          const LianaDecreaseBits one = compare_forms (circuit, form_at (left, i), form_at (right, j));
          some = (LianaDecreaseBits){ liana_or (circuit, some.weak, one.weak),
                                      liana_or (circuit, some.strict, one.strict) };
        }
      all = (LianaDecreaseBits){ liana_and (circuit, all.weak, some.weak),
                                 liana_and (circuit, all.strict, some.strict) };
    }
  return all;
}

LianaDecreaseBits
liana_algebra_compare (LianaAlgebra *algebra, LianaTerm left, LianaTerm right)
{
  const GPtrArray *lower = value_of (algebra, left, LOWER), *upper = value_of (algebra, right, UPPER);
  if (!lower || !upper)
    return (LianaDecreaseBits){ 0 };
  LianaDecreaseBits bits =
      compare_maxima (algebra->circuit, g_ptr_array_index (lower, 0), g_ptr_array_index (upper, 0));
  for (guint k = 1; k < lower->len; k++)
    {
      const LianaBit weak =
          compare_maxima (algebra->circuit, g_ptr_array_index (lower, k), g_ptr_array_index (upper, k)).weak;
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
        for (guint j = 0; j < form_at (maximum, i)->summands->len; j++)
          {
            const Form *form = form_at (maximum, i);
            const Summand *summand = summand_at (form, j);
            const Factors second = summand->factors >> FACTOR_BITS;
            const gboolean first_is_it = (last_factor (summand->factors) - 1) / function->len == argument;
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

static LianaPolynomial *
decode_form (const LianaCircuit *circuit, const Form *form)
{
  LianaPolynomial *polynomial = liana_polynomial_constant (
      (glong) liana_number_value (circuit, form->constant) - liana_number_value (circuit, form->debt));
  for (guint i = 0; i < form->summands->len; i++)
    {
      const Factors factors = summand_at (form, i)->factors;
      g_autoptr (LianaPolynomial) first = liana_polynomial_variable (last_factor (factors) - 1);
      g_autoptr (LianaPolynomial) second = factors >> FACTOR_BITS
                                               ? liana_polynomial_variable ((factors >> FACTOR_BITS) - 1)
                                               : liana_polynomial_constant (1);
      g_autoptr (LianaPolynomial) product = liana_polynomial_multiply (first, second);
      liana_polynomial_add_small (polynomial, product,
                                  liana_number_value (circuit, summand_at (form, i)->coefficient));
    }
  return polynomial;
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
          liana_maximum_add (maximum, decode_form (algebra->circuit, form_at (forms, i)));
        liana_interpretation_define (interpretation, GPOINTER_TO_UINT (symbol), maximum);
      }
  return interpretation;
}
