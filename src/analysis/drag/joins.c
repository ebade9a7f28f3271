#include "analysis/drag/joins.h"

#include "analysis/drag/checker.h"

#define MAX_INSTANCES 20000
#define MAX_FORK_WIRINGS 256
#define MAX_FORK_ROOTINGS 32
#define FORK_STATES 64

static gboolean
join_and_record (const LianaDragJoiner *joiner, LianaPeakCase *peak_case, LianaPeak *peak)
{
  LianaJoinability found = liana_join_sides (joiner->system, peak, joiner->max_states, joiner->budget);
  if ((found == LIANA_PEAK_JOINED && !liana_drag_check_join (joiner->system, peak))
      || (found == LIANA_PEAK_APART && !liana_drag_check_fork (joiner->system, peak, joiner->budget)))
    found = LIANA_PEAK_UNDECIDED;
  liana_peak_case_record (peak_case, peak, found);
  return found == LIANA_PEAK_JOINED;
}

/* Takes an instance of a peak, and returns it joined. Otherwise it records the failure. */
static LianaPeak *
join_instance (const LianaDragJoiner *joiner, LianaPeakCase *peak_case, LianaPeak *instance)
{
  if (instance && !join_and_record (joiner, peak_case, instance))
    peak_case->obstacle = g_steal_pointer (&instance);
  peak_case->n_instances += instance != NULL;
  return instance;
}

/* How many codes to try; 0 if they are too many, which it records. */
static guint
count_codes (LianaPeakCase *peak_case, const LianaPeak *peak, LianaInstanceKind kind)
{
  const guint count = liana_drag_count_instances (liana_state_drag (peak->top), kind);
  if (count <= MAX_INSTANCES && peak_case->n_instances <= MAX_INSTANCES)
    return count;
  peak_case->joinability = LIANA_PEAK_JOINED_ALONE;
  return 0;
}

/* Only a collapsing step can be spoilt by a wire from a sprout back to a root. */
static void
join_wirings (const LianaDragJoiner *joiner, LianaPeakCase *peak_case, const LianaPeak *joined)
{
  if (!liana_drag_moves_collapse (joiner->system, joined->sides[0], 1)
      && !liana_drag_moves_collapse (joiner->system, joined->sides[1], 1))
    return;
  const guint count = count_codes (peak_case, joined, LIANA_INSTANCE_WIRING);
  for (guint code = 1; code < count && peak_case->joinability == LIANA_PEAK_JOINED; code++)
    {
      LianaPeak *instance = join_instance (
          joiner, peak_case, liana_drag_peak_instance (joiner->system, joined, LIANA_INSTANCE_WIRING, code));
      g_clear_pointer (&instance, liana_peak_free);
    }
}

void
liana_drag_join (const LianaDragJoiner *joiner, LianaPeakCase *peak_case)
{
  const LianaPeak *peak = peak_case->peak;
  if (!join_and_record (joiner, peak_case, peak_case->peak))
    return;
  join_wirings (joiner, peak_case, peak);
  const guint count = joiner->rootings && peak_case->joinability == LIANA_PEAK_JOINED
                          ? count_codes (peak_case, peak, LIANA_INSTANCE_ROOTING)
                          : 0;
  for (guint code = 1; code < count && peak_case->joinability == LIANA_PEAK_JOINED; code++)
    {
      g_autoptr (LianaPeak) instance = join_instance (
          joiner, peak_case, liana_drag_peak_instance (joiner->system, peak, LIANA_INSTANCE_ROOTING, code));
      if (instance)
        join_wirings (joiner, peak_case, instance);
    }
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
      fork = state ? liana_find_fork (system, state, FORK_STATES, liana_drag_check_fork, budget) : NULL;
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
