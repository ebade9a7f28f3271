/* The search for a Knuth-Bendix order, in linear integer arithmetic. No weight is bounded, so it
 * finds an order whenever there is one. */
#pragma once

#include "analysis/termination/order.h"
#include "analysis/termination/smt.h"

/* An order in which every rule (LianaRule) decreases. */
LianaSearchResult liana_search_kbo (LianaSmt *smt, const LianaTerms *terms, const GArray *rules,
                                    LianaOrder **order, LianaBudget *budget);
