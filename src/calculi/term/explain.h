/* Rules and matches in words, for terms and for jungles alike. */
#pragma once

#include "calculi/term/rule-set.h"
#include "core/budget.h"
#include "core/scene.h"

/* Why a rule does not apply. The culprits are occurrences of its left side, or LIANA_NO_OCCURRENCE;
 * all occurrences before the first culprit fit. */
typedef struct
{
  char *sentence;
  guint32 culprits[2];
} LianaObstacle;

/* The sentence is NULL if the rule applies at the root of the term. */
LianaObstacle liana_rule_obstacle (LianaRuleSet *rules, guint rule, LianaTerm term, LianaBudget *budget);
/* How to show an occurrence up to the first culprit. */
LianaRole liana_obstacle_role (const LianaObstacle *obstacle, guint32 occurrence);
/* The answers for a parallel step, and for an item that is no node. */
char *liana_parallel_obstacle (void);
char *liana_no_node_obstacle (void);
/* What an occurrence is called in pictures: a variable by its name, any other by its number. */
char *liana_occurrence_badge (const LianaRuleSet *rules, const LianaOccurrence *occurrence);
/* "l → r", with the conditions. */
char *liana_rule_label (const LianaRuleSet *rules, guint rule);
/* The summary of a parallel step, and the picture of its "rule". */
char *liana_parallel_summary (guint n_redexes);
LianaScene *liana_draw_parallel_rule (void);
/* The evaluation of the conditions of a match, as derivations on terms. */
LianaScene *liana_draw_conditions (LianaRuleSet *rules, guint rule, const LianaTerm *images,
                                   LianaBudget *budget, GError **error);
