/* The systems of the calculi `jungle` and `collapsed-tree`, and the parts they are made of. */
#pragma once

#include "calculi/jungle/folding.h"
#include "calculi/jungle/jungle-scene.h"
#include "calculi/term/rewriting.h"

extern const LianaCalculus liana_calculus_jungle, liana_calculus_collapsed_tree;

typedef struct
{
  LianaRewriting rewriting;
  /* The places of the state last asked about, since each row of a move list needs them. */
  LianaState *surveyed;
  LianaJunglePlaces *places;
} LianaJungleSystem;

/* Borrowed until the next call. */
const LianaJunglePlaces *liana_jungle_system_places (LianaSystem *system, const LianaState *state);

static inline gboolean
liana_jungle_rule_is (const LianaSystem *system, guint rule, LianaJungleExtra extra)
{
  return rule == system->n_written_rules + extra;
}

static inline LianaJungleDrawing
liana_jungle_system_drawing (const LianaSystem *system)
{
  return liana_rewriting_choice (system, "drawing");
}

/* The move for a fold, as it is listed: the node with the earlier place is kept. */
LianaMove *liana_jungle_fold_move (LianaSystem *system, const LianaState *state, LianaFold fold);
LianaMove *liana_jungle_choose (LianaSystem *system, const LianaState *state, guint64 step,
                                LianaBudget *budget);
/* A copy of the jungle after any move, or NULL if the budget stops a parallel step. */
LianaJungle *liana_jungle_step (const LianaJungle *before, LianaRuleSet *rules, const LianaMove *move,
                                LianaTrack *track, LianaBudget *budget);

void liana_jungle_describe (LianaSystem *system, const LianaState *state, const LianaMove *move,
                            LianaMatch *match);
char *liana_jungle_why_not (LianaSystem *system, const LianaState *state, guint rule, LianaItem item,
                            LianaMarks *marks, LianaBudget *budget);
/* Says what a move, which has been made, is on terms. */
void liana_jungle_remark (LianaSystem *system, const LianaJungle *before, const LianaMove *move,
                          LianaTrack *track);
