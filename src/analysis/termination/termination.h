/* Whether rules terminate, for the termination analysis and for those that build on it. */
#pragma once

#include "core/report.h"
#include "core/trs.h"

/* Termination on terms implies it on graphs. Jungles and collapsed trees terminate together, but a
 * loop opens in one of them. */
typedef enum
{
  LIANA_TERMINATION_ON_TERMS,
  LIANA_TERMINATION_ON_JUNGLES,
  LIANA_TERMINATION_ON_COLLAPSED_TREES,
} LianaTerminationDomain;

typedef struct
{
  const LianaTrs *trs; /* is not changed: the prover works in a store of its own */
  LianaTerminationDomain domain;
  gboolean pictures;   /* whether scenes and documents are wanted in the evidence */
  gboolean proof_only; /* the caller has no use for NO, so little time goes into loops */
} LianaTerminationQuery;

/* For "term", "jungle" or "collapsed-tree". */
LianaTerminationDomain liana_termination_domain (const LianaCalculus *calculus);

/* Never NULL. A YES or NO has passed the checker, and the summary says what it rests on. The search
 * may use all the time of the budget, so pass a slice to keep some. An order that the document gives
 * is tried first. To nest the evidence, steal it from the report. */
LianaReport *liana_termination_prove (const LianaTerminationQuery *query, LianaBudget *budget);
