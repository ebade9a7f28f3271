/* From the workbook back to text. */
#include "core/error.h"
#include "core/print.h"
#include "formats/annex.h"
#include "formats/liana-writer.h"
#include "formats/saved-derivation.h"
#include "formats/statements.h"
#include "session/workbook-private.h"

#include <glib/gi18n.h>
#include <string.h>

char *
liana_workbook_derivation_key (const char *calculus, guint start)
{
  return g_strdup_printf ("%s %09u", calculus, start);
}

void
liana_workbook_keep_derivation (LianaWorkbook *workbook)
{
  LianaDerivation *derivation = workbook->derivation;
  if (!derivation || workbook->cut_short)
    return;
  g_autofree char *key = liana_workbook_derivation_key (derivation->system->calculus->name, workbook->start);
  if (derivation->steps->len > 1 || derivation->pins->len > 0 || liana_derivation_at (derivation, 0)->note)
    g_hash_table_insert (workbook->kept, g_steal_pointer (&key),
                         liana_derivation_write (derivation, workbook->start));
  else
    g_hash_table_remove (workbook->kept, key);
}

static GList *
sorted_keys (GHashTable *table)
{
  return g_list_sort (g_hash_table_get_keys (table), (GCompareFunc) g_strcmp0);
}

/* The open one comes last, which is where the document opens next time. */
static char *
derivation_statements (LianaWorkbook *workbook)
{
  liana_workbook_keep_derivation (workbook);
  g_autofree char *open_key =
      liana_workbook_derivation_key (workbook->system->calculus->name, workbook->start);
  g_autoptr (GList) keys = sorted_keys (workbook->kept);
  GString *out = g_string_new (NULL);
  for (guint pass = 0; pass < 2; pass++)
    for (const GList *key = keys; key; key = key->next)
      if (g_str_equal (key->data, open_key) == (pass == 1))
        g_string_append_printf (out, "%s%s", out->len ? "\n" : "",
                                (const char *) g_hash_table_lookup (workbook->kept, key->data));
  return g_string_free (out, FALSE);
}

static char *
with_settings (const char *text, LianaSettings *settings)
{
  char *result = g_strdup (text);
  g_autoptr (GList) keys = sorted_keys (settings);
  for (const GList *key = keys; key; key = key->next)
    {
      g_autoptr (GString) statement = g_string_new (NULL);
      g_string_printf (statement, "set %s ", (const char *) key->data);
      liana_append_word (statement, g_hash_table_lookup (settings, key->data));
      g_autofree char *before = result;
      result = liana_replace_statements (before, "set", key->data, g_string_append_c (statement, '\n')->str);
    }
  return result;
}

static char *
compose_liana (LianaWorkbook *workbook, const char *text)
{
  g_autofree char *derivations = derivation_statements (workbook);
  g_autofree char *set = with_settings (text, workbook->settings);
  return liana_replace_statements (set, "derivation", NULL, derivations);
}

static char *
compose_program (LianaWorkbook *workbook)
{
  LianaSystem *system = workbook->system;
  g_autofree char *derivations = derivation_statements (workbook);
  g_autoptr (GString) annex = g_string_new (NULL);
  if (*derivations && system->starts->len > 0)
    {
      g_autofree char *host =
          system->calculus->text (system, g_ptr_array_index (system->starts, 0), LIANA_TEXT_SOURCE);
      const LianaSource *typed =
          workbook->typed_starts->len > 0 ? g_ptr_array_index (workbook->typed_starts, 0) : NULL;
      liana_append_string (g_string_append (annex, "start "), typed ? typed->text : host);
      g_string_append_printf (annex, "\n%s", derivations);
    }
  g_autofree char *statements = annex->len > 0 ? with_settings (annex->str, system->settings) : g_strdup ("");
  return liana_annex_replace (workbook->source->text, statements);
}

/* The comments of another format, which its reader passes over, as `.liana` comments. */
static char *
foreign_comments (const LianaDocument *document)
{
  GString *out = g_string_new (NULL);
  const char sign = g_str_equal (document->format, "ari")   ? ';'
                    : g_str_equal (document->format, "rec") ? '#'
                                                            : '\0';
  gboolean barred = FALSE;
  for (const char *at = document->source->text; sign && *at; at++)
    if (*at == sign && !barred)
      {
        const gsize length = strcspn (at + 1, "\n");
        if (!g_str_has_prefix (at, "; @"))
          g_string_append_printf (out, "#%.*s\n", (int) length, at + 1);
        at += length;
      }
    else if (*at == '|' && sign == ';')
      barred = !barred;
  return g_string_free (out, FALSE);
}

gpointer
liana_workbook_compose (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                        GError **error)
{
  const LianaSystem *system = workbook->system;
  if (!system)
    return g_strdup (workbook->source->text);
  if (liana_workbook_is_liana (workbook))
    return compose_liana (workbook, workbook->source->text);
  if (system->document->program)
    return compose_program (workbook);
  const LianaFormat *format = liana_find_format (request->name);
  if (format && g_str_equal (format->id, system->document->format))
    return g_strdup (workbook->source->text);
  if (workbook->problem)
    {
      liana_fail_at (error, (LianaRange){ 0 }, _ ("correct the error in the source first"));
      return NULL;
    }
  g_autofree char *comments = foreign_comments (system->document);
  g_autofree char *rules = liana_document_write (system->document, system->calculus->name, TRUE);
  g_autofree char *text = g_strconcat (comments, rules, NULL);
  return compose_liana (workbook, text);
}
