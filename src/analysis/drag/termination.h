/* Termination of drag rules. */
#pragma once

#include "analysis/graph-termination.h"

extern const LianaGraphTermination liana_drag_termination;
