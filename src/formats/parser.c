#include "formats/parser.h"

#include "core/error.h"
#include "core/print.h"
#include "formats/characters.h"

#include <glib/gi18n.h>
#include <string.h>

static const char *
intern_span (LianaSyntax *syntax, const char *from, const char *to)
{
  return liana_lexicon_intern (syntax->names, from, to - from);
}

/* Whether a line that starts here goes on with the statement above. */
static gboolean
is_indented (const char *line)
{
  return *line != '\n' && liana_is_blank (g_utf8_get_char (line));
}

static const char *
scan_name (LianaParser *parser, const char *start, const char *end)
{
  const char *at = start;
  parser->token.kind = LIANA_TOKEN_NAME;
  while (at < end && (g_ascii_isalnum (*at) || *at == '_' || *at == '\''))
    at++;
  if ((guchar) *at < 0x80)
    {
      parser->token.text = intern_span (parser->syntax, start, at);
      return at;
    }

  while (at < end && (liana_is_name_character (g_utf8_get_char (at)) || liana_stands_for (at, "'")))
    at = g_utf8_next_char (at);
  parser->token.text = liana_intern_plain_name (parser->syntax, start, at);
  return at;
}

static const char *
refuse (LianaParser *parser, const char *message, const char *end)
{
  parser->token.kind = LIANA_TOKEN_INVALID;
  parser->token.text = message;
  return end;
}

static const char *
scan_barred_name (LianaParser *parser, const char *start, const char *end)
{
  const char *close = start + 1 + strcspn (start + 1, "|\n");
  if (close >= end || *close != '|')
    return refuse (parser, _ ("this name has no closing bar"), MIN (close, end));
  if (close == start + 1)
    return refuse (parser, _ ("a name cannot be empty"), close + 1);
  parser->token.kind = LIANA_TOKEN_NAME;
  parser->token.barred = TRUE;
  parser->token.text = intern_span (parser->syntax, start + 1, close);
  return close + 1;
}

/* Inside plain quotes, typographic ones are text, unless no plain one follows on the line. A
 * string may go on over indented lines, which join with a space. */
static const char *
scan_string (LianaParser *parser, const char *start, const char *end)
{
  const char *at = g_utf8_next_char (start);
  const char *line_end = at + strcspn (at, "\"\n");
  const gboolean plain =
      *start == '"' && (*line_end == '"' || (*line_end == '\n' && is_indented (line_end + 1)));
  g_autoptr (GString) text = g_string_new (NULL);
  for (; at < end; at = g_utf8_next_char (at))
    if (*at == '"' || (!plain && liana_stands_for (at, "\"")))
      {
        parser->token.kind = LIANA_TOKEN_STRING;
        parser->token.text = liana_syntax_intern (parser->syntax, text->str);
        return g_utf8_next_char (at);
      }
    else if (*at == '\\' && at + 1 < end && strchr ("\"\\n", at[1]))
      {
        at++;
        g_string_append_c (text, *at == 'n' ? '\n' : *at);
      }
    else if (*at != '\n')
      g_string_append_len (text, at, g_utf8_next_char (at) - at);
    else if (is_indented (at + 1))
      {
        while (is_indented (g_utf8_next_char (at)))
          at = g_utf8_next_char (at);
        g_string_append_c (text, ' ');
      }
    else
      break;
  return refuse (parser, _ ("this string has no closing quote"), MIN (at, end));
}

static const char *
scan_sign (LianaParser *parser, const char *start, const char *end)
{
  static const char *const punctuation[] = {
    ['('] = "(", [')'] = ")", [','] = ",", [':'] = ":", ['@'] = "@"
  };
  static const char *const pairs[] = { "->", "<>", "<=", ">=", "!=" };
  const char *next = g_utf8_next_char (start);
  const guchar first = *start;
  parser->token.kind = LIANA_TOKEN_SIGN;
  if (first == '(' || first == '[' || first == '{')
    parser->depth++;
  else if ((first == ')' || first == ']' || first == '}') && parser->depth > 0)
    parser->depth--;

  parser->token.text = first < G_N_ELEMENTS (punctuation) ? punctuation[first] : NULL;
  if (parser->token.text)
    return next;
  const char *plain = liana_plain_spelling (g_utf8_get_char (start));
  for (guint i = 0; next < end && i < G_N_ELEMENTS (pairs); i++)
    if ((plain ? plain[0] : *start) == pairs[i][0] && *next == pairs[i][1])
      {
        parser->token.text = pairs[i];
        return next + 1;
      }
  parser->token.text =
      plain ? liana_syntax_intern (parser->syntax, plain) : intern_span (parser->syntax, start, next);
  return next;
}

void
liana_parser_advance (LianaParser *parser)
{
  LianaSource *source = parser->syntax->source;
  if (parser->budget && !liana_budget_advance (parser->budget, parser->previous_end, parser->token.range.end))
    parser->position = parser->end;
  const char *end = source->text + parser->end;
  const char *start = source->text + parser->position;
  if (!g_ascii_isgraph (*start) || *start == '#')
    start = liana_skip_blanks (start, end, '#');
  parser->previous_end = parser->token.range.end;
  parser->position = start - source->text;
  parser->token =
      (LianaToken){ LIANA_TOKEN_END, "", FALSE, { source, parser->previous_end, parser->previous_end } };
  if (start >= end || (parser->statements && parser->depth == 0 && start > source->text && start[-1] == '\n'))
    return;

  const gunichar first = (guchar) *start < 0x80 ? (gunichar) *start : g_utf8_get_char (start);
  const char *after;
  if (liana_is_name_character (first))
    after = scan_name (parser, start, end);
  else if (first == '|')
    after = scan_barred_name (parser, start, end);
  else if (first == '"' || (first >= 0x80 && liana_stands_for (start, "\"")))
    after = scan_string (parser, start, end);
  else
    after = scan_sign (parser, start, end);
  parser->token.range.start = parser->position;
  parser->token.range.end = parser->position = after - source->text;
}

LianaParser
liana_parser (LianaSyntax *syntax, guint32 start, guint32 end)
{
  LianaParser parser = { .syntax = syntax, .token.range.end = start, .position = start, .end = end };
  liana_parser_advance (&parser);
  return parser;
}

gboolean
liana_parser_fail (const LianaParser *parser, const char *what, GError **error)
{
  const LianaToken *token = &parser->token;
  if (token->kind == LIANA_TOKEN_INVALID)
    return liana_fail_at (error, token->range, "%s", token->text);
  if (token->kind == LIANA_TOKEN_END)
    return liana_fail_at (error, token->range, _ ("expected %s, but the statement ends here"), what);
  return error && liana_fail_expecting (error, token->range, what);
}

gboolean
liana_parser_expect (LianaParser *parser, const char *text, GError **error)
{
  if (liana_parser_accept (parser, text))
    return TRUE;
  g_autofree char *quoted = g_strdup_printf (_ ("“%s”"), text);
  return liana_parser_fail (parser, quoted, error);
}

gboolean
liana_parser_expect_end (const LianaParser *parser, GError **error)
{
  return parser->token.kind == LIANA_TOKEN_END
         || liana_parser_fail (parser, _ ("the end of the statement"), error);
}

gboolean
liana_parser_name (LianaParser *parser, const char *what, LianaToken *name, GError **error)
{
  const LianaToken *token = &parser->token;
  const gboolean operator=
      token->kind == LIANA_TOKEN_SIGN && !token->text[1] && strchr ("+-*/", token->text[0]);
  *name = *token;
  if (token->kind != LIANA_TOKEN_NAME && !operator)
    return liana_parser_fail (parser, what, error);
  liana_parser_advance (parser);
  return TRUE;
}

gboolean
liana_parser_word (LianaParser *parser, const char *what, LianaToken *word, GError **error)
{
  *word = parser->token;
  if (word->kind != LIANA_TOKEN_NAME)
    return liana_parser_fail (parser, what, error);
  g_autoptr (GString) text = g_string_new (NULL);
  do
    {
      g_string_append (text, parser->token.text);
      liana_parser_advance (parser);
    }
  while (parser->token.range.start == parser->previous_end
         && (parser->token.kind == LIANA_TOKEN_NAME || liana_parser_sees (parser, "-")
             || liana_parser_sees (parser, ".")));
  word->text = liana_syntax_intern (parser->syntax, text->str);
  word->range.end = parser->previous_end;
  return TRUE;
}

gboolean
liana_parser_number (LianaParser *parser, guint64 max, guint64 *number, GError **error)
{
  const LianaToken *token = &parser->token;
  if (token->kind != LIANA_TOKEN_NAME || token->text[strspn (token->text, "0123456789")] != '\0')
    return liana_parser_fail (parser, _ ("a number"), error);
  if (!g_ascii_string_to_unsigned (token->text, 10, 0, max, number, NULL))
    return liana_fail_at (error, token->range, _ ("this number is too large"));
  liana_parser_advance (parser);
  return TRUE;
}
