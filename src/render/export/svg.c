/* SVG with real text. A still picture is one drawing. A moving one is several drawings with the same
 * shapes, and each attribute that differs between them gets a SMIL animation. */
#include "render/export/writers.h"

#define MAX_ATTRIBUTES 14
#define PAUSE_SECONDS 0.9
#define STEP_SECONDS 2.2
#define LAST_FRAME_SECONDS 2.5
/* The same curve as the easing of the canvas. */
#define EASE ".333 0 .667 1"

typedef struct
{
  LianaDrawing *const *keys;
  guint n_keys;
  const double *times; /* of the keys, in seconds */
  double duration;
  gboolean loops;
  gboolean outline;
} Film;

/* One shape in one key. */
typedef struct
{
  const char *tag;
  const char *names[MAX_ATTRIBUTES];
  GString *values[MAX_ATTRIBUTES];
  guint count;
} Element;

/* What is so in any key, and so decides which attributes all of them have. */
typedef struct
{
  gboolean filled, stroked, translucent_fill, translucent_stroke;
} Traits;

static GString *
add_attribute (Element *element, const char *name)
{
  element->names[element->count] = name;
  return element->values[element->count++] = g_string_new (NULL);
}

static void
add_number (Element *element, const char *name, double value)
{
  liana_append_decimal (add_attribute (element, name), value, 2);
}

static void
add_colour (Element *element, const char *name, LianaColour colour)
{
  liana_append_colour (g_string_append_c (add_attribute (element, name), '#'), colour);
}

static void
append_point (GString *path, char command, LianaPoint point)
{
  liana_append_decimal (g_string_append_c (path, command), point.x, 2);
  liana_append_decimal (g_string_append_c (path, ' '), point.y, 2);
}

static void
describe_box (Element *element, const LianaStroke *stroke)
{
  LianaRect box = stroke->box;
  if (MAX (box.width, box.height) < 2.001 * stroke->radius)
    {
      element->tag = "circle";
      add_number (element, "cx", liana_rect_centre (box).x);
      add_number (element, "cy", liana_rect_centre (box).y);
      add_number (element, "r", stroke->radius);
      return;
    }
  element->tag = "rect";
  add_number (element, "x", box.x);
  add_number (element, "y", box.y);
  add_number (element, "width", box.width);
  add_number (element, "height", box.height);
  if (stroke->radius > 0)
    add_number (element, "rx", stroke->radius);
}

static void
describe_path (Element *element, const LianaDrawing *drawing, const LianaStroke *stroke)
{
  element->tag = "path";
  GString *path = add_attribute (element, "d");
  const LianaPoint *points = liana_stroke_points (drawing, stroke);
  append_point (path, 'M', points[0]);
  for (guint i = 1; i < stroke->n_points; i++)
    append_point (path, stroke->kind != LIANA_STROKE_CURVE ? 'L' : i % 3 == 1 ? 'C' : ' ', points[i]);
  if (stroke->kind == LIANA_STROKE_POLYGON)
    g_string_append_c (path, 'Z');
}

static void
describe_outlines (Element *element, const LianaStroke *stroke)
{
  static const char commands[] = { [CAIRO_PATH_MOVE_TO] = 'M',
                                   [CAIRO_PATH_LINE_TO] = 'L',
                                   [CAIRO_PATH_CURVE_TO] = 'C',
                                   [CAIRO_PATH_CLOSE_PATH] = 'Z' };
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_A8, 1, 1);
  cairo_t *cr = cairo_create (surface);
  /* Enlarged, since cairo keeps paths in fixed point. */
  cairo_scale (cr, 16, 16);
  liana_text_trace (stroke->text, cr);
  cairo_path_t *outlines = cairo_copy_path (cr);

  element->tag = "path";
  GString *path = add_attribute (element, "d");
  for (int i = 0; i < outlines->num_data; i += outlines->data[i].header.length)
    {
      const cairo_path_data_t *data = &outlines->data[i];
      if (data->header.type == CAIRO_PATH_CLOSE_PATH)
        g_string_append_c (path, 'Z');
      for (int j = 1; j < data->header.length; j++)
        append_point (path, j == 1 ? commands[data->header.type] : ' ',
                      liana_point_advance (liana_rect_centre (stroke->box),
                                           (LianaPoint){ data[j].point.x, data[j].point.y }, stroke->scale));
    }
  cairo_path_destroy (outlines);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
}

static void
describe_line (Element *element, const LianaStroke *stroke, const LianaTextLine *line)
{
  const LianaText *text = stroke->text;
  LianaPoint centre = liana_rect_centre (stroke->box);
  element->tag = "text";
  add_number (element, "x", text->flush_left ? stroke->box.x : centre.x);
  add_number (element, "y", centre.y + line->baseline * stroke->scale);
  add_number (element, "font-size", text->size * stroke->scale);
  if (text->flush_left)
    g_string_append (add_attribute (element, "text-anchor"), "start");
  if (text->italic)
    g_string_append (add_attribute (element, "font-style"), "italic");
  if (text->bold)
    g_string_append (add_attribute (element, "font-weight"), "bold");
  if (line->string[0] == ' ' || strstr (line->string, "  "))
    g_string_append (add_attribute (element, "xml:space"), "preserve");
}

static void
describe_ink (Element *element, const LianaInk *ink, Traits traits)
{
  if (traits.filled)
    add_colour (element, "fill", ink->fill);
  if (traits.filled && traits.translucent_fill)
    add_number (element, "fill-opacity", ink->fill.alpha);
  if (!traits.stroked)
    return;
  add_colour (element, "stroke", ink->stroke);
  if (traits.translucent_stroke)
    add_number (element, "stroke-opacity", ink->stroke.alpha);
  add_number (element, "stroke-width", ink->width);
  double dashes[LIANA_MAX_DASHES];
  guint n_dashes = liana_ink_dashes (ink, dashes);
  GString *pattern = n_dashes > 0 ? add_attribute (element, "stroke-dasharray") : NULL;
  for (guint i = 0; i < n_dashes; i++)
    liana_append_decimal (g_string_append (pattern, i > 0 ? " " : ""), dashes[i], 2);
}

static void
append_timing (GString *out, const Film *film)
{
  liana_append_decimal (g_string_append (out, " dur=\""), film->duration, 2);
  g_string_append (out, film->loops ? "s\" repeatCount=\"indefinite\"/>" : "s\" fill=\"freeze\"/>");
}

/* Lists only the keys at which a change begins or ends, between the two ends of the film. */
static void
append_animation (GString *out, const Film *film, const Element *elements, guint attribute)
{
  g_autoptr (GString) times = g_string_new ("0");
  g_autoptr (GString) splines = g_string_new (EASE);
  const GString *value = elements[0].values[attribute];
  g_string_append_printf (out, "<animate attributeName=\"%s\" values=\"%s", elements[0].names[attribute],
                          value->str);
  for (guint i = 0; i < film->n_keys; i++)
    {
      const GString *before = value, *after = elements[MIN (i + 1, film->n_keys - 1)].values[attribute];
      value = elements[i].values[attribute];
      if (g_string_equal (before, value) && g_string_equal (value, after))
        continue;
      g_string_append_printf (out, ";%s", value->str);
      liana_append_decimal (g_string_append_c (times, ';'), film->times[i] / film->duration, 5);
      g_string_append (splines, ";" EASE);
    }
  g_string_append_printf (out, ";%s\" keyTimes=\"%s;1\" calcMode=\"spline\" keySplines=\"%s\"", value->str,
                          times->str, splines->str);
  append_timing (out, film);
}

static gboolean
varies (const Film *film, const Element *elements, guint attribute)
{
  gboolean differs = FALSE;
  for (guint i = 1; i < film->n_keys; i++)
    {
      if (elements[i].count != elements[0].count)
        return FALSE;
      differs |= !g_string_equal (elements[i].values[attribute], elements[0].values[attribute]);
    }
  return differs;
}

static void
append_element (GString *out, const Film *film, const Element *elements, const char *content)
{
  g_string_append_printf (out, "<%s", elements[0].tag);
  for (guint i = 0; i < elements[0].count; i++)
    g_string_append_printf (out, " %s=\"%s\"", elements[0].names[i], elements[0].values[i]->str);
  gsize bare_length = g_string_append_c (out, '>')->len;
  if (content)
    liana_append_markup (out, content);
  for (guint i = 0; i < elements[0].count; i++)
    if (varies (film, elements, i))
      append_animation (out, film, elements, i);
  if (out->len == bare_length)
    g_string_append (g_string_truncate (out, bare_length - 1), "/>\n");
  else
    g_string_append_printf (out, "</%s>\n", elements[0].tag);
}

static const LianaStroke *
stroke_in (const Film *film, guint key, guint index)
{
  return &g_array_index (film->keys[key]->strokes, LianaStroke, index);
}

/* `line` is NULL but for text that stays text. */
static void
append_shape (GString *out, const Film *film, guint index, Traits traits, const LianaTextLine *line)
{
  Element elements[LIANA_N_PHASES + 1] = { { "g" } };
  for (guint key = 0; key < film->n_keys; key++)
    {
      const LianaStroke *stroke = stroke_in (film, key, index);
      if (line)
        describe_line (&elements[key], stroke, line);
      else if (stroke->kind == LIANA_STROKE_TEXT)
        describe_outlines (&elements[key], stroke);
      else if (stroke->kind == LIANA_STROKE_BOX)
        describe_box (&elements[key], stroke);
      else
        describe_path (&elements[key], film->keys[key], stroke);
      describe_ink (&elements[key], &stroke->ink, traits);
    }
  append_element (out, film, elements, line ? line->string : NULL);
  for (guint key = 0; key < film->n_keys; key++)
    for (guint i = 0; i < elements[key].count; i++)
      g_string_free (elements[key].values[i], TRUE);
}

static void
append_stroke (GString *out, const Film *film, guint index)
{
  Traits traits = { 0 };
  for (guint key = 0; key < film->n_keys; key++)
    {
      const LianaInk *ink = &stroke_in (film, key, index)->ink;
      traits.filled |= ink->fill.alpha > 0;
      traits.stroked |= ink->stroke.alpha > 0;
      traits.translucent_fill |= ink->fill.alpha < 1;
      traits.translucent_stroke |= ink->stroke.alpha < 1;
    }
  const LianaText *text = stroke_in (film, 0, index)->text;
  if (!traits.filled && !traits.stroked)
    return;
  if (!text || film->outline)
    append_shape (out, film, index, traits, NULL);
  else
    LIANA_FOREACH (const LianaTextLine, line, text->lines)
      if (line->string[0] != '\0')
        append_shape (out, film, index, traits, line);
}

static void
append_film (GString *out, Film film)
{
  for (guint key = 1; key < film.n_keys; key++)
    if (film.keys[key]->strokes->len != film.keys[0]->strokes->len)
      film.n_keys = 1;
  for (guint i = 0; i < film.keys[0]->strokes->len; i++)
    append_stroke (out, &film, i);
}

static void
open_svg (GString *out, const LianaPages *pages, guint page)
{
  int width = (int) pages->blocks[page].page.width, height = (int) pages->blocks[page].page.height;
  g_string_append_printf (out,
                          "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%dpt\" height=\"%dpt\""
                          " viewBox=\"0 0 %d %d\" role=\"img\" font-family=\"" LIANA_FONT_FAMILIES "\""
                          " text-anchor=\"middle\" text-rendering=\"geometricPrecision\" fill=\"none\""
                          " stroke-linejoin=\"round\">\n",
                          width, height, width, height);
  if (!pages->title)
    return;
  liana_append_markup (g_string_append (out, "<title>"), pages->title->string);
  g_string_append (out, "</title>\n");
}

static void
append_page (GString *out, const LianaPages *pages, guint page)
{
  g_autoptr (LianaDrawing) drawing = liana_pages_draw (pages, page, 1);
  append_film (out, (Film){ .keys = &drawing, .n_keys = 1, .outline = pages->options.outline });
}

void
liana_write_svg (GString *out, const LianaPages *pages, guint page)
{
  open_svg (out, pages, page);
  append_page (out, pages, page);
  g_string_append (out, "</svg>\n");
}

/* Plays the phases from `first_key` on, in the `seconds` after `start`. */
static void
append_step (GString *out, const LianaPages *pages, guint page, Film film, guint first_key, double start,
             double seconds)
{
  LianaDrawing *keys[LIANA_N_PHASES + 1];
  double times[LIANA_N_PHASES + 1], skipped = liana_phase_times[first_key];
  liana_pages_draw_step (pages, page, keys);
  for (guint i = 0; i <= LIANA_N_PHASES; i++)
    times[i] = start + seconds * (liana_phase_times[i] - skipped) / (1 - skipped);
  film.keys = keys + first_key;
  film.times = times + first_key;
  film.n_keys = LIANA_N_PHASES + 1 - first_key;
  film.outline = pages->options.outline;
  append_film (out, film);
  for (guint i = 0; i <= LIANA_N_PHASES; i++)
    liana_drawing_free (keys[i]);
}

void
liana_write_step_svg (GString *out, const LianaPages *pages, guint page, double seconds)
{
  open_svg (out, pages, page);
  append_step (out, pages, page, (Film){ .duration = seconds }, 1, 0, seconds);
  g_string_append (out, "</svg>\n");
}

void
liana_write_animated_svg (GString *out, const LianaPages *pages)
{
  const double slot = PAUSE_SECONDS + STEP_SECONDS;
  guint last = pages->n_blocks - 1;
  Film film = { .duration = last * slot + LAST_FRAME_SECONDS, .loops = TRUE };
  open_svg (out, pages, 0);
  for (guint page = 0; page <= last; page++)
    {
      /* A viewer that cannot animate shows the first frame. */
      g_string_append_printf (
          out,
          "<g display=\"%s\"><animate attributeName=\"display\" values=\"none;inline;none\""
          " calcMode=\"discrete\" keyTimes=\"0;",
          page == 0 ? "inline" : "none");
      liana_append_decimal (out, page * slot / film.duration, 5);
      liana_append_decimal (g_string_append_c (out, ';'), page < last ? (page + 1) * slot / film.duration : 1,
                            5);
      append_timing (g_string_append_c (out, '"'), &film);
      g_string_append_c (out, '\n');
      if (page < last && pages->album->kind != LIANA_ALBUM_FIGURES)
        append_step (out, pages, page, film, 0, page * slot + PAUSE_SECONDS, STEP_SECONDS);
      else
        append_page (out, pages, page);
      g_string_append (out, "</g>\n");
    }
  g_string_append (out, "</svg>\n");
}
