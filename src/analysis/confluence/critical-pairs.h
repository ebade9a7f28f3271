/* Overlaps, fusions and critical pairs of term rewrite rules. Only the two sides of a LianaRule are
 * looked at, so any array of rules over the store will do. */
#pragma once

#include "core/budget.h"
#include "core/trs.h"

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

/* From each head symbol, or LIANA_NO_SYMBOL for a variable, to a GArray of the numbers of its rules. */
GHashTable *liana_rules_by_head (const LianaTerms *terms, const GArray *rules);
/* The variable x, x', x'', x3 and so on for the stem x and the index 0, 1, 2, 3; or LIANA_NO_TERM if
 * that name is a function symbol or has another sort. */
LianaTerm liana_variable_variant (LianaTerms *terms, const char *stem, const char *sort, guint index);
/* The rule with variables that occur in neither of the two terms. */
LianaRule liana_rule_rename_apart (LianaTerms *terms, const LianaRule *rule, LianaTerm first,
                                   LianaTerm second);
/* Whether the right side has a variable that the left side lacks. */
gboolean liana_rule_invents_variables (const LianaTerms *terms, const LianaRule *rule);
