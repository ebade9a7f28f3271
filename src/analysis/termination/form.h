/* Polynomials whose coefficients are unknown numbers of a circuit, and maxima of them, which are GArrays of
 * LianaForm. The circuit gives up on those that grow too large. */
#pragma once

#include "analysis/termination/number.h"
#include "analysis/termination/polynomial.h"

#define LIANA_MAX_SUMMANDS 400
#define LIANA_FACTOR_BITS 16
#define LIANA_MAX_FORM_VARIABLE ((1u << LIANA_FACTOR_BITS) - 2)

/* Up to four variables, each as its number + 1, packed with the highest lowest. 0 is the constant. */
typedef guint64 LianaFactors;

typedef struct
{
  LianaFactors factors;
  LianaNumber coefficient;
} LianaSummand;

/* A polynomial: the summands, less the debt. */
typedef struct
{
  GArray *summands; /* LianaSummand, without the constant */
  LianaNumber constant, debt;
} LianaForm;

LianaFactors liana_factors_multiply (LianaCircuit *circuit, LianaFactors a, LianaFactors b);

LianaForm liana_form_new (LianaNumber constant);
void liana_form_add (LianaCircuit *circuit, LianaForm *form, LianaFactors factors, LianaNumber coefficient);
/* After a solution. */
LianaPolynomial *liana_form_decode (const LianaCircuit *circuit, const LianaForm *form);

/* The maximum of one form, which it takes. */
GArray *liana_forms_of (LianaForm form);
/* Puts the maxima `inputs` in the places of the variables. With `cut` the debts are taken from the constants,
 * as far as those go. */
GArray *liana_forms_apply (LianaCircuit *circuit, const GArray *function, const GPtrArray *inputs,
                           gboolean cut);
/* The right side must have no debts. */
LianaDecreaseBits liana_forms_compare (LianaCircuit *circuit, const GArray *left, const GArray *right);

static inline LianaForm *
liana_form_at (const GArray *maximum, guint index)
{
  return &g_array_index (maximum, LianaForm, index);
}

static inline LianaSummand *
liana_form_summand (const LianaForm *form, guint index)
{
  return &g_array_index (form->summands, LianaSummand, index);
}

static inline LianaFactors
liana_last_factor (LianaFactors factors)
{
  return factors & ((1u << LIANA_FACTOR_BITS) - 1);
}
