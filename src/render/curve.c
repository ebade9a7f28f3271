#include "render/curve.h"

#define SAMPLES_PER_SEGMENT 16

LianaCurve
liana_curve_new (LianaPoint start, LianaPoint first, LianaPoint second, LianaPoint end)
{
  return (LianaCurve){ 1, { start, first, second, end } };
}

LianaCurve
liana_curve_line (LianaPoint start, LianaPoint end)
{
  return liana_curve_new (start, liana_point_mix (start, end, 1.0 / 3), liana_point_mix (start, end, 2.0 / 3),
                          end);
}

/* The polar form of a segment. With three equal arguments it is a point of the curve, and with two
 * distinct values it gives the control points of the part between them. */
static LianaPoint
blossom (const LianaPoint *points, double u, double v, double w)
{
  LianaPoint a = liana_point_mix (points[0], points[1], u);
  LianaPoint b = liana_point_mix (points[1], points[2], u);
  LianaPoint c = liana_point_mix (points[2], points[3], u);
  return liana_point_mix (liana_point_mix (a, b, v), liana_point_mix (b, c, v), w);
}

static guint
segment_at (const LianaCurve *curve, double t)
{
  return MIN ((guint) (CLAMP (t, 0, 1) * curve->n_segments), curve->n_segments - 1);
}

LianaPoint
liana_curve_at (const LianaCurve *curve, double t)
{
  guint segment = segment_at (curve, t);
  double u = t * curve->n_segments - segment;
  return blossom (&curve->points[3 * segment], u, u, u);
}

LianaPoint
liana_curve_direction (const LianaCurve *curve, double t)
{
  return liana_point_direction (liana_curve_at (curve, MAX (t - 1e-3, 0)),
                                liana_curve_at (curve, MIN (t + 1e-3, 1)));
}

double
liana_curve_length (const LianaCurve *curve)
{
  double length = 0;
  for (guint i = 1; i < liana_curve_count_points (curve); i++)
    length += liana_point_distance (curve->points[i - 1], curve->points[i]);
  return length;
}

double
liana_curve_walk (const LianaCurve *curve, double distance)
{
  gboolean back = distance < 0;
  LianaPoint origin = back ? liana_curve_end (curve) : curve->points[0];
  /* Growing steps find the first crossing, even on a loop that comes back to its start. */
  double near = 0, far = 0.25 * fabs (distance) / MAX (liana_curve_length (curve), 1e-6) + 1e-6;
  for (int i = 0; i < 24 && far < 1; i++)
    {
      double reached = liana_point_distance (origin, liana_curve_at (curve, back ? 1 - far : far));
      if (reached >= fabs (distance))
        {
          double before = liana_point_distance (origin, liana_curve_at (curve, back ? 1 - near : near));
          far = near + (far - near) * (fabs (distance) - before) / MAX (reached - before, 1e-9);
          break;
        }
      near = far;
      far *= 1.7;
    }
  far = MIN (far, 1);
  return back ? 1 - far : far;
}

LianaRect
liana_curve_bounds (const LianaCurve *curve)
{
  LianaRect bounds = LIANA_NO_RECT;
  guint n = curve->n_segments * SAMPLES_PER_SEGMENT;
  for (guint i = 0; n > 0 && i <= n; i++)
    bounds = liana_rect_union (bounds, liana_rect_around (liana_curve_at (curve, (double) i / n), 0, 0));
  return bounds;
}

double
liana_curve_distance (const LianaCurve *curve, LianaPoint point)
{
  double best = G_MAXDOUBLE;
  guint n = curve->n_segments * SAMPLES_PER_SEGMENT;
  LianaPoint start = curve->points[0];
  for (guint i = 1; i <= n; i++)
    {
      LianaPoint end = liana_curve_at (curve, (double) i / n);
      LianaPoint along = liana_point_subtract (end, start);
      double t = liana_point_dot (liana_point_subtract (point, start), along)
                 / MAX (liana_point_dot (along, along), 1e-9);
      best = fmin (best, liana_point_distance (point, liana_point_mix (start, end, CLAMP (t, 0, 1))));
      start = end;
    }
  return best;
}

LianaCurve
liana_curve_reverse (const LianaCurve *curve)
{
  LianaCurve reversed = { curve->n_segments };
  for (guint i = 0; i < liana_curve_count_points (curve); i++)
    reversed.points[i] = curve->points[3 * curve->n_segments - i];
  return reversed;
}

static void
append_part (LianaCurve *curve, const LianaPoint *segment, double from, double to)
{
  LianaPoint *points = &curve->points[3 * curve->n_segments++];
  points[0] = blossom (segment, from, from, from);
  points[1] = blossom (segment, from, from, to);
  points[2] = blossom (segment, from, to, to);
  points[3] = blossom (segment, to, to, to);
}

LianaCurve
liana_curve_cut (const LianaCurve *curve, double from, double to)
{
  LianaCurve part = { 0 };
  for (guint i = segment_at (curve, from); i <= segment_at (curve, MAX (from, to)); i++)
    append_part (&part, &curve->points[3 * i], MAX (from * curve->n_segments - i, 0),
                 MIN (to * curve->n_segments - i, 1));
  return part;
}

LianaCurve
liana_curve_warp (const LianaCurve *curve, LianaPoint start_by, LianaPoint end_by)
{
  LianaCurve warped = *curve;
  guint n = liana_curve_count_points (curve);
  for (guint i = 0; n > 1 && i < n; i++)
    warped.points[i] = liana_point_add (curve->points[i], liana_point_mix (start_by, end_by, i / (n - 1.0)));
  return warped;
}

/* The same path in more segments. */
static LianaCurve
subdivide (const LianaCurve *curve, guint n_segments)
{
  LianaCurve finer = { 0 };
  for (guint i = 0; i < curve->n_segments; i++)
    {
      guint parts = (n_segments - finer.n_segments) / (curve->n_segments - i);
      for (guint part = 0; part < parts; part++)
        append_part (&finer, &curve->points[3 * i], (double) part / parts, (part + 1.0) / parts);
    }
  return finer;
}

LianaCurve
liana_curve_mix (const LianaCurve *a, const LianaCurve *b, double t)
{
  LianaCurve mixed = a->n_segments < b->n_segments ? subdivide (a, b->n_segments) : *a;
  LianaCurve other = b->n_segments < a->n_segments ? subdivide (b, a->n_segments) : *b;
  for (guint i = 0; i < liana_curve_count_points (&mixed); i++)
    mixed.points[i] = liana_point_mix (mixed.points[i], other.points[i], t);
  return mixed;
}
