#include "core/derivation.h"

/* States at multiples of these depths are kept for good, so a replay is never longer. A long history
 * gives up some speed of jumping to stay small. */
#define NEAR_SPACING 128
#define FAR_SPACING 512
#define FAR_DEPTH 4096
/* The states that were used last are kept too, fewer of them if they are large. */
#define MIN_RECENT_STATES 6
#define MAX_RECENT_STATES 64
#define MAX_RECENT_ITEMS 500000
#define MAX_SEARCH_BRANCHES 10000

static LianaStep *
step_at (LianaDerivation *derivation, guint step)
{
  return &g_array_index (derivation->steps, LianaStep, step);
}

static void
step_clear (gpointer data)
{
  LianaStep *step = data;
  g_free (step->move);
  g_free (step->note);
  liana_state_unref (step->state);
}

static guint
affordable_states (LianaSystem *system, const LianaState *typical)
{
  guint64 nodes = 0, edges = 0;
  system->calculus->size (system, typical, &nodes, &edges);
  const guint64 items = 1 + MIN (nodes, MAX_RECENT_ITEMS) + MIN (edges, MAX_RECENT_ITEMS);
  return CLAMP (MAX_RECENT_ITEMS / items, MIN_RECENT_STATES, MAX_RECENT_STATES);
}

LianaDerivation *
liana_derivation_new (LianaSystem *system, const LianaState *start)
{
  LianaDerivation *derivation = g_new0 (LianaDerivation, 1);
  derivation->system = liana_system_ref (system);
  derivation->steps = g_array_new (FALSE, FALSE, sizeof (LianaStep));
  g_array_set_clear_func (derivation->steps, step_clear);
  derivation->pins = g_array_new (FALSE, FALSE, sizeof (LianaPin));
  derivation->max_recent = affordable_states (system, start);
  const LianaStep first = { LIANA_NO_STEP, LIANA_NO_STEP, LIANA_NO_STEP, LIANA_NO_STEP,
                            .state = liana_state_ref (start) };
  g_array_append_val (derivation->steps, first);
  return derivation;
}

void
liana_derivation_free (LianaDerivation *derivation)
{
  g_array_unref (derivation->steps);
  g_array_unref (derivation->pins);
  g_queue_clear (&derivation->recent);
  liana_system_unref (derivation->system);
  g_free (derivation);
}

static void
remember (LianaDerivation *derivation, guint step, LianaState *state)
{
  const guint depth = step_at (derivation, step)->depth;
  step_at (derivation, step)->state = state;
  if (depth % (depth < FAR_DEPTH ? NEAR_SPACING : FAR_SPACING) == 0)
    {
      derivation->max_recent = affordable_states (derivation->system, state);
      return;
    }
  g_queue_push_tail (&derivation->recent, GUINT_TO_POINTER (step));
  while (derivation->recent.length > derivation->max_recent)
    {
      LianaStep *oldest = step_at (derivation, GPOINTER_TO_UINT (g_queue_pop_head (&derivation->recent)));
      g_clear_pointer (&oldest->state, liana_state_unref);
    }
}

/* The step was made once, so it needs no limits. */
static LianaState *
replay (LianaDerivation *derivation, const LianaState *before, guint step, LianaTrack *track)
{
  LianaBudget unlimited = { 0 };
  LianaState *after = derivation->system->calculus->apply (
      derivation->system, before, step_at (derivation, step)->move, track, &unlimited, NULL);
  g_return_val_if_fail (after != NULL, liana_state_ref (before));
  return after;
}

LianaState *
liana_derivation_state (LianaDerivation *derivation, guint step)
{
  guint missing[FAR_SPACING], n_missing = 0;
  for (; !step_at (derivation, step)->state; step = step_at (derivation, step)->parent)
    missing[n_missing++] = step;
  LianaState *state = step_at (derivation, step)->state;
  while (n_missing-- > 0)
    {
      state = replay (derivation, state, missing[n_missing], NULL);
      remember (derivation, missing[n_missing], state);
    }
  return liana_state_ref (state);
}

LianaTrack *
liana_derivation_track (LianaDerivation *derivation, guint step)
{
  if (step == 0)
    return NULL;
  LianaTrack *track = liana_track_new ();
  g_autoptr (LianaState) before = liana_derivation_state (derivation, step_at (derivation, step)->parent);
  liana_state_unref (replay (derivation, before, step, track));
  return track;
}

guint
liana_derivation_extend (LianaDerivation *derivation, guint step, const LianaMove *move, LianaBudget *budget,
                         GError **error)
{
  guint last_child = LIANA_NO_STEP;
  for (guint child = step_at (derivation, step)->first_child; child != LIANA_NO_STEP;
       child = step_at (derivation, child)->next_sibling)
    {
      if (liana_move_equal (step_at (derivation, child)->move, move))
        return child;
      last_child = child;
    }

  g_autoptr (LianaState) before = liana_derivation_state (derivation, step);
  LianaState *after =
      derivation->system->calculus->apply (derivation->system, before, move, NULL, budget, error);
  if (!after)
    return LIANA_NO_STEP;

  const guint made = derivation->steps->len;
  const LianaStep child = { step,
                            LIANA_NO_STEP,
                            LIANA_NO_STEP,
                            LIANA_NO_STEP,
                            step_at (derivation, step)->depth + 1,
                            liana_move_copy (move) };
  g_array_append_val (derivation->steps, child);
  if (last_child == LIANA_NO_STEP)
    step_at (derivation, step)->first_child = step_at (derivation, step)->followed = made;
  else
    step_at (derivation, last_child)->next_sibling = made;
  remember (derivation, made, after);
  return made;
}

void
liana_derivation_visit (LianaDerivation *derivation, guint step)
{
  /* The way to the old current step is followed already, which keeps a step forward cheap. */
  const guint old = derivation->current;
  derivation->current = step;
  for (; step != 0 && step != old; step = step_at (derivation, step)->parent)
    step_at (derivation, step_at (derivation, step)->parent)->followed = step;
}

GArray *
liana_derivation_path (const LianaDerivation *derivation)
{
  GArray *path = g_array_new (FALSE, FALSE, sizeof (guint));
  for (guint step = 0; step != LIANA_NO_STEP; step = liana_derivation_at (derivation, step)->followed)
    g_array_append_val (path, step);
  return path;
}

void
liana_derivation_set_note (LianaDerivation *derivation, guint step, const char *note)
{
  char *copy = note && *note ? g_strdup (note) : NULL;
  g_free (step_at (derivation, step)->note);
  step_at (derivation, step)->note = copy;
}

void
liana_derivation_pin (LianaDerivation *derivation, LianaPin pin)
{
  liana_derivation_unpin (derivation, pin.item);
  g_array_append_val (derivation->pins, pin);
}

void
liana_derivation_unpin (LianaDerivation *derivation, LianaItem item)
{
  for (guint i = derivation->pins->len; i-- > 0;)
    if (g_array_index (derivation->pins, LianaPin, i).item == item)
      g_array_remove_index (derivation->pins, i);
}

gboolean
liana_derivation_run (LianaDerivation *derivation, guint64 max_steps, const LianaCommand *until,
                      LianaBudget *budget, GError **error)
{
  LianaSystem *system = derivation->system;
  g_autoptr (LianaState) from = liana_derivation_state (derivation, derivation->current);
  for (guint64 made = 0; liana_budget_poll (budget); budget->done = ++made)
    {
      g_autoptr (LianaState) state = liana_derivation_state (derivation, derivation->current);
      if (made > 0 && until && until->reached (system, from, state))
        break;
      g_autoptr (LianaMove) move =
          liana_system_choose (system, state, step_at (derivation, derivation->current)->depth, budget);
      if (!move || (made >= max_steps && !liana_budget_stop (budget, LIANA_STOP_STEPS)))
        break;
      GError *fault = NULL;
      const guint next = liana_derivation_extend (derivation, derivation->current, move, budget, &fault);
      if (next == LIANA_NO_STEP)
        return liana_system_absorb_limit (fault, budget, error);
      liana_derivation_visit (derivation, next);
    }
  return TRUE;
}

gboolean
liana_derivation_search (LianaDerivation *derivation, guint max_steps, LianaBudget *budget, GError **error)
{
  g_autoptr (GArray) queue = g_array_new (FALSE, TRUE, sizeof (guint));
  g_array_set_size (queue, 1);
  for (guint i = 0; i < queue->len && liana_budget_poll (budget); i++)
    {
      const guint step = g_array_index (queue, guint, i);
      g_autoptr (LianaState) state = liana_derivation_state (derivation, step);
      g_autoptr (GPtrArray) moves =
          liana_system_moves (derivation->system, state, MAX_SEARCH_BRANCHES + 1, budget);
      for (guint j = 0; j < moves->len && liana_budget_poll (budget); j++)
        {
          if (queue->len > max_steps || j == MAX_SEARCH_BRANCHES)
            return !liana_budget_stop (budget, LIANA_STOP_STEPS);
          GError *fault = NULL;
          const guint child =
              liana_derivation_extend (derivation, step, g_ptr_array_index (moves, j), budget, &fault);
          if (child == LIANA_NO_STEP)
            return liana_system_absorb_limit (fault, budget, error);
          g_array_append_val (queue, child);
          budget->done = queue->len;
        }
    }
  return TRUE;
}
