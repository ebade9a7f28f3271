/* The GP 2 calculus, and the functions that its files contribute to it. */
#pragma once

#include "calculi/gp2/rewrite.h"
#include "calculi/gp2/state.h"
#include "calculi/hypergraph/alphabet.h"
#include "core/system.h"

/* The rule names are the program's rules, then these, then the procedures. The data of a move with
 * a written rule is its match; the other moves have none. */
typedef enum
{
  LIANA_GP2_MOVE_NO_MATCH,
  LIANA_GP2_MOVE_ROLL_BACK,
  LIANA_GP2_MOVE_OR_LEFT,
  LIANA_GP2_MOVE_OR_RIGHT,
  LIANA_GP2_MOVE_SKIP,
  LIANA_GP2_MOVE_FAIL,
  LIANA_GP2_MOVE_BREAK,
  LIANA_GP2_MOVE_CALL,
} LianaGp2ControlMove;

typedef struct
{
  LianaSystem system;
  const LianaGp2Program *program;
  GPtrArray *schemata;          /* LianaGp2Schema, by rule */
  LianaHyperAlphabet *alphabet; /* the labels that keys have met */
} LianaGp2System;

extern const LianaCalculus liana_calculus_gp2;

static inline LianaGp2System *
liana_gp2_system_of (LianaSystem *system)
{
  return (LianaGp2System *) system;
}

/* NULL for a control move. */
static inline LianaGp2Schema *
liana_gp2_schema_of (LianaSystem *system, guint rule)
{
  return rule < system->n_written_rules ? g_ptr_array_index (liana_gp2_system_of (system)->schemata, rule)
                                        : NULL;
}

/* step.c */
void liana_gp2_foreach_move (LianaSystem *system, const LianaState *state, LianaMoveFunc func,
                             gpointer user_data, LianaBudget *budget);
LianaState *liana_gp2_apply (LianaSystem *system, const LianaState *state, const LianaMove *move,
                             LianaTrack *track, LianaBudget *budget, GError **error);
LianaMove *liana_gp2_choose (LianaSystem *system, const LianaState *state, guint64 step, LianaBudget *budget);
/* Whether the current command calls the rule. */
gboolean liana_gp2_offers (const LianaGp2State *state, guint rule);

/* run.c */
gboolean liana_gp2_run (LianaSystem *system, const LianaState *start, guint64 max_steps, LianaRun *run,
                        LianaBudget *budget, GError **error);

/* key.c */
GBytes *liana_gp2_key (LianaSystem *system, const LianaState *state, LianaBudget *budget);

/* describe.c */
char *liana_gp2_place (LianaSystem *system, const LianaState *state, const LianaMove *move);
void liana_gp2_describe (LianaSystem *system, const LianaState *state, const LianaMove *move,
                         LianaMatch *match);
LianaStatus liana_gp2_outcome (LianaSystem *system, const LianaState *state, char **reason);
/* What a move from `before` to `after` did to the control, in sentences; NULL if nothing of note. */
char *liana_gp2_remark (const LianaGp2Control *before, const LianaGp2Control *after, gboolean applied);
/* On one line, and cut to fit a caption. */
char *liana_gp2_command_text (const LianaGp2Command *command);

/* why-not.c */
char *liana_gp2_why_not (LianaSystem *system, const LianaState *state, guint rule, LianaItem item,
                         LianaMarks *marks, LianaBudget *budget);

/* nearby-hosts.c: adds the paths of the `.host` files near a program. */
void liana_gp2_find_hosts (const char *program_path, GPtrArray *paths);
