/* Layout by neato or sfdp, turned to match the previous picture. Only neato can start from that. */
#include "render/layout/sketch.h"

#define MAX_NEATO_NODES 220
#define MAX_NODES_WITH_CARE 100
#define MAX_STRETCH 4.0
#define GOLDEN_ANGLE 2.399963

static double
reach_of (const LianaSketchNode *node)
{
  return (2 * MAX (node->width, node->height) + MIN (node->width, node->height)) / 6;
}

static double
natural_length (const LianaSketch *sketch, guint from, guint to)
{
  return reach_of (liana_sketch_node (sketch, from)) + reach_of (liana_sketch_node (sketch, to))
         + 1.3 * sketch->rank_gap;
}

static void
add_spring (GArray *springs, guint from, guint to, double length)
{
  LianaHelperEdge spring = { from, to, length };
  g_array_append_val (springs, spring);
}

static guint
find_root (guint *parents, guint node)
{
  while (parents[node] != node)
    node = parents[node] = parents[parents[node]];
  return node;
}

/* Ties a component to those before it where the two were nearest, or else to a node that spreads
 * the components evenly. */
static void
tie_component (const LianaSketch *sketch, GArray *springs, guint *parents, guint first, gboolean started)
{
  guint n = sketch->nodes->len, from = first, to = (first - 1) / 2;
  double nearest = G_MAXDOUBLE;
  for (guint i = first; started && i < n; i++)
    for (guint j = 0; j < n && find_root (parents, i) == find_root (parents, first); j++)
      {
        double distance =
            liana_point_distance (liana_sketch_node (sketch, i)->hint, liana_sketch_node (sketch, j)->hint);
        if (distance < nearest && find_root (parents, j) == find_root (parents, 0))
          {
            nearest = distance;
            from = i;
            to = j;
          }
      }
  double length = natural_length (sketch, from, to);
  add_spring (springs, from, to, started ? CLAMP (nearest, length, 1.6 * length) : length);
  parents[find_root (parents, from)] = find_root (parents, to);
}

/* The edges, then unseen springs that hold groups together and keep components from drifting. */
static GArray *
make_springs (const LianaSketch *sketch, gboolean started)
{
  guint n = sketch->nodes->len;
  GArray *springs = g_array_new (FALSE, FALSE, sizeof (LianaHelperEdge));
  LIANA_FOREACH (const LianaSketchEdge, edge, sketch->edges)
    {
      gboolean between_groups =
          liana_sketch_node (sketch, edge->from)->group != liana_sketch_node (sketch, edge->to)->group;
      add_spring (springs, edge->from, edge->to,
                  natural_length (sketch, edge->from, edge->to) + 0.6 * MIN (edge->label_width, 120)
                      + (between_groups ? 2 * sketch->group_gap : 0));
    }

  g_autofree guint *parents = g_new (guint, n);
  for (guint i = 0; i < n; i++)
    parents[i] = i;
  LIANA_FOREACH (const LianaHelperEdge, spring, springs)
    parents[find_root (parents, spring->from)] = find_root (parents, spring->to);
  g_autoptr (LianaItemMap) leaders = liana_item_map_new (n);
  for (guint i = 0; i < n; i++)
    {
      guint leader = liana_item_map_add (leaders, liana_sketch_node (sketch, i)->group, i);
      if (find_root (parents, leader) == find_root (parents, i))
        continue;
      add_spring (springs, leader, i, natural_length (sketch, leader, i));
      parents[find_root (parents, i)] = find_root (parents, leader);
    }
  for (guint i = 1; i < n; i++)
    if (find_root (parents, i) != find_root (parents, 0))
      tie_component (sketch, springs, parents, i, started);
  return springs;
}

/* How much longer the springs are than they would like, with the nodes at their centres or, for
 * springs between fixed nodes, at their hints. */
static double
median_stretch (const LianaSketch *sketch, const GArray *springs, gboolean fixed)
{
  g_autofree double *ratios = g_new (double, springs->len + 1);
  guint count = 0;
  LIANA_FOREACH (const LianaHelperEdge, spring, springs)
    {
      const LianaSketchNode *from = liana_sketch_node (sketch, spring->from);
      const LianaSketchNode *to = liana_sketch_node (sketch, spring->to);
      if (!fixed)
        ratios[count++] = liana_point_distance (from->centre, to->centre) / spring->length;
      else if (from->fixed && to->fixed)
        ratios[count++] = liana_point_distance (from->hint, to->hint) / spring->length;
    }
  double median = liana_median (ratios, count);
  return median > 1e-3 ? median : 1;
}

static void
scale (LianaSketch *sketch, double factor)
{
  liana_sketch_transform (sketch, &(cairo_matrix_t){ .xx = factor, .yy = factor }, FALSE);
}

static gboolean
run_engine (LianaSketch *sketch, LianaEngine engine, guint n_fixed, gboolean started, LianaGraphviz *graphviz)
{
  guint n = sketch->nodes->len;
  g_autoptr (GArray) springs = make_springs (sketch, started);
  double stretch = median_stretch (sketch, springs, TRUE);
  LIANA_FOREACH (LianaHelperEdge, spring, springs)
    spring->length *= CLAMP (stretch, 1, 2);

  g_autofree LianaHelperNode *nodes = g_new (LianaHelperNode, n);
  for (guint i = 0; i < n; i++)
    {
      const LianaSketchNode *node = liana_sketch_node (sketch, i);
      /* Nodes that start on one spot, or all on one line, would never part. */
      double nudge = node->fixed ? 0 : node->hinted ? 0.5 : 12;
      LianaPoint start = liana_point_advance (node->hint, liana_point_at_angle (i * GOLDEN_ANGLE), nudge);
      nodes[i] = (LianaHelperNode){ node->width, node->height, start, node->fixed };
    }
  LianaHelperRequest request = { .engine = n > MAX_NEATO_NODES ? LIANA_ENGINE_SFDP : engine,
                                 .n_nodes = n,
                                 .n_edges = springs->len,
                                 .quick = n > MAX_NODES_WITH_CARE,
                                 .started = started };
  g_autofree LianaPoint *centres = g_new (LianaPoint, n);
  if (!liana_graphviz_call (graphviz, request, nodes, (LianaHelperEdge *) (gpointer) springs->data, centres,
                            NULL))
    return FALSE;
  for (guint i = 0; i < n; i++)
    liana_sketch_node (sketch, i)->centre = centres[i];
  if (n_fixed == 0 || request.engine == LIANA_ENGINE_SFDP)
    scale (sketch, 1 / median_stretch (sketch, springs, FALSE));
  return TRUE;
}

/* The rotation or reflection, with a shift, that brings the nodes closest to their hints: the
 * orthogonal Procrustes problem in the plane. */
static void
turn_to_hints (LianaSketch *sketch, gboolean fixed_only)
{
  LianaPoint mean = { 0, 0 }, hint_mean = { 0, 0 };
  guint count = 0;
  LIANA_FOREACH (const LianaSketchNode, node, sketch->nodes)
    if (node->fixed || (node->hinted && !fixed_only))
      {
        mean = liana_point_mix (mean, node->centre, 1.0 / ++count);
        hint_mean = liana_point_mix (hint_mean, node->hint, 1.0 / count);
      }
  double xx = 1e-3, xy = 0, yx = 0, yy = 1e-3;
  LIANA_FOREACH (const LianaSketchNode, node, sketch->nodes)
    if (node->fixed || (node->hinted && !fixed_only))
      {
        LianaPoint now = liana_point_subtract (node->centre, mean);
        LianaPoint before = liana_point_subtract (node->hint, hint_mean);
        xx += now.x * before.x;
        xy += now.x * before.y;
        yx += now.y * before.x;
        yy += now.y * before.y;
      }

  double flip = hypot (xx - yy, xy + yx) > 1.01 * hypot (xx + yy, xy - yx) ? -1 : 1;
  cairo_matrix_t transform;
  cairo_matrix_init_translate (&transform, hint_mean.x, hint_mean.y);
  cairo_matrix_rotate (&transform, atan2 (xy - flip * yx, xx + flip * yy));
  cairo_matrix_scale (&transform, 1, flip);
  cairo_matrix_translate (&transform, -mean.x, -mean.y);
  liana_sketch_transform (sketch, &transform, FALSE);
}

static LianaRect
bounds_of_centres (const LianaSketch *sketch)
{
  LianaRect bounds = LIANA_NO_RECT;
  LIANA_FOREACH (const LianaSketchNode, node, sketch->nodes)
    bounds = liana_rect_union (bounds, liana_rect_around (node->centre, 0, 0));
  return bounds;
}

/* Higher for a picture that is wide, has level and upright edges, and reads from the top left. */
static double
poise (const LianaSketch *sketch)
{
  LianaRect bounds = bounds_of_centres (sketch);
  double size = bounds.width + bounds.height + 1, score = -1.5 * bounds.height / size;
  LIANA_FOREACH (const LianaSketchEdge, edge, sketch->edges)
    {
      LianaPoint along = liana_point_direction (liana_sketch_node (sketch, edge->from)->centre,
                                                liana_sketch_node (sketch, edge->to)->centre);
      double level = pow (along.x, 64), upright = pow (along.y, 64);
      score += (level + 0.9 * upright + 0.1 * along.x + 0.05 * along.y) / sketch->edges->len;
    }
  LianaPoint first = liana_sketch_node (sketch, 0)->centre;
  return score - 0.1 * (first.x - bounds.x + first.y - bounds.y) / size;
}

static void
rotate (LianaSketch *sketch, double angle)
{
  cairo_matrix_t transform;
  cairo_matrix_init_rotate (&transform, angle);
  liana_sketch_transform (sketch, &transform, FALSE);
}

static void
turn_upright (LianaSketch *sketch)
{
  int n_turns = sketch->nodes->len > MAX_NODES_WITH_CARE ? 36 : 720, best_turn = 0;
  double best = -G_MAXDOUBLE;
  for (int turn = 0; turn < n_turns; turn++)
    {
      double score = poise (sketch);
      if (score > best + 1e-9)
        {
          best = score;
          best_turn = turn;
        }
      rotate (sketch, 2 * G_PI / n_turns);
    }
  rotate (sketch, 2 * G_PI * best_turn / n_turns);
  LianaPoint middle = liana_rect_centre (bounds_of_centres (sketch));
  liana_sketch_transform (sketch, &(cairo_matrix_t){ 1, 0, 0, 1, -middle.x, -middle.y }, FALSE);
}

/* Spreads places that the scene gives until their nodes no longer touch, keeping the drawing. */
static void
make_room_for_given (LianaSketch *sketch)
{
  double factor = 1;
  LIANA_FOREACH (const LianaSketchNode, a, sketch->nodes)
    for (const LianaSketchNode *b = liana_sketch_node (sketch, 0); a->given && b < a; b++)
      {
        double across = fabs (a->hint.x - b->hint.x) / ((a->width + b->width) / 2 + sketch->node_gap / 2);
        double down = fabs (a->hint.y - b->hint.y) / ((a->height + b->height) / 2 + sketch->node_gap / 2);
        if (b->given && MAX (across, down) * MAX_STRETCH > 1)
          factor = MAX (factor, 1 / MAX (across, down));
      }
  LIANA_FOREACH (LianaSketchNode, node, sketch->nodes)
    if (node->given)
      node->hint = (LianaPoint){ node->hint.x * factor, node->hint.y * factor };
}

static void
remove_overlaps (LianaSketch *sketch)
{
  guint n = sketch->nodes->len;
  LianaPoint middle = liana_rect_centre (bounds_of_centres (sketch));
  g_autofree LianaRect *boxes = g_new (LianaRect, n);
  g_autofree double *keys = g_new (double, n);
  for (guint i = 0; i < n; i++)
    {
      const LianaSketchNode *node = liana_sketch_node (sketch, i);
      boxes[i] = liana_rect_around (node->fixed ? node->hint : node->centre, node->width, node->height);
      keys[i] = node->fixed ? -1 : liana_point_distance (node->centre, middle);
    }
  g_autofree guint *order = liana_sorted_by (keys, n);
  liana_separate (boxes, order, n, 0, sketch->node_gap / 3);
  for (guint i = 0; i < n; i++)
    liana_sketch_node (sketch, i)->centre = liana_rect_centre (boxes[i]);
}

void
liana_place_with_springs (LianaSketch *sketch, LianaEngine engine, LianaGraphviz *graphviz)
{
  guint n = sketch->nodes->len, n_fixed = 0;
  LIANA_FOREACH (const LianaSketchNode, node, sketch->nodes)
    n_fixed += node->fixed ? 1 : 0;
  make_room_for_given (sketch);
  guint n_hinted = liana_sketch_spread_hints (sketch);
  gboolean started = n_hinted > 1 || n_fixed > 0;

  if (n_fixed < n && n > 1
      && !run_engine (sketch, n_fixed > 0 ? LIANA_ENGINE_NEATO : engine, n_fixed, started, graphviz))
    {
      g_autofree guint *ranks = liana_sketch_rank (sketch);
      liana_place_tidily (sketch, ranks);
    }
  if (!started)
    turn_upright (sketch);
  if (n_hinted > 0)
    turn_to_hints (sketch, n_fixed > 0);
  remove_overlaps (sketch);
}
