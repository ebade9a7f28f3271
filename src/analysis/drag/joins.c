#include "analysis/drag/joins.h"

#include "analysis/drag/checker.h"

#define FIRST_ATTEMPT_STATES 8
#define MAX_INSTANCES 20000
#define MAX_FORK_WIRINGS 256
#define MAX_FORK_ROOTINGS 32
#define FORK_STATES 64

void
liana_drag_case_clear (LianaDragCase *peak_case)
{
  g_clear_pointer (&peak_case->peak, liana_peak_free);
  g_clear_pointer (&peak_case->obstacle, liana_peak_free);
}

static LianaReductionGraph *
side_reducts (const LianaDragJoiner *joiner, const LianaPeak *peak, guint side, guint max_states)
{
  g_autoptr (LianaState) result = liana_follow (joiner->system, peak->top, peak->sides[side], 1);
  return liana_reducts (joiner->system, result, max_states, joiner->budget);
}

/* Extends the sides to a shortest join. */
static LianaDragJoinability
join_sides (const LianaDragJoiner *joiner, LianaPeak *peak)
{
  for (guint n_states = FIRST_ATTEMPT_STATES;
       n_states <= joiner->max_states && liana_budget_poll (joiner->budget); n_states *= 8)
    {
      g_autoptr (LianaReductionGraph) left = side_reducts (joiner, peak, 0, n_states);
      g_autoptr (LianaReductionGraph) right = side_reducts (joiner, peak, 1, n_states);
      guint meeting[2] = { 0 };
      if (liana_find_meeting (left, right, NULL, meeting))
        {
          liana_append_path (peak->sides[0], left, meeting[0]);
          liana_append_path (peak->sides[1], right, meeting[1]);
          return liana_drag_check_join (joiner->system, peak) ? LIANA_DRAG_JOINABLE : LIANA_DRAG_UNDECIDED;
        }
      if (left->complete && right->complete)
        return liana_drag_check_fork (joiner->system, peak, joiner->budget) ? LIANA_DRAG_NOT_JOINABLE
                                                                            : LIANA_DRAG_UNDECIDED;
    }
  return LIANA_DRAG_UNDECIDED;
}

static gboolean
join_and_record (const LianaDragJoiner *joiner, LianaDragCase *peak_case, LianaPeak *peak)
{
  peak_case->joinability = join_sides (joiner, peak);
  peak_case->longest = MAX (peak_case->longest, MAX (peak->sides[0]->len, peak->sides[1]->len) - 1);
  return peak_case->joinability == LIANA_DRAG_JOINABLE;
}

/* Takes an instance of a peak, and returns it joined. Otherwise it records the failure. */
static LianaPeak *
join_instance (const LianaDragJoiner *joiner, LianaDragCase *peak_case, LianaPeak *instance)
{
  if (instance && !join_and_record (joiner, peak_case, instance))
    peak_case->obstacle = g_steal_pointer (&instance);
  peak_case->n_instances += instance != NULL;
  return instance;
}

/* How many codes to try; 0 if they are too many, which it records. */
static guint
count_codes (LianaDragCase *peak_case, const LianaPeak *peak, LianaInstanceKind kind)
{
  const guint count = liana_drag_count_instances (liana_state_drag (peak->top), kind);
  if (count <= MAX_INSTANCES && peak_case->n_instances <= MAX_INSTANCES)
    return count;
  peak_case->joinability = LIANA_DRAG_TOO_MANY_INSTANCES;
  return 0;
}

/* Only a collapsing step can be spoilt by a wire from a sprout back to a root. */
static void
join_wirings (const LianaDragJoiner *joiner, LianaDragCase *peak_case, const LianaPeak *joined)
{
  if (!liana_drag_moves_collapse (joiner->system, joined->sides[0], 1)
      && !liana_drag_moves_collapse (joiner->system, joined->sides[1], 1))
    return;
  const guint count = count_codes (peak_case, joined, LIANA_INSTANCE_WIRING);
  for (guint code = 1; code < count && peak_case->joinability == LIANA_DRAG_JOINABLE; code++)
    {
      LianaPeak *instance = join_instance (
          joiner, peak_case, liana_drag_peak_instance (joiner->system, joined, LIANA_INSTANCE_WIRING, code));
      g_clear_pointer (&instance, liana_peak_free);
    }
}

void
liana_drag_join (const LianaDragJoiner *joiner, LianaDragCase *peak_case)
{
  const LianaPeak *peak = peak_case->peak;
  if (!join_and_record (joiner, peak_case, peak_case->peak))
    return;
  join_wirings (joiner, peak_case, peak);
  const guint count = joiner->rootings && peak_case->joinability == LIANA_DRAG_JOINABLE
                          ? count_codes (peak_case, peak, LIANA_INSTANCE_ROOTING)
                          : 0;
  for (guint code = 1; code < count && peak_case->joinability == LIANA_DRAG_JOINABLE; code++)
    {
      g_autoptr (LianaPeak) instance = join_instance (
          joiner, peak_case, liana_drag_peak_instance (joiner->system, peak, LIANA_INSTANCE_ROOTING, code));
      if (instance)
        join_wirings (joiner, peak_case, instance);
    }
}

LianaPeak *
liana_drag_find_fork (LianaSystem *system, const LianaState *state, guint max_states, LianaBudget *budget)
{
  g_autoptr (LianaPeak) fork = liana_find_fork (system, state, max_states, budget);
  return fork && liana_drag_check_fork (system, fork, budget) ? g_steal_pointer (&fork) : NULL;
}

static LianaPeak *
find_fork_among_rootings (LianaSystem *system, const LianaDrag *drag, LianaBudget *budget)
{
  const guint count = MIN (liana_drag_count_instances (drag, LIANA_INSTANCE_ROOTING), MAX_FORK_ROOTINGS);
  LianaPeak *fork = NULL;
  for (guint code = 0; !fork && code < count && liana_budget_poll (budget); code++)
    {
      LianaDrag *instance = liana_drag_instance (drag, LIANA_INSTANCE_ROOTING, code, NULL);
      g_autoptr (LianaState) state = instance ? liana_drag_state_new (instance) : NULL;
      fork = state ? liana_drag_find_fork (system, state, FORK_STATES, budget) : NULL;
    }
  return fork;
}

LianaPeak *
liana_drag_find_fork_among_instances (LianaSystem *system, const LianaPeak *peak, LianaBudget *budget)
{
  const LianaDrag *top = liana_state_drag (peak->top);
  const guint count = MIN (liana_drag_count_instances (top, LIANA_INSTANCE_WIRING), MAX_FORK_WIRINGS);
  LianaPeak *fork = NULL;
  for (guint code = 0; !fork && code < count && liana_budget_poll (budget); code++)
    {
      g_autoptr (LianaDrag) wired = liana_drag_instance (top, LIANA_INSTANCE_WIRING, code, NULL);
      fork = wired ? find_fork_among_rootings (system, wired, budget) : NULL;
    }
  return fork;
}
