/* Layered layout from the top: tidy for a forest, and by dot for anything else. */
#include "render/layout/sketch.h"

/* dot's time follows the number of layers that edges pass through. Edges beyond this budget are kept
 * from it, the longest first, and find their way afterwards. */
#define MAX_PASSED_LAYERS 500
#define MAX_DOT_EDGES 2000
#define MAX_SIZE_WITH_CARE 150
#define MAX_BALANCED_NODES 40
#define MAX_BALANCED_LANES 12
#define WIDE_NODE 80
#define MAX_BACK_EDGES_IN_FOREST 2

typedef struct
{
  LianaSketch *sketch;
  const guint *ranks;
  gboolean *kept; /* for each edge, whether dot sees it */
  guint n_passed;
} Layering;

static int
span_of (const Layering *layering, const LianaSketchEdge *edge)
{
  return (int) layering->ranks[edge->to] - (int) layering->ranks[edge->from];
}

static void
keep_within_budget (Layering *layering)
{
  guint n_edges = layering->sketch->edges->len;
  g_autofree double *passed = g_new (double, n_edges + 1);
  double total = 0;
  for (guint i = 0; i < n_edges; i++)
    {
      const LianaSketchEdge *edge = liana_sketch_edge (layering->sketch, i);
      passed[i] = edge->loose ? 0 : MAX (abs (span_of (layering, edge)) - 1, 0);
      total += passed[i];
    }
  g_autofree guint *shortest_first = liana_sorted_by (passed, n_edges);
  /* Where most must go anyway, a few stragglers would only make the picture lopsided. */
  guint budget = total > 4 * MAX_PASSED_LAYERS ? 0 : MAX_PASSED_LAYERS;
  for (guint i = 0; i < n_edges; i++)
    {
      guint index = shortest_first[i];
      if (layering->n_passed + passed[index] > budget)
        break;
      layering->n_passed += (guint) passed[index];
      layering->kept[index] = !liana_sketch_edge (layering->sketch, index)->loose;
    }
}

static gboolean
suits_tidy_layout (const Layering *layering)
{
  const LianaSketch *sketch = layering->sketch;
  if (sketch->edges->len > MAX_DOT_EDGES)
    return TRUE;
  LIANA_FOREACH (const LianaSketchNode, node, sketch->nodes)
    if (node->group > 0)
      return FALSE;

  g_autofree gboolean *entered = g_new0 (gboolean, sketch->nodes->len);
  guint n_back = 0;
  for (guint i = 0; i < sketch->edges->len; i++)
    {
      const LianaSketchEdge *edge = liana_sketch_edge (sketch, i);
      int span = span_of (layering, edge);
      if (!layering->kept[i])
        continue;
      if (span <= 0 ? ++n_back > MAX_BACK_EDGES_IN_FOREST : span > 1 || entered[edge->to])
        return FALSE;
      entered[edge->to] |= span > 0;
    }
  return TRUE;
}

/* dot starts from the order in which it is fed, and has no other way to remember a layout. */
static guint *
feeding_order (const Layering *layering)
{
  guint n = layering->sketch->nodes->len;
  g_autofree double *keys = g_new (double, n);
  for (guint i = 0; i < n; i++)
    keys[i] = layering->ranks[i] * 1e7 + liana_sketch_node (layering->sketch, i)->hint.x;
  return liana_sorted_by (keys, n);
}

static LianaHelperNode *
describe_nodes (const Layering *layering, const guint *numbers)
{
  const LianaSketch *sketch = layering->sketch;
  guint n = sketch->nodes->len;
  g_autofree guint *n_out = g_new0 (guint, n);
  g_autofree guint *n_in = g_new0 (guint, n);
  for (guint i = 0; i < sketch->edges->len; i++)
    {
      const LianaSketchEdge *edge = liana_sketch_edge (sketch, i);
      gboolean forward = layering->kept[i] && span_of (layering, edge) > 0;
      n_out[edge->from] += forward && edge->port > 0;
      n_in[edge->to] += forward && edge->head_port > 0;
    }
  LianaHelperNode *nodes = g_new (LianaHelperNode, n);
  for (guint i = 0; i < n; i++)
    {
      const LianaSketchNode *node = liana_sketch_node (sketch, i);
      LianaEdgeOrder order = n_out[i] > 1 ? LIANA_ORDER_OUT : n_in[i] > 1 ? LIANA_ORDER_IN : LIANA_ORDER_FREE;
      nodes[numbers[i]] = (LianaHelperNode){
        .width = node->width, .height = node->height, .group = node->group, .order = order
      };
    }
  return nodes;
}

/* The indexes (guint) of the kept edges, ordered by port and otherwise as they lay before, with
 * those that lead back at the end. */
static GArray *
edges_to_feed (const Layering *layering)
{
  const LianaSketch *sketch = layering->sketch;
  g_autofree double *keys = g_new (double, sketch->edges->len + 1);
  for (guint i = 0; i < sketch->edges->len; i++)
    {
      const LianaSketchEdge *edge = liana_sketch_edge (sketch, i);
      double place = span_of (layering, edge) < 0 ? G_MAXUINT16 : MAX (edge->port, edge->head_port);
      keys[i] = place * 1e7 + liana_sketch_node (sketch, edge->to)->hint.x;
    }
  g_autofree guint *order = liana_sorted_by (keys, sketch->edges->len);
  GArray *fed = g_array_new (FALSE, FALSE, sizeof (guint));
  for (guint i = 0; i < sketch->edges->len; i++)
    if (layering->kept[order[i]])
      g_array_append_val (fed, order[i]);
  return fed;
}

/* The edges come in the order of their ports, so the first and the last at a node are easily told. */
static void
choose_corners (const LianaHelperNode *nodes, guint n_nodes, LianaHelperEdge *edges, guint n_edges)
{
  for (int side = -1; side <= 1; side += 2)
    {
      g_autofree gboolean *taken = g_new0 (gboolean, n_nodes);
      for (guint i = 0; i < n_edges; i++)
        {
          LianaHelperEdge *edge = &edges[side < 0 ? i : n_edges - 1 - i];
          if (nodes[edge->from].order == LIANA_ORDER_OUT && !taken[edge->from]++)
            edge->tail_side = side;
          if (nodes[edge->to].order == LIANA_ORDER_IN && !taken[edge->to]++)
            edge->head_side = side;
        }
    }
}

static gboolean
place_with_dot (const Layering *layering, LianaGraphviz *graphviz)
{
  LianaSketch *sketch = layering->sketch;
  guint n = sketch->nodes->len;
  g_autofree guint *order = feeding_order (layering);
  g_autofree guint *numbers = g_new (guint, n);
  for (guint i = 0; i < n; i++)
    numbers[order[i]] = i;
  g_autofree LianaHelperNode *nodes = describe_nodes (layering, numbers);
  g_autoptr (GArray) fed = edges_to_feed (layering);
  g_autofree LianaHelperEdge *edges = g_new (LianaHelperEdge, fed->len + 1);
  /* Edges that close cycles go in reversed, so that dot has no cycle to cut in some other place. */
  guint n_forward = 0;
  for (guint i = 0; i < fed->len; i++)
    {
      const LianaSketchEdge *edge = liana_sketch_edge (sketch, g_array_index (fed, guint, i));
      gboolean back = span_of (layering, edge) < 0;
      edges[i] = (LianaHelperEdge){ .from = numbers[back ? edge->to : edge->from],
                                    .to = numbers[back ? edge->from : edge->to] };
      n_forward += !back;
    }

  gboolean quick = n + layering->n_passed > MAX_SIZE_WITH_CARE;
  if (!quick)
    choose_corners (nodes, n, edges, n_forward);
  LianaHelperRequest request = { .engine = LIANA_ENGINE_DOT,
                                 .n_nodes = n,
                                 .n_edges = fed->len,
                                 .quick = quick,
                                 .curves = !quick && layering->n_passed > 0,
                                 .node_gap = sketch->node_gap,
                                 .rank_gap = sketch->rank_gap,
                                 .group_gap = sketch->group_gap };
  g_autofree LianaPoint *centres = g_new (LianaPoint, n);
  g_autofree LianaCurve *curves = g_new (LianaCurve, request.curves ? fed->len : 1);
  if (!liana_graphviz_call (graphviz, request, nodes, edges, centres, curves))
    return FALSE;

  for (guint i = 0; i < n; i++)
    liana_sketch_node (sketch, i)->centre = centres[numbers[i]];
  for (guint i = 0; request.curves && i < fed->len; i++)
    if (curves[i].n_segments > 0)
      {
        LianaCurve guide = i < n_forward ? curves[i] : liana_curve_reverse (&curves[i]);
        liana_sketch_edge (sketch, g_array_index (fed, guint, i))->guide =
            g_array_append_val (sketch->guides, guide)->len;
      }
  return TRUE;
}

/* Where left and right mean nothing, the mirror image may be closer to the previous picture. */
static void
mirror_if_closer (LianaSketch *sketch)
{
  LIANA_FOREACH (const LianaSketchEdge, edge, sketch->edges)
    if (edge->port > 1 || edge->head_port > 1)
      return;
  double count = 0, sum = 0, hint_sum = 0, product_sum = 0;
  LIANA_FOREACH (const LianaSketchNode, node, sketch->nodes)
    if (node->hinted)
      {
        count++;
        sum += node->centre.x;
        hint_sum += node->hint.x;
        product_sum += node->centre.x * node->hint.x;
      }
  if (count * product_sum < sum * hint_sum - 1)
    liana_sketch_transform (sketch, &(cairo_matrix_t){ .xx = -1, .yy = 1 }, FALSE);
}

/* Balancing would take the room that dot keeps around groups, and could not keep its lanes
 * if they are many or wind between wide nodes. */
static gboolean
suits_balancing (const Layering *layering)
{
  const LianaSketch *sketch = layering->sketch;
  guint max_lanes = MAX_BALANCED_LANES;
  LIANA_FOREACH (const LianaSketchNode, node, sketch->nodes)
    max_lanes = node->width > WIDE_NODE ? 0 : max_lanes;
  return sketch->nodes->len <= MAX_BALANCED_NODES && sketch->group_gap == 0
         && (sketch->merged || layering->n_passed <= max_lanes);
}

void
liana_place_in_layers (LianaSketch *sketch, LianaGraphviz *graphviz)
{
  liana_sketch_spread_hints (sketch);
  g_autofree guint *ranks = liana_sketch_rank (sketch);
  g_autofree gboolean *kept = g_new0 (gboolean, sketch->edges->len + 1);
  Layering layering = { .sketch = sketch, .ranks = ranks, .kept = kept };
  keep_within_budget (&layering);
  gboolean by_dot = !suits_tidy_layout (&layering) && place_with_dot (&layering, graphviz);
  if (by_dot)
    mirror_if_closer (sketch);
  else
    liana_place_tidily (sketch, ranks);

  if ((by_dot || sketch->merged) && suits_balancing (&layering))
    liana_sketch_balance (sketch);
  liana_sketch_close_gaps (sketch);
}
