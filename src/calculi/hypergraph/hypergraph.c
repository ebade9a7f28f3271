#include "calculi/hypergraph/hypergraph.h"

#include "core/arrays.h"
#include "core/print.h"

#include <string.h>

#define NONE LIANA_HYPER_NONE

static const LianaHyperChain empty_chain = { NONE, NONE, 0 };

static LianaHyperLinks *
links_of (GArray *elements, guint32 index)
{
  return (LianaHyperLinks *) (elements->data + (gsize) index * g_array_get_element_size (elements));
}

static void
chain_append (LianaHyperChain *chain, GArray *elements, guint32 index)
{
  *links_of (elements, index) = (LianaHyperLinks){ chain->last, NONE };
  *(chain->last == NONE ? &chain->first : &links_of (elements, chain->last)->next) = index;
  chain->last = index;
  chain->length++;
}

static void
chain_remove (LianaHyperChain *chain, GArray *elements, guint32 index)
{
  const LianaHyperLinks links = *links_of (elements, index);
  *(links.previous == NONE ? &chain->first : &links_of (elements, links.previous)->next) = links.next;
  *(links.next == NONE ? &chain->last : &links_of (elements, links.next)->previous) = links.previous;
  chain->length--;
}

/* Whether an index has the label, and where it is or belongs. */
static gboolean
find_label (const GArray *index, guint32 label, guint *place)
{
  const LianaHyperLabelled *entries = (const LianaHyperLabelled *) index->data;
  guint low = 0;
  for (guint high = index->len; low < high;)
    if (entries[(low + high) / 2].label < label)
      low = (low + high) / 2 + 1;
    else
      high = (low + high) / 2;
  *place = low;
  return low < index->len && entries[low].label == label;
}

static LianaHyperChain *
label_chain (GArray *index, guint32 label)
{
  guint place;
  if (!find_label (index, label, &place))
    g_array_insert_vals (index, place, &(LianaHyperLabelled){ label, empty_chain }, 1);
  return &g_array_index (index, LianaHyperLabelled, place).chain;
}

LianaHyperChain
liana_hyper_with_label (const GArray *index, guint32 label)
{
  guint place;
  return find_label (index, label, &place) ? g_array_index (index, LianaHyperLabelled, place).chain
                                           : empty_chain;
}

LianaHypergraph *
liana_hypergraph_new (const LianaHyperAlphabet *alphabet)
{
  LianaHypergraph *graph = g_new (LianaHypergraph, 1);
  *graph = (LianaHypergraph){
    .alphabet = alphabet,
    .nodes = g_array_new (FALSE, FALSE, sizeof (LianaHyperNode)),
    .edges = g_array_new (FALSE, FALSE, sizeof (LianaHyperEdge)),
    .tentacles = g_array_new (FALSE, FALSE, sizeof (LianaHyperTentacle)),
    .nodes_by_label = g_array_new (FALSE, FALSE, sizeof (LianaHyperLabelled)),
    .edges_by_label = g_array_new (FALSE, FALSE, sizeof (LianaHyperLabelled)),
    .written_serials = g_hash_table_new (NULL, NULL),
    .tracked = g_array_new (FALSE, FALSE, sizeof (guint32)),
  };
  return graph;
}

LianaHypergraph *
liana_hypergraph_copy (const LianaHypergraph *graph)
{
  LianaHypergraph *copy = g_memdup2 (graph, sizeof *graph);
  copy->nodes = liana_array_copy (graph->nodes);
  copy->edges = liana_array_copy (graph->edges);
  copy->tentacles = liana_array_copy (graph->tentacles);
  copy->nodes_by_label = liana_array_copy (graph->nodes_by_label);
  copy->edges_by_label = liana_array_copy (graph->edges_by_label);
  copy->tracked = liana_array_copy (graph->tracked);
  g_hash_table_ref (copy->written_serials);
  return copy;
}

void
liana_hypergraph_free (LianaHypergraph *graph)
{
  if (!graph)
    return;
  g_array_unref (graph->nodes);
  g_array_unref (graph->edges);
  g_array_unref (graph->tentacles);
  g_array_unref (graph->nodes_by_label);
  g_array_unref (graph->edges_by_label);
  g_array_unref (graph->tracked);
  g_hash_table_unref (graph->written_serials);
  g_free (graph);
}

static guint32
append_node (LianaHypergraph *graph, guint32 label, const char *name, guint64 serial)
{
  const guint32 node = graph->nodes->len;
  const LianaHyperNode added = {
    .tentacles = empty_chain, .label = label, .item = ++graph->last_item, .name = name, .serial = serial
  };
  g_array_append_val (graph->nodes, added);
  chain_append (label_chain (graph->nodes_by_label, label), graph->nodes, node);
  graph->n_nodes++;
  return node;
}

guint32
liana_hypergraph_add_node (LianaHypergraph *graph, guint32 label, const char *name)
{
  const char *digits = name + strlen (name);
  while (digits > name && g_ascii_isdigit (digits[-1]))
    digits--;
  if (*digits)
    g_hash_table_add (graph->written_serials, GSIZE_TO_POINTER (g_ascii_strtoull (digits, NULL, 10)));
  return append_node (graph, label, name, 0);
}

guint32
liana_hypergraph_add_fresh_node (LianaHypergraph *graph, guint32 label, const char *stem)
{
  do
    graph->last_serial++;
  while (g_hash_table_contains (graph->written_serials, GSIZE_TO_POINTER (graph->last_serial)));
  return append_node (graph, label, stem, graph->last_serial);
}

/* The edge still lacks its tentacles. */
static guint32
append_edge (LianaHypergraph *graph, guint32 label)
{
  const guint32 edge = graph->edges->len;
  const LianaHyperEdge added = { .label = label,
                                 .first_tentacle = graph->tentacles->len,
                                 .item = ++graph->last_item };
  g_array_append_val (graph->edges, added);
  chain_append (label_chain (graph->edges_by_label, label), graph->edges, edge);
  graph->n_edges++;
  return edge;
}

static void
append_tentacle (LianaHypergraph *graph, guint32 edge, guint32 node)
{
  const LianaHyperTentacle added = { .edge = edge, .node = node };
  g_array_append_val (graph->tentacles, added);
  chain_append (&liana_hyper_node (graph, node)->tentacles, graph->tentacles, graph->tentacles->len - 1);
}

guint32
liana_hypergraph_add_edge (LianaHypergraph *graph, guint32 label, const guint32 *attachment)
{
  const guint32 edge = append_edge (graph, label);
  for (guint port = 0; port < liana_hyper_rank (graph, edge); port++)
    append_tentacle (graph, edge, attachment[port]);
  return edge;
}

guint32
liana_hypergraph_add_image (LianaHypergraph *graph, const LianaHypergraph *from, guint32 edge,
                            const guint32 *node_images)
{
  const guint32 image = append_edge (graph, liana_hyper_edge (from, edge)->label);
  for (guint port = 0; port < liana_hyper_rank (from, edge); port++)
    append_tentacle (graph, image, node_images[liana_hyper_attached (from, edge, port)]);
  return image;
}

void
liana_hypergraph_remove_edge (LianaHypergraph *graph, guint32 edge)
{
  LianaHyperEdge *removed = liana_hyper_edge (graph, edge);
  for (guint port = 0; port < liana_hyper_rank (graph, edge); port++)
    {
      LianaHyperTentacle *tentacle = liana_hyper_tentacle (graph, removed->first_tentacle + port);
      chain_remove (&liana_hyper_node (graph, tentacle->node)->tentacles, graph->tentacles,
                    removed->first_tentacle + port);
      tentacle->edge = NONE;
    }
  chain_remove (label_chain (graph->edges_by_label, removed->label), graph->edges, edge);
  removed->item = LIANA_NO_ITEM;
  graph->n_edges--;
}

static void
retrack (LianaHypergraph *graph, guint32 from, guint32 to)
{
  for (guint i = 0; i < graph->tracked->len; i++)
    if (g_array_index (graph->tracked, guint32, i) == from)
      g_array_index (graph->tracked, guint32, i) = to;
}

void
liana_hypergraph_remove_node (LianaHypergraph *graph, guint32 node)
{
  LianaHyperNode *removed = liana_hyper_node (graph, node);
  g_return_if_fail (removed->tentacles.length == 0);
  chain_remove (label_chain (graph->nodes_by_label, removed->label), graph->nodes, node);
  removed->item = LIANA_NO_ITEM;
  graph->n_nodes--;
  retrack (graph, node, NONE);
}

void
liana_hypergraph_merge (LianaHypergraph *graph, guint32 kept, guint32 absorbed)
{
  LianaHyperChain *from = &liana_hyper_node (graph, absorbed)->tentacles;
  while (from->length > 0)
    {
      const guint32 tentacle = from->first;
      chain_remove (from, graph->tentacles, tentacle);
      chain_append (&liana_hyper_node (graph, kept)->tentacles, graph->tentacles, tentacle);
      liana_hyper_tentacle (graph, tentacle)->node = kept;
    }
  retrack (graph, absorbed, kept);
  liana_hypergraph_remove_node (graph, absorbed);
}

static void
renumber (guint32 *index, const guint32 *numbers)
{
  if (*index != NONE)
    *index = numbers[*index];
}

static void
renumber_chain (LianaHyperChain *chain, const guint32 *numbers)
{
  renumber (&chain->first, numbers);
  renumber (&chain->last, numbers);
}

static gboolean
is_node_gap (gconstpointer node)
{
  return ((const LianaHyperNode *) node)->item == LIANA_NO_ITEM;
}

static gboolean
is_edge_gap (gconstpointer edge)
{
  return ((const LianaHyperEdge *) edge)->item == LIANA_NO_ITEM;
}

static gboolean
is_tentacle_gap (gconstpointer tentacle)
{
  return ((const LianaHyperTentacle *) tentacle)->edge == NONE;
}

/* Closes the gaps of one array and mends its links. Returns the new number of each element. */
static guint32 *
close_gaps (GArray *elements, gboolean (*is_gap) (gconstpointer))
{
  const gsize size = g_array_get_element_size (elements);
  guint32 *numbers = g_new (guint32, elements->len + 1);
  guint32 length = 0;
  for (guint32 i = 0; i < elements->len; i++)
    {
      numbers[i] = is_gap (elements->data + i * size) ? NONE : length++;
      if (numbers[i] < i)
        memcpy (elements->data + numbers[i] * size, elements->data + i * size, size);
    }
  g_array_set_size (elements, length);
  for (guint32 i = 0; i < length; i++)
    {
      LianaHyperLinks *links = (LianaHyperLinks *) (elements->data + i * size);
      renumber (&links->previous, numbers);
      renumber (&links->next, numbers);
    }
  return numbers;
}

void
liana_hypergraph_compact (LianaHypergraph *graph)
{
  g_autofree guint32 *nodes = close_gaps (graph->nodes, is_node_gap);
  g_autofree guint32 *edges = close_gaps (graph->edges, is_edge_gap);
  g_autofree guint32 *tentacles = close_gaps (graph->tentacles, is_tentacle_gap);

  for (guint32 node = 0; node < graph->n_nodes; node++)
    renumber_chain (&liana_hyper_node (graph, node)->tentacles, tentacles);
  for (guint32 edge = 0, first = 0; edge < graph->n_edges; first += liana_hyper_rank (graph, edge++))
    liana_hyper_edge (graph, edge)->first_tentacle = first;
  for (guint32 tentacle = 0; tentacle < graph->tentacles->len; tentacle++)
    {
      renumber (&liana_hyper_tentacle (graph, tentacle)->edge, edges);
      renumber (&liana_hyper_tentacle (graph, tentacle)->node, nodes);
    }
  for (guint i = 0; i < graph->nodes_by_label->len; i++)
    renumber_chain (&g_array_index (graph->nodes_by_label, LianaHyperLabelled, i).chain, nodes);
  for (guint i = 0; i < graph->edges_by_label->len; i++)
    renumber_chain (&g_array_index (graph->edges_by_label, LianaHyperLabelled, i).chain, edges);
  for (guint i = 0; i < graph->tracked->len; i++)
    renumber (&g_array_index (graph->tracked, guint32, i), nodes);
}

char *
liana_hypergraph_node_name (const LianaHypergraph *graph, guint32 node)
{
  const LianaHyperNode *named = liana_hyper_node (graph, node);
  GString *name = g_string_new (named->name);
  if (named->serial)
    liana_append_integer (name, (gint64) named->serial);
  return g_string_free (name, FALSE);
}

guint32
liana_hypergraph_find (const LianaHypergraph *graph, LianaItem item)
{
  for (guint position = 0; position < liana_hypergraph_positions (graph); position++)
    if (liana_hyper_item_at (graph, position) == item)
      return position;
  return NONE;
}
