#include "render/drawing.h"

#define SMALLEST_DETAIL 3.5

LianaDrawing *
liana_drawing_new (const LianaStyle *style)
{
  LianaDrawing *drawing = g_new (LianaDrawing, 1);
  *drawing = (LianaDrawing){ .style = *style,
                             .strokes = g_array_new (FALSE, FALSE, sizeof (LianaStroke)),
                             .points = g_array_new (FALSE, FALSE, sizeof (LianaPoint)),
                             .texts = liana_texts_new (),
                             .pose = { .scale = 1, .opacity = 1 },
                             .viewport = LIANA_NO_RECT };
  return drawing;
}

LianaDrawing *
liana_drawing_new_for (cairo_t *cr, const LianaStyle *style)
{
  LianaDrawing *drawing = liana_drawing_new (style);
  double left, top, right, bottom;
  cairo_clip_extents (cr, &left, &top, &right, &bottom);
  if (isfinite (right - left) && isfinite (bottom - top))
    drawing->viewport = (LianaRect){ left, top, right - left, bottom - top };
  LianaPoint unit = { 1, 0 };
  double device_x, device_y;
  cairo_user_to_device_distance (cr, &unit.x, &unit.y);
  cairo_surface_get_device_scale (cairo_get_target (cr), &device_x, &device_y);
  drawing->resolution = hypot (unit.x, unit.y) * device_x;
  return drawing;
}

void
liana_drawing_free (LianaDrawing *drawing)
{
  g_array_unref (drawing->strokes);
  g_array_unref (drawing->points);
  g_ptr_array_unref (drawing->texts);
  g_free (drawing);
}

static LianaPoint
pose_point (const LianaDrawing *drawing, LianaPoint point)
{
  return liana_point_advance (drawing->pose.offset, point, drawing->pose.scale);
}

static LianaRect
pose_rect (const LianaDrawing *drawing, LianaRect box)
{
  LianaPoint corner = pose_point (drawing, (LianaPoint){ box.x, box.y });
  return (LianaRect){ corner.x, corner.y, box.width * drawing->pose.scale, box.height * drawing->pose.scale };
}

gboolean
liana_drawing_shows (const LianaDrawing *drawing, LianaRect box)
{
  return liana_rect_is_empty (drawing->viewport)
         || (drawing->pose.opacity > 0 && liana_rect_overlaps (drawing->viewport, pose_rect (drawing, box)));
}

gboolean
liana_drawing_resolves (const LianaDrawing *drawing, double size)
{
  return drawing->resolution == 0 || size * drawing->resolution >= SMALLEST_DETAIL;
}

LianaPose
liana_drawing_shift (LianaDrawing *drawing, LianaPoint by)
{
  LianaPose before = drawing->pose;
  drawing->pose.offset = pose_point (drawing, by);
  return before;
}

static void
add_stroke (LianaDrawing *drawing, LianaStroke stroke)
{
  stroke.ink.fill.alpha *= drawing->pose.opacity;
  stroke.ink.stroke.alpha *= drawing->pose.opacity;
  stroke.ink.width *= drawing->pose.scale;
  g_array_append_val (drawing->strokes, stroke);
}

void
liana_drawing_add_box (LianaDrawing *drawing, LianaRect box, double radius, LianaInk ink)
{
  radius = MIN (radius, MIN (box.width, box.height) / 2) * drawing->pose.scale;
  add_stroke (drawing, (LianaStroke){ LIANA_STROKE_BOX, ink, pose_rect (drawing, box), radius });
}

void
liana_drawing_add_path (LianaDrawing *drawing, LianaStrokeKind kind, const LianaPoint *points, guint count,
                        LianaInk ink)
{
  LianaStroke stroke = { kind, ink, LIANA_NO_RECT, .first_point = drawing->points->len, .n_points = count };
  for (guint i = 0; i < count; i++)
    {
      LianaPoint point = pose_point (drawing, points[i]);
      stroke.box = liana_rect_union (stroke.box, liana_rect_around (point, 0, 0));
      g_array_append_val (drawing->points, point);
    }
  add_stroke (drawing, stroke);
}

void
liana_drawing_add_text (LianaDrawing *drawing, const LianaText *text, LianaPoint centre, LianaColour colour)
{
  if (!text || !liana_drawing_resolves (drawing, text->size)
      || !liana_drawing_shows (drawing, liana_text_box (text, centre)))
    return;
  add_stroke (drawing, (LianaStroke){ .kind = LIANA_STROKE_TEXT,
                                      .ink.fill = colour,
                                      .box = pose_rect (drawing, liana_text_box (text, centre)),
                                      .text = text,
                                      .scale = drawing->pose.scale });
}

LianaRect
liana_drawing_bounds (const LianaDrawing *drawing)
{
  LianaRect bounds = LIANA_NO_RECT;
  for (guint i = 0; i < drawing->strokes->len; i++)
    {
      const LianaStroke *stroke = &g_array_index (drawing->strokes, LianaStroke, i);
      LianaRect box = stroke->box;
      if (stroke->kind == LIANA_STROKE_CURVE)
        {
          LianaCurve curve = { .n_segments = stroke->n_points / 3 };
          memcpy (curve.points, liana_stroke_points (drawing, stroke),
                  stroke->n_points * sizeof (LianaPoint));
          box = liana_curve_bounds (&curve);
        }
      bounds = liana_rect_union (bounds, liana_rect_grow (box, stroke->ink.width / 2));
    }
  return bounds;
}
