/* Uncurrying, after Hirokawa, Middeldorp and Zankl, "Uncurrying for termination". A system is
 * applicative if its symbols are constants and one binary application. */
#pragma once

#include "analysis/termination/workspace.h"

/* Rules whose termination implies that of these: f applied to n arguments becomes a symbol fₙ. NULL
 * if the rules are not applicative, or a left side applies a variable. */
GArray *liana_uncurry (LianaWorkspace *space, const GArray *rules, LianaBudget *budget);
