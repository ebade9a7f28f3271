#include "calculi/gp2/match.h"

#define NO_SLOT LIANA_GP2_NO_SLOT

/* A set of rings has a bit for each mark in each of two bytes. For nodes the second byte is that of
 * the roots, and for edges that of the target end. */
#define RING_SHIFT 8
#define ALL_MARKS ((1U << LIANA_GP2_N_HOST_MARKS) - 1)

LianaGp2Matcher *
liana_gp2_matcher_new (LianaGp2Schema *schema)
{
  LianaGp2Matcher *matcher = g_new (LianaGp2Matcher, 1);
  *matcher = (LianaGp2Matcher){ .needs = LIANA_GP2_NEEDS_CONDITION,
                                .max_effort = G_MAXUINT64,
                                .cursors = g_new0 (LianaGp2Cursor, schema->rule->left.n_items + 1) };
  liana_gp2_instance_init (&matcher->instance, schema);
  return matcher;
}

void
liana_gp2_matcher_free (LianaGp2Matcher *matcher)
{
  liana_gp2_instance_clear (&matcher->instance);
  g_free (matcher->cursors);
  g_free (matcher);
}

static const LianaGp2Side *
left_of (const LianaGp2Matcher *matcher)
{
  return &matcher->instance.schema->rule->left;
}

/* Candidates */

static guint
marks_for (const LianaGp2Matcher *matcher, const LianaGp2Item *item)
{
  if (matcher->needs < LIANA_GP2_NEEDS_MARKS)
    return ALL_MARKS;
  return item->mark == LIANA_GP2_ANY ? ALL_MARKS & ~(1U << LIANA_GP2_UNMARKED) : 1U << item->mark;
}

static guint32
degree_of (const LianaGp2Node *node)
{
  return node->degrees[LIANA_GP2_SOURCE] + node->degrees[LIANA_GP2_TARGET];
}

static void
open_step (LianaGp2Matcher *matcher)
{
  const LianaGp2Instance *instance = &matcher->instance;
  const LianaGp2SearchStep *step = &matcher->plan->steps[matcher->depth];
  const LianaGp2Item *item = &left_of (matcher)->items[step->position];
  const guint marks = marks_for (matcher, item);
  LianaGp2Cursor *cursor = &matcher->cursors[matcher->depth++];
  *cursor = (LianaGp2Cursor){ .from = step->from, .n_bound = instance->assignment.n_bound };
  if (step->position < left_of (matcher)->n_nodes)
    {
      cursor->rings =
          marks << RING_SHIFT | (item->root && matcher->needs >= LIANA_GP2_NEEDS_ROOTS ? 0 : marks);
      return;
    }
  const LianaGp2Node *nodes = instance->graph->nodes;
  if (step->closes)
    cursor->from = degree_of (&nodes[instance->match[item->ends[1]]])
                   < degree_of (&nodes[instance->match[item->ends[0]]]);
  const gboolean both_ways = item->bidirectional && item->ends[0] != item->ends[1];
  cursor->rings = both_ways ? marks << RING_SHIFT | marks : marks << (cursor->from * RING_SHIFT);
}

static guint32
next_candidate (const LianaGp2Matcher *matcher, const LianaGp2SearchStep *step, LianaGp2Cursor *cursor)
{
  const LianaGp2Graph *graph = matcher->instance.graph;
  const gboolean is_node = step->position < left_of (matcher)->n_nodes;
  while (cursor->next == NO_SLOT)
    {
      if (cursor->rings == 0)
        return NO_SLOT;
      const guint ring = __builtin_ctz (cursor->rings), mark = ring % RING_SHIFT;
      const guint at = left_of (matcher)->items[step->position].ends[cursor->from];
      cursor->rings &= cursor->rings - 1;
      cursor->end = ring / RING_SHIFT;
      cursor->first = cursor->next =
          is_node ? graph->first_node[cursor->end][mark]
                  : liana_gp2_graph_first_edge (graph, matcher->instance.match[at], cursor->end, mark);
    }
  const guint32 candidate = cursor->next;
  cursor->next = liana_gp2_ring_next (is_node ? graph->node_links : graph->edge_links[cursor->end],
                                      cursor->first, candidate);
  return candidate;
}

/* Extending a match */

/* Whether an earlier step has taken the node, or the edge. */
static gboolean
is_taken (const LianaGp2Matcher *matcher, guint32 slot, gboolean node)
{
  const LianaGp2Side *left = left_of (matcher);
  for (const LianaGp2SearchStep *step = matcher->plan->steps;
       step < matcher->plan->steps + matcher->depth - 1; step++)
    {
      guint position = step->position;
      if (node && position >= left->n_nodes)
        position = left->items[position].ends[!step->from];
      if ((position < left->n_nodes) == node && matcher->instance.match[position] == slot)
        return TRUE;
    }
  return FALSE;
}

static gboolean
take_item (LianaGp2Matcher *matcher, guint position, guint32 slot, const LianaGp2List *list)
{
  LianaGp2Instance *instance = &matcher->instance;
  instance->match[position] = slot;
  return matcher->needs < LIANA_GP2_NEEDS_LISTS
         || liana_gp2_assign (&instance->assignment, &instance->schema->patterns[position], list);
}

static gboolean
try_node (LianaGp2Matcher *matcher, guint position, guint32 slot)
{
  const LianaGp2Item *item = &left_of (matcher)->items[position];
  const LianaGp2Node *node = &matcher->instance.graph->nodes[slot];
  const guint degree = matcher->instance.schema->degrees[position];
  if (!(marks_for (matcher, item) >> node->mark & 1)
      || (item->root && !node->root && matcher->needs >= LIANA_GP2_NEEDS_ROOTS) || degree_of (node) < degree)
    return FALSE;
  /* Matches are injective, so the rule deletes all edges of a node exactly if it has as many. */
  if (item->twin == LIANA_GP2_NONE && degree_of (node) != degree
      && matcher->needs >= LIANA_GP2_NEEDS_NO_DANGLING)
    return FALSE;
  return !is_taken (matcher, slot, TRUE) && take_item (matcher, position, slot, node->list);
}

static gboolean
try_edge (LianaGp2Matcher *matcher, const LianaGp2SearchStep *step, const LianaGp2Cursor *cursor,
          guint32 slot)
{
  const LianaGp2Edge *edge = &matcher->instance.graph->edges[slot];
  const guint far_position = left_of (matcher)->items[step->position].ends[!cursor->from];
  const guint32 far_node = edge->ends[!cursor->end];
  if (step->closes ? matcher->instance.match[far_position] != far_node || is_taken (matcher, slot, FALSE)
                   : !try_node (matcher, far_position, far_node))
    return FALSE;
  return take_item (matcher, step->position, slot, edge->list);
}

static gboolean
passes_tests (LianaGp2Matcher *matcher, const LianaGp2SearchStep *step)
{
  for (guint i = 0; step->tests && matcher->needs >= LIANA_GP2_NEEDS_CONDITION && i < step->tests->len; i++)
    if (liana_gp2_refutes (&matcher->instance, g_array_index (step->tests, LianaGp2Expression, i)))
      return FALSE;
  return TRUE;
}

/* Searching */

static void
begin (LianaGp2Matcher *matcher, const LianaGp2Graph *graph, guint anchor)
{
  liana_gp2_assignment_cut (&matcher->instance.assignment, 0);
  matcher->instance.graph = graph;
  matcher->plan = liana_gp2_schema_plan (matcher->instance.schema, anchor);
  matcher->depth = 0;
  if (matcher->plan->n_steps > 0)
    open_step (matcher);
  else
    matcher->depth = 1;
}

void
liana_gp2_matcher_start (LianaGp2Matcher *matcher, const LianaGp2Graph *graph)
{
  begin (matcher, graph, matcher->instance.schema->best_anchor);
}

void
liana_gp2_matcher_start_at (LianaGp2Matcher *matcher, const LianaGp2Graph *graph, guint anchor, guint32 slot)
{
  begin (matcher, graph, anchor);
  /* A ring that seems to start with the next node ends after this one. */
  matcher->cursors[0] = (LianaGp2Cursor){ .first = graph->node_links[slot].next, .next = slot };
}

/* An empty left side matches once. */
static gboolean
next_empty_match (LianaGp2Matcher *matcher)
{
  const gboolean first = matcher->depth > 0;
  matcher->depth = 0;
  return first
         && (matcher->needs < LIANA_GP2_NEEDS_CONDITION
             || !liana_gp2_refutes (&matcher->instance, matcher->instance.schema->rule->condition));
}

gboolean
liana_gp2_matcher_next (LianaGp2Matcher *matcher, LianaBudget *budget)
{
  LianaGp2Instance *instance = &matcher->instance;
  if (matcher->plan->n_steps == 0)
    return next_empty_match (matcher);
  for (guint64 paid = instance->effort; matcher->depth > 0;)
    {
      if (++instance->effort >= matcher->max_effort || !liana_budget_spend (budget, instance->effort - paid))
        return FALSE;
      paid = instance->effort;
      const LianaGp2SearchStep *step = &matcher->plan->steps[matcher->depth - 1];
      LianaGp2Cursor *cursor = &matcher->cursors[matcher->depth - 1];
      liana_gp2_assignment_cut (&instance->assignment, cursor->n_bound);
      const guint32 slot = next_candidate (matcher, step, cursor);
      if (slot == NO_SLOT)
        matcher->depth--;
      else if ((step->position < left_of (matcher)->n_nodes ? try_node (matcher, step->position, slot)
                                                            : try_edge (matcher, step, cursor, slot))
               && passes_tests (matcher, step))
        {
          if (matcher->depth == matcher->plan->n_steps)
            return TRUE;
          open_step (matcher);
        }
    }
  return FALSE;
}
