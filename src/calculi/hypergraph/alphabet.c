#include "calculi/hypergraph/alphabet.h"

static guint
hash_label (gconstpointer data)
{
  const LianaHyperLabel *label = data;
  return (g_str_hash (label->name) * 31 + label->n_sources) * 31 + label->n_targets;
}

static gboolean
labels_equal (gconstpointer first, gconstpointer second)
{
  const LianaHyperLabel *a = first, *b = second;
  return a->n_sources == b->n_sources && a->n_targets == b->n_targets && g_str_equal (a->name, b->name);
}

static void
free_label (gpointer data)
{
  LianaHyperLabel *label = data;
  g_free (label->type);
  g_free (label);
}

LianaHyperAlphabet *
liana_hyper_alphabet_new (void)
{
  LianaHyperAlphabet *alphabet = g_new (LianaHyperAlphabet, 1);
  *alphabet = (LianaHyperAlphabet){
    .names = g_string_chunk_new (256),
    .node_labels = g_ptr_array_new (),
    .node_label_by_name = g_hash_table_new (g_str_hash, g_str_equal),
    .edge_labels = g_ptr_array_new_with_free_func (free_label),
    .edge_label_set = g_hash_table_new (hash_label, labels_equal),
  };
  g_ptr_array_add (alphabet->node_labels, NULL);
  return alphabet;
}

void
liana_hyper_alphabet_free (LianaHyperAlphabet *alphabet)
{
  g_hash_table_unref (alphabet->edge_label_set);
  g_ptr_array_unref (alphabet->edge_labels);
  g_hash_table_unref (alphabet->node_label_by_name);
  g_ptr_array_unref (alphabet->node_labels);
  g_string_chunk_free (alphabet->names);
  g_free (alphabet);
}

const char *
liana_hyper_alphabet_intern (LianaHyperAlphabet *alphabet, const char *name)
{
  return g_string_chunk_insert_const (alphabet->names, name);
}

guint32
liana_hyper_alphabet_node_label (LianaHyperAlphabet *alphabet, const char *name)
{
  guint32 label = GPOINTER_TO_UINT (g_hash_table_lookup (alphabet->node_label_by_name, name));
  if (label != LIANA_HYPER_BLANK)
    return label;

  char *kept = g_string_chunk_insert_const (alphabet->names, name);
  label = alphabet->node_labels->len;
  g_ptr_array_add (alphabet->node_labels, kept);
  g_hash_table_insert (alphabet->node_label_by_name, kept, GUINT_TO_POINTER (label));
  return label;
}

LianaHyperLabel *
liana_hyper_alphabet_edge_label (LianaHyperAlphabet *alphabet, const char *name, guint n_sources,
                                 guint n_targets)
{
  const LianaHyperLabel wanted = { name, n_sources, n_targets, alphabet->edge_labels->len };
  LianaHyperLabel *label = g_hash_table_lookup (alphabet->edge_label_set, &wanted);
  if (label)
    return label;

  label = g_memdup2 (&wanted, sizeof wanted);
  label->name = liana_hyper_alphabet_intern (alphabet, name);
  g_ptr_array_add (alphabet->edge_labels, label);
  g_hash_table_add (alphabet->edge_label_set, label);
  return label;
}
