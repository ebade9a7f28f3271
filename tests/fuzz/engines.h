/* Everything that the two programs can ask of a loaded document, each for a moment. */
#pragma once

#include "core/calculus.h"

void exercise_engines (LianaSystem *system);
