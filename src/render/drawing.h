/* A list of plain shapes in their final colours. The canvas and every export paint one of these, so
 * they cannot disagree. */
#pragma once

#include "render/curve.h"
#include "render/ink.h"
#include "render/text.h"

typedef enum
{
  LIANA_STROKE_BOX, /* with rounded corners, which makes circles and pills too */
  LIANA_STROKE_CURVE,
  LIANA_STROKE_POLYLINE,
  LIANA_STROKE_POLYGON,
  LIANA_STROKE_TEXT, /* in the ink's fill */
} LianaStrokeKind;

typedef struct
{
  LianaStrokeKind kind;
  LianaInk ink;
  LianaRect box; /* holds the shape, but for the width of its line */
  double radius;
  guint first_point, n_points;
  const LianaText *text;
  double scale; /* of the text, about the centre of the box */
} LianaStroke;

/* How the next shapes are added. Save it and put it back around a change. */
typedef struct
{
  LianaPoint offset;
  double scale;
  double opacity;
} LianaPose;

typedef struct
{
  LianaStyle style;
  GArray *strokes;  /* LianaStroke */
  GArray *points;   /* LianaPoint */
  GPtrArray *texts; /* those made for this drawing; it borrows the texts of pictures */
  LianaPose pose;
  LianaRect viewport; /* what lies outside may be left out; empty for no limit */
  double resolution;  /* pixels to the point, so that specks can be left out; 0 keeps everything */
} LianaDrawing;

LianaDrawing *liana_drawing_new (const LianaStyle *style);
/* Limited to what `cr` would show. */
LianaDrawing *liana_drawing_new_for (cairo_t *cr, const LianaStyle *style);
void liana_drawing_free (LianaDrawing *drawing);

/* Whether anything in this box, in the current pose, might be seen. */
gboolean liana_drawing_shows (const LianaDrawing *drawing, LianaRect box);
/* Whether a detail of this size would be more than a speck. */
gboolean liana_drawing_resolves (const LianaDrawing *drawing, double size);
/* Moves the origin of the pose, and returns the pose as it was. */
LianaPose liana_drawing_shift (LianaDrawing *drawing, LianaPoint by);

void liana_drawing_add_box (LianaDrawing *drawing, LianaRect box, double radius, LianaInk ink);
void liana_drawing_add_path (LianaDrawing *drawing, LianaStrokeKind kind, const LianaPoint *points,
                             guint count, LianaInk ink);
/* `text` may be NULL. */
void liana_drawing_add_text (LianaDrawing *drawing, const LianaText *text, LianaPoint centre,
                             LianaColour colour);

LianaRect liana_drawing_bounds (const LianaDrawing *drawing);
void liana_drawing_paint (const LianaDrawing *drawing, cairo_t *cr);
/* The parts of that. A crowd is refused, with FALSE, if its image would be too large. */
void liana_cairo_prepare (cairo_t *cr);
void liana_stroke_paint (const LianaStroke *stroke, const LianaDrawing *drawing, cairo_t *cr);
gboolean liana_drawing_paint_crowd (const LianaDrawing *drawing, cairo_t *cr);
/* Makes the outlines of a text's glyphs, centred on the origin, the path. */
void liana_text_trace (const LianaText *text, cairo_t *cr);

static inline const LianaPoint *
liana_stroke_points (const LianaDrawing *drawing, const LianaStroke *stroke)
{
  return &g_array_index (drawing->points, LianaPoint, stroke->first_point);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaDrawing, liana_drawing_free)
