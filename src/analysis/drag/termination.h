/* Termination of drag rules. */
#pragma once

#include "analysis/graphs/termination.h"

extern const LianaGraphTermination liana_drag_termination;
