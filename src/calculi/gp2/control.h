/* The small-step semantics of GP 2 commands, apart from the graph. The debugger and the fast run
 * both drive it; they differ in how they keep the graphs to roll back to, which it knows only as
 * version numbers. */
#pragma once

#include "formats/gp2/program.h"

typedef enum
{
  LIANA_GP2_AT_COMMAND,  /* a rule set, a call, an `or`, `skip`, `fail` or `break` is next */
  LIANA_GP2_AT_ROLLBACK, /* the graph has to go back to the version of the top frame */
  LIANA_GP2_FINISHED,
  LIANA_GP2_FAILED,
} LianaGp2Phase;

/* A sequence, a call, a loop, or an `if` or `try` whose condition is running. */
typedef struct
{
  const LianaGp2Command *command;
  guint child;     /* the one that is running */
  guint64 version; /* when that child began */
  guint64 serial;  /* tells one execution of a command from another */
} LianaGp2Frame;

typedef struct
{
  LianaGp2Phase phase;
  const LianaGp2Command *at;      /* the next command, the one to undo, or the one that failed */
  const LianaGp2Command *decided; /* the first `if`, `try` or loop that the last move decided, or NULL */
  gboolean succeeded;             /* how its condition or body came out */
  guint64 version;
  LianaGp2Frame *frames;
  guint depth, capacity;
  guint first_guard; /* the lowest frame that may roll back, or LIANA_GP2_NONE */
  guint64 n_frames;  /* pushed so far */
  guint64 n_choices; /* made so far at an `or` */
  guint idle_rounds; /* of loops, since a rule was last applied */
} LianaGp2Control;

void liana_gp2_control_init (LianaGp2Control *control, const LianaGp2Program *program);
void liana_gp2_control_copy (LianaGp2Control *control, const LianaGp2Control *from);
void liana_gp2_control_clear (LianaGp2Control *control);

/* At a rule set: a rule has been applied, and has given this version. */
void liana_gp2_control_applied (LianaGp2Control *control, guint64 version);
/* At an `or`: takes the left branch for 0, the right for 1. */
void liana_gp2_control_choose (LianaGp2Control *control, guint branch);
/* Makes the only move: no rule of the set applies, the graph has been rolled back, and so on. */
void liana_gp2_control_proceed (LianaGp2Control *control);

/* The branch that a run with this seed takes at an `or`. */
guint liana_gp2_control_toss (const LianaGp2Control *control, guint64 seed);
/* Whether a loop goes round and round without applying a rule, which no limit on steps would end. */
gboolean liana_gp2_control_is_idling (const LianaGp2Control *control);

static inline gboolean
liana_gp2_control_is_at (const LianaGp2Control *control, LianaGp2CommandKind kind)
{
  return control->phase == LIANA_GP2_AT_COMMAND && control->at->kind == kind;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LianaGp2Control, liana_gp2_control_clear)
