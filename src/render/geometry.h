/* Points and rectangles, in typographic points, with y growing downwards. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct
{
  double x, y;
} LianaPoint;

typedef struct
{
  double x, y, width, height;
} LianaRect;

/* Holds no point, and leaves any rectangle that it is united with as it is. */
#define LIANA_NO_RECT ((LianaRect){ 0, 0, -1, -1 })

static inline LianaPoint
liana_point_add (LianaPoint a, LianaPoint b)
{
  return (LianaPoint){ a.x + b.x, a.y + b.y };
}

static inline LianaPoint
liana_point_subtract (LianaPoint a, LianaPoint b)
{
  return (LianaPoint){ a.x - b.x, a.y - b.y };
}

static inline LianaPoint
liana_point_advance (LianaPoint start, LianaPoint direction, double distance)
{
  return (LianaPoint){ start.x + direction.x * distance, start.y + direction.y * distance };
}

static inline LianaPoint
liana_point_mix (LianaPoint a, LianaPoint b, double t)
{
  return liana_point_advance (a, liana_point_subtract (b, a), t);
}

static inline double
liana_point_dot (LianaPoint a, LianaPoint b)
{
  return a.x * b.x + a.y * b.y;
}

static inline double
liana_point_distance (LianaPoint a, LianaPoint b)
{
  LianaPoint between = liana_point_subtract (b, a);
  return sqrt (liana_point_dot (between, between));
}

/* A unit vector; straight down if the points coincide. */
static inline LianaPoint
liana_point_direction (LianaPoint from, LianaPoint to)
{
  double length = liana_point_distance (from, to);
  return length < 1e-9 ? (LianaPoint){ 0, 1 }
                       : (LianaPoint){ (to.x - from.x) / length, (to.y - from.y) / length };
}

/* A quarter turn that takes down to right. */
static inline LianaPoint
liana_point_normal (LianaPoint direction)
{
  return (LianaPoint){ direction.y, -direction.x };
}

/* The unit vector at an angle that is 0 downwards and grows towards the right. */
static inline LianaPoint
liana_point_at_angle (double angle)
{
  return (LianaPoint){ sin (angle), cos (angle) };
}

static inline double
liana_point_angle (LianaPoint direction)
{
  return atan2 (direction.x, direction.y);
}

static inline LianaRect
liana_rect_around (LianaPoint centre, double width, double height)
{
  return (LianaRect){ centre.x - width / 2, centre.y - height / 2, width, height };
}

static inline gboolean
liana_rect_is_empty (LianaRect rect)
{
  return rect.width < 0;
}

static inline LianaPoint
liana_rect_centre (LianaRect rect)
{
  return (LianaPoint){ rect.x + rect.width / 2, rect.y + rect.height / 2 };
}

static inline LianaRect
liana_rect_grow (LianaRect rect, double margin)
{
  if (liana_rect_is_empty (rect))
    return rect;
  return (LianaRect){ rect.x - margin, rect.y - margin, rect.width + 2 * margin, rect.height + 2 * margin };
}

static inline LianaRect
liana_rect_move (LianaRect rect, LianaPoint by)
{
  return (LianaRect){ rect.x + by.x, rect.y + by.y, rect.width, rect.height };
}

static inline LianaRect
liana_rect_union (LianaRect a, LianaRect b)
{
  if (liana_rect_is_empty (a) || liana_rect_is_empty (b))
    return liana_rect_is_empty (a) ? b : a;
  double x = MIN (a.x, b.x), y = MIN (a.y, b.y);
  return (LianaRect){ x, y, MAX (a.x + a.width, b.x + b.width) - x,
                      MAX (a.y + a.height, b.y + b.height) - y };
}

static inline gboolean
liana_rect_contains (LianaRect rect, LianaPoint point)
{
  return point.x >= rect.x && point.x <= rect.x + rect.width && point.y >= rect.y
         && point.y <= rect.y + rect.height;
}

static inline gboolean
liana_rect_overlaps (LianaRect a, LianaRect b)
{
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}
