/* liana-layout runs Graphviz in a process of its own, since that cannot be cancelled, is not
 * thread-safe, and may crash or exit. It never sets a locale, so numbers print with a point. */
#include "render/helper/protocol.h"

#include <gvc.h>
#include <stdio.h>
#include <unistd.h>

#define INCH 72.0
#define FEW_NODES 40
/* Graphviz leaks a little with each layout. Liana starts a new helper when this one has left. */
#define MAX_REQUESTS 20000

typedef struct
{
  LianaHelperRequest request;
  LianaHelperNode *nodes;
  LianaHelperEdge *edges;
  Agraph_t *graph;
  Agnode_t **graph_nodes;
  Agedge_t **graph_edges;
} Job;

static void set (void *object, const char *name, const char *format, ...) G_GNUC_PRINTF (3, 4);

static void
set (void *object, const char *name, const char *format, ...)
{
  char value[128];
  va_list arguments;
  va_start (arguments, format);
  g_vsnprintf (value, sizeof value, format, arguments);
  va_end (arguments);
  agsafeset (object, (char *) name, value, (char *) "");
}

static void
set_default (Agraph_t *graph, int kind, const char *name, const char *value)
{
  agattr (graph, kind, (char *) name, (char *) value);
}

static void
open_graph (Job *job)
{
  const LianaHelperRequest *request = &job->request;
  Agraph_t *graph = job->graph = agopen ((char *) "g", Agdirected, NULL);
  /* Fixed sizes and empty labels keep Graphviz from loading fonts. */
  set_default (graph, AGNODE, "label", "");
  set_default (graph, AGNODE, "shape", "box");
  set_default (graph, AGNODE, "fixedsize", "true");
  set_default (graph, AGEDGE, "dir", "none");
  set_default (graph, AGEDGE, "headclip", "false");
  set_default (graph, AGEDGE, "tailclip", "false");
  set (graph, "splines", "%s", request->curves ? "spline" : "none");
  set (graph, "nodesep", "%f", request->node_gap / INCH);
  set (graph, "ranksep", "%f", request->rank_gap / INCH);
  set (graph, "overlap", "true");
  /* By default neato stops while a symmetric graph is still visibly skew. */
  if (request->n_nodes <= FEW_NODES)
    set (graph, "epsilon", "0.000001");
  if (request->quick)
    {
      set (graph, "nslimit", "1");
      set (graph, "mclimit", "0.2");
      set (graph, "maxiter", "%d", request->started ? 6 : 60);
    }
}

static Agraph_t *
home_of (const Job *job, const LianaHelperNode *node)
{
  if (node->group == 0 || job->request.engine != LIANA_ENGINE_DOT)
    return job->graph;
  g_autofree char *name = g_strdup_printf ("cluster%u", node->group);
  Agraph_t *cluster = agsubg (job->graph, name, TRUE);
  set (cluster, "margin", "%d", (int) job->request.group_gap);
  return cluster;
}

static void
add_node (Job *job, guint index)
{
  const LianaHelperNode *node = &job->nodes[index];
  g_autofree char *name = g_strdup_printf ("n%u", index);
  Agnode_t *added = job->graph_nodes[index] = agnode (home_of (job, node), name, TRUE);
  set (added, "width", "%f", node->width / INCH);
  set (added, "height", "%f", node->height / INCH);
  if (node->order != LIANA_ORDER_FREE)
    set (added, "ordering", "%s", node->order == LIANA_ORDER_OUT ? "out" : "in");
  if (job->request.started)
    set (added, "pos", "%f,%f%s", node->start.x / INCH, -node->start.y / INCH, node->fixed ? "!" : "");
}

static void
add_edge (Job *job, guint index)
{
  const LianaHelperEdge *edge = &job->edges[index];
  job->graph_edges[index] =
      agedge (job->graph, job->graph_nodes[edge->from], job->graph_nodes[edge->to], NULL, TRUE);
  if (job->request.engine == LIANA_ENGINE_NEATO)
    set (job->graph_edges[index], "len", "%f", edge->length / INCH);
  if (edge->tail_side != 0)
    set (job->graph_edges[index], "tailport", "%s", edge->tail_side < 0 ? "sw" : "se");
  if (edge->head_side != 0)
    set (job->graph_edges[index], "headport", "%s", edge->head_side < 0 ? "nw" : "ne");
}

static LianaPoint
flip (pointf point)
{
  return (LianaPoint){ point.x, -point.y };
}

static void
write_curve (Agedge_t *edge)
{
  LianaCurve curve;
  memset (&curve, 0, sizeof curve);
  const splines *route = ED_spl (edge);
  if (route && route->size == 1 && route->list->size <= (int) G_N_ELEMENTS (curve.points))
    {
      curve.n_segments = route->list->size / 3;
      for (int i = 0; i < (int) route->list->size; i++)
        curve.points[i] = flip (route->list->list[i]);
      curve.points[0] = flip (ND_coord (agtail (edge)));
      curve.points[3 * curve.n_segments] = flip (ND_coord (aghead (edge)));
    }
  fwrite (&curve, sizeof curve, 1, stdout);
}

static gboolean
write_reply (const Job *job)
{
  for (guint i = 0; i < job->request.n_nodes; i++)
    {
      LianaPoint centre = flip (ND_coord (job->graph_nodes[i]));
      fwrite (&centre, sizeof centre, 1, stdout);
    }
  for (guint i = 0; job->request.curves && i < job->request.n_edges; i++)
    write_curve (job->graph_edges[i]);
  return fflush (stdout) == 0;
}

static gboolean
read_graph (Job *job)
{
  guint n_nodes = job->request.n_nodes, n_edges = job->request.n_edges;
  if (fread (job->nodes, sizeof *job->nodes, n_nodes, stdin) != n_nodes
      || fread (job->edges, sizeof *job->edges, n_edges, stdin) != n_edges)
    return FALSE;
  open_graph (job);
  for (guint i = 0; i < n_nodes; i++)
    add_node (job, i);
  for (guint i = 0; i < n_edges; i++)
    {
      if (job->edges[i].from >= n_nodes || job->edges[i].to >= n_nodes)
        return FALSE;
      add_edge (job, i);
    }
  return TRUE;
}

static gboolean
serve (GVC_t *context, LianaHelperRequest request)
{
  static const char *const engines[] = { "dot", "neato", "sfdp" };
  if (request.magic != LIANA_PROTOCOL_MAGIC || request.engine >= G_N_ELEMENTS (engines))
    return FALSE;

  g_autofree LianaHelperNode *nodes = g_new (LianaHelperNode, request.n_nodes + 1);
  g_autofree LianaHelperEdge *edges = g_new (LianaHelperEdge, request.n_edges + 1);
  g_autofree Agnode_t **graph_nodes = g_new (Agnode_t *, request.n_nodes + 1);
  g_autofree Agedge_t **graph_edges = g_new (Agedge_t *, request.n_edges + 1);
  Job job = { request, nodes, edges, NULL, graph_nodes, graph_edges };
  alarm (request.seconds);
  if (!read_graph (&job) || gvLayout (context, job.graph, engines[request.engine]) != 0
      || !write_reply (&job))
    return FALSE;
  gvFreeLayout (context, job.graph);
  agclose (job.graph);
  alarm (0);
  return TRUE;
}

int
main (void)
{
  agseterr (AGMAX);
  GVC_t *context = gvContext ();
  LianaHelperRequest request;
  for (int i = 0; i < MAX_REQUESTS && fread (&request, sizeof request, 1, stdin) == 1; i++)
    if (!serve (context, request))
      _exit (EXIT_FAILURE);
  _exit (EXIT_SUCCESS);
}
