/* The labels of a document's hypergraphs, as small numbers. */
#pragma once

#include <glib.h>

/* The label of a node that was given none. */
#define LIANA_HYPER_BLANK 0

/* Morphisms keep the lengths of both strings, so one name with two shapes is two labels. */
typedef struct
{
  const char *name;
  guint n_sources, n_targets;
  guint32 number;
  guint32 *type; /* the node labels of the sources, then of the targets; NULL if any will do */
} LianaHyperLabel;

typedef struct
{
  GStringChunk *names;
  GPtrArray *node_labels; /* strings; the blank label is NULL */
  GHashTable *node_label_by_name;
  GPtrArray *edge_labels; /* LianaHyperLabel */
  GHashTable *edge_label_set;
} LianaHyperAlphabet;

LianaHyperAlphabet *liana_hyper_alphabet_new (void);
void liana_hyper_alphabet_free (LianaHyperAlphabet *alphabet);
const char *liana_hyper_alphabet_intern (LianaHyperAlphabet *alphabet, const char *name);
/* Both return the label, which is made if there is none. */
guint32 liana_hyper_alphabet_node_label (LianaHyperAlphabet *alphabet, const char *name);
LianaHyperLabel *liana_hyper_alphabet_edge_label (LianaHyperAlphabet *alphabet, const char *name,
                                                  guint n_sources, guint n_targets);

static inline const LianaHyperLabel *
liana_hyper_label (const LianaHyperAlphabet *alphabet, guint32 label)
{
  return g_ptr_array_index (alphabet->edge_labels, label);
}

static inline guint
liana_hyper_label_rank (const LianaHyperLabel *label)
{
  return label->n_sources + label->n_targets;
}

/* NULL for the blank label. */
static inline const char *
liana_hyper_node_label_name (const LianaHyperAlphabet *alphabet, guint32 label)
{
  return g_ptr_array_index (alphabet->node_labels, label);
}
