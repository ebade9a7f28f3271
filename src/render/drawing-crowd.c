/* Paints a crowded drawing for a screen. cairo takes microseconds to set up each shape, which for
 * thousands of tiny ones is more than a frame. So the plain ones are shaded straight into an image by
 * their distance from each pixel, and cairo gets the rest, and the glyphs in batches. */
#include "render/drawing.h"

#define MAX_STEPS 24
#define MAX_SHADED_SIZE 64 /* pixels; cairo fills larger shapes faster */
#define MAX_PIXELS 4e7

typedef struct
{
  const LianaDrawing *drawing;
  cairo_surface_t *image;
  cairo_t *cr;
  guint32 *pixels;
  int width, height, stride;
  LianaPoint corner; /* of the image, in pixels from the drawing's origin */
  GArray *glyphs;    /* that wait to be shown, and are all like those of: */
  const LianaTextRun *run;
  LianaColour glyph_colour;
} Painter;

typedef struct
{
  guint32 rgb;
  double alpha;
} Paint;

static Paint
paint_of (LianaColour colour)
{
  return (Paint){ 0xff000000 | (guint32) (colour.red * 255 + 0.5) << 16
                      | (guint32) (colour.green * 255 + 0.5) << 8 | (guint32) (colour.blue * 255 + 0.5),
                  colour.alpha };
}

static inline void
blend (guint32 *pixel, Paint paint, double coverage)
{
  if (coverage <= 0)
    return;
  guint32 ours = (guint32) (MIN (coverage, 1) * paint.alpha * 256), theirs = 256 - ours;
  guint32 low = (paint.rgb & 0xff00ff) * ours + (*pixel & 0xff00ff) * theirs;
  guint32 high = (paint.rgb >> 8 & 0xff00ff) * ours + (*pixel >> 8 & 0xff00ff) * theirs;
  *pixel = (low >> 8 & 0xff00ff) | (high & 0xff00ff00);
}

/* How much of a pixel a line covers whose middle is at this distance. */
static inline double
line_coverage (double distance, double width)
{
  return MIN (width / 2 + 0.5 - fabs (distance), width);
}

/* The centres of pixels have whole coordinates. */
static LianaPoint
to_pixels (const Painter *painter, LianaPoint point)
{
  double scale = painter->drawing->resolution;
  return (LianaPoint){ point.x * scale - painter->corner.x - 0.5, point.y * scale - painter->corner.y - 0.5 };
}

static inline int
first_pixel (double from, int limit)
{
  return from < 0 ? 0 : (int) MIN (from + 1, limit);
}

static inline int
end_pixel (double to, int limit)
{
  return (int) CLAMP (to + 1, 0, limit);
}

/* `x` and `y` are how far the point lies beyond the centres of the corners. */
static inline double
box_distance (double x, double y, double radius)
{
  return (x > 0 && y > 0 ? sqrt (x * x + y * y) : MAX (x, y)) - radius;
}

/* The sides of a triangle, as unit normals and their distances from the origin. */
typedef struct
{
  LianaPoint normals[3];
  double offsets[3];
} Triangle;

/* At this size the notch of an arrowhead, its third corner, makes no difference. */
static Triangle
triangle_of (const Painter *painter, const LianaStroke *stroke)
{
  const LianaPoint *points = liana_stroke_points (painter->drawing, stroke);
  const LianaPoint corners[] = { to_pixels (painter, points[0]), to_pixels (painter, points[1]),
                                 to_pixels (painter, points[stroke->n_points - 1]) };
  Triangle triangle;
  for (int i = 0; i < 3; i++)
    {
      LianaPoint normal = liana_point_normal (liana_point_direction (corners[i], corners[(i + 1) % 3]));
      if (liana_point_dot (normal, liana_point_subtract (corners[(i + 2) % 3], corners[i])) > 0)
        normal = (LianaPoint){ -normal.x, -normal.y };
      triangle.normals[i] = normal;
      triangle.offsets[i] = liana_point_dot (normal, corners[i]);
    }
  return triangle;
}

static inline double
triangle_distance (const Triangle *triangle, LianaPoint point)
{
  double a = liana_point_dot (triangle->normals[0], point) - triangle->offsets[0];
  double b = liana_point_dot (triangle->normals[1], point) - triangle->offsets[1];
  double c = liana_point_dot (triangle->normals[2], point) - triangle->offsets[2];
  return MAX (MAX (a, b), c);
}

static void
shade_shape (Painter *painter, const LianaStroke *stroke)
{
  double scale = painter->drawing->resolution, radius = stroke->radius * scale,
         width = stroke->ink.width * scale;
  LianaPoint centre = to_pixels (painter, liana_rect_centre (stroke->box));
  LianaPoint half = { stroke->box.width * scale / 2, stroke->box.height * scale / 2 };
  Triangle triangle = stroke->n_points > 0 ? triangle_of (painter, stroke) : (Triangle){ 0 };
  Paint fill = paint_of (stroke->ink.fill), line = paint_of (stroke->ink.stroke);

  double rim = width / 2 + 0.5;
  int left = first_pixel (centre.x - half.x - rim, painter->width),
      right = end_pixel (centre.x + half.x + rim, painter->width);
  int bottom = end_pixel (centre.y + half.y + rim, painter->height);
  for (int y = first_pixel (centre.y - half.y - rim, painter->height); y < bottom; y++)
    for (int x = left; x < right; x++)
      {
        double distance = stroke->n_points > 0 ? triangle_distance (&triangle, (LianaPoint){ x, y })
                                               : box_distance (fabs (x - centre.x) - half.x + radius,
                                                               fabs (y - centre.y) - half.y + radius, radius);
        blend (&painter->pixels[y * painter->stride + x], fill, 0.5 - distance);
        blend (&painter->pixels[y * painter->stride + x], line, line_coverage (distance, width));
      }
}

/* Walks along the longer axis, and shades the few pixels across it. */
static void
shade_segment (Painter *painter, LianaPoint from, LianaPoint to, double width, Paint paint)
{
  gboolean steep = fabs (to.y - from.y) > fabs (to.x - from.x);
  if (steep)
    {
      from = (LianaPoint){ from.y, from.x };
      to = (LianaPoint){ to.y, to.x };
    }
  if (from.x == to.x)
    return;
  int length = steep ? painter->height : painter->width, breadth = steep ? painter->width : painter->height;
  int along_step = steep ? painter->stride : 1, across_step = steep ? 1 : painter->stride;
  double slope = (to.y - from.y) / (to.x - from.x), cosine = 1 / sqrt (1 + slope * slope);
  double reach = (width / 2 + 0.5) / cosine;
  int end = end_pixel (MAX (from.x, to.x), length);
  for (int along = first_pixel (MIN (from.x, to.x), length); along < end; along++)
    {
      double middle = from.y + slope * (along - from.x);
      int last = end_pixel (middle + reach, breadth);
      for (int across = first_pixel (middle - reach, breadth); across < last; across++)
        blend (&painter->pixels[along * along_step + across * across_step], paint,
               line_coverage ((across - middle) * cosine, width));
    }
}

static void
shade_curve (Painter *painter, const LianaStroke *stroke)
{
  const LianaPoint *points = liana_stroke_points (painter->drawing, stroke);
  double scale = painter->drawing->resolution;
  Paint paint = paint_of (stroke->ink.stroke);
  for (const LianaPoint *p = points; p + 3 < points + stroke->n_points; p += 3)
    {
      LianaCurve segment = liana_curve_new (p[0], p[1], p[2], p[3]);
      LianaPoint across = liana_point_normal (liana_point_direction (p[0], p[3]));
      double bulge = fabs (liana_point_dot (liana_point_subtract (p[1], p[0]), across))
                     + fabs (liana_point_dot (liana_point_subtract (p[2], p[3]), across));
      int steps = 1 + (int) MIN (sqrt (2 * bulge * scale), MAX_STEPS);
      LianaPoint from = to_pixels (painter, p[0]);
      for (int i = 1; i <= steps; i++)
        {
          LianaPoint to =
              to_pixels (painter, i == steps ? p[3] : liana_curve_at (&segment, (double) i / steps));
          shade_segment (painter, from, to, stroke->ink.width * scale, paint);
          from = to;
        }
    }
}

static void
paint_shape (Painter *painter, const LianaStroke *stroke)
{
  gboolean solid = stroke->ink.dash == LIANA_DASH_SOLID;
  gboolean small =
      MAX (stroke->box.width, stroke->box.height) * painter->drawing->resolution < MAX_SHADED_SIZE;
  gboolean closed =
      stroke->kind == LIANA_STROKE_BOX || (stroke->kind == LIANA_STROKE_POLYGON && stroke->n_points <= 4);
  if (solid && stroke->kind == LIANA_STROKE_CURVE)
    shade_curve (painter, stroke);
  else if (solid && small && closed)
    shade_shape (painter, stroke);
  else
    {
      cairo_surface_mark_dirty (painter->image);
      liana_stroke_paint (stroke, painter->drawing, painter->cr);
      cairo_surface_flush (painter->image);
    }
}

static void
show_glyphs (Painter *painter)
{
  LianaColour colour = painter->glyph_colour;
  if (painter->glyphs->len == 0)
    return;
  cairo_set_source_rgba (painter->cr, colour.red, colour.green, colour.blue, colour.alpha);
  cairo_set_font_face (painter->cr, painter->run->face);
  cairo_set_font_matrix (painter->cr, &painter->run->matrix);
  cairo_show_glyphs (painter->cr, (const cairo_glyph_t *) (gpointer) painter->glyphs->data,
                     (int) painter->glyphs->len);
  g_array_set_size (painter->glyphs, 0);
}

static gboolean
same_colour (LianaColour a, LianaColour b)
{
  return a.red == b.red && a.green == b.green && a.blue == b.blue && a.alpha == b.alpha;
}

static void
gather_glyphs (Painter *painter, const LianaStroke *stroke)
{
  LianaPoint centre = liana_rect_centre (stroke->box);
  for (guint i = 0; i < stroke->text->runs->len; i++)
    {
      const LianaTextRun *run = &g_array_index (stroke->text->runs, LianaTextRun, i);
      if (painter->run
          && (run->face != painter->run->face || run->matrix.yy != painter->run->matrix.yy
              || !same_colour (stroke->ink.fill, painter->glyph_colour)))
        show_glyphs (painter);
      painter->run = run;
      painter->glyph_colour = stroke->ink.fill;
      for (const cairo_glyph_t *glyph = run->glyphs; glyph < run->glyphs + run->n_glyphs; glyph++)
        g_array_append_vals (painter->glyphs,
                             &(cairo_glyph_t){ glyph->index, centre.x + glyph->x, centre.y + glyph->y }, 1);
    }
}

static gboolean
is_plain_text (const LianaStroke *stroke)
{
  return stroke->kind == LIANA_STROKE_TEXT && stroke->scale == 1;
}

static void
paint_image (Painter *painter)
{
  const GArray *all = painter->drawing->strokes;
  const LianaStroke *strokes = (const LianaStroke *) (gpointer) all->data;
  for (guint i = 0; i < all->len; i++)
    if (!is_plain_text (&strokes[i]))
      paint_shape (painter, &strokes[i]);
  cairo_surface_mark_dirty (painter->image);
  for (guint i = 0; i < all->len; i++)
    if (is_plain_text (&strokes[i]))
      gather_glyphs (painter, &strokes[i]);
  show_glyphs (painter);
}

/* The whole pixels of the viewport that the drawing touches, in the drawing's coordinates. */
static LianaRect
covered_area (const LianaDrawing *drawing)
{
  LianaRect all = LIANA_NO_RECT, view = drawing->viewport;
  for (guint i = 0; i < drawing->strokes->len; i++)
    all = liana_rect_union (all, g_array_index (drawing->strokes, LianaStroke, i).box);
  all = liana_rect_grow (all, 8 + 2 / drawing->resolution);
  double left = view.x + floor (MAX (all.x - view.x, 0) * drawing->resolution) / drawing->resolution;
  double top = view.y + floor (MAX (all.y - view.y, 0) * drawing->resolution) / drawing->resolution;
  return (LianaRect){ left, top, MIN (all.x + all.width, view.x + view.width) - left,
                      MIN (all.y + all.height, view.y + view.height) - top };
}

gboolean
liana_drawing_paint_crowd (const LianaDrawing *drawing, cairo_t *cr)
{
  double scale = drawing->resolution;
  LianaRect area = covered_area (drawing);
  if (liana_rect_is_empty (drawing->viewport) || !(area.width > 0 && area.height > 0)
      || (area.width * scale + 1) * (area.height * scale + 1) > MAX_PIXELS)
    return FALSE;
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, (int) ceil (area.width * scale),
                                                       (int) ceil (area.height * scale));
  g_autoptr (GArray) glyphs = g_array_new (FALSE, FALSE, sizeof (cairo_glyph_t));
  Painter painter = { .drawing = drawing,
                      .image = image,
                      .cr = cairo_create (image),
                      .pixels = (guint32 *) (gpointer) cairo_image_surface_get_data (image),
                      .width = cairo_image_surface_get_width (image),
                      .height = cairo_image_surface_get_height (image),
                      .stride = cairo_image_surface_get_stride (image) / (int) sizeof (guint32),
                      .corner = { area.x * scale, area.y * scale },
                      .glyphs = glyphs };
  cairo_scale (painter.cr, scale, scale);
  cairo_translate (painter.cr, -area.x, -area.y);
  liana_cairo_prepare (painter.cr);
  if (painter.pixels)
    {
      paint_image (&painter);
      cairo_translate (cr, area.x, area.y);
      cairo_scale (cr, 1 / scale, 1 / scale);
      cairo_set_source_surface (cr, image, 0, 0);
      cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_NEAREST);
      cairo_paint (cr);
    }
  cairo_destroy (painter.cr);
  cairo_surface_destroy (image);
  return painter.pixels != NULL;
}
