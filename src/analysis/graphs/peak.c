#include "analysis/graphs/peak.h"

#include "core/components.h"

/* One state among many candidates must not use up the time. */
#define SHARE_OF_TIME 0.125
#define CHECKING_SHARE 0.5
#define FIRST_ATTEMPT_STATES 8
#define ATTEMPT_GROWTH 8

LianaPeak *
liana_peak_new (const LianaState *top)
{
  LianaPeak *peak = g_new (LianaPeak, 1);
  peak->top = liana_state_ref (top);
  for (guint side = 0; side < 2; side++)
    peak->sides[side] = g_ptr_array_new_with_free_func (g_free);
  return peak;
}

void
liana_peak_free (LianaPeak *peak)
{
  liana_state_unref (peak->top);
  g_ptr_array_unref (peak->sides[0]);
  g_ptr_array_unref (peak->sides[1]);
  g_free (peak);
}

LianaState *
liana_follow (LianaSystem *system, const LianaState *start, const GPtrArray *moves, guint n_steps)
{
  LianaBudget unlimited = { 0 };
  LianaState *state = liana_state_ref (start);
  for (guint i = 0; i < n_steps; i++)
    {
      g_autoptr (LianaState) before = state;
      state = system->calculus->apply (system, before, g_ptr_array_index (moves, i), NULL, &unlimited, NULL);
    }
  return state;
}

LianaReductionGraph *
liana_reducts (LianaSystem *system, const LianaState *state, guint max_states, const LianaBudget *budget)
{
  LianaBudget slice = liana_budget_share (budget, SHARE_OF_TIME);
  return liana_explore (system, state, max_states, &slice, NULL);
}

void
liana_append_path (GPtrArray *moves, const LianaReductionGraph *reducts, guint index)
{
  g_autoptr (GPtrArray) path = liana_reduction_graph_path (reducts, index);
  for (guint i = 0; i < path->len; i++)
    g_ptr_array_add (moves, liana_move_copy (g_ptr_array_index (path, i)));
}

static guint
depth_of (const LianaReductionGraph *reducts, guint index)
{
  guint depth = 0;
  for (; index != 0; index = liana_reduction_graph_at (reducts, index)->parent)
    depth++;
  return depth;
}

/* The common state for which the longer way is shortest, by its index in each graph. */
static gboolean
find_meeting (const LianaReductionGraph *left, const LianaReductionGraph *right,
              gboolean (*unfit) (const LianaState *state), guint meeting[2])
{
  /* By state of the left graph, its index in the right one plus 1. The keys are costly, and known. */
  g_autofree guint *twins = g_new0 (guint, left->states->len);
  GHashTableIter iter;
  g_hash_table_iter_init (&iter, left->by_key);
  for (gpointer key, number; g_hash_table_iter_next (&iter, &key, &number);)
    twins[GPOINTER_TO_UINT (number) - 1] = GPOINTER_TO_UINT (g_hash_table_lookup (right->by_key, key));

  guint best = G_MAXUINT;
  for (guint index = 0; index < left->states->len && depth_of (left, index) < best; index++)
    {
      const LianaState *state = liana_reduction_graph_at (left, index)->state;
      const int twin = unfit && unfit (state) ? -1 : (int) twins[index] - 1;
      if (twin < 0 || depth_of (right, twin) >= best)
        continue;
      best = MAX (depth_of (left, index), depth_of (right, twin));
      meeting[0] = index;
      meeting[1] = twin;
    }
  return best != G_MAXUINT;
}

LianaJoinability
liana_join_from (LianaSystem *system, LianaPeak *peak, const LianaState *const results[2],
                 gboolean (*unfit) (const LianaState *state), guint max_states, LianaBudget *budget)
{
  for (guint n_states = FIRST_ATTEMPT_STATES; n_states <= max_states && liana_budget_poll (budget);
       n_states *= ATTEMPT_GROWTH)
    {
      g_autoptr (LianaReductionGraph) left = liana_reducts (system, results[0], n_states, budget);
      g_autoptr (LianaReductionGraph) right = liana_reducts (system, results[1], n_states, budget);
      guint meeting[2] = { 0 };
      if (!left || !right)
        break;
      if (find_meeting (left, right, unfit, meeting))
        {
          liana_append_path (peak->sides[0], left, meeting[0]);
          liana_append_path (peak->sides[1], right, meeting[1]);
          return LIANA_PEAK_JOINED;
        }
      if (left->complete && right->complete)
        return LIANA_PEAK_APART;
    }
  return LIANA_PEAK_UNDECIDED;
}

LianaJoinability
liana_join_sides (LianaSystem *system, LianaPeak *peak, guint max_states, LianaBudget *budget)
{
  if (!liana_budget_poll (budget))
    return LIANA_PEAK_UNDECIDED;
  g_autoptr (LianaState) first = liana_follow (system, peak->top, peak->sides[0], 1);
  g_autoptr (LianaState) second = liana_follow (system, peak->top, peak->sides[1], 1);
  return liana_join_from (system, peak, (const LianaState *[]){ first, second }, NULL, max_states, budget);
}

void
liana_peak_cut_back (LianaPeak *peak)
{
  for (guint side = 0; side < 2; side++)
    g_ptr_array_set_size (peak->sides[side], 1);
}

/* Two states in different components that nothing leaves. Normal forms are the smallest such,
 * and come first. */
static gboolean
find_two_traps (const LianaReductionGraph *reducts, guint traps[2])
{
  const guint n_states = reducts->states->len, n_arcs = reducts->transitions->len;
  g_autofree LianaArc *arcs = g_new0 (LianaArc, n_arcs + 1);
  for (guint i = 0; i < n_arcs; i++)
    arcs[i] = (LianaArc){ g_array_index (reducts->transitions, LianaTransition, i).from,
                          g_array_index (reducts->transitions, LianaTransition, i).to };
  g_autofree guint *component = liana_strong_components (n_states, arcs, n_arcs);
  g_autofree gboolean *excluded = g_new0 (gboolean, n_states + 1);
  for (guint i = 0; i < n_arcs; i++)
    excluded[component[arcs[i].from]] |= component[arcs[i].from] != component[arcs[i].to];
  for (guint index = 0; index < n_states; index++)
    excluded[component[index]] |= !liana_reduction_graph_at (reducts, index)->expanded;

  guint n_found = 0;
  for (guint pass = 0; pass < 2; pass++)
    for (guint index = 0; index < n_states && n_found < 2; index++)
      if (!excluded[component[index]] && (pass == 1 || liana_reduction_graph_at (reducts, index)->terminal))
        {
          excluded[component[index]] = TRUE;
          traps[n_found++] = index;
        }
  return n_found == 2;
}

LianaPeak *
liana_find_fork (LianaSystem *system, const LianaState *state, guint max_states, LianaForkChecker check,
                 const LianaBudget *budget)
{
  g_autoptr (LianaReductionGraph) reducts = liana_reducts (system, state, max_states, budget);
  guint traps[2] = { 0 };
  if (!reducts || !find_two_traps (reducts, traps))
    return NULL;
  g_autoptr (LianaPeak) fork = liana_peak_new (state);
  for (guint side = 0; side < 2; side++)
    liana_append_path (fork->sides[side], reducts, traps[side]);
  LianaBudget checking = liana_budget_share (budget, CHECKING_SHARE);
  return check (system, fork, &checking) ? g_steal_pointer (&fork) : NULL;
}
