/* Looks for a drag that rewrites for ever. */
#pragma once

#include "analysis/drag/checker.h"

/* A loop that the checker has accepted, or NULL. */
LianaGraphLoop *liana_drag_find_loop (LianaSystem *system, LianaBudget *budget);
