/* Explains why a rule does not apply at an item. */
#pragma once

#include "calculi/hypergraph/system.h"

char *liana_hyper_why_not (LianaSystem *system, const LianaState *state, guint rule, LianaItem item,
                           LianaMarks *marks, LianaBudget *budget);
