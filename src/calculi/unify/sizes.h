/* The sizes of terms that may be exponentially larger as trees than as a dag. */
#pragma once

#include "core/budget.h"
#include "core/term.h"

/* The symbol count of each of the nodes, in decimal, as far as the budget lasts. If all counts together
 * would have tens of millions of digits, the long ones are rounded, as "1.998e30103", and `exact` is
 * cleared. */
GPtrArray *liana_term_sizes (LianaTerms *terms, const GArray *nodes, gboolean *exact, LianaBudget *budget);
