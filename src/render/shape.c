#include "render/shape.h"

#define VERTEX_SIZE 26.0
#define DOT_SIZE 9.0
#define TRIANGLE_FOOT 1.0

static void
fit_triangle (LianaPaneNode *node, double width, double height)
{
  node->height = MAX (32, height + 16 + MIN (0.3 * width, 40));
  /* The sides must clear the top corners of the letters, which begin a little below the line's top. */
  double above_letters = node->height - TRIANGLE_FOOT - height + 3;
  node->width = MAX (32, (width + 6) * node->height / above_letters);
}

void
liana_shape_fit (LianaPaneNode *node)
{
  double width = liana_text_width (node->label), height = liana_text_height (node->label);
  switch (node->shape)
    {
    case LIANA_SHAPE_CIRCLE:
      node->height = MAX (VERTEX_SIZE, height + 9);
      node->width = width <= 17.5 && node->height <= VERTEX_SIZE ? VERTEX_SIZE : MAX (width + 15, 32);
      break;
    case LIANA_SHAPE_DOT:
      node->width = node->height = node->tint == LIANA_TINT_NONE ? DOT_SIZE : DOT_SIZE + 4;
      break;
    case LIANA_SHAPE_BOX:
    case LIANA_SHAPE_VARIABLE:
      node->width = MAX (22, width + 12);
      node->height = MAX (22, height + 5);
      break;
    case LIANA_SHAPE_ROUNDED:
      node->width = MAX (VERTEX_SIZE, width + 18);
      node->height = MAX (VERTEX_SIZE, height + 10);
      break;
    case LIANA_SHAPE_TRIANGLE:
      fit_triangle (node, width, height);
      break;
    case LIANA_SHAPE_TEXT:
      node->width = width + 5;
      node->height = height + 1;
      break;
    }
}

double
liana_shape_corner_radius (const LianaPaneNode *node)
{
  double round = MIN (node->width, node->height) / 2;
  switch (node->shape)
    {
    case LIANA_SHAPE_CIRCLE:
    case LIANA_SHAPE_DOT:
      return MIN (round, VERTEX_SIZE / 2);
    case LIANA_SHAPE_BOX:
    case LIANA_SHAPE_TRIANGLE:
      return 0;
    default:
      return MIN (round, 6);
    }
}

LianaPoint
liana_shape_label_centre (const LianaPaneNode *node)
{
  if (node->shape != LIANA_SHAPE_TRIANGLE)
    return node->centre;
  return (LianaPoint){ node->centre.x, node->centre.y + (node->height - liana_text_height (node->label)) / 2
                                           - TRIANGLE_FOOT };
}

double
liana_shape_distance (const LianaPaneNode *node, LianaPoint point)
{
  double x = fabs (point.x - node->centre.x), y = point.y - node->centre.y;
  double half_width = node->width / 2, half_height = node->height / 2;
  double gap = node->emphasis ? LIANA_EMPHASIS_GAP : 0;
  if (node->shape == LIANA_SHAPE_TRIANGLE)
    {
      double side = (x * node->height - (y + half_height) * half_width) / hypot (node->height, half_width);
      return fmax (fmax (side, x - half_width), fabs (y) - half_height) - gap;
    }

  double radius = liana_shape_corner_radius (node);
  x -= half_width - radius;
  y = fabs (y) - (half_height - radius);
  return (x > 0 && y > 0 ? sqrt (x * x + y * y) : MAX (x, y)) - radius - gap;
}

LianaPoint
liana_shape_target (const LianaPaneNode *node, LianaPoint other)
{
  /* A subterm hangs from the apex of its triangle. */
  if (node->shape == LIANA_SHAPE_TRIANGLE && other.y < node->centre.y - node->height / 2)
    return (LianaPoint){ node->centre.x, node->centre.y - node->height / 2 + 0.5 };
  /* Edges spread along a wide shape instead of crowding at its middle. */
  double reach = node->shape == LIANA_SHAPE_TRIANGLE ? 0 : MAX (node->width - node->height, 0) / 2;
  return (LianaPoint){ node->centre.x + CLAMP (0.25 * (other.x - node->centre.x), -0.7 * reach, 0.7 * reach),
                       node->centre.y };
}

static double
distance_to_outline (const LianaPaneNode *node, LianaPoint direction)
{
  double inside = 0, outside = node->width + node->height + LIANA_EMPHASIS_GAP;
  for (int i = 0; i < 10; i++)
    {
      double middle = (inside + outside) / 2;
      if (liana_shape_distance (node, liana_point_advance (node->centre, direction, middle)) < 0)
        inside = middle;
      else
        outside = middle;
    }
  return outside;
}

LianaPoint
liana_shape_beside (const LianaPaneNode *node, LianaPoint direction, double width, double height)
{
  /* Stretched so that a diagonal leads to a corner of a wide shape. */
  LianaPoint aim = liana_point_direction (
      (LianaPoint){ 0, 0 }, (LianaPoint){ direction.x * node->width, direction.y * node->height });
  LianaPoint touch = liana_point_advance (node->centre, aim, distance_to_outline (node, aim));
  /* At the corner of a dot, a box must also clear the text that is level with the dot. */
  double rise = node->shape == LIANA_SHAPE_DOT ? CLAMP (direction.y * 1.8, -1.2, 1.2)
                                               : CLAMP (direction.y * 1.1, -1, 1);
  return (LianaPoint){ touch.x + CLAMP (direction.x * 1.25, -1, 1) * width / 2, touch.y + rise * height / 2 };
}

LianaPoint
liana_shape_marker_centre (const LianaPaneNode *node)
{
  double size = node->shape == LIANA_SHAPE_DOT ? 2.5 * LIANA_MARKER_RADIUS : 1;
  return liana_shape_beside (node, node->marker_side, size, size);
}

LianaRect
liana_shape_box (const LianaPaneNode *node)
{
  return liana_rect_grow (liana_rect_around (node->centre, node->width, node->height),
                          node->emphasis ? LIANA_EMPHASIS_GAP : 0);
}

LianaRect
liana_badge_box (const LianaText *text, LianaPoint centre)
{
  double height = text->height + 2;
  return liana_rect_around (centre, MAX (height, text->width + 7), height);
}

LianaRect
liana_tag_box (const LianaTag *tag, LianaPoint node_centre)
{
  LianaPoint centre = liana_point_add (node_centre, tag->offset);
  if (tag->kind == LIANA_TAG_BADGE)
    return liana_badge_box (tag->text, centre);
  return liana_rect_around (centre, tag->text->width + 5, tag->text->height);
}

LianaRect
liana_shape_box_with_tags (const LianaPaneNode *node)
{
  LianaRect box = liana_shape_box (node);
  for (guint i = 0; i < node->n_tags; i++)
    box = liana_rect_union (box, liana_tag_box (&node->tags[i], node->centre));
  return box;
}

/* The `t` at which a curve that is inside the node at `inside` leaves it, going towards `limit`. */
static double
leave (const LianaCurve *curve, const LianaPaneNode *node, double inside, double limit)
{
  double outside = limit;
  for (int i = 0; i < 20; i++)
    {
      double middle = (inside + outside) / 2;
      double distance = liana_shape_distance (node, liana_curve_at (curve, middle)) - 0.5;
      if (fabs (distance) < 0.05)
        return middle;
      if (distance < 0)
        inside = middle;
      else
        outside = middle;
    }
  return outside;
}

LianaCurve
liana_shape_clip (const LianaCurve *curve, const LianaPaneNode *from, const LianaPaneNode *to)
{
  double start = leave (curve, from, 0, from == to ? 0.5 : 1);
  double end = leave (curve, to, 1, from == to ? 0.5 : 0);
  return liana_curve_cut (curve, start, MAX (start, end));
}
