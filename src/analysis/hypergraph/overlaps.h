/* The ways in which the matches of two rules can cover a graph together. */
#pragma once

#include "analysis/graphs/peak.h"

typedef enum
{
  LIANA_HYPER_CRITICAL_OVERLAPS, /* those whose steps are not parallel independent */
  LIANA_HYPER_ALL_OVERLAPS,
} LianaHyperOverlapKind;

/* Appends a LianaPeak of two single steps for each overlap, up to isomorphism. A rule overlaps
 * with itself at two different matches, whose order does not count. FALSE if the budget stopped, or
 * if `peaks` has `limit` entries and there are more. */
gboolean liana_hyper_find_overlaps (LianaSystem *system, guint first_rule, guint second_rule,
                                    LianaHyperOverlapKind kind, guint limit, GPtrArray *peaks,
                                    LianaBudget *budget);
