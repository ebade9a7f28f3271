#include "formats/gp2/graph.h"

#include <stdlib.h>

#define NO_SLOT LIANA_GP2_NO_SLOT
#define FIRST_CAPACITY 8

/* A place is the slot that followed the item, with this bit if the item was the first. */
#define FIRST_IN_RING ((LianaGp2Place) 1 << 31)

/* Rings */

static LianaGp2Place
ring_remove (LianaGp2Link *links, guint32 *first, guint32 slot)
{
  const LianaGp2Link link = links[slot];
  links[link.previous].next = link.next;
  links[link.next].previous = link.previous;
  if (*first != slot)
    return link.next;
  *first = link.next == slot ? NO_SLOT : link.next;
  return *first | FIRST_IN_RING;
}

static void
ring_insert (LianaGp2Link *links, guint32 *first, guint32 slot, LianaGp2Place place)
{
  if (*first == NO_SLOT)
    {
      links[slot] = (LianaGp2Link){ slot, slot };
      *first = slot;
      return;
    }
  const guint32 next = place == LIANA_GP2_LAST_PLACE ? *first : place & ~FIRST_IN_RING;
  links[slot] = (LianaGp2Link){ links[next].previous, next };
  links[links[slot].previous].next = slot;
  links[next].previous = slot;
  if (place & FIRST_IN_RING)
    *first = slot;
}

LianaGp2Place
liana_gp2_graph_detach_node (LianaGp2Graph *graph, guint32 node)
{
  LianaGp2Node *detached = &graph->nodes[node];
  detached->attached = FALSE;
  graph->node_slots.count--;
  return ring_remove (graph->node_links, &graph->first_node[detached->root][detached->mark], node);
}

void
liana_gp2_graph_attach_node (LianaGp2Graph *graph, guint32 node, LianaGp2Place place)
{
  LianaGp2Node *attached = &graph->nodes[node];
  attached->attached = TRUE;
  graph->node_slots.count++;
  ring_insert (graph->node_links, &graph->first_node[attached->root][attached->mark], node, place);
}

void
liana_gp2_graph_detach_edge (LianaGp2Graph *graph, guint32 edge, LianaGp2Place places[2])
{
  LianaGp2Edge *detached = &graph->edges[edge];
  detached->attached = FALSE;
  graph->edge_slots.count--;
  for (guint end = 0; end < 2; end++)
    {
      const guint32 node = detached->ends[end];
      graph->nodes[node].degrees[end]--;
      places[end] = ring_remove (graph->edge_links[end], &graph->first_edge[end][detached->mark][node], edge);
    }
}

void
liana_gp2_graph_attach_edge (LianaGp2Graph *graph, guint32 edge, const LianaGp2Place *places)
{
  LianaGp2Edge *attached = &graph->edges[edge];
  attached->attached = TRUE;
  graph->edge_slots.count++;
  for (guint end = 0; end < 2; end++)
    {
      const guint32 node = attached->ends[end];
      guint32 **first = &graph->first_edge[end][attached->mark];
      if (!*first)
        *first = g_new0 (guint32, graph->node_slots.capacity);
      graph->nodes[node].degrees[end]++;
      ring_insert (graph->edge_links[end], &(*first)[node], edge,
                   places ? places[end] : LIANA_GP2_LAST_PLACE);
    }
}

/* Slots */

static void
grow_nodes (LianaGp2Graph *graph)
{
  const guint32 capacity = graph->node_slots.capacity = MAX (2 * graph->node_slots.capacity, FIRST_CAPACITY);
  graph->nodes = g_renew (LianaGp2Node, graph->nodes, capacity);
  graph->node_links = g_renew (LianaGp2Link, graph->node_links, capacity);
  for (guint end = 0; end < 2; end++)
    for (guint mark = 0; mark < LIANA_GP2_N_HOST_MARKS; mark++)
      if (graph->first_edge[end][mark])
        graph->first_edge[end][mark] = g_renew (guint32, graph->first_edge[end][mark], capacity);
}

static void
grow_edges (LianaGp2Graph *graph)
{
  const guint32 capacity = graph->edge_slots.capacity = MAX (2 * graph->edge_slots.capacity, FIRST_CAPACITY);
  graph->edges = g_renew (LianaGp2Edge, graph->edges, capacity);
  for (guint end = 0; end < 2; end++)
    graph->edge_links[end] = g_renew (LianaGp2Link, graph->edge_links[end], capacity);
}

guint32
liana_gp2_graph_add_node (LianaGp2Graph *graph, LianaGp2List *list, LianaGp2Mark mark, gboolean root)
{
  LianaGp2Slots *slots = &graph->node_slots;
  guint32 node = slots->first_free;
  if (node != NO_SLOT)
    slots->first_free = graph->nodes[node].id;
  else if ((node = slots->end++) == slots->capacity)
    grow_nodes (graph);

  graph->nodes[node] = (LianaGp2Node){ list, (guint32) slots->next_id++, .mark = mark, .root = root };
  for (guint end = 0; end < 2; end++)
    for (guint edge_mark = 0; edge_mark < LIANA_GP2_N_HOST_MARKS; edge_mark++)
      if (graph->first_edge[end][edge_mark])
        graph->first_edge[end][edge_mark][node] = NO_SLOT;
  liana_gp2_graph_attach_node (graph, node, LIANA_GP2_LAST_PLACE);
  return node;
}

guint32
liana_gp2_graph_add_edge (LianaGp2Graph *graph, LianaGp2List *list, LianaGp2Mark mark, guint32 source,
                          guint32 target)
{
  LianaGp2Slots *slots = &graph->edge_slots;
  guint32 edge = slots->first_free;
  if (edge != NO_SLOT)
    slots->first_free = graph->edges[edge].id;
  else if ((edge = slots->end++) == slots->capacity)
    grow_edges (graph);

  graph->edges[edge] = (LianaGp2Edge){ list, (guint32) slots->next_id++, { source, target }, .mark = mark };
  liana_gp2_graph_attach_edge (graph, edge, NULL);
  return edge;
}

void
liana_gp2_graph_release_node (LianaGp2Graph *graph, guint32 node)
{
  liana_gp2_list_unref (graph->nodes[node].list);
  graph->nodes[node] = (LianaGp2Node){ .id = graph->node_slots.first_free };
  graph->node_slots.first_free = node;
}

void
liana_gp2_graph_release_edge (LianaGp2Graph *graph, guint32 edge)
{
  liana_gp2_list_unref (graph->edges[edge].list);
  graph->edges[edge] = (LianaGp2Edge){ .id = graph->edge_slots.first_free };
  graph->edge_slots.first_free = edge;
}

/* Whole graphs */

LianaGp2Graph *
liana_gp2_graph_new (void)
{
  LianaGp2Graph *graph = g_new0 (LianaGp2Graph, 1);
  graph->node_slots.end = graph->edge_slots.end = NO_SLOT + 1;
  grow_nodes (graph);
  grow_edges (graph);
  return graph;
}

LianaGp2Graph *
liana_gp2_graph_copy (const LianaGp2Graph *graph)
{
  LianaGp2Graph *copy = g_memdup2 (graph, sizeof *graph);
  const gsize n_nodes = copy->node_slots.capacity = graph->node_slots.end;
  const gsize n_edges = copy->edge_slots.capacity = graph->edge_slots.end;
  copy->nodes = g_memdup2 (graph->nodes, n_nodes * sizeof (LianaGp2Node));
  copy->edges = g_memdup2 (graph->edges, n_edges * sizeof (LianaGp2Edge));
  copy->node_links = g_memdup2 (graph->node_links, n_nodes * sizeof (LianaGp2Link));
  for (guint end = 0; end < 2; end++)
    {
      copy->edge_links[end] = g_memdup2 (graph->edge_links[end], n_edges * sizeof (LianaGp2Link));
      for (guint mark = 0; mark < LIANA_GP2_N_HOST_MARKS; mark++)
        copy->first_edge[end][mark] = g_memdup2 (graph->first_edge[end][mark], n_nodes * sizeof (guint32));
    }
  for (guint32 node = 1; node < n_nodes; node++)
    liana_gp2_list_ref (copy->nodes[node].list);
  for (guint32 edge = 1; edge < n_edges; edge++)
    liana_gp2_list_ref (copy->edges[edge].list);
  return copy;
}

void
liana_gp2_graph_free (LianaGp2Graph *graph)
{
  for (guint32 node = 1; node < graph->node_slots.end; node++)
    liana_gp2_list_unref (graph->nodes[node].list);
  for (guint32 edge = 1; edge < graph->edge_slots.end; edge++)
    liana_gp2_list_unref (graph->edges[edge].list);
  for (guint end = 0; end < 2; end++)
    {
      g_free (graph->edge_links[end]);
      for (guint mark = 0; mark < LIANA_GP2_N_HOST_MARKS; mark++)
        g_free (graph->first_edge[end][mark]);
    }
  g_free (graph->nodes);
  g_free (graph->edges);
  g_free (graph->node_links);
  g_free (graph);
}

static int
compare_ids (const void *first, const void *second)
{
  const LianaGp2Entry *a = first, *b = second;
  return (a->id > b->id) - (a->id < b->id);
}

/* The slots are mostly in order already. */
static LianaGp2Entry *
sort_by_id (LianaGp2Entry *entries, guint32 count)
{
  guint32 sorted = 1;
  while (sorted < count && entries[sorted - 1].id < entries[sorted].id)
    sorted++;
  if (sorted < count)
    qsort (entries, count, sizeof *entries, compare_ids);
  return entries;
}

LianaGp2Entry *
liana_gp2_graph_list_nodes (const LianaGp2Graph *graph)
{
  LianaGp2Entry *entries = g_new (LianaGp2Entry, graph->node_slots.count + 1);
  guint32 count = 0;
  for (guint32 node = 1; node < graph->node_slots.end; node++)
    if (graph->nodes[node].attached)
      entries[count++] = (LianaGp2Entry){ graph->nodes[node].id, node };
  return sort_by_id (entries, count);
}

LianaGp2Entry *
liana_gp2_graph_list_edges (const LianaGp2Graph *graph)
{
  LianaGp2Entry *entries = g_new (LianaGp2Entry, graph->edge_slots.count + 1);
  guint32 count = 0;
  for (guint32 edge = 1; edge < graph->edge_slots.end; edge++)
    if (graph->edges[edge].attached)
      entries[count++] = (LianaGp2Entry){ graph->edges[edge].id, edge };
  return sort_by_id (entries, count);
}
