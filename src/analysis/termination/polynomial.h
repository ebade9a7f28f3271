/* Polynomials with integer coefficients of any size, over numbered variables. */
#pragma once

#include <glib.h>
#include <gmp.h>

#define LIANA_MAX_FACTORS 8

/* The variables rise, and unused factors have the exponent 0. */
typedef struct
{
  struct
  {
    guint32 variable, exponent;
  } factors[LIANA_MAX_FACTORS];
  mpz_t coefficient;
} LianaMonomial;

/* LianaMonomial: sorted, with the constant last, and no coefficient 0. */
typedef GArray LianaPolynomial;

LianaPolynomial *liana_polynomial_constant (glong value);
LianaPolynomial *liana_polynomial_variable (guint32 variable);
/* Adds `factor` times the other polynomial. */
void liana_polynomial_add (LianaPolynomial *sum, const LianaPolynomial *other, const mpz_t factor);
void liana_polynomial_add_small (LianaPolynomial *sum, const LianaPolynomial *other, glong factor);
/* NULL if the product is too large to work with. */
LianaPolynomial *liana_polynomial_multiply (const LianaPolynomial *a, const LianaPolynomial *b);
/* Whether `a - b - gap` has no negative coefficient, so that a ≥ b + gap on the natural numbers. */
gboolean liana_polynomial_dominates (const LianaPolynomial *a, const LianaPolynomial *b, guint gap);

/* The name of a variable, to free. */
typedef char *(*LianaVariableNameFunc) (guint32 variable, gconstpointer user_data);
void liana_polynomial_append (GString *out, const LianaPolynomial *polynomial, LianaVariableNameFunc name,
                              gconstpointer user_data);

static inline const LianaMonomial *
liana_monomial_at (const LianaPolynomial *polynomial, guint index)
{
  return &g_array_index (polynomial, LianaMonomial, index);
}

/* How many different variables it has. */
static inline guint
liana_monomial_length (const LianaMonomial *monomial)
{
  guint length = 0;
  while (length < LIANA_MAX_FACTORS && monomial->factors[length].exponent > 0)
    length++;
  return length;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaPolynomial, g_array_unref)
