#include "analysis/hypergraph/start.h"

static void
copy_node (LianaSystem *system, LianaHypergraph *copy, const LianaHypergraph *graph, guint32 node,
           guint32 *numbers)
{
  if (numbers[node] != LIANA_HYPER_NONE)
    return;
  g_autofree char *name = liana_hypergraph_node_name (graph, node);
  numbers[node] =
      liana_hypergraph_add_node (copy, liana_hyper_node (graph, node)->label,
                                 liana_hyper_alphabet_intern (((LianaHyperSystem *) system)->alphabet, name));
}

LianaState *
liana_hyper_start_from (LianaSystem *system, const LianaHypergraph *graph, guint32 *numbers)
{
  g_autofree guint32 *own = g_new (guint32, graph->n_nodes + 1);
  LianaHypergraph *copy = liana_hypergraph_new (graph->alphabet);
  numbers = numbers ? numbers : own;
  for (guint32 node = 0; node < graph->n_nodes; node++)
    numbers[node] = LIANA_HYPER_NONE;
  for (guint32 tentacle = 0; tentacle < graph->tentacles->len; tentacle++)
    copy_node (system, copy, graph, liana_hyper_tentacle (graph, tentacle)->node, numbers);
  for (guint32 node = 0; node < graph->n_nodes; node++)
    copy_node (system, copy, graph, node, numbers);
  for (guint32 edge = 0; edge < graph->n_edges; edge++)
    liana_hypergraph_add_image (copy, graph, edge, numbers);
  return liana_hyper_state_new (copy);
}
