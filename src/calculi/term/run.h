/* The shortcuts that an untraced run on terms takes. */
#pragma once

#include "core/calculus.h"

gboolean liana_term_run (LianaSystem *system, const LianaState *start, guint64 max_steps, LianaRun *outcome,
                         LianaBudget *budget, GError **error);
