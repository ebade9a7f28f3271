#include "analysis/hypergraph/checker.h"

#define NONE LIANA_HYPER_NONE

static guint
image_position (const LianaHypergraph *from, const LianaHypergraph *to, const guint32 *map, guint position)
{
  return map[position] + (position < from->n_nodes ? 0 : to->n_nodes);
}

static gboolean
is_morphism (const LianaHypergraph *from, const LianaHypergraph *to, const guint32 *map)
{
  for (guint32 node = 0; node < from->n_nodes; node++)
    if (map[node] >= to->n_nodes
        || liana_hyper_node (to, map[node])->label != liana_hyper_node (from, node)->label)
      return FALSE;
  for (guint32 edge = 0; edge < from->n_edges; edge++)
    {
      const guint32 image = map[from->n_nodes + edge];
      if (image >= to->n_edges || liana_hyper_edge (to, image)->label != liana_hyper_edge (from, edge)->label)
        return FALSE;
      for (guint port = 0; port < liana_hyper_rank (from, edge); port++)
        if (liana_hyper_attached (to, image, port) != map[liana_hyper_attached (from, edge, port)])
          return FALSE;
    }
  return TRUE;
}

/* By position of `to`: how many positions map to it. */
static guint *
count_preimages (const LianaHypergraph *from, const LianaHypergraph *to, const guint32 *map)
{
  guint *counts = g_new0 (guint, liana_hypergraph_positions (to) + 1);
  for (guint position = 0; position < liana_hypergraph_positions (from); position++)
    counts[image_position (from, to, map, position)]++;
  return counts;
}

/* By node: whether an edge outside the image is incident to it. */
static gboolean *
find_boundary (const LianaHypergraph *graph, const guint *preimages)
{
  gboolean *boundary = g_new0 (gboolean, graph->n_nodes + 1);
  for (guint32 edge = 0; edge < graph->n_edges; edge++)
    for (guint port = 0; preimages[graph->n_nodes + edge] == 0 && port < liana_hyper_rank (graph, edge);
         port++)
      boundary[liana_hyper_attached (graph, edge, port)] = TRUE;
  return boundary;
}

static gboolean
is_step (const LianaSystem *system, const LianaHypergraph *host, const LianaMove *move)
{
  const LianaHyperRule *rule = liana_hyper_rule_of (system, move->rule);
  if (move->length != liana_hypergraph_positions (rule->left) || !is_morphism (rule->left, host, move->data))
    return FALSE;
  g_autofree guint *preimages = count_preimages (rule->left, host, move->data);
  g_autofree gboolean *boundary = find_boundary (host, preimages);
  for (guint position = 0; position < move->length; position++)
    {
      const guint image = image_position (rule->left, host, move->data, position);
      const gboolean deleted = liana_hyper_rule_deletes (rule, position);
      if ((preimages[image] > 1 && (deleted || system->document->injective))
          || (deleted && image < host->n_nodes && boundary[image]))
        return FALSE;
    }
  return TRUE;
}

/* The graph after the moves first … end - 1, in which all nodes of `from` are tracked; or NULL. */
static LianaHypergraph *
replay (const LianaSystem *system, const LianaHypergraph *from, const GPtrArray *moves, guint first,
        guint end)
{
  LianaHypergraph *graph = liana_hypergraph_copy (from);
  g_array_set_size (graph->tracked, 0);
  for (guint32 node = 0; node < graph->n_nodes; node++)
    g_array_append_val (graph->tracked, node);
  for (guint i = first; graph && i < end; i++)
    {
      const LianaMove *move = g_ptr_array_index (moves, i);
      g_autoptr (LianaHypergraph) before = graph;
      graph = is_step (system, before, move)
                  ? liana_hyper_derive (before, liana_hyper_rule_of (system, move->rule), move->data, NULL)
                  : NULL;
    }
  return graph;
}

static guint32
track_of (const LianaHypergraph *graph, guint32 node)
{
  return g_array_index (graph->tracked, guint32, node);
}

/* G ⇒+ H repeats inside H if it deletes no node at which the rest of H hangs. After each round the
 * rest hangs at the descendants of those nodes, and so they must be safe in their turn. */
gboolean
liana_hyper_check_loop (const LianaSystem *system, const LianaGraphLoop *loop)
{
  g_autoptr (LianaHypergraph) first =
      replay (system, liana_hyper_graph_of (loop->start), loop->moves, 0, loop->lead_in);
  g_autoptr (LianaHypergraph) last =
      first ? replay (system, first, loop->moves, loop->lead_in, loop->moves->len) : NULL;
  if (!last || loop->lead_in >= loop->moves->len || !is_morphism (first, last, loop->embedding))
    return FALSE;
  g_autofree guint *preimages = count_preimages (first, last, loop->embedding);
  for (guint position = 0; position < liana_hypergraph_positions (last); position++)
    if (preimages[position] > 1)
      return FALSE;

  g_autofree gboolean *boundary = find_boundary (last, preimages);
  for (gboolean grown = TRUE; grown;)
    {
      grown = FALSE;
      for (guint32 node = 0; node < first->n_nodes; node++)
        {
          if (!boundary[loop->embedding[node]])
            continue;
          if (track_of (last, node) == NONE)
            return FALSE;
          grown |= !boundary[track_of (last, node)];
          boundary[track_of (last, node)] = TRUE;
        }
    }
  return TRUE;
}

static gboolean
are_isomorphic (const LianaHypergraph *a, const LianaHypergraph *b, const guint32 *required,
                LianaBudget *budget)
{
  if (a->n_nodes != b->n_nodes || a->n_edges != b->n_edges)
    return FALSE;
  const LianaHyperQuery query = {
    .pattern = a, .host = b, .conditions = LIANA_HYPER_INJECTIVE, .required = required
  };
  g_autofree guint32 *isomorphism = liana_hyper_first_match (&query, NULL, budget);
  return isomorphism != NULL;
}

static LianaHypergraph *
replay_side (const LianaSystem *system, const LianaPeak *peak, guint side, guint max_steps)
{
  return replay (system, liana_hyper_graph_of (peak->top), peak->sides[side], 0,
                 MIN (peak->sides[side]->len, max_steps));
}

gboolean
liana_hyper_check_join (const LianaSystem *system, const LianaPeak *peak, gboolean strongly,
                        LianaBudget *budget)
{
  g_autoptr (LianaHypergraph) left = replay_side (system, peak, 0, 1);
  g_autoptr (LianaHypergraph) right = replay_side (system, peak, 1, 1);
  g_autoptr (LianaHypergraph) left_end = replay_side (system, peak, 0, G_MAXUINT);
  g_autoptr (LianaHypergraph) right_end = replay_side (system, peak, 1, G_MAXUINT);
  if (!left_end || !right_end)
    return FALSE;

  g_autofree guint32 *required = g_new (guint32, left_end->n_nodes + 1);
  for (guint32 node = 0; node < left_end->n_nodes; node++)
    required[node] = NONE;
  for (guint32 node = 0; strongly && node < left->tracked->len; node++)
    {
      const guint32 from = track_of (left_end, node), to = track_of (right_end, node);
      if (track_of (left, node) == NONE || track_of (right, node) == NONE)
        continue;
      if (from == NONE || to == NONE || (required[from] != NONE && required[from] != to))
        return FALSE;
      required[from] = to;
    }
  return are_isomorphic (left_end, right_end, required, budget);
}

typedef struct
{
  const LianaHypergraph *from;
  const LianaHyperRule *rule;
  GPtrArray *reducts;
  LianaBudget *budget;
} Closure;

static gboolean
is_among (const GPtrArray *graphs, const LianaHypergraph *graph, LianaBudget *budget)
{
  for (guint i = 0; i < graphs->len; i++)
    if (are_isomorphic (g_ptr_array_index (graphs, i), graph, NULL, budget))
      return TRUE;
  return FALSE;
}

static gboolean
add_reduct (const guint32 *match, gpointer user_data)
{
  const Closure *closure = user_data;
  g_autoptr (LianaHypergraph) reduct = liana_hyper_derive (closure->from, closure->rule, match, NULL);
  if (!is_among (closure->reducts, reduct, closure->budget))
    g_ptr_array_add (closure->reducts, g_steal_pointer (&reduct));
  return liana_budget_poll (closure->budget);
}

/* Takes the graph. The set is whole unless the budget stopped. */
static GPtrArray *
all_reducts (const LianaSystem *system, LianaHypergraph *graph, LianaBudget *budget)
{
  GPtrArray *reducts = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_hypergraph_free);
  g_ptr_array_add (reducts, graph);
  for (guint i = 0; i < reducts->len && liana_budget_poll (budget); i++)
    for (guint rule = 0; rule < system->n_written_rules; rule++)
      {
        const LianaHyperQuery query = liana_hyper_rule_query (system, rule, g_ptr_array_index (reducts, i));
        Closure closure = { query.host, query.rule, reducts, budget };
        liana_hyper_foreach_match (&query, add_reduct, &closure, budget);
      }
  return reducts;
}

gboolean
liana_hyper_check_fork (LianaSystem *system, const LianaPeak *peak, LianaBudget *budget)
{
  g_autoptr (LianaHypergraph) left_end = replay_side (system, peak, 0, G_MAXUINT);
  g_autoptr (LianaHypergraph) right_end = replay_side (system, peak, 1, G_MAXUINT);
  if (!left_end || !right_end)
    return FALSE;
  g_autoptr (GPtrArray) left = all_reducts (system, g_steal_pointer (&left_end), budget);
  g_autoptr (GPtrArray) right = all_reducts (system, g_steal_pointer (&right_end), budget);
  for (guint i = 0; i < left->len && budget->stop == LIANA_STOP_NONE; i++)
    if (is_among (right, g_ptr_array_index (left, i), budget))
      return FALSE;
  return budget->stop == LIANA_STOP_NONE;
}
