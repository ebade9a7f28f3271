#include "analysis/terms/subterms.h"

#include <stdlib.h>

static int
compare_numbers (gconstpointer a, gconstpointer b)
{
  const guint32 first = *(const guint32 *) a, second = *(const guint32 *) b;
  return (first > second) - (first < second);
}

GArray *
liana_subterms_sorted (const LianaTerms *terms, LianaTerm term)
{
  GArray *subterms = liana_term_subterms (terms, term);
  g_array_sort (subterms, compare_numbers);
  return subterms;
}

gboolean
liana_subterms_have (const GArray *sorted, LianaTerm term)
{
  return bsearch (&term, sorted->data, sorted->len, sizeof term, compare_numbers) != NULL;
}

guint
liana_subterms_index (const GArray *sorted, LianaTerm term)
{
  const LianaTerm *found = bsearch (&term, sorted->data, sorted->len, sizeof term, compare_numbers);
  return found - (const LianaTerm *) sorted->data;
}

static void
count_side (const LianaTerms *terms, LianaTerm term, gboolean is_left, GArray *counts)
{
  g_autoptr (GArray) subterms = liana_subterms_sorted (terms, term);
  g_autofree guint64 *times = g_new0 (guint64, subterms->len);
  times[subterms->len - 1] = 1;
  for (guint i = subterms->len; i-- > 0;)
    {
      const LianaTerm subterm = g_array_index (subterms, LianaTerm, i);
      const LianaOccurrenceCount count = { liana_term_symbol (terms, subterm), is_left ? times[i] : 0,
                                           is_left ? 0 : times[i] };
      g_array_append_val (counts, count);
      for (guint j = 0; j < liana_term_arity (terms, subterm); j++)
        times[liana_subterms_index (subterms, liana_term_argument (terms, subterm, j))] += times[i];
    }
}

GArray *
liana_count_occurrences (const LianaTerms *terms, LianaTerm left, LianaTerm right)
{
  if ((liana_term_size (terms, left) | liana_term_size (terms, right)) >> 62)
    return NULL;
  GArray *counts = g_array_new (FALSE, FALSE, sizeof (LianaOccurrenceCount));
  count_side (terms, left, TRUE, counts);
  count_side (terms, right, FALSE, counts);
  g_array_sort (counts, compare_numbers);
  LianaOccurrenceCount *entries = (LianaOccurrenceCount *) counts->data;
  guint last = 0;
  for (guint i = 1; i < counts->len; i++)
    if (entries[i].symbol != entries[last].symbol)
      entries[++last] = entries[i];
    else
      {
        entries[last].left += entries[i].left;
        entries[last].right += entries[i].right;
      }
  return g_array_set_size (counts, last + 1);
}

void
liana_term_collect_variables (const LianaTerms *terms, LianaTerm term, GHashTable *set)
{
  g_autoptr (GArray) variables = liana_term_variables (terms, term);
  for (guint i = 0; i < variables->len; i++)
    g_hash_table_add (set, GUINT_TO_POINTER (g_array_index (variables, LianaTerm, i)));
}
