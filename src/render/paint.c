#include "render/paint.h"

#include "render/draw.h"
#include "render/item-map.h"
#include "render/shape.h"

#define THUMBNAIL_MAX_SCALE 0.8
#define THUMBNAIL_MARGIN 3.0

typedef struct
{
  guint anchor; /* its first index among the anchors */
  LianaPoint centre;
} Marker;

static void
add_marker (GArray *markers, gboolean *done, guint anchor, const LianaPane *pane, LianaPoint centre)
{
  Marker marker = { anchor, liana_point_add (pane->origin, centre) };
  done[anchor] = TRUE;
  g_array_append_val (markers, marker);
}

/* One for each anchor that is shown: on its node, or else on its edge. */
static GArray *
find_markers (const LianaPicture *picture, const GArray *anchors)
{
  GArray *markers = g_array_new (FALSE, FALSE, sizeof (Marker));
  if (!anchors || anchors->len == 0)
    return markers;
  g_autoptr (LianaItemMap) by_item = liana_item_map_new_from (anchors);
  g_autofree gboolean *done = g_new0 (gboolean, anchors->len);
  LIANA_FOREACH (const LianaPane, pane, picture->panes)
    LIANA_FOREACH (const LianaPaneNode, node, pane->nodes)
      {
        guint anchor = liana_item_map_find (by_item, node->item);
        if (anchor != LIANA_NO_INDEX && !done[anchor])
          add_marker (markers, done, anchor, pane, liana_shape_marker_centre (node));
      }
  LIANA_FOREACH (const LianaPane, pane, picture->panes)
    LIANA_FOREACH (const LianaPaneEdge, edge, pane->edges)
      {
        guint anchor = liana_item_map_find (by_item, edge->item);
        if (anchor != LIANA_NO_INDEX && !done[anchor])
          add_marker (markers, done, anchor, pane, liana_curve_at (&edge->curve, 0.6));
      }
  return markers;
}

static void
draw_markers (LianaDrawing *drawing, const LianaPicture *picture, const LianaOverlay *overlay)
{
  g_autoptr (GArray) markers = find_markers (picture, overlay->anchors);
  LIANA_FOREACH (const Marker, marker, markers)
    {
      gboolean active = g_array_index (overlay->anchors, LianaItem, marker->anchor) == overlay->active_anchor;
      double size = LIANA_MARKER_RADIUS * (active ? 3 : 2.2);
      LianaRect box = liana_rect_around (marker->centre, size, size);
      LianaInk ink = { .fill = liana_style_role_colour (&drawing->style, LIANA_ROLE_MATCHED),
                       .stroke = drawing->style.background,
                       .width = 1 };
      if (!active)
        ink.fill = liana_style_wash (&drawing->style, ink.fill, 0.8);
      if (liana_drawing_shows (drawing, box))
        liana_drawing_add_box (drawing, box, size / 2, ink);
    }
}

int
liana_picture_hit_marker (const LianaPicture *picture, const GArray *anchors, LianaPoint point, double slack)
{
  g_autoptr (GArray) markers = find_markers (picture, anchors);
  int found = -1;
  LIANA_FOREACH (const Marker, marker, markers)
    {
      double distance = liana_point_distance (marker->centre, point) - LIANA_MARKER_RADIUS;
      if (distance <= slack)
        {
          slack = distance;
          found = (int) marker->anchor;
        }
    }
  return found;
}

static gboolean
is_hovered (const LianaOverlay *overlay, LianaItem item)
{
  return item != LIANA_NO_ITEM && item == overlay->hovered;
}

static void
draw_pane (LianaDrawing *drawing, const LianaPane *pane, const LianaOverlay *overlay)
{
  LianaPose pose = liana_drawing_shift (drawing, pane->origin);
  LIANA_FOREACH (const LianaPaneGroup, group, pane->groups)
    liana_draw_group (drawing, group);
  LIANA_FOREACH (const LianaPaneEdge, edge, pane->edges)
    {
      LianaLook look = liana_edge_look (edge, overlay->marks);
      look.lit = is_hovered (overlay, edge->item) || is_hovered (overlay, edge->owner);
      liana_draw_edge (drawing, edge, look);
    }
  LIANA_FOREACH (const LianaPaneEdge, edge, pane->edges)
    liana_draw_edge_texts (drawing, edge, liana_edge_look (edge, overlay->marks));
  LIANA_FOREACH (const LianaPaneNode, node, pane->nodes)
    {
      LianaLook look = liana_node_look (node, overlay->marks);
      look.lit = is_hovered (overlay, node->item);
      liana_draw_node (drawing, node, look);
    }
  drawing->pose = pose;
}

void
liana_draw_picture (LianaDrawing *drawing, const LianaPicture *picture, const LianaOverlay *overlay)
{
  LIANA_FOREACH (const LianaFixture, fixture, picture->fixtures)
    liana_draw_fixture (drawing, fixture);
  LIANA_FOREACH (const LianaWire, wire, picture->wires)
    liana_draw_edge (drawing, &wire->edge, (LianaLook){ wire->edge.role });
  LIANA_FOREACH (const LianaPane, pane, picture->panes)
    draw_pane (drawing, pane, overlay);
  LIANA_FOREACH (const LianaWire, wire, picture->wires)
    liana_draw_edge_texts (drawing, &wire->edge, (LianaLook){ wire->edge.role });
  draw_markers (drawing, picture, overlay);
  if (overlay->caption)
    liana_draw_caption (drawing, picture);
}

void
liana_picture_paint (const LianaPicture *picture, cairo_t *cr, const LianaStyle *style,
                     const LianaOverlay *overlay)
{
  g_autoptr (LianaDrawing) drawing = liana_drawing_new_for (cr, style);
  liana_draw_picture (drawing, picture, overlay ? overlay : &(LianaOverlay){ 0 });
  liana_drawing_paint (drawing, cr);
}

void
liana_picture_paint_thumbnail (const LianaPicture *picture, cairo_t *cr, const LianaStyle *style,
                               const LianaMarks *marks, double width, double height)
{
  LianaRect bounds = liana_rect_grow (picture->bounds, THUMBNAIL_MARGIN);
  double scale = MIN (MIN (width / bounds.width, height / bounds.height), THUMBNAIL_MAX_SCALE);
  if (!(scale > 0))
    return;
  /* Lines that shrank with the picture would vanish. */
  LianaStyle bolder = *style;
  bolder.weight = CLAMP (0.6 / scale, 1, 4);

  LianaPoint centre = liana_rect_centre (bounds);
  cairo_save (cr);
  cairo_translate (cr, width / 2, height / 2);
  cairo_scale (cr, scale, scale);
  cairo_translate (cr, -centre.x, -centre.y);
  liana_picture_paint (picture, cr, &bolder, &(LianaOverlay){ .marks = marks });
  cairo_restore (cr);
}
