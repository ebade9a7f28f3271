#include "calculi/inference/pairs.h"

#include <string.h>

static int
compare_nodes (gconstpointer a, gconstpointer b)
{
  const LianaTerm first = *(const LianaTerm *) a, second = *(const LianaTerm *) b;
  return (first > second) - (first < second);
}

void
liana_nodes_sort (GArray *nodes)
{
  g_array_sort (nodes, compare_nodes);
}

LianaTerm
liana_terms_tuple (LianaTerms *terms, const GArray *nodes)
{
  g_autofree char *key = g_strdup_printf ("|%u", nodes->len);
  return liana_terms_apply (terms, liana_terms_hidden_symbol (terms, key, nodes->len, ""),
                            (const LianaTerm *) nodes->data);
}

void
liana_nodes_substitute (LianaTerms *terms, GArray *nodes, const LianaSubstitution *substitution)
{
  const LianaTerm tuple = liana_term_substitute (terms, liana_terms_tuple (terms, nodes), substitution);
  for (guint i = 0; i < nodes->len; i++)
    g_array_index (nodes, LianaTerm, i) = liana_term_argument (terms, tuple, i);
}

GArray *
liana_pairs_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (LianaPair));
}

void
liana_pairs_add (GArray *pairs, LianaTerm left, LianaTerm right)
{
  const LianaPair pair = { left, right };
  g_array_append_val (pairs, pair);
}

GArray *
liana_pairs_join (const GArray *first, const GArray *second)
{
  GArray *both = g_array_append_vals (liana_pairs_new (), first->data, first->len);
  return g_array_append_vals (both, second->data, second->len);
}

static guint
pair_hash (gconstpointer key)
{
  const LianaTerm *sides = key;
  return sides[0] * 0x9e3779b1U + sides[1];
}

static int
compare_pairs (gconstpointer a, gconstpointer b)
{
  return memcmp (a, b, sizeof (LianaPair));
}

static gboolean
pair_equal (gconstpointer a, gconstpointer b)
{
  return compare_pairs (a, b) == 0;
}

void
liana_pairs_deduplicate (GArray *pairs)
{
  if (pairs->len < 2)
    return;
  const gsize size = g_array_get_element_size (pairs);
  g_autoptr (GHashTable) seen = g_hash_table_new (pair_hash, pair_equal);
  guint kept = 0;
  for (guint i = 0; i < pairs->len; i++)
    if (!g_hash_table_contains (seen, pairs->data + i * size))
      g_hash_table_add (seen, memmove (pairs->data + kept++ * size, pairs->data + i * size, size));
  g_array_set_size (pairs, kept);
}

void
liana_key_append_set (GByteArray *key, GArray *pairs)
{
  const gsize size = g_array_get_element_size (pairs);
  g_autoptr (GArray) sorted = liana_pairs_new ();
  for (guint i = 0; i < pairs->len; i++)
    g_array_append_vals (sorted, pairs->data + i * size, 1);
  g_array_sort (sorted, compare_pairs);
  g_byte_array_append (key, (gconstpointer) &sorted->len, sizeof sorted->len);
  g_byte_array_append (key, (gconstpointer) sorted->data, sorted->len * sizeof (LianaPair));
}

GHashTable *
liana_pair_table_new (void)
{
  return g_hash_table_new_full (pair_hash, pair_equal, g_free, NULL);
}

guint
liana_pair_table_get (GHashTable *table, guint32 first, guint32 second)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (table, &(LianaPair){ first, second }));
}

void
liana_pair_table_set (GHashTable *table, guint32 first, guint32 second, guint value)
{
  const LianaPair key = { first, second };
  g_hash_table_insert (table, g_memdup2 (&key, sizeof key), GUINT_TO_POINTER (value));
}

gboolean
liana_pair_table_add (GHashTable *table, guint32 first, guint32 second)
{
  const gboolean is_new = liana_pair_table_get (table, first, second) == 0;
  if (is_new)
    liana_pair_table_set (table, first, second, 1);
  return is_new;
}
