#include "calculi/gp2/journal.h"

typedef enum
{
  ADDED,
  REMOVED, /* the item keeps its slot until the change is committed */
  RELABELLED,
  MARKED,
} Kind;

/* With what the item had before. */
struct LianaGp2Change
{
  guint8 kind;
  guint8 of_edge;
  guint8 mark, root;
  guint32 slot;
  union
  {
    LianaGp2List *list;
    LianaGp2Place places[2];
  };
};

static void
report (const LianaGp2Journal *journal, const LianaGp2Change *change)
{
  if (!journal->touch)
    return;
  if (!change->of_edge)
    journal->touch (change->slot, journal->touch_data);
  for (guint end = 0; change->of_edge && end < 2; end++)
    journal->touch (journal->graph->edges[change->slot].ends[end], journal->touch_data);
}

static void
release (LianaGp2Graph *graph, const LianaGp2Change *change)
{
  if (change->of_edge)
    liana_gp2_graph_release_edge (graph, change->slot);
  else
    liana_gp2_graph_release_node (graph, change->slot);
}

static void
make_final (LianaGp2Graph *graph, const LianaGp2Change *change)
{
  if (change->kind == REMOVED)
    release (graph, change);
  else if (change->kind == RELABELLED)
    liana_gp2_list_unref (change->list);
}

static void
record (LianaGp2Journal *journal, const LianaGp2Change *change)
{
  report (journal, change);
  if (!journal->logging)
    {
      make_final (journal->graph, change);
      return;
    }
  if (journal->n_changes == journal->capacity)
    {
      journal->capacity = 2 * journal->capacity + 16;
      journal->changes = g_renew (LianaGp2Change, journal->changes, journal->capacity);
    }
  journal->changes[journal->n_changes++] = *change;
}

/* Undoing */

static void
undo_on_node (LianaGp2Graph *graph, const LianaGp2Change *change)
{
  LianaGp2Node *node = &graph->nodes[change->slot];
  if (change->kind != REMOVED)
    liana_gp2_graph_detach_node (graph, change->slot);
  if (change->kind == MARKED)
    {
      node->mark = change->mark;
      node->root = change->root;
    }
  if (change->kind != ADDED)
    liana_gp2_graph_attach_node (graph, change->slot, change->places[0]);
}

static void
undo_on_edge (LianaGp2Graph *graph, const LianaGp2Change *change)
{
  LianaGp2Place ignored[2];
  if (change->kind != REMOVED)
    liana_gp2_graph_detach_edge (graph, change->slot, ignored);
  if (change->kind == MARKED)
    graph->edges[change->slot].mark = change->mark;
  if (change->kind != ADDED)
    liana_gp2_graph_attach_edge (graph, change->slot, change->places);
}

/* Returns the list that the item had. */
static LianaGp2List *
exchange_list (LianaGp2Graph *graph, gboolean of_edge, guint32 slot, LianaGp2List *list)
{
  LianaGp2List **held = of_edge ? &graph->edges[slot].list : &graph->nodes[slot].list;
  LianaGp2List *old = *held;
  *held = list;
  return old;
}

void
liana_gp2_journal_roll_back (LianaGp2Journal *journal, guint64 version)
{
  g_return_if_fail (version >= journal->n_committed);
  while (liana_gp2_journal_version (journal) > version)
    {
      const LianaGp2Change *change = &journal->changes[--journal->n_changes];
      report (journal, change);
      if (change->kind == RELABELLED)
        liana_gp2_list_unref (exchange_list (journal->graph, change->of_edge, change->slot, change->list));
      else if (change->of_edge)
        undo_on_edge (journal->graph, change);
      else
        undo_on_node (journal->graph, change);
      if (change->kind == ADDED)
        release (journal->graph, change);
    }
}

void
liana_gp2_journal_commit (LianaGp2Journal *journal)
{
  for (gsize i = 0; i < journal->n_changes; i++)
    make_final (journal->graph, &journal->changes[i]);
  journal->n_committed += journal->n_changes;
  journal->n_changes = 0;
}

void
liana_gp2_journal_clear (LianaGp2Journal *journal)
{
  liana_gp2_journal_commit (journal);
  g_clear_pointer (&journal->changes, g_free);
  journal->capacity = 0;
}

/* Changing */

guint32
liana_gp2_journal_add_node (LianaGp2Journal *journal, LianaGp2List *list, LianaGp2Mark mark, gboolean root)
{
  const guint32 node = liana_gp2_graph_add_node (journal->graph, list, mark, root);
  record (journal, &(LianaGp2Change){ ADDED, FALSE, .slot = node });
  return node;
}

guint32
liana_gp2_journal_add_edge (LianaGp2Journal *journal, LianaGp2List *list, LianaGp2Mark mark, guint32 source,
                            guint32 target)
{
  const guint32 edge = liana_gp2_graph_add_edge (journal->graph, list, mark, source, target);
  record (journal, &(LianaGp2Change){ ADDED, TRUE, .slot = edge });
  return edge;
}

void
liana_gp2_journal_remove_node (LianaGp2Journal *journal, guint32 node)
{
  const LianaGp2Place place = liana_gp2_graph_detach_node (journal->graph, node);
  record (journal, &(LianaGp2Change){ REMOVED, FALSE, .slot = node, .places = { place } });
}

void
liana_gp2_journal_remove_edge (LianaGp2Journal *journal, guint32 edge)
{
  LianaGp2Change change = { REMOVED, TRUE, .slot = edge };
  liana_gp2_graph_detach_edge (journal->graph, edge, change.places);
  record (journal, &change);
}

void
liana_gp2_journal_relabel_node (LianaGp2Journal *journal, guint32 node, LianaGp2List *list)
{
  LianaGp2List *old = exchange_list (journal->graph, FALSE, node, list);
  record (journal, &(LianaGp2Change){ RELABELLED, FALSE, .slot = node, .list = old });
}

void
liana_gp2_journal_relabel_edge (LianaGp2Journal *journal, guint32 edge, LianaGp2List *list)
{
  LianaGp2List *old = exchange_list (journal->graph, TRUE, edge, list);
  record (journal, &(LianaGp2Change){ RELABELLED, TRUE, .slot = edge, .list = old });
}

void
liana_gp2_journal_mark_node (LianaGp2Journal *journal, guint32 node, LianaGp2Mark mark, gboolean root)
{
  LianaGp2Node *marked = &journal->graph->nodes[node];
  if (marked->mark == mark && marked->root == root)
    return;
  LianaGp2Change change = { MARKED, FALSE, marked->mark, marked->root, node };
  change.places[0] = liana_gp2_graph_detach_node (journal->graph, node);
  marked->mark = mark;
  marked->root = root;
  liana_gp2_graph_attach_node (journal->graph, node, LIANA_GP2_LAST_PLACE);
  record (journal, &change);
}

void
liana_gp2_journal_mark_edge (LianaGp2Journal *journal, guint32 edge, LianaGp2Mark mark)
{
  LianaGp2Edge *marked = &journal->graph->edges[edge];
  if (marked->mark == mark)
    return;
  LianaGp2Change change = { MARKED, TRUE, marked->mark, .slot = edge };
  liana_gp2_graph_detach_edge (journal->graph, edge, change.places);
  marked->mark = mark;
  liana_gp2_graph_attach_edge (journal->graph, edge, NULL);
  record (journal, &change);
}
