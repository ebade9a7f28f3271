#include "formats/gp2/expression.h"

const LianaGp2Operator *
liana_gp2_operator (LianaGp2OpKind kind)
{
  static const LianaGp2Operator operators[] = {
    [LIANA_GP2_OP_CONSTANT] = { "", LIANA_GP2_BINDS_TIGHTEST },
    [LIANA_GP2_OP_VARIABLE] = { "", LIANA_GP2_BINDS_TIGHTEST },
    [LIANA_GP2_OP_INDEG] = { "indeg", LIANA_GP2_BINDS_TIGHTEST, .result = LIANA_GP2_INT },
    [LIANA_GP2_OP_OUTDEG] = { "outdeg", LIANA_GP2_BINDS_TIGHTEST, .result = LIANA_GP2_INT },
    [LIANA_GP2_OP_LENGTH] = { "length", LIANA_GP2_BINDS_TIGHTEST, LIANA_GP2_LIST, LIANA_GP2_INT },
    [LIANA_GP2_OP_HAS_TYPE] = { "", LIANA_GP2_BINDS_TIGHTEST, LIANA_GP2_LIST, LIANA_GP2_CONDITION },
    [LIANA_GP2_OP_EDGE] = { "edge", LIANA_GP2_BINDS_TIGHTEST, LIANA_GP2_LIST, LIANA_GP2_CONDITION },
    [LIANA_GP2_OP_NEGATE] = { "-", LIANA_GP2_BINDS_SIGN, LIANA_GP2_INT, LIANA_GP2_INT },
    [LIANA_GP2_OP_NOT] = { "not", LIANA_GP2_BINDS_NOT, LIANA_GP2_CONDITION, LIANA_GP2_CONDITION },
    [LIANA_GP2_OP_JOIN] = { ".", LIANA_GP2_BINDS_JOIN, LIANA_GP2_STRING, LIANA_GP2_STRING },
    [LIANA_GP2_OP_CONCAT] = { ":", LIANA_GP2_BINDS_LIST, LIANA_GP2_LIST, LIANA_GP2_LIST },
    [LIANA_GP2_OP_MULTIPLY] = { "*", LIANA_GP2_BINDS_PRODUCT, LIANA_GP2_INT, LIANA_GP2_INT },
    [LIANA_GP2_OP_DIVIDE] = { "/", LIANA_GP2_BINDS_PRODUCT, LIANA_GP2_INT, LIANA_GP2_INT },
    [LIANA_GP2_OP_ADD] = { "+", LIANA_GP2_BINDS_SUM, LIANA_GP2_INT, LIANA_GP2_INT },
    [LIANA_GP2_OP_SUBTRACT] = { "-", LIANA_GP2_BINDS_SUM, LIANA_GP2_INT, LIANA_GP2_INT },
    [LIANA_GP2_OP_EQUAL] = { "=", LIANA_GP2_BINDS_COMPARISON, LIANA_GP2_LIST, LIANA_GP2_CONDITION },
    [LIANA_GP2_OP_UNEQUAL] = { "!=", LIANA_GP2_BINDS_COMPARISON, LIANA_GP2_LIST, LIANA_GP2_CONDITION },
    [LIANA_GP2_OP_LESS] = { "<", LIANA_GP2_BINDS_COMPARISON, LIANA_GP2_INT, LIANA_GP2_CONDITION },
    [LIANA_GP2_OP_AT_MOST] = { "<=", LIANA_GP2_BINDS_COMPARISON, LIANA_GP2_INT, LIANA_GP2_CONDITION },
    [LIANA_GP2_OP_GREATER] = { ">", LIANA_GP2_BINDS_COMPARISON, LIANA_GP2_INT, LIANA_GP2_CONDITION },
    [LIANA_GP2_OP_AT_LEAST] = { ">=", LIANA_GP2_BINDS_COMPARISON, LIANA_GP2_INT, LIANA_GP2_CONDITION },
    [LIANA_GP2_OP_AND] = { "and", LIANA_GP2_BINDS_AND, LIANA_GP2_CONDITION, LIANA_GP2_CONDITION },
    [LIANA_GP2_OP_OR] = { "or", LIANA_GP2_BINDS_OR, LIANA_GP2_CONDITION, LIANA_GP2_CONDITION },
  };
  return &operators[kind];
}

const char *
liana_gp2_type_name (LianaGp2Type type)
{
  static const char *const names[] = { "int", "char", "string", "atom", "list", "" };
  return names[type];
}

gboolean
liana_gp2_is_subtype (LianaGp2Type type, LianaGp2Type of)
{
  if (of == LIANA_GP2_ATOM || of == LIANA_GP2_LIST)
    return type <= of;
  return type == of || (type == LIANA_GP2_CHAR && of == LIANA_GP2_STRING);
}

GArray *
liana_gp2_split (LianaGp2Expression expression, LianaGp2OpKind kind)
{
  /* From the right, what follows an operand that is passed over is an operand or an operator again. */
  GArray *parts = g_array_new (FALSE, FALSE, sizeof (LianaGp2Expression));
  for (guint end = expression.length; end > 0;)
    {
      const LianaGp2Expression part = liana_gp2_expression_at (&expression.ops[end - 1]);
      if (liana_gp2_top (part)->kind != kind)
        g_array_append_val (parts, part);
      end -= liana_gp2_top (part)->kind == kind ? 1 : part.length;
    }
  LianaGp2Expression *all = (LianaGp2Expression *) parts->data;
  for (guint i = 0; i < parts->len / 2; i++)
    {
      const LianaGp2Expression swapped = all[i];
      all[i] = all[parts->len - 1 - i];
      all[parts->len - 1 - i] = swapped;
    }
  return parts;
}

gboolean
liana_gp2_expression_equal (LianaGp2Expression a, LianaGp2Expression b)
{
  if (a.length != b.length)
    return FALSE;
  for (const LianaGp2Op *x = a.ops, *y = b.ops; x < a.ops + a.length; x++, y++)
    if (x->kind != y->kind || x->n_operands != y->n_operands || x->variable != y->variable
        || x->nodes[0] != y->nodes[0] || x->nodes[1] != y->nodes[1] || x->mark != y->mark
        || x->argument != y->argument || !liana_gp2_atom_equal (x->constant, y->constant))
      return FALSE;
  return TRUE;
}

/* Printing */

/* An expression that has been printed, and waits for its operator. */
typedef struct
{
  GString *text;
  LianaGp2Precedence precedence;
} Printed;

static GString *
bracket_below (Printed operand, LianaGp2Precedence precedence)
{
  if (operand.precedence < precedence)
    g_string_append_c (g_string_prepend_c (operand.text, '('), ')');
  return operand.text;
}

/* Takes the texts of the operands, as print_call() does. */
static GString *
print_infix (const LianaGp2Op *op, const Printed *operands)
{
  const LianaGp2Operator *infix = liana_gp2_operator (op->kind);
  const char *space = infix->precedence <= LIANA_GP2_BINDS_COMPARISON ? " " : "";
  GString *text =
      op->n_operands > 0 ? bracket_below (operands[0], infix->precedence) : g_string_new ("empty");
  for (guint i = 1; i < op->n_operands; i++)
    {
      g_autoptr (GString) next = bracket_below (operands[i], infix->precedence + 1);
      g_string_append_printf (text, "%s%s%s%s", space, infix->spelling, space, next->str);
    }
  return text;
}

static GString *
print_call (const LianaGp2Op *op, const Printed *operands, LianaGp2Names names)
{
  GString *text = g_string_new (op->kind == LIANA_GP2_OP_HAS_TYPE ? liana_gp2_type_name (op->argument)
                                                                  : liana_gp2_operator (op->kind)->spelling);
  const char *separator = "(";
  for (guint i = 0; i < liana_gp2_op_n_nodes (op); i++, separator = ", ")
    g_string_append_printf (text, "%s%s", separator, names.nodes[op->nodes[i]]);
  if (op->n_operands > 0)
    {
      g_autoptr (GString) operand = operands[0].text;
      g_string_append_printf (text, "%s%s", separator, operand->str);
      liana_gp2_append_mark (text, op->mark);
    }
  return g_string_append_c (text, ')');
}

static GString *
print_op (const LianaGp2Op *op, const Printed *operands, LianaGp2Names names)
{
  switch (op->kind)
    {
    case LIANA_GP2_OP_CONSTANT:
      {
        GString *text = g_string_new (NULL);
        liana_gp2_append_slice (text, (LianaGp2Slice){ &op->constant, 1 });
        return text;
      }
    case LIANA_GP2_OP_VARIABLE:
      return g_string_new (names.variables[op->variable]);
    case LIANA_GP2_OP_NEGATE:
      return g_string_prepend (bracket_below (operands[0], LIANA_GP2_BINDS_TIGHTEST), "-");
    case LIANA_GP2_OP_NOT:
      return g_string_prepend (bracket_below (operands[0], LIANA_GP2_BINDS_TIGHTEST), "not ");
    default:
      return op->kind >= LIANA_GP2_FIRST_INFIX_OP ? print_infix (op, operands)
                                                  : print_call (op, operands, names);
    }
}

char *
liana_gp2_expression_text (LianaGp2Expression expression, LianaGp2Names names)
{
  g_return_val_if_fail (expression.length > 0, NULL);
  g_autofree Printed *stack = g_new0 (Printed, expression.length);
  guint depth = 0;
  for (const LianaGp2Op *op = expression.ops; op < expression.ops + expression.length; op++, depth++)
    {
      depth -= op->n_operands;
      GString *text = print_op (op, stack + depth, names);
      stack[depth] = (Printed){ text, op->n_operands > 0 ? liana_gp2_operator (op->kind)->precedence
                                                         : LIANA_GP2_BINDS_TIGHTEST };
    }
  return g_string_free (stack[0].text, FALSE);
}
