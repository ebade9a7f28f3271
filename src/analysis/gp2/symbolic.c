#include "analysis/gp2/symbolic.h"

#include "calculi/list-unify/lists.h"

/* Building expressions */

static GArray *
ops_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (LianaGp2Op));
}

/* Adds an op whose operands are all of `ops`. */
static GArray *
close_with (GArray *ops, LianaGp2Op op, guint n_operands)
{
  op.n_operands = n_operands;
  op.size = ops->len + 1;
  if (op.kind > LIANA_GP2_OP_VARIABLE)
    op.type = liana_gp2_operator (op.kind)->result;
  return g_array_append_val (ops, op);
}

static GArray *
close_list (GArray *entries, guint n_entries)
{
  return n_entries == 1 ? entries : close_with (entries, (LianaGp2Op){ LIANA_GP2_OP_CONCAT }, n_entries);
}

static GArray *
append_number (GArray *ops, gint64 number)
{
  const LianaGp2Op op = { LIANA_GP2_OP_CONSTANT, LIANA_GP2_INT, .size = 1, .constant.number = number };
  return g_array_append_val (ops, op);
}

/* Variables and constants */

static const LianaGp2Op *
op_of_symbol (const LianaGp2Equations *equations, LianaListSymbol symbol)
{
  return &g_array_index (equations->ops, LianaGp2Op, symbol);
}

static LianaListSymbol
symbol_of_variable (const LianaGp2Equations *equations, guint variable)
{
  return g_array_index (equations->symbols, LianaListSymbol, variable);
}

static LianaListSymbol
define_symbol (LianaGp2Equations *equations, LianaListSymbol symbol, LianaGp2Op op)
{
  g_array_set_size (equations->ops, MAX (equations->ops->len, symbol + 1));
  op.size = 1;
  g_array_index (equations->ops, LianaGp2Op, symbol) = op;
  return symbol;
}

static LianaListSymbol
define_variable (LianaGp2Equations *equations, LianaListSymbol symbol, LianaGp2Type type)
{
  const LianaGp2Op op = { LIANA_GP2_OP_VARIABLE, type, .variable = equations->names->len };
  g_ptr_array_add (equations->names, g_strdup (liana_list_symbol_info (equations->problem, symbol)->name));
  g_array_append_val (equations->symbols, symbol);
  g_array_set_size (equations->equated, equations->names->len);
  return define_symbol (equations, symbol, op);
}

/* The name gets primes until it is new. */
static LianaListSymbol
add_variable (LianaGp2Equations *equations, const char *stem, gboolean primed, LianaGp2Type type)
{
  static const LianaListType solver_types[] = {
    [LIANA_GP2_INT] = LIANA_LIST_INT,       [LIANA_GP2_CHAR] = LIANA_LIST_STRING,
    [LIANA_GP2_STRING] = LIANA_LIST_STRING, [LIANA_GP2_ATOM] = LIANA_LIST_ATOM,
    [LIANA_GP2_LIST] = LIANA_LIST_LIST,
  };
  g_autoptr (GString) name = g_string_append (g_string_new (stem), primed ? "'" : "");
  for (LianaListSymbol taken; liana_list_problem_find_variable (equations->problem, name->str, &taken);)
    g_string_append_c (name, '\'');
  const LianaListSymbol symbol = define_variable (
      equations, liana_list_problem_variable (equations->problem, name->str, solver_types[type]), type);
  if (type == LIANA_GP2_CHAR)
    g_ptr_array_add (equations->residue,
                     close_with (g_array_append_vals (ops_new (), op_of_symbol (equations, symbol), 1),
                                 (LianaGp2Op){ LIANA_GP2_OP_HAS_TYPE, .argument = type }, 1));
  return symbol;
}

static LianaListSymbol
add_constant (LianaGp2Equations *equations, const LianaGp2Op *op)
{
  g_autofree char *text = op->constant.text ? g_strndup (op->constant.text, op->constant.number)
                                            : g_strdup_printf ("%" G_GINT64_FORMAT, op->constant.number);
  return define_symbol (equations,
                        liana_list_problem_constant (equations->problem, text,
                                                     op->constant.text ? LIANA_LIST_STRING : LIANA_LIST_INT),
                        *op);
}

/* Equations */

/* The algorithm takes no `.`, no `-` and no repeated list variable. A fresh variable stands for such
 * an entry, and a condition says that they are equal. */
static LianaListSymbol
symbol_of_entry (LianaGp2Equations *equations, LianaGp2Expression entry)
{
  const LianaGp2Op *top = liana_gp2_top (entry);
  if (top->kind == LIANA_GP2_OP_CONSTANT)
    return add_constant (equations, top);
  if (top->kind == LIANA_GP2_OP_VARIABLE
      && (top->type != LIANA_GP2_LIST || g_array_index (equations->equated, gboolean, top->variable)++ == 0))
    return symbol_of_variable (equations, top->variable);

  const LianaListSymbol fresh = add_variable (equations, "v", FALSE, top->type);
  GArray *equality = g_array_append_vals (ops_new (), op_of_symbol (equations, fresh), 1);
  g_array_append_vals (equality, entry.ops, entry.length);
  g_ptr_array_add (equations->residue, close_with (equality, (LianaGp2Op){ LIANA_GP2_OP_EQUAL }, 2));
  return fresh;
}

static GArray *
symbols_of_label (LianaGp2Equations *equations, guint side, guint position)
{
  g_autoptr (GArray) label = liana_gp2_equations_rename (
      equations, side, liana_gp2_overlay_origin (equations->overlay, side, position)->label);
  g_autoptr (GArray) entries = liana_gp2_split (liana_gp2_expression_of (label), LIANA_GP2_OP_CONCAT);
  GArray *symbols = g_array_new (TRUE, FALSE, sizeof (LianaListSymbol));
  for (guint i = 0; i < entries->len; i++)
    {
      const LianaListSymbol symbol =
          symbol_of_entry (equations, g_array_index (entries, LianaGp2Expression, i));
      g_array_append_val (symbols, symbol);
    }
  return symbols;
}

LianaGp2Equations *
liana_gp2_equations_new (const LianaGp2Overlay *overlay)
{
  LianaGp2Equations *equations = g_new (LianaGp2Equations, 1);
  *equations = (LianaGp2Equations){ overlay,
                                    liana_list_problem_new (),
                                    g_ptr_array_new_with_free_func (g_free),
                                    g_array_new (FALSE, FALSE, sizeof (LianaListSymbol)),
                                    g_array_new (FALSE, TRUE, sizeof (LianaGp2Op)),
                                    g_array_new (FALSE, TRUE, sizeof (gboolean)),
                                    g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref) };
  for (guint side = 0; side < 2; side++)
    for (guint i = 0; i < overlay->rules[side]->n_variables; i++)
      add_variable (equations, overlay->rules[side]->names.variables[i], side == 1,
                    overlay->rules[side]->types[i]);
  for (guint position = 0; position < overlay->graph.n_items; position++)
    {
      if (!liana_gp2_overlay_origin (overlay, 0, position)
          || !liana_gp2_overlay_origin (overlay, 1, position))
        continue;
      /* The algorithm prefers to bind the variables on the left, which should be the primed ones. */
      g_autoptr (GArray) left = symbols_of_label (equations, 1, position);
      g_autoptr (GArray) right = symbols_of_label (equations, 0, position);
      liana_list_problem_equate (equations->problem, (const LianaListSymbol *) left->data, left->len,
                                 (const LianaListSymbol *) right->data, right->len);
    }
  return equations;
}

void
liana_gp2_equations_free (LianaGp2Equations *equations)
{
  liana_list_problem_free (equations->problem);
  g_ptr_array_unref (equations->names);
  g_array_unref (equations->symbols);
  g_array_unref (equations->ops);
  g_array_unref (equations->equated);
  g_ptr_array_unref (equations->residue);
  g_free (equations);
}

GPtrArray *
liana_gp2_equations_solve (LianaGp2Equations *equations, LianaBudget *budget)
{
  const guint n_known = equations->problem->symbols->len;
  GPtrArray *unifiers = liana_list_unify (equations->problem, budget, NULL);
  for (LianaListSymbol fresh = n_known; fresh < equations->problem->symbols->len; fresh++)
    define_variable (equations, fresh, LIANA_GP2_LIST);
  return unifiers;
}

/* Substitution */

GArray *
liana_gp2_equations_rename (const LianaGp2Equations *equations, guint side, LianaGp2Expression expression)
{
  GArray *ops = g_array_append_vals (ops_new (), expression.ops, expression.length);
  for (guint i = 0; i < ops->len; i++)
    {
      LianaGp2Op *op = &g_array_index (ops, LianaGp2Op, i);
      if (op->kind == LIANA_GP2_OP_VARIABLE && side == 1)
        op->variable += equations->overlay->rules[0]->n_variables;
      for (guint node = 0; node < liana_gp2_op_n_nodes (op); node++)
        op->nodes[node] = equations->overlay->images[side][op->nodes[node]];
    }
  return ops;
}

static GArray *
value_of (const LianaGp2Equations *equations, const LianaListUnifier *unifier, const LianaGp2Op *variable)
{
  const LianaList *value =
      liana_list_unifier_value (unifier, symbol_of_variable (equations, variable->variable));
  if (!value)
    return g_array_append_vals (ops_new (), variable, 1);
  GArray *entries = ops_new ();
  for (guint i = 0; i < value->length; i++)
    g_array_append_vals (entries, op_of_symbol (equations, value->symbols[i]), 1);
  return close_list (entries, value->length);
}

/* The length of a list counts its atoms, so it must not be left to look like that of a string. */
static GArray *
length_of_list (const LianaGp2Op *length, LianaGp2Expression list)
{
  g_autoptr (GArray) entries = liana_gp2_split (list, LIANA_GP2_OP_CONCAT);
  GArray *sum = ops_new ();
  guint n_atoms = 0;
  for (guint i = 0; i < entries->len; i++)
    {
      const LianaGp2Op *entry = liana_gp2_top (g_array_index (entries, LianaGp2Expression, i));
      n_atoms += entry->type != LIANA_GP2_LIST;
      if (entry->type != LIANA_GP2_LIST)
        continue;
      g_autoptr (GArray) term = close_with (g_array_append_vals (ops_new (), entry, 1), *length, 1);
      if (g_array_append_vals (sum, term->data, term->len)->len > term->len)
        close_with (sum, (LianaGp2Op){ LIANA_GP2_OP_ADD }, 2);
    }
  if (sum->len == 0)
    return append_number (sum, n_atoms);
  return n_atoms > 0 ? close_with (append_number (sum, n_atoms), (LianaGp2Op){ LIANA_GP2_OP_ADD }, 2) : sum;
}

/* Takes the operands. */
static GArray *
rebuild (const LianaGp2Op *op, GArray **operands)
{
  if (op->kind == LIANA_GP2_OP_LENGTH && op->argument == LIANA_GP2_LIST)
    {
      g_autoptr (GArray) list = operands[0];
      return length_of_list (op, liana_gp2_expression_of (list));
    }
  GArray *ops = op->n_operands > 0 ? operands[0] : ops_new ();
  guint n_operands = 0;
  for (guint i = 0; i < op->n_operands; i++)
    {
      g_autoptr (GArray) further = i > 0 ? operands[i] : NULL;
      if (further)
        g_array_append_vals (ops, further->data, further->len);
      const LianaGp2Op *last = liana_gp2_top (liana_gp2_expression_of (ops));
      const gboolean nested = op->kind == LIANA_GP2_OP_CONCAT && last->kind == LIANA_GP2_OP_CONCAT;
      n_operands += nested ? last->n_operands : 1;
      g_array_set_size (ops, ops->len - nested);
    }
  return op->kind == LIANA_GP2_OP_CONCAT ? close_list (ops, n_operands) : close_with (ops, *op, n_operands);
}

GArray *
liana_gp2_equations_substitute (const LianaGp2Equations *equations, const LianaListUnifier *unifier,
                                LianaGp2Expression expression)
{
  g_autofree GArray **stack = g_new0 (GArray *, expression.length + 1);
  guint depth = 0;
  for (const LianaGp2Op *op = expression.ops; op < expression.ops + expression.length; op++, depth++)
    {
      depth -= op->n_operands;
      stack[depth] =
          op->kind == LIANA_GP2_OP_VARIABLE ? value_of (equations, unifier, op) : rebuild (op, stack + depth);
    }
  return stack[0];
}
