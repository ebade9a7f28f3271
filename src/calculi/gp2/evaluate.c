#include "calculi/gp2/evaluate.h"

#include "core/error.h"
#include "core/print.h"

#include <glib/gi18n.h>

/* A label can double in each step, which is faster than the memory limit is polled. */
#define MAX_LABEL_BYTES ((gsize) 1 << 28)
#define MAX_SHOWN_VALUE 40

void
liana_gp2_instance_init (LianaGp2Instance *instance, LianaGp2Schema *schema)
{
  const LianaGp2Rule *rule = schema->rule;
  *instance = (LianaGp2Instance){
    schema,
    .match = g_new0 (guint32, rule->left.n_items + 1),
    .assignment = { g_new0 (LianaGp2Value, rule->n_variables), g_new (guint, rule->n_variables) },
    .operands = g_new0 (LianaGp2Operand, schema->longest_expression + 1),
    .atoms = g_new0 (LianaGp2Atom, 1),
    .atom_capacity = 1,
    .strings = g_ptr_array_new_with_free_func (g_free),
  };
}

void
liana_gp2_instance_clear (LianaGp2Instance *instance)
{
  g_free (instance->match);
  g_free (instance->assignment.values);
  g_free (instance->assignment.trail);
  g_free (instance->operands);
  g_free (instance->atoms);
  g_clear_pointer (&instance->strings, g_ptr_array_unref);
}

const LianaGp2List *
liana_gp2_matched_list (const LianaGp2Instance *instance, guint position)
{
  const guint32 slot = instance->match[position];
  return position < instance->schema->rule->left.n_nodes ? instance->graph->nodes[slot].list
                                                         : instance->graph->edges[slot].list;
}

LianaGp2Mark
liana_gp2_matched_mark (const LianaGp2Instance *instance, guint position)
{
  const guint32 slot = instance->match[position];
  return position < instance->schema->rule->left.n_nodes ? instance->graph->nodes[slot].mark
                                                         : instance->graph->edges[slot].mark;
}

guint
liana_gp2_instance_adopt (LianaGp2Instance *instance, const LianaGp2Graph *graph, const guint32 *match)
{
  const guint n_items = instance->schema->rule->left.n_items;
  instance->graph = graph;
  memmove (instance->match, match, n_items * sizeof *match);
  liana_gp2_assignment_cut (&instance->assignment, 0);
  for (guint position = 0; position < n_items; position++)
    if (!liana_gp2_assign (&instance->assignment, &instance->schema->patterns[position],
                           liana_gp2_matched_list (instance, position)))
      return position;
  return LIANA_GP2_NONE;
}

/* Operators */

static LianaGp2FaultKind
calculate (LianaGp2OpKind kind, gint64 a, gint64 b, gint64 *result)
{
  gboolean overflows;
  if (kind == LIANA_GP2_OP_DIVIDE)
    {
      if (b == 0)
        return LIANA_GP2_FAULT_DIVISION;
      overflows = a == G_MININT64 && b == -1;
      *result = overflows ? 0 : a / b;
    }
  else if (kind == LIANA_GP2_OP_MULTIPLY)
    overflows = __builtin_mul_overflow (a, b, result);
  else
    overflows = kind == LIANA_GP2_OP_ADD ? __builtin_add_overflow (a, b, result)
                                         : __builtin_sub_overflow (a, b, result);
  return overflows ? LIANA_GP2_FAULT_OVERFLOW : LIANA_GP2_FAULT_NONE;
}

static gsize
string_bytes (LianaGp2Slice slice)
{
  gsize bytes = 0;
  for (guint i = 0; i < slice.length; i++)
    bytes += slice.atoms[i].text ? slice.atoms[i].number : 0;
  return bytes;
}

static LianaGp2FaultKind
join_strings (LianaGp2Instance *instance, LianaGp2Slice parts, LianaGp2Atom *result)
{
  const gsize bytes = string_bytes (parts);
  if (bytes > MAX_LABEL_BYTES)
    return LIANA_GP2_FAULT_SIZE;
  char *text = g_malloc (bytes + 1);
  g_ptr_array_add (instance->strings, text);
  *result = (LianaGp2Atom){ text };
  for (guint i = 0; i < parts.length; result->number += parts.atoms[i++].number)
    memcpy (text + result->number, parts.atoms[i].text, parts.atoms[i].number);
  return LIANA_GP2_FAULT_NONE;
}

static gboolean
has_edge (LianaGp2Instance *instance, const LianaGp2Op *op, LianaGp2Slice list)
{
  const LianaGp2Graph *graph = instance->graph;
  const guint32 ends[2] = { instance->match[op->nodes[0]], instance->match[op->nodes[1]] };
  const guint from = graph->nodes[ends[1]].degrees[1] < graph->nodes[ends[0]].degrees[0];
  for (LianaGp2Mark mark = 0; mark < LIANA_GP2_N_HOST_MARKS; mark++)
    {
      if (op->n_operands > 0 && !liana_gp2_mark_matches (op->mark, mark))
        continue;
      const guint32 first = liana_gp2_graph_first_edge (graph, ends[from], from, mark);
      for (guint32 edge = first; edge != LIANA_GP2_NO_SLOT;
           edge = liana_gp2_ring_next (graph->edge_links[from], first, edge), instance->effort++)
        if (graph->edges[edge].ends[!from] == ends[!from]
            && (op->n_operands == 0
                || liana_gp2_slice_equal (list, liana_gp2_list_slice (graph->edges[edge].list))))
          return TRUE;
    }
  return FALSE;
}

/* For an operator that cannot fault. `all` has the atoms of its operands, `n_first` those of the first. */
static gint64
observe (LianaGp2Instance *instance, const LianaGp2Op *op, LianaGp2Slice all, guint n_first)
{
  const LianaGp2Atom *atoms = all.atoms;
  switch (op->kind)
    {
    case LIANA_GP2_OP_INDEG:
    case LIANA_GP2_OP_OUTDEG:
      return instance->graph->nodes[instance->match[op->nodes[0]]].degrees[op->kind == LIANA_GP2_OP_INDEG];
    case LIANA_GP2_OP_LENGTH:
      return op->argument != LIANA_GP2_LIST && atoms->text ? g_utf8_strlen (atoms->text, atoms->number)
                                                           : all.length;
    case LIANA_GP2_OP_HAS_TYPE:
      return op->argument == LIANA_GP2_LIST
             || (all.length == 1 && liana_gp2_atom_has_type (*atoms, op->argument));
    case LIANA_GP2_OP_EDGE:
      return has_edge (instance, op, all);
    case LIANA_GP2_OP_NOT:
      return !atoms->number;
    case LIANA_GP2_OP_EQUAL:
    case LIANA_GP2_OP_UNEQUAL:
      return liana_gp2_slice_equal ((LianaGp2Slice){ atoms, n_first },
                                    (LianaGp2Slice){ atoms + n_first, all.length - n_first })
             == (op->kind == LIANA_GP2_OP_EQUAL);
    case LIANA_GP2_OP_LESS:
      return atoms[0].number < atoms[1].number;
    case LIANA_GP2_OP_AT_MOST:
      return atoms[0].number <= atoms[1].number;
    case LIANA_GP2_OP_GREATER:
      return atoms[0].number > atoms[1].number;
    case LIANA_GP2_OP_AT_LEAST:
      return atoms[0].number >= atoms[1].number;
    case LIANA_GP2_OP_AND:
      return atoms[0].number && atoms[1].number;
    default:
      return atoms[0].number || atoms[1].number;
    }
}

/* The stack machine */

static LianaGp2FaultKind
push_atoms (LianaGp2Instance *instance, LianaGp2Slice slice)
{
  const gsize needed = instance->n_atoms + slice.length;
  if (needed > instance->atom_capacity)
    {
      if (needed * sizeof (LianaGp2Atom) > MAX_LABEL_BYTES)
        return LIANA_GP2_FAULT_SIZE;
      instance->atom_capacity = 2 * needed;
      instance->atoms = g_renew (LianaGp2Atom, instance->atoms, instance->atom_capacity);
    }
  for (guint i = 0; i < slice.length; i++)
    instance->atoms[instance->n_atoms++] = slice.atoms[i];
  instance->effort += slice.length;
  return LIANA_GP2_FAULT_NONE;
}

/* Replaces the atoms of operands that have no faults by those of the result. */
static LianaGp2FaultKind
execute (LianaGp2Instance *instance, const LianaGp2Op *op, const LianaGp2Operand *operands)
{
  const LianaGp2Slice all = { instance->atoms + operands[0].start, instance->n_atoms - operands[0].start };
  LianaGp2FaultKind fault = LIANA_GP2_FAULT_NONE;
  LianaGp2Atom result = { 0 };
  switch (op->kind)
    {
    case LIANA_GP2_OP_CONCAT:
      return LIANA_GP2_FAULT_NONE;
    case LIANA_GP2_OP_VARIABLE:
      return push_atoms (instance, instance->assignment.values[op->variable].slice);
    case LIANA_GP2_OP_CONSTANT:
      result = op->constant;
      break;
    case LIANA_GP2_OP_JOIN:
      fault = join_strings (instance, all, &result);
      break;
    case LIANA_GP2_OP_NEGATE:
      fault = calculate (LIANA_GP2_OP_SUBTRACT, 0, all.atoms[0].number, &result.number);
      break;
    case LIANA_GP2_OP_MULTIPLY:
    case LIANA_GP2_OP_DIVIDE:
    case LIANA_GP2_OP_ADD:
    case LIANA_GP2_OP_SUBTRACT:
      fault = calculate (op->kind, all.atoms[0].number, all.atoms[1].number, &result.number);
      break;
    default:
      result.number =
          observe (instance, op, all, op->n_operands == 2 ? operands[1].start - operands[0].start : 0);
    }
  instance->n_atoms = operands[0].start;
  return fault ? fault : push_atoms (instance, (LianaGp2Slice){ &result, 1 });
}

/* The result where an operand has a fault, and so no atoms. */
static LianaGp2Fault
propagate (LianaGp2Instance *instance, const LianaGp2Op *op, gsize start, LianaGp2Fault fault)
{
  if (op->kind >= LIANA_GP2_OP_AND && instance->n_atoms > start
      && instance->atoms[start].number == (op->kind == LIANA_GP2_OP_OR))
    return (LianaGp2Fault){ 0 };
  instance->n_atoms = start;
  return fault;
}

LianaGp2Fault
liana_gp2_evaluate (LianaGp2Instance *instance, LianaGp2Expression expression, LianaGp2Slice *value)
{
  if (instance->strings->len > 0)
    g_ptr_array_set_size (instance->strings, 0);
  instance->n_atoms = 0;
  LianaGp2Operand *top = instance->operands;
  for (const LianaGp2Op *op = expression.ops; op < expression.ops + expression.length; op++, top++)
    {
      top->start = instance->n_atoms;
      top -= op->n_operands;
      guint sound = 0;
      while (sound < op->n_operands && !top[sound].fault.kind)
        sound++;
      top->fault = sound < op->n_operands ? propagate (instance, op, top->start, top[sound].fault)
                                          : (LianaGp2Fault){ execute (instance, op, top), op };
    }
  *value = (LianaGp2Slice){ instance->atoms, instance->n_atoms };
  const gsize bytes = string_bytes (*value);
  instance->effort += bytes / sizeof (LianaGp2Atom);
  return bytes > MAX_LABEL_BYTES ? (LianaGp2Fault){ LIANA_GP2_FAULT_SIZE } : instance->operands[0].fault;
}

gboolean
liana_gp2_refutes (LianaGp2Instance *instance, LianaGp2Expression condition)
{
  LianaGp2Slice truth;
  return condition.length > 0 && !liana_gp2_evaluate (instance, condition, &truth).kind
         && !truth.atoms->number;
}

/* Messages */

char *
liana_gp2_values_text (LianaGp2Instance *instance, LianaGp2Expression expression)
{
  g_autoptr (GHashTable) shown = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  GString *text = g_string_new (NULL);
  for (const LianaGp2Op *op = expression.ops; op < expression.ops + expression.length; op++)
    {
      if (op->kind != LIANA_GP2_OP_VARIABLE && liana_gp2_op_n_nodes (op) != 1)
        continue;
      char *name = liana_gp2_expression_text (liana_gp2_expression_at (op), instance->schema->rule->names);
      if (!g_hash_table_add (shown, name))
        continue;
      LianaGp2Slice value;
      liana_gp2_evaluate (instance, liana_gp2_expression_at (op), &value);
      g_autofree char *whole = liana_gp2_slice_text (value);
      g_autofree char *cut = liana_shorten (whole, MAX_SHOWN_VALUE);
      g_string_append_printf (text, "%s%s = %s", text->len > 0 ? ", " : "", name, cut);
    }
  return g_string_free (text, FALSE);
}

gboolean
liana_gp2_report_fault (const LianaGp2Instance *instance, LianaGp2Fault fault, GError **error)
{
  const char *rule = instance->schema->rule->name;
  if (fault.kind == LIANA_GP2_FAULT_DIVISION)
    return liana_fail_at (error, fault.op->range, _ ("division by zero in the rule %s"), rule);
  if (fault.kind == LIANA_GP2_FAULT_OVERFLOW)
    return liana_fail_at (error, fault.op->range,
                          _ ("integer overflow in the rule %s: the result does not fit in 64 bits"), rule);
  g_set_error_literal (error, LIANA_ERROR, LIANA_ERROR_LIMIT, liana_stop_describe (LIANA_STOP_SIZE));
  return FALSE;
}
