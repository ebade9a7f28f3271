/* The goals of `context-unify` in pictures and in words. */
#pragma once

#include "calculi/context/goal.h"
#include "calculi/grammar/sheet.h"

/* Where a term is cut inside a label. */
#define LIANA_CONTEXT_TERM_CHARS 40

/* `bindings` are those to show. */
LianaScene *liana_context_draw_goal (const LianaSheet *sheet, const LianaGoal *goal, const GArray *bindings);
/* As "Contexts(s, t)", with each term cut to so many characters. */
char *liana_context_set_label (LianaNames *names, LianaMembership membership, gsize max_chars);
/* The sets, as "F ∈ Contexts(s, t)", or the bound on N, as "N ≥ 1"; or NULL. */
char *liana_context_constraints_text (LianaNames *names, const LianaGoal *goal, LianaTextStyle style);
