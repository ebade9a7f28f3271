#include "core/explore.h"

#include "core/components.h"

#define MAX_MOVES_OF_A_STATE 1000000

static LianaExploredState *
state_at (LianaReductionGraph *graph, guint index)
{
  return &g_array_index (graph->states, LianaExploredState, index);
}

static void
explored_state_clear (gpointer data)
{
  LianaExploredState *explored = data;
  liana_state_unref (explored->state);
  g_free (explored->move);
}

void
liana_reduction_graph_free (LianaReductionGraph *graph)
{
  g_array_unref (graph->states);
  g_array_unref (graph->transitions);
  g_hash_table_unref (graph->by_key);
  liana_system_unref (graph->system);
  g_free (graph);
}

/* Takes the key, which is NULL for a start whose key the budget did not suffice for. */
static int
add_state (LianaReductionGraph *graph, const LianaState *state, GBytes *key, guint parent,
           const LianaMove *move)
{
  const LianaExploredState explored = { liana_state_ref (state), parent, liana_move_copy (move) };
  g_array_append_val (graph->states, explored);
  if (key)
    g_hash_table_insert (graph->by_key, key, GUINT_TO_POINTER (graph->states->len));
  return graph->states->len - 1;
}

/* The index of the state, or -1 if the budget stops, as it does when there is no room for a new one. */
static int
find_or_add (LianaReductionGraph *graph, const LianaState *state, guint parent, const LianaMove *move,
             guint max_states, LianaBudget *budget)
{
  g_autoptr (GBytes) key = graph->system->calculus->key (graph->system, state, budget);
  if (!key)
    return -1;
  const int known = GPOINTER_TO_INT (g_hash_table_lookup (graph->by_key, key)) - 1;
  if (known >= 0)
    return known;
  if (graph->states->len < max_states)
    return add_state (graph, state, g_steal_pointer (&key), parent, move);
  liana_budget_stop (budget, LIANA_STOP_STATES);
  return -1;
}

static void
add_transition (LianaReductionGraph *graph, LianaTransition transition)
{
  for (guint i = graph->transitions->len; i-- > 0;)
    {
      const LianaTransition *known = &g_array_index (graph->transitions, LianaTransition, i);
      if (known->from != transition.from)
        break;
      if (known->to == transition.to && known->rule == transition.rule)
        return;
    }
  g_array_append_val (graph->transitions, transition);
}

static gboolean
expand (LianaReductionGraph *graph, guint from, guint max_states, LianaBudget *budget, GError **error)
{
  LianaSystem *system = graph->system;
  const LianaState *state = state_at (graph, from)->state;
  g_autoptr (GPtrArray) moves = liana_system_moves (system, state, MAX_MOVES_OF_A_STATE, budget);
  for (guint i = 0; i < moves->len && liana_budget_poll (budget); i++)
    {
      const LianaMove *move = g_ptr_array_index (moves, i);
      GError *fault = NULL;
      g_autoptr (LianaState) next = system->calculus->apply (system, state, move, NULL, budget, &fault);
      if (!next)
        return liana_system_absorb_limit (fault, budget, error);
      const int to = find_or_add (graph, next, from, move, max_states, budget);
      if (to >= 0)
        add_transition (graph, (LianaTransition){ from, to, move->rule });
    }
  if (moves->len == MAX_MOVES_OF_A_STATE)
    liana_budget_stop (budget, LIANA_STOP_SIZE);
  state_at (graph, from)->expanded = budget->stop == LIANA_STOP_NONE;
  state_at (graph, from)->terminal = budget->stop == LIANA_STOP_NONE && moves->len == 0;
  return TRUE;
}

/* The limit on states leaves time to see which of those reached have no move. */
static void
settle_frontier (LianaReductionGraph *graph, const LianaBudget *budget)
{
  LianaBudget rest = *budget;
  rest.stop = LIANA_STOP_NONE;
  for (guint i = 0; i < graph->states->len && liana_budget_poll (&rest); i++)
    {
      LianaExploredState *explored = state_at (graph, i);
      if (!explored->expanded
          && liana_system_status (graph->system, explored->state, NULL, &rest) != LIANA_STATUS_OPEN)
        explored->expanded = explored->terminal = TRUE;
    }
}

static void
mark_cycles (LianaReductionGraph *graph)
{
  LianaTransition *transitions = (LianaTransition *) graph->transitions->data;
  g_autofree LianaArc *arcs = g_new0 (LianaArc, graph->transitions->len + 1);
  for (guint i = 0; i < graph->transitions->len; i++)
    arcs[i] = (LianaArc){ transitions[i].from, transitions[i].to };
  g_autofree guint *component = liana_strong_components (graph->states->len, arcs, graph->transitions->len);
  for (guint i = 0; i < graph->transitions->len; i++)
    if (component[arcs[i].from] == component[arcs[i].to])
      graph->cyclic = transitions[i].on_cycle = state_at (graph, arcs[i].from)->on_cycle = TRUE;
}

LianaReductionGraph *
liana_explore (LianaSystem *system, const LianaState *start, guint max_states, LianaBudget *budget,
               GError **error)
{
  g_autoptr (LianaReductionGraph) graph = g_new0 (LianaReductionGraph, 1);
  graph->system = liana_system_ref (system);
  graph->states = g_array_new (FALSE, FALSE, sizeof (LianaExploredState));
  g_array_set_clear_func (graph->states, explored_state_clear);
  graph->transitions = g_array_new (FALSE, FALSE, sizeof (LianaTransition));
  graph->by_key = g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);

  add_state (graph, start, system->calculus->key (system, start, budget), 0, NULL);
  for (guint i = 0; i < graph->states->len && liana_budget_poll (budget); i++)
    {
      if (!expand (graph, i, max_states, budget, error))
        return NULL;
      budget->done = graph->states->len;
    }
  graph->complete = budget->stop == LIANA_STOP_NONE;
  if (budget->stop == LIANA_STOP_STATES)
    settle_frontier (graph, budget);
  mark_cycles (graph);
  return g_steal_pointer (&graph);
}

int
liana_reduction_graph_find (const LianaReductionGraph *graph, const LianaState *state, LianaBudget *budget)
{
  if (g_hash_table_size (graph->by_key) == 0)
    return -1;
  g_autoptr (GBytes) key = graph->system->calculus->key (graph->system, state, budget);
  return key ? GPOINTER_TO_INT (g_hash_table_lookup (graph->by_key, key)) - 1 : -1;
}

GPtrArray *
liana_reduction_graph_path (const LianaReductionGraph *graph, guint index)
{
  guint length = 0;
  for (guint at = index; at != 0; at = liana_reduction_graph_at (graph, at)->parent)
    length++;
  GPtrArray *moves = g_ptr_array_new ();
  g_ptr_array_set_size (moves, length);
  for (guint at = index; at != 0; at = liana_reduction_graph_at (graph, at)->parent)
    g_ptr_array_index (moves, --length) = liana_reduction_graph_at (graph, at)->move;
  return moves;
}
