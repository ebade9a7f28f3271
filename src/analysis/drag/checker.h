/* Verifies evidence about drags before it is shown. It uses neither the matcher nor the rewriter: a
 * step is tested against Definition 4 and carried out as the composition of Definition 11. */
#pragma once

#include "analysis/graphs/loop.h"
#include "calculi/drag/system.h"

/* Both sides are derivations, and end in the same drag. */
gboolean liana_drag_check_join (const LianaSystem *system, const LianaPeak *peak);
/* Both sides are derivations, and their ends have finitely many reducts and none in common. */
gboolean liana_drag_check_fork (LianaSystem *system, const LianaPeak *peak, LianaBudget *budget);
/* The moves are a derivation that can be repeated for ever. There must be no lead-in. */
gboolean liana_drag_check_loop (const LianaSystem *system, const LianaGraphLoop *loop);
