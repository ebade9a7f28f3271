/* Derivations of graphs that can be repeated for ever. */
#pragma once

#include "analysis/graphs/peak.h"

/* A derivation whose state after `lead_in` steps comes back inside the last. */
typedef struct
{
  LianaState *start;
  GPtrArray *moves; /* LianaMove */
  guint lead_in;
  guint32 *embedding; /* in the calculus's form of a match; NULL if the two states are equal */
} LianaGraphLoop;

/* The way to a state of a reduction graph through one of its ancestors, still without an embedding. */
LianaGraphLoop *liana_graph_loop_new (const LianaReductionGraph *reducts, guint ancestor, guint reduct);
void liana_graph_loop_free (LianaGraphLoop *loop);

/* The first state on a cycle, of a reduction graph that has one. */
const LianaState *liana_state_on_cycle (const LianaReductionGraph *reducts);
/* A way from the state back to one with the same key, among `max_states` reducts; or NULL. */
LianaGraphLoop *liana_find_cycle (LianaSystem *system, const LianaState *start, guint max_states,
                                  LianaBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaGraphLoop, liana_graph_loop_free)
