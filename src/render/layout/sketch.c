#include "render/layout/sketch.h"

#include "render/layout/space.h"

LianaIncidence
liana_incidence (const GArray *edges, gsize offset, guint n_nodes, LianaEdgeEnds ends)
{
  gsize size = g_array_get_element_size ((GArray *) edges);
  LianaIncidence incidence = { g_new0 (guint, n_nodes + 2), g_new (guint, 2 * (gsize) edges->len + 1) };
  guint first_end = ends & LIANA_AT_TAIL ? 0 : 1, last_end = ends & LIANA_AT_HEAD ? 1 : 0;
  for (guint i = 0; i < edges->len; i++)
    for (guint end = first_end; end <= last_end; end++)
      incidence.first[G_STRUCT_MEMBER (guint, edges->data, i * size + offset + end * sizeof (guint)) + 2]++;
  for (guint node = 0; node < n_nodes; node++)
    incidence.first[node + 2] += incidence.first[node + 1];
  for (guint i = 0; i < edges->len; i++)
    for (guint end = first_end; end <= last_end; end++)
      {
        guint node = G_STRUCT_MEMBER (guint, edges->data, i * size + offset + end * sizeof (guint));
        incidence.edges[incidence.first[node + 1]++] = i;
      }
  return incidence;
}

void
liana_incidence_clear (LianaIncidence *incidence)
{
  g_clear_pointer (&incidence->first, g_free);
  g_clear_pointer (&incidence->edges, g_free);
}

static int
compare_doubles (gconstpointer a, gconstpointer b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

static int
compare_by_key (gconstpointer a, gconstpointer b, gpointer data)
{
  const double *keys = data;
  guint first = *(const guint *) a, second = *(const guint *) b;
  int order = compare_doubles (&keys[first], &keys[second]);
  return order != 0 ? order : (first > second) - (first < second);
}

guint *
liana_sorted_by (const double *keys, guint count)
{
  guint *order = g_new (guint, count + 1);
  for (guint i = 0; i < count; i++)
    order[i] = i;
  g_qsort_with_data (order, (int) count, sizeof *order, compare_by_key, (gpointer) keys);
  return order;
}

double
liana_median (double *values, guint count)
{
  if (count == 0)
    return 0;
  qsort (values, count, sizeof *values, compare_doubles);
  return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

static guint
other_end (const LianaSketch *sketch, guint edge, guint node)
{
  const LianaSketchEdge *ends = liana_sketch_edge (sketch, edge);
  return ends->from == node ? ends->to : ends->from;
}

static LianaPoint
mean_of_known_neighbours (const LianaSketch *sketch, const LianaIncidence *around, const gboolean *known,
                          guint node)
{
  LianaPoint mean = { 0, 0 };
  guint count = 0;
  for (guint i = around->first[node]; i < around->first[node + 1]; i++)
    {
      guint neighbour = other_end (sketch, around->edges[i], node);
      if (known[neighbour])
        mean = liana_point_mix (mean, liana_sketch_node (sketch, neighbour)->hint, 1.0 / ++count);
    }
  return mean;
}

guint
liana_sketch_spread_hints (LianaSketch *sketch)
{
  guint n = sketch->nodes->len, n_queued = 0;
  g_auto (LianaIncidence) around =
      liana_incidence (sketch->edges, offsetof (LianaSketchEdge, from), n, LIANA_AT_TAIL | LIANA_AT_HEAD);
  g_autofree gboolean *known = g_new (gboolean, n);
  g_autofree guint *queue = g_new (guint, n);
  double right = 0;
  for (guint i = 0; i < n; i++)
    {
      const LianaSketchNode *node = liana_sketch_node (sketch, i);
      known[i] = node->hinted || node->fixed;
      if (known[i])
        {
          right = n_queued == 0 ? node->hint.x : MAX (right, node->hint.x);
          queue[n_queued++] = i;
        }
    }

  guint n_hinted = n_queued;
  for (guint next = 0; next < n_queued; next++)
    for (guint i = around.first[queue[next]]; i < around.first[queue[next] + 1]; i++)
      {
        guint node = other_end (sketch, around.edges[i], queue[next]);
        if (known[node])
          continue;
        liana_sketch_node (sketch, node)->hint = mean_of_known_neighbours (sketch, &around, known, node);
        known[node] = TRUE;
        queue[n_queued++] = node;
      }
  for (guint i = 0; i < n; i++)
    if (!known[i])
      liana_sketch_node (sketch, i)->hint = (LianaPoint){ right + 3 * sketch->node_gap, 0 };
  return n_hinted;
}

void
liana_sketch_transform (LianaSketch *sketch, const cairo_matrix_t *transform, gboolean hints)
{
  LIANA_FOREACH (LianaSketchNode, node, sketch->nodes)
    {
      cairo_matrix_transform_point (transform, &node->centre.x, &node->centre.y);
      if (hints)
        cairo_matrix_transform_point (transform, &node->hint.x, &node->hint.y);
    }
  LIANA_FOREACH (LianaCurve, guide, sketch->guides)
    for (guint i = 0; i < liana_curve_count_points (guide); i++)
      cairo_matrix_transform_point (transform, &guide->points[i].x, &guide->points[i].y);
}

static LianaRect
nearest_free_place (const LianaSpace *space, LianaRect box, double gap)
{
  double radius = 0;
  while (TRUE)
    {
      int n_directions = radius == 0 ? 1 : 16;
      for (int i = 0; i < n_directions; i++)
        {
          LianaPoint direction = liana_point_at_angle (G_PI / 2 + 2 * G_PI * i / n_directions);
          LianaRect moved =
              liana_rect_move (box, liana_point_advance ((LianaPoint){ 0, 0 }, direction, radius));
          if (liana_space_cost (space, liana_rect_grow (moved, gap), LIANA_NO_OWNER, LIANA_NO_OWNER) == 0)
            return moved;
        }
      radius += 4 + radius / 8;
    }
}

void
liana_separate (LianaRect *boxes, const guint *order, guint count, guint n_fixed, double gap)
{
  g_autoptr (LianaSpace) space = liana_space_new (count);
  for (guint i = 0; i < count; i++)
    {
      LianaRect *box = &boxes[order[i]];
      if (i >= n_fixed)
        *box = nearest_free_place (space, *box, gap);
      liana_space_add (space, *box, 1, LIANA_NO_OWNER);
    }
}
