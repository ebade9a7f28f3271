/* The goals of `context-unify` in pictures and in words. */
#pragma once

#include "calculi/context/goal.h"
#include "calculi/grammar/sheet.h"

/* Where a term is cut inside a label. */
#define LIANA_CONTEXT_TERM_CHARS 40

/* `bindings` are those to show. */
LianaScene *liana_context_draw_goal (const LianaSheet *sheet, const LianaGoal *goal, const GArray *bindings);
/* As "Contexts(s, t)", with each term cut to so many characters, or with 0 not at all. */
char *liana_context_set_label (LianaNames *names, LianaMembership membership, gsize max_chars);
/* The sets and the bound on N, as "F ∈ Contexts(s, t), N ≥ 1"; or NULL. With `brief`, long terms are cut. */
char *liana_context_constraints_label (LianaNames *names, const LianaGoal *goal, gboolean brief);
