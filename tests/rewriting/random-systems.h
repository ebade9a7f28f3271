/* Seeded random term rewriting systems, and walks through their states. */
#pragma once

#include "support/support.h"

/* Overlapping, collapsing, duplicating and non-left-linear rules, and a start with some sharing.
 * Conditions use only rules that terminate. */
LianaSystem *test_random_system (GRand *random, const char *calculus, gboolean conditions);

typedef void (*TestStepFunc) (LianaSystem *system, const LianaState *state, const LianaMove *move);

/* Calls `check` for the moves along random derivations of many random systems. */
void test_walk_randomly (const char *calculus, guint n_systems, TestStepFunc check);
/* `track` may be NULL. */
LianaState *test_apply (LianaSystem *system, const LianaState *state, const LianaMove *move,
                        LianaTrack *track);
gboolean test_same_state (LianaSystem *system, const LianaState *a, const LianaState *b);
