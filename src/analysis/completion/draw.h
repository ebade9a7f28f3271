/* The pictures and the texts of a completion. An equation or a rule is the item of its number. */
#pragma once

#include "analysis/completion/completion.h"

/* "left SIGN right", cut to fit a caption. */
char *liana_fact_label (const LianaTerms *terms, const LianaFact *fact, const char *sign);
LianaScene *liana_completion_draw_state (const LianaCompleter *completer, const LianaPresentation *state);
/* The terms of a move: the peak of a critical pair, the cases that orient an equation, or the sides
 * before and after rewriting. */
LianaScene *liana_completion_draw_move (LianaCompleter *completer, const LianaPresentation *state,
                                        const LianaMove *move, LianaBudget *budget);
LianaScene *liana_completion_draw_order (const LianaCompleter *completer);
