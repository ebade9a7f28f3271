/* TikZ that needs no library and no style file. The text is set in the document's sans-serif font,
 * which is narrower than the one that the shapes were measured for. */
#include "render/export/writers.h"

/* TeX cannot count past 16383 pt. */
#define MAX_SIZE 15000.0
#define SLIDE_WIDTH 420.0
#define SLIDE_HEIGHT 232.0
#define MAX_SLIDE_SCALE 1.3

typedef struct
{
  GString *body;
  GString *colours; /* their definitions */
} Picture;

static void
append_colour (Picture *picture, const char *key, LianaColour colour)
{
  g_autoptr (GString) hex = g_string_new (NULL);
  liana_append_colour (hex, colour);
  if (!strstr (picture->colours->str, hex->str))
    g_string_append_printf (picture->colours, "\\definecolor{liana%s}{HTML}{%s}\n", hex->str, hex->str);
  g_string_append_printf (picture->body, "%s=liana%s", key, hex->str);
  if (colour.alpha >= 1)
    return;
  g_string_append_printf (picture->body, ", %s opacity=", key);
  liana_append_decimal (picture->body, colour.alpha, 3);
}

static void
append_point (GString *out, const char *before, LianaPoint point)
{
  liana_append_decimal (g_string_append_c (g_string_append (out, before), '('), point.x, 2);
  liana_append_decimal (g_string_append_c (out, ','), point.y, 2);
  g_string_append_c (out, ')');
}

static void
append_length (GString *out, const char *before, double length)
{
  liana_append_decimal (g_string_append (out, before), length, 2);
  g_string_append (out, "bp");
}

static void
append_ink (Picture *picture, const LianaInk *ink)
{
  if (ink->fill.alpha > 0)
    append_colour (picture, "fill", ink->fill);
  if (ink->stroke.alpha <= 0)
    return;
  g_string_append (picture->body, ink->fill.alpha > 0 ? ", " : "");
  append_colour (picture, "draw", ink->stroke);
  append_length (picture->body, ", line width=", ink->width);
  double dashes[LIANA_MAX_DASHES];
  guint n_dashes = liana_ink_dashes (ink, dashes);
  for (guint i = 0; i < n_dashes; i++)
    append_length (picture->body, i == 0 ? ", dash pattern=on " : i % 2 == 0 ? " on " : " off ", dashes[i]);
}

static void
append_box (GString *out, LianaRect box, double radius)
{
  if (MAX (box.width, box.height) < 2.001 * radius)
    {
      append_point (out, "] ", liana_rect_centre (box));
      append_length (out, " circle[radius=", radius);
      g_string_append_c (out, ']');
      return;
    }
  if (radius > 0)
    append_length (out, ", rounded corners=", radius);
  append_point (out, "] ", (LianaPoint){ box.x, box.y });
  append_point (out, " rectangle ", (LianaPoint){ box.x + box.width, box.y + box.height });
}

static void
append_shape (Picture *picture, const LianaDrawing *drawing, const LianaStroke *stroke)
{
  static const char *const curve_joints[] = { " .. ", " .. controls ", " and " };
  GString *out = g_string_append (picture->body, "\\path[");
  append_ink (picture, &stroke->ink);
  if (stroke->kind == LIANA_STROKE_BOX)
    append_box (out, stroke->box, stroke->radius);
  for (guint i = 0; i < stroke->n_points; i++)
    append_point (out,
                  i == 0                               ? "] "
                  : stroke->kind == LIANA_STROKE_CURVE ? curve_joints[i % 3]
                                                       : " -- ",
                  liana_stroke_points (drawing, stroke)[i]);
  g_string_append (out, stroke->kind == LIANA_STROKE_POLYGON ? " -- cycle;\n" : ";\n");
}

static void
append_text (Picture *picture, const LianaStroke *stroke)
{
  const LianaText *text = stroke->text;
  LianaPoint centre = liana_rect_centre (stroke->box);
  LIANA_FOREACH (const LianaTextLine, line, text->lines)
    {
      GString *out =
          g_string_append (picture->body, text->flush_left ? "\\node[anchor=base west, " : "\\node[");
      append_colour (picture, "text", stroke->ink.fill);
      liana_append_decimal (g_string_append (out, ", scale="), text->size * stroke->scale / 10, 3);
      append_point (out, "] at ",
                    (LianaPoint){ text->flush_left ? stroke->box.x : centre.x,
                                  centre.y + line->baseline * stroke->scale });
      g_autoptr (GString) latex = g_string_new ("{");
      liana_append_latex (latex, line->string);
      g_string_append_printf (out, " {%s%s}};\n",
                              text->italic ? "\\slshape"
                              : text->bold ? "\\bfseries"
                                           : "",
                              latex->str);
    }
}

static void
append_page (Picture *picture, const LianaPages *pages, guint page, double scale)
{
  g_autoptr (LianaDrawing) drawing = liana_pages_draw (pages, page, scale);
  LIANA_FOREACH (const LianaStroke, stroke, drawing->strokes)
    if (stroke->kind == LIANA_STROKE_TEXT)
      append_text (picture, stroke);
    else
      append_shape (picture, drawing, stroke);
}

/* One `tikzpicture`: of a page, or with `overlays` of all the pages from it on. */
static void
append_picture (GString *out, const LianaPages *pages, guint page, gboolean overlays, double scale)
{
  g_autoptr (GString) body = g_string_new (NULL);
  g_autoptr (GString) colours = g_string_new (NULL);
  Picture picture = { body, colours };
  for (guint i = page; i < (overlays ? liana_pages_count (pages) : page + 1); i++)
    {
      if (overlays)
        g_string_append_printf (body, "\\only<%u>{\n", i + 1);
      append_page (&picture, pages, i, scale);
      g_string_append (body, overlays ? "}\n" : "");
    }
  g_string_append (out,
                   "\\begin{tikzpicture}[x=1bp, y=-1bp, line join=round, every node/.style={anchor=base,\n"
                   "  inner sep=0, outer sep=0, font=\\sffamily\\fontsize{10}{12}\\selectfont}]\n");
  LianaRect box = pages->blocks[page].page;
  append_point (out, "\\useasboundingbox (0,0) rectangle ",
                (LianaPoint){ box.width * scale, box.height * scale });
  g_string_append_printf (out, ";\n%s%s\\end{tikzpicture}%%\n", colours->str, body->str);
}

void
liana_write_tikz (GString *out, const LianaPages *pages)
{
  LianaRect box = pages->blocks[0].page;
  if (pages->options.tikz == LIANA_TIKZ_BEAMER)
    {
      g_string_append (out, "\\documentclass[aspectratio=169]{beamer}\n\\usepackage{tikz}\n"
                            "\\setbeamertemplate{navigation symbols}{}\n"
                            "\\setbeamersize{text margin left=5mm, text margin right=5mm}\n"
                            "\\begin{document}\n\\begin{frame}\n\\centering\n");
      append_picture (out, pages, 0, TRUE,
                      MIN (MIN (SLIDE_WIDTH / box.width, SLIDE_HEIGHT / box.height), MAX_SLIDE_SCALE));
      g_string_append (out, "\\end{frame}\n\\end{document}\n");
      return;
    }

  double scale = MIN (MAX_SIZE / MAX (box.width, box.height), 1);
  gboolean standalone = pages->options.tikz == LIANA_TIKZ_STANDALONE;
  /* The class `article` is in every installation, which `standalone` is not. */
  if (standalone)
    {
      append_length (
          out, "\\documentclass{article}\n\\usepackage[margin=0pt, paperwidth=", box.width * scale + 0.1);
      append_length (out, ", paperheight=", box.height * scale + 0.1);
      g_string_append (out,
                       "]{geometry}\n\\usepackage{tikz}\n\\pagestyle{empty}\n\\setlength{\\parindent}{0pt}\n"
                       "\\setlength{\\topskip}{0pt}\n\\begin{document}\n");
    }
  for (guint page = 0; page < liana_pages_count (pages); page++)
    {
      if (page > 0)
        g_string_append (out, standalone ? "\\newpage\n" : "\n");
      append_picture (out, pages, page, FALSE, scale);
    }
  if (standalone)
    g_string_append (out, "\\end{document}\n");
}
