/* Peaks in any calculus: finding where their sides meet or part for good, and showing them. */
#pragma once

#include "core/explore.h"
#include "core/report.h"

/* Two derivations from one state. */
typedef struct
{
  LianaState *top;
  GPtrArray *sides[2]; /* LianaMove */
} LianaPeak;

/* The sides are empty. */
LianaPeak *liana_peak_new (const LianaState *top);
void liana_peak_free (LianaPeak *peak);

static inline const LianaMove *
liana_peak_first_move (const LianaPeak *peak, guint side)
{
  return g_ptr_array_index (peak->sides[side], 0);
}

/* The state after the first `n_steps` of the moves, which must apply. */
LianaState *liana_follow (LianaSystem *system, const LianaState *start, const GPtrArray *moves,
                          guint n_steps);
/* That state as a short text. */
char *liana_label_after (LianaSystem *system, const LianaState *start, const GPtrArray *moves, guint n_steps);
/* The names of the rules from move `first` on, cut to fit an arrow. */
char *liana_rules_text (const LianaSystem *system, const GPtrArray *moves, guint first);

/* At most so many reducts, within a part of the time that is left. The budget itself does not stop. */
LianaReductionGraph *liana_reducts (LianaSystem *system, const LianaState *state, guint max_states,
                                    const LianaBudget *budget);
/* Appends copies of the moves that lead to a state of a reduction graph. */
void liana_append_path (GPtrArray *moves, const LianaReductionGraph *reducts, guint index);
/* The common state for which the longer way is shortest, by its index in each graph. States that
 * `unfit` (or NULL) accepts do not count. */
gboolean liana_find_meeting (const LianaReductionGraph *left, const LianaReductionGraph *right,
                             gboolean (*unfit) (const LianaState *state), guint meeting[2]);
/* Two derivations from the state whose ends have finitely many reducts and none in common; or NULL.
 * It is for the caller's checker to verify. */
LianaPeak *liana_find_fork (LianaSystem *system, const LianaState *state, guint max_states,
                            const LianaBudget *budget);

/* Marks where two moves of a state match. */
typedef void (*LianaOverlapMarker) (LianaMarks *marks, LianaSystem *system, const LianaState *state,
                                    const LianaMove *first, const LianaMove *second);

/* Gives the point its picture and its document, if the question wants pictures. `relation` stands
 * between the two ends; NULL says that they are the same. */
void liana_show_peak (LianaEvidence *point, const LianaQuestion *question, LianaSystem *system,
                      const LianaPeak *peak, LianaOverlapMarker mark_overlap, const char *relation);
/* Adds the point for a pair in the table of rule against rule, without a picture. */
LianaEvidence *liana_add_pair_point (GPtrArray *list, LianaRole role, LianaSystem *system,
                                     const LianaPeak *pair, const char *verdict);
/* Concludes NO from a checked fork, and returns the point for it, without a picture. */
LianaEvidence *liana_refute_by_fork (LianaReport *report, LianaSystem *system, const LianaPeak *fork);
/* The picture of a loop: `copy` marks, in the state after the moves, a copy of the one after
 * `lead_in` of them. */
LianaScene *liana_draw_loop (LianaSystem *system, const LianaState *start, const GPtrArray *moves,
                             guint lead_in, const LianaMarks *copy);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaPeak, liana_peak_free)
