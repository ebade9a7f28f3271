/* Innermost normal forms, without the terms in between. The rules are compiled once (program.h) and
 * run on a machine with a heap of its own (machine.h). With a variable as a left side, it runs until a limit.
 */
#pragma once

#include "calculi/term/rule-set.h"
#include "core/budget.h"

/* The default for LianaNormalising.max_words: printing a term of that size takes about a second. */
#define LIANA_MAX_UNFINISHED_WORDS (1 << 23)

typedef struct
{
  gboolean remembers; /* reuse normal forms, for as long as that saves time */
  guint64 max_steps;
  /* When the budget stops a run that takes more than this beyond its start, an earlier state is returned. */
  gsize max_words;
} LianaNormalising;

/* What the leftmost innermost strategy reaches in so many steps, however many of them were saved here. */
typedef struct
{
  LianaTerm term;
  guint64 steps;
  gboolean normal; /* FALSE where that is not known */
} LianaNormalised;

/* Goes as near to `max_steps` as it can: saved steps come many at once, and may pass it. Only time, memory
 * and cancelling stop the budget. */
LianaNormalised liana_normalise (LianaRuleSet *rules, LianaTerm term, LianaNormalising how,
                                 LianaBudget *budget);
/* The term itself if the budget stops. */
LianaTerm liana_normal_form (LianaRuleSet *rules, LianaTerm term, LianaBudget *budget);
