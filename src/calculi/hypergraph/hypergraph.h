/* Labelled hypergraphs with source and target strings (Plump, Section 3.1), indexed by label and by
 * incidence.
 *
 * Nodes and edges are numbers, in order of age. Removing one leaves a gap until the graph is
 * compacted, which renumbers without changing the order of any index. States and rules have no
 * gaps; only matching and rewriting expect any. */
#pragma once

#include "calculi/hypergraph/alphabet.h"
#include "core/marks.h"

#define LIANA_HYPER_NONE G_MAXUINT32

/* A doubly linked list through the elements of one array, each of which starts with its links. */
typedef struct
{
  guint32 first, last, length;
} LianaHyperChain;

/* An entry of an index, which has only the labels that the graph has used: an alphabet can be huge. */
typedef struct
{
  guint32 label;
  LianaHyperChain chain;
} LianaHyperLabelled;

typedef struct
{
  guint32 previous, next;
} LianaHyperLinks;

typedef struct
{
  LianaHyperLinks links; /* among the nodes with its label */
  LianaHyperChain tentacles;
  guint32 label;
  LianaItem item; /* LIANA_NO_ITEM in a gap */
  const char *name;
  guint64 serial; /* follows the name of a node that a step made; else 0 */
} LianaHyperNode;

typedef struct
{
  LianaHyperLinks links; /* among the edges with its label */
  guint32 label;
  guint32 first_tentacle; /* the sources, then the targets */
  LianaItem item;         /* LIANA_NO_ITEM in a gap */
} LianaHyperEdge;

typedef struct
{
  LianaHyperLinks links; /* among the tentacles at its node */
  guint32 edge;          /* LIANA_HYPER_NONE in a gap */
  guint32 node;
} LianaHyperTentacle;

typedef struct
{
  const LianaHyperAlphabet *alphabet;
  GArray *nodes, *edges, *tentacles;
  GArray *nodes_by_label, *edges_by_label; /* LianaHyperLabelled, in the order of the labels */
  guint n_nodes, n_edges;                  /* without the gaps */
  LianaItem last_item;
  guint64 last_serial;
  GHashTable *written_serials; /* the numbers that end written names; copies share it */
  GArray *tracked; /* guint32: nodes that the track function follows, or LIANA_HYPER_NONE once removed */
} LianaHypergraph;

LianaHypergraph *liana_hypergraph_new (const LianaHyperAlphabet *alphabet);
LianaHypergraph *liana_hypergraph_copy (const LianaHypergraph *graph);
void liana_hypergraph_free (LianaHypergraph *graph);

/* The name is borrowed, and no other node has it. Only for a graph that has no copies yet. */
guint32 liana_hypergraph_add_node (LianaHypergraph *graph, guint32 label, const char *name);
/* The node is called by the borrowed stem, which does not end in a digit, and an unused number. */
guint32 liana_hypergraph_add_fresh_node (LianaHypergraph *graph, guint32 label, const char *stem);
guint32 liana_hypergraph_add_edge (LianaHypergraph *graph, guint32 label, const guint32 *attachment);
/* Adds an edge like one of `from`, attached to the images of its nodes. */
guint32 liana_hypergraph_add_image (LianaHypergraph *graph, const LianaHypergraph *from, guint32 edge,
                                    const guint32 *node_images);
void liana_hypergraph_remove_edge (LianaHypergraph *graph, guint32 edge);
/* No edge may be incident to it. */
void liana_hypergraph_remove_node (LianaHypergraph *graph, guint32 node);
void liana_hypergraph_merge (LianaHypergraph *graph, guint32 kept, guint32 absorbed);
void liana_hypergraph_compact (LianaHypergraph *graph);

char *liana_hypergraph_node_name (const LianaHypergraph *graph, guint32 node);

static inline LianaHyperNode *
liana_hyper_node (const LianaHypergraph *graph, guint32 node)
{
  return &g_array_index (graph->nodes, LianaHyperNode, node);
}

static inline LianaHyperEdge *
liana_hyper_edge (const LianaHypergraph *graph, guint32 edge)
{
  return &g_array_index (graph->edges, LianaHyperEdge, edge);
}

static inline LianaHyperTentacle *
liana_hyper_tentacle (const LianaHypergraph *graph, guint32 tentacle)
{
  return &g_array_index (graph->tentacles, LianaHyperTentacle, tentacle);
}

static inline const LianaHyperLabel *
liana_hyper_edge_label (const LianaHypergraph *graph, guint32 edge)
{
  return liana_hyper_label (graph->alphabet, liana_hyper_edge (graph, edge)->label);
}

static inline guint
liana_hyper_rank (const LianaHypergraph *graph, guint32 edge)
{
  return liana_hyper_label_rank (liana_hyper_edge_label (graph, edge));
}

/* The node at a place of the edge's sources followed by its targets. */
static inline guint32
liana_hyper_attached (const LianaHypergraph *graph, guint32 edge, guint port)
{
  return liana_hyper_tentacle (graph, liana_hyper_edge (graph, edge)->first_tentacle + port)->node;
}

static inline guint
liana_hyper_degree (const LianaHypergraph *graph, guint32 node)
{
  return liana_hyper_node (graph, node)->tentacles.length;
}

/* The chain of a label in `nodes_by_label` or `edges_by_label`. */
LianaHyperChain liana_hyper_with_label (const GArray *index, guint32 label);

/* A morphism is an array with the image of each node and then of each edge of a graph without gaps.
 * An index into it is a position. */
static inline guint
liana_hypergraph_positions (const LianaHypergraph *graph)
{
  return graph->n_nodes + graph->n_edges;
}

static inline LianaItem
liana_hyper_item_at (const LianaHypergraph *graph, guint position)
{
  return position < graph->n_nodes ? liana_hyper_node (graph, position)->item
                                   : liana_hyper_edge (graph, position - graph->n_nodes)->item;
}

/* The item of `to` that a morphism gives for a position of `from`. */
static inline LianaItem
liana_hyper_image_item (const LianaHypergraph *from, const LianaHypergraph *to, const guint32 *morphism,
                        guint position)
{
  return position < from->n_nodes ? liana_hyper_node (to, morphism[position])->item
                                  : liana_hyper_edge (to, morphism[position])->item;
}

/* The position of an item in a graph without gaps, or LIANA_HYPER_NONE. */
guint32 liana_hypergraph_find (const LianaHypergraph *graph, LianaItem item);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaHypergraph, liana_hypergraph_free)
