/* The transformation and failure rules of Hristakiev and Plump, Figures 5 and 6. Decomp4' and
 * Clash4' are ours: without them some problems are stuck, and `n = 1 : y` loses its unifier. */
#pragma once

#include "calculi/list-unify/lists.h"

typedef enum
{
  LIANA_LIST_REMOVE,
  LIANA_LIST_DECOMP1,
  LIANA_LIST_DECOMP1_PRIME,
  LIANA_LIST_DECOMP2,
  LIANA_LIST_DECOMP2_PRIME,
  LIANA_LIST_DECOMP3,
  LIANA_LIST_DECOMP4,
  LIANA_LIST_DECOMP4_PRIME,
  LIANA_LIST_SUBST1,
  LIANA_LIST_SUBST2,
  LIANA_LIST_SUBST3,
  LIANA_LIST_ORIENT1,
  LIANA_LIST_ORIENT2,
  LIANA_LIST_ORIENT3,
  LIANA_LIST_ORIENT4,
  LIANA_LIST_OCCUR,
  LIANA_LIST_CLASH1,
  LIANA_LIST_CLASH2,
  LIANA_LIST_CLASH3,
  LIANA_LIST_CLASH4,
  LIANA_LIST_CLASH4_PRIME,
  LIANA_LIST_N_RULES,
} LianaListRule;

/* What a rule binds, in an equation s : L = t : M. */
typedef enum
{
  LIANA_LIST_BIND_NOTHING,
  LIANA_LIST_BIND_EMPTY,        /* s ↦ empty */
  LIANA_LIST_BIND_HEAD,         /* s ↦ t */
  LIANA_LIST_BIND_SIDE,         /* s ↦ t : M */
  LIANA_LIST_BIND_PREFIX,       /* s ↦ t : s' */
  LIANA_LIST_BIND_RIGHT_PREFIX, /* t ↦ s : t' */
} LianaListBinding;

/* What then becomes of the equation. */
typedef enum
{
  LIANA_LIST_KEEP,
  LIANA_LIST_DROP_HEADS,
  LIANA_LIST_SWAP,
  LIANA_LIST_DISCHARGE,
  LIANA_LIST_FAIL,
} LianaListEffect;

typedef struct
{
  const char *text; /* in the paper's notation */
  guint32 facts;    /* private: what must be true of the equation */
} LianaListCondition;

typedef struct
{
  const char *name;
  LianaListCondition premise;
  LianaListCondition conditions[4]; /* end with an empty entry */
  const char *conclusion;
  LianaListBinding binding;
  LianaListEffect effect;
} LianaListRuleInfo;

/* A unification problem as in Definition 3, but with several equations. Rules work on the first. */
typedef struct
{
  GPtrArray *sides;
  LianaListUnifier *substitution; /* on the variables of the initial problem */
} LianaListGoal;

const LianaListRuleInfo *liana_list_rule_info (LianaListRule rule);

LianaListGoal liana_list_goal_new (const LianaListProblem *problem, const GPtrArray *sides);
void liana_list_goal_clear (LianaListGoal *goal);

/* Two to an equation, the first equation first. */
static inline const LianaList *
liana_list_goal_side (const LianaListGoal *goal, guint side)
{
  return g_ptr_array_index (goal->sides, side);
}

/* The rules that apply to an unsolved problem, as bits. A failure rule or Remove excludes all others. */
guint32 liana_list_goal_rules (const LianaListProblem *problem, const LianaListGoal *goal);
/* The premise or the first condition that does not hold, or NULL. */
const LianaListCondition *liana_list_rule_obstacle (const LianaListProblem *problem,
                                                    const LianaListGoal *goal, LianaListRule rule);
/* The value that the rule gives to `variable`, or NULL if it binds nothing. */
LianaList *liana_list_rule_binding (LianaListProblem *problem, const LianaListGoal *goal, LianaListRule rule,
                                    LianaListSymbol *variable);
/* A failure rule leaves the problem as it is. */
LianaListGoal liana_list_goal_apply (LianaListProblem *problem, const LianaListGoal *goal,
                                     LianaListRule rule);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LianaListGoal, liana_list_goal_clear)
