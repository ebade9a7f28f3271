/* Arrays and tables of nonterminals. */
#pragma once

#include "core/term.h"

typedef LianaTerm LianaNonterminal;

/* An equation, or a binding from a variable: `x`, or `F(_)` for a context variable. */
typedef struct
{
  LianaNonterminal left, right;
} LianaPair;

static inline GArray *
liana_nodes_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (LianaNonterminal));
}

static inline LianaNonterminal
liana_node_at (const GArray *nodes, guint index)
{
  return g_array_index (nodes, LianaNonterminal, index);
}

void liana_nodes_sort (GArray *nodes);

GArray *liana_pairs_new (void);
void liana_pairs_add (GArray *pairs, LianaNonterminal left, LianaNonterminal right);
/* Keeps the first of equal pairs. */
void liana_pairs_deduplicate (GArray *pairs);

static inline LianaPair
liana_pair_at (const GArray *pairs, guint index)
{
  return g_array_index (pairs, LianaPair, index);
}

/* Both sides of all pairs, as `2 * len` nonterminals. */
static inline LianaNonterminal *
liana_pairs_sides (const GArray *pairs)
{
  return (LianaNonterminal *) (gpointer) pairs->data;
}

/* A node table is a direct hash table from a number to a node. An absent key has LIANA_NO_TERM. */
static inline LianaNonterminal
liana_node_table_get (GHashTable *table, guint32 key)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (table, GUINT_TO_POINTER (key))) - 1;
}

static inline void
liana_node_table_set (GHashTable *table, guint32 key, LianaNonterminal value)
{
  g_hash_table_insert (table, GUINT_TO_POINTER (key), GUINT_TO_POINTER (value + 1));
}

/* An absent node is its own image. */
static inline LianaNonterminal
liana_node_table_image (GHashTable *table, LianaNonterminal node)
{
  const LianaNonterminal image = liana_node_table_get (table, node);
  return image != LIANA_NO_TERM ? image : node;
}

/* A table from two numbers to a third. An absent key has 0. */
GHashTable *liana_pair_table_new (void);
guint liana_pair_table_get (GHashTable *table, guint32 first, guint32 second);
void liana_pair_table_set (GHashTable *table, guint32 first, guint32 second, guint value);
