/* Joins the sides of critical pairs, and looks for graphs on which they never meet. */
#pragma once

#include "analysis/graphs/peak.h"

/* As liana_join_sides(), with an answer that the checker has accepted. LIANA_PEAK_JOINED means a strong
 * join, and LIANA_PEAK_JOINED_ALONE any other. */
LianaJoinability liana_hyper_join (LianaSystem *system, LianaPeak *pair, guint max_states,
                                   LianaBudget *budget);
/* A checked fork on the top of a pair with one more edge that has a label of the document; or NULL. */
LianaPeak *liana_hyper_find_fork_around (LianaSystem *system, const LianaPeak *pair, LianaBudget *budget);
