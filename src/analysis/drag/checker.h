/* Verifies evidence about drags before it is shown. It uses neither the matcher nor the rewriter: a
 * step is tested against Definition 4 and carried out as the composition of Definition 11. */
#pragma once

#include "analysis/graphs/peak.h"
#include "calculi/drag/system.h"

/* A derivation whose start comes back. */
typedef struct
{
  LianaState *start;
  GPtrArray *moves;   /* LianaMove */
  guint32 *embedding; /* of the start into the last drag; NULL if the two are equal */
} LianaDragLoop;

void liana_drag_loop_free (LianaDragLoop *loop);

/* Both sides are derivations, and end in the same drag. */
gboolean liana_drag_check_join (const LianaSystem *system, const LianaPeak *peak);
/* Both sides are derivations, and their ends have finitely many reducts and none in common. */
gboolean liana_drag_check_fork (const LianaSystem *system, const LianaPeak *peak, LianaBudget *budget);
/* The moves are a derivation that can be repeated for ever. */
gboolean liana_drag_check_loop (const LianaSystem *system, const LianaDragLoop *loop);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaDragLoop, liana_drag_loop_free)
