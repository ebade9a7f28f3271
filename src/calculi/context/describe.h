/* An inference of `context-unify` in words, and on the picture of its goal. */
#pragma once

#include "calculi/context/goal.h"
#include "calculi/grammar/sheet.h"

void liana_context_describe (LianaContextProblem *problem, const LianaSheet *sheet, const LianaGoal *goal,
                             LianaInference inference, LianaMatch *match);
/* For an inference that fails, a translated clause. */
char *liana_context_explain_failure (LianaNames *names, const LianaGoal *goal, LianaInference inference);
