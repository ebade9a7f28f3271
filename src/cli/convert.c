#include "cli/command.h"
#include "core/write-file.h"
#include "formats/liana-writer.h"
#include "formats/problem-writer.h"
#include "formats/rec/maude-writer.h"
#include "formats/statements.h"

#include <glib/gi18n.h>
#include <string.h>

static char *target, *output;

static const GOptionEntry entries[] = {
  { "to", 0, 0, G_OPTION_ARG_FILENAME, &target, N_ ("The format to write: liana, ari, trs or maude"),
    N_ ("FORMAT") },
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_ ("Write to this file instead of standard output"),
    N_ ("FILE") },
  G_OPTION_ENTRY_NULL,
};

static char *
write_liana (const LianaInvocation *invocation)
{
  const LianaDocument *document = invocation->system->document;
  const char *calculus = invocation->system->calculus->name;
  if (!g_str_equal (document->format, "liana"))
    return liana_document_write (document, calculus, TRUE);

  /* The text itself keeps the comments and the other statements. */
  g_autofree char *text = liana_replace_calculus (document, calculus);
  if (!invocation->typed_start || document->equations->len > 0 || document->starts->len == 0)
    return g_steal_pointer (&text);
  g_autofree char *state = liana_phrase_text (g_array_index (document->starts, LianaPhrase, 0));
  g_autofree char *start = g_strdup_printf ("start %s\n", state);
  g_autofree char *without_steps = liana_replace_statements (text, "derivation", NULL, "");
  return liana_replace_statements (without_steps, "start", NULL, start);
}

static char *
write_target (const LianaInvocation *invocation, GError **error)
{
  LianaDocument *document = invocation->system->document;
  const LianaCalculus *calculus = invocation->system->calculus;
  const gboolean to_liana = g_strcmp0 (target, "liana") == 0;
  if (document->program || (target && !to_liana && g_strcmp0 (calculus->family, "rewriting") != 0))
    liana_cli_misuse (error, _ ("a document of the calculus %s cannot be written in this format"),
                      calculus->name);
  else if (to_liana)
    return write_liana (invocation);
  else if (g_strcmp0 (target, "ari") == 0)
    return liana_ari_write (document, invocation->budget, error);
  else if (g_strcmp0 (target, "trs") == 0)
    return liana_trs_write (document, invocation->budget, error);
  else if (g_strcmp0 (target, "maude") == 0)
    return liana_maude_write (document, invocation->budget, error);
  else
    liana_cli_misuse (error, _ ("--to takes liana, ari, trs or maude"));
  return NULL;
}

static gboolean
convert (LianaInvocation *invocation, GError **error)
{
  g_autofree char *text = write_target (invocation, error);
  if (!text || (output && !liana_write_file (output, text, strlen (text), error)))
    return FALSE;
  if (invocation->json)
    {
      json_object_set_string_member (invocation->json, "format", target);
      json_object_set_string_member (invocation->json, "text", text);
    }
  else if (!output)
    liana_cli_print ("%s", text);
  return TRUE;
}

const LianaCliCommand liana_cli_convert = { "convert", N_ ("Write a file in another format"), entries,
                                            convert };
