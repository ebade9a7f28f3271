#include "formats/foreign.h"

#include <glib/gi18n.h>

char *
liana_describe_foreign (const char *text)
{
  static const struct
  {
    const char *pattern, *language;
  } languages[] = {
    { "^\\h*(?:[fos]?mod|fth)\\h+\\S+\\s+is\\b", "Maude" },
    { "^\\h*(?:strict\\h+)?(?:di)?graph(?:\\h+(?:\\w+|\".*\"))?\\s*\\{", "DOT" },
    { "^\\h*\\\\(?:documentclass|begin\\{)", "LaTeX" },
    { "\\A\\s*+(?:\\[\\s*+)?\\{\\s*+\".*\"\\s*:", "JSON" },
  };
  if (g_regex_match_simple ("\\A\\s*+<(?:[?!]|svg\\b|html\\b|\\w+[\\s>])", text, G_REGEX_CASELESS, 0))
    return g_strdup (g_regex_match_simple ("<svg\\b", text, 0, 0)
                             && !g_regex_match_simple ("<html\\b", text, G_REGEX_CASELESS, 0)
                         ? _ ("this is a picture, not a text with rules")
                         : _ ("this is XML or HTML, not a text with rules"));
  for (guint i = 0; i < G_N_ELEMENTS (languages); i++)
    if (g_regex_match_simple (languages[i].pattern, text, G_REGEX_MULTILINE, 0))
      /* Translators: %s is a language, such as Maude or LaTeX. */
      return g_strdup_printf (_ ("this is written in %s, which Liana does not read"), languages[i].language);
  return NULL;
}
