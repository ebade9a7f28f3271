/* Knuth-Bendix completion by the inference rules of Bachmair, Dershowitz and Hsiang, "Orderings for
 * equational proofs". Each keeps the equational theory, and every rule decreases in the order. */
#pragma once

#include "analysis/termination/order.h"
#include "analysis/terms/critical-pairs.h"
#include "calculi/term/rule-set.h"
#include "core/calculus.h"

/* In the order in which the strategy prefers them. The data of a move is the index of its equation or
 * rule; for deduce, those of the outer and the inner rule, and then the position. */
typedef enum
{
  LIANA_COMPLETION_DELETE,
  LIANA_COMPLETION_COLLAPSE,
  LIANA_COMPLETION_COMPOSE,
  LIANA_COMPLETION_SIMPLIFY,
  LIANA_COMPLETION_ORIENT,
  LIANA_COMPLETION_DEDUCE,
  LIANA_COMPLETION_N_RULES,
} LianaCompletionRule;

/* An equation or a rule. It keeps its number when it turns from the one into the other. */
typedef struct
{
  LianaTerm left, right;
  guint number;
} LianaFact;

typedef struct
{
  LianaState base;
  GArray *equations, *rules; /* LianaFact */
  guint n_numbered;
} LianaPresentation;

typedef struct
{
  LianaTrs *trs; /* of the document; its store is the one in use */
  LianaOrder *order;
  GHashTable *variables; /* by sort: the variables that facts are written with */
  guint64 max_symbols;   /* of a fact */
                         /* The rules last asked about, ready for rewriting. */
  GArray *known_rules;
  LianaTrs current;
  LianaRuleSet *rule_set;
} LianaCompleter;

/* Takes both. */
LianaCompleter *liana_completer_new (LianaTrs *trs, LianaOrder *order);
void liana_completer_free (LianaCompleter *completer);
/* From axioms (LianaRule). */
LianaPresentation *liana_presentation_new (LianaCompleter *completer, const GArray *axioms);

static inline const LianaFact *
liana_fact_at (const GArray *facts, guint index)
{
  return &g_array_index (facts, LianaFact, index);
}

/* The equation or the rule that a move works on; for deduce, the outer rule. */
const LianaFact *liana_completion_subject (const LianaPresentation *state, const LianaMove *move);

/* Small equations and small critical pairs come first, which makes taking the first move fair.
 * Critical pairs that the rules join, or that are among the equations, are left out. */
void liana_completion_foreach_move (LianaCompleter *completer, const LianaPresentation *state,
                                    LianaMoveFunc func, gpointer user_data, LianaBudget *budget);
/* What the subject becomes, or the new equation. It means nothing if the budget stops. */
LianaFact liana_completion_result (LianaCompleter *completer, const LianaPresentation *state,
                                   const LianaMove *move, LianaBudget *budget);
LianaPresentation *liana_completion_apply (LianaCompleter *completer, const LianaPresentation *state,
                                           const LianaMove *move, LianaBudget *budget);
/* The index of another rule that rewrites the left side of this one, or -1. `reduct` may be NULL. It means
 * nothing if the budget stops. */
int liana_completion_find_reducer (LianaCompleter *completer, const LianaPresentation *state, guint rule,
                                   LianaTerm *reduct, LianaBudget *budget);
/* The overlap of a deduce move: the fusion, what the outer rule makes of it, and what the inner does. */
void liana_completion_peak (LianaCompleter *completer, const LianaPresentation *state, const LianaMove *move,
                            LianaTerm corners[3]);
