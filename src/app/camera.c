#include "app/camera.h"

#define MIN_SCALE 0.01
#define MAX_SCALE 16.0
#define LEGIBLE_SCALE 0.45
#define CLOSE_UP_SCALE 0.8
/* How far from a perfect fit a picture may be before the camera moves. */
#define SCALE_TOLERANCE 1.15
#define CENTRE_TOLERANCE 0.12

LianaCamera
liana_camera_fit (LianaRect bounds, LianaPoint size, double max_scale)
{
  const double scale = MIN (size.x / MAX (bounds.width, 1), size.y / MAX (bounds.height, 1));
  return (LianaCamera){ liana_rect_centre (bounds), CLAMP (scale, MIN_SCALE, max_scale) };
}

static gboolean
shows (LianaCamera camera, LianaRect part, LianaPoint size)
{
  const LianaRect visible =
      liana_rect_around (camera.centre, size.x / camera.scale + 1, size.y / camera.scale + 1);
  return liana_rect_contains (visible, (LianaPoint){ part.x, part.y })
         && liana_rect_contains (visible, (LianaPoint){ part.x + part.width, part.y + part.height });
}

/* The nearest centre from which no room is wasted beside the picture. */
static double
keep_within (double centre, double start, double length, double visible)
{
  return visible >= length ? start + length / 2
                           : CLAMP (centre, start + visible / 2, start + length - visible / 2);
}

LianaCamera
liana_camera_follow (const LianaCamera *from, LianaRect bounds, const LianaRect *focus, LianaPoint size,
                     double max_scale)
{
  const LianaCamera fit = liana_camera_fit (bounds, size, max_scale);
  if (fit.scale < LEGIBLE_SCALE && focus)
    {
      if (from && from->scale == CLOSE_UP_SCALE
          && shows (*from, liana_rect_grow (*focus, MIN (size.x, size.y) / 6), size))
        return *from;
      const LianaPoint centre = liana_rect_centre (*focus);
      return (LianaCamera){ { keep_within (centre.x, bounds.x, bounds.width, size.x / CLOSE_UP_SCALE),
                              keep_within (centre.y, bounds.y, bounds.height, size.y / CLOSE_UP_SCALE) },
                            CLOSE_UP_SCALE };
    }
  const gboolean good = from && shows (*from, bounds, size) && fit.scale < from->scale * SCALE_TOLERANCE
                        && fabs (fit.centre.x - from->centre.x) * from->scale < size.x * CENTRE_TOLERANCE
                        && fabs (fit.centre.y - from->centre.y) * from->scale < size.y * CENTRE_TOLERANCE;
  return good ? *from : fit;
}

LianaCamera
liana_camera_mix (LianaCamera from, LianaCamera to, double t)
{
  return (LianaCamera){ liana_point_mix (from.centre, to.centre, t),
                        1 / ((1 - t) / from.scale + t / to.scale) };
}

LianaPoint
liana_camera_to_picture (LianaCamera camera, LianaPoint pixel, LianaPoint size)
{
  return liana_point_advance (camera.centre, liana_point_advance (pixel, size, -0.5), 1 / camera.scale);
}

LianaPoint
liana_camera_to_pixel (LianaCamera camera, LianaPoint point, LianaPoint size)
{
  return liana_point_advance ((LianaPoint){ size.x / 2, size.y / 2 },
                              liana_point_subtract (point, camera.centre), camera.scale);
}

LianaCamera
liana_camera_zoom (LianaCamera camera, double factor, LianaPoint pixel, LianaPoint size)
{
  const LianaPoint fixed = liana_camera_to_picture (camera, pixel, size);
  camera.scale = CLAMP (camera.scale * factor, MIN_SCALE, MAX_SCALE);
  camera.centre = liana_point_add (
      camera.centre, liana_point_subtract (fixed, liana_camera_to_picture (camera, pixel, size)));
  return camera;
}
