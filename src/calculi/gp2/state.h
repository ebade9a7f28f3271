/* The states of the GP 2 calculus: a host graph, and how far the program has got. */
#pragma once

#include "calculi/gp2/control.h"
#include "core/calculus.h"

/* A graph that no longer changes, which states share. */
typedef struct
{
  grefcount references;
  const LianaGp2Graph *graph;
  LianaGp2Graph *owned;  /* the graph, unless it is the document's */
  GHashTable *positions; /* as in LianaGp2Host, and never changed once shared */
  GBytes *key;           /* made on demand */
} LianaGp2Snapshot;

typedef struct
{
  LianaState state;
  const LianaGp2Host *host; /* that the run began with */
  LianaGp2Snapshot *snapshot;
  LianaGp2Control control;
  /* By frame, the graph that a guarding frame rolls back to. A fast run that meets a limit leaves
   * these NULL. */
  LianaGp2Snapshot **saved;
  guint64 next_node_id, next_edge_id; /* a rollback does not take these back */
  guint64 n_moves;
} LianaGp2State;

/* Takes the graph. */
LianaGp2Snapshot *liana_gp2_snapshot_new (LianaGp2Graph *graph, GHashTable *positions);
LianaGp2Snapshot *liana_gp2_snapshot_ref (LianaGp2Snapshot *snapshot);
void liana_gp2_snapshot_unref (LianaGp2Snapshot *snapshot);

/* The host must outlive the state and those that follow it. */
LianaState *liana_gp2_start_new (const LianaGp2Program *program, const LianaGp2Host *host);
/* A state that follows `before`. It takes the snapshot, and what the control owns. */
LianaState *liana_gp2_state_new (const LianaGp2State *before, LianaGp2Snapshot *snapshot,
                                 LianaGp2Control *control);
/* A graph to change, whose new items get unused ids. */
LianaGp2Graph *liana_gp2_state_copy_graph (const LianaGp2State *state);
/* At a rollback: where it leads, or NULL. */
LianaGp2Snapshot *liana_gp2_state_rollback_target (const LianaGp2State *state);
/* As the host file has it, or else the id. */
char *liana_gp2_node_name (const LianaGp2State *state, guint32 node);

static inline const LianaGp2State *
liana_gp2_state_of (const LianaState *state)
{
  return (const LianaGp2State *) state;
}

static inline LianaItem
liana_gp2_item (guint32 id, gboolean is_edge)
{
  return 2 * (LianaItem) id + 1 + is_edge;
}

static inline LianaItem
liana_gp2_item_in_slot (const LianaGp2Graph *graph, guint32 slot, gboolean is_edge)
{
  return liana_gp2_item (is_edge ? graph->edges[slot].id : graph->nodes[slot].id, is_edge);
}

/* Marks the items of `graph` that `other` lacks with one role, and those that it labels differently
 * with another. A plain role marks nothing. */
void liana_gp2_mark_differences (LianaMarks *marks, const LianaGp2Graph *graph, const LianaGp2Graph *other,
                                 LianaRole missing, LianaRole changed);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaGp2Snapshot, liana_gp2_snapshot_unref)
