/* What enters each vertex of a drag. */
#pragma once

#include "calculi/drag/drag.h"

typedef struct
{
  guint32 source;
  guint32 port;
} LianaDragEdge;

typedef struct
{
  const LianaDrag *drag;  /* borrowed */
  guint32 *root_position; /* of the first root at each vertex, or LIANA_DRAG_NONE */
  guint32 *first_edge;    /* the edges into v are edges[first_edge[v] … first_edge[v + 1]) */
  LianaDragEdge *edges;   /* for each target, by source and port */
} LianaDragIndex;

LianaDragIndex *liana_drag_index_new (const LianaDrag *drag);
void liana_drag_index_free (LianaDragIndex *index);

static inline guint32
liana_drag_n_incoming (const LianaDragIndex *index, guint32 vertex)
{
  return index->first_edge[vertex + 1] - index->first_edge[vertex];
}

static inline LianaDragEdge
liana_drag_incoming (const LianaDragIndex *index, guint32 vertex, guint32 number)
{
  return index->edges[index->first_edge[vertex] + number];
}

static inline gboolean
liana_drag_is_rooted (const LianaDragIndex *index, guint32 vertex)
{
  return index->root_position[vertex] != LIANA_DRAG_NONE;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaDragIndex, liana_drag_index_free)
