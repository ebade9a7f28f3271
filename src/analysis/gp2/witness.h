/* Counterexamples, found by running a program in all possible ways. */
#pragma once

#include "analysis/gp2/pairs.h"
#include "core/report.h"

/* Tries the document's host, the empty graph and instances of the pairs (LianaGp2Pair). If one has
 * two results, concludes NO and returns TRUE. */
gboolean liana_gp2_refute_confluence (const LianaQuestion *question, const GPtrArray *pairs,
                                      LianaReport *report, LianaBudget *budget);
/* Likewise for a run that comes back to a state. */
gboolean liana_gp2_refute_termination (const LianaQuestion *question, LianaReport *report,
                                       LianaBudget *budget);
