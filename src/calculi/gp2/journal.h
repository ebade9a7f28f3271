/* Changes to a host graph, with a log to undo them in time proportional to their number. */
#pragma once

#include "formats/gp2/graph.h"

typedef struct LianaGp2Change LianaGp2Change;

/* Is told of each node that has changed, or whose edges have. */
typedef void (*LianaGp2TouchFunc) (guint32 node, gpointer user_data);

/* Zeroed, with a graph, it is ready to use and logs nothing. */
typedef struct
{
  LianaGp2Graph *graph; /* borrowed */
  gboolean logging;
  LianaGp2Change *changes;
  gsize n_changes, capacity;
  guint64 n_committed;
  LianaGp2TouchFunc touch; /* or NULL */
  gpointer touch_data;
} LianaGp2Journal;

/* Names the present graph, for as long as the changes after it are logged. */
static inline guint64
liana_gp2_journal_version (const LianaGp2Journal *journal)
{
  return journal->n_committed + journal->n_changes;
}

/* Restores the graph, and the order in which a search meets its items. */
void liana_gp2_journal_roll_back (LianaGp2Journal *journal, guint64 version);
/* Forgets the logged changes. */
void liana_gp2_journal_commit (LianaGp2Journal *journal);
void liana_gp2_journal_clear (LianaGp2Journal *journal);

/* All these take the list that they are given. */
guint32 liana_gp2_journal_add_node (LianaGp2Journal *journal, LianaGp2List *list, LianaGp2Mark mark,
                                    gboolean root);
guint32 liana_gp2_journal_add_edge (LianaGp2Journal *journal, LianaGp2List *list, LianaGp2Mark mark,
                                    guint32 source, guint32 target);
void liana_gp2_journal_remove_node (LianaGp2Journal *journal, guint32 node);
void liana_gp2_journal_remove_edge (LianaGp2Journal *journal, guint32 edge);
void liana_gp2_journal_relabel_node (LianaGp2Journal *journal, guint32 node, LianaGp2List *list);
void liana_gp2_journal_relabel_edge (LianaGp2Journal *journal, guint32 edge, LianaGp2List *list);
void liana_gp2_journal_mark_node (LianaGp2Journal *journal, guint32 node, LianaGp2Mark mark, gboolean root);
void liana_gp2_journal_mark_edge (LianaGp2Journal *journal, guint32 edge, LianaGp2Mark mark);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LianaGp2Journal, liana_gp2_journal_clear)
