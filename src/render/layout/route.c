/* Edges as an author would draw them: straight where that is clear, else with the gentlest single
 * bend that misses the other nodes and keeps the arguments in order, else as dot suggests. */
#include "render/layout/layout.h"
#include "render/shape.h"

#define DEGREES (G_PI / 180)
#define PORT_GAP (14 * DEGREES)
#define CLEARANCE 3.5
#define SAMPLE_STEP 6.0
#define MAX_SAMPLES 120
/* After this many look-ups, edges take the first curve that is in order. */
#define EFFORT 100000
#define MAX_EDGES_MINDING_CROSSINGS 120

#define COST_OF_NODE 12.0
#define COST_OF_CROSSING 0.35
#define COST_OF_BEND 2.0
#define COST_OF_DISORDER 8.0
#define COST_OF_GUIDE 3.5

typedef struct
{
  guint lane, n_lanes; /* among the edges between the same two nodes */
  gboolean routed;
  double departure;
} EdgeState;

typedef struct
{
  LianaPane *pane;
  LianaSpace *nodes, *curves;
  LianaIncidence out, in;
  EdgeState *states;
  gint64 effort;
} Router;

typedef struct
{
  const LianaPaneEdge *edge;
  const LianaPaneNode *from, *to;
  double earliest, latest; /* the departures that keep it in order with its siblings */
  LianaCurve best;
  double best_cost;
} Search;

/* 0 along the flow, and growing in the order of the arguments. */
static double
flow_angle (const LianaPane *pane, LianaPoint direction)
{
  return pane->flow == LIANA_FLOW_RIGHT ? atan2 (direction.y, direction.x) : liana_point_angle (direction);
}

static double
departure_of (const LianaPane *pane, const LianaCurve *curve)
{
  return flow_angle (pane, liana_point_direction (curve->points[0], curve->points[1]));
}

static guint
count_samples (const LianaCurve *curve)
{
  return (guint) CLAMP (liana_curve_length (curve) / SAMPLE_STEP, 4, MAX_SAMPLES);
}

static double
obstruction (Router *router, const Search *search, const LianaCurve *curve, double enough)
{
  guint n = count_samples (curve);
  double cost = 0;
  for (guint i = 1; i < n && cost < enough && router->effort > 0; i++, router->effort--)
    {
      LianaRect probe = liana_rect_around (liana_curve_at (curve, (double) i / n), 1, 1);
      cost += liana_space_cost (router->nodes, probe, search->edge->from, search->edge->to);
      cost += liana_space_cost (router->curves, probe, LIANA_NO_OWNER, LIANA_NO_OWNER);
    }
  return cost;
}

static void
consider (Router *router, Search *search, LianaCurve curve, double cost)
{
  double departure = departure_of (router->pane, &curve);
  if (departure < search->earliest - 1e-6 || departure > search->latest + 1e-6)
    cost += COST_OF_DISORDER;
  if (cost < search->best_cost)
    cost += obstruction (router, search, &curve, search->best_cost - cost);
  if (cost < search->best_cost - 1e-6)
    {
      search->best = curve;
      search->best_cost = cost;
    }
}

/* Leaves `out` to one side of the straight line, and comes in from `in` to the same side. */
static LianaCurve
bend (const Search *search, double out, double in)
{
  LianaPoint start = liana_shape_target (search->from, search->to->centre);
  LianaPoint end = liana_shape_target (search->to, search->from->centre);
  if (out == 0 && in == 0)
    return liana_curve_line (start, end);
  double length = liana_point_distance (start, end);
  double angle = liana_point_angle (liana_point_direction (start, end));
  double handle =
      MIN (0.39 * length, 80 + 0.1 * length) * (1 + 0.25 * fabs (out + in) * fabs (out + in) / G_PI);
  return liana_curve_new (start, liana_point_advance (start, liana_point_at_angle (angle + out), handle),
                          liana_point_advance (end, liana_point_at_angle (angle - in), -handle), end);
}

static void
consider_bend (Router *router, Search *search, double out, double in, double preferred)
{
  double cost = COST_OF_BEND * (fabs (out - preferred) + fabs (in - preferred)) / 2 + 0.5 * fabs (out - in);
  if (cost < search->best_cost)
    consider (router, search, bend (search, out, in), cost);
}

/* The angle by which parallel edges fan out, in the order of their ports. */
static double
lane_bend (const Router *router, const Search *search, const EdgeState *state)
{
  double length = liana_point_distance (search->from->centre, search->to->centre);
  double step = MIN (CLAMP (2900 / MAX (length, 1), 22, 54), 150.0 / state->n_lanes) * DEGREES;
  double angle = (state->lane - (state->n_lanes - 1) / 2.0) * step;
  /* Lanes count from the end that lies first in the flow. */
  LianaPoint along = liana_point_subtract (search->to->centre, search->from->centre);
  gboolean rightwards = router->pane->flow == LIANA_FLOW_RIGHT;
  double progress = rightwards ? along.x : along.y;
  gboolean forwards = progress != 0 ? progress > 0 : search->edge->from < search->edge->to;
  return forwards != rightwards ? angle : -angle;
}

static void
search_bends (Router *router, Search *search, const EdgeState *state)
{
  static const double steps[] = { 16, 28, 42, 58, 76 };
  double preferred = lane_bend (router, search, state);
  consider_bend (router, search, preferred, preferred, preferred);
  if (search->best_cost < COST_OF_DISORDER / 2)
    return;

  /* Parallel edges may bend further out, but not into each other's lanes. */
  for (guint i = 0; i < G_N_ELEMENTS (steps); i++)
    for (int side = 1; side >= -1; side -= 2)
      {
        double angle = preferred + side * steps[i] * DEGREES;
        if (state->n_lanes > 1
            && (side * preferred <= 0 || (state->lane > 0 && state->lane + 1 < state->n_lanes)))
          continue;
        consider_bend (router, search, angle, angle, preferred);
        consider_bend (router, search, angle, (angle + preferred) / 2, preferred);
        consider_bend (router, search, (angle + preferred) / 2, angle, preferred);
      }
  if (search->edge->curve.n_segments > 0 && state->n_lanes == 1)
    consider (router, search, search->edge->curve, COST_OF_GUIDE);
}

static void
search_loops (Router *router, Search *search, const EdgeState *state)
{
  static const double sides[] = { 90, -90, 180, 135, -135, 45, -45, 0 };
  const LianaPaneNode *node = search->from;
  for (guint i = 0; i < G_N_ELEMENTS (sides); i++)
    {
      double angle = sides[i] * DEGREES + (router->pane->flow == LIANA_FLOW_DOWN ? 0 : G_PI / 2);
      LianaPoint outwards = liana_point_at_angle (angle);
      LianaPoint rim = liana_shape_beside (node, outwards, 0, 0);
      double depth = MIN (MIN (node->width, node->height) / 2, 13);
      LianaPoint root = liana_point_advance (rim, outwards, -depth);
      guint ring = state->lane / 4;
      double handle = 1.5 * (depth + 19) + 14.0 * ring;
      LianaCurve loop =
          liana_curve_new (root, liana_point_advance (root, liana_point_at_angle (angle - 0.56), handle),
                           liana_point_advance (root, liana_point_at_angle (angle + 0.56), handle), root);
      /* A loop minds the other edges of its own node, and wants room for its label. */
      LianaRect tip = liana_rect_around (liana_point_advance (rim, outwards, 17), 26, 26);
      double crowding = liana_space_cost (router->nodes, tip, search->edge->from, LIANA_NO_OWNER)
                        + liana_space_cost (router->curves, tip, LIANA_NO_OWNER, LIANA_NO_OWNER);
      consider (router, search, loop, 0.1 * i + 2 * crowding);
    }
}

static void
find_window (const Router *router, Search *search)
{
  const LianaPaneEdge *edge = search->edge;
  guint first = router->out.first[edge->from], last = router->out.first[edge->from + 1];
  if (!liana_flow_is_layered (router->pane->flow) || edge->port == 0 || last - first > 8)
    return;
  for (guint i = first; i < last; i++)
    {
      const EdgeState *sibling = &router->states[router->out.edges[i]];
      guint port = liana_pane_edge (router->pane, router->out.edges[i])->port;
      double gap = last - first > 3 ? 0 : PORT_GAP;
      if (sibling->routed && port > 0 && port < edge->port)
        search->earliest = MAX (search->earliest, sibling->departure + gap);
      if (sibling->routed && port > edge->port)
        search->latest = MIN (search->latest, sibling->departure - gap);
    }
}

static void
route_edge (Router *router, guint index)
{
  LianaPaneEdge *edge = liana_pane_edge (router->pane, index);
  EdgeState *state = &router->states[index];
  Search search = { .edge = edge,
                    .from = liana_pane_node (router->pane, edge->from),
                    .to = liana_pane_node (router->pane, edge->to),
                    .earliest = -G_MAXDOUBLE,
                    .latest = G_MAXDOUBLE,
                    .best_cost = G_MAXDOUBLE };
  find_window (router, &search);
  if (edge->from == edge->to)
    search_loops (router, &search, state);
  else
    search_bends (router, &search, state);
  state->routed = TRUE;
  state->departure = departure_of (router->pane, &search.best);
  edge->curve = liana_shape_clip (&search.best, search.from, search.to);

  gboolean minded =
      router->pane->edges->len <= MAX_EDGES_MINDING_CROSSINGS || (edge->from == edge->to && state->lane < 8);
  guint n = minded ? count_samples (&edge->curve) : 0;
  for (guint i = 1; i < n; i++)
    liana_space_add (router->curves, liana_rect_around (liana_curve_at (&edge->curve, (double) i / n), 7, 7),
                     COST_OF_CROSSING, LIANA_NO_OWNER);
}

static void
assign_lanes (Router *router)
{
  const LianaPane *pane = router->pane;
  guint n = pane->edges->len;
  g_autofree double *keys = g_new (double, n + 1);
  for (guint i = 0; i < n; i++)
    {
      const LianaPaneEdge *edge = liana_pane_edge (pane, i);
      /* An edge that runs back takes the side that its port is on. */
      keys[i] = edge->port > 0 ? edge->port : edge->head_port > 0 ? edge->head_port : 1.5;
    }
  g_autofree guint *order = liana_sorted_by (keys, n);
  g_autofree guint *leaders = g_new (guint, n + 1);
  g_autoptr (LianaItemMap) pairs = liana_item_map_new (n);
  for (guint i = 0; i < n; i++)
    {
      const LianaPaneEdge *edge = liana_pane_edge (pane, order[i]);
      LianaItem pair = liana_item_derive (MIN (edge->from, edge->to), MAX (edge->from, edge->to));
      guint leader = leaders[order[i]] = liana_item_map_add (pairs, pair, order[i]);
      router->states[order[i]].lane = router->states[leader].n_lanes++;
    }
  for (guint i = 0; i < n; i++)
    router->states[i].n_lanes = router->states[leaders[i]].n_lanes;
}

/* Short edges go first and stay straight; long ones and loops go round them. */
static guint *
routing_order (const LianaPane *pane)
{
  g_autofree double *keys = g_new (double, pane->edges->len + 1);
  for (guint i = 0; i < pane->edges->len; i++)
    {
      const LianaPaneEdge *edge = liana_pane_edge (pane, i);
      keys[i] = edge->from == edge->to ? G_MAXDOUBLE
                                       : liana_point_distance (liana_pane_node (pane, edge->from)->centre,
                                                               liana_pane_node (pane, edge->to)->centre);
    }
  return liana_sorted_by (keys, pane->edges->len);
}

/* Whether the edges at one end of a node fail to run along the flow, side by side in their order. */
static gboolean
is_unclear (const Router *router, guint node, LianaEdgeEnds end)
{
  const LianaPane *pane = router->pane;
  const LianaIncidence *incidence = end == LIANA_AT_TAIL ? &router->out : &router->in;
  guint count = incidence->first[node + 1] - incidence->first[node], n_ordered = 0;
  const guint *edges = &incidence->edges[incidence->first[node]];
  g_autofree double *ports = g_new (double, count + 1);
  for (guint i = 0; i < count; i++)
    ports[i] = end == LIANA_AT_TAIL ? liana_pane_edge (pane, edges[i])->port
                                    : liana_pane_edge (pane, edges[i])->head_port;
  g_autofree guint *order = liana_sorted_by (ports, count);

  gboolean unclear = !liana_flow_is_layered (pane->flow);
  double last_near = -G_PI, last_far = -G_PI, last_port = 0, sense = end == LIANA_AT_TAIL ? 1 : -1;
  for (guint i = 0; i < count; i++)
    {
      const LianaPaneEdge *edge = liana_pane_edge (pane, edges[order[i]]);
      if (ports[order[i]] == 0)
        continue;
      LianaPoint chord = liana_point_direction (liana_pane_node (pane, edge->from)->centre,
                                                liana_pane_node (pane, edge->to)->centre);
      double near =
          sense * flow_angle (pane, liana_curve_direction (&edge->curve, end == LIANA_AT_TAIL ? 0 : 1));
      double far = sense * flow_angle (pane, chord);
      unclear |= edge->from == edge->to || fabs (far) > 89.5 * DEGREES || near <= last_near
                 || far < last_far - 25 * DEGREES || ports[order[i]] != last_port + 1;
      last_near = near;
      last_far = far;
      last_port = ports[order[i]];
      n_ordered++;
    }
  return unclear && n_ordered > 0 && last_port > 1;
}

guint8 *
liana_route_edges (LianaPane *pane)
{
  guint n = pane->nodes->len;
  gsize ends = offsetof (LianaPaneEdge, from);
  g_autoptr (LianaSpace) nodes = liana_space_new (2 * n);
  g_autoptr (LianaSpace) curves = liana_space_new (4 * MIN (pane->edges->len, MAX_EDGES_MINDING_CROSSINGS));
  g_auto (LianaIncidence) out = liana_incidence (pane->edges, ends, n, LIANA_AT_TAIL);
  g_auto (LianaIncidence) in = liana_incidence (pane->edges, ends, n, LIANA_AT_HEAD);
  g_autofree EdgeState *states = g_new0 (EdgeState, pane->edges->len + 1);
  Router router = { pane, nodes, curves, out, in, states, EFFORT + 60 * (gint64) pane->edges->len };
  for (guint i = 0; i < n; i++)
    liana_space_add (nodes, liana_rect_grow (liana_shape_box (liana_pane_node (pane, i)), CLEARANCE),
                     COST_OF_NODE, i);

  assign_lanes (&router);
  g_autofree guint *order = routing_order (pane);
  for (guint i = 0; i < pane->edges->len; i++)
    route_edge (&router, order[i]);

  guint8 *unclear = g_new (guint8, n + 1);
  for (guint i = 0; i < n; i++)
    unclear[i] = (is_unclear (&router, i, LIANA_AT_TAIL) ? LIANA_AT_TAIL : 0)
                 | (is_unclear (&router, i, LIANA_AT_HEAD) ? LIANA_AT_HEAD : 0);
  return unclear;
}

void
liana_stretch_edge (const LianaPane *pane, LianaPaneEdge *edge, LianaPoint tail_by, LianaPoint head_by)
{
  const LianaPaneNode *from = liana_pane_node (pane, edge->from), *to = liana_pane_node (pane, edge->to);
  static const double text_places[] = { [LIANA_EDGE_LABEL] = 0.5, [LIANA_EDGE_HEAD_INDEX] = 1 };
  LianaCurve old = edge->curve;
  edge->curve = liana_curve_warp (&old, tail_by, head_by);
  if (from != to)
    {
      /* A bend of the same depth, between the new centres. */
      LianaPoint middle = liana_point_mix (old.points[0], liana_curve_end (&old), 0.5);
      LianaPoint side = liana_point_normal (liana_point_direction (old.points[0], liana_curve_end (&old)));
      double depth = liana_point_dot (liana_point_subtract (liana_curve_at (&old, 0.5), middle), side);
      double angle = asin (CLAMP (depth / (0.2 * liana_curve_length (&old) + 1), -0.9, 0.9));
      LianaCurve curve = bend (&(Search){ .from = from, .to = to }, angle, angle);
      edge->curve = liana_shape_clip (&curve, from, to);
    }
  for (guint i = 0; i < LIANA_N_EDGE_TEXTS; i++)
    edge->texts[i].centre = liana_point_add (
        edge->texts[i].centre, liana_point_subtract (liana_curve_at (&edge->curve, text_places[i]),
                                                     liana_curve_at (&old, text_places[i])));
}
