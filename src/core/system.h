/* What can be done with any calculus: loading, listing moves, strategies and runs. */
#pragma once

#include "core/calculus.h"

/* `settings` may be NULL, and overrides the document's own. */
LianaSystem *liana_system_new (const LianaCalculus *calculus, LianaDocument *document,
                               LianaSettings *settings, LianaBudget *budget, GError **error);
LianaSystem *liana_system_ref (LianaSystem *system);
void liana_system_unref (LianaSystem *system);

/* Settings can change between any two calls, so an engine reads them when it needs them. */
const char *liana_system_setting (const LianaSystem *system, const char *key);
gboolean liana_system_setting_is (const LianaSystem *system, const char *key, const char *value);
guint64 liana_system_setting_number (const LianaSystem *system, const char *key);
/* For the option `layout` of a calculus on graphs, and the flow that its setting stands for. */
extern const LianaChoice liana_layout_choices[];
LianaFlow liana_system_flow (const LianaSystem *system);

const char *liana_system_rule_name (const LianaSystem *system, guint rule);
/* -1 if there is none. */
int liana_system_find_rule (const LianaSystem *system, const char *name);
const LianaView *liana_system_find_view (const LianaSystem *system, const char *id);

/* The first `limit` moves (LianaMove). */
GPtrArray *liana_system_moves (LianaSystem *system, const LianaState *state, guint limit,
                               LianaBudget *budget);
LianaMatch *liana_system_describe (LianaSystem *system, const LianaState *state, const LianaMove *move);
/* The rule and the place, as "lower at 1", translated. */
char *liana_system_move_label (LianaSystem *system, const LianaState *state, const LianaMove *move);
/* The label, cut to fit a picture or a list: a position is as long as its term is deep. */
char *liana_system_move_title (LianaSystem *system, const LianaState *state, const LianaMove *move);
/* `reason` may be NULL, and may stay NULL. A stopped budget gives LIANA_STATUS_OPEN. */
LianaStatus liana_system_status (LianaSystem *system, const LianaState *state, char **reason,
                                 LianaBudget *budget);
/* "normal-form" and so on, as in JSON; an open state is "limit". */
const char *liana_status_name (LianaStatus status);
/* Translated. */
const char *liana_status_label (LianaStatus status);

/* The strategy's move, or NULL. An engine's `choose` decides if there is one; otherwise the
 * strategy "random" picks at random and any other takes the first move. */
LianaMove *liana_system_choose (LianaSystem *system, const LianaState *state, guint64 step,
                                LianaBudget *budget);
/* One of the listed moves, fixed by the setting "seed" and by `step`. */
LianaMove *liana_system_choose_random (LianaSystem *system, const LianaState *state, guint64 step,
                                       LianaBudget *budget);

/* Which of so many listed moves that is. */
guint liana_random_move_index (guint64 seed, guint64 step, guint64 n_moves);

/* Takes the error of a failed step. A limit goes into the budget, and the result is TRUE; any other
 * fault goes into `error`. */
gboolean liana_system_absorb_limit (GError *fault, LianaBudget *budget, GError **error);

typedef void (*LianaTraceFunc) (LianaSystem *system, const LianaState *before, const LianaMove *move,
                                const LianaState *after, gpointer user_data);

/* Follows the strategy. Without `trace` it may take the engine's shortcut. Reaching a limit is no
 * error: the budget has the reason and `run` the last state, which the caller releases. */
gboolean liana_system_run (LianaSystem *system, const LianaState *start, guint64 max_steps,
                           LianaTraceFunc trace, gpointer user_data, LianaRun *run, LianaBudget *budget,
                           GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaSystem, liana_system_unref)
