/* Loops: derivations from a term to one that contains an instance of it, and so never end. */
#pragma once

#include "analysis/termination/workspace.h"

typedef struct
{
  guint rule;   /* in the rules that the loop is about */
  GArray *path; /* guint32 */
} LianaLoopStep;

typedef struct
{
  LianaTerm start;
  GArray *steps; /* LianaLoopStep */
  GArray *path;  /* guint32: where the last term has the instance of the start */
} LianaLoop;

/* Without a start and without steps. */
LianaLoop *liana_loop_new (void);
void liana_loop_free (LianaLoop *loop);
/* Copies the path. */
void liana_loop_insert_step (LianaLoop *loop, guint index, guint rule, const GArray *path);
/* The checker: the terms (LianaTerm) of the derivation, if it is a well-sorted loop; else NULL. */
GArray *liana_loop_replay (const LianaLoop *loop, LianaTerms *terms, const GArray *rules);

/* FALSE lets the search go on. The loop lasts for the call only, and is over `space`. */
typedef gboolean (*LianaLoopFunc) (const LianaLoop *loop, LianaWorkspace *space, gpointer user_data);

typedef struct
{
  const GArray *all_rules; /* proper; loops are about these */
  const GArray *rules;     /* those of them to use */
  const GArray *pairs;     /* the dependency pairs of `rules` that the loop may go through */
  guint max_derivations;
  LianaLoopFunc accept;
  gpointer user_data;
} LianaLoopSearch;

/* Narrows the pairs forwards and backwards, smallest first, until one closes: Payet, "Loop detection
 * in term rewriting using the eliminating unfoldings". It works in a copy of the workspace. Returns
 * whether a loop was accepted, and else sets `exhausted` if there was nothing left to narrow. */
gboolean liana_search_loop (const LianaLoopSearch *question, const LianaWorkspace *space, gboolean *exhausted,
                            LianaBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaLoop, liana_loop_free)
