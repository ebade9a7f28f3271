/* Finds one match of a rule, again and again, in a graph that a run keeps changing.
 *
 * In a small graph it is the first match, as in the debugger. In a large one it is whichever is
 * quickest to find: a search that has been through the graph once looks only where it has changed
 * since, so that a loop of connected rules takes linear time even without roots. */
#pragma once

#include "calculi/gp2/journal.h"
#include "calculi/gp2/match.h"

/* A graph with more nodes and edges than this is large. */
#define LIANA_GP2_LARGE_GRAPH 1000

typedef struct LianaGp2Finder LianaGp2Finder;

/* Borrows the schemata (LianaGp2Schema) and the journal, through which all changes must go. */
LianaGp2Finder *liana_gp2_finder_new (GPtrArray *schemata, LianaGp2Journal *journal);
void liana_gp2_finder_free (LianaGp2Finder *finder);
/* Borrowed; NULL if there is no match or the budget has stopped. */
LianaGp2Instance *liana_gp2_finder_find (LianaGp2Finder *finder, const LianaGp2Rule *rule,
                                         LianaBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaGp2Finder, liana_gp2_finder_free)
