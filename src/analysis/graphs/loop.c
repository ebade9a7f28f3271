#include "analysis/graphs/loop.h"

LianaGraphLoop *
liana_graph_loop_new (const LianaReductionGraph *reducts, guint ancestor, guint reduct)
{
  g_autoptr (GPtrArray) lead_in = liana_reduction_graph_path (reducts, ancestor);
  const LianaGraphLoop loop = { liana_state_ref (liana_reduction_graph_at (reducts, 0)->state),
                                g_ptr_array_new_with_free_func (g_free), lead_in->len };
  liana_append_path (loop.moves, reducts, reduct);
  return g_memdup2 (&loop, sizeof loop);
}

void
liana_graph_loop_free (LianaGraphLoop *loop)
{
  liana_state_unref (loop->start);
  g_ptr_array_unref (loop->moves);
  g_free (loop->embedding);
  g_free (loop);
}

const LianaState *
liana_state_on_cycle (const LianaReductionGraph *reducts)
{
  guint index = 0;
  while (!liana_reduction_graph_at (reducts, index)->on_cycle)
    index++;
  return liana_reduction_graph_at (reducts, index)->state;
}

/* A transition does not keep its move, so that is looked for again. */
static LianaGraphLoop *
close_cycle (const LianaReductionGraph *reducts, guint last, LianaBudget *budget)
{
  LianaSystem *system = reducts->system;
  const LianaState *from = liana_reduction_graph_at (reducts, last)->state;
  g_autoptr (GPtrArray) moves = liana_system_moves (system, from, G_MAXUINT, budget);
  for (guint i = 0; i < moves->len && liana_budget_poll (budget); i++)
    {
      const LianaMove *move = g_ptr_array_index (moves, i);
      g_autoptr (LianaState) next = system->calculus->apply (system, from, move, NULL, budget, NULL);
      if (!next || liana_reduction_graph_find (reducts, next, budget) != 0)
        continue;
      LianaGraphLoop *loop = liana_graph_loop_new (reducts, 0, last);
      g_ptr_array_add (loop->moves, liana_move_copy (move));
      return loop;
    }
  return NULL;
}

LianaGraphLoop *
liana_find_cycle (LianaSystem *system, const LianaState *start, guint max_states, LianaBudget *budget)
{
  g_autoptr (LianaReductionGraph) reducts = liana_reducts (system, start, max_states, budget);
  for (guint i = 0; reducts && i < reducts->transitions->len; i++)
    if (g_array_index (reducts->transitions, LianaTransition, i).to == 0)
      return close_cycle (reducts, g_array_index (reducts->transitions, LianaTransition, i).from, budget);
  return NULL;
}
