#include "calculi/list-unify/reader.h"

#include "calculi/inference/statements.h"
#include "core/error.h"
#include "core/print.h"
#include "formats/parser.h"

#include <glib/gi18n.h>
#include <string.h>

static gboolean
declare_variable (LianaListProblem *problem, const LianaDeclaration *declaration, GError **error)
{
  if (g_ascii_strcasecmp (declaration->name, "empty") == 0 || g_ascii_isdigit (declaration->name[0]))
    return liana_fail_at (error, declaration->range, _ ("“%s” cannot be the name of a variable"),
                          declaration->name);
  for (LianaListType type = LIANA_LIST_INT; declaration->sort && type <= LIANA_LIST_LIST; type++)
    if (g_ascii_strcasecmp (declaration->sort, liana_list_type_name (type)) == 0)
      {
        const LianaListSymbol symbol = liana_list_problem_variable (problem, declaration->name, type);
        return liana_list_symbol_info (problem, symbol)->type == type
               || liana_fail_at (error, declaration->range, _ ("“%s” is declared twice"), declaration->name);
      }
  return liana_fail_at (error, declaration->range,
                        _ ("the variable “%s” needs the type int, string, atom or list"), declaration->name);
}

static gboolean
is_plain_name (const LianaSyntaxNode *node)
{
  return node->kind == LIANA_SYNTAX_APPLY && node->n_children == 0;
}

/* The integer that a phrase spells, without leading zeros; or NULL. */
static char *
numeral_of (LianaPhrase phrase)
{
  const LianaSyntaxNode *node = liana_phrase_node (phrase);
  const gboolean negative =
      node->kind == LIANA_SYNTAX_APPLY && node->n_children == 1 && g_str_equal (node->name, "-");
  if (negative)
    node = liana_phrase_node (liana_phrase_child (phrase, 0));
  if (!is_plain_name (node))
    return NULL;

  const char *digits = node->name;
  if (!*digits || digits[strspn (digits, "0123456789")])
    return NULL;
  digits += strspn (digits, "0");
  return *digits ? g_strconcat (negative ? "-" : "", digits, NULL) : g_strdup ("0");
}

static gboolean
read_symbol (LianaListProblem *problem, LianaPhrase phrase, LianaListSymbol *symbol, GError **error)
{
  const LianaSyntaxNode *node = liana_phrase_node (phrase);
  g_autofree char *numeral = numeral_of (phrase);
  if (numeral)
    *symbol = liana_list_problem_constant (problem, numeral, LIANA_LIST_INT);
  else if (node->kind == LIANA_SYNTAX_STRING)
    *symbol = liana_list_problem_constant (problem, node->name, LIANA_LIST_STRING);
  else if (!is_plain_name (node))
    return liana_fail_at (error, liana_phrase_range (phrase),
                          _ ("expected an integer, a string, a variable or “empty”"));
  else if (!liana_list_problem_find_variable (problem, node->name, symbol))
    return liana_fail_at (error, liana_phrase_range (phrase),
                          _ ("“%s” is not a declared variable; a string needs quotes"), node->name);
  return TRUE;
}

/* The phrases (LianaPhrase) that a side concatenates, without `empty`. */
static GArray *
parts_of (LianaPhrase side)
{
  const LianaSyntaxNode *node = liana_phrase_node (side);
  const gboolean several = node->kind == LIANA_SYNTAX_CONCAT;
  GArray *parts = g_array_new (FALSE, FALSE, sizeof (LianaPhrase));
  for (guint i = 0; i < (several ? node->n_children : 1); i++)
    {
      const LianaPhrase part = several ? liana_phrase_child (side, i) : side;
      if (!is_plain_name (liana_phrase_node (part))
          || g_ascii_strcasecmp (liana_phrase_node (part)->name, "empty") != 0)
        g_array_append_val (parts, part);
    }
  return parts;
}

static LianaList *
read_list (LianaListProblem *problem, LianaPhrase side, GError **error)
{
  g_autoptr (GArray) parts = parts_of (side);
  g_autoptr (LianaList) list = liana_list_new (NULL, parts->len);
  for (guint i = 0; i < parts->len; i++)
    if (!read_symbol (problem, g_array_index (parts, LianaPhrase, i), &list->symbols[i], error))
      return NULL;
  return g_steal_pointer (&list);
}

static LianaPhrase
side_phrase (const LianaDocument *document, guint side)
{
  const LianaEquationSyntax *equation = liana_written_equation (document, side / 2);
  return side % 2 ? equation->right : equation->left;
}

static LianaRange
range_at (const LianaDocument *document, LianaListPlace place)
{
  g_autoptr (GArray) parts = parts_of (side_phrase (document, place.side));
  return liana_phrase_range (g_array_index (parts, LianaPhrase, place.index));
}

gboolean
liana_list_read_problem (LianaListProblem *problem, const LianaDocument *document, GError **error)
{
  if (!liana_refuse_rewriting (document, error) || !liana_refuse_contexts (document, error))
    return FALSE;
  for (guint i = 0; i < document->variables->len; i++)
    if (!declare_variable (problem, &g_array_index (document->variables, LianaDeclaration, i), error))
      return FALSE;
  if (document->lets->len > 0)
    return liana_fail_at (error, liana_written_let (document, 0)->range,
                          _ ("equations between labels are written with “solve”"));

  for (guint side = 0; side < 2 * document->equations->len; side++)
    {
      const LianaEquationSyntax *equation = liana_written_equation (document, side / 2);
      if (equation->relation != LIANA_RELATION_EQUAL)
        return liana_fail_at (error, equation->range,
                              _ ("equations between labels are written with “solve”"));
      LianaList *list = read_list (problem, side_phrase (document, side), error);
      if (!list)
        return FALSE;
      g_ptr_array_add (problem->sides, list);
    }

  LianaListPlace places[2];
  g_autofree char *fault = liana_list_problem_check (problem, places);
  if (!fault)
    return TRUE;
  liana_fail_at (error, range_at (document, places[1]), "%s", fault);
  return liana_error_relate (error, range_at (document, places[0]), _ ("the first is here"));
}

static gboolean
read_binding (LianaListProblem *problem, LianaParser *parser, LianaListUnifier *unifier, GError **error)
{
  LianaToken name;
  LianaPhrase side;
  LianaListSymbol variable = 0;
  if (!liana_parser_name (parser, _ ("a variable"), &name, error))
    return FALSE;
  if (!liana_list_problem_find_variable (problem, name.text, &variable))
    return liana_fail_at (error, name.range, _ ("“%s” is not a declared variable"), name.text);
  if (liana_list_unifier_value (unifier, variable))
    return liana_fail_at (error, name.range, _ ("“%s” already has a value"), name.text);
  if (!liana_parser_expect (parser, "=", error) || !liana_parser_side (parser, &side, error))
    return FALSE;

  LianaList *value = read_list (problem, side, error);
  if (!value)
    return FALSE;
  liana_lists_set (unifier, variable, value);
  const LianaListType type = liana_list_symbol_info (problem, variable)->type;
  return liana_list_type_within (liana_list_type (problem, value), type)
         || liana_fail_at (error, liana_phrase_range (side), _ ("the value of “%s” must have the type %s"),
                           name.text, liana_list_type_name (type));
}

static char *
list_label (const LianaListProblem *problem, const LianaList *list)
{
  g_autofree char *text = liana_list_text (problem, list);
  return liana_shorten (text, LIANA_LABEL_CHARS);
}

static gboolean
check_unifies (const LianaListProblem *problem, const LianaListUnifier *unifier, LianaRange range,
               GError **error)
{
  for (guint side = 0; side < problem->sides->len; side += 2)
    {
      g_autoptr (LianaList) left = liana_list_substitute (g_ptr_array_index (problem->sides, side), unifier);
      g_autoptr (LianaList) right =
          liana_list_substitute (g_ptr_array_index (problem->sides, side + 1), unifier);
      if (liana_list_equal (left, right))
        continue;
      g_autofree char *left_text = list_label (problem, left);
      g_autofree char *right_text = list_label (problem, right);
      return liana_fail_at (error, range,
                            _ ("this is no unifier: it gives %s on the left and %s on the right"), left_text,
                            right_text);
    }
  return TRUE;
}

LianaListUnifier *
liana_list_read_selection (LianaListProblem *problem, const LianaStatement *statement, GError **error)
{
  g_autoptr (LianaSyntax) syntax = liana_syntax_new (statement->body.source);
  g_autoptr (GPtrArray) unifier = liana_lists_new (problem->symbols->len);
  LianaParser parser = liana_parser (syntax, statement->body.start, statement->body.end);
  do
    if (!read_binding (problem, &parser, unifier, error))
      return NULL;
  while (liana_parser_accept (&parser, ","));
  if (!liana_parser_expect_end (&parser, error) || !check_unifies (problem, unifier, statement->range, error))
    return NULL;
  return g_steal_pointer (&unifier);
}
