/* The context conditions of a rule schema, and which of its edges it preserves. */
#include "formats/gp2/reader.h"

#include <glib/gi18n.h>

#define NONE LIANA_GP2_NONE

/* Simple labels, which a host label matches in one way at most */

static gboolean
check_one_variable (const LianaGp2Op *op, LianaGp2Type type, const LianaGp2Op **found, GError **error)
{
  if (op->kind != LIANA_GP2_OP_VARIABLE || op->type != type)
    return TRUE;
  if (*found)
    return liana_fail_at (
        error, op->range, "%s",
        type == LIANA_GP2_LIST
            ? _ ("a label on the left must be simple: it may have only one list variable")
            : _ ("a label on the left must be simple: “.” may join only one string variable"));
  *found = op;
  return TRUE;
}

static gboolean
check_simple (LianaGp2Expression label, GError **error)
{
  const LianaGp2Op *list_variable = NULL;
  for (const LianaGp2Op *op = label.ops; op < label.ops + label.length; op++)
    {
      const LianaGp2Op *string_variable = NULL;
      for (guint i = op->n_operands; op->kind == LIANA_GP2_OP_JOIN && i > 0; i--)
        if (!check_one_variable (op - i, LIANA_GP2_STRING, &string_variable, error))
          return FALSE;
      if (!check_one_variable (op, LIANA_GP2_LIST, &list_variable, error))
        return FALSE;
      if (op->kind == LIANA_GP2_OP_NEGATE ? op[-1].kind != LIANA_GP2_OP_VARIABLE
                                          : op->kind > LIANA_GP2_OP_VARIABLE && op->type == LIANA_GP2_INT)
        return liana_fail_at (error, op->range,
                              _ ("a label on the left must be simple: calculate in the condition instead"));
    }
  return TRUE;
}

/* Variables */

static gboolean
check_bound (const LianaGp2Rule *rule, const gboolean *bound, LianaGp2Expression expression, GError **error)
{
  for (guint i = 0; i < expression.length; i++)
    if (expression.ops[i].kind == LIANA_GP2_OP_VARIABLE && !bound[expression.ops[i].variable])
      return liana_fail_at (error, expression.ops[i].range,
                            _ ("the variable %s does not occur on the left side, so it has no value"),
                            rule->names.variables[expression.ops[i].variable]);
  return TRUE;
}

static gboolean
check_labels (const LianaGp2Rule *rule, GError **error)
{
  g_autofree gboolean *bound = g_new0 (gboolean, rule->n_variables + 1);
  for (guint position = 0; position < rule->left.n_items; position++)
    {
      const LianaGp2Expression label = rule->left.items[position].label;
      if (!check_simple (label, error))
        return FALSE;
      for (guint i = 0; i < label.length; i++)
        bound[label.ops[i].variable] |= label.ops[i].kind == LIANA_GP2_OP_VARIABLE;
    }
  for (guint position = 0; position < rule->right.n_items; position++)
    if (!check_bound (rule, bound, rule->right.items[position].label, error))
      return FALSE;
  return check_bound (rule, bound, rule->condition, error);
}

/* Preserved edges. In the theory a rule replaces all its edges; keeping those that come back gives
 * an isomorphic graph, and lets them be followed through a step. */

static gboolean
join_same_nodes (const LianaGp2Rule *rule, const LianaGp2Item *left, const LianaGp2Item *right)
{
  const guint source = rule->right.items[right->ends[LIANA_GP2_SOURCE]].twin;
  const guint target = rule->right.items[right->ends[LIANA_GP2_TARGET]].twin;
  if (left->bidirectional != right->bidirectional)
    return FALSE;
  return (left->ends[LIANA_GP2_SOURCE] == source && left->ends[LIANA_GP2_TARGET] == target)
         || (left->bidirectional && left->ends[LIANA_GP2_SOURCE] == target
             && left->ends[LIANA_GP2_TARGET] == source);
}

/* An edge that has another name on the right is the same only if it takes something from the left. */
static void
pair_edges (LianaGp2Rule *rule, gboolean by_name)
{
  for (guint r = rule->right.n_nodes; r < rule->right.n_items; r++)
    for (guint l = rule->left.n_nodes; l < rule->left.n_items && rule->right.items[r].twin == NONE; l++)
      {
        LianaGp2Item *left = &rule->left.items[l], *right = &rule->right.items[r];
        if (left->twin != NONE || !join_same_nodes (rule, left, right))
          continue;
        if (by_name ? g_str_equal (left->name, right->name)
                    : right->bidirectional
                          || (left->mark == right->mark && left->mark != LIANA_GP2_ANY
                              && liana_gp2_expression_equal (left->label, right->label)))
          {
            left->twin = r;
            right->twin = l;
          }
      }
}

/* The item on the left whose mark an `any` on the right keeps: its twin, or else one with its name,
 * or else an edge between the same nodes. */
static guint
find_mark_origin (const LianaGp2Rule *rule, guint position)
{
  const LianaGp2Item *right = &rule->right.items[position];
  const gboolean is_edge = position >= rule->right.n_nodes;
  guint origin = right->twin;
  for (guint l = is_edge ? rule->left.n_nodes : 0;
       right->twin == NONE && l < (is_edge ? rule->left.n_items : rule->left.n_nodes); l++)
    if (g_str_equal (rule->left.items[l].name, right->name)
        || (origin == NONE && is_edge && join_same_nodes (rule, &rule->left.items[l], right)))
      origin = l;
  return origin != NONE && rule->left.items[origin].mark != LIANA_GP2_UNMARKED ? origin : NONE;
}

static gboolean
check_right_item (LianaGp2Rule *rule, guint position, GError **error)
{
  LianaGp2Item *item = &rule->right.items[position];
  if (item->bidirectional && item->twin == NONE && item->ends[0] != item->ends[1])
    return liana_fail_at (error, item->range,
                          _ ("a bidirectional edge on the right needs one on the left, between the same "
                             "interface nodes"));
  if (item->mark == LIANA_GP2_ANY && (item->mark_origin = find_mark_origin (rule, position)) == NONE)
    return liana_fail_at (error, item->range,
                          _ ("“any” on the right keeps a mark, but %s has none on the left"), item->name);
  return TRUE;
}

static gboolean
changes_something (const LianaGp2Rule *rule)
{
  for (guint position = 0; position < rule->left.n_items; position++)
    {
      const LianaGp2Item *item = &rule->left.items[position];
      if (item->twin == NONE || liana_gp2_rule_relabels (rule, position)
          || item->root != rule->right.items[item->twin].root)
        return TRUE;
    }
  return rule->left.n_items != rule->right.n_items;
}

gboolean
liana_gp2_check_rule (LianaGp2Rule *rule, GError **error)
{
  if (!check_labels (rule, error))
    return FALSE;
  pair_edges (rule, TRUE);
  pair_edges (rule, FALSE);
  for (guint position = 0; position < rule->right.n_items; position++)
    if (!check_right_item (rule, position, error))
      return FALSE;
  rule->changes = changes_something (rule);
  return TRUE;
}
