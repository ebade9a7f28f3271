/* The inference rules of context unification and matching, from Gascón, "Variants of unification
 * considering compression and context variables": Figures 5.1 to 5.3, 6.2 and 7.2 to 7.3.
 *
 * A goal has one rule that needs no guess, or else guesses for one equation. The guesses share out
 * the solutions, so no solution is reached twice. */
#pragma once

#include "calculi/grammar/problem.h"
#include "calculi/inference/rules.h"

typedef enum
{
  /* Without a guess. */
  LIANA_CONTEXT_DELETE,
  LIANA_CONTEXT_DECOMPOSE,
  LIANA_CONTEXT_VAR_ELIM,
  LIANA_CONTEXT_FIRST_DIFFERENCE,
  LIANA_CONTEXT_OCCURS_CHECK,
  LIANA_CONTEXT_FAIL,
  /* Phase 1. */
  LIANA_CONTEXT_VAR_ELIM2,
  LIANA_CONTEXT_CVAR_ELIM,
  LIANA_CONTEXT_CVAR_ELIM2,
  LIANA_CONTEXT_DESCEND, /* R_FF of Figure 6.2, by one level */
  /* Phase 2. */
  LIANA_CONTEXT_SMALL_N,
  LIANA_CONTEXT_BIG_N,
  LIANA_CONTEXT_NF,
  LIANA_CONTEXT_NN,
  LIANA_CONTEXT_CLASH_FC,
  LIANA_CONTEXT_CLASH_CC,
  LIANA_CONTEXT_SHIFT_N,
  /* Matching. */
  LIANA_CONTEXT_ELIM_F1,
  LIANA_CONTEXT_ELIM_F2,
  LIANA_CONTEXT_ELIM_F3,
  LIANA_CONTEXT_ELIM_F4,
  LIANA_CONTEXT_N_RULES,
} LianaContextRule;

extern const LianaInferenceRule liana_context_rules[LIANA_CONTEXT_N_RULES];

/* One application of a rule. It is the data of a move, so what does not apply is 0. */
typedef struct
{
  guint32 rule;
  guint32 equation;
  guint32 swapped; /* the variable, the context variable or the power is on the right */
  guint32 other;   /* the second equation of ElimF1 and ElimF4, or the first again */
  /* Around the place that is worked on: in the side that faces the variable, or for a difference in
   * the left side. */
  LianaNonterminal context;
  LianaNonterminal subterm; /* at that place; for CVar-Elim2 the prefix c^k */
} LianaInference;

/* These have no equation of their own. */
static inline gboolean
liana_inference_is_about_n (LianaInference inference)
{
  return inference.rule == LIANA_CONTEXT_SMALL_N || inference.rule == LIANA_CONTEXT_BIG_N
         || inference.rule == LIANA_CONTEXT_SHIFT_N;
}

static inline gboolean
liana_inference_fails (LianaInference inference)
{
  return inference.rule == LIANA_CONTEXT_OCCURS_CHECK || inference.rule == LIANA_CONTEXT_FAIL
         || inference.rule == LIANA_CONTEXT_CLASH_FC || inference.rule == LIANA_CONTEXT_CLASH_CC;
}

/* F ∈ Contexts(whole, part). */
typedef struct
{
  LianaNonterminal variable, whole, part;
} LianaMembership;

typedef struct
{
  GArray *equations;    /* LianaPair */
  GArray *bindings;     /* LianaPair, of the document's variables; idempotent and applied */
  GArray *memberships;  /* LianaMembership */
  GArray *nonempty;     /* the context variables `F(_)` that another guess has made the hole */
  guint least_exponent; /* N ranges from here */
  gboolean failed;
} LianaGoal;

typedef struct
{
  LianaGrammarProblem *problem; /* borrowed */
  LianaGrammar *grammar;
  gboolean matching;  /* every equation has a ground side */
  GArray *remainders; /* F(_), F'(_), F''(_), … as far as Var-Elim2 has needed them */
} LianaContextProblem;

/* Refuses several context variables unless it is a matching problem. */
LianaContextProblem *liana_context_problem_new (LianaGrammarProblem *read, GError **error);
void liana_context_problem_free (LianaContextProblem *problem);
/* What is left of a context variable after Var-Elim2. */
LianaNonterminal liana_context_problem_remainder (LianaContextProblem *problem, LianaNonterminal variable);

LianaGoal *liana_goal_new (const GArray *equations);
LianaGoal *liana_goal_copy (const LianaGoal *goal);
void liana_goal_free (LianaGoal *goal);
gboolean liana_goal_is_matching (LianaGrammar *grammar, const GArray *equations);
/* The sides of the inference's equation, the one with the variable or the power first. */
LianaPair liana_goal_sides (const LianaGoal *goal, guint equation, gboolean swapped);
/* The memberships as equations F(part) = whole. */
GArray *liana_goal_set_equations (LianaGrammar *grammar, const LianaGoal *goal);
/* Whether both sides are compositions with one outer context. */
gboolean liana_share_context (const LianaGrammar *grammar, LianaPair sides);
/* Applies triangular bindings to all of the goal, and records them. */
void liana_goal_bind (LianaContextProblem *problem, LianaGoal *goal, const GArray *bindings);

/* FALSE stops the listing. */
typedef gboolean (*LianaInferenceFunc) (LianaInference inference, gpointer user_data);

/* FALSE if every rule that applies is a guess. It means nothing if the budget has stopped. */
gboolean liana_goal_forced_inference (LianaContextProblem *problem, const LianaGoal *goal,
                                      LianaInference *inference, LianaBudget *budget);
/* For a goal without a forced inference. With `prune`, and always on compressed terms, guesses that
 * plainly fail are left out. */
void liana_goal_foreach_guess (LianaContextProblem *problem, const LianaGoal *goal, gboolean prune,
                               LianaInferenceFunc func, gpointer user_data, LianaBudget *budget);
/* What the inference binds, as triangular bindings. */
GArray *liana_inference_bindings (LianaContextProblem *problem, const LianaGoal *goal,
                                  LianaInference inference);
/* Where the hole of the inference's context is, in the side that has it; or LIANA_NO_TERM. */
LianaNonterminal liana_inference_place (LianaGrammar *grammar, const LianaGoal *goal,
                                        LianaInference inference);
/* Whether the context variable of the second equation is on the right. */
gboolean liana_inference_other_is_swapped (LianaGrammar *grammar, const LianaGoal *goal,
                                           LianaInference inference);
void liana_goal_apply (LianaContextProblem *problem, LianaGoal *goal, LianaInference inference);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaContextProblem, liana_context_problem_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaGoal, liana_goal_free)
