/* What all analyses share in writing their reports. */
#pragma once

#include "core/report.h"
#include "core/trs.h"

/* For checking or describing what a search has reached: the time that is left, and a moment even if the
 * budget has stopped. */
LianaBudget liana_budget_for_reporting (const LianaBudget *budget);
/* If the budget has stopped, concludes MAYBE with the reason and returns TRUE. */
gboolean liana_conclude_at_limit (LianaReport *report, const LianaBudget *budget);
/* Concludes MAYBE because this limit cut the list of overlaps short. */
void liana_conclude_unlisted (LianaReport *report, LianaStop stop);
/* Concludes MAYBE and returns TRUE if matching is not all there is to a step: a rule has a condition,
 * or a left side is a variable that stands only for the terms of its sort. */
gboolean liana_decline_rules (LianaReport *report, const LianaTrs *trs);
/* Appends the evidence of one report to that of another. */
void liana_move_evidence (LianaReport *to, LianaReport *from);

/* Adds the JSON keys with the number of critical pairs. */
void liana_count_pairs (LianaReport *report, guint n_pairs, gboolean complete);
/* The same, and returns the new heading of their list. */
LianaEvidence *liana_add_pairs_heading (LianaReport *report, guint n_pairs, gboolean complete);
