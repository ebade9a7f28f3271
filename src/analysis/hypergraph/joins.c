#include "analysis/hypergraph/joins.h"

#include "analysis/hypergraph/checker.h"

#define FIRST_ATTEMPT_STATES 8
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

/* With the persistent nodes tracked, equal keys mean a strong join. */
static LianaReductionGraph *
side_reducts (LianaSystem *system, const LianaPeak *pair, guint side, gboolean strongly, guint max_states,
              const LianaBudget *budget)
{
  const LianaMove *move = liana_peak_first_move (pair, side);
  g_autoptr (LianaHypergraph) top = liana_hypergraph_copy (liana_hyper_graph_of (pair->top));
  if (strongly)
    {
      g_array_unref (top->tracked);
      top->tracked = persistent_nodes (system, pair);
    }
  g_autoptr (LianaState) reduct = liana_hyper_state_new (
      liana_hyper_derive (top, liana_hyper_rule_of (system, move->rule), move->data, NULL));
  return liana_reducts (system, reduct, max_states, budget);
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

/* Returns `success`, or NOT_JOINABLE if all reducts were seen, or UNDECIDED. */
static LianaHyperJoinability
try_to_join (LianaSystem *system, LianaPeak *pair, LianaHyperJoinability success, guint max_states,
             LianaBudget *budget)
{
  const gboolean strongly = success == LIANA_HYPER_STRONGLY_JOINABLE;
  for (guint n_states = FIRST_ATTEMPT_STATES; n_states <= max_states && liana_budget_poll (budget);
       n_states *= 8)
    {
      g_autoptr (LianaReductionGraph) left = side_reducts (system, pair, 0, strongly, n_states, budget);
      g_autoptr (LianaReductionGraph) right = side_reducts (system, pair, 1, strongly, n_states, budget);
      guint meeting[2] = { 0 };
      if (liana_find_meeting (left, right, has_lost_a_node, meeting))
        {
          liana_append_path (pair->sides[0], left, meeting[0]);
          liana_append_path (pair->sides[1], right, meeting[1]);
          if (liana_hyper_check_join (system, pair, strongly, budget))
            return success;
          g_ptr_array_set_size (pair->sides[0], 1);
          g_ptr_array_set_size (pair->sides[1], 1);
          break;
        }
      if (left->complete && right->complete)
        return LIANA_HYPER_NOT_JOINABLE;
    }
  return LIANA_HYPER_UNDECIDED;
}

LianaHyperJoinability
liana_hyper_join (LianaSystem *system, LianaPeak *pair, guint max_states, LianaBudget *budget)
{
  if (try_to_join (system, pair, LIANA_HYPER_STRONGLY_JOINABLE, max_states, budget)
      == LIANA_HYPER_STRONGLY_JOINABLE)
    return LIANA_HYPER_STRONGLY_JOINABLE;
  const LianaHyperJoinability found =
      try_to_join (system, pair, LIANA_HYPER_ONLY_JOINABLE, max_states, budget);
  return found == LIANA_HYPER_NOT_JOINABLE && !liana_hyper_check_fork (system, pair, budget)
             ? LIANA_HYPER_UNDECIDED
             : found;
}

LianaPeak *
liana_hyper_find_fork (LianaSystem *system, const LianaState *state, guint max_states,
                       const LianaBudget *budget)
{
  g_autoptr (LianaPeak) fork = liana_find_fork (system, state, max_states, budget);
  LianaBudget slice = liana_budget_share (budget, 0.5);
  return fork && liana_hyper_check_fork (system, fork, &slice) ? g_steal_pointer (&fork) : NULL;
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
  for (guint32 label = 0; label < top->alphabet->edge_labels->len; label++)
    for (guint code = 0; !fork && code < MAX_CONTEXTS_OF_A_LABEL && liana_budget_poll (budget); code++)
      {
        g_autoptr (LianaState) state =
            with_context (system, top, persistent, liana_hyper_label (top->alphabet, label), code);
        fork = state ? liana_hyper_find_fork (system, state, FORK_STATES, budget) : NULL;
      }
  return fork;
}
