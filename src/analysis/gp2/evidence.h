/* Critical pairs of GP 2 rules in a report. */
#pragma once

#include "analysis/gp2/pairs.h"
#include "core/report.h"

/* Adds a point for each pair of rules in conflict, with its critical pairs below, and the JSON keys. */
void liana_gp2_report_pairs (const LianaGp2Pairs *pairs, gboolean pictures, LianaReport *report);
/* The top or a result of a pair, in the syntax of a rule. Created nodes are numbered after those of the top.
 */
char *liana_gp2_side_text (const LianaGp2Side *side, LianaGp2Names names, guint n_top_nodes);
