/* A step on terms as a conversion of collapsed trees: Plump's Lifting Lemma 6.12. */
#pragma once

#include "calculi/jungle/jungle-scene.h"

/* tree of t ⇒* folded ⇒ evaluated ⇐* tree of u, where all but the one step are folds. */
typedef struct
{
  LianaJungle *before, *folded, *evaluated, *after;
  GPtrArray *moves;      /* LianaMove, from `before`: the folds, and last the evaluation step */
  GPtrArray *back_folds; /* LianaMove, from `after` to a copy of `evaluated` */
} LianaLifting;

/* `step` is a single move of the calculus `term`, by a proper rule. NULL if a tree is too large. */
LianaLifting *liana_lift_step (const LianaRuleSet *rules, LianaTerm term, const LianaMove *step);
void liana_lifting_free (LianaLifting *lifting);
LianaScene *liana_draw_lifting (const LianaRuleSet *rules, const LianaLifting *lifting);
/* The view of the calculus `term`. */
LianaScene *liana_term_draw_lifting (LianaSystem *system, const LianaState *state, const LianaMove *move,
                                     const LianaMove *other, LianaBudget *budget, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaLifting, liana_lifting_free)
