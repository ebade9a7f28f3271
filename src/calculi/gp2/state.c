#include "calculi/gp2/state.h"

LianaGp2Snapshot *
liana_gp2_snapshot_new (LianaGp2Graph *graph, GHashTable *positions)
{
  LianaGp2Snapshot *snapshot = g_new (LianaGp2Snapshot, 1);
  *snapshot = (LianaGp2Snapshot){ .graph = graph, .owned = graph, .positions = g_hash_table_ref (positions) };
  g_ref_count_init (&snapshot->references);
  return snapshot;
}

LianaGp2Snapshot *
liana_gp2_snapshot_ref (LianaGp2Snapshot *snapshot)
{
  if (snapshot)
    g_ref_count_inc (&snapshot->references);
  return snapshot;
}

void
liana_gp2_snapshot_unref (LianaGp2Snapshot *snapshot)
{
  if (!snapshot || !g_ref_count_dec (&snapshot->references))
    return;
  g_clear_pointer (&snapshot->owned, liana_gp2_graph_free);
  g_clear_pointer (&snapshot->key, g_bytes_unref);
  g_hash_table_unref (snapshot->positions);
  g_free (snapshot);
}

static void
state_clear (gpointer data)
{
  LianaGp2State *state = data;
  for (guint i = 0; i < state->control.depth; i++)
    liana_gp2_snapshot_unref (state->saved[i]);
  g_free (state->saved);
  liana_gp2_snapshot_unref (state->snapshot);
  liana_gp2_control_clear (&state->control);
}

static LianaGp2Snapshot *
saved_for (const LianaGp2State *state, const LianaGp2State *before, guint index)
{
  const LianaGp2Frame *frame = &state->control.frames[index];
  if (!frame->command->guards)
    return NULL;
  if (frame->version == state->control.version)
    return state->snapshot;
  const LianaGp2Frame *old = &before->control.frames[index];
  return index < before->control.depth && old->serial == frame->serial && old->version == frame->version
             ? before->saved[index]
             : NULL;
}

LianaState *
liana_gp2_state_new (const LianaGp2State *before, LianaGp2Snapshot *snapshot, LianaGp2Control *control)
{
  LianaGp2State *state = liana_state_new (sizeof *state, state_clear);
  state->host = before->host;
  state->snapshot = snapshot;
  state->control = *control;
  control->frames = NULL;
  state->saved = g_new (LianaGp2Snapshot *, control->depth);
  for (guint i = 0; i < control->depth; i++)
    state->saved[i] = liana_gp2_snapshot_ref (saved_for (state, before, i));
  state->next_node_id = MAX (before->next_node_id, snapshot->graph->node_slots.next_id);
  state->next_edge_id = MAX (before->next_edge_id, snapshot->graph->edge_slots.next_id);
  state->n_moves = before->n_moves + 1;
  return &state->state;
}

LianaState *
liana_gp2_start_new (const LianaGp2Program *program, const LianaGp2Host *host)
{
  LianaGp2Snapshot *snapshot = liana_gp2_snapshot_new (NULL, host->positions);
  snapshot->graph = host->graph;
  LianaGp2Control control;
  liana_gp2_control_init (&control, program);
  return liana_gp2_state_new (&(LianaGp2State){ .host = host, .control = control }, snapshot, &control);
}

LianaGp2Graph *
liana_gp2_state_copy_graph (const LianaGp2State *state)
{
  LianaGp2Graph *graph = liana_gp2_graph_copy (state->snapshot->graph);
  graph->node_slots.next_id = state->next_node_id;
  graph->edge_slots.next_id = state->next_edge_id;
  return graph;
}

LianaGp2Snapshot *
liana_gp2_state_rollback_target (const LianaGp2State *state)
{
  return state->saved[state->control.depth - 1];
}

char *
liana_gp2_node_name (const LianaGp2State *state, guint32 node)
{
  const guint32 id = state->snapshot->graph->nodes[node].id;
  const char *name = g_hash_table_lookup (state->host->names, GUINT_TO_POINTER (id));
  return name ? g_strdup (name) : g_strdup_printf ("%u", id);
}

static gboolean
lists_equal (const LianaGp2List *a, const LianaGp2List *b)
{
  return a == b || liana_gp2_slice_equal (liana_gp2_list_slice (a), liana_gp2_list_slice (b));
}

static gboolean
is_alike (const LianaGp2Graph *graph, guint32 slot, const LianaGp2Graph *other, guint32 twin, gboolean edges)
{
  if (edges)
    return graph->edges[slot].mark == other->edges[twin].mark
           && lists_equal (graph->edges[slot].list, other->edges[twin].list);
  const LianaGp2Node *a = &graph->nodes[slot], *b = &other->nodes[twin];
  return a->mark == b->mark && a->root == b->root && lists_equal (a->list, b->list);
}

void
liana_gp2_mark_differences (LianaMarks *marks, const LianaGp2Graph *graph, const LianaGp2Graph *other,
                            LianaRole missing, LianaRole changed)
{
  for (gboolean edges = FALSE; edges <= TRUE; edges++)
    {
      LianaGp2Entry *(*list) (const LianaGp2Graph *) =
          edges ? liana_gp2_graph_list_edges : liana_gp2_graph_list_nodes;
      g_autofree LianaGp2Entry *ours = list (graph);
      g_autofree LianaGp2Entry *theirs = list (other);
      const guint32 n_theirs = (edges ? other->edge_slots : other->node_slots).count;
      for (guint32 i = 0, j = 0; i < (edges ? graph->edge_slots : graph->node_slots).count; i++)
        {
          while (j < n_theirs && theirs[j].id < ours[i].id)
            j++;
          LianaRole role = missing;
          if (j < n_theirs && theirs[j].id == ours[i].id)
            role = is_alike (graph, ours[i].slot, other, theirs[j].slot, edges) ? LIANA_ROLE_PLAIN : changed;
          if (role != LIANA_ROLE_PLAIN)
            liana_marks_add (marks, liana_gp2_item (ours[i].id, edges), role, NULL);
        }
    }
}
