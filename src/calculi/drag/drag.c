#include "calculi/drag/drag.h"

#include <string.h>

static LianaDrag *
drag_sized_new (LianaTerms *terms, guint n_vertices, guint n_edges)
{
  LianaDrag *drag = g_new0 (LianaDrag, 1);
  drag->terms = terms;
  drag->vertices = g_array_sized_new (FALSE, FALSE, sizeof (LianaDragVertex), n_vertices);
  /* Never empty, so that liana_drag_successors() does not count from a null pointer. */
  drag->successors = g_array_sized_new (FALSE, FALSE, sizeof (guint32), n_edges + 1);
  drag->roots = g_array_new (FALSE, FALSE, sizeof (LianaDragRoot));
  return drag;
}

LianaDrag *
liana_drag_new (LianaTerms *terms)
{
  return drag_sized_new (terms, 0, 0);
}

static LianaDrag *
copy_with_room (const LianaDrag *drag, guint more_vertices, guint more_edges)
{
  LianaDrag *copy =
      drag_sized_new (drag->terms, drag->vertices->len + more_vertices, drag->successors->len + more_edges);
  g_array_append_vals (copy->vertices, drag->vertices->data, drag->vertices->len);
  g_array_append_vals (copy->successors, drag->successors->data, drag->successors->len);
  g_array_append_vals (copy->roots, drag->roots->data, drag->roots->len);
  copy->last_item = drag->last_item;
  return copy;
}

LianaDrag *
liana_drag_copy (const LianaDrag *drag)
{
  return copy_with_room (drag, 0, 0);
}

void
liana_drag_free (LianaDrag *drag)
{
  if (!drag)
    return;
  g_array_unref (drag->vertices);
  g_array_unref (drag->successors);
  g_array_unref (drag->roots);
  g_free (drag);
}

guint32 *
liana_drag_map_new (gsize length)
{
  return memset (g_new (guint32, length + 1), 0xff, (length + 1) * sizeof (guint32));
}

guint32
liana_drag_add_vertex (LianaDrag *drag, LianaDragVertex vertex)
{
  if (vertex.item == LIANA_NO_ITEM)
    vertex.item = ++drag->last_item;
  vertex.first_successor = drag->successors->len;
  g_array_set_size (drag->successors, drag->successors->len + vertex.arity);
  g_array_append_val (drag->vertices, vertex);
  return drag->vertices->len - 1;
}

guint32
liana_drag_add_sprout (LianaDrag *drag, LianaSymbol variable)
{
  return liana_drag_add_vertex (drag, (LianaDragVertex){ .label = variable, .sprout = TRUE });
}

void
liana_drag_add_root (LianaDrag *drag, LianaDragRoot root)
{
  if (root.item == LIANA_NO_ITEM)
    root.item = ++drag->last_item;
  g_array_append_val (drag->roots, root);
}

LianaDrag *
liana_drag_sum (const LianaDrag *first, const LianaDrag *second)
{
  const guint32 n_vertices = liana_drag_size (first), n_edges = first->successors->len;
  LianaDrag *sum = copy_with_room (first, liana_drag_size (second), second->successors->len);
  g_array_append_vals (sum->vertices, second->vertices->data, second->vertices->len);
  g_array_append_vals (sum->successors, second->successors->data, second->successors->len);
  for (guint32 v = n_vertices; v < liana_drag_size (sum); v++)
    {
      liana_drag_vertex (sum, v)->first_successor += n_edges;
      liana_drag_vertex (sum, v)->item = ++sum->last_item;
    }
  for (guint32 edge = n_edges; edge < sum->successors->len; edge++)
    g_array_index (sum->successors, guint32, edge) += n_vertices;
  for (guint i = 0; i < second->roots->len; i++)
    liana_drag_add_root (sum, (LianaDragRoot){ n_vertices + liana_drag_root (second, i)->vertex });
  return sum;
}

/* A depth-first search. Each array has room for every vertex. */
typedef struct
{
  guint8 *seen;
  guint32 *path, *next_port;
  guint32 *order;
  guint32 n_ordered;
  gboolean postorder;
} Walk;

static void
walk_from (const LianaDrag *drag, guint32 start, Walk *walk)
{
  guint32 depth = 0;
  guint32 next = start;
  for (;;)
    {
      if (!walk->seen[next])
        {
          walk->seen[next] = TRUE;
          if (!walk->postorder)
            walk->order[walk->n_ordered++] = next;
          walk->path[depth] = next;
          walk->next_port[depth++] = 0;
        }
      while (depth > 0
             && walk->next_port[depth - 1] == liana_drag_vertex (drag, walk->path[depth - 1])->arity)
        {
          depth--;
          if (walk->postorder)
            walk->order[walk->n_ordered++] = walk->path[depth];
        }
      if (depth == 0)
        return;
      next = liana_drag_successors (drag, walk->path[depth - 1])[walk->next_port[depth - 1]++];
    }
}

static GArray *
walk_from_roots (const LianaDrag *drag, const LianaDragRoot *roots, guint n_roots, gboolean postorder)
{
  const guint32 size = liana_drag_size (drag);
  GArray *order = g_array_set_size (g_array_new (FALSE, FALSE, sizeof (guint32)), size);
  g_autofree guint8 *seen = g_new0 (guint8, size);
  g_autofree guint32 *path = g_new (guint32, size);
  g_autofree guint32 *next_port = g_new (guint32, size);
  Walk walk = { seen, path, next_port, (guint32 *) (gpointer) order->data, 0, postorder };
  for (guint i = 0; i < n_roots; i++)
    walk_from (drag, roots[i].vertex, &walk);
  for (guint32 v = 0; postorder && v < size; v++)
    walk_from (drag, v, &walk);
  return g_array_set_size (order, walk.n_ordered);
}

GArray *
liana_drag_preorder (const LianaDrag *drag)
{
  return walk_from_roots (drag, (gconstpointer) drag->roots->data, drag->roots->len, FALSE);
}

GArray *
liana_drag_postorder (const LianaDrag *drag)
{
  return walk_from_roots (drag, (gconstpointer) drag->roots->data, drag->roots->len, TRUE);
}

guint8 *
liana_drag_reach (const LianaDrag *drag, guint32 vertex)
{
  g_autoptr (GArray) order = walk_from_roots (drag, &(LianaDragRoot){ vertex }, 1, FALSE);
  guint8 *reached = g_new0 (guint8, liana_drag_size (drag));
  for (guint i = 0; i < order->len; i++)
    reached[g_array_index (order, guint32, i)] = TRUE;
  return reached;
}

LianaDrag *
liana_drag_restrict (const LianaDrag *drag, const GArray *kept, guint32 **renumbering)
{
  g_autofree guint32 *number = liana_drag_map_new (liana_drag_size (drag));
  for (guint32 v = 0; v < kept->len; v++)
    number[g_array_index (kept, guint32, v)] = v;

  LianaDrag *part = liana_drag_new (drag->terms);
  part->last_item = drag->last_item;
  g_array_set_size (part->vertices, kept->len);
  g_array_set_size (part->successors, drag->successors->len);
  guint32 n_edges = 0;
  for (guint32 v = 0; v < kept->len; v++)
    {
      const guint32 old = g_array_index (kept, guint32, v);
      LianaDragVertex *vertex = liana_drag_vertex (part, v);
      *vertex = *liana_drag_vertex (drag, old);
      vertex->first_successor = n_edges;
      for (guint port = 0; port < vertex->arity; port++)
        g_array_index (part->successors, guint32, n_edges++) =
            number[liana_drag_successors (drag, old)[port]];
    }
  g_array_set_size (part->successors, n_edges);

  for (guint i = 0; i < drag->roots->len; i++)
    {
      const LianaDragRoot *root = liana_drag_root (drag, i);
      liana_drag_add_root (part, (LianaDragRoot){ number[root->vertex], root->item });
    }
  if (renumbering)
    *renumbering = g_steal_pointer (&number);
  return part;
}

LianaDrag *
liana_drag_clean (const LianaDrag *drag, guint32 **renumbering)
{
  g_autoptr (GArray) order = liana_drag_preorder (drag);
  return liana_drag_restrict (drag, order, renumbering);
}

gboolean
liana_drag_is_clean (const LianaDrag *drag)
{
  g_autoptr (GArray) order = liana_drag_preorder (drag);
  return order->len == liana_drag_size (drag);
}

GBytes *
liana_drag_key (const LianaDrag *drag)
{
  const gsize length = 1 + (gsize) drag->roots->len + drag->vertices->len + drag->successors->len;
  guint32 *words = g_new (guint32, length);
  guint32 *word = words;
  *word++ = drag->roots->len;
  for (guint i = 0; i < drag->roots->len; i++)
    *word++ = liana_drag_root (drag, i)->vertex;
  for (guint32 v = 0; v < liana_drag_size (drag); v++)
    {
      *word++ = liana_drag_vertex (drag, v)->label;
      for (guint port = 0; port < liana_drag_vertex (drag, v)->arity; port++)
        *word++ = liana_drag_successors (drag, v)[port];
    }
  return g_bytes_new_take (words, length * sizeof (guint32));
}

gboolean
liana_drag_equal (const LianaDrag *a, const LianaDrag *b)
{
  g_autoptr (LianaDrag) clean_a = liana_drag_clean (a, NULL);
  g_autoptr (LianaDrag) clean_b = liana_drag_clean (b, NULL);
  g_autoptr (GBytes) key_a = liana_drag_key (clean_a);
  g_autoptr (GBytes) key_b = liana_drag_key (clean_b);
  return g_bytes_equal (key_a, key_b);
}

guint32 *
liana_drag_root_positions (const LianaDrag *drag)
{
  guint32 *positions = liana_drag_map_new (liana_drag_size (drag));
  for (guint i = drag->roots->len; i-- > 0;)
    positions[liana_drag_root (drag, i)->vertex] = i;
  return positions;
}

guint32
liana_drag_find_sprout (const LianaDrag *drag, LianaSymbol variable)
{
  for (guint32 v = 0; v < liana_drag_size (drag); v++)
    if (liana_drag_vertex (drag, v)->label == variable)
      return v;
  return LIANA_DRAG_NONE;
}

guint32
liana_drag_find_item (const LianaDrag *drag, LianaItem item)
{
  for (guint32 v = 0; v < liana_drag_size (drag); v++)
    if (liana_drag_vertex (drag, v)->item == item)
      return v;
  return LIANA_DRAG_NONE;
}
