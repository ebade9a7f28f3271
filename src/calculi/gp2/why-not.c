/* Why a rule does not apply at an item: asks less and less of a match until there is one, and then
 * names what that one lacks. */
#include "calculi/gp2/system.h"

#include "calculi/gp2/draw.h"
#include "calculi/gp2/match.h"

#include <glib/gi18n.h>

typedef struct
{
  const LianaGp2State *state;
  const LianaGp2Graph *graph;
  const LianaGp2Rule *rule;
  LianaGp2Matcher *matcher;
  LianaMarks *marks;
  gboolean at_edge;
  guint32 slot; /* of the item; LIANA_GP2_NO_SLOT asks about the whole graph */
} Inquiry;

static void
locate_item (Inquiry *inquiry, LianaItem item)
{
  const LianaGp2Graph *graph = inquiry->graph;
  inquiry->at_edge = item != liana_gp2_item ((item - 1) / 2, FALSE);
  for (guint32 slot = 1; slot < (inquiry->at_edge ? graph->edge_slots : graph->node_slots).end; slot++)
    if ((inquiry->at_edge ? graph->edges[slot].attached : graph->nodes[slot].attached)
        && liana_gp2_item_in_slot (graph, slot, inquiry->at_edge) == item)
      inquiry->slot = slot;
}

static gboolean
find_match_with (const Inquiry *inquiry, guint position, LianaBudget *budget)
{
  for (guint end = 0; end <= (guint) inquiry->at_edge; end++)
    {
      liana_gp2_matcher_start_at (inquiry->matcher, inquiry->graph,
                                  inquiry->at_edge ? inquiry->rule->left.items[position].ends[0] : position,
                                  inquiry->at_edge ? inquiry->graph->edges[inquiry->slot].ends[end]
                                                   : inquiry->slot);
      while (liana_gp2_matcher_next (inquiry->matcher, budget))
        if (inquiry->matcher->instance.match[position] == inquiry->slot)
          return TRUE;
    }
  return FALSE;
}

static gboolean
find_match (const Inquiry *inquiry, LianaBudget *budget)
{
  const LianaGp2Side *left = &inquiry->rule->left;
  if (inquiry->slot == LIANA_GP2_NO_SLOT)
    {
      liana_gp2_matcher_start (inquiry->matcher, inquiry->graph);
      return liana_gp2_matcher_next (inquiry->matcher, budget);
    }
  for (guint position = 0; position < left->n_items; position++)
    if ((position >= left->n_nodes) == inquiry->at_edge && find_match_with (inquiry, position, budget))
      return TRUE;
  return FALSE;
}

/* Explanations */

static void
mark_position (const Inquiry *inquiry, guint position, LianaRole role, const char *badge)
{
  const LianaItem item = liana_gp2_item_in_slot (inquiry->graph, inquiry->matcher->instance.match[position],
                                                 position >= inquiry->rule->left.n_nodes);
  liana_marks_add (inquiry->marks, item, role, badge);
}

/* A node's name, or an edge as "3 → 4". */
static char *
name_item (const Inquiry *inquiry, guint32 slot, gboolean is_edge)
{
  if (!is_edge)
    return liana_gp2_node_name (inquiry->state, slot);
  g_autofree char *source =
      liana_gp2_node_name (inquiry->state, inquiry->graph->edges[slot].ends[LIANA_GP2_SOURCE]);
  g_autofree char *target =
      liana_gp2_node_name (inquiry->state, inquiry->graph->edges[slot].ends[LIANA_GP2_TARGET]);
  return g_strdup_printf ("%s → %s", source, target);
}

/* Marks the item at a position as the culprit, and returns its name. */
static char *
blame (const Inquiry *inquiry, guint position)
{
  mark_position (inquiry, position, LIANA_ROLE_FAULT, NULL);
  return name_item (inquiry, inquiry->matcher->instance.match[position],
                    position >= inquiry->rule->left.n_nodes);
}

static char *
explain_root (const Inquiry *inquiry)
{
  guint node = 0;
  while (!inquiry->rule->left.items[node].root
         || inquiry->graph->nodes[inquiry->matcher->instance.match[node]].root)
    node++;
  g_autofree char *name = blame (inquiry, node);
  return g_strdup_printf (_ ("The rule needs a root at %s."), name);
}

static char *
explain_mark (const Inquiry *inquiry)
{
  const LianaGp2Instance *instance = &inquiry->matcher->instance;
  const LianaGp2Item *items = inquiry->rule->left.items;
  guint position = 0;
  while (liana_gp2_mark_matches (items[position].mark, liana_gp2_matched_mark (instance, position)))
    position++;
  g_autofree char *name = blame (inquiry, position);
  const char *wanted = liana_gp2_mark_name (items[position].mark);
  const char *found = liana_gp2_mark_name (liana_gp2_matched_mark (instance, position));
  if (!*found)
    return g_strdup_printf (_ ("The rule needs the mark %s at %s, which has no mark."), wanted, name);
  return *wanted ? g_strdup_printf (_ ("The rule needs the mark %s at %s, which is %s."), wanted, name, found)
                 : g_strdup_printf (_ ("The rule needs no mark at %s, which is %s."), name, found);
}

/* The variables of a label with their values from the labels before it, or else with their types. */
static char *
describe_variables (const Inquiry *inquiry, guint position)
{
  LianaGp2Instance *instance = &inquiry->matcher->instance;
  liana_gp2_assignment_cut (&instance->assignment, 0);
  for (guint earlier = 0; earlier < position; earlier++)
    liana_gp2_assign (&instance->assignment, &instance->schema->patterns[earlier],
                      liana_gp2_matched_list (instance, earlier));

  const LianaGp2Expression label = inquiry->rule->left.items[position].label;
  g_autofree gboolean *shown = g_new0 (gboolean, inquiry->rule->n_variables + 1);
  GString *text = g_string_new (NULL);
  for (const LianaGp2Op *op = label.ops; op < label.ops + label.length; op++)
    if (op->kind == LIANA_GP2_OP_VARIABLE && !shown[op->variable]++)
      {
        g_autofree char *part = instance->assignment.values[op->variable].bound
                                    ? liana_gp2_values_text (instance, liana_gp2_expression_at (op))
                                    : g_strdup_printf ("%s: %s", inquiry->rule->names.variables[op->variable],
                                                       liana_gp2_type_name (op->type));
        g_string_append_printf (text, "%s%s", text->len > 0 ? ", " : "", part);
      }
  return g_string_free (text, FALSE);
}

static char *
with_details (char *text, char *details)
{
  g_autofree char *plain = text;
  g_autofree char *extra = details;
  return *extra ? g_strdup_printf ("%s (%s)", plain, extra) : g_steal_pointer (&plain);
}

static char *
explain_list (const Inquiry *inquiry)
{
  LianaGp2Instance *instance = &inquiry->matcher->instance;
  const guint position = liana_gp2_instance_adopt (instance, inquiry->graph, instance->match);
  g_autofree char *name = blame (inquiry, position);
  g_autofree char *found = liana_gp2_list_label (liana_gp2_matched_list (instance, position));
  g_autofree char *wanted = with_details (
      liana_gp2_expression_text (inquiry->rule->left.items[position].label, inquiry->rule->names),
      describe_variables (inquiry, position));
  return g_strdup_printf (_ ("The label %s at %s does not match %s."), *found ? found : "empty", name,
                          wanted);
}

static char *
explain_dangling (const Inquiry *inquiry)
{
  const LianaGp2Side *left = &inquiry->rule->left;
  const guint32 *match = inquiry->matcher->instance.match;
  char *explanation = NULL;
  for (guint32 slot = 1; slot < inquiry->graph->edge_slots.end; slot++)
    {
      const LianaGp2Edge *edge = &inquiry->graph->edges[slot];
      guint deleted = 0, matched = left->n_nodes;
      while (deleted < left->n_nodes
             && (left->items[deleted].twin != LIANA_GP2_NONE
                 || (match[deleted] != edge->ends[0] && match[deleted] != edge->ends[1])))
        deleted++;
      while (matched < left->n_items && match[matched] != slot)
        matched++;
      if (!edge->attached || deleted == left->n_nodes || matched < left->n_items)
        continue;
      liana_marks_add (inquiry->marks, liana_gp2_item (edge->id, TRUE), LIANA_ROLE_FAULT, NULL);
      g_autofree char *node = blame (inquiry, deleted);
      g_autofree char *name = name_item (inquiry, slot, TRUE);
      if (!explanation)
        explanation =
            g_strdup_printf (_ ("Deleting the node %s would leave the edge %s dangling."), node, name);
    }
  return explanation;
}

static char *
explain_condition (const Inquiry *inquiry)
{
  LianaGp2Instance *instance = &inquiry->matcher->instance;
  const LianaGp2Expression *part = (const LianaGp2Expression *) instance->schema->conjuncts->data;
  while (!liana_gp2_refutes (instance, *part))
    part++;
  for (const LianaGp2Op *op = part->ops; op < part->ops + part->length; op++)
    for (guint i = 0; i < liana_gp2_op_n_nodes (op); i++)
      mark_position (inquiry, op->nodes[i], LIANA_ROLE_FAULT, NULL);
  g_autofree char *written = liana_range_text (liana_gp2_top (*part)->range);
  g_autofree char *condition =
      with_details (g_steal_pointer (&written), liana_gp2_values_text (instance, *part));
  return g_strdup_printf (_ ("The condition %s is false."), condition);
}

static char *
explain (const Inquiry *inquiry)
{
  static char *(*const by_needs_met[]) (const Inquiry *) = {
    [LIANA_GP2_NEEDS_SHAPE] = explain_root,
    [LIANA_GP2_NEEDS_ROOTS] = explain_mark,
    [LIANA_GP2_NEEDS_MARKS] = explain_list,
    [LIANA_GP2_NEEDS_LISTS] = explain_dangling,
    [LIANA_GP2_NEEDS_NO_DANGLING] = explain_condition,
  };
  const LianaGp2Side *left = &inquiry->rule->left;
  for (guint position = 0; position < left->n_items; position++)
    mark_position (inquiry, position, LIANA_ROLE_MATCHED,
                   position < left->n_nodes ? left->items[position].name : NULL);
  if (inquiry->matcher->needs == LIANA_GP2_NEEDS_CONDITION)
    return g_strdup (_ ("The rule matches here, but the current command does not call it."));
  return by_needs_met[inquiry->matcher->needs](inquiry);
}

char *
liana_gp2_why_not (LianaSystem *system, const LianaState *state, guint rule, LianaItem item,
                   LianaMarks *marks, LianaBudget *budget)
{
  LianaGp2Schema *schema = liana_gp2_schema_of (system, rule);
  if (!schema)
    return g_strdup (_ ("This is a step of the program, which applies at no node or edge."));
  const LianaGp2State *gp2 = liana_gp2_state_of (state);
  g_autoptr (LianaGp2Matcher) matcher = liana_gp2_matcher_new (schema);
  Inquiry inquiry = { gp2, gp2->snapshot->graph, schema->rule, matcher, marks };
  if (schema->rule->left.n_items > 0)
    locate_item (&inquiry, item);

  gboolean found;
  while (!(found = find_match (&inquiry, budget)) && !budget->stop && matcher->needs > LIANA_GP2_NEEDS_SHAPE)
    matcher->needs--;
  if (found)
    return matcher->needs == LIANA_GP2_NEEDS_CONDITION && liana_gp2_offers (gp2, rule) ? NULL
                                                                                       : explain (&inquiry);
  if (budget->stop)
    return g_strdup_printf (_ ("No answer: %s."), liana_stop_describe (budget->stop));
  if (inquiry.slot != LIANA_GP2_NO_SLOT)
    liana_marks_add (marks, item, LIANA_ROLE_FAULT, NULL);
  return g_strdup (_ ("The nodes and edges here do not have the shape of the left side."));
}
