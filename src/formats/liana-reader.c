/* The statements of `.liana` documents. */
#include "core/error.h"
#include "formats/format.h"
#include "formats/parser.h"
#include "formats/saved-derivation.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct
{
  LianaDocument *document;
  LianaParser parser;
  LianaToken keyword;
  const char *module;
  gboolean calculus_given;
} Reader;

static LianaRange
range_from (const Reader *reader, guint32 start)
{
  return (LianaRange){ reader->document->source, start, reader->parser.previous_end };
}

static gboolean
at_end (const Reader *reader)
{
  return reader->parser.token.kind == LIANA_TOKEN_END;
}

static const char *
lower_case (Reader *reader, const char *text)
{
  g_autofree char *lowered = g_ascii_strdown (text, -1);
  return liana_syntax_intern (reader->parser.syntax, lowered);
}

static gboolean
read_string (Reader *reader, const char **text, GError **error)
{
  *text = reader->parser.token.text;
  if (reader->parser.token.kind != LIANA_TOKEN_STRING)
    return liana_parser_fail (&reader->parser, _ ("a text in quotes"), error);
  liana_parser_advance (&reader->parser);
  return TRUE;
}

static gboolean
read_title (Reader *reader, GError **error)
{
  return read_string (reader, &reader->document->title, error);
}

static gboolean
read_note (Reader *reader, GError **error)
{
  GString *note = reader->document->note;
  const char *separator = note->len > 0 ? "\n" : "";
  do
    {
      const char *text;
      if (!read_string (reader, &text, error))
        return FALSE;
      g_string_append_printf (note, "%s%s", separator, text);
      separator = " ";
    }
  while (reader->parser.token.kind == LIANA_TOKEN_STRING);
  return TRUE;
}

static gboolean
read_calculus (Reader *reader, GError **error)
{
  LianaToken name;
  if (!liana_parser_word (&reader->parser, _ ("the name of a calculus"), &name, error))
    return FALSE;
  if (reader->calculus_given)
    {
      liana_fail_at (error, name.range, _ ("a document has only one calculus"));
      return liana_error_relate (error, reader->document->calculus_range, _ ("the first one is here"));
    }
  reader->calculus_given = TRUE;
  reader->document->calculus = lower_case (reader, name.text);
  reader->document->calculus_range = name.range;
  return TRUE;
}

/* One name or more, with or without commas, up to the end, a colon or an arrow. */
static gboolean
read_names (Reader *reader, GArray *declarations, const char *what, GError **error)
{
  LianaParser *parser = &reader->parser;
  do
    {
      LianaToken name;
      if (!liana_parser_name (parser, what, &name, error))
        return FALSE;
      g_array_append_vals (declarations, &(LianaDeclaration){ name.text, NULL, name.range }, 1);
    }
  while (liana_parser_accept (parser, ",")
         || !(at_end (reader) || liana_parser_sees (parser, ":") || liana_parser_sees (parser, "->")));
  return TRUE;
}

static gboolean
read_variables (Reader *reader, GError **error)
{
  GArray *variables = reader->document->variables;
  do
    {
      const guint first = variables->len;
      LianaToken sort = { .text = NULL };
      if (!read_names (reader, variables, _ ("a variable"), error)
          || (liana_parser_accept (&reader->parser, ":")
              && !liana_parser_name (&reader->parser, _ ("a sort"), &sort, error)))
        return FALSE;
      for (guint i = first; i < variables->len; i++)
        g_array_index (variables, LianaDeclaration, i).sort = sort.text;
    }
  while (liana_parser_accept (&reader->parser, ",") || liana_parser_accept (&reader->parser, ";")
         || reader->parser.token.kind == LIANA_TOKEN_NAME);
  return TRUE;
}

static gboolean
read_contexts (Reader *reader, GError **error)
{
  return read_names (reader, reader->document->contexts, _ ("a variable"), error);
}

static gboolean
read_sorts (Reader *reader, GError **error)
{
  return read_names (reader, reader->document->sorts, _ ("a sort"), error);
}

/* `: a b -> c` or `: c`. */
static gboolean
read_profile (Reader *reader, LianaOperation *profile, GError **error)
{
  LianaParser *parser = &reader->parser;
  GArray *sorts = reader->document->operation_sorts;
  *profile = (LianaOperation){ .sorted = TRUE, .first_sort = sorts->len };
  if (!liana_parser_expect (parser, ":", error)
      || (!at_end (reader) && !liana_parser_sees (parser, "->")
          && !read_names (reader, sorts, _ ("a sort"), error)))
    return FALSE;
  if (liana_parser_accept (parser, "->"))
    {
      profile->n_arguments = sorts->len - profile->first_sort;
      if (!at_end (reader) && !read_names (reader, sorts, _ ("a sort"), error))
        return FALSE;
    }
  profile->n_results = sorts->len - profile->first_sort - profile->n_arguments;
  return TRUE;
}

static gboolean
read_operation (Reader *reader, GError **error)
{
  g_autoptr (GArray) names = g_array_new (FALSE, FALSE, sizeof (LianaDeclaration));
  LianaOperation operation;
  if (!read_names (reader, names, _ ("a symbol"), error) || !read_profile (reader, &operation, error))
    return FALSE;
  for (guint i = 0; i < names->len; i++)
    {
      operation.name = g_array_index (names, LianaDeclaration, i).name;
      operation.range = range_from (reader, g_array_index (names, LianaDeclaration, i).range.start);
      g_array_append_val (reader->document->operations, operation);
    }
  return TRUE;
}

static gboolean
read_equation (Reader *reader, LianaRelation relation, gboolean may_differ, GArray *equations, GError **error)
{
  LianaParser *parser = &reader->parser;
  LianaEquationSyntax equation = { .relation = relation };
  const guint32 start = parser->token.range.start;
  if (!liana_parser_side (parser, &equation.left, error))
    return FALSE;
  if (may_differ && (liana_parser_accept (parser, "<>") || liana_parser_accept (parser, "!=")))
    equation.relation = LIANA_RELATION_UNEQUAL;
  else if (!liana_parser_expect (parser, "=", error))
    return FALSE;
  if (!liana_parser_side (parser, &equation.right, error))
    return FALSE;
  equation.range = range_from (reader, start);
  g_array_append_val (equations, equation);
  return TRUE;
}

static gboolean
read_equations (Reader *reader, LianaRelation relation, GArray *equations, GError **error)
{
  do
    if (!read_equation (reader, relation, FALSE, equations, error))
      return FALSE;
  while (liana_parser_accept (&reader->parser, ","));
  return TRUE;
}

static gboolean
read_rule (Reader *reader, GError **error)
{
  LianaParser *parser = &reader->parser;
  GArray *conditions = reader->document->conditions;
  LianaRuleSyntax rule = { .module = reader->module, .first_condition = conditions->len };
  LianaParser ahead = *parser;
  LianaToken name;
  if (liana_parser_word (&ahead, "", &name, NULL) && liana_parser_accept (&ahead, ":"))
    {
      *parser = ahead;
      rule.name = name.text;
      rule.named = TRUE;
    }
  if (!liana_parser_expression (parser, &rule.left, error)
      || !(liana_parser_accept (parser, "=>") || liana_parser_expect (parser, "->", error))
      || !liana_parser_expression (parser, &rule.right, error))
    return FALSE;
  if (liana_parser_accept (parser, "if"))
    do
      if (!read_equation (reader, LIANA_RELATION_EQUAL, TRUE, conditions, error))
        return FALSE;
    while (liana_parser_accept (parser, "and") || liana_parser_accept (parser, ","));
  rule.n_conditions = conditions->len - rule.first_condition;
  rule.range = range_from (reader, reader->keyword.range.start);
  g_array_append_val (reader->document->rules, rule);
  return TRUE;
}

static gboolean
read_start (Reader *reader, GError **error)
{
  LianaPhrase start;
  if (!liana_parser_expression (&reader->parser, &start, error))
    return FALSE;
  g_array_append_val (reader->document->starts, start);
  return TRUE;
}

static gboolean
read_solve (Reader *reader, GError **error)
{
  return read_equations (reader, LIANA_RELATION_EQUAL, reader->document->equations, error);
}

static gboolean
read_match (Reader *reader, GError **error)
{
  return read_equations (reader, LIANA_RELATION_MATCH, reader->document->equations, error);
}

static gboolean
read_let (Reader *reader, GError **error)
{
  return read_equations (reader, LIANA_RELATION_EQUAL, reader->document->lets, error);
}

static gboolean
read_partners (Reader *reader, GError **error)
{
  GArray *partners = reader->document->partners;
  const guint first = partners->len;
  /* What is left when the last pair has been clicked away. */
  if (at_end (reader))
    return TRUE;
  if (!read_equations (reader, LIANA_RELATION_EQUAL, partners, error))
    return FALSE;
  for (guint i = first; i < partners->len; i++)
    {
      const LianaEquationSyntax *pair = &g_array_index (partners, LianaEquationSyntax, i);
      if (liana_phrase_node (pair->left)->kind != LIANA_SYNTAX_REFERENCE
          || liana_phrase_node (pair->right)->kind != LIANA_SYNTAX_REFERENCE)
        return liana_fail_at (error, pair->range, _ ("partners are two named vertices, as in “@u = @v”"));
    }
  return TRUE;
}

static gboolean
read_matching (Reader *reader, GError **error)
{
  reader->document->injective = TRUE;
  return liana_parser_expect (&reader->parser, "injective", error);
}

static gboolean
read_allow (Reader *reader, GError **error)
{
  reader->document->lenient = TRUE;
  return liana_parser_expect (&reader->parser, "improper", error)
         && liana_parser_expect (&reader->parser, "rules", error);
}

static gboolean
read_module (Reader *reader, GError **error)
{
  LianaToken name;
  const gboolean read = liana_parser_word (&reader->parser, _ ("a name"), &name, error);
  reader->module = name.text;
  return read;
}

static gboolean
read_setting (Reader *reader, GError **error)
{
  LianaToken key, value;
  if (!liana_parser_word (&reader->parser, _ ("the name of an option"), &key, error))
    return FALSE;
  const gboolean quoted = reader->parser.token.kind == LIANA_TOKEN_STRING;
  if (!(quoted ? read_string (reader, &value.text, error)
               : liana_parser_word (&reader->parser, _ ("a word or a text in quotes"), &value, error)))
    return FALSE;
  liana_settings_set (reader->document->settings, lower_case (reader, key.text), value.text);
  return TRUE;
}

/* The statement's owner parses it; this only finds its end. */
static gboolean
pass_on (Reader *reader, GError **error)
{
  for (; !at_end (reader); liana_parser_advance (&reader->parser))
    if (reader->parser.token.kind == LIANA_TOKEN_INVALID)
      return liana_parser_fail (&reader->parser, "", error);
  return reader->parser.depth == 0
         || liana_fail_at (error, reader->keyword.range, _ ("a bracket in this statement is never closed"));
}

typedef struct
{
  const char *keyword;
  gboolean (*read) (Reader *reader, GError **error);
  gboolean listed; /* in LianaDocument.statements */
} Statement;

static const Statement statements[] = {
  { "rule", read_rule },
  { "start", read_start },
  { "vars", read_variables },
  { "title", read_title },
  { "note", read_note },
  { "calculus", read_calculus },
  { "sorts", read_sorts },
  { "op", read_operation },
  { "solve", read_solve },
  { "match", read_match },
  { "let", read_let },
  { "contexts", read_contexts },
  { "partners", read_partners, TRUE },
  { "matching", read_matching },
  { "allow", read_allow },
  { "module", read_module },
  { "set", read_setting, TRUE },
  { "derivation", pass_on, TRUE },
  { "precedence", pass_on, TRUE },
  { "weights", pass_on, TRUE },
  { "interpret", pass_on, TRUE },
  { "assume", pass_on, TRUE },
  { "decide", pass_on, TRUE },
  { "compose", pass_on, TRUE },
  { "switchboard", pass_on, TRUE },
  { "select", pass_on, TRUE },
  { "compare", pass_on, TRUE },
};

static const Statement *
find_statement (const LianaParser *parser)
{
  for (guint i = 0; i < G_N_ELEMENTS (statements); i++)
    if (liana_parser_sees (parser, statements[i].keyword))
      return &statements[i];
  return NULL;
}

static gboolean
read_statement (Reader *reader, GError **error)
{
  LianaParser *parser = &reader->parser;
  const Statement *statement = find_statement (parser);
  if (!statement)
    return liana_parser_fail (parser, _ ("a statement such as “rule”, “vars” or “start”"), error);
  reader->keyword = parser->token;
  parser->statements = TRUE;
  liana_parser_advance (parser);
  if (!statement->read (reader, error))
    return FALSE;
  if (find_statement (parser))
    return liana_fail_at (error, parser->token.range,
                          _ ("a statement must start at the beginning of a line"));
  if (!liana_parser_expect_end (parser, error))
    return FALSE;

  const LianaStatement listed = { statement->keyword, range_from (reader, reader->keyword.range.start),
                                  range_from (reader, reader->keyword.range.end) };
  if (statement->listed)
    g_array_append_val (reader->document->statements, listed);
  parser->statements = FALSE;
  liana_parser_advance (parser);
  return !g_str_equal (statement->keyword, "derivation")
         || liana_derivation_check_saved (&listed, parser->budget, error);
}

static LianaDocument *
read_liana (LianaSource *source, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaDocument) document = liana_document_new (source, "liana", "collapsed-tree");
  Reader reader = { .document = document,
                    .parser = liana_parser (liana_document_syntax (document), 0, source->length) };
  reader.parser.budget = budget;
  while (!at_end (&reader))
    if (!read_statement (&reader, error))
      return NULL;
  return liana_document_name_rules (document, budget, error) ? g_steal_pointer (&document) : NULL;
}

static gboolean
recognise_liana (const char *text)
{
  return g_regex_match_simple (
      "\\A(?:\\s++|#.*+)*+(?:title|note|calculus|vars|sorts|op|rule|start|solve|match|let|module)\\s+[^\\s(]",
      text, G_REGEX_CASELESS, 0);
}

gboolean
liana_read_start (LianaDocument *document, LianaSource *start, LianaBudget *budget, GError **error)
{
  LianaParser parser = liana_parser (liana_document_add_syntax (document, start), 0, start->length);
  parser.budget = budget;
  LianaPhrase phrase;
  if (!liana_parser_expression (&parser, &phrase, error) || !liana_parser_expect_end (&parser, error))
    return FALSE;
  g_array_set_size (document->starts, 0);
  g_array_append_val (document->starts, phrase);
  return TRUE;
}

const LianaFormat liana_format_liana = { "liana", recognise_liana, read_liana };
