#include "calculi/unify/sizes.h"

#include "calculi/inference/natural.h"
#include "calculi/inference/pairs.h"

#include <math.h>

#define MAX_EXACT_DIGITS 64e6

/* The common logarithm of the size of each of the subterms, by term. */
static double *
estimate_sizes (const LianaTerms *terms, const GArray *subterms)
{
  double *digits = g_new0 (double, terms->nodes->len);
  for (guint i = 0; i < subterms->len; i++)
    {
      const LianaTerm term = g_array_index (subterms, LianaTerm, i);
      for (guint j = 0; j < liana_term_arity (terms, term); j++)
        {
          const double part = digits[liana_term_argument (terms, term, j)];
          digits[term] = MAX (digits[term], part) + log10 (1 + pow (10, -fabs (digits[term] - part)));
        }
    }
  return digits;
}

/* The sizes that have at most `max_digits` digits, by term, for the arguments of the last subterm. Any other
 * is let go after its last use, since a tower's sizes take quadratic room together. */
static mpz_t *
count_sizes (const LianaTerms *terms, const GArray *subterms, const double *digits, double max_digits,
             LianaBudget *budget)
{
  mpz_t *sizes = g_new (mpz_t, terms->nodes->len);
  g_autofree guint *uses = g_new0 (guint, terms->nodes->len);
  for (guint i = 0; i < subterms->len; i++)
    {
      const LianaTerm term = liana_node_at (subterms, i);
      mpz_init_set_ui (sizes[term], 1);
      for (guint j = 0; j < liana_term_arity (terms, term); j++)
        uses[liana_term_argument (terms, term, j)]++;
    }
  for (guint i = 0; i + 1 < subterms->len && budget->stop == LIANA_STOP_NONE; i++)
    {
      const LianaTerm term = liana_node_at (subterms, i);
      for (guint j = 0; digits[term] <= max_digits && j < liana_term_arity (terms, term); j++)
        {
          const LianaTerm part = liana_term_argument (terms, term, j);
          mpz_add (sizes[term], sizes[term], sizes[part]);
          liana_budget_spend (budget, (gint64) mpz_size (sizes[part]));
          if (--uses[part] == 0)
            mpz_realloc2 (sizes[part], 1);
        }
    }
  return sizes;
}

static char *
rounded_size (double digits)
{
  char mantissa[G_ASCII_DTOSTR_BUF_SIZE];
  g_ascii_formatd (mantissa, sizeof mantissa, "%.3f", pow (10, digits - floor (digits)));
  return g_strdup_printf ("%se%" G_GUINT64_FORMAT, mantissa, (guint64) digits);
}

/* Returns whether none is rounded. */
static gboolean
write_large_sizes (const LianaTerms *terms, LianaTerm tuple, GPtrArray *texts, LianaBudget *budget)
{
  g_autoptr (GArray) subterms = liana_term_subterms (terms, tuple);
  g_autofree double *digits = estimate_sizes (terms, subterms);
  double total = 0;
  for (guint i = 0; i < liana_term_arity (terms, tuple); i++)
    total += digits[liana_term_argument (terms, tuple, i)];
  const double max_digits = total > MAX_EXACT_DIGITS ? MAX_EXACT_DIGITS / subterms->len : G_MAXDOUBLE;
  g_autofree mpz_t *sizes = count_sizes (terms, subterms, digits, max_digits, budget);

  gboolean exact = TRUE;
  for (guint i = 0; i < liana_term_arity (terms, tuple) && budget->stop == LIANA_STOP_NONE
                    && liana_budget_spend (budget, 100);
       i++)
    {
      const LianaTerm term = liana_term_argument (terms, tuple, i);
      exact &= digits[term] <= max_digits;
      g_ptr_array_add (texts, digits[term] > max_digits ? rounded_size (digits[term])
                                                        : liana_natural_text (sizes[term]));
    }
  for (guint i = 0; i < subterms->len; i++)
    mpz_clear (sizes[liana_node_at (subterms, i)]);
  return exact;
}

GPtrArray *
liana_term_sizes (LianaTerms *terms, const GArray *nodes, gboolean *exact, LianaBudget *budget)
{
  GPtrArray *texts = g_ptr_array_new_with_free_func (g_free);
  const LianaTerm tuple = liana_terms_tuple (terms, nodes);
  *exact = TRUE;
  if (liana_term_node (terms, tuple)->size == G_MAXUINT64)
    *exact = write_large_sizes (terms, tuple, texts, budget);
  else
    for (guint i = 0; i < nodes->len; i++)
      g_ptr_array_add (texts, g_strdup_printf ("%" G_GUINT64_FORMAT,
                                               liana_term_node (terms, liana_node_at (nodes, i))->size));
  return texts;
}
