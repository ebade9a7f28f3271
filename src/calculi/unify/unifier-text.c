#include "calculi/unify/unifier-text.h"

#include <gmp.h>
#include <math.h>

#define MAX_BRIEF_SYMBOLS 100000
#define SHORT_BINDING 8
#define MAX_EXACT_DIGITS 64e6

static guint64
choose_max_written (const LianaTerms *terms, LianaTerm values, gboolean brief)
{
  guint64 total = 0;
  gboolean all_fit = TRUE;
  for (guint i = 0; i < liana_term_arity (terms, values); i++)
    {
      const guint64 size = liana_term_node (terms, liana_term_argument (terms, values, i))->size;
      all_fit &= size <= LIANA_MAX_WRITTEN_BINDING;
      total += size <= LIANA_MAX_WRITTEN_BINDING ? size : 0;
    }
  const gboolean too_long =
      brief ? total > MAX_BRIEF_SYMBOLS : !all_fit && total > LIANA_MAX_UNFOLDED_SYMBOLS;
  return too_long ? SHORT_BINDING : LIANA_MAX_WRITTEN_BINDING;
}

static gboolean
wants_alias (const LianaUnifierText *text, LianaTerm term)
{
  return liana_term_node (text->terms, term)->size > SHORT_BINDING
         && !g_ptr_array_index (text->aliases, term);
}

/* Names the shared parts of the terms that are not written out. */
static void
name_parts (LianaUnifierText *text, LianaTerm values)
{
  const LianaTerms *terms = text->terms;
  g_autofree guint8 *uses = g_new0 (guint8, values + 1);
  uses[values] = 1;
  for (LianaTerm term = values + 1; term-- > 0;)
    for (guint i = 0; uses[term] && i < liana_term_arity (terms, term); i++)
      {
        const LianaTerm argument = liana_term_argument (terms, term, i);
        if (term != values || liana_term_node (terms, argument)->size > text->max_written)
          uses[argument] = MIN (uses[argument] + 1, 2);
      }
  guint number = 0;
  for (LianaTerm term = 0; term < values; term++)
    while (uses[term] > 1 && wants_alias (text, term))
      {
        g_autofree char *alias = g_strdup_printf ("@%u", ++number);
        if (liana_terms_find_symbol (terms, alias + 1) != LIANA_NO_SYMBOL
            && liana_symbol_info (terms, liana_terms_find_symbol (terms, alias + 1))->variable)
          continue;
        g_ptr_array_index (text->aliases, term) = g_steal_pointer (&alias);
        g_array_append_val (text->parts, term);
      }
}

LianaUnifierText
liana_unifier_text (const LianaTerms *terms, const LianaSubstitution *unifier, LianaTerm values,
                    LianaPrintFlags flags, gboolean brief)
{
  LianaUnifierText text = { terms,
                            flags,
                            choose_max_written (terms, values, brief),
                            g_array_new (FALSE, FALSE, sizeof (LianaSymbol)),
                            g_array_new (FALSE, FALSE, sizeof (LianaTerm)),
                            g_ptr_array_new_with_free_func (g_free) };
  g_ptr_array_set_size (text.aliases, terms->nodes->len);
  for (LianaSymbol variable = 0; variable < unifier->values->len; variable++)
    {
      const LianaTerm value = liana_substitution_get (unifier, variable);
      /* In a match, x may be bound to the frozen x, which changes nothing. */
      if (value == LIANA_NO_TERM
          || g_str_equal (liana_term_name (terms, value), liana_symbol_info (terms, variable)->name))
        continue;
      g_array_append_val (text.variables, variable);
      if (wants_alias (&text, value))
        {
          GString *alias = g_string_new ("@");
          liana_append_name (alias, liana_symbol_info (terms, variable)->name);
          g_ptr_array_index (text.aliases, value) = g_string_free (alias, FALSE);
        }
    }
  name_parts (&text, values);
  return text;
}

void
liana_unifier_text_clear (LianaUnifierText *text)
{
  g_array_unref (text->variables);
  g_array_unref (text->parts);
  g_ptr_array_unref (text->aliases);
}

const char *
liana_unifier_text_alias (const LianaUnifierText *text, LianaTerm term)
{
  return g_ptr_array_index (text->aliases, term);
}

/* A term whose proper subterms with an alias are leaves. */
typedef struct
{
  const LianaUnifierText *text;
  LianaTerm top;
  GString *label;
} Abbreviated;

static const char *
alias_below_top (const Abbreviated *term, guint32 vertex)
{
  return vertex == term->top ? NULL : liana_unifier_text_alias (term->text, vertex);
}

static const char *
abbreviated_label (gconstpointer data, guint32 vertex)
{
  const Abbreviated *term = data;
  if (alias_below_top (term, vertex))
    return alias_below_top (term, vertex);
  const char *name = liana_term_name (term->text->terms, vertex);
  if (liana_term_arity (term->text->terms, vertex) > 0 && strlen (name) == 1 && strchr ("+-*/", *name))
    return name;
  liana_append_name (g_string_truncate (term->label, 0), name);
  return term->label->str;
}

static guint
abbreviated_arity (gconstpointer data, guint32 vertex)
{
  const Abbreviated *term = data;
  return alias_below_top (term, vertex) ? 0 : liana_term_arity (term->text->terms, vertex);
}

static guint32
abbreviated_successor (gconstpointer data, guint32 vertex, guint index)
{
  return liana_term_argument (((const Abbreviated *) data)->text->terms, vertex, index);
}

char *
liana_unifier_text_write (const LianaUnifierText *text, LianaTerm term, const char *defined)
{
  if (liana_term_node (text->terms, term)->size <= text->max_written)
    return liana_term_text (text->terms, term, text->flags, 0);
  g_autoptr (GString) label = g_string_new ("@");
  const char *alias = liana_unifier_text_alias (text, term);
  liana_append_name (label, defined ? defined : "");
  if (alias && !g_str_equal (alias, label->str))
    return g_strdup (alias);
  const Abbreviated abbreviated = { text, term, label };
  const LianaDag dag = { &abbreviated, abbreviated_label, abbreviated_arity, abbreviated_successor };
  return liana_dag_text (&dag, &term, 1, text->flags | LIANA_PRINT_BARE, 0);
}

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

/* The sizes that have at most `max_digits` digits, by term. */
static mpz_t *
count_sizes (const LianaTerms *terms, const GArray *subterms, const double *digits, double max_digits)
{
  mpz_t *sizes = g_new (mpz_t, terms->nodes->len);
  for (guint i = 0; i < subterms->len; i++)
    {
      const LianaTerm term = g_array_index (subterms, LianaTerm, i);
      mpz_init_set_ui (sizes[term], 1);
      for (guint j = 0; digits[term] <= max_digits && j < liana_term_arity (terms, term); j++)
        mpz_add (sizes[term], sizes[term], sizes[liana_term_argument (terms, term, j)]);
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

GPtrArray *
liana_tuple_sizes (const LianaTerms *terms, LianaTerm tuple, gboolean *exact)
{
  g_autoptr (GArray) subterms = liana_term_subterms (terms, tuple);
  g_autofree double *digits = estimate_sizes (terms, subterms);
  double total = 0;
  for (guint i = 0; i < liana_term_arity (terms, tuple); i++)
    total += digits[liana_term_argument (terms, tuple, i)];
  const double max_digits = total > MAX_EXACT_DIGITS ? MAX_EXACT_DIGITS / subterms->len : G_MAXDOUBLE;
  g_autofree mpz_t *sizes = count_sizes (terms, subterms, digits, max_digits);

  GPtrArray *texts = g_ptr_array_new_with_free_func (g_free);
  *exact = TRUE;
  for (guint i = 0; i < liana_term_arity (terms, tuple); i++)
    {
      const LianaTerm term = liana_term_argument (terms, tuple, i);
      *exact &= digits[term] <= max_digits;
      g_ptr_array_add (texts,
                       digits[term] > max_digits
                           ? rounded_size (digits[term])
                           : mpz_get_str (g_malloc (mpz_sizeinbase (sizes[term], 10) + 2), 10, sizes[term]));
    }
  for (guint i = 0; i < subterms->len; i++)
    mpz_clear (sizes[g_array_index (subterms, LianaTerm, i)]);
  return texts;
}
