/* Verifies evidence before it is shown. The searches rest on exploration and on canonical keys; the
 * checker uses neither, and tests each step against the definitions. All say FALSE if the budget stops. */
#pragma once

#include "analysis/graphs/loop.h"
#include "calculi/hypergraph/system.h"

/* Whether the loop can be repeated for ever. */
gboolean liana_hyper_check_loop (const LianaSystem *system, const LianaGraphLoop *loop);
/* Whether both sides end in isomorphic graphs. For `strongly`, the nodes that survive the first
 * step of both sides must survive to the end, and the isomorphism must agree on them. */
gboolean liana_hyper_check_join (const LianaSystem *system, const LianaPeak *peak, gboolean strongly,
                                 LianaBudget *budget);
/* Whether the ends of the sides have finitely many reducts, and none in common. */
gboolean liana_hyper_check_fork (LianaSystem *system, const LianaPeak *peak, LianaBudget *budget);
