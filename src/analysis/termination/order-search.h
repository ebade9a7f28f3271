/* Finds orders and projections with Z3. Nothing here is trusted: the checker verifies what it finds. */
#pragma once

#include "analysis/termination/dependency-pairs.h"
#include "analysis/termination/path-encoding.h"

/* With both a path order and an algebra, it is a weighted path order. With neither, Knuth-Bendix. */
typedef struct
{
  LianaPathShape path;
  LianaAlgebraTemplate algebra;
  gboolean all_strict; /* else one strict decrease is enough */
} LianaOrderTemplate;

typedef struct
{
  LianaSmt *smt;
  const LianaTerms *terms;
  const GArray *rules;
  /* For rule removal both are NULL, the order is monotone and the rules are to decrease. Else the pairs
   * are to decrease, and their usable rules must not grow. */
  const GArray *pairs;
  LianaRuleIndex *index;
} LianaOrderGoal;

LianaSearchResult liana_search_order (const LianaOrderGoal *goal, const LianaOrderTemplate *template,
                                      LianaOrder **order, LianaBudget *budget);
/* For the subterm criterion: from each marked symbol to one of its arguments. */
LianaSearchResult liana_search_projection (const LianaOrderGoal *goal, GHashTable **projection,
                                           LianaBudget *budget);
