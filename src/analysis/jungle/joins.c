#include "analysis/jungle/joins.h"

#include "calculi/jungle/system.h"

#define MEETING_STATES 64

LianaSystem *
liana_normalising_system_new (const LianaQuestion *question, const char *calculus, LianaBudget *budget,
                              GError **error)
{
  g_autoptr (LianaSettings) settings = liana_settings_new ();
  liana_settings_update (settings, question->settings);
  liana_settings_set (settings, "strategy", "outermost");
  liana_settings_set (settings, "folding", "eager");
  return liana_system_new (g_str_equal (calculus, "jungle") ? &liana_calculus_jungle
                                                            : &liana_calculus_collapsed_tree,
                           question->document, settings, budget, error);
}

gboolean
liana_jungle_normalise (LianaSystem *system, const LianaState *start, GPtrArray *moves, guint max_steps,
                        LianaBudget *budget)
{
  const guint n_given = moves->len;
  g_autoptr (LianaState) state = liana_follow (system, start, moves, n_given);
  while (state && moves->len - n_given <= max_steps)
    {
      LianaMove *move = liana_system_choose (system, state, moves->len, budget);
      if (!move && liana_budget_poll (budget))
        return TRUE;
      if (!move)
        break;
      g_ptr_array_add (moves, move);
      g_autoptr (LianaState) before = g_steal_pointer (&state);
      state = system->calculus->apply (system, before, move, NULL, budget, NULL);
    }
  g_ptr_array_set_size (moves, (int) n_given);
  return FALSE;
}

LianaJungleJoin
liana_jungle_join (LianaSystem *system, LianaPeak *pair, guint max_steps, LianaBudget *budget)
{
  if (!liana_budget_poll (budget))
    return LIANA_JUNGLE_OPEN;
  if (!liana_jungle_normalise (system, pair->top, pair->sides[0], max_steps, budget)
      || !liana_jungle_normalise (system, pair->top, pair->sides[1], max_steps, budget))
    {
      liana_peak_cut_back (pair);
      liana_join_sides (system, pair, MEETING_STATES, budget);
    }
  const LianaJungleJoin outcome = liana_jungle_check_pair (system, pair, budget);
  if (outcome == LIANA_JUNGLE_OPEN)
    liana_peak_cut_back (pair);
  return outcome;
}

/* The checker */

typedef struct
{
  const LianaMove *wanted;
  gboolean listed;
} Lookup;

static gboolean
compare_move (guint rule, const guint32 *data, guint length, gpointer user_data)
{
  Lookup *lookup = user_data;
  g_autoptr (LianaMove) move = liana_move_new (rule, data, length);
  lookup->listed = liana_move_equal (move, lookup->wanted);
  return !lookup->listed;
}

LianaState *
liana_jungle_check_moves (LianaSystem *system, const LianaState *start, const GPtrArray *moves,
                          LianaBudget *budget)
{
  LianaState *state = liana_state_ref (start);
  for (guint i = 0; state && i < moves->len; i++)
    {
      g_autoptr (LianaState) before = state;
      Lookup lookup = { g_ptr_array_index (moves, i) };
      system->calculus->foreach_move (system, before, compare_move, &lookup, budget);
      state =
          lookup.listed ? system->calculus->apply (system, before, lookup.wanted, NULL, budget, NULL) : NULL;
    }
  return state;
}

int
liana_jungle_first_difference (const LianaState *first, const LianaState *second)
{
  const LianaJungle *a = liana_jungle_of_state (first), *b = liana_jungle_of_state (second);
  for (guint root = 0; root < a->n_roots; root++)
    if (liana_jungle_term (a, liana_jungle_root (a, root))
        != liana_jungle_term (b, liana_jungle_root (b, root)))
      return (int) root;
  return -1;
}

LianaJungleJoin
liana_jungle_check_pair (LianaSystem *system, const LianaPeak *pair, LianaBudget *budget)
{
  g_autoptr (LianaState) first = liana_jungle_check_moves (system, pair->top, pair->sides[0], budget);
  g_autoptr (LianaState) second = liana_jungle_check_moves (system, pair->top, pair->sides[1], budget);
  if (!first || !second)
    return LIANA_JUNGLE_OPEN;
  g_autoptr (GBytes) first_key = system->calculus->key (system, first, budget);
  g_autoptr (GBytes) second_key = system->calculus->key (system, second, budget);
  if (!first_key || !second_key)
    return LIANA_JUNGLE_OPEN;
  if (g_bytes_equal (first_key, second_key))
    return LIANA_JUNGLE_JOINABLE;
  if (liana_system_status (system, first, NULL, budget) == LIANA_STATUS_OPEN
      || liana_system_status (system, second, NULL, budget) == LIANA_STATUS_OPEN)
    return LIANA_JUNGLE_OPEN;
  return liana_jungle_first_difference (first, second) < 0 ? LIANA_JUNGLE_APART_IN_GARBAGE
                                                           : LIANA_JUNGLE_APART;
}

gboolean
liana_jungle_check_fork (LianaSystem *system, const LianaPeak *fork, LianaBudget *budget)
{
  g_autoptr (LianaState) first = liana_jungle_check_moves (system, fork->top, fork->sides[0], budget);
  g_autoptr (LianaState) second = liana_jungle_check_moves (system, fork->top, fork->sides[1], budget);
  g_autoptr (LianaReductionGraph) left =
      first ? liana_explore (system, first, LIANA_JUNGLE_FORK_STATES, budget, NULL) : NULL;
  g_autoptr (LianaReductionGraph) right =
      second ? liana_explore (system, second, LIANA_JUNGLE_FORK_STATES, budget, NULL) : NULL;
  if (!left || !right || !left->complete || !right->complete)
    return FALSE;
  for (guint i = 0; i < left->states->len; i++)
    if (liana_reduction_graph_find (right, liana_reduction_graph_at (left, i)->state, budget) >= 0)
      return FALSE;
  return budget->stop == LIANA_STOP_NONE;
}
