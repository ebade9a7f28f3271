/* Overlaps, fusions and critical pairs of term rewrite rules. */
#pragma once

#include "analysis/terms/rules.h"
#include "core/budget.h"

/* The left side of the inner rule overlaps that of the outer rule at a position. */
typedef struct
{
  guint outer, inner;
  guint32 *path; /* owned */
  guint length;
  LianaTerm fusion;
  LianaTerm by_outer, by_inner; /* what each rule makes of the fusion */
} LianaCriticalPair;

/* An empty array of LianaCriticalPair that frees their paths. */
GArray *liana_critical_pairs_new (void);
/* Appends the overlaps of one rule into another, in preorder. Two rules that overlap at the root
 * give one pair, in which the earlier rule is the outer one; so call this both ways round. A rule
 * overlaps itself at the root only if its right side has a variable of its own. FALSE at a limit. */
gboolean liana_critical_pairs_add (GArray *pairs, LianaTerms *terms, const GArray *rules, guint outer,
                                   guint inner, LianaBudget *budget);
/* All pairs, by outer rule, then by position. At a limit, those found so far. */
GArray *liana_critical_pairs (LianaTerms *terms, const GArray *rules, LianaBudget *budget);

/* The overlaps of the rules into any term, as if it were an outer rule that makes the companion. */
GArray *liana_overlaps_into (LianaTerms *terms, const GArray *rules, LianaTerm term, LianaTerm companion,
                             LianaBudget *budget);
