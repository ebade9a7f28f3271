/* The derivations that the analyses of hypergraphs find, check and show. */
#pragma once

#include "calculi/hypergraph/system.h"
#include "core/explore.h"

/* Two derivations from one graph. */
typedef struct
{
  LianaState *top;
  GPtrArray *sides[2]; /* LianaMove */
} LianaHyperPeak;

/* A derivation whose graph after `lead_in` steps comes back inside the last. */
typedef struct
{
  LianaState *start;
  GPtrArray *moves;
  guint lead_in;
  guint32 *embedding;
} LianaHyperLoop;

/* The sides are empty. */
LianaHyperPeak *liana_hyper_peak_new (const LianaState *top);
void liana_hyper_peak_free (LianaHyperPeak *peak);
void liana_hyper_loop_free (LianaHyperLoop *loop);
/* Appends copies of the moves that lead to a state of a reduction graph. */
void liana_hyper_append_path (GPtrArray *moves, const LianaReductionGraph *reducts, guint index);
/* At most so many reducts, within a part of the time that is left. The budget itself does not stop. */
LianaReductionGraph *liana_hyper_reducts (LianaSystem *system, const LianaState *state, guint max_states,
                                          const LianaBudget *budget);

/* The state that reading the graph's text would give, so that a derivation from it can be saved.
 * `numbers`, unless NULL, gets the new number of each node. Edges keep theirs. */
LianaState *liana_hyper_start_from (LianaSystem *system, const LianaHypergraph *graph, guint32 *numbers);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaHyperPeak, liana_hyper_peak_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaHyperLoop, liana_hyper_loop_free)
