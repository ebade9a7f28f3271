/* Term rewriting: where rules apply, and what a step gives. */
#pragma once

#include "calculi/term/rule-set.h"
#include "core/calculus.h"

typedef enum
{
  LIANA_REDEXES_ALL,       /* in preorder, with every rule that applies */
  LIANA_REDEXES_OUTERMOST, /* from the left, each with its first rule */
  LIANA_REDEXES_INNERMOST, /* likewise */
} LianaRedexes;

/* A condition that does not hold, with the normal forms of its sides. */
typedef struct
{
  const LianaCondition *condition;
  LianaTerm left, right;
} LianaFailedCondition;

/* Whether the conditions hold for a match. Their sides are evaluated innermost, whatever the
 * strategy. FALSE also when the budget stops. `failed` may be NULL. */
gboolean liana_conditions_hold (LianaRuleSet *rules, guint rule, const LianaTerm *images,
                                LianaFailedCondition *failed, LianaBudget *budget);
/* Spares later searches a term that is known to have no redex. */
void liana_term_record_normal (LianaRuleSet *rules, LianaTerm term);
/* `func` gets the rule and the position of each redex. */
void liana_term_foreach_redex (LianaRuleSet *rules, LianaTerm term, LianaRedexes which, LianaMoveFunc func,
                               gpointer user_data, LianaBudget *budget);
/* The first `limit` of those, as LianaMove. */
GPtrArray *liana_term_redexes (LianaRuleSet *rules, LianaTerm term, LianaRedexes which, guint limit,
                               LianaBudget *budget);
/* The subterms at the occurrences of the left side in such a move, to free with g_free(). */
LianaTerm *liana_term_images (const LianaRuleSet *rules, LianaTerm term, const LianaMove *move);
LianaTerm liana_term_rewrite (const LianaRuleSet *rules, LianaTerm term, const LianaMove *move);
