/* Arrays and tables of terms and of pairs of them. A node is a term of a store, whatever it stands for. */
#pragma once

#include "core/substitution.h"

/* An equation, or a binding from a variable. */
typedef struct
{
  LianaTerm left, right;
} LianaPair;

static inline GArray *
liana_nodes_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (LianaTerm));
}

static inline void
liana_nodes_add (GArray *nodes, LianaTerm node)
{
  g_array_append_val (nodes, node);
}

static inline LianaTerm
liana_node_at (const GArray *nodes, guint index)
{
  return g_array_index (nodes, LianaTerm, index);
}

static inline LianaTerm
liana_nodes_pop (GArray *nodes)
{
  const LianaTerm last = liana_node_at (nodes, nodes->len - 1);
  g_array_set_size (nodes, nodes->len - 1);
  return last;
}

void liana_nodes_sort (GArray *nodes);
/* One term with these arguments, under a symbol that no user can write. */
LianaTerm liana_terms_tuple (LianaTerms *terms, const GArray *nodes);
/* Applies a substitution to each of the nodes, and visits what they share once. */
void liana_nodes_substitute (LianaTerms *terms, GArray *nodes, const LianaSubstitution *substitution);

GArray *liana_pairs_new (void);
void liana_pairs_add (GArray *pairs, LianaTerm left, LianaTerm right);
/* A new array with the pairs of both. */
GArray *liana_pairs_join (const GArray *first, const GArray *second);

static inline LianaPair
liana_pair_at (const GArray *pairs, guint index)
{
  return g_array_index (pairs, LianaPair, index);
}

static inline LianaPair
liana_pair_orient (LianaPair pair, gboolean swapped)
{
  return swapped ? (LianaPair){ pair.right, pair.left } : pair;
}

/* Both sides of all pairs, as `2 * len` nodes. */
static inline LianaTerm *
liana_pairs_sides (const GArray *pairs)
{
  return (LianaTerm *) (gpointer) pairs->data;
}

/* These two take any array whose elements start with two terms, and look at just those. */

/* Keeps the first of equal pairs. */
void liana_pairs_deduplicate (GArray *pairs);
/* Appends the pairs to the key of a state, in such a way that their order does not matter. */
void liana_key_append_set (GByteArray *key, GArray *pairs);

/* A node table is a direct hash table from a number to a node. An absent key has LIANA_NO_TERM. */
static inline LianaTerm
liana_node_table_get (GHashTable *table, guint32 key)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (table, GUINT_TO_POINTER (key))) - 1;
}

static inline void
liana_node_table_set (GHashTable *table, guint32 key, LianaTerm value)
{
  g_hash_table_insert (table, GUINT_TO_POINTER (key), GUINT_TO_POINTER (value + 1));
}

/* An absent node is its own image. */
static inline LianaTerm
liana_node_table_image (GHashTable *table, LianaTerm node)
{
  const LianaTerm image = liana_node_table_get (table, node);
  return image != LIANA_NO_TERM ? image : node;
}

/* A table from two numbers to a third. An absent key has 0. */
GHashTable *liana_pair_table_new (void);
guint liana_pair_table_get (GHashTable *table, guint32 first, guint32 second);
void liana_pair_table_set (GHashTable *table, guint32 first, guint32 second, guint value);
/* Uses the table as a set. Returns whether the key is new. */
gboolean liana_pair_table_add (GHashTable *table, guint32 first, guint32 second);
