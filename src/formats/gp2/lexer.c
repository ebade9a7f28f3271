#include "formats/gp2/lexer.h"

#include "core/print.h"
#include "formats/characters.h"

#include <glib/gi18n.h>
#include <math.h>

/* Tokens */

/* Stops at a block comment that does not end. */
static const char *
skip_blanks (const char *at)
{
  for (const char *close;;)
    if (*at == ' ' || *at == '\n')
      at++;
    else if (at[0] == '/' && at[1] == '/')
      at += strcspn (at, "\n");
    else if (at[0] == '/' && at[1] == '*' && (close = strstr (at + 2, "*/")))
      at = close + 2;
    else if ((*at < ' ' || *at > '~') && liana_is_blank (g_utf8_get_char (at)))
      at = g_utf8_next_char (at);
    else
      return at;
}

/* The ASCII that a typographic character stands for in GP 2, or NULL. */
static const char *
plain_spelling (const char *at)
{
  const char *plain = (guchar) *at < 0x80 ? NULL : liana_plain_spelling (g_utf8_get_char (at));
  return g_strcmp0 (plain, "<>") == 0 ? "!=" : g_strcmp0 (plain, "->") == 0 ? "=>" : plain;
}

static gboolean
is_quote (const char *at, gboolean typographic)
{
  return *at == '"' || (typographic && liana_stands_for (at, "\""));
}

static gboolean
is_name_character (const char *at)
{
  return (guchar) *at < 0x80 ? g_ascii_isalnum (*at) || *at == '_' || *at == '\''
                             : liana_is_name_character (g_utf8_get_char (at)) || liana_stands_for (at, "'");
}

/* The scanners fill in the token and return its end. */

static const char *
scan_word (LianaGp2Token *token, const char *at)
{
  while (g_ascii_isdigit (*at))
    at++;
  token->kind = is_name_character (at) ? LIANA_GP2_TOKEN_NAME : LIANA_GP2_TOKEN_NUMBER;
  while (is_name_character (at))
    at = g_utf8_next_char (at);
  token->length = at - token->text;
  return at;
}

static const char *
scan_string (LianaGp2Token *token, const char *quote)
{
  const char *const content = g_utf8_next_char (quote), *at = content;
  while (*at && *at != '\n' && !is_quote (at, *quote != '"'))
    at = g_utf8_next_char (at);
  if (!*at || *at == '\n')
    {
      token->kind = LIANA_GP2_TOKEN_INVALID;
      return content;
    }
  *token = (LianaGp2Token){ LIANA_GP2_TOKEN_STRING, content, at - content };
  return g_utf8_next_char (at);
}

static const char *
scan_sign (LianaGp2Token *token, const char *at)
{
  if (at[0] == '/' && at[1] == '*')
    {
      token->kind = LIANA_GP2_TOKEN_INVALID;
      return at + 2;
    }
  const gboolean doubled = at[0] == '=' ? at[1] == '>' : at[1] == '=' && strchr ("!<>", at[0]);
  const char *const end = doubled ? at + 2 : g_utf8_next_char (at), *const plain = plain_spelling (at);
  *token = (LianaGp2Token){ LIANA_GP2_TOKEN_SIGN, plain ? plain : at,
                            plain ? strlen (plain) : (gsize) (end - at) };
  return end;
}

static void
continue_at (LianaGp2Lexer *lexer, guint32 offset)
{
  LianaGp2Token *token = &lexer->token;
  LianaSource *source = token->range.source;
  const char *const start = skip_blanks (source->text + offset), *end = start;
  *token = (LianaGp2Token){ LIANA_GP2_TOKEN_END, start };
  if (is_name_character (start))
    end = scan_word (token, start);
  else if (is_quote (start, TRUE))
    end = scan_string (token, start);
  else if (*start)
    end = scan_sign (token, start);
  lexer->previous_end = offset;
  /* The end of the file is reported just after the last token. */
  token->range = *start ? (LianaRange){ source, start - source->text, end - source->text }
                        : (LianaRange){ source, offset, offset };
}

LianaGp2Lexer
liana_gp2_lexer (LianaSource *source, LianaBudget *budget)
{
  LianaGp2Lexer lexer = { .token.range.source = source, .budget = budget };
  continue_at (&lexer, 0);
  return lexer;
}

void
liana_gp2_advance (LianaGp2Lexer *lexer)
{
  const LianaRange passed = lexer->token.range;
  const gboolean stopped =
      lexer->budget && !liana_budget_advance (lexer->budget, lexer->previous_end, passed.end);
  continue_at (lexer, stopped ? passed.source->length : passed.end);
}

char *
liana_gp2_token_name (const LianaGp2Token *token)
{
  return liana_plain_name (token->text, token->text + token->length);
}

LianaRange
liana_gp2_range_since (const LianaGp2Lexer *lexer, LianaRange first)
{
  return (LianaRange){ first.source, first.start, lexer->previous_end };
}

gboolean
liana_gp2_sees_second (const LianaGp2Lexer *lexer, const char *text)
{
  LianaGp2Lexer ahead = *lexer;
  liana_gp2_advance (&ahead);
  return liana_gp2_sees (&ahead, text);
}

gboolean
liana_gp2_fail (const LianaGp2Lexer *lexer, const char *what, GError **error)
{
  const LianaGp2Token *token = &lexer->token;
  if (token->kind != LIANA_GP2_TOKEN_INVALID)
    return liana_fail_expecting (error, token->range, what);
  return liana_fail_at (error, token->range, "%s",
                        *token->text == '/' ? _ ("this comment is never closed")
                                            : _ ("this string does not end on its line"));
}

gboolean
liana_gp2_fail_on_missing (const LianaGp2Lexer *lexer, const char *text, GError **error)
{
  g_autofree char *quoted = g_strdup_printf (_ ("“%s”"), text);
  return liana_gp2_fail (lexer, quoted, error);
}

/* Phrases */

gboolean
liana_gp2_sees_constant (const LianaGp2Lexer *lexer)
{
  LianaGp2Lexer ahead = *lexer;
  liana_gp2_accept (&ahead, "-");
  return lexer->token.kind == LIANA_GP2_TOKEN_STRING || ahead.token.kind == LIANA_GP2_TOKEN_NUMBER;
}

gboolean
liana_gp2_read_constant (LianaGp2Lexer *lexer, LianaGp2Atom *atom, GError **error)
{
  const LianaGp2Token *token = &lexer->token;
  if (token->kind == LIANA_GP2_TOKEN_STRING)
    *atom = (LianaGp2Atom){ token->text, token->length };
  else
    {
      const int sign = liana_gp2_accept (lexer, "-") ? -1 : 1;
      if (token->kind != LIANA_GP2_TOKEN_NUMBER)
        return liana_gp2_fail (lexer, _ ("a number, a string in quotes or “empty”"), error);
      *atom = (LianaGp2Atom){ 0 };
      for (guint32 i = 0; i < token->length; i++)
        if (__builtin_mul_overflow (atom->number, 10, &atom->number)
            || __builtin_add_overflow (atom->number, sign * (token->text[i] - '0'), &atom->number))
          return liana_fail_at (error, token->range, _ ("this number does not fit in 64 bits"));
    }
  liana_gp2_advance (lexer);
  return TRUE;
}

gboolean
liana_gp2_read_id (LianaGp2Lexer *lexer, LianaGp2Token *id, GError **error)
{
  *id = lexer->token;
  if (id->kind != LIANA_GP2_TOKEN_NAME && id->kind != LIANA_GP2_TOKEN_NUMBER)
    return liana_gp2_fail (lexer, _ ("an id, such as 1 or n1"), error);
  for (; id->kind == LIANA_GP2_TOKEN_NUMBER && id->length > 1 && *id->text == '0'; id->length--)
    id->text++;
  liana_gp2_advance (lexer);
  return TRUE;
}

gboolean
liana_gp2_read_flag (LianaGp2Lexer *lexer, const char *letter, gboolean *present, GError **error)
{
  *present = liana_gp2_accept (lexer, "(");
  return !*present || (liana_gp2_expect (lexer, letter, error) && liana_gp2_expect (lexer, ")", error));
}

gboolean
liana_gp2_read_mark (LianaGp2Lexer *lexer, LianaGp2Mark *mark, GError **error)
{
  *mark = LIANA_GP2_UNMARKED;
  if (!liana_gp2_accept (lexer, "#"))
    return TRUE;
  for (*mark = LIANA_GP2_RED; *mark <= LIANA_GP2_ANY; ++*mark)
    if (liana_gp2_accept (lexer, liana_gp2_mark_name (*mark)))
      return TRUE;
  /* Older programs call it by the colour that it was drawn in. */
  *mark = LIANA_GP2_ANY;
  return liana_gp2_accept (lexer, "cyan")
         || liana_gp2_fail (lexer, _ ("a mark (red, green, blue, grey, dashed or any)"), error);
}

/* A decimal fraction is several tokens, so it is read from the text. */
static gboolean
read_coordinate (LianaGp2Lexer *lexer, double *coordinate, GError **error)
{
  const int sign = liana_gp2_accept (lexer, "-") ? -1 : 1;
  const LianaRange range = lexer->token.range;
  const char *start = range.source->text + range.start;
  char *end;
  *coordinate = sign * g_ascii_strtod (start, &end);
  if (end == start || !isfinite (*coordinate))
    return liana_gp2_fail (lexer, _ ("a coordinate"), error);
  continue_at (lexer, end - range.source->text);
  return TRUE;
}

gboolean
liana_gp2_read_position (LianaGp2Lexer *lexer, gboolean *present, LianaGp2Point *point, GError **error)
{
  *present = liana_gp2_accept (lexer, "<");
  return !*present
         || (read_coordinate (lexer, &point->x, error) && liana_gp2_expect (lexer, ",", error)
             && read_coordinate (lexer, &point->y, error) && liana_gp2_expect (lexer, ">", error));
}

static gboolean
read_items (LianaGp2Lexer *lexer, LianaGp2ItemReader read_item, gpointer reader, GError **error)
{
  for (; liana_gp2_accept (lexer, "("); liana_gp2_accept (lexer, ","))
    if (!read_item (reader, error) || !liana_gp2_expect (lexer, ")", error))
      return FALSE;
  return TRUE;
}

gboolean
liana_gp2_read_graph (LianaGp2Lexer *lexer, LianaGp2ItemReader read_node, LianaGp2ItemReader read_edge,
                      gpointer reader, GError **error)
{
  /* The GP 2 editor starts a graph with the size of its canvas. */
  gboolean has_canvas;
  LianaGp2Point canvas;
  if (!liana_gp2_expect (lexer, "[", error) || !liana_gp2_read_position (lexer, &has_canvas, &canvas, error)
      || (has_canvas && !liana_gp2_expect (lexer, "|", error))
      || !read_items (lexer, read_node, reader, error))
    return FALSE;
  if (!liana_gp2_accept (lexer, "|"))
    return liana_gp2_accept (lexer, "]") || liana_gp2_fail (lexer, _ ("a node or “|”"), error);
  return read_items (lexer, read_edge, reader, error)
         && (liana_gp2_accept (lexer, "]") || liana_gp2_fail (lexer, _ ("an edge or “]”"), error));
}
