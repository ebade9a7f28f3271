#include "analysis/termination/polynomial.h"

#define MAX_PRODUCT_TERMS 20000
#define MAX_EXPONENT 4096
#define MAX_COEFFICIENT_LIMBS 1024

static void
clear_monomial (gpointer data)
{
  mpz_clear (((LianaMonomial *) data)->coefficient);
}

static guint64
degree (const LianaMonomial *monomial)
{
  guint64 sum = 0;
  for (guint i = 0; i < LIANA_MAX_FACTORS; i++)
    sum += monomial->factors[i].exponent;
  return sum;
}

static int
compare_monomials (const LianaMonomial *a, const LianaMonomial *b)
{
  if (degree (a) != degree (b))
    return degree (a) > degree (b) ? -1 : 1;
  for (guint i = 0; i < LIANA_MAX_FACTORS; i++)
    if (a->factors[i].variable != b->factors[i].variable)
      return a->factors[i].variable < b->factors[i].variable ? -1 : 1;
    else if (a->factors[i].exponent != b->factors[i].exponent)
      return a->factors[i].exponent > b->factors[i].exponent ? -1 : 1;
  return 0;
}

/* Adds a · b times the variables of `shape`. */
static void
add_monomial (LianaPolynomial *sum, const LianaMonomial *shape, const mpz_t a, const mpz_t b)
{
  guint low = 0;
  for (guint high = sum->len; low < high;)
    if (compare_monomials (liana_monomial_at (sum, (low + high) / 2), shape) < 0)
      low = (low + high) / 2 + 1;
    else
      high = (low + high) / 2;
  if (low == sum->len || compare_monomials (liana_monomial_at (sum, low), shape) != 0)
    {
      g_array_insert_vals (sum, low, shape, 1);
      mpz_init (g_array_index (sum, LianaMonomial, low).coefficient);
    }
  LianaMonomial *monomial = &g_array_index (sum, LianaMonomial, low);
  mpz_addmul (monomial->coefficient, a, b);
  if (mpz_sgn (monomial->coefficient) == 0)
    g_array_remove_index (sum, low);
}

static LianaPolynomial *
single (LianaMonomial monomial, glong coefficient)
{
  LianaPolynomial *polynomial = g_array_new (FALSE, FALSE, sizeof (LianaMonomial));
  g_array_set_clear_func (polynomial, clear_monomial);
  if (coefficient != 0)
    {
      mpz_init_set_si (monomial.coefficient, coefficient);
      g_array_append_val (polynomial, monomial);
    }
  return polynomial;
}

LianaPolynomial *
liana_polynomial_constant (glong value)
{
  return single ((LianaMonomial){ 0 }, value);
}

LianaPolynomial *
liana_polynomial_variable (guint32 variable)
{
  return single ((LianaMonomial){ .factors = { { variable, 1 } } }, 1);
}

void
liana_polynomial_add (LianaPolynomial *sum, const LianaPolynomial *other, const mpz_t factor)
{
  for (guint i = 0; i < other->len; i++)
    add_monomial (sum, liana_monomial_at (other, i), liana_monomial_at (other, i)->coefficient, factor);
}

void
liana_polynomial_add_small (LianaPolynomial *sum, const LianaPolynomial *other, glong factor)
{
  mpz_t big;
  mpz_init_set_si (big, factor);
  liana_polynomial_add (sum, other, big);
  mpz_clear (big);
}

static gboolean
multiply_shapes (const LianaMonomial *a, const LianaMonomial *b, LianaMonomial *product)
{
  const guint length_a = liana_monomial_length (a), length_b = liana_monomial_length (b);
  for (guint i = 0, j = 0, length = 0; i < length_a || j < length_b; length++)
    {
      if (length == LIANA_MAX_FACTORS)
        return FALSE;
      const guint32 variable = MIN (i < length_a ? a->factors[i].variable : G_MAXUINT32,
                                    j < length_b ? b->factors[j].variable : G_MAXUINT32);
      product->factors[length].variable = variable;
      if (i < length_a && a->factors[i].variable == variable)
        product->factors[length].exponent += a->factors[i++].exponent;
      if (j < length_b && b->factors[j].variable == variable)
        product->factors[length].exponent += b->factors[j++].exponent;
      if (product->factors[length].exponent > MAX_EXPONENT)
        return FALSE;
    }
  return mpz_size (a->coefficient) + mpz_size (b->coefficient) <= MAX_COEFFICIENT_LIMBS;
}

LianaPolynomial *
liana_polynomial_multiply (const LianaPolynomial *a, const LianaPolynomial *b)
{
  if ((guint64) a->len * b->len > MAX_PRODUCT_TERMS)
    return NULL;
  g_autoptr (LianaPolynomial) product = liana_polynomial_constant (0);
  for (guint i = 0; i < a->len; i++)
    for (guint j = 0; j < b->len; j++)
      {
        LianaMonomial shape = { 0 };
        if (!multiply_shapes (liana_monomial_at (a, i), liana_monomial_at (b, j), &shape))
          return NULL;
        add_monomial (product, &shape, liana_monomial_at (a, i)->coefficient,
                      liana_monomial_at (b, j)->coefficient);
      }
  return g_steal_pointer (&product);
}

gboolean
liana_polynomial_dominates (const LianaPolynomial *a, const LianaPolynomial *b, guint gap)
{
  g_autoptr (LianaPolynomial) difference = liana_polynomial_constant (-(glong) gap);
  liana_polynomial_add_small (difference, a, 1);
  liana_polynomial_add_small (difference, b, -1);
  for (guint i = 0; i < difference->len; i++)
    if (mpz_sgn (liana_monomial_at (difference, i)->coefficient) < 0)
      return FALSE;
  return TRUE;
}

static void
append_exponent (GString *out, guint32 exponent)
{
  static const char *const raised[] = { "⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹" };
  g_autofree char *digits = g_strdup_printf ("%u", exponent);
  for (const char *digit = digits; exponent > 1 && *digit; digit++)
    g_string_append (out, raised[*digit - '0']);
}

void
liana_polynomial_append (GString *out, const LianaPolynomial *polynomial, LianaVariableNameFunc name,
                         gconstpointer user_data)
{
  if (polynomial->len == 0)
    g_string_append_c (out, '0');
  for (guint i = 0; i < polynomial->len; i++)
    {
      const LianaMonomial *monomial = liana_monomial_at (polynomial, i);
      const gboolean negative = mpz_sgn (monomial->coefficient) < 0;
      const guint length = liana_monomial_length (monomial);
      g_autofree char *number = g_malloc (mpz_sizeinbase (monomial->coefficient, 10) + 2);
      g_string_append (out, negative ? (i > 0 ? " − " : "−") : (i > 0 ? " + " : ""));
      if (length == 0 || mpz_cmpabs_ui (monomial->coefficient, 1) != 0)
        g_string_append (out, mpz_get_str (number, 10, monomial->coefficient) + negative);
      for (guint j = 0; j < length; j++)
        {
          g_autofree char *variable = name (monomial->factors[j].variable, user_data);
          g_string_append_printf (out, "%s%s", j > 0 ? "·" : "", variable);
          append_exponent (out, monomial->factors[j].exponent);
        }
    }
}
