/* The contract of core/calculus.h, as assertions that hold for any document. */
#pragma once

#include "core/calculus.h"

/* Draws the rules, makes a branching derivation from the first start, questions each of its states, saves
 * and replays it, and compares the engine's shortcut with stepping. All that gets `seconds`, or with 0 no
 * limit. FALSE if a limit, a huge state or a program's run-time fault left something unchecked. */
gboolean test_contract (LianaSystem *system, double seconds);
