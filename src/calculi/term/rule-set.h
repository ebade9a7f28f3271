/* The rules of a term rewriting system, laid out for matching and building. */
#pragma once

#include "core/budget.h"
#include "core/trs.h"

#define LIANA_NO_OCCURRENCE G_MAXUINT32

/* One position of a side of a rule. A side lists them in preorder, so the root is number 0. */
typedef struct
{
  LianaSymbol symbol;
  guint32 arity;
  guint32 parent, index; /* it is argument `index` of occurrence `parent` */
  guint32 binder;        /* for a variable, where the left side has it first; else LIANA_NO_OCCURRENCE */
  guint32 number;        /* among the function symbols of its side, from 1 */
  gboolean tested;       /* it binds a variable that a condition mentions */
} LianaOccurrence;

typedef struct
{
  LianaOccurrence *left, *right;
  guint n_left, n_right;
  gboolean linear; /* on the left */
  gboolean conditional;
} LianaFlatRule;

typedef struct
{
  LianaTrs *trs;        /* borrowed */
  LianaFlatRule *rules; /* numbered as in the TRS */
  guint n_rules;
  guint longest_left;
  gboolean conditional;         /* some rule is */
  GPtrArray *by_head;           /* by symbol: a GArray of rule numbers, or NULL */
  GArray *headless;             /* the rules whose left side is a variable */
  GByteArray *known_normal;     /* by term */
  struct LianaMachine *machine; /* made when it is first needed */
} LianaRuleSet;

/* Fails for a rule whose `@` names stand for a tree that is too large, and at a limit. */
LianaRuleSet *liana_rule_set_new (LianaTrs *trs, LianaBudget *budget, GError **error);
void liana_rule_set_free (LianaRuleSet *rules);

/* The numbers (guint) of the rules that can match a term with this head, in the order written. */
static inline const GArray *
liana_rule_set_candidates (const LianaRuleSet *rules, LianaSymbol head)
{
  const GArray *own = head < rules->by_head->len ? g_ptr_array_index (rules->by_head, head) : NULL;
  return own ? own : rules->headless;
}

static inline const LianaCondition *
liana_rule_condition (const LianaTrs *trs, const LianaRule *rule, guint index)
{
  return &g_array_index (trs->conditions, LianaCondition, rule->first_condition + index);
}

static inline gboolean
liana_flat_rule_collapses (const LianaFlatRule *rule)
{
  return rule->right[0].binder != LIANA_NO_OCCURRENCE;
}

/* Matches the left side against a term, with the subterm at each occurrence in `images`. Returns the
 * first occurrence that does not fit, or LIANA_NO_OCCURRENCE. Conditions are not looked at. */
guint32 liana_rule_set_match (const LianaRuleSet *rules, guint rule, LianaTerm term, LianaTerm *images);
/* Replaces the rule's variables in a term, such as its right side, as a match says. */
LianaTerm liana_rule_set_instantiate (const LianaRuleSet *rules, guint rule, const LianaTerm *images,
                                      LianaTerm term);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaRuleSet, liana_rule_set_free)
