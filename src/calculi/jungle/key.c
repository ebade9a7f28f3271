/* Canonical forms of jungles. */
#include "calculi/hypergraph/key.h"
#include "calculi/jungle/places.h"

/* Without garbage, the roots and the order of tentacles fix the numbering of all nodes. */
static GBytes *
rooted_key (const LianaJunglePlaces *places)
{
  const LianaJungle *jungle = places->jungle;
  guint32 *key = g_new (guint32, 1 + jungle->n_nodes + jungle->slots->len);
  guint32 *next = key;
  *next++ = jungle->n_roots;
  for (guint i = 0; i < jungle->n_roots; i++)
    *next++ = places->rank[liana_jungle_root (jungle, i)];
  for (guint rank = 0; rank < places->order->len; rank++)
    {
      const LianaNode node = g_array_index (places->order, LianaNode, rank);
      *next++ = liana_jungle_node (jungle, node)->symbol;
      for (guint i = 0; i < liana_jungle_node (jungle, node)->arity; i++)
        *next++ = places->rank[liana_jungle_target (jungle, node, i)];
    }
  return g_bytes_new_take (key, (next - key) * sizeof *key);
}

/* Gives the symbols that occur labels in their own order, and appends them to the key. */
static guint32 *
make_labels (const LianaJunglePlaces *places, LianaHyperAlphabet *alphabet, GByteArray *key)
{
  const LianaTerms *terms = places->jungle->terms;
  guint32 *labels = g_new0 (guint32, terms->symbols->len);
  for (guint rank = 0; rank < places->order->len; rank++)
    labels[liana_jungle_node (places->jungle, g_array_index (places->order, LianaNode, rank))->symbol] = TRUE;
  for (LianaSymbol symbol = 0; symbol < terms->symbols->len; symbol++)
    if (labels[symbol])
      {
        const LianaSymbolInfo *info = liana_symbol_info (terms, symbol);
        labels[symbol] = liana_hyper_alphabet_edge_label (alphabet, info->name, 1, info->arity)->number;
        g_byte_array_append (key, (const guint8 *) &symbol, sizeof symbol);
      }
  return labels;
}

static LianaHypergraph *
as_hypergraph (const LianaJunglePlaces *places, const LianaHyperAlphabet *alphabet, const guint32 *labels)
{
  const LianaJungle *jungle = places->jungle;
  LianaHypergraph *graph = liana_hypergraph_new (alphabet);
  g_autoptr (GArray) attachment = g_array_new (FALSE, FALSE, sizeof (guint32));
  for (guint rank = 0; rank < places->order->len; rank++)
    liana_hypergraph_add_fresh_node (graph, LIANA_HYPER_BLANK, "v");
  for (guint rank = 0; rank < places->order->len; rank++)
    {
      const LianaNode node = g_array_index (places->order, LianaNode, rank);
      g_array_append_val (g_array_set_size (attachment, 0), rank);
      for (guint i = 0; i < liana_jungle_node (jungle, node)->arity; i++)
        g_array_append_val (attachment, places->rank[liana_jungle_target (jungle, node, i)]);
      liana_hypergraph_add_edge (graph, labels[liana_jungle_node (jungle, node)->symbol],
                                 (const guint32 *) attachment->data);
    }
  for (guint i = 0; i < jungle->n_roots; i++)
    g_array_append_val (graph->tracked, places->rank[liana_jungle_root (jungle, i)]);
  return graph;
}

/* The tops of garbage have no order, which makes the problem as hard as for any hypergraph. */
static GBytes *
garbage_key (const LianaJunglePlaces *places, LianaBudget *budget)
{
  const guint8 separator[4] = { 0xff, 0xff, 0xff, 0xff };
  g_autoptr (GByteArray) key = g_byte_array_append (g_byte_array_new (), separator, sizeof separator);
  LianaHyperAlphabet *alphabet = liana_hyper_alphabet_new ();
  g_autofree guint32 *labels = make_labels (places, alphabet, key);
  LianaHypergraph *graph = as_hypergraph (places, alphabet, labels);
  g_autoptr (GBytes) form = liana_hypergraph_key (graph, budget);
  liana_hypergraph_free (graph);
  liana_hyper_alphabet_free (alphabet);
  if (!form)
    return NULL;

  g_byte_array_append (key, separator, sizeof separator);
  g_byte_array_append (key, g_bytes_get_data (form, NULL), g_bytes_get_size (form));
  return g_byte_array_free_to_bytes (g_steal_pointer (&key));
}

GBytes *
liana_jungle_key (const LianaJungle *jungle, LianaBudget *budget)
{
  g_autoptr (LianaJunglePlaces) places = liana_jungle_places_new (jungle);
  return places->n_live == jungle->n_nodes ? rooted_key (places) : garbage_key (places, budget);
}
