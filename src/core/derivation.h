/* A tree of steps from one start. It keeps every move but only some states, and replays the rest,
 * so a long history is small. Steps are numbered as they are made; 0 is the start. */
#pragma once

#include "core/system.h"

#define LIANA_NO_STEP G_MAXUINT

typedef struct
{
  guint parent;
  guint first_child, next_sibling; /* or LIANA_NO_STEP */
  guint followed;                  /* the child last visited, or LIANA_NO_STEP */
  guint depth;
  LianaMove *move;   /* from the parent; NULL at the start */
  char *note;        /* or NULL */
  LianaState *state; /* private: use liana_derivation_state() */
} LianaStep;

/* Where the user put an item, in the coordinates of its panel. */
typedef struct
{
  LianaItem item;
  double x, y;
} LianaPin;

typedef struct
{
  LianaSystem *system;
  GArray *steps; /* LianaStep */
  guint current;
  GArray *pins;  /* LianaPin */
  GQueue recent; /* private, with the next: the steps whose states may be dropped again */
  guint max_recent;
} LianaDerivation;

LianaDerivation *liana_derivation_new (LianaSystem *system, const LianaState *start);
void liana_derivation_free (LianaDerivation *derivation);

/* The pointer lasts until the derivation grows. */
static inline const LianaStep *
liana_derivation_at (const LianaDerivation *derivation, guint step)
{
  return &g_array_index (derivation->steps, LianaStep, step);
}

/* A new reference. */
LianaState *liana_derivation_state (LianaDerivation *derivation, guint step);
/* How the step came from its parent; NULL at the start. */
LianaTrack *liana_derivation_track (LianaDerivation *derivation, guint step);
/* The child by this move, which is made unless it exists; or LIANA_NO_STEP with an error. */
guint liana_derivation_extend (LianaDerivation *derivation, guint step, const LianaMove *move,
                               LianaBudget *budget, GError **error);
/* Makes a step the current one, and the way to it the followed one. */
void liana_derivation_visit (LianaDerivation *derivation, guint step);
/* The steps (guint) from the start through the current one to the end of its followed branch. */
GArray *liana_derivation_path (const LianaDerivation *derivation);
/* An empty or NULL note removes it. */
void liana_derivation_set_note (LianaDerivation *derivation, guint step, const char *note);
void liana_derivation_pin (LianaDerivation *derivation, LianaPin pin);
void liana_derivation_unpin (LianaDerivation *derivation, LianaItem item);

/* Follows the strategy from the current step, which moves along, until no move is left, the
 * command (or NULL) is reached, or a limit stops the budget. FALSE is a run-time fault. */
gboolean liana_derivation_run (LianaDerivation *derivation, guint64 max_steps, const LianaCommand *until,
                               LianaBudget *budget, GError **error);
/* Makes every move, breadth first, until the tree is whole or has `max_steps` steps. */
gboolean liana_derivation_search (LianaDerivation *derivation, guint max_steps, LianaBudget *budget,
                                  GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaDerivation, liana_derivation_free)
