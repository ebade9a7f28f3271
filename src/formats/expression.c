/* Terms by operator precedence, with an explicit stack so that depth costs no recursion, and
 * hypergraphs, which do not nest. */
#include "core/error.h"
#include "formats/parser.h"

#include <glib/gi18n.h>

/* What waits for the operand being read. The order is that of binding strength. */
typedef enum
{
  WAIT_BRACKET,
  WAIT_ARGUMENTS,
  WAIT_ROOTS,
  WAIT_SUM,
  WAIT_PRODUCT,
  WAIT_NEGATION,
  WAIT_NAMING,
} WaitKind;

typedef struct
{
  const char *name;
  WaitKind kind;
  guint32 start;
  guint32 n_operands;
} Waiting;

typedef struct
{
  LianaParser *parser;
  GArray *waiting;
} TermReader;

static void
push_node (LianaParser *parser, LianaSyntaxKind kind, const char *name, guint n_children, guint32 start)
{
  liana_syntax_push (parser->syntax, kind, name, n_children, start, parser->previous_end);
}

static LianaSyntaxNode *
last_node (const LianaParser *parser)
{
  return &g_array_index (parser->syntax->nodes, LianaSyntaxNode, parser->syntax->nodes->len - 1);
}

static void
wait_for_operand (TermReader *reader, WaitKind kind, const char *name, guint32 start)
{
  g_array_append_vals (reader->waiting, &(Waiting){ name, kind, start, 0 }, 1);
}

static Waiting *
innermost (const TermReader *reader)
{
  return reader->waiting->len > 0 ? &g_array_index (reader->waiting, Waiting, reader->waiting->len - 1)
                                  : NULL;
}

static gboolean
sees_operand (const LianaParser *parser)
{
  return parser->token.kind == LIANA_TOKEN_NAME || liana_parser_sees (parser, "@")
         || liana_parser_sees (parser, "-");
}

/* After a symbol: waits for its arguments, or else makes it a leaf. */
static gboolean
opens_arguments (TermReader *reader, const LianaToken *name)
{
  const gboolean opens =
      liana_parser_accept (reader->parser, "(") && !liana_parser_accept (reader->parser, ")");
  if (opens)
    wait_for_operand (reader, WAIT_ARGUMENTS, name->text, name->range.start);
  else
    push_node (reader->parser, LIANA_SYNTAX_APPLY, name->text, 0, name->range.start);
  return opens;
}

/* Reads up to and including the next leaf, leaving what opens before it waiting. */
static gboolean
read_operand (TermReader *reader, GError **error)
{
  LianaParser *parser = reader->parser;
  for (;;)
    {
      const guint32 start = parser->token.range.start;
      LianaToken name = parser->token;
      if (name.kind == LIANA_TOKEN_STRING)
        {
          liana_parser_advance (parser);
          push_node (parser, LIANA_SYNTAX_STRING, name.text, 0, start);
          return TRUE;
        }
      /* Nearly every operand starts with a name, which is spared the tests for anything else. */
      if (name.kind == LIANA_TOKEN_NAME)
        {
          liana_parser_advance (parser);
          if (!opens_arguments (reader, &name))
            return TRUE;
        }
      else if (liana_parser_accept (parser, "("))
        wait_for_operand (reader, WAIT_BRACKET, NULL, start);
      else if (liana_parser_accept (parser, "["))
        {
          if (liana_parser_accept (parser, "]"))
            {
              push_node (parser, LIANA_SYNTAX_ROOTS, NULL, 0, start);
              return TRUE;
            }
          wait_for_operand (reader, WAIT_ROOTS, NULL, start);
        }
      else if (liana_parser_accept (parser, "@"))
        {
          if (!liana_parser_name (parser, _ ("a name after “@”"), &name, error))
            return FALSE;
          if (!liana_parser_accept (parser, ":"))
            {
              push_node (parser, LIANA_SYNTAX_REFERENCE, name.text, 0, start);
              return TRUE;
            }
          wait_for_operand (reader, WAIT_NAMING, name.text, start);
        }
      else if (!liana_parser_name (parser, _ ("a term"), &name, error))
        return FALSE;
      else if (*name.text == '-' && sees_operand (parser))
        wait_for_operand (reader, WAIT_NEGATION, name.text, start);
      else if (!liana_parser_sees (parser, "("))
        return liana_fail_at (error, name.range, _ ("expected a term before “%s”"), name.text);
      else if (!opens_arguments (reader, &name))
        return TRUE;
    }
}

/* Completes the waiting operators that bind at least as tightly as `weakest`. */
static void
reduce (TermReader *reader, WaitKind weakest)
{
  for (const Waiting *top; (top = innermost (reader)) && top->kind >= weakest;)
    {
      push_node (reader->parser, top->kind == WAIT_NAMING ? LIANA_SYNTAX_NAMED : LIANA_SYNTAX_APPLY,
                 top->name, top->kind <= WAIT_PRODUCT ? 2 : 1, top->start);
      reader->waiting->len--;
    }
}

static gboolean
accept_infix (TermReader *reader)
{
  LianaParser *parser = reader->parser;

  const gboolean sum = liana_parser_sees (parser, "+") || liana_parser_sees (parser, "-");
  if (!sum && !liana_parser_sees (parser, "*") && !liana_parser_sees (parser, "/"))
    return FALSE;
  reduce (reader, sum ? WAIT_SUM : WAIT_PRODUCT);
  wait_for_operand (reader, sum ? WAIT_SUM : WAIT_PRODUCT, parser->token.text, last_node (parser)->start);
  liana_parser_advance (parser);
  return TRUE;
}

static gboolean
close_bracket (TermReader *reader, GError **error)
{
  LianaParser *parser = reader->parser;
  const Waiting open = *innermost (reader);
  if (!liana_parser_accept (parser, open.kind == WAIT_ROOTS ? "]" : ")"))
    {
      liana_parser_fail (parser,
                         open.kind == WAIT_ROOTS       ? _ ("“,” or “]”")
                         : open.kind == WAIT_ARGUMENTS ? _ ("“,” or “)”")
                                                       : _ ("“)”"),
                         error);
      return liana_error_relate (error, (LianaRange){ parser->syntax->source, open.start, open.start + 1 },
                                 _ ("the bracket opens here"));
    }
  reader->waiting->len--;
  if (open.kind != WAIT_BRACKET)
    push_node (parser, open.kind == WAIT_ROOTS ? LIANA_SYNTAX_ROOTS : LIANA_SYNTAX_APPLY, open.name,
               open.n_operands + 1, open.start);
  else
    {
      last_node (parser)->start = open.start;
      last_node (parser)->end = parser->previous_end;
    }
  return TRUE;
}

static gboolean
read_term (LianaParser *parser, GError **error)
{
  g_autoptr (GArray) waiting = g_array_new (FALSE, FALSE, sizeof (Waiting));
  TermReader reader = { parser, waiting };
  while (read_operand (&reader, error))
    while (!accept_infix (&reader))
      {
        reduce (&reader, WAIT_SUM);
        Waiting *open = innermost (&reader);
        if (!open)
          return TRUE;
        if (open->kind != WAIT_BRACKET && liana_parser_accept (parser, ","))
          {
            open->n_operands++;
            break;
          }
        if (!close_bracket (&reader, error))
          return FALSE;
      }
  return FALSE;
}

/* The rest of `n` or `n: label`. */
static gboolean
finish_node (LianaParser *parser, const LianaToken *name, GError **error)
{
  const gboolean labelled = liana_parser_accept (parser, ":");
  LianaToken label;
  if (labelled && !liana_parser_name (parser, _ ("a label"), &label, error))
    return FALSE;
  if (labelled)
    push_node (parser, LIANA_SYNTAX_APPLY, label.text, 0, label.range.start);
  push_node (parser, LIANA_SYNTAX_NODE, name->text, labelled, name->range.start);
  return TRUE;
}

static gboolean
read_node (LianaParser *parser, GError **error)
{
  LianaToken name;
  return liana_parser_name (parser, _ ("a node"), &name, error) && finish_node (parser, &name, error);
}

static gboolean
read_attachments (LianaParser *parser, GError **error)
{
  const guint32 start = parser->previous_end;
  guint count = 0;
  if (!liana_parser_sees (parser, ")") && !liana_parser_sees (parser, "->"))
    do
      {
        if (!read_node (parser, error))
          return FALSE;
        count++;
      }
    while (liana_parser_accept (parser, ","));
  push_node (parser, LIANA_SYNTAX_ROOTS, NULL, count, start);
  return TRUE;
}

/* Whether the bracket just opened has an arrow, which says if what comes first are sources. */
static gboolean
sees_sources (LianaParser ahead)
{
  while (ahead.token.kind == LIANA_TOKEN_NAME || liana_parser_sees (&ahead, ",")
         || liana_parser_sees (&ahead, ":"))
    liana_parser_advance (&ahead);
  return liana_parser_sees (&ahead, "->");
}

static gboolean
finish_edge (LianaParser *parser, const LianaToken *label, GError **error)
{
  if (!sees_sources (*parser))
    push_node (parser, LIANA_SYNTAX_ROOTS, NULL, 0, parser->previous_end);
  else if (!read_attachments (parser, error) || !liana_parser_expect (parser, "->", error))
    return FALSE;
  if (!read_attachments (parser, error))
    return FALSE;
  if (!liana_parser_accept (parser, ")"))
    return liana_parser_fail (parser, _ ("“,” or “)”"), error);
  push_node (parser, LIANA_SYNTAX_EDGE, label->text, 2, label->range.start);
  return TRUE;
}

static gboolean
read_named_edge (LianaParser *parser, guint32 start, GError **error)
{
  LianaToken name, label;
  if (!liana_parser_name (parser, _ ("a name after “@”"), &name, error)
      || !liana_parser_expect (parser, ":", error)
      || !liana_parser_name (parser, _ ("a label"), &label, error)
      || !liana_parser_expect (parser, "(", error) || !finish_edge (parser, &label, error))
    return FALSE;
  push_node (parser, LIANA_SYNTAX_NAMED, name.text, 1, start);
  return TRUE;
}

static gboolean
read_graph_item (LianaParser *parser, GError **error)
{
  const guint32 start = parser->token.range.start;
  if (liana_parser_accept (parser, "@"))
    return read_named_edge (parser, start, error);
  LianaToken name;
  if (!liana_parser_name (parser, _ ("a node or an edge"), &name, error))
    return FALSE;
  if (liana_parser_accept (parser, "("))
    return finish_edge (parser, &name, error);
  if (!finish_node (parser, &name, error))
    return FALSE;
  guint n_merged = 1;
  for (; liana_parser_accept (parser, "="); n_merged++)
    if (!read_node (parser, error))
      return FALSE;
  if (n_merged > 1)
    push_node (parser, LIANA_SYNTAX_MERGE, NULL, n_merged, start);
  return TRUE;
}

static gboolean
read_graph (LianaParser *parser, GError **error)
{
  const LianaRange brace = parser->token.range;
  liana_parser_advance (parser);
  guint count = 0;
  for (; !liana_parser_accept (parser, "}"); count++)
    {
      if (!read_graph_item (parser, error))
        return FALSE;
      if (!liana_parser_accept (parser, ",") && !liana_parser_sees (parser, "}"))
        {
          liana_parser_fail (parser, _ ("“,” or “}”"), error);
          return liana_error_relate (error, brace, _ ("the bracket opens here"));
        }
    }
  push_node (parser, LIANA_SYNTAX_GRAPH, NULL, count, brace.start);
  return TRUE;
}

gboolean
liana_parser_expression (LianaParser *parser, LianaPhrase *phrase, GError **error)
{
  if (!(liana_parser_sees (parser, "{") ? read_graph (parser, error) : read_term (parser, error)))
    return FALSE;
  *phrase = liana_syntax_pop (parser->syntax);
  return TRUE;
}

gboolean
liana_parser_side (LianaParser *parser, LianaPhrase *phrase, GError **error)
{
  if (liana_parser_sees (parser, "{"))
    return liana_parser_expression (parser, phrase, error);
  const guint32 start = parser->token.range.start;
  guint count = 0;
  do
    {
      if (!read_term (parser, error))
        return FALSE;
      count++;
    }
  while (liana_parser_accept (parser, ":"));
  if (count > 1)
    push_node (parser, LIANA_SYNTAX_CONCAT, NULL, count, start);
  *phrase = liana_syntax_pop (parser->syntax);
  return TRUE;
}
