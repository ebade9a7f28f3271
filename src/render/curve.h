/* Short chains of cubic Bézier segments: the paths of edges. */
#pragma once

#include "render/geometry.h"

#define LIANA_MAX_SEGMENTS 6

typedef struct
{
  guint n_segments; /* 0 for no curve */
  LianaPoint points[3 * LIANA_MAX_SEGMENTS + 1];
} LianaCurve;

LianaCurve liana_curve_new (LianaPoint start, LianaPoint first, LianaPoint second, LianaPoint end);
LianaCurve liana_curve_line (LianaPoint start, LianaPoint end);

static inline guint
liana_curve_count_points (const LianaCurve *curve)
{
  return 3 * curve->n_segments + 1;
}

static inline LianaPoint
liana_curve_end (const LianaCurve *curve)
{
  return curve->points[3 * curve->n_segments];
}

/* `t` runs from 0 to 1 over the whole chain. */
LianaPoint liana_curve_at (const LianaCurve *curve, double t);
LianaPoint liana_curve_direction (const LianaCurve *curve, double t);
/* An estimate, which is never too small. */
double liana_curve_length (const LianaCurve *curve);
/* Roughly the `t` at this distance from the start, or with a negative one from the end. */
double liana_curve_walk (const LianaCurve *curve, double distance);
LianaRect liana_curve_bounds (const LianaCurve *curve);
double liana_curve_distance (const LianaCurve *curve, LianaPoint point);

LianaCurve liana_curve_reverse (const LianaCurve *curve);
/* The part between two values of `t`. */
LianaCurve liana_curve_cut (const LianaCurve *curve, double from, double to);
/* Moves the two ends, and what lies between in proportion. */
LianaCurve liana_curve_warp (const LianaCurve *curve, LianaPoint start_by, LianaPoint end_by);
LianaCurve liana_curve_mix (const LianaCurve *a, const LianaCurve *b, double t);
