/* How peaks and loops of drags are shown. */
#pragma once

#include "analysis/graphs/evidence.h"

extern const LianaGraphLooks liana_drag_looks;
