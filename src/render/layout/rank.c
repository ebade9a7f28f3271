/* Layers for a sketch: each node goes below all that point to it. */
#include "render/layout/sketch.h"

#include "core/components.h"

void
liana_sketch_remember_cycles (LianaSketch *sketch)
{
  g_autofree LianaArc *arcs = g_new (LianaArc, sketch->edges->len + 1);
  for (guint i = 0; i < sketch->edges->len; i++)
    arcs[i] = (LianaArc){ liana_sketch_edge (sketch, i)->from, liana_sketch_edge (sketch, i)->to };
  g_autofree guint *components = liana_strong_components (sketch->nodes->len, arcs, sketch->edges->len);
  LIANA_FOREACH (LianaSketchEdge, edge, sketch->edges)
    {
      const LianaSketchNode *from = liana_sketch_node (sketch, edge->from),
                            *to = liana_sketch_node (sketch, edge->to);
      edge->upward = components[edge->from] == components[edge->to] && from->hinted && to->hinted
                     && to->hint.y < from->hint.y - 1;
    }
}

static gboolean
ranks_its_ends (const LianaSketchEdge *edge)
{
  return !edge->loose && !edge->upward;
}

/* Sources first, so that cycles are cut where they close; then what was highest before, so that a
 * cycle is cut in the same place as in the previous picture. */
static guint *
search_order (const LianaSketch *sketch)
{
  guint n = sketch->nodes->len;
  g_autofree double *keys = g_new (double, n + 1);
  for (guint i = 0; i < n; i++)
    keys[i] = -G_MAXDOUBLE;
  LIANA_FOREACH (const LianaSketchEdge, edge, sketch->edges)
    {
      const LianaSketchNode *head = liana_sketch_node (sketch, edge->to);
      if (ranks_its_ends (edge))
        keys[edge->to] = head->hinted ? head->hint.y : G_MAXDOUBLE;
    }
  return liana_sorted_by (keys, n);
}

/* The nodes in the order in which a depth-first search leaves them. */
static guint *
postorder (const LianaSketch *sketch, const LianaIncidence *out)
{
  guint n = sketch->nodes->len, n_left = 0;
  guint *left = g_new (guint, n + 1);
  g_autofree guint *starts = search_order (sketch);
  g_autofree guint *stack = g_new (guint, n + 1);
  g_autofree guint *next = g_memdup2 (out->first, (n + 1) * sizeof *next);
  g_autofree gboolean *seen = g_new0 (gboolean, n + 1);
  for (guint i = 0; i < n; i++)
    {
      guint depth = seen[starts[i]] ? 0 : 1;
      stack[0] = starts[i];
      while (depth > 0)
        {
          guint node = stack[depth - 1];
          seen[node] = TRUE;
          if (next[node] == out->first[node + 1])
            {
              left[n_left++] = stack[--depth];
              continue;
            }
          const LianaSketchEdge *edge = liana_sketch_edge (sketch, out->edges[next[node]++]);
          if (ranks_its_ends (edge) && !seen[edge->to])
            stack[depth++] = edge->to;
        }
    }
  return left;
}

guint *
liana_sketch_rank (const LianaSketch *sketch)
{
  guint n = sketch->nodes->len;
  g_auto (LianaIncidence) out =
      liana_incidence (sketch->edges, offsetof (LianaSketchEdge, from), n, LIANA_AT_TAIL);
  g_autofree guint *order = postorder (sketch, &out);
  g_autofree gboolean *ranked = g_new0 (gboolean, n + 1);
  guint *ranks = g_new0 (guint, n + 1);
  for (guint i = n; i-- > 0;)
    {
      guint node = order[i];
      ranked[node] = TRUE;
      for (guint j = out.first[node]; j < out.first[node + 1]; j++)
        {
          const LianaSketchEdge *edge = liana_sketch_edge (sketch, out.edges[j]);
          if (ranks_its_ends (edge) && !ranked[edge->to])
            ranks[edge->to] = MAX (ranks[edge->to], ranks[node] + 1);
        }
    }

  /* A source sinks to just above the highest node that it points to. */
  for (guint node = 0; node < n; node++)
    {
      guint highest = G_MAXUINT;
      for (guint j = out.first[node]; ranks[node] == 0 && j < out.first[node + 1]; j++)
        {
          const LianaSketchEdge *edge = liana_sketch_edge (sketch, out.edges[j]);
          if (ranks_its_ends (edge) && ranks[edge->to] > 0)
            highest = MIN (highest, ranks[edge->to]);
        }
      if (highest != G_MAXUINT)
        ranks[node] = highest - 1;
    }
  return ranks;
}
