#include "calculi/drag/index.h"

LianaDragIndex *
liana_drag_index_new (const LianaDrag *drag)
{
  const guint32 size = liana_drag_size (drag);
  LianaDragIndex *index = g_new (LianaDragIndex, 1);
  index->drag = drag;
  index->root_position = liana_drag_root_positions (drag);
  index->first_edge = g_new0 (guint32, size + 1);
  index->edges = g_new (LianaDragEdge, drag->successors->len);

  /* A counting sort, filled from the back. */
  for (guint32 edge = 0; edge < drag->successors->len; edge++)
    index->first_edge[g_array_index (drag->successors, guint32, edge)]++;
  for (guint32 v = 0; v < size; v++)
    index->first_edge[v + 1] += index->first_edge[v];
  for (guint32 v = size; v-- > 0;)
    for (guint32 port = liana_drag_vertex (drag, v)->arity; port-- > 0;)
      index->edges[--index->first_edge[liana_drag_successors (drag, v)[port]]] = (LianaDragEdge){ v, port };
  return index;
}

void
liana_drag_index_free (LianaDragIndex *index)
{
  if (!index)
    return;
  g_free (index->root_position);
  g_free (index->first_edge);
  g_free (index->edges);
  g_free (index);
}
