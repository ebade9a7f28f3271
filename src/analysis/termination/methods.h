/* The kinds of order that a proof tries, the cheap ones first. */
#pragma once

#include "analysis/termination/order-search.h"

typedef enum
{
  LIANA_PLAN_ALL,      /* every method */
  LIANA_PLAN_ON_TERMS, /* all but uncurrying and what needs sharing */
  LIANA_PLAN_PAIRS,    /* dependency pairs at once */
  LIANA_PLAN_LPO,
  LIANA_PLAN_KBO,
  LIANA_PLAN_POLYNOMIALS,
} LianaPlan;

typedef struct
{
  const LianaOrderTemplate *templates;
  guint length;
} LianaMethods;

/* Those that remove rules, or with `for_pairs` dependency pairs. */
LianaMethods liana_plan_methods (LianaPlan plan, gboolean for_pairs);
