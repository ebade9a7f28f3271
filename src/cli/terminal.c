#include "cli/terminal.h"

#include <glib/gi18n.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#define QUIET_SECONDS 1
#define REDRAW_INTERVAL (100 * G_TIME_SPAN_MILLISECOND)

static gint64 started, next_redraw;
static gboolean progress_shown;
static sigset_t interruptions;

/* A thread, because a signal handler may not cancel a GCancellable. */
static gpointer
await_interruptions (gpointer cancellable)
{
  int number;
  sigwait (&interruptions, &number);
  g_cancellable_cancel (cancellable);
  sigwait (&interruptions, &number);
  _exit (128 + number);
}

static void
show_progress (guint64 done, gpointer user_data)
{
  const gint64 now = g_get_monotonic_time ();
  const guint seconds = (now - started) / G_USEC_PER_SEC;
  if (seconds < QUIET_SECONDS || now < next_redraw)
    return;
  next_redraw = now + REDRAW_INTERVAL;
  g_autofree char *count = done > 0 ? g_strdup_printf (" %" G_GUINT64_FORMAT, done) : g_strdup ("");
  fputs ("\r\033[K", stderr);
  fprintf (stderr, _ ("Working…%s (%u s; Ctrl+C stops)"), count, seconds);
  progress_shown = TRUE;
}

void
liana_terminal_watch (LianaBudget *budget)
{
  sigemptyset (&interruptions);
  sigaddset (&interruptions, SIGINT);
  pthread_sigmask (SIG_BLOCK, &interruptions, NULL);
  budget->cancellable = g_cancellable_new ();
  g_thread_unref (g_thread_new ("interruptions", await_interruptions, budget->cancellable));

  /* A write past a file size limit should fail, not kill. */
  signal (SIGXFSZ, SIG_IGN);
  started = g_get_monotonic_time ();
  if (isatty (STDERR_FILENO))
    budget->progress = show_progress;
}

void
liana_terminal_clear_progress (void)
{
  if (progress_shown)
    fputs ("\r\033[K", stderr);
  progress_shown = FALSE;
}
