/* Gives a point of evidence its picture and its derivation, if the question wants them. */
#pragma once

#include "analysis/hypergraph/witness.h"
#include "core/report.h"

/* `relation` is a sign to put between the ends of the sides, or NULL to close the diamond. */
void liana_hyper_show_peak (LianaEvidence *point, const LianaQuestion *question, LianaSystem *system,
                            const LianaHyperPeak *peak, const char *relation);
void liana_hyper_show_loop (LianaEvidence *point, const LianaQuestion *question, LianaSystem *system,
                            const LianaHyperLoop *loop);
/* The state after the first `n_steps` moves. */
LianaState *liana_hyper_follow (LianaSystem *system, const LianaState *start, const GPtrArray *moves,
                                guint n_steps);
/* Cut to fit a caption. */
char *liana_hyper_state_label (LianaSystem *system, const LianaState *state);
/* The names of the rules of the moves from `first` on, as far as they fit a line. */
char *liana_hyper_rules_text (const LianaSystem *system, const GPtrArray *moves, guint first);
