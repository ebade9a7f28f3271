/* The states of the calculus `term`, with their pictures and explanations. */
#pragma once

#include "calculi/term/naming.h"
#include "calculi/term/redexes.h"

typedef struct
{
  LianaState state;
  LianaTerm term;
  LianaNaming naming;
  LianaMove *arrival; /* the last step, if the term is too large to draw whole */
} LianaTermState;

/* Names its positions afresh. */
LianaState *liana_term_state_new (LianaTerm term);

static inline const LianaTermState *
liana_term_state (const LianaState *state)
{
  return (const LianaTermState *) state;
}

/* Those that the strategy chooses from, unless it is random. */
LianaRedexes liana_term_strategy_redexes (const LianaSystem *system);
/* The plain moves (LianaMove) that make up a move: itself, or those of a parallel step. */
GPtrArray *liana_term_move_parts (LianaSystem *system, const LianaState *state, const LianaMove *move,
                                  LianaBudget *budget);

void liana_term_describe (LianaSystem *system, const LianaState *state, const LianaMove *move,
                          LianaMatch *match);
char *liana_term_why_not (LianaSystem *system, const LianaState *state, guint rule, LianaItem item,
                          LianaMarks *marks, LianaBudget *budget);
LianaScene *liana_term_draw_state (LianaSystem *system, const LianaState *state);
LianaScene *liana_term_draw_rule (LianaSystem *system, guint rule);
LianaScene *liana_term_draw_conditions (LianaSystem *system, const LianaState *state, const LianaMove *move,
                                        const LianaMove *other, LianaBudget *budget, GError **error);
