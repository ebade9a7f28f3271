/* Innermost normal forms, without the terms in between. The rules are compiled once (program.h) and
 * run on a heap of their own (heap.h). No left side may be a variable. */
#pragma once

#include "calculi/term/rule-set.h"
#include "core/budget.h"

/* Step counts stop here. */
#define LIANA_MAX_COUNTED_STEPS ((G_GUINT64_CONSTANT (1) << 62) - 1)

typedef struct LianaNormaliser LianaNormaliser;

typedef struct
{
  gboolean remembers; /* reuse normal forms, for as long as that saves time */
  guint64 max_calls;  /* roughly how much work to do before giving up */
} LianaNormalising;

typedef struct
{
  LianaTerm term; /* at a limit, a reduct or else LIANA_NO_TERM */
  guint64 steps;  /* that the leftmost innermost strategy takes, however many were saved here */
} LianaNormalised;

LianaNormalised liana_normalise (LianaRuleSet *rules, LianaTerm term, LianaNormalising how,
                                 LianaBudget *budget);
/* Just some reduct of the term if the budget stops. */
LianaTerm liana_normal_form (LianaRuleSet *rules, LianaTerm term, LianaBudget *budget);
void liana_normaliser_free (LianaNormaliser *self);
