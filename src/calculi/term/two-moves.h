/* How two steps on one term lie to each other, and the diagram that closes them where one must. */
#pragma once

#include "calculi/term/rule-set.h"
#include "core/calculus.h"

typedef enum
{
  LIANA_CASE_HORIZONTAL, /* neither redex is above the other */
  LIANA_CASE_VERTICAL,   /* one lies in what a variable of the other's left side stands for */
  LIANA_CASE_OVERLAP,    /* one is at a function symbol of the other's left side */
} LianaPeakCase;

typedef struct
{
  LianaPeakCase kind;
  const LianaMove *upper, *lower; /* borrowed; the upper one has the shorter position */
  LianaTerm variable;             /* in the vertical case */
  /* The moves (LianaMove) that follow the upper and the lower one to the same term. There are none
   * in the overlap case. */
  GPtrArray *after_upper, *after_lower;
} LianaTwoMoves;

/* The moves are single steps. */
LianaTwoMoves liana_two_moves (const LianaRuleSet *rules, const LianaMove *first, const LianaMove *second);
void liana_two_moves_clear (LianaTwoMoves *moves);
/* The view of the calculus `term`. */
LianaScene *liana_term_draw_two_moves (LianaSystem *system, const LianaState *state, const LianaMove *move,
                                       const LianaMove *other, LianaBudget *budget, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LianaTwoMoves, liana_two_moves_clear)
