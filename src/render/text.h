/* Text that Pango has shaped once, so that painting it needs only cairo. It never changes, and any
 * thread may share it. */
#pragma once

#include "render/geometry.h"

#include <cairo.h>

/* Verdana has nearly the widths of DejaVu Sans, so labels still fit where only it is installed. */
#define LIANA_FONT_FAMILIES "DejaVu Sans,Verdana,sans-serif"

typedef enum
{
  LIANA_FONT_LABEL,
  LIANA_FONT_VARIABLE,
  LIANA_FONT_BODY,
  LIANA_FONT_PROSE, /* the same, flush left */
  LIANA_FONT_SMALL,
  LIANA_FONT_INDEX,
  LIANA_FONT_BADGE,
  LIANA_FONT_TITLE,
  LIANA_FONT_HEADING,
  LIANA_FONT_SYMBOL,
} LianaFont;

typedef struct
{
  char *string;
  double width;
  double baseline; /* below the centre of the text */
} LianaTextLine;

/* Glyphs of one face, placed relative to the centre of the text. */
typedef struct
{
  cairo_font_face_t *face;
  cairo_matrix_t matrix;
  cairo_glyph_t *glyphs;
  int n_glyphs;
} LianaTextRun;

typedef struct
{
  char *string;
  double size;
  gboolean italic, bold;
  gboolean flush_left; /* else its lines are centred */
  double width, height;
  GArray *lines; /* LianaTextLine */
  GArray *runs;  /* LianaTextRun */
} LianaText;

/* NULL for a NULL or empty string. Lines break at `max_width`, and an overlong text ends in "…". */
LianaText *liana_text_new (const char *string, LianaFont font, double max_width);
LianaText *liana_text_ref (const LianaText *text);
void liana_text_unref (LianaText *text);

/* Whether the two look the same. Either may be NULL. */
gboolean liana_text_equal (const LianaText *a, const LianaText *b);

/* An array that keeps texts alive. */
GPtrArray *liana_texts_new (void);
/* A new text that `texts` owns, or NULL. */
const LianaText *liana_texts_add (GPtrArray *texts, const char *string, LianaFont font, double max_width);

static inline double
liana_text_width (const LianaText *text)
{
  return text ? text->width : 0;
}

static inline double
liana_text_height (const LianaText *text)
{
  return text ? text->height : 0;
}

static inline LianaRect
liana_text_box (const LianaText *text, LianaPoint centre)
{
  return text ? liana_rect_around (centre, text->width, text->height) : LIANA_NO_RECT;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaText, liana_text_unref)
