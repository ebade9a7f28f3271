/* GP 2 host graphs, arranged so that a search meets only items with the mark it wants.
 *
 * A node or an edge lives in a slot, counted from 1, which is reused after it. Its id is what users
 * see, and is never reused. An attached node is in one ring, by its mark and whether it is a root.
 * An attached edge is in one ring at each of its ends, by its mark. A detached item keeps its data,
 * so that it can be put back where it was. */
#pragma once

#include "formats/gp2/label.h"

#define LIANA_GP2_NO_SLOT 0

/* Indexes what comes in pairs for an edge. The degree at the source end is the outdegree. */
enum
{
  LIANA_GP2_SOURCE,
  LIANA_GP2_TARGET,
};

typedef struct
{
  LianaGp2List *list;
  guint32 id;
  guint32 degrees[2];
  guint8 mark;
  guint8 root;
  guint8 attached;
} LianaGp2Node;

typedef struct
{
  LianaGp2List *list;
  guint32 id;
  guint32 ends[2];
  guint8 mark;
  guint8 attached;
} LianaGp2Edge;

typedef struct
{
  guint32 previous, next;
} LianaGp2Link;

/* Where an item stood in a ring. */
typedef guint32 LianaGp2Place;

#define LIANA_GP2_LAST_PLACE ((LianaGp2Place) 0)

typedef struct
{
  guint32 count;      /* of attached items */
  guint32 end;        /* no slot from here on has been used */
  guint32 capacity;   /* of the arrays */
  guint32 first_free; /* the free slots are chained through their ids */
  guint64 next_id;
} LianaGp2Slots;

typedef struct
{
  LianaGp2Node *nodes;
  LianaGp2Edge *edges;
  LianaGp2Slots node_slots, edge_slots;
  LianaGp2Link *node_links, *edge_links[2];
  guint32 first_node[2][LIANA_GP2_N_HOST_MARKS];  /* by root and mark */
  guint32 *first_edge[2][LIANA_GP2_N_HOST_MARKS]; /* by end, mark and node; NULL until the mark is used */
} LianaGp2Graph;

LianaGp2Graph *liana_gp2_graph_new (void);
/* Keeps the slots and the order of the rings. */
LianaGp2Graph *liana_gp2_graph_copy (const LianaGp2Graph *graph);
void liana_gp2_graph_free (LianaGp2Graph *graph);

/* These take the list, give the next id, attach the item last and return its slot. */
guint32 liana_gp2_graph_add_node (LianaGp2Graph *graph, LianaGp2List *list, LianaGp2Mark mark, gboolean root);
guint32 liana_gp2_graph_add_edge (LianaGp2Graph *graph, LianaGp2List *list, LianaGp2Mark mark, guint32 source,
                                  guint32 target);

/* A mark or a root may change only while its item is detached. */
LianaGp2Place liana_gp2_graph_detach_node (LianaGp2Graph *graph, guint32 node);
void liana_gp2_graph_attach_node (LianaGp2Graph *graph, guint32 node, LianaGp2Place place);
void liana_gp2_graph_detach_edge (LianaGp2Graph *graph, guint32 edge, LianaGp2Place places[2]);
/* With NULL it goes last. */
void liana_gp2_graph_attach_edge (LianaGp2Graph *graph, guint32 edge, const LianaGp2Place *places);

/* These free the slot of a detached item. */
void liana_gp2_graph_release_node (LianaGp2Graph *graph, guint32 node);
void liana_gp2_graph_release_edge (LianaGp2Graph *graph, guint32 edge);

/* An attached item. */
typedef struct
{
  guint32 id, slot;
} LianaGp2Entry;

/* All nodes, or all edges, by ascending id. Free with g_free(). */
LianaGp2Entry *liana_gp2_graph_list_nodes (const LianaGp2Graph *graph);
LianaGp2Entry *liana_gp2_graph_list_edges (const LianaGp2Graph *graph);

static inline guint32
liana_gp2_graph_first_edge (const LianaGp2Graph *graph, guint32 node, guint end, LianaGp2Mark mark)
{
  return graph->first_edge[end][mark] ? graph->first_edge[end][mark][node] : LIANA_GP2_NO_SLOT;
}

/* The slot after `slot` in the ring that starts with `first`, or LIANA_GP2_NO_SLOT after the last. */
static inline guint32
liana_gp2_ring_next (const LianaGp2Link *links, guint32 first, guint32 slot)
{
  return links[slot].next == first ? LIANA_GP2_NO_SLOT : links[slot].next;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaGp2Graph, liana_gp2_graph_free)
