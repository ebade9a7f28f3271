/* Which items the equations of a goal keep through an inference. */
#pragma once

#include "calculi/context/goal.h"

/* Turns the items (LianaEquationItems) of the goal before into those of the goal after. */
void liana_context_carry_items (LianaGrammar *grammar, const LianaGoal *before, LianaInference inference,
                                const LianaGoal *after, GArray *items);
