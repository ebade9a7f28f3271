#include "formats/annex.h"

#include "core/error.h"

#include <glib/gi18n.h>
#include <string.h>

#define PREFIX "//liana "

/* The annex keeps an empty line for each line of the program, so errors name the right line. */
static void
separate (const char *text, GString *program, GString *annex)
{
  for (gsize length; *text; text += length)
    {
      length = strcspn (text, "\n");
      length += text[length] == '\n';
      if (strncmp (text, PREFIX, strlen (PREFIX)) == 0)
        g_string_append_len (annex, text + strlen (PREFIX), length - strlen (PREFIX));
      else
        {
          g_string_append_len (program, text, length);
          g_string_append_c (annex, '\n');
        }
    }
}

gboolean
liana_annex_read (LianaDocument *document, const LianaFormat *format, LianaBudget *budget, GError **error)
{
  if (!strstr (document->source->text, PREFIX))
    return TRUE;
  g_autoptr (GString) program = g_string_new (NULL);
  g_autoptr (GString) statements = g_string_new (NULL);
  separate (document->source->text, program, statements);
  g_autoptr (LianaSource) source = liana_source_new (document->source->name, NULL, statements->str);
  g_autoptr (LianaDocument) annex = liana_format_liana.read (source, budget, error);
  if (!annex)
    return FALSE;

  liana_document_add_syntax (document, source);
  liana_settings_update (document->settings, annex->settings);
  g_array_append_vals (document->statements, annex->statements->data, annex->statements->len);
  if (annex->starts->len == 0)
    return TRUE;
  const LianaPhrase start = g_array_index (annex->starts, LianaPhrase, 0);
  if (liana_phrase_node (start)->kind != LIANA_SYNTAX_STRING)
    return liana_fail_expecting (error, liana_phrase_range (start), _ ("a text in quotes"));
  g_autoptr (LianaSource) host =
      liana_source_new (document->source->name, NULL, liana_phrase_node (start)->name);
  return format->read_start (document, host, budget, error);
}

char *
liana_annex_replace (const char *program, const char *statements)
{
  GString *out = g_string_new (NULL);
  g_autoptr (GString) old = g_string_new (NULL);
  separate (program, out, old);
  if (*statements && out->len > 0 && !g_str_has_suffix (out->str, "\n"))
    g_string_append_c (out, '\n');
  g_auto (GStrv) lines = g_strsplit (statements, "\n", -1);
  for (guint i = 0; lines[i]; i++)
    if (*lines[i])
      g_string_append_printf (out, PREFIX "%s\n", lines[i]);
  return g_string_free (out, FALSE);
}
