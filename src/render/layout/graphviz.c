#include "render/layout/graphviz.h"

#include <fcntl.h>
#include <sys/socket.h>
#include <unistd.h>

#define MAX_COORDINATE 1e8

void
liana_graphviz_stop (LianaGraphviz *graphviz)
{
  if (graphviz->process)
    g_subprocess_force_exit (graphviz->process);
  g_clear_object (&graphviz->process);
  g_clear_object (&graphviz->socket);
}

/* A socket, unlike a pipe, can be written to without a signal when the helper has died. */
static gboolean
start (LianaGraphviz *graphviz)
{
  int ends[2];
  if (socketpair (AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
    return FALSE;
  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDERR_SILENCE);
  g_subprocess_launcher_take_stdin_fd (launcher, ends[1]);
  g_subprocess_launcher_take_stdout_fd (launcher, fcntl (ends[1], F_DUPFD_CLOEXEC, 3));
  graphviz->socket = g_socket_new_from_fd (ends[0], NULL);
  if (!graphviz->socket)
    {
      close (ends[0]);
      return FALSE;
    }
  g_socket_set_blocking (graphviz->socket, FALSE);
  graphviz->process = g_subprocess_launcher_spawn (launcher, NULL, graphviz->path, NULL);
  return graphviz->process != NULL;
}

static gint64
time_left (const LianaGraphviz *graphviz)
{
  gint64 left = graphviz->deadline - g_get_monotonic_time ();
  return g_cancellable_is_cancelled (graphviz->cancellable) ? 0 : MAX (left, 0);
}

static gboolean
transfer (LianaGraphviz *graphviz, GIOCondition direction, gconstpointer data, gsize size)
{
  for (char *at = (char *) data; size > 0;)
    {
      if (!g_socket_condition_timed_wait (graphviz->socket, direction, time_left (graphviz),
                                          graphviz->cancellable, NULL))
        return FALSE;
      gssize done = direction == G_IO_IN ? g_socket_receive (graphviz->socket, at, size, NULL, NULL)
                                         : g_socket_send (graphviz->socket, at, size, NULL, NULL);
      if (done <= 0)
        return FALSE;
      at += done;
      size -= done;
    }
  return TRUE;
}

static gboolean
are_sane (const LianaPoint *points, guint count)
{
  for (guint i = 0; i < count; i++)
    if (!(fabs (points[i].x) < MAX_COORDINATE && fabs (points[i].y) < MAX_COORDINATE))
      return FALSE;
  return TRUE;
}

static gboolean
receive_reply (LianaGraphviz *graphviz, const LianaHelperRequest *request, LianaPoint *centres,
               LianaCurve *curves)
{
  guint n_curves = request->curves ? request->n_edges : 0;
  if (!transfer (graphviz, G_IO_IN, centres, request->n_nodes * sizeof *centres)
      || !transfer (graphviz, G_IO_IN, curves, n_curves * sizeof *curves))
    return FALSE;
  for (guint i = 0; i < n_curves; i++)
    if (curves[i].n_segments > LIANA_MAX_SEGMENTS
        || !are_sane (curves[i].points, liana_curve_count_points (&curves[i])))
      return FALSE;
  return are_sane (centres, request->n_nodes);
}

gboolean
liana_graphviz_call (LianaGraphviz *graphviz, LianaHelperRequest request, const LianaHelperNode *nodes,
                     const LianaHelperEdge *edges, LianaPoint *centres, LianaCurve *curves)
{
  request.magic = LIANA_PROTOCOL_MAGIC;
  request.seconds = time_left (graphviz) / G_USEC_PER_SEC + 2;
  /* A helper that was running already may have died while idle, so a new one gets a second try. */
  for (int tries = graphviz->process ? 2 : 1; tries > 0 && time_left (graphviz) > 0; tries--)
    {
      if ((graphviz->process || start (graphviz)) && transfer (graphviz, G_IO_OUT, &request, sizeof request)
          && transfer (graphviz, G_IO_OUT, nodes, request.n_nodes * sizeof *nodes)
          && transfer (graphviz, G_IO_OUT, edges, request.n_edges * sizeof *edges)
          && receive_reply (graphviz, &request, centres, curves))
        return TRUE;
      liana_graphviz_stop (graphviz);
    }
  graphviz->failed = TRUE;
  return FALSE;
}
