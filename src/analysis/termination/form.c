#include "analysis/termination/form.h"

#define MAX_ALTERNATIVES 48

LianaForm
liana_form_new (LianaNumber constant)
{
  return (LianaForm){ g_array_new (FALSE, FALSE, sizeof (LianaSummand)), constant };
}

static void
form_clear (gpointer form)
{
  g_array_unref (((LianaForm *) form)->summands);
}

static LianaForm
form_copy (const LianaForm *form)
{
  return (LianaForm){ g_array_copy (form->summands), form->constant, form->debt };
}

static GArray *
maximum_new (void)
{
  GArray *maximum = g_array_new (FALSE, FALSE, sizeof (LianaForm));
  g_array_set_clear_func (maximum, form_clear);
  return maximum;
}

GArray *
liana_forms_of (LianaForm form)
{
  return g_array_append_val (maximum_new (), form);
}

static LianaSummand *
find_summand (const LianaForm *form, LianaFactors factors)
{
  for (guint i = 0; i < form->summands->len; i++)
    if (liana_form_summand (form, i)->factors == factors)
      return liana_form_summand (form, i);
  return NULL;
}

void
liana_form_add (LianaCircuit *circuit, LianaForm *form, LianaFactors factors, LianaNumber coefficient)
{
  LianaSummand *known = find_summand (form, factors);
  if (factors == 0)
    form->constant = liana_sum (circuit, form->constant, coefficient);
  else if (known)
    known->coefficient = liana_sum (circuit, known->coefficient, coefficient);
  else if (form->summands->len == LIANA_MAX_SUMMANDS)
    liana_circuit_give_up (circuit);
  else if (coefficient.width > 0)
    g_array_append_vals (form->summands, &(LianaSummand){ factors, coefficient }, 1);
}

LianaFactors
liana_factors_multiply (LianaCircuit *circuit, LianaFactors a, LianaFactors b)
{
  LianaFactors product = 0;
  for (guint shift = 0; shift < 64 && (a || b); shift += LIANA_FACTOR_BITS)
    {
      LianaFactors *higher = liana_last_factor (a) > liana_last_factor (b) ? &a : &b;
      product |= liana_last_factor (*higher) << shift;
      *higher >>= LIANA_FACTOR_BITS;
    }
  if (a || b)
    liana_circuit_give_up (circuit);
  return product;
}

/* Adds `other` times a summand. */
static void
add_multiple (LianaCircuit *circuit, LianaForm *form, const LianaForm *other, LianaSummand times)
{
  for (guint i = 0; i < other->summands->len; i++)
    liana_form_add (circuit, form,
                    liana_factors_multiply (circuit, liana_form_summand (other, i)->factors, times.factors),
                    liana_product (circuit, liana_form_summand (other, i)->coefficient, times.coefficient));
  liana_form_add (circuit, form, times.factors, liana_product (circuit, other->constant, times.coefficient));
  form->debt = liana_sum (circuit, form->debt, liana_product (circuit, other->debt, times.coefficient));
}

static gboolean
same_summands (const LianaForm *a, const LianaForm *b)
{
  return a->summands->len == b->summands->len
         && (a->summands->len == 0
             || memcmp (a->summands->data, b->summands->data, a->summands->len * sizeof (LianaSummand)) == 0);
}

/* Takes the form. Of two that differ in the constant alone, the greater stays. */
static void
add_alternative (LianaCircuit *circuit, GArray *maximum, LianaForm form)
{
  for (guint i = 0; i < maximum->len; i++)
    if (same_summands (liana_form_at (maximum, i), &form))
      {
        LianaNumber *known = &liana_form_at (maximum, i)->constant;
        *known = liana_number_choose (circuit, liana_at_least (circuit, *known, form.constant), *known,
                                      form.constant);
        form_clear (&form);
        return;
      }
  g_array_append_val (maximum, form);
  if (maximum->len > MAX_ALTERNATIVES)
    liana_circuit_give_up (circuit);
}

/* Adds a summand of a function, at the inputs, to each of the sums. Takes those. */
static GArray *
add_input (LianaCircuit *circuit, GArray *sums, const LianaSummand *summand, const GPtrArray *inputs)
{
  g_autoptr (GArray) before = sums;
  const GArray *input = g_ptr_array_index (inputs, liana_last_factor (summand->factors) - 1);
  const LianaFactors second = summand->factors >> LIANA_FACTOR_BITS;
  sums = maximum_new ();
  for (guint i = 0; i < before->len * input->len && !liana_circuit_gave_up (circuit); i++)
    {
      LianaForm sum = form_copy (liana_form_at (before, i / input->len));
      if (!second)
        add_multiple (circuit, &sum, liana_form_at (input, i % input->len),
                      (LianaSummand){ 0, summand->coefficient });
      else
        {
          LianaForm scaled = liana_form_new (liana_number_constant (0));
          add_multiple (circuit, &scaled, liana_form_at (g_ptr_array_index (inputs, second - 1), 0),
                        (LianaSummand){ 0, summand->coefficient });
          for (guint j = 0; j < scaled.summands->len; j++)
            add_multiple (circuit, &sum, liana_form_at (input, 0), *liana_form_summand (&scaled, j));
          add_multiple (circuit, &sum, liana_form_at (input, 0), (LianaSummand){ 0, scaled.constant });
          form_clear (&scaled);
        }
      add_alternative (circuit, sums, sum);
    }
  return sums;
}

GArray *
liana_forms_apply (LianaCircuit *circuit, const GArray *function, const GPtrArray *inputs, gboolean cut)
{
  GArray *value = maximum_new ();
  for (guint i = 0; i < function->len && !liana_circuit_gave_up (circuit); i++)
    {
      const LianaForm *form = liana_form_at (function, i);
      g_autoptr (GArray) sums = liana_forms_of (liana_form_new (form->constant));
      liana_form_at (sums, 0)->debt = form->debt;
      for (guint j = 0; j < form->summands->len; j++)
        sums = add_input (circuit, sums, liana_form_summand (form, j), inputs);
      for (guint j = 0; j < sums->len; j++)
        {
          LianaForm sum = form_copy (liana_form_at (sums, j));
          if (cut)
            sum = (LianaForm){ sum.summands, liana_monus (circuit, sum.constant, sum.debt) };
          add_alternative (circuit, value, sum);
        }
    }
  return value;
}

/* The right form has no debt. */
static LianaDecreaseBits
compare_forms (LianaCircuit *circuit, const LianaForm *left, const LianaForm *right)
{
  LianaBit covered = LIANA_TRUE;
  for (guint i = 0; i < right->summands->len; i++)
    {
      const LianaSummand *summand = liana_form_summand (right, i),
                         *match = find_summand (left, summand->factors);
      covered = liana_and (circuit, covered,
                           liana_at_least (circuit, match ? match->coefficient : liana_number_constant (0),
                                           summand->coefficient));
    }
  const LianaNumber needed = liana_sum (circuit, right->constant, left->debt);
  return (LianaDecreaseBits){ liana_and (circuit, covered, liana_at_least (circuit, left->constant, needed)),
                              liana_and (circuit, covered, liana_greater (circuit, left->constant, needed)) };
}

LianaDecreaseBits
liana_forms_compare (LianaCircuit *circuit, const GArray *left, const GArray *right)
{
  LianaDecreaseBits all = { LIANA_TRUE, LIANA_TRUE };
  for (guint j = 0; j < right->len; j++)
    {
      LianaDecreaseBits some = { LIANA_FALSE, LIANA_FALSE };
      for (guint i = 0; i < left->len; i++)
        {
          const LianaDecreaseBits one =
              compare_forms (circuit, liana_form_at (left, i), liana_form_at (right, j));
          some = (LianaDecreaseBits){ liana_or (circuit, some.weak, one.weak),
                                      liana_or (circuit, some.strict, one.strict) };
        }
      all = (LianaDecreaseBits){ liana_and (circuit, all.weak, some.weak),
                                 liana_and (circuit, all.strict, some.strict) };
    }
  return all;
}

LianaPolynomial *
liana_form_decode (const LianaCircuit *circuit, const LianaForm *form)
{
  LianaPolynomial *polynomial = liana_polynomial_constant (
      (glong) liana_number_value (circuit, form->constant) - liana_number_value (circuit, form->debt));
  for (guint i = 0; i < form->summands->len; i++)
    {
      const LianaFactors factors = liana_form_summand (form, i)->factors;
      g_autoptr (LianaPolynomial) first = liana_polynomial_variable (liana_last_factor (factors) - 1);
      g_autoptr (LianaPolynomial) second =
          factors >> LIANA_FACTOR_BITS ? liana_polynomial_variable ((factors >> LIANA_FACTOR_BITS) - 1)
                                       : liana_polynomial_constant (1);
      g_autoptr (LianaPolynomial) product = liana_polynomial_multiply (first, second);
      liana_polynomial_add_small (polynomial, product,
                                  liana_number_value (circuit, liana_form_summand (form, i)->coefficient));
    }
  return polynomial;
}
