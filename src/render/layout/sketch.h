/* A graph of boxes to find places for: one pane, or several aligned ones merged. */
#pragma once

#include "render/item-map.h"
#include "render/layout/graphviz.h"
#include "render/picture-private.h"

#define LIANA_GROUP_PADDING 8.0

typedef struct
{
  double width, height; /* with room for its tags */
  guint group;
  guint64 panes;   /* a bit for each that has it */
  gboolean fixed;  /* it is to stay at `hint` */
  gboolean given;  /* since the scene says so, though not at what scale */
  gboolean hinted; /* it was in the previous picture, at `hint` */
  LianaPoint hint;
  LianaPoint centre; /* the result */
} LianaSketchNode;

/* No loops, and no two with the same ends. */
typedef struct
{
  guint from, to;
  guint port, head_port;
  gboolean loose;
  gboolean upward; /* it closed a cycle in the previous picture, and is to do so again */
  guint64 panes;
  double label_width, label_height;
  guint guide; /* its index in `guides` + 1, or 0 */
} LianaSketchEdge;

typedef struct
{
  GArray *nodes;  /* LianaSketchNode */
  GArray *edges;  /* LianaSketchEdge */
  GArray *guides; /* LianaCurve: how dot would route some edges, from centre to centre */
  double node_gap, rank_gap, group_gap;
  gboolean merged; /* of several panes */
} LianaSketch;

static inline LianaSketchNode *
liana_sketch_node (const LianaSketch *sketch, guint index)
{
  return &g_array_index (sketch->nodes, LianaSketchNode, index);
}

static inline LianaSketchEdge *
liana_sketch_edge (const LianaSketch *sketch, guint index)
{
  return &g_array_index (sketch->edges, LianaSketchEdge, index);
}

/* The edges at each node: those of node n are edges[first[n]] up to edges[first[n + 1]]. */
typedef struct
{
  guint *first;
  guint *edges;
} LianaIncidence;

typedef enum
{
  LIANA_AT_TAIL = 1,
  LIANA_AT_HEAD = 2,
} LianaEdgeEnds;

/* `edges` holds any struct with two guints in a row, tail then head, at `offset`. */
LianaIncidence liana_incidence (const GArray *edges, gsize offset, guint n_nodes, LianaEdgeEnds ends);
void liana_incidence_clear (LianaIncidence *incidence);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LianaIncidence, liana_incidence_clear)

/* The numbers below `count` in the order of their keys; equal ones keep their order. */
guint *liana_sorted_by (const double *keys, guint count);
/* Reorders the values. 0 for none. */
double liana_median (double *values, guint count);

/* Gives nodes without a hint one near their neighbours', leaving `hinted` as it is. Returns how
 * many nodes had one. */
guint liana_sketch_spread_hints (LianaSketch *sketch);
/* Applies `transform` to every centre and guide, and to the hints if asked. */
void liana_sketch_transform (LianaSketch *sketch, const cairo_matrix_t *transform, gboolean hints);

/* Sets `upward`. Only for a graph without roots, since a rooted one must hang from those. */
void liana_sketch_remember_cycles (LianaSketch *sketch);
/* Ranks grow along the edges, leaving out the loose ones and those that close a cycle. */
guint *liana_sketch_rank (const LianaSketch *sketch);
/* Finishing touches for layers: centres nodes between their neighbours, and closes empty strips. */
void liana_sketch_balance (LianaSketch *sketch);
void liana_sketch_close_gaps (LianaSketch *sketch);

/* The layouts. None leaves two boxes overlapping, and those with Graphviz fall back on the tidy one. */
void liana_place_tidily (LianaSketch *sketch, const guint *ranks);
void liana_place_in_layers (LianaSketch *sketch, LianaGraphviz *graphviz);

void liana_place_with_springs (LianaSketch *sketch, LianaEngine engine, LianaGraphviz *graphviz);

/* Moves each box, in turn, to the nearest place that is `gap` clear of those before it. The first
 * `n_fixed` stay where they are. */
void liana_separate (LianaRect *boxes, const guint *order, guint count, guint n_fixed, double gap);
