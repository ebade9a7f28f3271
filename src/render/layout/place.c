/* Merges panes into a sketch, has that laid out, and applies the pins. */
#include "render/layout/layout.h"
#include "render/shape.h"

#define NODE_GAP 20.0
#define RANK_GAP 28.0
#define RANK_GAP_WITH_DOTS 21.0
#define PIN_GAP 6.0

typedef struct
{
  LianaPicture *picture;
  const GArray *panes;
  LianaFlow flow;
  LianaSketch sketch;
  GArray *slots; /* guint: the sketch's node for each node of each pane, in turn */
  LianaItemMap *nodes, *edges;
  guint n_groups;
  gboolean has_dots; /* so it is a hypergraph, and no cycle hangs from a root */
} Merger;

static LianaPane *
merged_pane (const Merger *merger, guint index)
{
  return liana_picture_pane (merger->picture, g_array_index (merger->panes, guint, index));
}

static guint64
pane_bit (guint pane)
{
  return G_GUINT64_CONSTANT (1) << pane % 64;
}

/* Tags will mostly go beside a node, so a layer must have room for them; it has some anyway. */
static LianaPoint
room_for (const LianaPaneNode *node, LianaFlow flow)
{
  LianaRect box = liana_shape_box (node);
  double beside = 0;
  for (guint i = 0; i < node->n_tags; i++)
    {
      /* A short badge fits at a corner, and should not push nodes about as it comes and goes. */
      double width = liana_tag_box (&node->tags[i], node->centre).width;
      if (node->tags[i].kind != LIANA_TAG_BADGE || width > NODE_GAP)
        beside = MAX (beside, width);
    }
  if (flow == LIANA_FLOW_DOWN)
    return (LianaPoint){ box.width + MAX (beside - NODE_GAP / 2, 0) * 1.5, box.height };
  return (LianaPoint){ MAX (box.width, beside - NODE_GAP / 2), box.height + (node->n_tags > 0 ? 6 : 0) };
}

static void
merge_node (Merger *merger, const LianaPaneNode *node, guint pane, const LianaPast *past)
{
  GArray *nodes = merger->sketch.nodes;
  guint slot = liana_item_map_add (merger->nodes, node->item, nodes->len);
  if (slot == nodes->len)
    g_array_set_size (nodes, slot + 1);
  g_array_append_val (merger->slots, slot);

  LianaSketchNode *merged = liana_sketch_node (&merger->sketch, slot);
  LianaPoint room = room_for (node, merger->flow);
  merger->has_dots |= node->shape == LIANA_SHAPE_DOT;
  merged->panes |= pane_bit (pane);
  merged->width = MAX (merged->width, room.x);
  merged->height = MAX (merged->height, room.y);
  if (merged->group == 0 && node->group > 0)
    merged->group = merger->n_groups + node->group;
  if (merged->fixed)
    return;

  guint found_in = pane;
  const LianaPaneNode *before = liana_past_find (past, node->item, &found_in);
  merged->fixed = merged->given = node->placed;
  merged->hinted |= before != NULL;
  if (node->placed || before)
    merged->hint = node->placed ? node->centre : before->home;
}

static LianaItem
ends_key (guint from, guint to)
{
  return ((LianaItem) from << 32 | to) + 1;
}

static void
merge_edge (Merger *merger, const LianaPaneEdge *edge, const guint *slots, guint pane)
{
  GArray *edges = merger->sketch.edges;
  LianaSketchEdge added = { slots[edge->from], slots[edge->to], edge->port, edge->head_port, edge->loose };
  if (added.from == added.to)
    return;
  guint slot = liana_item_map_add (merger->edges, ends_key (added.from, added.to), edges->len);
  if (slot == edges->len)
    g_array_append_val (edges, added);

  LianaSketchEdge *merged = liana_sketch_edge (&merger->sketch, slot);
  const LianaText *label = edge->texts[LIANA_EDGE_LABEL].text;
  merged->panes |= pane_bit (pane);
  merged->loose &= edge->loose;
  merged->label_width = MAX (merged->label_width, liana_text_width (label));
  merged->label_height = MAX (merged->label_height, liana_text_height (label));
}

static void
merge_pane (Merger *merger, guint index, const LianaPast *past)
{
  const LianaPane *pane = merged_pane (merger, index);
  guint first_slot = merger->slots->len, number = g_array_index (merger->panes, guint, index);
  LIANA_FOREACH (const LianaPaneNode, node, pane->nodes)
    merge_node (merger, node, number, past);
  LIANA_FOREACH (const LianaPaneEdge, edge, pane->edges)
    merge_edge (merger, edge, &g_array_index (merger->slots, guint, first_slot), number);
  LIANA_FOREACH (const LianaPaneGroup, group, pane->groups)
    merger->sketch.group_gap = MAX (merger->sketch.group_gap, LIANA_GROUP_PADDING + 2);
  merger->n_groups += pane->groups->len;
}

static void
choose_gaps (Merger *merger)
{
  LianaSketch *sketch = &merger->sketch;
  gboolean all_tentacles = sketch->edges->len > 0;
  for (guint i = 0; i < merger->panes->len; i++)
    {
      const LianaPane *pane = merged_pane (merger, i);
      LIANA_FOREACH (const LianaPaneEdge, edge, pane->edges)
        all_tentacles &= (liana_pane_node (pane, edge->from)->shape == LIANA_SHAPE_DOT)
                         != (liana_pane_node (pane, edge->to)->shape == LIANA_SHAPE_DOT);
    }
  sketch->node_gap = NODE_GAP;
  sketch->rank_gap = all_tentacles ? RANK_GAP_WITH_DOTS : RANK_GAP;

  double width = 0, height = 0;
  LIANA_FOREACH (const LianaSketchEdge, edge, sketch->edges)
    {
      width = MAX (width, edge->label_width);
      height = MAX (height, edge->label_height);
    }
  if (merger->flow == LIANA_FLOW_DOWN)
    {
      sketch->rank_gap += height;
      sketch->node_gap += MIN (width / 2, 30);
    }
  else if (merger->flow == LIANA_FLOW_RIGHT)
    {
      sketch->rank_gap += MAX (width - 6, 0);
      sketch->node_gap += height / 2;
    }
  else if (merger->flow == LIANA_FLOW_ROW)
    sketch->node_gap = sketch->edges->len > 0 ? RANK_GAP + MAX (width - 6, 0) : NODE_GAP / 2;
}

static void
transpose (LianaSketch *sketch)
{
  liana_sketch_transform (sketch, &(cairo_matrix_t){ .xy = 1, .yx = 1 }, TRUE);
  LIANA_FOREACH (LianaSketchNode, node, sketch->nodes)
    {
      double width = node->width;
      node->width = node->height;
      node->height = width;
    }
}

/* Puts the first of the highest nodes at the origin, so that a pin means the same whatever pictures
 * came before. */
static void
hang_from_origin (LianaSketch *sketch)
{
  LianaPoint top = liana_sketch_node (sketch, 0)->centre;
  LIANA_FOREACH (const LianaSketchNode, node, sketch->nodes)
    if (node->centre.y < top.y - 1)
      top = node->centre;
  liana_sketch_transform (sketch, &(cairo_matrix_t){ 1, 0, 0, 1, -top.x, -top.y }, FALSE);
}

static void
place_in_row (LianaSketch *sketch)
{
  double x = 0;
  LIANA_FOREACH (LianaSketchNode, node, sketch->nodes)
    {
      if (x > 0 && node->group != node[-1].group)
        x += 2 * sketch->group_gap;
      node->centre = (LianaPoint){ x + node->width / 2, 0 };
      x += node->width + sketch->node_gap;
    }
}

static void
place_sketch (LianaSketch *sketch, LianaFlow flow, gboolean rooted, LianaGraphviz *graphviz)
{
  if (flow == LIANA_FLOW_ROW)
    place_in_row (sketch);
  else if (!liana_flow_is_layered (flow))
    liana_place_with_springs (sketch, flow == LIANA_FLOW_FORCE ? LIANA_ENGINE_SFDP : LIANA_ENGINE_NEATO,
                              graphviz);
  else
    {
      if (flow == LIANA_FLOW_RIGHT)
        transpose (sketch);
      if (!rooted)
        liana_sketch_remember_cycles (sketch);
      liana_place_in_layers (sketch, graphviz);
      hang_from_origin (sketch);
      if (flow == LIANA_FLOW_RIGHT)
        transpose (sketch);
    }
}

/* A graph that only had labels or marks changed keeps its places, which springs would disturb. */
static gboolean
is_unchanged (const Merger *merger, const LianaPicture *previous)
{
  for (guint i = 0; i < merger->panes->len; i++)
    {
      guint index = g_array_index (merger->panes, guint, i);
      if (!previous || previous->simplified || index >= previous->panes->len)
        return FALSE;
      const LianaPane *now = merged_pane (merger, i), *before = liana_picture_pane (previous, index);
      if (before->flow != now->flow || before->nodes->len != now->nodes->len
          || before->edges->len != now->edges->len)
        return FALSE;
      for (guint j = 0; j < now->nodes->len; j++)
        if (liana_pane_node (now, j)->item == LIANA_NO_ITEM
            || liana_pane_node (now, j)->item != liana_pane_node (before, j)->item)
          return FALSE;
      for (guint j = 0; j < now->edges->len; j++)
        if (liana_pane_edge (now, j)->from != liana_pane_edge (before, j)->from
            || liana_pane_edge (now, j)->to != liana_pane_edge (before, j)->to)
          return FALSE;
    }
  return TRUE;
}

static void
copy_places (const Merger *merger, LianaPane *pane, const guint *slots)
{
  const LianaSketch *sketch = &merger->sketch;
  for (guint i = 0; i < pane->nodes->len; i++)
    liana_pane_node (pane, i)->home = liana_pane_node (pane, i)->centre =
        liana_sketch_node (sketch, slots[i])->centre;
  LIANA_FOREACH (LianaPaneEdge, edge, pane->edges)
    {
      guint slot = liana_item_map_find (merger->edges, ends_key (slots[edge->from], slots[edge->to]));
      guint guide = slot == LIANA_NO_INDEX ? 0 : liana_sketch_edge (sketch, slot)->guide;
      if (guide > 0)
        edge->curve = g_array_index (sketch->guides, LianaCurve, guide - 1);
    }
}

/* Pinned nodes go to their pins, and the others make way. */
static void
apply_pins (LianaPane *pane, const GArray *pins)
{
  guint n = pane->nodes->len, n_pinned = 0;
  g_autoptr (LianaItemMap) by_item = liana_item_map_new (pins->len);
  for (guint i = 0; i < pins->len; i++)
    liana_item_map_add (by_item, g_array_index (pins, LianaPin, i).item, i);
  g_autofree LianaRect *boxes = g_new (LianaRect, n + 1);
  g_autofree double *keys = g_new (double, n + 1);
  for (guint i = 0; i < n; i++)
    {
      LianaPaneNode *node = liana_pane_node (pane, i);
      guint index = liana_item_map_find (by_item, node->item);
      const LianaPin *pin = index == LIANA_NO_INDEX ? NULL : &g_array_index (pins, LianaPin, index);
      node->pinned = pin && fabs (pin->x) < 1e7 && fabs (pin->y) < 1e7;
      if (node->pinned)
        node->centre = (LianaPoint){ pin->x, pin->y };
      n_pinned += node->pinned ? 1 : 0;
      boxes[i] = liana_shape_box (node);
      keys[i] = node->pinned ? 0 : 1;
    }
  if (n_pinned == 0)
    return;

  g_autofree guint *order = liana_sorted_by (keys, n);
  liana_separate (boxes, order, n, n_pinned, PIN_GAP);
  for (guint i = 0; i < n; i++)
    liana_pane_node (pane, i)->centre = liana_rect_centre (boxes[i]);
  LIANA_FOREACH (LianaPaneEdge, edge, pane->edges)
    {
      const LianaPaneNode *from = liana_pane_node (pane, edge->from), *to = liana_pane_node (pane, edge->to);
      edge->curve = liana_curve_warp (&edge->curve, liana_point_subtract (from->centre, from->home),
                                      liana_point_subtract (to->centre, to->home));
    }
}

/* Places that the scene gives leave no layers to speak of. */
static LianaFlow
flow_of (const Merger *merger)
{
  for (guint i = 0; i < merger->panes->len; i++)
    LIANA_FOREACH (const LianaPaneNode, node, merged_pane (merger, i)->nodes)
      if (node->placed)
        return LIANA_FLOW_SPRING;
  return merged_pane (merger, 0)->flow;
}

void
liana_place_panes (LianaPicture *picture, const GArray *panes, const LianaLayoutRequest *request,
                   const LianaPast *past, LianaGraphviz *graphviz)
{
  g_autoptr (GArray) nodes = g_array_new (FALSE, TRUE, sizeof (LianaSketchNode));
  g_autoptr (GArray) edges = g_array_new (FALSE, TRUE, sizeof (LianaSketchEdge));
  g_autoptr (GArray) guides = g_array_new (FALSE, FALSE, sizeof (LianaCurve));
  g_autoptr (GArray) slots = g_array_new (FALSE, FALSE, sizeof (guint));
  Merger merger = { .picture = picture, .panes = panes, .sketch = { nodes, edges, guides }, .slots = slots };
  merger.flow = flow_of (&merger);
  merger.sketch.merged = panes->len > 1;
  guint n_nodes = 0, n_edges = 0;
  for (guint i = 0; i < panes->len; i++)
    {
      merged_pane (&merger, i)->flow = merger.flow;
      n_nodes += merged_pane (&merger, i)->nodes->len;
      n_edges += merged_pane (&merger, i)->edges->len;
    }
  if (n_nodes == 0)
    return;

  g_autoptr (LianaItemMap) node_map = liana_item_map_new (n_nodes);
  g_autoptr (LianaItemMap) edge_map = liana_item_map_new (n_edges);
  merger.nodes = node_map;
  merger.edges = edge_map;
  for (guint i = 0; i < panes->len; i++)
    merge_pane (&merger, i, past);
  choose_gaps (&merger);
  if ((merger.flow == LIANA_FLOW_SPRING || merger.flow == LIANA_FLOW_FORCE)
      && is_unchanged (&merger, request->previous))
    LIANA_FOREACH (LianaSketchNode, node, nodes)
      node->fixed = TRUE;
  place_sketch (&merger.sketch, merger.flow, !merger.has_dots, graphviz);

  for (guint i = 0, first_slot = 0; i < panes->len; i++)
    {
      LianaPane *pane = merged_pane (&merger, i);
      copy_places (&merger, pane, &g_array_index (slots, guint, first_slot));
      if (request->pins && request->pins->len > 0)
        apply_pins (pane, request->pins);
      first_slot += pane->nodes->len;
    }
}
