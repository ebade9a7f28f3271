/* Paints pictures for a screen, on any thread. The caller paints the background and sets up the
 * transformation from the picture's coordinates; only what lies in the clip costs time. */
#pragma once

#include "render/picture.h"
#include "render/style.h"

#include <cairo.h>

/* What is painted over a picture without a new layout. Zero is nothing. */
typedef struct
{
  const LianaMarks *marks;
  LianaItem hovered;       /* lit in every panel */
  const GArray *anchors;   /* LianaItem: each gets a quiet redex marker; repeats are fine */
  LianaItem active_anchor; /* its marker stands out */
  gboolean caption;
} LianaOverlay;

/* `overlay` may be NULL. */
void liana_picture_paint (const LianaPicture *picture, cairo_t *cr, const LianaStyle *style,
                          const LianaOverlay *overlay);
/* Fits the picture, without its caption, into a box at the origin. `marks` may be NULL. */
void liana_picture_paint_thumbnail (const LianaPicture *picture, cairo_t *cr, const LianaStyle *style,
                                    const LianaMarks *marks, double width, double height);

/* The first index in `anchors` of the item whose marker is within `slack` of the point, or -1. */
int liana_picture_hit_marker (const LianaPicture *picture, const GArray *anchors, LianaPoint point,
                              double slack);
