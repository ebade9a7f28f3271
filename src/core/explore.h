/* The reduction graph of a state, up to isomorphism. */
#pragma once

#include "core/system.h"

typedef struct
{
  LianaState *state;
  guint parent;    /* on a shortest path from the start, which is state 0 */
  LianaMove *move; /* from the parent; NULL at the start */
  gboolean expanded;
  gboolean terminal; /* has no move */
  gboolean on_cycle;
} LianaExploredState;

/* One for each source, target and rule. */
typedef struct
{
  guint from, to;
  guint rule;
  gboolean on_cycle;
} LianaTransition;

typedef struct
{
  LianaSystem *system;
  GArray *states;      /* LianaExploredState, breadth first */
  GArray *transitions; /* LianaTransition, ordered by source */
  GHashTable *by_key;  /* from key to index + 1 */
  gboolean complete;
  gboolean cyclic;
} LianaReductionGraph;

/* At a limit the graph is incomplete and the budget has the reason. NULL is a run-time fault. */
LianaReductionGraph *liana_explore (LianaSystem *system, const LianaState *start, guint max_states,
                                    LianaBudget *budget, GError **error);
void liana_reduction_graph_free (LianaReductionGraph *graph);
/* The index of a state that is the same up to isomorphism, or -1. It is -1 too if the budget stops. */
int liana_reduction_graph_find (const LianaReductionGraph *graph, const LianaState *state,
                                LianaBudget *budget);
/* The moves (borrowed LianaMove) of a shortest path from the start. */
GPtrArray *liana_reduction_graph_path (const LianaReductionGraph *graph, guint index);

static inline const LianaExploredState *
liana_reduction_graph_at (const LianaReductionGraph *graph, guint index)
{
  return &g_array_index (graph->states, LianaExploredState, index);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaReductionGraph, liana_reduction_graph_free)
