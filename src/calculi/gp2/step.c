/* The moves of the debugger. Each state has a graph of its own, so a rollback only picks an old one. */
#include "calculi/gp2/system.h"

#include "calculi/gp2/match.h"
#include "calculi/gp2/positions.h"

gboolean
liana_gp2_offers (const LianaGp2State *state, guint rule)
{
  const LianaGp2Control *control = &state->control;
  for (guint i = 0; control->phase == LIANA_GP2_AT_COMMAND && i < control->at->n_rules; i++)
    if (control->at->rules[i]->index == rule)
      return TRUE;
  return FALSE;
}

/* Returns whether the set fails. */
static gboolean
foreach_match (LianaSystem *system, const LianaGp2State *state, LianaMoveFunc func, gpointer user_data,
               LianaBudget *budget)
{
  gboolean found = FALSE;
  for (guint i = 0; i < state->control.at->n_rules; i++)
    {
      const LianaGp2Rule *rule = state->control.at->rules[i];
      g_autoptr (LianaGp2Matcher) matcher = liana_gp2_matcher_new (liana_gp2_schema_of (system, rule->index));
      for (liana_gp2_matcher_start (matcher, state->snapshot->graph);
           liana_gp2_matcher_next (matcher, budget); found = TRUE)
        if (!func (rule->index, matcher->instance.match, rule->left.n_items, user_data))
          return FALSE;
      if (!liana_gp2_matcher_is_exhausted (matcher))
        return FALSE;
    }
  return !found;
}

/* The first, where there are two. */
static guint
control_move (const LianaGp2Control *control)
{
  static const LianaGp2ControlMove moves[] = {
    [LIANA_GP2_RULE_SET] = LIANA_GP2_MOVE_NO_MATCH, [LIANA_GP2_OR] = LIANA_GP2_MOVE_OR_LEFT,
    [LIANA_GP2_SKIP] = LIANA_GP2_MOVE_SKIP,         [LIANA_GP2_FAIL] = LIANA_GP2_MOVE_FAIL,
    [LIANA_GP2_BREAK] = LIANA_GP2_MOVE_BREAK,
  };
  if (control->phase == LIANA_GP2_AT_ROLLBACK)
    return LIANA_GP2_MOVE_ROLL_BACK;
  return control->at->procedure ? LIANA_GP2_MOVE_CALL + control->at->procedure->index
                                : moves[control->at->kind];
}

void
liana_gp2_foreach_move (LianaSystem *system, const LianaState *state, LianaMoveFunc func, gpointer user_data,
                        LianaBudget *budget)
{
  const LianaGp2Control *control = &liana_gp2_state_of (state)->control;
  if (control->phase >= LIANA_GP2_FINISHED
      || (liana_gp2_control_is_at (control, LIANA_GP2_RULE_SET)
          && !foreach_match (system, liana_gp2_state_of (state), func, user_data, budget)))
    return;
  const guint32 no_data = 0;
  if (func (system->n_written_rules + control_move (control), &no_data, 0, user_data)
      && liana_gp2_control_is_at (control, LIANA_GP2_OR))
    func (system->n_written_rules + LIANA_GP2_MOVE_OR_RIGHT, &no_data, 0, user_data);
}

LianaMove *
liana_gp2_choose (LianaSystem *system, const LianaState *state, guint64 step, LianaBudget *budget)
{
  const LianaGp2Control *control = &liana_gp2_state_of (state)->control;
  if (liana_gp2_control_is_idling (control))
    {
      liana_budget_stop (budget, LIANA_STOP_STEPS);
      return NULL;
    }
  /* Some callers count control moves in `step` and some do not, so the state counts for itself. */
  if (liana_system_setting_is (system, "strategy", "random"))
    return liana_system_choose_random (system, state, liana_gp2_state_of (state)->n_moves, budget);
  const guint index = liana_gp2_control_is_at (control, LIANA_GP2_OR)
                          ? liana_gp2_control_toss (control, liana_system_setting_number (system, "seed"))
                          : 0;
  g_autoptr (GPtrArray) moves = liana_system_moves (system, state, index + 1, budget);
  return index < moves->len ? g_ptr_array_steal_index (moves, index) : NULL;
}

static LianaGp2Snapshot *
apply_rule (LianaGp2Schema *schema, const LianaGp2State *state, const guint32 *match, LianaTrack *track,
            GError **error)
{
  const LianaGp2Side *right = &schema->rule->right;
  g_autoptr (LianaGp2Graph) graph = schema->rule->changes ? liana_gp2_state_copy_graph (state) : NULL;
  g_auto (LianaGp2Instance) instance = { 0 };
  g_autofree LianaGp2Image *images = g_new0 (LianaGp2Image, right->n_items + 1);
  liana_gp2_instance_init (&instance, schema);
  liana_gp2_instance_adopt (&instance, graph ? graph : state->snapshot->graph, match);
  if (!liana_gp2_rewrite (&instance, &(LianaGp2Journal){ graph }, images, error))
    return NULL;
  if (!graph)
    return liana_gp2_snapshot_ref (state->snapshot);

  for (guint position = 0; position < right->n_items; position++)
    if (right->items[position].twin == LIANA_GP2_NONE)
      liana_track_create (track,
                          liana_gp2_item_in_slot (graph, images[position].slot, position >= right->n_nodes));
  g_autoptr (GHashTable) positions =
      liana_gp2_place_new_nodes (state->snapshot->positions, right, graph, images);
  return liana_gp2_snapshot_new (g_steal_pointer (&graph), positions);
}

static int
compare_items (gconstpointer first, gconstpointer second)
{
  const LianaItem *a = first, *b = second;
  return (*a > *b) - (*a < *b);
}

static void
track_restored (LianaTrack *track, const LianaGp2Graph *before, const LianaGp2Graph *after)
{
  g_autoptr (LianaMarks) restored = liana_marks_new ();
  liana_gp2_mark_differences (restored, after, before, LIANA_ROLE_CREATED, LIANA_ROLE_PLAIN);
  GHashTableIter iterator;
  gpointer mark;
  for (g_hash_table_iter_init (&iterator, restored->by_item);
       g_hash_table_iter_next (&iterator, &mark, NULL);)
    liana_track_create (track, ((const LianaMark *) mark)->item);
  g_array_sort (track->created, compare_items);
}

/* The graph after a move. */
static LianaGp2Snapshot *
next_snapshot (LianaSystem *system, const LianaGp2State *state, const LianaMove *move, LianaTrack *track,
               LianaBudget *budget, GError **error)
{
  LianaGp2Schema *schema = liana_gp2_schema_of (system, move->rule);
  if (schema)
    return apply_rule (schema, state, move->data, track, error);
  if (state->control.phase != LIANA_GP2_AT_ROLLBACK)
    return liana_gp2_snapshot_ref (state->snapshot);
  LianaGp2Snapshot *target = liana_gp2_state_rollback_target (state);
  if (!target)
    liana_budget_fail (budget, error);
  else if (track)
    track_restored (track, state->snapshot->graph, target->graph);
  return liana_gp2_snapshot_ref (target);
}

LianaState *
liana_gp2_apply (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaTrack *track,
                 LianaBudget *budget, GError **error)
{
  const LianaGp2State *before = liana_gp2_state_of (state);
  LianaGp2Snapshot *snapshot = next_snapshot (system, before, move, track, budget, error);
  if (!snapshot)
    return NULL;

  const gboolean applied = move->rule < system->n_written_rules;
  LianaGp2Control control;
  liana_gp2_control_copy (&control, &before->control);
  if (applied)
    liana_gp2_control_applied (&control, control.version + (snapshot != before->snapshot));
  else if (liana_gp2_control_is_at (&control, LIANA_GP2_OR))
    liana_gp2_control_choose (&control, move->rule - system->n_written_rules == LIANA_GP2_MOVE_OR_RIGHT);
  else
    liana_gp2_control_proceed (&control);

  g_autofree char *remark = track ? liana_gp2_remark (&before->control, &control, applied) : NULL;
  if (remark)
    liana_track_remark (track, "%s", remark);
  return liana_gp2_state_new (before, snapshot, &control);
}
