/* The driver of window.py. `measure-window WHAT FILE` opens the real window, uses it through its key
 * and pointer handlers, and prints a line of milliseconds. A frame ends when the display has drawn it. */
#include "app/window.h"
#include "app/application.h"
#include "app/preferences.h"

#include <stdio.h>

#define PRESSES 10
#define JUMPS 21
#define FRAMES 40
#define THINKING_MILLISECONDS 1200

typedef struct
{
  LianaWindow *window;
  gint64 frame_began;
  GArray *frames; /* double: what each has cost */
} Bench;

static double
milliseconds_since (gint64 start)
{
  return (double) (g_get_monotonic_time () - start) / G_TIME_SPAN_MILLISECOND;
}

static void
on_frame_begun (Bench *bench)
{
  bench->frame_began = g_get_monotonic_time ();
}

static void
on_frame_ended (Bench *bench)
{
  gdk_display_sync (gdk_display_get_default ());
  const double cost = milliseconds_since (bench->frame_began);
  g_array_append_val (bench->frames, cost);
}

static void
await_frame (Bench *bench)
{
  for (const guint seen = bench->frames->len; bench->frames->len == seen;)
    g_main_context_iteration (NULL, TRUE);
}

static gboolean
raise_flag (gpointer flag)
{
  *(gboolean *) flag = TRUE;
  return G_SOURCE_REMOVE;
}

static void
pause_for (guint milliseconds)
{
  gboolean done = FALSE;
  g_timeout_add (milliseconds, raise_flag, &done);
  while (!done)
    g_main_context_iteration (NULL, TRUE);
}

static LianaSession *
session_of (const Bench *bench)
{
  return liana_tab_session (liana_window_tab (bench->window));
}

static double
await_state (Bench *bench, gint64 asked)
{
  while (!liana_window_tab (bench->window) || !liana_session_is_idle (session_of (bench)))
    g_main_context_iteration (NULL, TRUE);
  await_frame (bench);
  return milliseconds_since (asked);
}

static double
press (Bench *bench, guint key)
{
  const gint64 pressed = g_get_monotonic_time ();
  liana_tab_handle_key (liana_window_tab (bench->window), key, 0);
  return await_state (bench, pressed);
}

static int
compare_doubles (gconstpointer a, gconstpointer b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

/* Prints the median and the greatest, and empties the list. */
static void
report (GArray *times)
{
  g_array_sort (times, compare_doubles);
  printf (" %f %f", g_array_index (times, double, times->len / 2),
          g_array_index (times, double, times->len - 1));
  g_array_set_size (times, 0);
}

/* After a pause, and then each as soon as the last shows, with no time to lay out ahead. */
static void
measure_steps (Bench *bench)
{
  g_autoptr (GArray) times = g_array_new (FALSE, FALSE, sizeof (double));
  for (guint hurried = 0; hurried < 2; hurried++)
    {
      for (guint i = 0; i < PRESSES; i++)
        {
          if (!hurried)
            pause_for (THINKING_MILLISECONDS);
          g_array_append_vals (times, &(double){ press (bench, GDK_KEY_Right) }, 1);
        }
      report (times);
    }
}

static void
measure_frames (Bench *bench)
{
  LianaCanvas *canvas = liana_workspace_canvas (liana_tab_workspace (liana_window_tab (bench->window)));
  liana_canvas_fit (canvas);
  pause_for (THINKING_MILLISECONDS);
  press (bench, GDK_KEY_Right);
  g_array_set_size (bench->frames, 0);
  pause_for (THINKING_MILLISECONDS);
  report (bench->frames);

  for (guint i = 0; i < FRAMES; i++)
    {
      liana_canvas_pan (canvas, i < FRAMES / 2 ? 3 : -3, 0);
      await_frame (bench);
    }
  report (bench->frames);

  /* From the whole picture to its natural size. */
  const LianaRect bounds = liana_picture_bounds (liana_canvas_picture (canvas), FALSE);
  const double whole = MAX (bounds.width / gtk_widget_get_width (GTK_WIDGET (canvas)),
                            bounds.height / gtk_widget_get_height (GTK_WIDGET (canvas)));
  for (guint i = 0; i < FRAMES; i++)
    {
      liana_canvas_zoom (canvas, pow (whole, 1.0 / FRAMES));
      await_frame (bench);
    }
  report (bench->frames);
}

static void
measure_history (Bench *bench)
{
  g_autoptr (GArray) times = g_array_new (FALSE, FALSE, sizeof (double));
  liana_tab_move (liana_window_tab (bench->window), liana_workbook_run, NULL);
  await_state (bench, 0);
  const guint depth = liana_session_snapshot (session_of (bench))->depth;
  printf (" %u", depth);
  for (guint i = 0; i < JUMPS; i++)
    {
      const gint64 asked = g_get_monotonic_time ();
      liana_session_change (session_of (bench), liana_workbook_visit,
                            &(LianaRequest){ .step = liana_item_derive (1, i) % (depth + 1) });
      g_array_append_vals (times, &(double){ await_state (bench, asked) }, 1);
      pause_for (THINKING_MILLISECONDS / 4);
    }
  report (times);
}

int
main (int argc, char **argv)
{
  static const struct
  {
    const char *name;
    void (*measure) (Bench *bench);
  } kinds[] = { { "steps", measure_steps }, { "frames", measure_frames }, { "history", measure_history } };
  g_autoptr (GApplication) application = liana_application_new ();
  if (argc != 3 || !g_application_register (application, NULL, NULL))
    return EXIT_FAILURE;
  g_settings_set_boolean (liana_preferences (), "toured", TRUE);
  g_autoptr (GArray) frames = g_array_new (FALSE, FALSE, sizeof (double));
  Bench bench = { liana_window_new (GTK_APPLICATION (application)), .frames = frames };
  gtk_window_present (GTK_WINDOW (bench.window));
  GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (bench.window));
  g_signal_connect_swapped (clock, "before-paint", G_CALLBACK (on_frame_begun), &bench);
  g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (on_frame_ended), &bench);
  pause_for (2 * THINKING_MILLISECONDS);

  const gint64 asked = g_get_monotonic_time ();
  liana_window_open (bench.window, argv[2], LIANA_ORIGIN_FILE);
  printf ("%f", await_state (&bench, asked));
  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (g_str_equal (argv[1], kinds[i].name))
      kinds[i].measure (&bench);
  printf ("\n");
  return EXIT_SUCCESS;
}
