#include "render/layout/layout.h"
#include "render/shape.h"

#define CAPTION_GAP 12.0

LianaPicture *
liana_picture_new (const LianaScene *scene)
{
  LianaPicture *picture = g_atomic_rc_box_new0 (LianaPicture);
  picture->panes = g_array_new (FALSE, FALSE, sizeof (LianaPane));
  picture->fixtures = g_array_new (FALSE, FALSE, sizeof (LianaFixture));
  picture->wires = g_array_new (FALSE, FALSE, sizeof (LianaWire));
  picture->texts = liana_texts_new ();
  picture->strings = g_ptr_array_new_with_free_func (g_free);
  picture->scene = liana_scene_ref ((LianaScene *) scene);
  picture->full_caption = liana_picture_keep_string (picture, scene->caption);
  return picture;
}

const char *
liana_picture_keep_string (LianaPicture *picture, const char *string)
{
  char *copy = g_strdup (string);
  if (copy)
    g_ptr_array_add (picture->strings, copy);
  return copy;
}

LianaPane *
liana_picture_add_pane (LianaPicture *picture, LianaFlow flow)
{
  LianaPane pane = { .flow = flow,
                     .nodes = g_array_new (FALSE, FALSE, sizeof (LianaPaneNode)),
                     .edges = g_array_new (FALSE, FALSE, sizeof (LianaPaneEdge)),
                     .groups = g_array_new (FALSE, FALSE, sizeof (LianaPaneGroup)) };
  g_array_append_val (picture->panes, pane);
  return liana_picture_pane (picture, picture->panes->len - 1);
}

LianaPicture *
liana_picture_ref (const LianaPicture *picture)
{
  return g_atomic_rc_box_acquire ((LianaPicture *) picture);
}

static void
clear_picture (gpointer data)
{
  LianaPicture *picture = data;
  LIANA_FOREACH (LianaPane, pane, picture->panes)
    {
      g_array_unref (pane->nodes);
      g_array_unref (pane->edges);
      g_array_unref (pane->groups);
    }
  g_array_unref (picture->panes);
  g_array_unref (picture->fixtures);
  g_array_unref (picture->wires);
  g_ptr_array_unref (picture->texts);
  g_ptr_array_unref (picture->strings);
  g_clear_pointer (&picture->scene, liana_scene_unref);
}

void
liana_picture_unref (LianaPicture *picture)
{
  g_atomic_rc_box_release_full (picture, clear_picture);
}

LianaPoint
liana_picture_caption_centre (const LianaPicture *picture)
{
  LianaRect bounds = picture->bounds;
  return (LianaPoint){ liana_rect_centre (bounds).x,
                       bounds.y + bounds.height + CAPTION_GAP + liana_text_height (picture->caption) / 2 };
}

LianaRect
liana_picture_bounds (const LianaPicture *picture, gboolean with_caption)
{
  if (!with_caption)
    return picture->bounds;
  return liana_rect_union (picture->bounds,
                           liana_text_box (picture->caption, liana_picture_caption_centre (picture)));
}

LianaRect
liana_pane_bounds (const LianaPane *pane)
{
  LianaRect bounds = LIANA_NO_RECT;
  LIANA_FOREACH (const LianaPaneNode, node, pane->nodes)
    bounds = liana_rect_union (bounds, liana_shape_box_with_tags (node));
  LIANA_FOREACH (const LianaPaneEdge, edge, pane->edges)
    {
      bounds = liana_rect_union (bounds, liana_curve_bounds (&edge->curve));
      for (guint i = 0; i < LIANA_N_EDGE_TEXTS; i++)
        bounds = liana_rect_union (bounds, liana_text_box (edge->texts[i].text, edge->texts[i].centre));
    }
  LIANA_FOREACH (const LianaPaneGroup, group, pane->groups)
    bounds = liana_rect_union (liana_rect_union (bounds, group->box),
                               liana_text_box (group->label, group->label_centre));
  return bounds;
}

const char *
liana_picture_caption (const LianaPicture *picture)
{
  return picture->full_caption;
}

const char *
liana_picture_notice (const LianaPicture *picture)
{
  return picture->notice ? picture->notice->string : NULL;
}

LianaItem
liana_summary_first (LianaItem summary)
{
  return summary & ~LIANA_SUMMARY_BIT;
}

guint64
liana_picture_count_hidden (const LianaPicture *picture)
{
  return picture->n_hidden;
}

guint
liana_picture_count_nodes (const LianaPicture *picture)
{
  guint count = 0;
  LIANA_FOREACH (const LianaPane, pane, picture->panes)
    count += pane->nodes->len;
  return count;
}

static LianaHit
node_hit (const LianaPicture *picture, const LianaPane *pane, const LianaPaneNode *node)
{
  return (LianaHit){ .item = node->item,
                     .panel = pane - liana_picture_pane (picture, 0),
                     .node = TRUE,
                     .clickable = node->clickable,
                     .summary = node->summary,
                     .pinned = node->pinned,
                     .centre = liana_point_add (pane->origin, node->centre),
                     .label = node->full_label };
}

LianaHit
liana_picture_node (const LianaPicture *picture, guint index)
{
  LIANA_FOREACH (const LianaPane, pane, picture->panes)
    {
      if (index < pane->nodes->len)
        return node_hit (picture, pane, liana_pane_node (pane, index));
      index -= pane->nodes->len;
    }
  g_return_val_if_reached ((LianaHit){ 0 });
}

static gboolean
hit_node (const LianaPicture *picture, LianaPoint point, double slack, LianaHit *hit)
{
  gboolean found = FALSE;
  LIANA_FOREACH (const LianaPane, pane, picture->panes)
    LIANA_FOREACH (const LianaPaneNode, node, pane->nodes)
      {
        double distance = liana_shape_distance (node, liana_point_subtract (point, pane->origin));
        if (distance > slack || node->item == LIANA_NO_ITEM)
          continue;
        slack = distance;
        *hit = node_hit (picture, pane, node);
        found = TRUE;
      }
  return found;
}

static gboolean
hit_edge (const LianaPicture *picture, LianaPoint point, double slack, LianaHit *hit)
{
  gboolean found = FALSE;
  LIANA_FOREACH (const LianaPane, pane, picture->panes)
    LIANA_FOREACH (const LianaPaneEdge, edge, pane->edges)
      {
        double distance = liana_curve_distance (&edge->curve, liana_point_subtract (point, pane->origin));
        if (distance > slack)
          continue;
        slack = distance;
        const LianaText *label = edge->texts[LIANA_EDGE_LABEL].text;
        *hit = (LianaHit){ .item = edge->owner != LIANA_NO_ITEM ? edge->owner : edge->item,
                           .panel = pane - liana_picture_pane (picture, 0),
                           .centre = liana_point_add (pane->origin, liana_curve_at (&edge->curve, 0.5)),
                           .label = label ? label->string : NULL };
        found = TRUE;
      }
  return found;
}

gboolean
liana_picture_hit (const LianaPicture *picture, LianaPoint point, double slack, LianaHit *hit)
{
  return hit_node (picture, point, slack, hit) || hit_edge (picture, point, MAX (slack, 1), hit);
}

static LianaRect
find_item (const LianaPicture *picture, LianaItem item)
{
  LIANA_FOREACH (const LianaPane, pane, picture->panes)
    LIANA_FOREACH (const LianaPaneNode, node, pane->nodes)
      if (node->item == item)
        return liana_rect_move (liana_shape_box (node), pane->origin);
  LIANA_FOREACH (const LianaPane, pane, picture->panes)
    LIANA_FOREACH (const LianaPaneEdge, edge, pane->edges)
      if (edge->item == item || edge->owner == item)
        return liana_rect_move (liana_curve_bounds (&edge->curve), pane->origin);
  return LIANA_NO_RECT;
}

gboolean
liana_picture_find (const LianaPicture *picture, LianaItem item, LianaRect *place)
{
  LianaRect found = item == LIANA_NO_ITEM ? LIANA_NO_RECT : find_item (picture, item);
  if (place)
    *place = found;
  return !liana_rect_is_empty (found);
}

LianaPin
liana_picture_pin_at (const LianaPicture *picture, guint panel, LianaItem item, LianaPoint centre)
{
  g_return_val_if_fail (panel < picture->panes->len, (LianaPin){ 0 });
  LianaPoint local = liana_point_subtract (centre, liana_picture_pane (picture, panel)->origin);
  return (LianaPin){ item, local.x, local.y };
}

static LianaPicture *
copy_picture (const LianaPicture *picture)
{
  LianaPicture *copy = g_atomic_rc_box_new (LianaPicture);
  *copy = *picture;
  copy->panes = g_array_copy (picture->panes);
  LIANA_FOREACH (LianaPane, pane, copy->panes)
    {
      pane->nodes = g_array_copy (pane->nodes);
      pane->edges = g_array_copy (pane->edges);
      pane->groups = g_array_copy (pane->groups);
    }
  copy->fixtures = g_array_ref (picture->fixtures);
  copy->wires = g_array_copy (picture->wires);
  copy->texts = g_ptr_array_ref (picture->texts);
  copy->strings = g_ptr_array_ref (picture->strings);
  copy->scene = NULL;
  return copy;
}

/* The edges keep their bends and their texts, and stretch. */
static void
move_node (LianaPane *pane, guint index, LianaPoint centre)
{
  LianaPaneNode *node = liana_pane_node (pane, index);
  LianaPoint by = liana_point_subtract (centre, node->centre);
  node->centre = centre;
  node->pinned = TRUE;
  LIANA_FOREACH (LianaPaneEdge, edge, pane->edges)
    if (edge->from == index || edge->to == index)
      liana_stretch_edge (pane, edge, edge->from == index ? by : (LianaPoint){ 0, 0 },
                          edge->to == index ? by : (LianaPoint){ 0, 0 });
  liana_outline_groups (pane);
}

LianaPicture *
liana_picture_move_node (const LianaPicture *picture, guint panel, LianaItem item, LianaPoint centre)
{
  g_return_val_if_fail (panel < picture->panes->len, liana_picture_ref (picture));
  LianaPicture *copy = copy_picture (picture);
  LianaPane *pane = liana_picture_pane (copy, panel);
  for (guint i = 0; i < pane->nodes->len; i++)
    if (liana_pane_node (pane, i)->item == item)
      {
        move_node (pane, i, liana_point_subtract (centre, pane->origin));
        break;
      }
  liana_route_wires (copy);
  return copy;
}
