#include "calculi/grammar/nodes.h"

static int
compare_nodes (gconstpointer a, gconstpointer b)
{
  const LianaNonterminal first = *(const LianaNonterminal *) a, second = *(const LianaNonterminal *) b;
  return (first > second) - (first < second);
}

void
liana_nodes_sort (GArray *nodes)
{
  g_array_sort (nodes, compare_nodes);
}

GArray *
liana_pairs_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (LianaPair));
}

void
liana_pairs_add (GArray *pairs, LianaNonterminal left, LianaNonterminal right)
{
  const LianaPair pair = { left, right };
  g_array_append_val (pairs, pair);
}

void
liana_pairs_deduplicate (GArray *pairs)
{
  g_autoptr (GHashTable) seen = liana_pair_table_new ();
  guint kept = 0;
  for (guint i = 0; i < pairs->len; i++)
    {
      const LianaPair pair = liana_pair_at (pairs, i);
      if (liana_pair_table_get (seen, pair.left, pair.right) == 0)
        g_array_index (pairs, LianaPair, kept++) = pair;
      liana_pair_table_set (seen, pair.left, pair.right, 1);
    }
  g_array_set_size (pairs, kept);
}

static guint
pair_hash (gconstpointer key)
{
  const LianaPair *pair = key;
  return pair->left * 0x9e3779b1U + pair->right;
}

static gboolean
pair_equal (gconstpointer a, gconstpointer b)
{
  return memcmp (a, b, sizeof (LianaPair)) == 0;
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
