#include "formats/statements.h"

#include "formats/parser.h"

#include <string.h>

char *
liana_append_statements (const char *text, const char *lines)
{
  if (!*lines || !*text)
    return g_strconcat (text, lines, NULL);
  const gboolean apart = g_str_has_prefix (lines, "derivation") && !g_str_has_suffix (text, "\n\n");
  return g_strconcat (text, g_str_has_suffix (text, "\n") ? "" : "\n", apart ? "\n" : "", lines, NULL);
}

/* Only comments and blanks lie between two tokens. */
static void
keep_comments (GString *out, const char *from, const char *to)
{
  while ((from = memchr (from, '#', to - from)))
    {
      const gsize length = MIN (strcspn (from, "\n"), (gsize) (to - from));
      g_string_append_c (g_string_append_len (out, from, length), '\n');
      from += length;
    }
}

static gboolean
begins_with (LianaParser ahead, const char *keyword, const char *key)
{
  LianaToken word;
  if (!liana_parser_accept (&ahead, keyword))
    return FALSE;
  return !key || (liana_parser_word (&ahead, "", &word, NULL) && g_ascii_strcasecmp (word.text, key) == 0);
}

/* One with an open bracket runs to the end of the text, over statements that are not its own. */
static gboolean
is_closed (LianaParser ahead)
{
  ahead.statements = TRUE;
  do
    liana_parser_advance (&ahead);
  while (ahead.token.kind != LIANA_TOKEN_END);
  return ahead.depth == 0;
}

char *
liana_replace_statements (const char *text, const char *keyword, const char *key, const char *replacement)
{
  g_autoptr (LianaSource) source = liana_source_new ("", NULL, text);
  g_autoptr (LianaSyntax) syntax = liana_syntax_new (source);
  g_autoptr (GString) out = g_string_new (NULL);
  const char *all = source->text, *copied = all;
  for (LianaParser parser = liana_parser (syntax, 0, source->length); parser.token.kind != LIANA_TOKEN_END;
       liana_parser_advance (&parser))
    {
      const gboolean doomed = begins_with (parser, keyword, key) && is_closed (parser);
      if (doomed)
        g_string_append_len (out, copied, all + parser.token.range.start - copied);
      parser.statements = TRUE;
      for (liana_parser_advance (&parser); parser.token.kind != LIANA_TOKEN_END;
           liana_parser_advance (&parser))
        if (doomed)
          keep_comments (out, all + parser.previous_end, all + parser.token.range.start);
      parser.statements = FALSE;
      if (!doomed)
        continue;

      const char *end = all + parser.previous_end, *line_end = end + strcspn (end, "\n");
      keep_comments (out, end, line_end);
      g_string_append (out, replacement);
      copied = line_end + (*line_end == '\n');
      if (!*replacement && *copied == '\n' && g_str_has_suffix (out->str, "\n"))
        copied++;
      replacement = "";
    }
  return liana_append_statements (g_string_append (out, copied)->str, replacement);
}

char *
liana_replace_calculus (const LianaDocument *document, const char *calculus)
{
  const char *text = document->source->text;
  const LianaRange name = document->calculus_range;
  if (name.end > name.start)
    return g_strdup_printf ("%.*s%s%s", (int) name.start, text, calculus, text + name.end);
  return g_str_equal (calculus, document->calculus) ? g_strdup (text)
                                                    : g_strdup_printf ("calculus %s\n%s", calculus, text);
}
