#include "formats/characters.h"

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
    { "⇒⟹", "=>" },
  };
  for (guint i = 0; character >= 0x80 && i < G_N_ELEMENTS (spellings); i++)
    if (g_utf8_strchr (spellings[i].typographic, -1, character))
      return spellings[i].plain;
  return NULL;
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
