/* The store in which a termination proof is made, and small tools on its terms and rules. */
#pragma once

#include "core/budget.h"
#include "core/substitution.h"
#include "core/trs.h"

/* Two supplies of variables that no rule uses. A term renamed into one shares no variable with a
 * term renamed into the other. */
typedef enum
{
  LIANA_SUPPLY_FIRST,
  LIANA_SUPPLY_SECOND,
} LianaSupply;

typedef struct
{
  LianaTerms *terms;
  LianaTerm wildcard; /* a variable that stands for another fresh one at each occurrence */
  LianaSymbol couple; /* binary: joins two terms, to treat them at once */
  GArray *supplies[2];
  GHashTable *marked, *unmarked; /* from a symbol to its partner + 1 */
  GStringChunk *names;
  GArray *work, *results;      /* scratch */
  LianaSubstitution *renaming; /* scratch */
} LianaWorkspace;

/* Works on a copy of the store. */
LianaWorkspace *liana_workspace_new (const LianaTerms *terms);
/* With the same terms and marks under the same numbers, to work in and throw away. */
LianaWorkspace *liana_workspace_copy (const LianaWorkspace *space);
void liana_workspace_free (LianaWorkspace *space);

LianaTerm liana_workspace_variable (LianaWorkspace *space, LianaSupply supply, guint index);
/* Numbers the variables from `first` on, in the order of their occurrence, and each wildcard apart.
 * It takes time in proportion to the size of the term as a tree. */
LianaTerm liana_workspace_rename (LianaWorkspace *space, LianaTerm term, LianaSupply supply, guint first);
LianaRule liana_workspace_rename_rule (LianaWorkspace *space, const LianaRule *rule, LianaSupply supply);
LianaTerm liana_workspace_couple (LianaWorkspace *space, LianaTerm left, LianaTerm right);
/* f(t) as f♯(t), and back. */
LianaTerm liana_workspace_mark (LianaWorkspace *space, LianaTerm term);
LianaTerm liana_workspace_unmark (LianaWorkspace *space, LianaTerm term);

/* A table from a symbol or a term to a GArray of guint, which is made when it is first asked for. */
GHashTable *liana_index_lists_new (void);
GArray *liana_index_list_for (GHashTable *lists, guint32 key);

/* An empty array of LianaRule. */
GArray *liana_rule_array_new (void);
/* The rules whose entry in `chosen` is `wanted`. */
GArray *liana_rules_select (const GArray *rules, const gboolean *chosen, gboolean wanted);
/* A set of rules, which compares them by their sides and borrows them. */
GHashTable *liana_rules_as_set (const GArray *rules);
/* Whether no rule has a variable as left side, or a new one on the right. */
gboolean liana_rules_are_proper (const LianaTerms *terms, const GArray *rules);
/* Sets the entry of each function symbol that the rules use. */
void liana_rules_find_symbols (const LianaTerms *terms, const GArray *rules, gboolean *used);

static inline const LianaRule *
liana_rule_at (const GArray *rules, guint index)
{
  return &g_array_index (rules, LianaRule, index);
}

/* The distinct subterms in rising order, so that arguments come first and the term last. */
GArray *liana_subterms_sorted (const LianaTerms *terms, LianaTerm term);
gboolean liana_subterms_have (const GArray *sorted, LianaTerm term);
guint liana_subterms_index (const GArray *sorted, LianaTerm term);
/* The term with another top symbol of the same arity. */
LianaTerm liana_term_relabel (LianaTerms *terms, LianaTerm term, LianaSymbol symbol);

typedef struct
{
  LianaSymbol symbol;
  guint64 left, right;
} LianaOccurrenceCount;

/* How often each symbol and variable occurs in two terms (LianaOccurrenceCount). NULL if a term has
 * 2^62 symbols or more. */
GArray *liana_count_occurrences (const LianaTerms *terms, LianaTerm left, LianaTerm right);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaWorkspace, liana_workspace_free)
