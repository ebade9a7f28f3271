/* Puts each small text at the cheapest of a few places, where cost is what it would cover. */
#include "render/layout/layout.h"
#include "render/shape.h"

#define COST_OF_NODE 18.0
#define COST_OF_TAG 50.0
#define COST_OF_TEXT 16.0
#define COST_OF_EDGE 1.0
#define COST_OF_MASKING 1.3
#define SAMPLE_STEP 4.0
#define MAX_SAMPLES 6000
#define MAX_EDGES_WITH_CARE 120
#define INDEX_DISTANCE 8.0

/* In order of preference. */
static const LianaPoint beside_first[] = {
  { 1, 0 },  { -1, 0 }, { M_SQRT1_2, -M_SQRT1_2 }, { -M_SQRT1_2, -M_SQRT1_2 },
  { 0, -1 }, { 0, 1 },  { M_SQRT1_2, M_SQRT1_2 },  { -M_SQRT1_2, M_SQRT1_2 },
};
static const LianaPoint corners_first[] = {
  { M_SQRT1_2, -M_SQRT1_2 }, { -M_SQRT1_2, -M_SQRT1_2 }, { 1, 0 },  { -1, 0 },
  { M_SQRT1_2, M_SQRT1_2 },  { -M_SQRT1_2, M_SQRT1_2 },  { 0, -1 }, { 0, 1 },
};
static const LianaPoint above_first[] = {
  { 0, -1 }, { 0, 1 },  { M_SQRT1_2, -M_SQRT1_2 }, { -M_SQRT1_2, -M_SQRT1_2 },
  { 1, 0 },  { -1, 0 }, { M_SQRT1_2, M_SQRT1_2 },  { -M_SQRT1_2, M_SQRT1_2 },
};
#define N_SIDES G_N_ELEMENTS (beside_first)

/* In the space, the edges are numbered after the nodes. */
static guint
owner_number (const LianaPane *pane, const LianaPaneEdge *edge)
{
  return pane->nodes->len + (edge - liana_pane_edge (pane, 0));
}

static LianaSpace *
survey (const LianaPane *pane)
{
  LianaSpace *space = liana_space_new (2 * pane->nodes->len + 10 * pane->edges->len);
  for (guint i = 0; i < pane->nodes->len; i++)
    liana_space_add (space, liana_shape_box (liana_pane_node (pane, i)), COST_OF_NODE, i);
  LIANA_FOREACH (const LianaPaneEdge, edge, pane->edges)
    {
      double limit = MAX (MAX_SAMPLES / pane->edges->len, 6);
      guint n = (guint) CLAMP (liana_curve_length (&edge->curve) / SAMPLE_STEP, 2, limit);
      for (guint i = 0; i <= n; i++)
        {
          double size = i + 1 >= n && edge->arrow != LIANA_ARROW_NONE ? 5 : 1.5;
          liana_space_add (space,
                           liana_rect_around (liana_curve_at (&edge->curve, (double) i / n), size, size),
                           COST_OF_EDGE, owner_number (pane, edge));
        }
    }
  return space;
}

/* Takes the best side of a node for a box of this size, and returns it. */
static LianaPoint
take_side (LianaSpace *space, const LianaPane *pane, guint index, const LianaPoint *sides, LianaRect size,
           double weight)
{
  guint best = 0;
  double best_cost = G_MAXDOUBLE;
  LianaRect best_box = size;
  for (guint i = 0; i < N_SIDES && best_cost > 0.1 * i; i++)
    {
      LianaPoint centre =
          liana_shape_beside (liana_pane_node (pane, index), sides[i], size.width, size.height);
      LianaRect box = liana_rect_around (centre, size.width, size.height);
      double cost = 0.1 * i + liana_space_cost (space, liana_rect_grow (box, -0.5), index, LIANA_NO_OWNER);
      if (cost < best_cost)
        {
          best = i;
          best_cost = cost;
          best_box = box;
        }
    }
  liana_space_add (space, best_box, weight, LIANA_NO_OWNER);
  return sides[best];
}

static void
place_tags (LianaSpace *space, LianaPane *pane, guint index)
{
  LianaPaneNode *node = liana_pane_node (pane, index);
  for (guint i = 0; i < node->n_tags; i++)
    {
      LianaTag *tag = &node->tags[i];
      LianaRect size = liana_tag_box (tag, node->centre);
      gboolean sideways = pane->flow == LIANA_FLOW_ROW || pane->flow == LIANA_FLOW_RIGHT;
      const LianaPoint *sides = tag->kind == LIANA_TAG_BADGE ? corners_first
                                : sideways                   ? above_first
                                                             : beside_first;
      LianaPoint side = take_side (space, pane, index, sides, size, COST_OF_TAG);
      tag->offset =
          liana_point_subtract (liana_shape_beside (node, side, size.width, size.height), node->centre);
    }
}

/* Away from the bend of a curved edge; else away from the middle of a fan, and upwards. */
static LianaPoint
outer_side (const LianaCurve *curve)
{
  LianaPoint start = curve->points[0], end = liana_curve_end (curve);
  LianaPoint bulge = liana_point_subtract (liana_curve_at (curve, 0.5), liana_point_mix (start, end, 0.5));
  if (liana_point_dot (bulge, bulge) > 1)
    return bulge;
  return (LianaPoint){ end.x < start.x - 1 ? -0.3 : 0.3, -1 };
}

/* Tries the outer side of the curve, its inner side, and for a label the curve itself, at each of the
 * `places`. */
static void
place_by_curve (LianaSpace *space, const LianaPane *pane, LianaPaneEdge *edge, LianaEdgeText which,
                const double *places, guint n_places)
{
  static const double sides[] = { 1, -1, 0 };
  const LianaText *text = edge->texts[which].text;
  LianaPoint outwards = outer_side (&edge->curve);
  LianaRect best = LIANA_NO_RECT;
  double width = text->width + 2, height = text->height - 3, best_cost = G_MAXDOUBLE;
  for (guint side = 0; side < (which == LIANA_EDGE_LABEL ? 3 : 2); side++)
    for (guint i = 0; i < n_places && best_cost > 0.3 * i + 0.15 * side; i++)
      {
        LianaPoint normal = liana_point_normal (liana_curve_direction (&edge->curve, places[i]));
        double distance = (fabs (normal.x) * width + fabs (normal.y) * height) / 2 + 2.5;
        distance *= liana_point_dot (normal, outwards) >= 0 ? sides[side] : -sides[side];
        LianaRect box = liana_rect_around (
            liana_point_advance (liana_curve_at (&edge->curve, places[i]), normal, distance), width, height);
        guint own = distance == 0 ? owner_number (pane, edge) : LIANA_NO_OWNER;
        double covered = liana_space_cost (space, box, own, LIANA_NO_OWNER);
        double cost = covered + 0.3 * i + (distance == 0 ? COST_OF_MASKING : 0.15 * side);
        /* Next to another edge, a label might be taken for that one's. */
        if (cost < best_cost && distance != 0 && which == LIANA_EDGE_LABEL)
          cost += MIN (0.4
                           * liana_space_cost (space, liana_rect_grow (box, 7), owner_number (pane, edge),
                                               LIANA_NO_OWNER),
                       1.2);
        if (cost >= best_cost)
          continue;
        best = box;
        best_cost = cost;
        edge->texts[which].masks = distance == 0 || (covered > 0 && which == LIANA_EDGE_LABEL);
      }
  edge->texts[which].centre = liana_rect_centre (best);
  liana_space_add (space, liana_rect_grow (best, 1), COST_OF_TEXT, LIANA_NO_OWNER);
}

static void
place_index (LianaSpace *space, const LianaPane *pane, LianaPaneEdge *edge, LianaEdgeText which,
             GPtrArray *texts)
{
  gboolean at_tail = which == LIANA_EDGE_TAIL_INDEX;
  g_autofree char *number = g_strdup_printf ("%u", at_tail ? edge->port : edge->head_port);
  double distance = INDEX_DISTANCE * (at_tail ? 1 : edge->arrow == LIANA_ARROW_NONE ? -1 : -1.5);
  double places[3];
  for (guint i = 0; i < G_N_ELEMENTS (places); i++)
    places[i] = liana_curve_walk (&edge->curve, (1 + 0.7 * i) * distance);
  edge->texts[which].text = liana_texts_add (texts, number, LIANA_FONT_INDEX, 100);
  place_by_curve (space, pane, edge, which, places, G_N_ELEMENTS (places));
}

void
liana_place_labels (LianaPane *pane, const guint8 *unclear, GPtrArray *texts)
{
  static const double along[] = { 0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8 };
  g_autoptr (LianaSpace) space = survey (pane);
  LIANA_FOREACH (LianaPaneEdge, edge, pane->edges)
    {
      if (edge->port > 0 && unclear[edge->from] & LIANA_AT_TAIL)
        place_index (space, pane, edge, LIANA_EDGE_TAIL_INDEX, texts);
      if (edge->head_port > 0 && unclear[edge->to] & LIANA_AT_HEAD)
        place_index (space, pane, edge, LIANA_EDGE_HEAD_INDEX, texts);
    }
  LIANA_FOREACH (LianaPaneEdge, edge, pane->edges)
    if (edge->texts[LIANA_EDGE_LABEL].text)
      place_by_curve (space, pane, edge, LIANA_EDGE_LABEL, along,
                      pane->edges->len > MAX_EDGES_WITH_CARE ? 1 : G_N_ELEMENTS (along));
  for (guint i = 0; i < pane->nodes->len; i++)
    place_tags (space, pane, i);
  for (guint i = 0; i < pane->nodes->len; i++)
    {
      LianaPaneNode *node = liana_pane_node (pane, i);
      node->badge_side = take_side (space, pane, i, corners_first, (LianaRect){ 0, 0, 22, 12 }, 3);
      node->marker_side = take_side (space, pane, i, corners_first, (LianaRect){ 0, 0, 5, 5 }, 1);
    }
}
