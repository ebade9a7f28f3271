#include "calculi/gp2/control.h"

#include "core/marks.h"

/* One idle round would be proof enough, were it not for `or`. */
#define MAX_IDLE_ROUNDS 1000

static LianaGp2Frame *
top_frame (const LianaGp2Control *control)
{
  return &control->frames[control->depth - 1];
}

static void
push_frame (LianaGp2Control *control, const LianaGp2Command *command)
{
  if (command->guards && control->first_guard == LIANA_GP2_NONE)
    control->first_guard = control->depth;
  control->frames[control->depth++] = (LianaGp2Frame){ command, 0, control->version, control->n_frames++ };
}

static const LianaGp2Command *
pop_frame (LianaGp2Control *control)
{
  if (--control->depth == control->first_guard)
    control->first_guard = LIANA_GP2_NONE;
  return control->frames[control->depth].command;
}

static gboolean
catches_failure (const LianaGp2Command *command)
{
  return command->kind == LIANA_GP2_IF || command->kind == LIANA_GP2_TRY || command->kind == LIANA_GP2_LOOP;
}

static void
enter (LianaGp2Control *control, const LianaGp2Command *command)
{
  for (; command->kind == LIANA_GP2_SEQUENCE || catches_failure (command); command = command->children[0])
    push_frame (control, command);
  control->phase = LIANA_GP2_AT_COMMAND;
  control->at = command;
}

/* The condition or the body in the top frame has come to an end. TRUE if a rollback comes next. */
static gboolean
decide (LianaGp2Control *control, gboolean succeeded)
{
  const LianaGp2Frame *frame = top_frame (control);
  const gboolean rolls_back = (!succeeded || frame->command->kind == LIANA_GP2_IF) && frame->command->guards
                              && frame->version != control->version;
  if (rolls_back || !control->decided)
    {
      control->decided = frame->command;
      control->succeeded = succeeded;
    }
  if (rolls_back)
    {
      control->phase = LIANA_GP2_AT_ROLLBACK;
      control->at = frame->command->children[0];
    }
  return rolls_back;
}

/* Leaves a frame that has been decided. Returns the branch to take, if there is one. */
static const LianaGp2Command *
take_branch (LianaGp2Control *control, gboolean succeeded)
{
  const LianaGp2Command *command = pop_frame (control);
  return command->kind == LIANA_GP2_LOOP ? NULL
                                         : command->children[succeeded ? LIANA_GP2_THEN : LIANA_GP2_ELSE];
}

/* Goes on with `next`, or without one with what follows the command that has just succeeded. */
static void
go_on (LianaGp2Control *control, const LianaGp2Command *next)
{
  while (!next && control->depth > 0)
    {
      LianaGp2Frame *frame = top_frame (control);
      if (frame->command->kind == LIANA_GP2_LOOP)
        {
          frame->version = control->version;
          control->idle_rounds++;
          next = frame->command->children[0];
        }
      else if (catches_failure (frame->command))
        {
          if (decide (control, TRUE))
            return;
          next = take_branch (control, TRUE);
        }
      else if (++frame->child < frame->command->n_children)
        next = frame->command->children[frame->child];
      else
        pop_frame (control);
    }
  if (next)
    enter (control, next);
  else
    control->phase = LIANA_GP2_FINISHED;
}

static void
fail (LianaGp2Control *control)
{
  while (control->depth > 0 && !catches_failure (top_frame (control)->command))
    pop_frame (control);
  if (control->depth == 0)
    control->phase = LIANA_GP2_FAILED;
  else if (!decide (control, FALSE))
    go_on (control, take_branch (control, FALSE));
}

void
liana_gp2_control_applied (LianaGp2Control *control, guint64 version)
{
  control->decided = NULL;
  control->version = version;
  control->idle_rounds = 0;
  go_on (control, NULL);
}

void
liana_gp2_control_choose (LianaGp2Control *control, guint branch)
{
  control->decided = NULL;
  control->n_choices++;
  enter (control, control->at->children[branch]);
}

void
liana_gp2_control_proceed (LianaGp2Control *control)
{
  if (control->phase == LIANA_GP2_AT_ROLLBACK)
    {
      control->version = top_frame (control)->version;
      go_on (control, take_branch (control, control->succeeded));
      return;
    }
  control->decided = NULL;
  switch (control->at->kind)
    {
    case LIANA_GP2_CALL:
      push_frame (control, control->at);
      enter (control, control->at->children[0]);
      break;
    case LIANA_GP2_BREAK:
      do
        control->decided = pop_frame (control);
      while (control->decided->kind != LIANA_GP2_LOOP);
      go_on (control, NULL);
      break;
    case LIANA_GP2_SKIP:
      go_on (control, NULL);
      break;
    default:
      fail (control);
    }
}

guint
liana_gp2_control_toss (const LianaGp2Control *control, guint64 seed)
{
  return liana_item_derive (liana_item_derive (seed, 0), control->n_choices) & 1;
}

gboolean
liana_gp2_control_is_idling (const LianaGp2Control *control)
{
  return control->idle_rounds > MAX_IDLE_ROUNDS && control->phase < LIANA_GP2_FINISHED;
}

void
liana_gp2_control_init (LianaGp2Control *control, const LianaGp2Program *program)
{
  const guint capacity = program->main->body->height + 1;
  *control = (LianaGp2Control){ .frames = g_new0 (LianaGp2Frame, capacity),
                                .capacity = capacity,
                                .first_guard = LIANA_GP2_NONE };
  enter (control, program->main->body);
}

void
liana_gp2_control_copy (LianaGp2Control *control, const LianaGp2Control *from)
{
  *control = *from;
  control->frames = g_memdup2 (from->frames, from->capacity * sizeof (LianaGp2Frame));
}

void
liana_gp2_control_clear (LianaGp2Control *control)
{
  g_clear_pointer (&control->frames, g_free);
}
