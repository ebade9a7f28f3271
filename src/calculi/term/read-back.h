/* Reads the stack of a stopped machine as a state of the leftmost innermost strategy.
 *
 * Each frame waits for a subterm of its right side. What lies to the left of that subterm's first occurrence
 * is in normal form, and what lies to the right is as the rule made it, even where the machine already has
 * the value of an equal subterm. A frame that waits for a condition is a redex yet to be contracted. */
#pragma once

#include "calculi/term/machine.h"

typedef struct
{
  const LianaProgram *program;
  LianaHeap *heap;
  LianaMoment moment;
  const LianaSide *start;
  const guint64 *start_steps; /* by subterm below `slot`: those at its top */
  guint32 slot;               /* the subterm of the start that is being evaluated */
} LianaSuspension;

/* The steps that lead to the state. `in_condition` may be NULL. */
guint64 liana_suspension_steps (const LianaSuspension *suspension, gboolean *in_condition);
/* The state, or LIANA_NO_TERM if the budget, which may be NULL, stops. */
LianaTerm liana_suspension_term (const LianaSuspension *suspension, LianaTerms *terms, LianaBudget *budget);
/* The steps of the first `count` subterms, each with all below it, from those at their tops. Free with
 * g_free(). */
guint64 *liana_side_total_steps (const LianaSide *side, const guint64 *at_tops, guint32 count);
