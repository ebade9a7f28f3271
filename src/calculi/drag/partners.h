/* Lists the sets of partner vertices at which two patterns unify. */
#pragma once

#include "calculi/drag/congruence.h"
#include "core/budget.h"

/* Gets partners (LianaDragPair) of which none is redundant, and the solved form that they generate.
 * FALSE stops the listing. */
typedef gboolean (*LianaPartnersFunc) (const GArray *partners, LianaCongruence *congruence,
                                       gpointer user_data);

/* Calls `func` once for each solved form that relates some internal vertices. There can be
 * exponentially many: after a fixed amount of work the budget stops with LIANA_STOP_SIZE. FALSE
 * means that the listing is incomplete. */
gboolean liana_drag_foreach_partners (const LianaDragProblem *problem, LianaPartnersFunc func,
                                      gpointer user_data, LianaBudget *budget);
