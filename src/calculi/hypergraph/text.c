#include "calculi/hypergraph/text.h"

#include "core/print.h"

#define MAX_BYTES_PER_CHARACTER 4

static void
append_node (GString *out, const LianaHypergraph *graph, guint32 node)
{
  g_autofree char *name = liana_hypergraph_node_name (graph, node);
  liana_append_name (out, name);
}

/* Without `images` the nodes are the pattern's own, and `host` is the pattern. */
static void
append_edge (GString *out, const LianaHypergraph *pattern, guint32 edge, const LianaHypergraph *host,
             const guint32 *images)
{
  const LianaHyperLabel *label = liana_hyper_edge_label (pattern, edge);
  liana_append_name (out, label->name);
  g_string_append_c (out, '(');
  for (guint port = 0; port < liana_hyper_label_rank (label); port++)
    {
      const guint32 own = liana_hyper_attached (pattern, edge, port);
      const guint32 node = images ? images[own] : own;
      if (port > 0)
        g_string_append (out, port == label->n_sources ? " -> " : ", ");
      if (node == LIANA_HYPER_NONE)
        g_string_append (out, "…");
      else
        append_node (out, host, node);
    }
  g_string_append (out, label->n_sources > 0 && label->n_targets == 0 ? " ->)" : ")");
}

/* Whether the edges leave something unsaid about the node: that it exists, or its label. */
static gboolean
needs_mention (const LianaHypergraph *graph, guint32 node)
{
  const LianaHyperNode *mentioned = liana_hyper_node (graph, node);
  if (mentioned->label == LIANA_HYPER_BLANK)
    return mentioned->tentacles.length == 0;
  for (guint32 tentacle = mentioned->tentacles.first; tentacle != LIANA_HYPER_NONE;
       tentacle = liana_hyper_tentacle (graph, tentacle)->links.next)
    if (liana_hyper_edge_label (graph, liana_hyper_tentacle (graph, tentacle)->edge)->type)
      return FALSE;
  return TRUE;
}

char *
liana_hypergraph_text (const LianaHypergraph *graph, gsize max_chars)
{
  const gsize max_bytes = max_chars ? (max_chars + 1) * MAX_BYTES_PER_CHARACTER : G_MAXSIZE;
  g_autoptr (GString) out = g_string_new ("{");
  for (guint32 edge = 0; edge < graph->n_edges && out->len < max_bytes; edge++)
    {
      g_string_append (out, out->len > 1 ? ", " : " ");
      append_edge (out, graph, edge, graph, NULL);
    }
  for (guint32 node = 0; node < graph->n_nodes && out->len < max_bytes; node++)
    {
      if (!needs_mention (graph, node))
        continue;
      const char *label =
          liana_hyper_node_label_name (graph->alphabet, liana_hyper_node (graph, node)->label);
      g_string_append (out, out->len > 1 ? ", " : " ");
      append_node (out, graph, node);
      if (label)
        liana_append_name (g_string_append (out, ": "), label);
    }
  g_string_append (out, " }");
  return max_chars ? liana_shorten (out->str, max_chars) : g_string_free (g_steal_pointer (&out), FALSE);
}

char *
liana_hyper_position_text (const LianaHypergraph *graph, guint position)
{
  if (position < graph->n_nodes)
    return liana_hypergraph_node_name (graph, position);
  return liana_hyper_wanted_edge_text (graph, position - graph->n_nodes, graph, NULL);
}

char *
liana_hyper_wanted_edge_text (const LianaHypergraph *pattern, guint32 edge, const LianaHypergraph *host,
                              const guint32 *node_images)
{
  GString *out = g_string_new (NULL);
  append_edge (out, pattern, edge, host, node_images);
  return g_string_free (out, FALSE);
}
