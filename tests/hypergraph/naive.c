#include "hypergraph/naive.h"

static const struct
{
  const char *name;
  guint n_sources, rank;
} labels[] = { { "e", 1, 2 }, { "u", 0, 1 }, { "f", 1, 2 }, { "e", 0, 2 }, { "t", 2, 3 }, { "z", 0, 0 } };

static guint
below (GRand *random, guint bound)
{
  return (guint) g_rand_int_range (random, 0, (gint) bound);
}

static void
add_random_edges (GRand *random, NaiveGraph *graph, const guint *nodes, guint n_nodes, guint count,
                  guint n_labels)
{
  for (guint i = 0; n_nodes > 0 && i < count; i++)
    {
      NaiveEdge *edge = &graph->edges[graph->n_edges++];
      edge->label = below (random, 2) ? 0 : below (random, n_labels);
      for (guint port = 0; port < labels[edge->label].rank; port++)
        edge->nodes[port] = nodes[below (random, n_nodes)];
    }
}

NaiveGraph
naive_random_graph (GRand *random, guint max_nodes, guint max_edges, guint n_labels)
{
  NaiveGraph graph = { 1 + below (random, max_nodes) };
  guint nodes[NAIVE_MAX];
  for (guint node = 0; node < graph.n_nodes; node++)
    {
      nodes[node] = node;
      graph.coloured[node] = n_labels > 3 && below (random, 8) == 0;
    }
  add_random_edges (random, &graph, nodes, graph.n_nodes, 1 + below (random, max_edges), n_labels);
  return graph;
}

NaiveRule
naive_random_rule (GRand *random, guint max_nodes, guint max_edges, guint n_labels)
{
  NaiveRule rule = { naive_random_graph (random, max_nodes, max_edges, n_labels) };
  guint right[NAIVE_MAX], n_right = 0;
  rule.both = rule.left;
  for (guint node = 0; node < rule.left.n_nodes; node++)
    {
      const guint partner = n_right > 0 && below (random, 4) == 0 ? right[below (random, n_right)] : node;
      rule.keeps_node[node] = below (random, 5) > 0;
      rule.merged_with[node] =
          rule.keeps_node[node] && rule.left.coloured[partner] == rule.left.coloured[node] ? partner : node;
      if (rule.keeps_node[node])
        right[n_right++] = node;
    }
  for (guint edge = 0; edge < rule.left.n_edges; edge++)
    {
      rule.keeps_edge[edge] = below (random, 4) == 0;
      for (guint port = 0; port < labels[rule.left.edges[edge].label].rank; port++)
        rule.keeps_edge[edge] &= rule.keeps_node[rule.left.edges[edge].nodes[port]];
    }
  if (below (random, 4) == 0)
    right[n_right++] = rule.both.n_nodes++;
  add_random_edges (random, &rule.both, right, n_right, below (random, 3), n_labels);
  return rule;
}

NaiveGraph
naive_from_state (const LianaState *state)
{
  const LianaHypergraph *graph = liana_hyper_graph_of (state);
  NaiveGraph naive = { graph->n_nodes, graph->n_edges };
  g_assert_cmpuint (MAX (graph->n_nodes, graph->n_edges), <=, NAIVE_MAX);
  for (guint node = 0; node < graph->n_nodes; node++)
    naive.coloured[node] = liana_hyper_node (graph, node)->label != LIANA_HYPER_BLANK;
  for (guint edge = 0; edge < graph->n_edges; edge++)
    {
      const LianaHyperLabel *label = liana_hyper_edge_label (graph, edge);
      for (guint i = 0; i < G_N_ELEMENTS (labels); i++)
        if (g_str_equal (labels[i].name, label->name) && labels[i].n_sources == label->n_sources)
          naive.edges[edge].label = i;
      for (guint port = 0; port < liana_hyper_label_rank (label); port++)
        naive.edges[edge].nodes[port] = liana_hyper_attached (graph, edge, port);
    }
  return naive;
}

/* For `right`, the graph is the rule's `both`, and only the right side is written. */
static void
append_graph (GString *out, const NaiveGraph *graph, const NaiveRule *rule, gboolean right)
{
  g_string_append (out, "{ ");
  for (guint node = 0; node < graph->n_nodes; node++)
    if (!right || node >= rule->left.n_nodes || rule->keeps_node[node])
      g_string_append_printf (out, "n%u%s, ", node, graph->coloured[node] ? ": k" : "");
  for (guint node = 0; right && node < rule->left.n_nodes; node++)
    if (rule->merged_with[node] != node)
      g_string_append_printf (out, "n%u = n%u, ", node, rule->merged_with[node]);
  for (guint index = 0; index < graph->n_edges; index++)
    {
      const NaiveEdge *edge = &graph->edges[index];
      if (rule && rule->keeps_edge[index])
        g_string_append_printf (out, "@k%u: ", index);
      else if (right && index < rule->left.n_edges)
        continue;
      g_string_append_printf (out, "%s(", labels[edge->label].name);
      for (guint port = 0; port < labels[edge->label].rank; port++)
        g_string_append_printf (out, "%sn%u",
                                port == 0                               ? ""
                                : port == labels[edge->label].n_sources ? " -> "
                                                                        : ", ",
                                edge->nodes[port]);
      g_string_append (out, "), ");
    }
  g_string_append (out, "}");
}

LianaSystem *
naive_load (const NaiveRule *rules, guint n_rules, const NaiveGraph *starts, guint n_starts,
            gboolean injective)
{
  g_autoptr (GString) text = g_string_new ("calculus hypergraph");
  g_string_append (text, injective ? "\nmatching injective" : "");
  for (guint i = 0; i < n_rules; i++)
    {
      append_graph (g_string_append (text, "\nrule "), &rules[i].left, &rules[i], FALSE);
      append_graph (g_string_append (text, " -> "), &rules[i].both, &rules[i], TRUE);
    }
  for (guint i = 0; i < n_starts; i++)
    append_graph (g_string_append (text, "\nstart "), &starts[i], NULL, FALSE);
  return test_load (text->str);
}

static gboolean
maps_edge (const NaiveEdge *edge, const NaiveEdge *image, const guint *node_images)
{
  gboolean agrees = edge->label == image->label;
  for (guint port = 0; agrees && port < labels[edge->label].rank; port++)
    agrees = node_images[edge->nodes[port]] == image->nodes[port];
  return agrees;
}

static gboolean
identifies_wrongly (const guint *images, const gboolean *kept, guint length, gboolean injective)
{
  for (guint x = 0; x < length; x++)
    for (guint y = 0; y < x; y++)
      if (images[x] == images[y] && (injective || !kept[x] || !kept[y]))
        return TRUE;
  return FALSE;
}

/* Whether the value is the image of something; with `kept`, of something that is deleted. */
static gboolean
is_image (guint value, const guint *images, const gboolean *kept, guint length)
{
  for (guint i = 0; i < length; i++)
    if (images[i] == value && !(kept && kept[i]))
      return TRUE;
  return FALSE;
}

static gboolean
is_match (const NaiveRule *rule, const NaiveGraph *host, const NaiveMap *map, gboolean injective)
{
  const NaiveGraph *left = &rule->left;
  for (guint node = 0; node < left->n_nodes; node++)
    if (left->coloured[node] != host->coloured[map->nodes[node]])
      return FALSE;
  for (guint edge = 0; edge < left->n_edges; edge++)
    if (!maps_edge (&left->edges[edge], &host->edges[map->edges[edge]], map->nodes))
      return FALSE;
  for (guint edge = 0; edge < host->n_edges; edge++)
    for (guint port = 0; port < labels[host->edges[edge].label].rank; port++)
      if (!is_image (edge, map->edges, NULL, left->n_edges)
          && is_image (host->edges[edge].nodes[port], map->nodes, rule->keeps_node, left->n_nodes))
        return FALSE;
  return !identifies_wrongly (map->nodes, rule->keeps_node, left->n_nodes, injective)
         && !identifies_wrongly (map->edges, rule->keeps_edge, left->n_edges, injective);
}

GArray *
naive_matches (const NaiveRule *rule, const NaiveGraph *host, gboolean injective)
{
  GArray *matches = g_array_new (FALSE, FALSE, sizeof (NaiveMap));
  NaiveMap map = { 0 };
  do
    do
      if (is_match (rule, host, &map, injective))
        g_array_append_val (matches, map);
    while (test_next_tuple (map.edges, rule->left.n_edges, host->n_edges));
  while (test_next_tuple (map.nodes, rule->left.n_nodes, host->n_nodes));
  return matches;
}

static void
add_edge (NaiveGraph *graph, NaiveEdge edge, const guint *node_images)
{
  for (guint port = 0; port < labels[edge.label].rank; port++)
    edge.nodes[port] = node_images[edge.nodes[port]];
  graph->edges[graph->n_edges++] = edge;
}

NaiveGraph
naive_rewrite (const NaiveRule *rule, const NaiveGraph *host, const NaiveMap *match)
{
  guint classes[NAIVE_MAX] = { 0 }, tracks[NAIVE_MAX] = { 0 }, comatch[NAIVE_MAX] = { 0 };
  for (guint node = 0; node < host->n_nodes; node++)
    classes[node] = node;
  for (guint node = 0; node < rule->left.n_nodes; node++)
    {
      const guint from = classes[match->nodes[node]], to = classes[match->nodes[rule->merged_with[node]]];
      for (guint other = 0; other < host->n_nodes; other++)
        classes[other] = classes[other] == from ? to : classes[other];
    }

  NaiveGraph result = { 0 };
  for (guint node = 0; node < host->n_nodes; node++)
    if (classes[node] == node && !is_image (node, match->nodes, rule->keeps_node, rule->left.n_nodes))
      result.coloured[tracks[node] = result.n_nodes++] = host->coloured[node];
  for (guint node = 0; node < host->n_nodes; node++)
    tracks[node] = tracks[classes[node]];
  for (guint node = 0; node < rule->both.n_nodes; node++)
    comatch[node] = node < rule->left.n_nodes ? tracks[match->nodes[node]] : result.n_nodes++;
  for (guint edge = 0; edge < host->n_edges; edge++)
    if (!is_image (edge, match->edges, rule->keeps_edge, rule->left.n_edges))
      add_edge (&result, host->edges[edge], tracks);
  for (guint edge = rule->left.n_edges; edge < rule->both.n_edges; edge++)
    add_edge (&result, rule->both.edges[edge], comatch);
  return result;
}

static gboolean
extends_to_edges (const NaiveGraph *a, const NaiveGraph *b, const guint *node_images)
{
  gboolean taken[NAIVE_MAX] = { FALSE };
  for (guint edge = 0; edge < a->n_edges; edge++)
    {
      guint image = 0;
      while (image < b->n_edges
             && (taken[image] || !maps_edge (&a->edges[edge], &b->edges[image], node_images)))
        image++;
      if (image == b->n_edges)
        return FALSE;
      taken[image] = TRUE;
    }
  return TRUE;
}

gboolean
naive_isomorphic (const NaiveGraph *a, const NaiveGraph *b)
{
  guint images[NAIVE_MAX] = { 0 };
  if (a->n_nodes != b->n_nodes || a->n_edges != b->n_edges)
    return FALSE;
  do
    {
      gboolean fits = !identifies_wrongly (images, NULL, a->n_nodes, TRUE);
      for (guint node = 0; node < a->n_nodes; node++)
        fits = fits && a->coloured[node] == b->coloured[images[node]];
      if (fits && extends_to_edges (a, b, images))
        return TRUE;
    }
  while (test_next_tuple (images, a->n_nodes, b->n_nodes));
  return FALSE;
}
