/* From text to a system, and carrying the derivations over to it. */
#include "core/error.h"
#include "formats/saved-derivation.h"
#include "formats/statements.h"
#include "session/workbook-private.h"

#include <glib/gi18n.h>

#define FIRST_OFFERS 100

LianaWorkbook *
liana_workbook_new (void)
{
  LianaWorkbook *workbook = g_new0 (LianaWorkbook, 1);
  workbook->source = liana_source_new ("", NULL, "");
  workbook->settings = liana_settings_new ();
  workbook->typed_starts = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_source_unref);
  workbook->kept = liana_settings_new ();
  workbook->written = liana_settings_new ();
  workbook->layouter = liana_layouter_new ();
  workbook->pictures = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) liana_picture_unref);
  workbook->opened = g_array_new (FALSE, FALSE, sizeof (LianaItem));
  return workbook;
}

static void
close_derivation (LianaWorkbook *workbook)
{
  liana_workbook_forget_pictures (workbook);
  g_clear_pointer (&workbook->graph, liana_reduction_graph_free);
  g_clear_pointer (&workbook->derivation, liana_derivation_free);
  g_clear_error (&workbook->warning);
  g_array_set_size (workbook->opened, 0);
  workbook->cut_short = FALSE;
  workbook->max_offers = FIRST_OFFERS;
  workbook->generation++;
}

void
liana_workbook_free (LianaWorkbook *workbook)
{
  close_derivation (workbook);
  g_clear_pointer (&workbook->shown.picture, liana_picture_unref);
  g_clear_pointer (&workbook->system, liana_system_unref);
  g_clear_error (&workbook->problem);
  liana_source_unref (workbook->source);
  g_free (workbook->calculus);
  liana_settings_unref (workbook->settings);
  g_ptr_array_unref (workbook->typed_starts);
  g_hash_table_unref (workbook->kept);
  g_hash_table_unref (workbook->written);
  liana_layouter_free (workbook->layouter);
  g_hash_table_unref (workbook->pictures);
  g_array_unref (workbook->opened);
  g_free (workbook);
}

gboolean
liana_workbook_is_current (const LianaWorkbook *workbook, const LianaRequest *request)
{
  return workbook->derivation && request->generation == workbook->generation
         && request->step < workbook->derivation->steps->len;
}

gboolean
liana_workbook_is_liana (const LianaWorkbook *workbook)
{
  return workbook->system && g_str_equal (workbook->system->document->format, "liana");
}

static void
open_derivation (LianaWorkbook *workbook, LianaBudget *budget)
{
  LianaSystem *system = workbook->system;
  close_derivation (workbook);
  if (system->starts->len == 0)
    return;
  workbook->start = MIN (workbook->start, system->starts->len - 1);
  workbook->derivation = liana_derivation_new (system, g_ptr_array_index (system->starts, workbook->start));

  g_autofree char *key = liana_workbook_derivation_key (system->calculus->name, workbook->start);
  const char *text = g_hash_table_lookup (workbook->kept, key);
  if (!text)
    return;
  g_autoptr (LianaSource) source = liana_source_new ("", NULL, text);
  const LianaStatement statement = { "derivation",
                                     { source, 0, source->length },
                                     { source, sizeof "derivation" - 1, source->length } };
  workbook->cut_short =
      !liana_derivation_replay (workbook->derivation, &statement, budget, &workbook->warning);
}

/* A `derivation` statement that the user has edited overrules the live derivation. */
static void
read_written_derivations (LianaWorkbook *workbook, const LianaSystem *system)
{
  g_autoptr (GHashTable) before = g_steal_pointer (&workbook->written);
  workbook->written = liana_settings_new ();
  for (const LianaStatement *statement = NULL;
       (statement = liana_document_find (system->document, "derivation", statement));)
    {
      guint start = 0;
      g_autofree char *calculus = liana_derivation_saved_subject (statement, &start);
      g_autofree char *key = liana_workbook_derivation_key (calculus, start);
      g_autofree char *body = liana_range_text (statement->range);
      g_autofree char *text = g_strconcat (body, "\n", NULL);
      liana_settings_set (workbook->written, key, text);
      if (g_strcmp0 (g_hash_table_lookup (before, key), text) != 0)
        liana_settings_set (workbook->kept, key, text);

      if (!workbook->system && g_str_equal (calculus, system->calculus->name))
        workbook->start = start;
    }
}

/* Likewise a `set` statement that has changed overrules the control. */
static LianaSettings *
surviving_settings (const LianaWorkbook *workbook, const LianaDocument *document,
                    const LianaCalculus *calculus)
{
  LianaSettings *settings = liana_settings_new ();
  GHashTableIter iter;
  gpointer key, value;
  g_hash_table_iter_init (&iter, workbook->settings);
  while (calculus && g_hash_table_iter_next (&iter, &key, &value))
    {
      const LianaOption *option = liana_find_option (key, calculus);
      const gboolean rewritten =
          workbook->system
          && g_strcmp0 (g_hash_table_lookup (workbook->system->document->settings, key),
                        g_hash_table_lookup (document->settings, key))
                 != 0;
      if (option && !rewritten && liana_option_check (option, value, NULL))
        liana_settings_set (settings, key, value);
    }
  return settings;
}

static gboolean
read_typed_starts (const LianaWorkbook *workbook, LianaDocument *document, LianaBudget *budget,
                   GError **error)
{
  for (guint i = 0; i < workbook->typed_starts->len; i++)
    {
      g_autoptr (GArray) earlier = g_array_copy (document->starts);
      if (!liana_replace_start (document, g_ptr_array_index (workbook->typed_starts, i), budget, error))
        return FALSE;
      if (!document->program)
        g_array_prepend_vals (document->starts, earlier->data, earlier->len);
    }
  return TRUE;
}

static gboolean
load_source (LianaWorkbook *workbook, LianaSource *source, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaDocument) document = liana_read (source, NULL, budget, error);
  if (!document || !read_typed_starts (workbook, document, budget, error))
    return FALSE;
  const LianaCalculus *calculus =
      liana_find_calculus (workbook->calculus ? workbook->calculus : document->calculus);
  g_autoptr (LianaSettings) settings = surviving_settings (workbook, document, calculus);
  LianaSystem *system = liana_load (document, workbook->calculus, settings, budget, error);
  if (!system)
    return FALSE;

  g_hash_table_remove_all (workbook->settings);
  liana_settings_update (workbook->settings, settings);
  liana_workbook_keep_derivation (workbook);
  read_written_derivations (workbook, system);
  close_derivation (workbook);
  if (workbook->system && workbook->system->calculus != system->calculus)
    g_clear_pointer (&workbook->shown.picture, liana_picture_unref);
  g_clear_pointer (&workbook->system, liana_system_unref);
  workbook->system = system;
  open_derivation (workbook, budget);
  return TRUE;
}

static void
set_source (LianaWorkbook *workbook, LianaSource *source)
{
  liana_source_unref (workbook->source);
  workbook->source = liana_source_ref (source);
  g_clear_error (&workbook->problem);
}

gboolean
liana_workbook_load (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                     GError **error)
{
  g_autoptr (LianaSource) source = liana_source_new (request->name, request->path, request->text);
  /* Saving another format as `.liana` has written the choices into the text. */
  if (request->converted)
    {
      g_clear_pointer (&workbook->calculus, g_free);
      g_ptr_array_set_size (workbook->typed_starts, 0);
    }
  set_source (workbook, source);
  workbook->revision = request->number;
  workbook->amended = FALSE;
  load_source (workbook, source, budget, &workbook->problem);
  return TRUE;
}

static gboolean
require_good_text (const LianaWorkbook *workbook, GError **error)
{
  return (workbook->system && !workbook->problem)
         || liana_fail_at (error, (LianaRange){ 0 }, _ ("correct the error in the source first"));
}

gboolean
liana_workbook_amend (LianaWorkbook *workbook, const char *text, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaSource) source = liana_source_new (workbook->source->name, workbook->source->path, text);
  if (!require_good_text (workbook, error) || !load_source (workbook, source, budget, error))
    return FALSE;
  set_source (workbook, source);
  workbook->amended = TRUE;
  return TRUE;
}

gboolean
liana_workbook_switch_calculus (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                                GError **error)
{
  if (!require_good_text (workbook, error))
    return FALSE;
  if (!liana_workbook_is_liana (workbook))
    {
      g_autofree char *old = workbook->calculus;
      workbook->calculus = g_strdup (request->name);
      if (load_source (workbook, workbook->source, budget, error))
        return TRUE;
      g_free (workbook->calculus);
      workbook->calculus = g_steal_pointer (&old);
      return FALSE;
    }
  g_autofree char *text = liana_replace_calculus (workbook->system->document, request->name);
  return liana_workbook_amend (workbook, text, budget, error);
}

gpointer
liana_workbook_describe_choices (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                                 GError **error)
{
  g_autoptr (GKeyFile) choices = g_key_file_new ();
  for (guint i = 0; i < workbook->typed_starts->len; i++)
    {
      g_autofree char *key = g_strdup_printf ("%u", i);
      g_key_file_set_string (choices, "starts", key,
                             ((const LianaSource *) g_ptr_array_index (workbook->typed_starts, i))->text);
    }
  GHashTableIter iter;
  gpointer key, value;
  g_hash_table_iter_init (&iter, workbook->settings);
  while (g_hash_table_iter_next (&iter, &key, &value))
    g_key_file_set_string (choices, "settings", key, value);
  return g_key_file_to_data (choices, NULL, NULL);
}

gboolean
liana_workbook_mirror (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                       GError **error)
{
  g_autoptr (GKeyFile) choices = g_key_file_new ();
  if (!g_key_file_load_from_data (choices, request->text, -1, G_KEY_FILE_NONE, error))
    return FALSE;
  g_auto (GStrv) starts = g_key_file_get_keys (choices, "starts", NULL, NULL);
  g_auto (GStrv) settings = g_key_file_get_keys (choices, "settings", NULL, NULL);
  g_ptr_array_set_size (workbook->typed_starts, 0);
  for (guint i = 0; starts && starts[i]; i++)
    {
      g_autofree char *text = g_key_file_get_string (choices, "starts", starts[i], NULL);
      g_ptr_array_add (workbook->typed_starts, liana_source_new ("start", NULL, text));
    }
  for (guint i = 0; settings && settings[i]; i++)
    g_hash_table_insert (workbook->settings, g_strdup (settings[i]),
                         g_key_file_get_string (choices, "settings", settings[i], NULL));
  g_free (workbook->calculus);
  workbook->calculus = g_strdup (request->name);
  return TRUE;
}

gboolean
liana_workbook_choose_start (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                             GError **error)
{
  if (!workbook->system || (guint) request->number == workbook->start)
    return TRUE;
  liana_workbook_keep_derivation (workbook);
  workbook->start = request->number;
  g_clear_pointer (&workbook->shown.picture, liana_picture_unref);
  open_derivation (workbook, budget);
  return TRUE;
}

static gboolean
replace_host (LianaWorkbook *workbook, LianaSource *host, LianaBudget *budget, GError **error)
{
  g_autoptr (GPtrArray) old = workbook->typed_starts;
  workbook->typed_starts = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_source_unref);
  g_ptr_array_add (workbook->typed_starts, liana_source_ref (host));
  if (load_source (workbook, workbook->source, budget, error))
    return TRUE;
  g_ptr_array_unref (workbook->typed_starts);
  workbook->typed_starts = g_steal_pointer (&old);
  return FALSE;
}

static gboolean
append_start (LianaWorkbook *workbook, LianaSource *start, LianaBudget *budget, GError **error)
{
  if (liana_workbook_is_liana (workbook))
    {
      /* Read by itself first, so that it cannot run on into other statements. */
      g_autoptr (LianaDocument) alone = liana_document_new (start, "liana", "");
      g_autofree char *statement = g_strdup_printf ("start %s\n", start->text);
      g_autofree char *text = liana_append_statements (workbook->source->text, statement);
      return liana_read_start (alone, start, budget, error)
             && liana_workbook_amend (workbook, text, budget, error);
    }
  g_ptr_array_add (workbook->typed_starts, liana_source_ref (start));
  if (load_source (workbook, workbook->source, budget, error))
    return TRUE;
  g_ptr_array_set_size (workbook->typed_starts, workbook->typed_starts->len - 1);
  return FALSE;
}

gboolean
liana_workbook_add_start (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                          GError **error)
{
  g_autoptr (LianaSource) start = request->path ? liana_source_load (request->path, budget, error)
                                                : liana_source_new ("start", NULL, request->text);
  if (!start || !require_good_text (workbook, error))
    return FALSE;
  if (workbook->system->document->program)
    {
      if (!replace_host (workbook, start, budget, error))
        return FALSE;
      /* Steps on another file's graph mean nothing here, unless someone has written notes on them. */
      if (request->path && !workbook->annotated)
        {
          g_hash_table_remove_all (workbook->kept);
          g_clear_pointer (&workbook->shown.picture, liana_picture_unref);
          open_derivation (workbook, budget);
        }
      return TRUE;
    }
  return append_start (workbook, start, budget, error)
         && liana_workbook_choose_start (
             workbook, &(LianaRequest){ .number = workbook->system->starts->len - 1 }, budget, error);
}

gboolean
liana_workbook_set_option (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                           GError **error)
{
  const LianaOption *option =
      workbook->system ? liana_find_option (request->name, workbook->system->calculus) : NULL;
  if (!option || !liana_option_check (option, request->text, error))
    return !option;
  liana_settings_set (workbook->settings, request->name, request->text);
  liana_settings_set (workbook->system->settings, request->name, request->text);
  liana_workbook_forget_pictures (workbook);
  g_clear_pointer (&workbook->graph, liana_reduction_graph_free);
  return TRUE;
}

gboolean
liana_workbook_clear (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                      GError **error)
{
  if (!workbook->system)
    return TRUE;
  g_autofree char *key = liana_workbook_derivation_key (workbook->system->calculus->name, workbook->start);
  g_hash_table_remove (workbook->kept, key);
  open_derivation (workbook, budget);
  workbook->changes++;
  return TRUE;
}
