/* Two states are the same if they are at one point of the program, with isomorphic graphs now and
 * isomorphic graphs to roll back to. */
#include "calculi/gp2/system.h"

#include "calculi/hypergraph/key.h"

static const char *
spell_label (GString *text, const LianaGp2List *list, LianaGp2Mark mark, gboolean root)
{
  g_string_assign (text, root ? "(R)" : "");
  liana_gp2_append_slice (text, liana_gp2_list_slice (list));
  liana_gp2_append_mark (text, mark);
  return text->str;
}

static GBytes *
graph_key (LianaHyperAlphabet *alphabet, const LianaGp2Graph *graph, LianaBudget *budget)
{
  g_autoptr (LianaHypergraph) hypergraph = liana_hypergraph_new (alphabet);
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree guint32 *images = g_new0 (guint32, graph->node_slots.end);
  for (guint32 slot = 1; slot < graph->node_slots.end; slot++)
    {
      const LianaGp2Node *node = &graph->nodes[slot];
      if (node->attached)
        images[slot] = liana_hypergraph_add_fresh_node (
            hypergraph,
            liana_hyper_alphabet_node_label (alphabet,
                                             spell_label (text, node->list, node->mark, node->root)),
            "n");
    }
  for (guint32 slot = 1; slot < graph->edge_slots.end; slot++)
    {
      const LianaGp2Edge *edge = &graph->edges[slot];
      if (!edge->attached)
        continue;
      const LianaHyperLabel *label =
          liana_hyper_alphabet_edge_label (alphabet, spell_label (text, edge->list, edge->mark, FALSE), 1, 1);
      liana_hypergraph_add_edge (hypergraph, label->number,
                                 (guint32[]){ images[edge->ends[0]], images[edge->ends[1]] });
    }
  return liana_hypergraph_key (hypergraph, budget);
}

static void
append_number (GByteArray *key, guint32 number)
{
  g_byte_array_append (key, (const guint8 *) &number, sizeof number);
}

/* `snapshot` may be NULL. FALSE if the budget stops. */
static gboolean
append_snapshot (GByteArray *key, LianaSystem *system, LianaGp2Snapshot *snapshot, LianaBudget *budget)
{
  if (snapshot && !snapshot->key)
    snapshot->key = graph_key (liana_gp2_system_of (system)->alphabet, snapshot->graph, budget);
  if (snapshot && !snapshot->key)
    return FALSE;
  const gsize size = snapshot ? g_bytes_get_size (snapshot->key) : 0;
  append_number (key, size);
  if (snapshot)
    g_byte_array_append (key, g_bytes_get_data (snapshot->key, NULL), size);
  return TRUE;
}

GBytes *
liana_gp2_key (LianaSystem *system, const LianaState *state, LianaBudget *budget)
{
  const LianaGp2State *gp2 = liana_gp2_state_of (state);
  const LianaGp2Control *control = &gp2->control;
  g_autoptr (GByteArray) key = g_byte_array_new ();
  append_number (key, control->phase);
  /* Failure is one result, whatever the graph was. */
  if (control->phase != LIANA_GP2_FAILED && !append_snapshot (key, system, gp2->snapshot, budget))
    return NULL;
  if (control->phase < LIANA_GP2_FINISHED)
    append_number (key, control->at->index);
  if (control->phase == LIANA_GP2_AT_ROLLBACK)
    append_number (key, control->succeeded);
  for (guint i = 0; i < control->depth; i++)
    {
      append_number (key, control->frames[i].command->index);
      if (!append_snapshot (key, system,
                            control->frames[i].version != control->version ? gp2->saved[i] : NULL, budget))
        return NULL;
    }
  return g_byte_array_free_to_bytes (g_steal_pointer (&key));
}
