/* Paints a drawing with cairo. */
#include "render/drawing.h"

#define CROWD 400
#define MAX_OVERSTRIKE 0.5

static void
set_colour (cairo_t *cr, LianaColour colour)
{
  cairo_set_source_rgba (cr, colour.red, colour.green, colour.blue, colour.alpha);
}

static void
trace_box (cairo_t *cr, LianaRect box, double radius)
{
  if (radius <= 0)
    {
      cairo_rectangle (cr, box.x, box.y, box.width, box.height);
      return;
    }
  LianaRect inner = { box.x + radius, box.y + radius, box.width - 2 * radius, box.height - 2 * radius };
  cairo_new_sub_path (cr);
  cairo_arc (cr, inner.x + inner.width, inner.y + inner.height, radius, 0, G_PI / 2);
  cairo_arc (cr, inner.x, inner.y + inner.height, radius, G_PI / 2, G_PI);
  cairo_arc (cr, inner.x, inner.y, radius, G_PI, 3 * G_PI / 2);
  cairo_arc (cr, inner.x + inner.width, inner.y, radius, 3 * G_PI / 2, 2 * G_PI);
  cairo_close_path (cr);
}

static void
trace (cairo_t *cr, const LianaDrawing *drawing, const LianaStroke *stroke)
{
  if (stroke->kind == LIANA_STROKE_BOX)
    {
      trace_box (cr, stroke->box, stroke->radius);
      return;
    }
  const LianaPoint *points = liana_stroke_points (drawing, stroke);
  cairo_move_to (cr, points[0].x, points[0].y);
  if (stroke->kind == LIANA_STROKE_CURVE)
    for (const LianaPoint *p = points + 1; p < points + stroke->n_points; p += 3)
      cairo_curve_to (cr, p[0].x, p[0].y, p[1].x, p[1].y, p[2].x, p[2].y);
  else
    for (guint i = 1; i < stroke->n_points; i++)
      cairo_line_to (cr, points[i].x, points[i].y);
  if (stroke->kind == LIANA_STROKE_POLYGON)
    cairo_close_path (cr);
}

static void
paint_shape (cairo_t *cr, const LianaDrawing *drawing, const LianaStroke *stroke)
{
  const LianaInk *ink = &stroke->ink;
  trace (cr, drawing, stroke);
  if (ink->fill.alpha > 0)
    {
      set_colour (cr, ink->fill);
      cairo_fill_preserve (cr);
    }
  if (ink->stroke.alpha > 0)
    {
      double dashes[LIANA_MAX_DASHES];
      cairo_set_dash (cr, dashes, (int) liana_ink_dashes (ink, dashes), 0);
      cairo_set_line_width (cr, ink->width);
      set_colour (cr, ink->stroke);
      cairo_stroke_preserve (cr);
    }
  cairo_new_path (cr);
}

void
liana_cairo_prepare (cairo_t *cr)
{
  cairo_new_path (cr);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_BUTT);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_font_options_t *options = cairo_font_options_create ();
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  cairo_set_font_options (cr, options);
  cairo_font_options_destroy (options);
}

static void
each_run (cairo_t *cr, const LianaText *text, void (*use) (cairo_t *, const cairo_glyph_t *, int))
{
  for (guint i = 0; i < text->runs->len; i++)
    {
      const LianaTextRun *run = &g_array_index (text->runs, LianaTextRun, i);
      cairo_set_font_face (cr, run->face);
      cairo_set_font_matrix (cr, &run->matrix);
      use (cr, run->glyphs, run->n_glyphs);
    }
}

void
liana_text_trace (const LianaText *text, cairo_t *cr)
{
  liana_cairo_prepare (cr);
  each_run (cr, text, cairo_glyph_path);
}

static void
paint_text (cairo_t *cr, const LianaDrawing *drawing, const LianaStroke *stroke)
{
  if (stroke->ink.fill.alpha <= 0 || stroke->scale < 0.01)
    return;
  LianaPoint centre = liana_rect_centre (stroke->box);
  cairo_save (cr);
  cairo_translate (cr, centre.x, centre.y);
  cairo_scale (cr, stroke->scale, stroke->scale);
  set_colour (cr, stroke->ink.fill);

  /* A bold face would be wider than the shape, so heavy text is struck twice. In a PDF that would
   * double the words. */
  double overstrike = MIN (drawing->style.weight - 1, MAX_OVERSTRIKE);
  if (overstrike > 0.1 && cairo_surface_get_type (cairo_get_target (cr)) != CAIRO_SURFACE_TYPE_PDF)
    {
      cairo_translate (cr, overstrike / 2, 0);
      each_run (cr, stroke->text, cairo_show_glyphs);
      cairo_translate (cr, -overstrike, 0);
    }
  each_run (cr, stroke->text, cairo_show_glyphs);
  cairo_restore (cr);
}

void
liana_stroke_paint (const LianaStroke *stroke, const LianaDrawing *drawing, cairo_t *cr)
{
  if (stroke->kind == LIANA_STROKE_TEXT)
    paint_text (cr, drawing, stroke);
  else
    paint_shape (cr, drawing, stroke);
}

void
liana_drawing_paint (const LianaDrawing *drawing, cairo_t *cr)
{
  cairo_save (cr);
  liana_cairo_prepare (cr);
  if (drawing->resolution == 0 || drawing->strokes->len < CROWD || !liana_drawing_paint_crowd (drawing, cr))
    for (guint i = 0; i < drawing->strokes->len; i++)
      liana_stroke_paint (&g_array_index (drawing->strokes, LianaStroke, i), drawing, cr);
  cairo_restore (cr);
}
