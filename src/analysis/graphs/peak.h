/* Peaks in any calculus: finding where their sides meet or part for good. */
#pragma once

#include "core/explore.h"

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

/* At most so many reducts, within a part of the time that is left. The budget itself does not stop. */
LianaReductionGraph *liana_reducts (LianaSystem *system, const LianaState *state, guint max_states,
                                    const LianaBudget *budget);
/* Appends copies of the moves that lead to a state of a reduction graph. */
void liana_append_path (GPtrArray *moves, const LianaReductionGraph *reducts, guint index);
/* From the best to the worst. */
typedef enum
{
  LIANA_PEAK_JOINED,
  LIANA_PEAK_UNDECIDED,
  LIANA_PEAK_JOINED_ALONE, /* but perhaps not in every context */
  LIANA_PEAK_APART,
} LianaJoinability;

/* Looks at up to `max_states` reducts of each side of a peak of single steps, and extends the sides to a
 * shortest join. LIANA_PEAK_APART says that it saw all reducts. It is for a checker to verify either. */
LianaJoinability liana_join_sides (LianaSystem *system, LianaPeak *peak, guint max_states,
                                   LianaBudget *budget);
/* The same from given results of the two steps. The sides do not meet in a state that `unfit` (or NULL)
 * accepts. */
LianaJoinability liana_join_from (LianaSystem *system, LianaPeak *peak, const LianaState *const results[2],
                                  gboolean (*unfit) (const LianaState *state), guint max_states,
                                  LianaBudget *budget);
/* Drops all but the first step of each side. */
void liana_peak_cut_back (LianaPeak *peak);

/* Whether both sides are derivations whose ends have finitely many reducts, and none in common. */
typedef gboolean (*LianaForkChecker) (LianaSystem *system, const LianaPeak *fork, LianaBudget *budget);
/* Two such derivations from the state, which the checker has accepted; or NULL. */
LianaPeak *liana_find_fork (LianaSystem *system, const LianaState *state, guint max_states,
                            LianaForkChecker check, const LianaBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaPeak, liana_peak_free)
