/* Reads labels and conditions by precedence climbing, and checks their types on the way. */
#include "formats/gp2/reader.h"

#include <glib/gi18n.h>

typedef struct
{
  LianaGp2Reader *reader;
  LianaGp2Lexer *lexer;
  const LianaGp2RuleScope *scope;
  GArray *ops; /* LianaGp2Op */
} Parser;

static gboolean read_operators (Parser *parser, LianaGp2Precedence loosest, GError **error);

static LianaGp2Op *
last_op (const Parser *parser)
{
  return &g_array_index (parser->ops, LianaGp2Op, parser->ops->len - 1);
}

/* Ends the expression that began at the token `first`, when there were `first_op` ops. */
static gboolean
push (Parser *parser, LianaGp2Op op, LianaRange first, guint first_op)
{
  op.size = parser->ops->len - first_op + 1;
  op.range = liana_gp2_range_since (parser->lexer, first);
  if (op.kind != LIANA_GP2_OP_CONSTANT && op.kind != LIANA_GP2_OP_VARIABLE)
    op.type = liana_gp2_operator (op.kind)->result;
  g_array_append_val (parser->ops, op);
  return TRUE;
}

static gboolean
check_last_type (const Parser *parser, LianaGp2Type wanted, GError **error)
{
  const LianaGp2Op *op = last_op (parser);
  if (liana_gp2_is_subtype (op->type, wanted))
    return TRUE;
  if (wanted == LIANA_GP2_CONDITION)
    return liana_fail_at (error, op->range, _ ("this is a value, but a condition is needed here"));
  if (op->type == LIANA_GP2_CONDITION)
    return liana_fail_at (error, op->range, _ ("this is a condition, but a value is needed here"));
  g_autofree char *text = liana_range_text (op->range);
  return liana_fail_at (error, op->range, _ ("%s has the type %s, but %s is needed here"), text,
                        liana_gp2_type_name (op->type), liana_gp2_type_name (wanted));
}

static guint
look_up (GHashTable *table, const LianaGp2Token *token)
{
  g_autofree char *name = liana_gp2_token_name (token);
  return GPOINTER_TO_UINT (g_hash_table_lookup (table, name)) - 1;
}

static gboolean
read_variable (Parser *parser, LianaGp2Op *op, GError **error)
{
  const LianaGp2Token *token = &parser->lexer->token;
  if (token->kind != LIANA_GP2_TOKEN_NAME)
    return liana_gp2_fail (parser->lexer, _ ("an expression"), error);
  *op = (LianaGp2Op){ LIANA_GP2_OP_VARIABLE, .variable = look_up (parser->scope->variables, token) };
  if (op->variable == LIANA_GP2_NONE)
    return liana_fail_at (error, token->range, _ ("the variable %.*s is not declared"), (int) token->length,
                          token->text);
  op->type = g_array_index (parser->scope->types, LianaGp2Type, op->variable);
  liana_gp2_advance (parser->lexer);
  return TRUE;
}

static gboolean
read_constant (Parser *parser, LianaGp2Op *op, GError **error)
{
  *op =
      (LianaGp2Op){ LIANA_GP2_OP_CONSTANT,
                    parser->lexer->token.kind == LIANA_GP2_TOKEN_STRING ? LIANA_GP2_STRING : LIANA_GP2_INT };
  return liana_gp2_read_constant (parser->lexer, &op->constant, error);
}

static gboolean
read_node (Parser *parser, guint *node, GError **error)
{
  LianaGp2Token id;
  if (!liana_gp2_read_id (parser->lexer, &id, error))
    return FALSE;
  *node = look_up (parser->scope->nodes, &id);
  return *node != LIANA_GP2_NONE
         || liana_fail_at (error, id.range, _ ("the left side has no node %.*s"), (int) id.length, id.text);
}

/* Passes over the name of a built-in function or predicate. */
static gboolean
accept_function (Parser *parser, LianaGp2Op *op)
{
  if (parser->lexer->token.kind != LIANA_GP2_TOKEN_NAME || !liana_gp2_sees_second (parser->lexer, "("))
    return FALSE;
  for (op->kind = LIANA_GP2_OP_INDEG; op->kind <= LIANA_GP2_OP_EDGE; op->kind++)
    if (liana_gp2_accept (parser->lexer, liana_gp2_operator (op->kind)->spelling))
      return TRUE;
  op->kind = LIANA_GP2_OP_HAS_TYPE;
  for (op->argument = LIANA_GP2_INT; op->argument <= LIANA_GP2_LIST; op->argument++)
    if (liana_gp2_accept (parser->lexer, liana_gp2_type_name (op->argument)))
      return TRUE;
  return FALSE;
}

/* NOLINTBEGIN(misc-no-recursion): liana_gp2_descend() bounds the depth. */

static gboolean
read_typed (Parser *parser, LianaGp2Precedence loosest, LianaGp2Type type, GError **error)
{
  return read_operators (parser, loosest, error) && check_last_type (parser, type, error);
}

static gboolean
read_arguments (Parser *parser, LianaGp2Op *op, GError **error)
{
  const guint n_nodes = liana_gp2_op_n_nodes (op);
  for (guint i = 0; i < n_nodes; i++)
    if ((i > 0 && !liana_gp2_expect (parser->lexer, ",", error)) || !read_node (parser, &op->nodes[i], error))
      return FALSE;
  op->n_operands = n_nodes == 0 || (op->kind == LIANA_GP2_OP_EDGE && liana_gp2_accept (parser->lexer, ","));
  if (op->n_operands == 0)
    return TRUE;
  if (!read_typed (parser, LIANA_GP2_BINDS_LIST, LIANA_GP2_LIST, error))
    return FALSE;
  if (op->kind == LIANA_GP2_OP_LENGTH)
    op->argument = last_op (parser)->type;
  return op->kind != LIANA_GP2_OP_EDGE || liana_gp2_read_mark (parser->lexer, &op->mark, error);
}

/* Reads all of an operand but its last op, which it fills in. */
static gboolean
read_operand_ops (Parser *parser, LianaGp2Op *op, GError **error)
{
  LianaGp2Lexer *lexer = parser->lexer;
  if (liana_gp2_sees_constant (lexer))
    return read_constant (parser, op, error);
  if (accept_function (parser, op))
    return liana_gp2_expect (lexer, "(", error) && read_arguments (parser, op, error)
           && liana_gp2_expect (lexer, ")", error);
  for (LianaGp2OpKind kind = LIANA_GP2_OP_NEGATE; kind <= LIANA_GP2_OP_NOT; kind++)
    {
      const LianaGp2Operator *prefix = liana_gp2_operator (kind);
      *op = (LianaGp2Op){ kind, .n_operands = 1 };
      if (liana_gp2_accept (lexer, prefix->spelling))
        return read_typed (parser, prefix->precedence, prefix->operand, error);
    }
  *op = (LianaGp2Op){ LIANA_GP2_OP_CONCAT };
  return liana_gp2_accept (lexer, "empty") || read_variable (parser, op, error);
}

static gboolean
read_operand (Parser *parser, GError **error)
{
  const LianaRange first = parser->lexer->token.range;
  const guint first_op = parser->ops->len;
  LianaGp2Op op = { 0 };
  if (!liana_gp2_descend (parser->reader, error))
    return FALSE;
  const gboolean read =
      liana_gp2_accept (parser->lexer, "(")
          ? read_operators (parser, LIANA_GP2_BINDS_OR, error) && liana_gp2_expect (parser->lexer, ")", error)
          : read_operand_ops (parser, &op, error) && push (parser, op, first, first_op);
  parser->reader->nesting--;
  return read;
}

/* Checks the operand just read and counts it. The operands of a nested `:` or `.` join the outer one's. */
static gboolean
take_operand (Parser *parser, LianaGp2Op *op, GError **error)
{
  if (!check_last_type (parser, liana_gp2_operator (op->kind)->operand, error))
    return FALSE;
  const gboolean nested = last_op (parser)->kind == op->kind && op->kind <= LIANA_GP2_OP_CONCAT;
  op->n_operands += nested ? last_op (parser)->n_operands : 1;
  g_array_set_size (parser->ops, parser->ops->len - nested);
  return TRUE;
}

static gboolean
accept_infix (Parser *parser, LianaGp2Precedence loosest, LianaGp2Op *op)
{
  for (*op = (LianaGp2Op){ LIANA_GP2_FIRST_INFIX_OP }; op->kind <= LIANA_GP2_LAST_INFIX_OP; op->kind++)
    if (liana_gp2_operator (op->kind)->precedence >= loosest
        && liana_gp2_accept (parser->lexer, liana_gp2_operator (op->kind)->spelling))
      return TRUE;
  return FALSE;
}

static gboolean
read_operators (Parser *parser, LianaGp2Precedence loosest, GError **error)
{
  const LianaRange first = parser->lexer->token.range;
  const guint first_op = parser->ops->len;
  if (!read_operand (parser, error))
    return FALSE;
  for (LianaGp2Op op; accept_infix (parser, loosest, &op);)
    {
      if (!take_operand (parser, &op, error)
          || !read_operators (parser, liana_gp2_operator (op.kind)->precedence + 1, error)
          || !take_operand (parser, &op, error))
        return FALSE;
      push (parser, op, first, first_op);
    }
  return TRUE;
}

/* NOLINTEND(misc-no-recursion) */

gboolean
liana_gp2_read_expression (LianaGp2Reader *reader, const LianaGp2RuleScope *scope, LianaGp2Type type,
                           LianaGp2Expression *expression, GError **error)
{
  g_autoptr (GArray) ops = g_array_new (FALSE, FALSE, sizeof (LianaGp2Op));
  Parser parser = { reader, &reader->lexer, scope, ops };
  if (!read_typed (&parser, type == LIANA_GP2_CONDITION ? LIANA_GP2_BINDS_OR : LIANA_GP2_BINDS_LIST, type,
                   error))
    return FALSE;
  expression->length = ops->len;
  expression->ops = liana_gp2_program_keep (reader->program, g_array_steal (ops, NULL));
  return TRUE;
}
