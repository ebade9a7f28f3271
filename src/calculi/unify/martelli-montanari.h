/* The six rules of Martelli and Montanari, "Unification in linear time and space", on a set of
 * equations. At most one rule applies to each equation. */
#pragma once

#include "calculi/inference/rules.h"
#include "calculi/unify/problem.h"

typedef enum
{
  LIANA_UNIFY_SIMPLIFY,
  LIANA_UNIFY_DECOMPOSE,
  LIANA_UNIFY_ORIENT,
  LIANA_UNIFY_ELIMINATE,
  LIANA_UNIFY_OCCURS_CHECK,
  LIANA_UNIFY_CLASH,
  LIANA_UNIFY_N_RULES,
  LIANA_UNIFY_SOLVED = LIANA_UNIFY_N_RULES, /* no rule: x = t, and x occurs nowhere else */
} LianaUnifyRule;

extern const LianaInferenceRule liana_unify_rules[LIANA_UNIFY_N_RULES];

/* The items are those of the sign and of the tops of the two sides. */
typedef struct
{
  LianaTerm left, right;
  LianaItem item, left_item, right_item;
} LianaEquation;

/* The state Fail keeps the one equation that failed. */
typedef struct
{
  LianaState base;
  GArray *equations; /* LianaEquation, without duplicates */
  gboolean failed;
  LianaItem next_item;
} LianaEquationSet;

LianaEquationSet *liana_equation_set_new (const LianaUnifyProblem *problem);

static inline const LianaEquation *
liana_equation_at (const LianaEquationSet *set, guint index)
{
  return &g_array_index (set->equations, LianaEquation, index);
}

/* Left, right, left, right and so on. */
GArray *liana_equation_set_sides (const LianaEquationSet *set);
/* By term, how many sides and distinct terms of the set refer to it, up to 2. Free with g_free(). */
guint8 *liana_equation_set_count_uses (const LianaTerms *terms, const LianaEquationSet *set);
/* `uses` may be NULL unless the left side is a variable. */
LianaUnifyRule liana_equation_rule (const LianaTerms *terms, const LianaEquation *equation,
                                    const guint8 *uses);
/* The data of a move is the index of its equation. */
void liana_equation_set_foreach_move (const LianaTerms *terms, const LianaEquationSet *set,
                                      LianaMoveFunc func, gpointer user_data, LianaBudget *budget);
/* The set after the rule that applies to one of its equations. */
LianaEquationSet *liana_equation_set_apply (LianaTerms *terms, const LianaEquationSet *set,
                                            LianaUnifyRule rule, guint index);
/* Why a failed set has no unifier, as a translated clause. */
char *liana_equation_set_explain_failure (const LianaTerms *terms, const LianaEquationSet *set);
