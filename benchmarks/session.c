/* session FILE PRESSES RUNS: opens a document as the window does, and prints the milliseconds to its
 * first frame, those of a step forward, the steps of RUNS runs, and the milliseconds of a jump. */
#include "session/session.h"

#include <stdio.h>

#define WIDTH 1280
#define HEIGHT 800
#define JUMPS 21
#define THINKING_MILLISECONDS 300

static void
show (LianaSession *session)
{
  while (!liana_session_is_idle (session))
    g_main_context_iteration (NULL, TRUE);
  const LianaSnapshot *snapshot = liana_session_snapshot (session);
  const LianaStyle style = liana_style (LIANA_THEME_LIGHT);
  const LianaRect bounds = liana_picture_bounds (snapshot->picture, FALSE);
  const double scale = MIN (WIDTH / bounds.width, HEIGHT / bounds.height);
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
  cairo_t *cr = cairo_create (surface);
  cairo_scale (cr, scale, scale);
  cairo_translate (cr, -bounds.x, -bounds.y);
  liana_picture_paint (snapshot->picture, cr, &style, NULL);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
}

static double
time_change (LianaSession *session, LianaChange *change, LianaRequest request)
{
  const gint64 started = g_get_monotonic_time ();
  liana_session_change (session, change, &request);
  show (session);
  return (double) (g_get_monotonic_time () - started) / G_TIME_SPAN_MILLISECOND;
}

int
main (int argc, char **argv)
{
  g_autoptr (LianaSource) source = argc == 4 ? liana_source_load (argv[1], &(LianaBudget){ 0 }, NULL) : NULL;
  if (!source)
    return 2;
  g_autoptr (LianaSession) session = liana_session_new ();
  const double opening = time_change (session, liana_workbook_load,
                                      (LianaRequest){ .name = source->name, .text = source->text });

  double slowest_press = 0, slowest_jump = 0;
  for (guint64 presses = g_ascii_strtoull (argv[2], NULL, 10); presses-- > 0;)
    {
      g_usleep (THINKING_MILLISECONDS * G_TIME_SPAN_MILLISECOND);
      const double press = time_change (session, liana_workbook_forward, (LianaRequest){ 0 });
      slowest_press = MAX (slowest_press, press);
    }
  for (guint64 runs = g_ascii_strtoull (argv[3], NULL, 10); runs-- > 0;)
    time_change (session, liana_workbook_run, (LianaRequest){ 0 });
  const guint depth = liana_session_snapshot (session)->depth;
  for (guint i = 0; i < JUMPS; i++)
    {
      const double jump = time_change (session, liana_workbook_visit,
                                       (LianaRequest){ .step = liana_item_derive (1, i) % (depth + 1) });
      slowest_jump = MAX (slowest_jump, jump);
    }
  printf ("%.0f %.0f %u %.0f\n", opening, slowest_press, depth, slowest_jump);
  return 0;
}
