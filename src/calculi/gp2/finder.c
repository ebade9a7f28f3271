#include "calculi/gp2/finder.h"

/* The effort for a plain search before the agenda is consulted. It suffices where marks do the
 * work of roots. */
#define FIRST_TRY 48
/* The touched nodes are forgotten when they outnumber the slots so many times. */
#define TOUCHES_PER_SLOT 4
/* Below this degree it does not pay to remember how far a ring of edges has been searched. */
#define HIGH_DEGREE 16

/* Where a rule may still match. Each of its matches has its best anchor in a slot from `next_slot`
 * on, or else has a node that was touched from `next_touch` on. */
typedef struct
{
  LianaGp2Matcher *matcher;
  guint32 next_slot;
  guint next_touch;
} Agenda;

struct LianaGp2Finder
{
  LianaGp2Journal *journal;
  Agenda *agendas; /* by rule */
  guint n_rules;
  GArray *touched;    /* guint32: slots of nodes */
  GArray *last_touch; /* guint: by slot, its last index in `touched` */
};

LianaGp2Finder *
liana_gp2_finder_new (GPtrArray *schemata, LianaGp2Journal *journal)
{
  LianaGp2Finder *finder = g_new (LianaGp2Finder, 1);
  *finder = (LianaGp2Finder){ journal, g_new0 (Agenda, schemata->len), schemata->len,
                              g_array_new (FALSE, FALSE, sizeof (guint32)),
                              g_array_new (FALSE, TRUE, sizeof (guint)) };
  for (guint i = 0; i < schemata->len; i++)
    finder->agendas[i].matcher = liana_gp2_matcher_new (g_ptr_array_index (schemata, i));
  return finder;
}

void
liana_gp2_finder_free (LianaGp2Finder *finder)
{
  finder->journal->touch = NULL;
  for (guint i = 0; i < finder->n_rules; i++)
    liana_gp2_matcher_free (finder->agendas[i].matcher);
  g_free (finder->agendas);
  g_array_unref (finder->touched);
  g_array_unref (finder->last_touch);
  g_free (finder);
}

/* Until an agenda is consulted again, nothing needs to be noted. */
static void
forget_touches (LianaGp2Finder *finder)
{
  finder->journal->touch = NULL;
  g_array_set_size (finder->touched, 0);
  for (guint i = 0; i < finder->n_rules; i++)
    finder->agendas[i].next_slot = LIANA_GP2_NO_SLOT;
}

static void
note_touch (guint32 node, gpointer data)
{
  LianaGp2Finder *finder = data;
  if (node >= finder->last_touch->len)
    g_array_set_size (finder->last_touch, finder->journal->graph->node_slots.end);
  g_array_index (finder->last_touch, guint, node) = finder->touched->len;
  g_array_append_val (finder->touched, node);
}

static gboolean
matches_at (LianaGp2Matcher *matcher, const LianaGp2Graph *graph, guint anchor, guint32 slot,
            LianaBudget *budget)
{
  if (!graph->nodes[slot].attached)
    return FALSE;
  liana_gp2_matcher_start_at (matcher, graph, anchor, slot);
  return liana_gp2_matcher_next (matcher, budget);
}

static gboolean
consult_agenda (LianaGp2Finder *finder, Agenda *agenda, LianaBudget *budget)
{
  const LianaGp2Graph *graph = finder->journal->graph;
  const LianaGp2Schema *schema = agenda->matcher->instance.schema;
  if (agenda->next_slot == LIANA_GP2_NO_SLOT)
    *agenda = (Agenda){ agenda->matcher, 1, finder->touched->len };
  finder->journal->touch = note_touch;
  finder->journal->touch_data = finder;

  for (; agenda->next_slot < graph->node_slots.end && !budget->stop; agenda->next_slot++)
    if (matches_at (agenda->matcher, graph, schema->best_anchor, agenda->next_slot, budget))
      return TRUE;
  for (; agenda->next_touch < finder->touched->len && !budget->stop; agenda->next_touch++)
    {
      const guint32 node = g_array_index (finder->touched, guint32, agenda->next_touch);
      if (g_array_index (finder->last_touch, guint, node) != agenda->next_touch)
        continue;
      for (guint anchor = 0; anchor < schema->rule->left.n_nodes; anchor++)
        if (matches_at (agenda->matcher, graph, anchor, node, budget))
          return TRUE;
    }
  return FALSE;
}

/* The next search through many candidates starts from the one that this search took. */
static void
turn_rings (LianaGp2Graph *graph, const LianaGp2Matcher *matcher)
{
  for (guint i = 0; i < matcher->plan->n_steps; i++)
    {
      const guint position = matcher->plan->steps[i].position, end = matcher->cursors[i].end;
      const guint32 slot = matcher->instance.match[position];
      if (position < matcher->instance.schema->rule->left.n_nodes)
        {
          graph->first_node[graph->nodes[slot].root][graph->nodes[slot].mark] = slot;
          continue;
        }
      const LianaGp2Edge *edge = &graph->edges[slot];
      if (graph->nodes[edge->ends[end]].degrees[end] >= HIGH_DEGREE)
        graph->first_edge[end][edge->mark][edge->ends[end]] = slot;
    }
}

static gboolean
find_in_large_graph (LianaGp2Finder *finder, Agenda *agenda, LianaBudget *budget)
{
  LianaGp2Matcher *matcher = agenda->matcher;
  const LianaGp2Schema *schema = matcher->instance.schema;
  if (matcher->plan->n_components == 1 && !schema->rule->left.items[schema->best_anchor].root)
    matcher->max_effort = matcher->instance.effort + FIRST_TRY;
  gboolean found = liana_gp2_matcher_next (matcher, budget);
  matcher->max_effort = G_MAXUINT64;
  if (!found && !liana_gp2_matcher_is_exhausted (matcher) && !budget->stop)
    found = consult_agenda (finder, agenda, budget);
  if (found)
    turn_rings (finder->journal->graph, matcher);
  return found;
}

LianaGp2Instance *
liana_gp2_finder_find (LianaGp2Finder *finder, const LianaGp2Rule *rule, LianaBudget *budget)
{
  const LianaGp2Graph *graph = finder->journal->graph;
  Agenda *agenda = &finder->agendas[rule->index];
  if (finder->touched->len / TOUCHES_PER_SLOT > graph->node_slots.end)
    forget_touches (finder);
  liana_gp2_matcher_start (agenda->matcher, graph);
  const gboolean found = graph->node_slots.count + graph->edge_slots.count > LIANA_GP2_LARGE_GRAPH
                             ? find_in_large_graph (finder, agenda, budget)
                             : liana_gp2_matcher_next (agenda->matcher, budget);
  return found ? &agenda->matcher->instance : NULL;
}
