#include "calculi/gp2/positions.h"

#include <math.h>

/* Up to three points of the rule that span the plane, and where they are in the host. */
typedef struct
{
  LianaGp2Point in_rule[3], in_host[3];
  guint n_points;
} Frame;

static LianaGp2Point
minus (LianaGp2Point a, LianaGp2Point b)
{
  return (LianaGp2Point){ a.x - b.x, a.y - b.y };
}

static double
cross (LianaGp2Point a, LianaGp2Point b)
{
  return a.x * b.y - a.y * b.x;
}

static void
extend_frame (Frame *frame, LianaGp2Point in_rule, LianaGp2Point in_host)
{
  const LianaGp2Point offset = minus (in_rule, frame->in_rule[0]);
  if (frame->n_points == 3 || (frame->n_points == 1 && offset.x == 0 && offset.y == 0)
      || (frame->n_points == 2 && cross (offset, minus (frame->in_rule[1], frame->in_rule[0])) == 0))
    return;
  frame->in_rule[frame->n_points] = in_rule;
  frame->in_host[frame->n_points++] = in_host;
}

/* With one point the map is a translation, and with two a similarity. */
static void
complete_points (LianaGp2Point points[3], guint n_points)
{
  if (n_points < 2)
    points[1] = (LianaGp2Point){ points[0].x + 1, points[0].y };
  const LianaGp2Point side = minus (points[1], points[0]);
  if (n_points < 3)
    points[2] = (LianaGp2Point){ points[0].x - side.y, points[0].y + side.x };
}

static LianaGp2Point
map_point (const Frame *frame, LianaGp2Point point)
{
  const LianaGp2Point *from = frame->in_rule, *to = frame->in_host;
  const LianaGp2Point u = minus (from[1], from[0]), v = minus (from[2], from[0]),
                      offset = minus (point, from[0]);
  const double a = cross (offset, v) / cross (u, v), b = cross (u, offset) / cross (u, v);
  return (LianaGp2Point){ to[0].x + a * (to[1].x - to[0].x) + b * (to[2].x - to[0].x),
                          to[0].y + a * (to[1].y - to[0].y) + b * (to[2].y - to[0].y) };
}

static gpointer
key_of (const LianaGp2Graph *graph, guint32 slot)
{
  return GUINT_TO_POINTER (graph->nodes[slot].id);
}

static void
set_position (GHashTable *positions, gpointer key, const LianaGp2Point *point)
{
  if (point && isfinite (point->x) && isfinite (point->y))
    g_hash_table_insert (positions, key, g_memdup2 (point, sizeof *point));
}

GHashTable *
liana_gp2_place_new_nodes (GHashTable *positions, const LianaGp2Side *right, const LianaGp2Graph *graph,
                           const LianaGp2Image *images)
{
  Frame frame = { 0 };
  gboolean any_new = FALSE;
  for (guint node = 0; node < right->n_nodes; node++)
    {
      const LianaGp2Point *known = g_hash_table_lookup (positions, key_of (graph, images[node].slot));
      if (right->items[node].placed && known)
        extend_frame (&frame, right->items[node].point, *known);
      any_new |= right->items[node].placed && right->items[node].twin == LIANA_GP2_NONE;
    }
  if (!any_new || frame.n_points == 0)
    return g_hash_table_ref (positions);
  complete_points (frame.in_rule, frame.n_points);
  complete_points (frame.in_host, frame.n_points);

  GHashTable *extended = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  for (guint32 slot = 1; slot < graph->node_slots.end; slot++)
    if (graph->nodes[slot].attached)
      set_position (extended, key_of (graph, slot), g_hash_table_lookup (positions, key_of (graph, slot)));
  for (guint node = 0; node < right->n_nodes; node++)
    if (right->items[node].placed && right->items[node].twin == LIANA_GP2_NONE)
      {
        const LianaGp2Point point = map_point (&frame, right->items[node].point);
        set_position (extended, key_of (graph, images[node].slot), &point);
      }
  return extended;
}
