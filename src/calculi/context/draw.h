/* The goals and the inferences of `context-unify` in pictures and in words. */
#pragma once

#include "calculi/context/goal.h"
#include "calculi/grammar/board.h"

const char *liana_context_rule_name (LianaContextRule rule);
/* A translated sentence. */
const char *liana_context_rule_condition (LianaContextRule rule);
LianaScene *liana_context_draw_rule (LianaContextRule rule);

/* `bindings` are those to show. */
LianaScene *liana_context_draw_goal (const LianaSheet *sheet, const LianaGoal *goal, const GArray *bindings);
/* The sets and the bound on N, as "F ∈ Contexts(s, t), N ≥ 1"; or NULL. With `brief`, long terms are cut. */
char *liana_context_constraints_label (LianaNames *names, const LianaGoal *goal, gboolean brief);
/* Where the hole of the inference's context is, in the side that has it. */
LianaNonterminal liana_inference_place (LianaGrammar *grammar, const LianaGoal *goal,
                                        LianaInference inference);
void liana_context_describe (LianaContextProblem *problem, const LianaSheet *sheet, const LianaGoal *goal,
                             LianaInference inference, LianaMatch *match);
/* For an inference that fails, a translated clause. */
char *liana_context_explain_failure (LianaNames *names, const LianaGoal *goal, LianaInference inference);
