/* Which part of a picture a canvas shows. */
#pragma once

#include "render/geometry.h"

typedef struct
{
  LianaPoint centre; /* of the canvas, in the picture */
  double scale;      /* pixels to the point */
} LianaCamera;

/* `size` is always that of the canvas. */
LianaCamera liana_camera_fit (LianaRect bounds, LianaPoint size, double max_scale);
/* Where to look at the next picture from. It stays put while that fits well, so that survivors do
 * not move, and turns to `focus` (or NULL) when the whole would be too small to read. `from` is
 * NULL at a cut. */
LianaCamera liana_camera_follow (const LianaCamera *from, LianaRect bounds, const LianaRect *focus,
                                 LianaPoint size, double max_scale);
LianaCamera liana_camera_mix (LianaCamera from, LianaCamera to, double t);
/* Keeps the point under `pixel` where it is. */
LianaCamera liana_camera_zoom (LianaCamera camera, double factor, LianaPoint pixel, LianaPoint size);
LianaPoint liana_camera_to_picture (LianaCamera camera, LianaPoint pixel, LianaPoint size);
LianaPoint liana_camera_to_pixel (LianaCamera camera, LianaPoint point, LianaPoint size);
