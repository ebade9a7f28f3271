/* Arrays of LianaRule over one store. The rules need not be those of a document. */
#pragma once

#include "analysis/terms/subterms.h"
#include "core/trs.h"

GArray *liana_rule_array_new (void);

static inline const LianaRule *
liana_rule_at (const GArray *rules, guint index)
{
  return &g_array_index (rules, LianaRule, index);
}

/* The rules whose entry in `chosen` is `wanted`. */
GArray *liana_rules_select (const GArray *rules, const gboolean *chosen, gboolean wanted);
/* For each number up to the highest in `group_of`, which is by rule, an array of the rules that have it. */
GPtrArray *liana_rules_group (const GArray *rules, const guint *group_of);
/* A set of rules, which compares them by their sides and borrows them. */
GHashTable *liana_rules_as_set (const GArray *rules);
/* Sets the entry of each function symbol that the rules use. */
void liana_rules_find_symbols (const LianaTerms *terms, const GArray *rules, gboolean *used);
/* The names of at most so many, with commas. */
char *liana_rules_names (const GArray *rules, guint most);

gboolean liana_rules_are_proper (const GArray *rules);
gboolean liana_rules_are_left_linear (const LianaTerms *terms, const GArray *rules);
gboolean liana_rules_are_linear (const LianaTerms *terms, const GArray *rules);
/* Whether the right side has a variable that the left side lacks. */
gboolean liana_rule_invents_variables (const LianaTerms *terms, const LianaRule *rule);

/* A table from a symbol or a term to a GArray of guint, which is made when it is first asked for. */
GHashTable *liana_index_lists_new (void);
GArray *liana_index_list_for (GHashTable *lists, guint32 key);
/* Such a table from the head of each left side, or LIANA_NO_SYMBOL for a variable, to its rules. */
GHashTable *liana_rules_by_head (const LianaTerms *terms, const GArray *rules);

/* The variable x, x', x'', x3 and so on for the stem x and the index 0, 1, 2, 3; or LIANA_NO_TERM if
 * that name is a function symbol or has another sort. */
LianaTerm liana_variable_variant (LianaTerms *terms, const char *stem, const char *sort, guint index);
/* The rule with variables that occur in neither of the two terms. */
LianaRule liana_rule_rename_apart (LianaTerms *terms, const LianaRule *rule, LianaTerm first,
                                   LianaTerm second);
