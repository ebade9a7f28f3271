#include "analysis/hypergraph/joins.h"

#include "analysis/hypergraph/checker.h"
#include "analysis/hypergraph/start.h"

#define FORK_STATES 256
#define MAX_CONTEXTS_OF_A_LABEL 64

/* The nodes (guint32) that neither step deletes. Only there can the rest of a graph be attached. */
static GArray *
persistent_nodes (const LianaSystem *system, const LianaPeak *pair)
{
  const guint n_nodes = liana_hyper_graph_of (pair->top)->n_nodes;
  g_autofree gboolean *deleted = g_new0 (gboolean, n_nodes + 1);
  for (guint side = 0; side < 2; side++)
    {
      const LianaHyperRule *rule = liana_hyper_rule_of (system, liana_peak_first_move (pair, side)->rule);
      for (guint32 node = 0; node < rule->left->n_nodes; node++)
        deleted[liana_peak_first_move (pair, side)->data[node]] |= liana_hyper_rule_deletes (rule, node);
    }
  GArray *persistent = g_array_new (FALSE, FALSE, sizeof (guint32));
  for (guint32 node = 0; node < n_nodes; node++)
    if (!deleted[node])
      g_array_append_val (persistent, node);
  return persistent;
}

/* The result of one step, in which the persistent nodes are tracked, so that equal keys mean a strong join.
 */
static LianaState *
tracked_result (LianaSystem *system, const LianaPeak *pair, guint side)
{
  const LianaMove *move = liana_peak_first_move (pair, side);
  g_autoptr (LianaHypergraph) top = liana_hypergraph_copy (liana_hyper_graph_of (pair->top));
  g_array_unref (top->tracked);
  top->tracked = persistent_nodes (system, pair);
  return liana_hyper_state_new (
      liana_hyper_derive (top, liana_hyper_rule_of (system, move->rule), move->data, NULL));
}

static gboolean
has_lost_a_node (const LianaState *state)
{
  const GArray *tracked = liana_hyper_graph_of (state)->tracked;
  for (guint i = 0; i < tracked->len; i++)
    if (g_array_index (tracked, guint32, i) == LIANA_HYPER_NONE)
      return TRUE;
  return FALSE;
}

static gboolean
join_strongly (LianaSystem *system, LianaPeak *pair, guint max_states, LianaBudget *budget)
{
  g_autoptr (LianaState) first = tracked_result (system, pair, 0);
  g_autoptr (LianaState) second = tracked_result (system, pair, 1);
  return liana_join_from (system, pair, (const LianaState *[]){ first, second }, has_lost_a_node, max_states,
                          budget)
             == LIANA_PEAK_JOINED
         && liana_hyper_check_join (system, pair, TRUE, budget);
}

LianaJoinability
liana_hyper_join (LianaSystem *system, LianaPeak *pair, guint max_states, LianaBudget *budget)
{
  if (join_strongly (system, pair, max_states, budget))
    return LIANA_PEAK_JOINED;
  liana_peak_cut_back (pair);
  const LianaJoinability found = liana_join_sides (system, pair, max_states, budget);
  if (found == LIANA_PEAK_JOINED && liana_hyper_check_join (system, pair, FALSE, budget))
    return LIANA_PEAK_JOINED_ALONE;
  liana_peak_cut_back (pair);
  return found == LIANA_PEAK_APART && liana_hyper_check_fork (system, pair, budget) ? LIANA_PEAK_APART
                                                                                    : LIANA_PEAK_UNDECIDED;
}

/* The graph with one more edge. The digits of `code` choose a persistent node for each tentacle, or
 * past those a new node. NULL if that breaks the typing, or if the code is too large. */
static LianaState *
with_context (LianaSystem *system, const LianaHypergraph *top, const GArray *persistent,
              const LianaHyperLabel *label, guint code)
{
  g_autoptr (LianaHypergraph) graph = liana_hypergraph_copy (top);
  g_autofree guint32 *attachment = g_new0 (guint32, liana_hyper_label_rank (label) + 1);
  for (guint port = liana_hyper_label_rank (label); port-- > 0; code /= persistent->len + 1)
    {
      const guint digit = code % (persistent->len + 1);
      attachment[port] = digit < persistent->len
                             ? g_array_index (persistent, guint32, digit)
                             : liana_hypergraph_add_fresh_node (
                                 graph, label->type ? label->type[port] : LIANA_HYPER_BLANK, "n");
      if (label->type && liana_hyper_node (graph, attachment[port])->label != label->type[port])
        return NULL;
    }
  liana_hypergraph_add_edge (graph, label->number, attachment);
  return code == 0 ? liana_hyper_start_from (system, graph, NULL) : NULL;
}

LianaPeak *
liana_hyper_find_fork_around (LianaSystem *system, const LianaPeak *pair, LianaBudget *budget)
{
  const LianaHypergraph *top = liana_hyper_graph_of (pair->top);
  g_autoptr (GArray) persistent = persistent_nodes (system, pair);
  LianaPeak *fork = NULL;
  for (guint32 label = 0; !fork && label < top->alphabet->edge_labels->len; label++)
    for (guint code = 0; !fork && code < MAX_CONTEXTS_OF_A_LABEL && liana_budget_poll (budget); code++)
      {
        g_autoptr (LianaState) state =
            with_context (system, top, persistent, liana_hyper_label (top->alphabet, label), code);
        fork = state ? liana_find_fork (system, state, FORK_STATES, liana_hyper_check_fork, budget) : NULL;
      }
  return fork;
}
