#include "analysis/gp2/conditions.h"

/* Products of variables can keep Z3 busy for ever. */
#define SECONDS_PER_PAIR 0.5

typedef struct
{
  LianaGp2Pair *pair;
  LianaSolver *solver;
  Z3_context z3;
  LianaGp2Expression condition;
  Z3_ast *terms; /* by op of the condition: for integers and truth values */
} Translation;

static void
operands_of (const LianaGp2Op *op, LianaGp2Expression operands[2])
{
  operands[1] = liana_gp2_expression_at (op - 1);
  operands[0] = op->n_operands == 2 ? liana_gp2_expression_at (operands[1].ops - 1) : operands[1];
}

static gboolean
surely_has_type (const LianaGp2Op *op, LianaGp2Type type)
{
  if (op->kind == LIANA_GP2_OP_CONSTANT && type == LIANA_GP2_CHAR)
    return op->constant.text && g_utf8_strlen (op->constant.text, op->constant.number) == 1;
  return liana_gp2_is_subtype (op->type, type);
}

static gboolean
may_have_type (const LianaGp2Op *op, LianaGp2Type type)
{
  if (op->kind == LIANA_GP2_OP_CONSTANT)
    return surely_has_type (op, type);
  return liana_gp2_is_subtype (op->type, type) || liana_gp2_is_subtype (type, op->type);
}

gboolean
liana_gp2_is_evident (LianaGp2Expression condition)
{
  const LianaGp2Op *top = liana_gp2_top (condition);
  if (top->kind != LIANA_GP2_OP_EQUAL)
    return top->kind == LIANA_GP2_OP_HAS_TYPE && surely_has_type (top - 1, top->argument);
  LianaGp2Expression sides[2];
  operands_of (top, sides);
  return liana_gp2_expression_equal (sides[0], sides[1]);
}

/* Terms */

static Z3_ast
term_of (const Translation *translation, LianaGp2Expression expression)
{
  return translation->terms[liana_gp2_top (expression) - translation->condition.ops];
}

static Z3_ast
number (Z3_context z3, gint64 value)
{
  return Z3_mk_int64 (z3, value, Z3_mk_int_sort (z3));
}

static Z3_ast
named (Z3_context z3, const char *name, gboolean integer)
{
  return Z3_mk_const (z3, Z3_mk_string_symbol (z3, name),
                      integer ? Z3_mk_int_sort (z3) : Z3_mk_bool_sort (z3));
}

/* Expressions that read alike have one value. */
static Z3_ast
unknown (const Translation *translation, const LianaGp2Op *op)
{
  g_autofree char *text = liana_gp2_expression_text (liana_gp2_expression_at (op), translation->pair->names);
  return named (translation->z3, text, op->type == LIANA_GP2_INT);
}

static Z3_ast
unknown_between (const Translation *translation, const LianaGp2Op *op, gint64 least, gint64 most)
{
  Z3_context z3 = translation->z3;
  Z3_ast term = unknown (translation, op);
  liana_solver_require (translation->solver, Z3_mk_ge (z3, term, number (z3, least)));
  liana_solver_require (translation->solver, Z3_mk_le (z3, term, number (z3, most)));
  return term;
}

/* The context may add edges, except at a node that is deleted. */
static Z3_ast
translate_degree (const Translation *translation, const LianaGp2Op *op)
{
  const LianaGp2Side *top = &translation->pair->top;
  const guint node = op->nodes[0], end = op->kind == LIANA_GP2_OP_INDEG;
  gint64 least = 0, most = 0;
  for (const LianaGp2Item *edge = top->items + top->n_nodes; edge < top->items + top->n_items; edge++)
    {
      least += edge->ends[end] == node && (!edge->bidirectional || edge->ends[!end] == node);
      most += edge->ends[end] == node || (edge->bidirectional && edge->ends[!end] == node);
    }
  return unknown_between (translation, op, least, translation->pair->deleted[node] ? most : G_MAXINT64);
}

static Z3_ast
translate_edge (const Translation *translation, const LianaGp2Op *op)
{
  const LianaGp2Side *top = &translation->pair->top;
  for (const LianaGp2Item *edge = top->items + top->n_nodes; edge < top->items + top->n_items; edge++)
    if (!edge->bidirectional && edge->ends[0] == op->nodes[0] && edge->ends[1] == op->nodes[1]
        && (op->n_operands == 0
            || (liana_gp2_mark_matches (op->mark, edge->mark)
                && liana_gp2_expression_equal (liana_gp2_expression_at (op - 1), edge->label))))
      return Z3_mk_true (translation->z3);
  return unknown (translation, op);
}

static Z3_ast
translate_length (const Translation *translation, const LianaGp2Op *op)
{
  const LianaGp2Op *operand = op - 1;
  if (operand->type == LIANA_GP2_INT || operand->type == LIANA_GP2_CHAR)
    return number (translation->z3, 1);
  if (operand->kind == LIANA_GP2_OP_CONSTANT)
    return number (translation->z3, g_utf8_strlen (operand->constant.text, operand->constant.number));
  return unknown_between (translation, op, 0, G_MAXINT64);
}

static Z3_ast
translate_type_test (const Translation *translation, const LianaGp2Op *op)
{
  if (surely_has_type (op - 1, op->argument))
    return Z3_mk_true (translation->z3);
  return may_have_type (op - 1, op->argument) ? unknown (translation, op) : Z3_mk_false (translation->z3);
}

/* Equality */

static Z3_ast
unknown_equality (const Translation *translation, LianaGp2Expression a, LianaGp2Expression b)
{
  if (liana_gp2_expression_equal (a, b))
    return Z3_mk_true (translation->z3);
  g_autofree char *first = liana_gp2_expression_text (a, translation->pair->names);
  g_autofree char *second = liana_gp2_expression_text (b, translation->pair->names);
  const gboolean ordered = strcmp (first, second) < 0;
  g_autofree char *text = g_strdup_printf ("%s = %s", ordered ? first : second, ordered ? second : first);
  return named (translation->z3, text, FALSE);
}

static Z3_ast
equate_atoms (const Translation *translation, LianaGp2Expression a, LianaGp2Expression b)
{
  const LianaGp2Op *x = liana_gp2_top (a), *y = liana_gp2_top (b);
  if (x->type == LIANA_GP2_INT && y->type == LIANA_GP2_INT)
    return Z3_mk_eq (translation->z3, term_of (translation, a), term_of (translation, b));
  const gboolean differ = x->kind == LIANA_GP2_OP_CONSTANT && y->kind == LIANA_GP2_OP_CONSTANT
                              ? !liana_gp2_atom_equal (x->constant, y->constant)
                              : !may_have_type (x, y->type) && !may_have_type (y, x->type);
  return differ ? Z3_mk_false (translation->z3) : unknown_equality (translation, a, b);
}

static guint
count_atoms (const GArray *entries)
{
  guint n_atoms = 0;
  for (guint i = 0; i < entries->len; i++)
    n_atoms += liana_gp2_top (g_array_index (entries, LianaGp2Expression, i))->type != LIANA_GP2_LIST;
  return n_atoms;
}

static Z3_ast
equate_lists (const Translation *translation, const LianaGp2Expression sides[2])
{
  Z3_context z3 = translation->z3;
  g_autoptr (GArray) left = liana_gp2_split (sides[0], LIANA_GP2_OP_CONCAT);
  g_autoptr (GArray) right = liana_gp2_split (sides[1], LIANA_GP2_OP_CONCAT);
  const guint n_left = count_atoms (left), n_right = count_atoms (right);
  if ((n_left == left->len && n_right > n_left) || (n_right == right->len && n_left > n_right))
    return Z3_mk_false (z3);
  if (n_left < left->len || n_right < right->len)
    return unknown_equality (translation, sides[0], sides[1]);
  Z3_ast all = Z3_mk_true (z3);
  for (guint i = 0; i < n_left; i++)
    all = Z3_mk_and (z3, 2,
                     (Z3_ast[]){ all, equate_atoms (translation, g_array_index (left, LianaGp2Expression, i),
                                                    g_array_index (right, LianaGp2Expression, i)) });
  return all;
}

/* Operators */

/* GP 2 rounds towards zero, and Z3 does so only for a dividend that is not negative. */
static Z3_ast
divide (Z3_context z3, Z3_ast a, Z3_ast b)
{
  return Z3_mk_ite (z3, Z3_mk_ge (z3, a, number (z3, 0)), Z3_mk_div (z3, a, b),
                    Z3_mk_unary_minus (z3, Z3_mk_div (z3, Z3_mk_unary_minus (z3, a), b)));
}

static Z3_ast
translate_operator (const Translation *translation, const LianaGp2Op *op)
{
  static Z3_ast (*const binary[LIANA_GP2_LAST_INFIX_OP + 1]) (Z3_context, Z3_ast, Z3_ast) = {
    [LIANA_GP2_OP_DIVIDE] = divide,    [LIANA_GP2_OP_LESS] = Z3_mk_lt,     [LIANA_GP2_OP_AT_MOST] = Z3_mk_le,
    [LIANA_GP2_OP_GREATER] = Z3_mk_gt, [LIANA_GP2_OP_AT_LEAST] = Z3_mk_ge,
  };
  static Z3_ast (*const variadic[]) (Z3_context, unsigned, const Z3_ast *) = {
    [LIANA_GP2_OP_MULTIPLY] = Z3_mk_mul, [LIANA_GP2_OP_ADD] = Z3_mk_add, [LIANA_GP2_OP_SUBTRACT] = Z3_mk_sub,
    [LIANA_GP2_OP_AND] = Z3_mk_and,      [LIANA_GP2_OP_OR] = Z3_mk_or,
  };
  Z3_context z3 = translation->z3;
  LianaGp2Expression operands[2];
  operands_of (op, operands);
  const Z3_ast terms[2] = { term_of (translation, operands[0]), term_of (translation, operands[1]) };
  switch (op->kind)
    {
    case LIANA_GP2_OP_NEGATE:
      return Z3_mk_unary_minus (z3, terms[0]);
    case LIANA_GP2_OP_NOT:
      return Z3_mk_not (z3, terms[0]);
    case LIANA_GP2_OP_EQUAL:
      return equate_lists (translation, operands);
    case LIANA_GP2_OP_UNEQUAL:
      return Z3_mk_not (z3, equate_lists (translation, operands));
    default:
      return binary[op->kind] ? binary[op->kind](z3, terms[0], terms[1]) : variadic[op->kind](z3, 2, terms);
    }
}

static Z3_ast
translate (const Translation *translation, const LianaGp2Op *op)
{
  switch (op->kind)
    {
    case LIANA_GP2_OP_CONSTANT:
      return number (translation->z3, op->constant.number);
    case LIANA_GP2_OP_VARIABLE:
      translation->pair->samples[op->variable].constrained = TRUE;
      return unknown (translation, op);
    case LIANA_GP2_OP_INDEG:
    case LIANA_GP2_OP_OUTDEG:
      return translate_degree (translation, op);
    case LIANA_GP2_OP_LENGTH:
      return translate_length (translation, op);
    case LIANA_GP2_OP_HAS_TYPE:
      return translate_type_test (translation, op);
    case LIANA_GP2_OP_EDGE:
      return translate_edge (translation, op);
    default:
      return translate_operator (translation, op);
    }
}

static void
require (LianaGp2Pair *pair, LianaSolver *solver, LianaGp2Expression condition)
{
  g_autofree Z3_ast *terms = g_new0 (Z3_ast, condition.length);
  const Translation translation = { pair, solver, solver->z3, condition, terms };
  for (guint i = 0; i < condition.length; i++)
    if (condition.ops[i].type == LIANA_GP2_INT || condition.ops[i].type == LIANA_GP2_CONDITION)
      terms[i] = translate (&translation, &condition.ops[i]);
  liana_solver_require (solver, term_of (&translation, condition));
}

gboolean
liana_gp2_may_hold (LianaGp2Pair *pair, LianaSolver *solver, const LianaBudget *budget)
{
  LianaBudget slice = liana_budget_slice (budget, SECONDS_PER_PAIR);
  Z3_solver_push (solver->z3, solver->solver);
  for (guint i = 0; i < pair->conditions->len; i++)
    require (pair, solver, g_array_index (pair->conditions, LianaGp2Expression, i));
  const gboolean solved = liana_solver_solve (solver, &slice);
  for (guint variable = 0; variable < pair->n_variables && solved; variable++)
    if (pair->samples[variable].constrained)
      pair->samples[variable].number =
          liana_solver_integer (solver, named (solver->z3, pair->names.variables[variable], TRUE));
  Z3_solver_pop (solver->z3, solver->solver, 1);
  return !solver->refuted;
}
