#include "calculi/inference/natural.h"

#define MAX_PLAIN_BITS 40
#define MAX_EXCESS 1000

LianaNatural *
liana_natural_new (void)
{
  LianaNatural *natural = g_new (LianaNatural, 1);
  mpz_init (natural);
  return natural;
}

LianaNatural *
liana_natural_copy (mpz_srcptr value)
{
  LianaNatural *natural = liana_natural_new ();
  mpz_set (natural, value);
  return natural;
}

void
liana_natural_free (gpointer natural)
{
  if (natural != NULL)
    mpz_clear (natural);
  g_free (natural);
}

char *
liana_natural_text (mpz_srcptr value)
{
  return mpz_get_str (g_malloc (mpz_sizeinbase (value, 10) + 2), 10, value);
}

char *
liana_natural_label (mpz_srcptr value)
{
  const gsize bits = mpz_sizeinbase (value, 2);
  if (bits <= MAX_PLAIN_BITS)
    return liana_natural_text (value);

  g_autoptr (LianaNatural) excess = liana_natural_new ();
  for (gsize exponent = bits - 1; exponent <= bits; exponent++)
    {
      mpz_ui_pow_ui (excess, 2, exponent);
      mpz_sub (excess, value, excess);
      if (mpz_sgn (excess) == 0)
        return g_strdup_printf ("2^%zu", exponent);
      if (mpz_cmpabs_ui (excess, MAX_EXCESS) < 0)
        return g_strdup_printf ("2^%zu %s %lu", exponent, mpz_sgn (excess) > 0 ? "+" : "−",
                                mpz_get_ui (excess));
    }
  g_autofree char *digits = liana_natural_text (value);
  return g_strdup_printf ("≈ %c.%.2s × 10^%zu", digits[0], digits + 1, strlen (digits) - 1);
}

char *
liana_index_label (mpz_srcptr index)
{
  g_autoptr (LianaNatural) ordinal = liana_natural_new ();
  mpz_add_ui (ordinal, index, 1);
  return liana_natural_label (ordinal);
}
