#include "calculi/hypergraph/agenda.h"

#define NONE LIANA_HYPER_NONE

/* The candidates that a plain search may try before the agenda is consulted. */
#define FIRST_TRY 32
/* The touched nodes are forgotten when they outnumber the items of the host so many times. */
#define TOUCHES_PER_ITEM 4

/* The edges that a search starts from, for one edge of one left side. Each that has a match is a suspect, or
 * is no older than the cursor, or has that match through a node touched from `next_touch` on. */
typedef struct
{
  guint32 cursor;
  GTree *suspects; /* a set of edges */
  guint next_touch;
  gint64 effort; /* what it took to bring the cursor there */
} Scan;

struct LianaHyperAgenda
{
  GHashTable *scans; /* from the LianaHyperEdge of a left side to its Scan */
  GArray *touched;   /* guint32: nodes */
};

static void
scan_free (gpointer scan)
{
  g_tree_unref (((Scan *) scan)->suspects);
  g_free (scan);
}

LianaHyperAgenda *
liana_hyper_agenda_new (void)
{
  LianaHyperAgenda *agenda = g_new (LianaHyperAgenda, 1);
  *agenda = (LianaHyperAgenda){ g_hash_table_new_full (NULL, NULL, NULL, scan_free),
                                g_array_new (FALSE, FALSE, sizeof (guint32)) };
  return agenda;
}

void
liana_hyper_agenda_free (LianaHyperAgenda *agenda)
{
  g_hash_table_unref (agenda->scans);
  g_array_unref (agenda->touched);
  g_free (agenda);
}

void
liana_hyper_agenda_forget (LianaHyperAgenda *agenda)
{
  g_hash_table_remove_all (agenda->scans);
  g_array_set_size (agenda->touched, 0);
}

void
liana_hyper_agenda_touch (LianaHyperAgenda *agenda, const guint32 *nodes, guint n_nodes,
                          const LianaHypergraph *host)
{
  if (agenda->touched->len / TOUCHES_PER_ITEM > liana_hypergraph_positions (host))
    liana_hyper_agenda_forget (agenda);
  if (g_hash_table_size (agenda->scans) > 0)
    g_array_append_vals (agenda->touched, nodes, n_nodes);
}

static int
compare_edges (gconstpointer a, gconstpointer b)
{
  return (GPOINTER_TO_UINT (a) > GPOINTER_TO_UINT (b)) - (GPOINTER_TO_UINT (a) < GPOINTER_TO_UINT (b));
}

static Scan *
scan_for (LianaHyperAgenda *agenda, gpointer edge)
{
  Scan *scan = g_hash_table_lookup (agenda->scans, edge);
  if (!scan)
    {
      scan = g_new (Scan, 1);
      *scan = (Scan){ .suspects = g_tree_new (compare_edges), .next_touch = agenda->touched->len };
      g_hash_table_insert (agenda->scans, edge, scan);
    }
  return scan;
}

typedef struct
{
  Scan *scan;
  guint anchor;
} Suspicion;

static gboolean
suspect_anchor (const guint32 *match, gpointer user_data)
{
  const Suspicion *suspicion = user_data;
  if (match[suspicion->anchor] < suspicion->scan->cursor)
    g_tree_insert (suspicion->scan->suspects, GUINT_TO_POINTER (match[suspicion->anchor]), NULL);
  return TRUE;
}

/* Lists the matches through the touched nodes, unless starting over is less work, as it is at a hub. */
static void
catch_up (const LianaHyperAgenda *agenda, Scan *scan, LianaHyperQuery query, guint anchor,
          LianaBudget *budget)
{
  gint64 fuel = scan->effort;
  query.fuel = &fuel;
  query.seeded = TRUE;
  for (; scan->next_touch < agenda->touched->len && fuel > 0; scan->next_touch++)
    {
      query.seed_image = g_array_index (agenda->touched, guint32, scan->next_touch);
      if (liana_hyper_node (query.host, query.seed_image)->item != LIANA_NO_ITEM)
        for (query.seed = 0; query.seed < query.pattern->n_nodes; query.seed++)
          liana_hyper_foreach_match (&query, suspect_anchor, &(Suspicion){ scan, anchor }, budget);
    }
  if (fuel > 0)
    return;
  g_tree_remove_all (scan->suspects);
  *scan = (Scan){ .suspects = scan->suspects, .next_touch = agenda->touched->len };
}

/* The oldest edge that may have a match, which stays a suspect; or NONE. */
static guint32
oldest_suspect (Scan *scan, const LianaHypergraph *host, guint32 label)
{
  GTreeNode *oldest = g_tree_node_first (scan->suspects);
  if (oldest)
    return GPOINTER_TO_UINT (g_tree_node_key (oldest));
  guint32 edge = MAX (scan->cursor, liana_hyper_with_label (host->edges_by_label, label).first);
  while (edge < host->edges->len
         && (liana_hyper_edge (host, edge)->item == LIANA_NO_ITEM
             || liana_hyper_edge (host, edge)->label != label))
    edge++;
  scan->cursor =
      MIN (edge < host->edges->len ? liana_hyper_edge (host, edge)->links.next : NONE, host->edges->len);
  if (edge >= host->edges->len)
    return NONE;
  g_tree_insert (scan->suspects, GUINT_TO_POINTER (edge), NULL);
  scan->effort++;
  return edge;
}

static guint32 *
consult (LianaHyperAgenda *agenda, LianaHyperQuery query, guint anchor, LianaBudget *budget)
{
  LianaHyperEdge *wanted = liana_hyper_edge (query.pattern, anchor - query.pattern->n_nodes);
  Scan *scan = scan_for (agenda, wanted);
  catch_up (agenda, scan, query, anchor, budget);
  query.seeded = TRUE;
  query.seed = anchor;
  while (budget->stop == LIANA_STOP_NONE
         && (query.seed_image = oldest_suspect (scan, query.host, wanted->label)) != NONE)
    {
      guint32 *match = liana_hyper_edge (query.host, query.seed_image)->item != LIANA_NO_ITEM
                           ? liana_hyper_first_match (&query, NULL, budget)
                           : NULL;
      if (match)
        return match;
      g_tree_remove (scan->suspects, GUINT_TO_POINTER (query.seed_image));
    }
  return NULL;
}

/* Only then does each new match go through a touched node. */
static gboolean
all_edges_have_nodes (const LianaHypergraph *pattern)
{
  for (guint32 edge = 0; edge < pattern->n_edges; edge++)
    if (liana_hyper_rank (pattern, edge) == 0)
      return FALSE;
  return pattern->n_edges > 0;
}

guint32 *
liana_hyper_agenda_first_match (LianaHyperAgenda *agenda, LianaHyperQuery query, LianaBudget *budget)
{
  gint64 fuel = all_edges_have_nodes (query.pattern) ? FIRST_TRY : G_MAXINT64;
  LianaHyperQuery brief = query;
  brief.fuel = &fuel;
  guint32 *match = liana_hyper_first_match (&brief, NULL, budget);
  return match || fuel > 0 ? match : consult (agenda, query, liana_hyper_first_edge (&query), budget);
}
