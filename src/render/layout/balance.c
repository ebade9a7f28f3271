/* Evens out a small layered layout. dot minimises the sum of the edges' slants, which leaves a node
 * anywhere between its neighbours; minimising the squares centres it. Nodes that are in no pane
 * together may pass each other, so that the two sides of a rule do not make room for each other. */
#include "render/layout/sketch.h"

#define ROUNDS 150
#define PUSHES 4
#define STIFFNESS 0.25
#define FAN 46.0
#define GUIDE_SAMPLES 48
/* Lanes that contradict each other give way to the edges' pull, and those edges bend. */
#define MAX_LANE_PUSH 10.0

typedef struct
{
  LianaSketchNode *left, *right;
  double distance;
} Spacing;

/* Ordered by their left nodes. */
static GArray *
list_spacings (const LianaSketch *sketch)
{
  guint n = sketch->nodes->len;
  g_autofree double *keys = g_new (double, n);
  for (guint i = 0; i < n; i++)
    keys[i] = liana_sketch_node (sketch, i)->centre.x;
  g_autofree guint *order = liana_sorted_by (keys, n);
  GArray *spacings = g_array_new (FALSE, FALSE, sizeof (Spacing));
  for (guint i = 0; i < n; i++)
    for (guint j = i + 1; j < n; j++)
      {
        Spacing spacing = { liana_sketch_node (sketch, order[i]), liana_sketch_node (sketch, order[j]) };
        spacing.distance = (spacing.left->width + spacing.right->width) / 2 + sketch->node_gap;
        if (fabs (spacing.left->centre.y - spacing.right->centre.y) < 1
            && spacing.left->panes & spacing.right->panes)
          g_array_append_val (spacings, spacing);
      }
  return spacings;
}

/* A node that a long edge passes, on the side that dot chose. */
typedef struct
{
  LianaSketchNode *node, *from, *to;
  double side;
} Passing;

static double
guide_x_at (const LianaCurve *guide, double y)
{
  LianaPoint best = guide->points[0];
  for (int i = 1; i <= GUIDE_SAMPLES; i++)
    {
      LianaPoint point = liana_curve_at (guide, (double) i / GUIDE_SAMPLES);
      best = fabs (point.y - y) < fabs (best.y - y) ? point : best;
    }
  return best.x;
}

static GArray *
list_passings (const LianaSketch *sketch)
{
  GArray *passings = g_array_new (FALSE, FALSE, sizeof (Passing));
  LIANA_FOREACH (const LianaSketchEdge, edge, sketch->edges)
    LIANA_FOREACH (LianaSketchNode, node, sketch->nodes)
      {
        Passing passing = { node, liana_sketch_node (sketch, edge->from),
                            liana_sketch_node (sketch, edge->to) };
        if (edge->guide == 0 || !(edge->panes & node->panes)
            || (node->centre.y - passing.from->centre.y) * (passing.to->centre.y - node->centre.y) < 1)
          continue;
        const LianaCurve *guide = &g_array_index (sketch->guides, LianaCurve, edge->guide - 1);
        passing.side = node->centre.x < guide_x_at (guide, node->centre.y) ? -1 : 1;
        g_array_append_val (passings, passing);
      }
  return passings;
}

static void
clear_lanes (GArray *passings, double gap)
{
  LIANA_FOREACH (Passing, passing, passings)
    {
      LianaPoint *node = &passing->node->centre, *from = &passing->from->centre, *to = &passing->to->centre;
      double along = (node->y - from->y) / (to->y - from->y);
      double clearance = passing->side * (node->x - liana_point_mix (*from, *to, along).x);
      double push =
          passing->side * CLAMP ((passing->node->width / 2 + gap - clearance) / 2, 0, MAX_LANE_PUSH);
      node->x += push;
      from->x -= push * (1 - along);
      to->x -= push * along;
    }
}

/* How far to the side each edge would like to lead, so that arguments fan out as in a tree. */
static double *
list_leanings (const LianaSketch *sketch)
{
  g_autofree guint *arities = g_new0 (guint, sketch->nodes->len);
  LIANA_FOREACH (const LianaSketchEdge, edge, sketch->edges)
    arities[edge->from] = MAX (arities[edge->from], edge->port);
  double *leanings = g_new0 (double, sketch->edges->len + 1);
  for (guint i = 0; i < sketch->edges->len; i++)
    {
      const LianaSketchEdge *edge = liana_sketch_edge (sketch, i);
      if (edge->port > 0
          && liana_sketch_node (sketch, edge->to)->centre.y
                 > liana_sketch_node (sketch, edge->from)->centre.y)
        leanings[i] = (edge->port - (arities[edge->from] + 1) / 2.0) * FAN;
    }
  return leanings;
}

static void
pull_along_edges (LianaSketch *sketch, const double *leanings)
{
  g_autofree double *pulls = g_new0 (double, sketch->nodes->len);
  LIANA_FOREACH (const LianaSketchEdge, edge, sketch->edges)
    {
      LianaPoint along = liana_point_subtract (liana_sketch_node (sketch, edge->to)->centre,
                                               liana_sketch_node (sketch, edge->from)->centre);
      double slant = along.x - leanings[edge - liana_sketch_edge (sketch, 0)];
      double pull = edge->loose ? 0 : STIFFNESS * slant * MIN (40 / (fabs (along.y) + 1), 1);
      pulls[edge->from] += pull;
      pulls[edge->to] -= pull;
    }
  for (guint i = 0; i < sketch->nodes->len; i++)
    liana_sketch_node (sketch, i)->centre.x += CLAMP (pulls[i], -8, 8);
}

/* `share` of each push goes to the left node. With none, one pass settles all spacings. */
static void
push_apart (GArray *spacings, double share)
{
  LIANA_FOREACH (Spacing, spacing, spacings)
    {
      double lack = MAX (spacing->distance - (spacing->right->centre.x - spacing->left->centre.x), 0);
      spacing->left->centre.x -= share * lack;
      spacing->right->centre.x += (1 - share) * lack;
    }
}

void
liana_sketch_balance (LianaSketch *sketch)
{
  g_autoptr (GArray) spacings = list_spacings (sketch);
  g_autoptr (GArray) passings = list_passings (sketch);
  g_autofree double *leanings = list_leanings (sketch);
  for (int round = 0; round < ROUNDS; round++)
    {
      pull_along_edges (sketch, leanings);
      clear_lanes (passings, 0.7 * sketch->node_gap);
      for (int i = 0; i < PUSHES; i++)
        push_apart (spacings, 0.5);
    }
  push_apart (spacings, 0);
  LIANA_FOREACH (LianaSketchEdge, edge, sketch->edges)
    edge->guide = 0;
}

void
liana_sketch_close_gaps (LianaSketch *sketch)
{
  /* What each node takes up from left to right, together with the edges that leave it. */
  guint n = sketch->nodes->len;
  g_autofree double *lefts = g_new (double, n);
  g_autofree double *rights = g_new (double, n);
  for (guint i = 0; i < n; i++)
    {
      const LianaSketchNode *node = liana_sketch_node (sketch, i);
      lefts[i] = node->centre.x - node->width / 2;
      rights[i] = lefts[i] + node->width;
    }
  LIANA_FOREACH (const LianaSketchEdge, edge, sketch->edges)
    {
      LianaRect box = edge->guide > 0
                          ? liana_curve_bounds (&g_array_index (sketch->guides, LianaCurve, edge->guide - 1))
                          : liana_rect_around (liana_sketch_node (sketch, edge->to)->centre, 0, 0);
      lefts[edge->from] = MIN (lefts[edge->from], box.x);
      rights[edge->from] = MAX (rights[edge->from], box.x + box.width);
    }

  g_autofree guint *order = liana_sorted_by (lefts, n);
  g_autofree double *shifts = g_new0 (double, n);
  double reached = lefts[order[0]], closed = 0;
  for (guint i = 0; i < n; i++)
    {
      closed += MAX (lefts[order[i]] - reached - 1.5 * sketch->node_gap - 2 * sketch->group_gap, 0);
      reached = MAX (reached, rights[order[i]]);
      shifts[order[i]] = -closed;
      liana_sketch_node (sketch, order[i])->centre.x -= closed;
    }
  LIANA_FOREACH (const LianaSketchEdge, edge, sketch->edges)
    if (edge->guide > 0)
      {
        LianaCurve *guide = &g_array_index (sketch->guides, LianaCurve, edge->guide - 1);
        LianaPoint shift = { shifts[edge->from], 0 };
        *guide = liana_curve_warp (guide, shift, shift);
      }
}
