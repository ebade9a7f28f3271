/* Runs a program at full speed: in one graph, changed in place, with an undo log for rollbacks. */
#include "calculi/gp2/system.h"

#include "calculi/gp2/finder.h"

typedef struct
{
  LianaGp2Control control;
  LianaGp2Journal journal;
  LianaGp2Finder *finder;
  LianaGp2Image *images; /* room for any rule */
  guint64 seed;
  guint64 steps, max_steps;
  LianaBudget *budget;
} Machine;

/* Only the changes since the outermost guard began can ever be undone. */
static void
prepare_log (Machine *machine)
{
  const LianaGp2Control *control = &machine->control;
  machine->journal.logging = control->first_guard != LIANA_GP2_NONE;
  if (!machine->journal.logging || control->frames[control->first_guard].version == control->version)
    liana_gp2_journal_commit (&machine->journal);
}

/* FALSE at a limit or a fault. */
static gboolean
call_rules (Machine *machine, GError **error)
{
  const LianaGp2Command *set = machine->control.at;
  LianaGp2Instance *instance = NULL;
  for (guint i = 0; i < set->n_rules && !instance; i++)
    instance = liana_gp2_finder_find (machine->finder, set->rules[i], machine->budget);
  if (machine->budget->stop)
    return FALSE;
  if (!instance)
    {
      liana_gp2_control_proceed (&machine->control);
      return TRUE;
    }
  if (machine->steps >= machine->max_steps)
    return liana_budget_stop (machine->budget, LIANA_STOP_STEPS);

  const guint64 effort = instance->effort;
  prepare_log (machine);
  if (!liana_gp2_rewrite (instance, &machine->journal, machine->images, error))
    return FALSE;
  liana_gp2_control_applied (&machine->control, liana_gp2_journal_version (&machine->journal));
  machine->budget->done = ++machine->steps;
  return liana_budget_spend (machine->budget, instance->effort - effort);
}

static void
execute (Machine *machine, GError **error)
{
  LianaGp2Control *control = &machine->control;
  while (control->phase < LIANA_GP2_FINISHED && liana_budget_spend (machine->budget, 1))
    if (liana_gp2_control_is_idling (control))
      liana_budget_stop (machine->budget, LIANA_STOP_STEPS);
    else if (liana_gp2_control_is_at (control, LIANA_GP2_RULE_SET))
      {
        if (!call_rules (machine, error))
          return;
      }
    else if (liana_gp2_control_is_at (control, LIANA_GP2_OR))
      liana_gp2_control_choose (control, liana_gp2_control_toss (control, machine->seed));
    else
      {
        if (control->phase == LIANA_GP2_AT_ROLLBACK)
          liana_gp2_journal_roll_back (&machine->journal, control->frames[control->depth - 1].version);
        liana_gp2_control_proceed (control);
      }
}

static guint
largest_right_side (const LianaGp2Program *program)
{
  guint largest = 0;
  for (guint i = 0; i < program->rules->len; i++)
    largest = MAX (largest, ((const LianaGp2Rule *) g_ptr_array_index (program->rules, i))->right.n_items);
  return largest;
}

gboolean
liana_gp2_run (LianaSystem *system, const LianaState *start, guint64 max_steps, LianaRun *run,
               LianaBudget *budget, GError **error)
{
  const LianaGp2System *gp2 = liana_gp2_system_of (system);
  const LianaGp2State *state = liana_gp2_state_of (start);
  const LianaGp2Control *control = &state->control;
  /* The log cannot undo what happened before it began. */
  if (liana_system_setting_is (system, "strategy", "random")
      || (control->first_guard != LIANA_GP2_NONE
          && control->frames[control->first_guard].version != control->version))
    return FALSE;

  g_autofree LianaGp2Image *images = g_new0 (LianaGp2Image, largest_right_side (gp2->program) + 1);
  Machine machine = { .journal = { liana_gp2_state_copy_graph (state), .n_committed = control->version },
                      .images = images,
                      .seed = liana_system_setting_number (system, "seed"),
                      .max_steps = max_steps,
                      .budget = budget };
  liana_gp2_control_copy (&machine.control, control);
  machine.finder = liana_gp2_finder_new (gp2->schemata, &machine.journal);
  GError *fault = NULL;
  execute (&machine, &fault);
  liana_gp2_finder_free (machine.finder);
  liana_gp2_journal_clear (&machine.journal);

  LianaGp2Snapshot *result = liana_gp2_snapshot_new (machine.journal.graph, state->snapshot->positions);
  *run = (LianaRun){ liana_gp2_state_new (state, result, &machine.control), machine.steps };
  return !fault || liana_system_absorb_limit (fault, budget, error);
}
