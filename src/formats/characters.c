#include "formats/characters.h"

#include <string.h>

gboolean
liana_is_blank (gunichar character)
{
  if (character < 0x80)
    return g_ascii_isspace (character) || character == '\v';
  return g_unichar_isspace (character) || character == 0x85 || character == 0x200b || character == 0x2060
         || character == 0xfeff;
}

const char *
liana_plain_spelling (gunichar character)
{
  static const struct
  {
    const char *typographic, *plain;
  } spellings[] = {
    { "→⟶➔➝➞➜⭢\xef\x83\xa0",
      "->" }, /* the last is the arrow of Wingdings, which autocorrect inserts */
    { "−–—‑‐", "-" },
    { "“”„«»″", "\"" },
    { "’‘′", "'" },
    { "≠", "<>" },
    { "≤", "<=" },
    { "≥", ">=" },
    { "×·⋅∗", "*" },
    { "⇒⟹\xef\x83\xa8", "=>" },
  };
  for (guint i = 0; character >= 0x80 && i < G_N_ELEMENTS (spellings); i++)
    if (g_utf8_strchr (spellings[i].typographic, -1, character))
      return spellings[i].plain;
  return NULL;
}

gboolean
liana_stands_for (const char *at, const char *plain)
{
  return (guchar) *at >= 0x80 && g_strcmp0 (liana_plain_spelling (g_utf8_get_char (at)), plain) == 0;
}

char *
liana_plain_name (const char *from, const char *to)
{
  g_autoptr (GString) name = g_string_sized_new (to - from);
  for (const char *at = from; at < to; at = g_utf8_next_char (at))
    if (liana_stands_for (at, "'") || liana_stands_for (at, "-"))
      g_string_append (name, liana_plain_spelling (g_utf8_get_char (at)));
    else
      g_string_append_len (name, at, g_utf8_next_char (at) - at);
  char *composed = liana_compose_accents (name->str, NULL);
  return composed ? composed : g_string_free (g_steal_pointer (&name), FALSE);
}

const char *
liana_intern_plain_name (LianaSyntax *syntax, const char *from, const char *to)
{
  const char *at = from;
  while (at < to && (guchar) *at < 0x80)
    at++;
  if (at == to)
    return liana_lexicon_intern (syntax->names, from, to - from);
  g_autofree char *name = liana_plain_name (from, to);
  return liana_syntax_intern (syntax, name);
}

const char *
liana_skip_blanks (const char *at, const char *end, char comment)
{
  while (at < end)
    if (*at == comment)
      while (at < end && *at != '\n')
        at++;
    else if (*at == ' ' || ((guchar) *at < '!' && liana_is_blank (*at))
             || ((guchar) *at >= 0x80 && liana_is_blank (g_utf8_get_char (at))))
      at = g_utf8_next_char (at);
    else
      break;
  return at;
}

const char *
liana_next_token (LianaRange token, guint32 previous_end, char comment, LianaBudget *budget)
{
  const char *text = token.source->text, *end = text + token.source->length;
  return budget->stop == LIANA_STOP_NONE && liana_budget_advance (budget, previous_end, token.end)
             ? liana_skip_blanks (text + token.end, end, comment)
             : end;
}

const char *
liana_skip_word (const char *at, const char *stops)
{
  while (g_ascii_isalnum (*at) || (!strchr (stops, *at) && !liana_is_blank (g_utf8_get_char (at))))
    at = g_utf8_next_char (at);
  return at;
}
