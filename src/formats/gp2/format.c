/* `.gp2` programs, whose start is a host graph. */
#include "formats/format.h"

#include "formats/gp2/lexer.h"
#include "formats/gp2/program.h"

#include <glib/gi18n.h>

static gboolean
is_program (const char *text)
{
  return g_regex_match_simple ("^\\s*Main\\s*=|\\]\\s*interface\\s*=\\s*\\{", text,
                               G_REGEX_MULTILINE | G_REGEX_CASELESS, 0);
}

static gboolean
is_host (LianaSource *source)
{
  LianaGp2Lexer lexer = liana_gp2_lexer (source, NULL);
  return liana_gp2_accept (&lexer, "[")
         && (liana_gp2_sees (&lexer, "(") || liana_gp2_sees (&lexer, "|") || liana_gp2_sees (&lexer, "<"));
}

/* A host graph counts too, so that opening one says what it is. */
static gboolean
recognise (const char *text)
{
  g_autoptr (LianaSource) source = liana_source_new ("", NULL, text);
  return is_host (source) || is_program (text);
}

/* The text of each comment line `// KEY: text`, joined by newlines. */
static void
append_comments (GString *out, const char *text, const char *key)
{
  g_autofree char *pattern = g_strdup_printf ("^\\h*//\\h*%s:\\h*(.*\\S)", key);
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_MULTILINE | G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  for (g_regex_match (regex, text, 0, &match); g_match_info_matches (match); g_match_info_next (match, NULL))
    {
      g_autofree char *line = g_match_info_fetch (match, 1);
      g_string_append_printf (out, "%s%s", out->len > 0 ? "\n" : "", line);
    }
}

static LianaDocument *
read_program (LianaSource *source, LianaBudget *budget, GError **error)
{
  if (is_host (source))
    {
      liana_fail_at (error, liana_gp2_lexer (source, NULL).token.range,
                     _ ("this is a GP 2 host graph: open a .gp2 program, and give this file as its host"));
      return NULL;
    }
  LianaGp2Program *program = liana_gp2_read_program (source, budget, error);
  if (!program)
    return NULL;
  LianaDocument *document = liana_document_new (source, "gp2", "gp2");
  document->program = program;
  document->free_program = (GDestroyNotify) liana_gp2_program_free;

  g_autoptr (GString) title = g_string_new (NULL);
  append_comments (title, source->text, "title");
  if (title->len > 0)
    document->title = liana_gp2_program_keep (program, g_strndup (title->str, strcspn (title->str, "\n")));
  append_comments (document->note, source->text, "note");
  return document;
}

static gboolean
read_host (LianaDocument *document, LianaSource *start, LianaBudget *budget, GError **error)
{
  if (!is_host (start) && is_program (start->text))
    return liana_fail_at (error, liana_gp2_lexer (start, NULL).token.range,
                          _ ("this is a GP 2 program, but a host graph is needed here"));
  LianaGp2Host *host = liana_gp2_read_host (start, budget, error);
  if (!host)
    return FALSE;
  LianaGp2Program *program = document->program;
  g_clear_pointer (&program->host, liana_gp2_host_free);
  program->host = host;
  return TRUE;
}

const LianaFormat liana_format_gp2 = { "gp2", recognise, read_program, read_host };
