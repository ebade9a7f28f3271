/* What Liana and liana-layout say to each other over a socket on the helper's standard input: a
 * request with its nodes and edges, then a reply with a point for each node and a curve for each
 * edge. Both are built together, so the structs travel as they are. Lengths are in points. */
#pragma once

#include "render/curve.h"

#define LIANA_PROTOCOL_MAGIC 0x4c414e31u

typedef enum
{
  LIANA_ENGINE_DOT,
  LIANA_ENGINE_NEATO,
  LIANA_ENGINE_SFDP,
} LianaEngine;

typedef enum
{
  LIANA_ORDER_FREE,
  LIANA_ORDER_OUT, /* the edges that leave the node keep the order of the request */
  LIANA_ORDER_IN,
} LianaEdgeOrder;

typedef struct
{
  guint32 magic;
  guint32 engine; /* LianaEngine */
  guint32 n_nodes, n_edges;
  guint32 seconds; /* after which the helper ends itself, in case Liana has gone */
  guint32 quick;   /* trades quality for time */
  guint32 curves;  /* whether dot routes the edges */
  guint32 started; /* whether the nodes have start positions */
  double node_gap, rank_gap, group_gap;
} LianaHelperRequest;

typedef struct
{
  double width, height;
  LianaPoint start;
  guint32 fixed;
  guint32 group; /* or 0 */
  guint32 order; /* LianaEdgeOrder */
  guint32 unused;
} LianaHelperNode;

typedef struct
{
  guint32 from, to;
  double length;
  /* Below 0 for the first of a node's ordered edges and above 0 for the last. dot takes an order more
   * seriously when these leave from the corners. */
  gint32 tail_side, head_side;
} LianaHelperEdge;
