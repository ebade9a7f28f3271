/* A basis for the distinguishing positions of two terms: the positions outside which they unify.
 * After Gascón, "Variants of unification considering compression and context variables", Figure 8.1. */
#pragma once

#include "calculi/unify/problem.h"
#include "core/budget.h"

typedef struct
{
  LianaPair witness;
  guint parent;   /* the entry of the position above; entry 0 is the root */
  guint32 index;  /* the last step of the position, from 0 */
  gboolean inner; /* the basis has a position below it */
} LianaDistinguishingPosition;

/* LianaDistinguishingPosition, depth first, one for each witness taken as an unordered pair. At
 * `max_positions` it stops the budget with LIANA_STOP_SIZE. */
GArray *liana_distinguishing_basis (LianaTerms *terms, LianaPair equation, guint max_positions,
                                    LianaBudget *budget);
/* The path (guint32) of an entry. */
GArray *liana_distinguishing_path (const GArray *basis, guint entry);
