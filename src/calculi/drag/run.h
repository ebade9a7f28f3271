/* The shortcut that an untraced run on drags takes. */
#pragma once

#include "core/calculus.h"

gboolean liana_drag_run (LianaSystem *system, const LianaState *start, guint64 max_steps, LianaRun *outcome,
                         LianaBudget *budget, GError **error);
