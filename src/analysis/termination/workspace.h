/* The store in which a termination proof is made, with its marked symbols and fresh variables. */
#pragma once

#include "analysis/terms/rules.h"
#include "core/budget.h"
#include "core/substitution.h"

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
/* Numbers the variables in the order of their occurrence, and each wildcard apart.
 * It takes time in proportion to the size of the term as a tree. */
LianaTerm liana_workspace_rename (LianaWorkspace *space, LianaTerm term, LianaSupply supply);
LianaRule liana_workspace_rename_rule (LianaWorkspace *space, const LianaRule *rule, LianaSupply supply);
LianaTerm liana_workspace_couple (LianaWorkspace *space, LianaTerm left, LianaTerm right);
/* f(t) as f♯(t), and back. */
LianaTerm liana_workspace_mark (LianaWorkspace *space, LianaTerm term);
LianaTerm liana_workspace_unmark (LianaWorkspace *space, LianaTerm term);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaWorkspace, liana_workspace_free)
