#include "catalog/catalog.h"

#include "catalog/tables.h"
#include "core/error.h"
#include "formats/annex.h"
#include "formats/foreign.h"
#include "formats/parser.h"

#include <glib/gi18n.h>
#include <string.h>

#define DECLARE_FORMAT(name) extern const LianaFormat liana_format_##name;
#define DECLARE_CALCULUS(name) extern const LianaCalculus liana_calculus_##name;
#define DECLARE_ANALYSIS(name) extern const LianaAnalysis liana_analysis_##name;
#define LIST_FORMAT(name) &liana_format_##name,
#define LIST_CALCULUS(name) &liana_calculus_##name,
#define LIST_ANALYSIS(name) &liana_analysis_##name,

/* An engine's header may have declared its object already. */
#pragma GCC diagnostic ignored "-Wredundant-decls"
LIANA_FORMATS (DECLARE_FORMAT) /* NOLINT(readability-redundant-declaration) */
LIANA_CALCULI (DECLARE_CALCULUS)
LIANA_ANALYSES (DECLARE_ANALYSIS)

/* How much of a text its format is recognised by. */
#define SAMPLE_BYTES 32768

const LianaFormat *const *
liana_formats (void)
{
  static const LianaFormat *const formats[] = { LIANA_FORMATS (LIST_FORMAT) NULL };
  return formats;
}

const LianaCalculus *const *
liana_calculi (void)
{
  static const LianaCalculus *const calculi[] = { LIANA_CALCULI (LIST_CALCULUS) NULL };
  return calculi;
}

const LianaAnalysis *const *
liana_analyses (void)
{
  static const LianaAnalysis *const analyses[] = { LIANA_ANALYSES (LIST_ANALYSIS) NULL };
  return analyses;
}

const LianaCalculus *
liana_find_calculus (const char *name)
{
  for (const LianaCalculus *const *calculus = liana_calculi (); *calculus; calculus++)
    if (g_ascii_strcasecmp ((*calculus)->name, name) == 0)
      return *calculus;
  return NULL;
}

const LianaAnalysis *
liana_find_analysis (const char *id, const LianaCalculus *calculus)
{
  for (const LianaAnalysis *const *analysis = liana_analyses (); *analysis; analysis++)
    if (g_str_equal ((*analysis)->id, id)
        && (!calculus || g_strv_contains ((*analysis)->calculi, calculus->name)))
      return *analysis;
  return NULL;
}

const LianaFormat *
liana_find_format (const char *name)
{
  const char *dot = strrchr (name, '.');
  for (const LianaFormat *const *format = liana_formats (); dot && *format; format++)
    if (g_ascii_strcasecmp ((*format)->id, dot + 1) == 0)
      return *format;
  return NULL;
}

static char *
sample_of (const LianaSource *source)
{
  return g_utf8_make_valid (source->text, MIN (source->length, SAMPLE_BYTES));
}

static const LianaFormat *
format_by_content (const LianaSource *source)
{
  g_autofree char *sample = sample_of (source);
  for (const LianaFormat *const *format = liana_formats (); *format; format++)
    if ((*format)->recognise (sample))
      return *format;
  return NULL;
}

/* Where a source that was refused is plainly of another kind, that is the better message. `named` is the
 * format of its extension, or NULL. */
static void
blame_kind (LianaSource *source, const LianaFormat *named, GError **error)
{
  g_autofree char *sample = sample_of (source);
  if (named && named->recognise (sample))
    return;
  const LianaFormat *apparent = format_by_content (source);
  g_autofree char *message = apparent ? NULL : liana_describe_foreign (sample);
  if (apparent && named)
    message = g_strdup_printf (_ ("this file is named .%s, but its content is in the .%s format: rename it"),
                               named->id, apparent->id);
  if (!message)
    return;
  g_clear_error (error);
  liana_fail_at (error, (LianaRange){ source, 0, 0 }, "%s", message);
}

gboolean
liana_replace_start (LianaDocument *document, LianaSource *start, LianaBudget *budget, GError **error)
{
  g_autofree char *extension = g_strconcat (".", document->format, NULL);
  const LianaFormat *format = liana_find_format (extension);
  GError *fault = NULL;
  if (!(format->read_start ? format->read_start : liana_read_start) (document, start, budget, &fault))
    blame_kind (start, NULL, &fault);
  return liana_conclude_reading (fault, budget, error);
}

LianaDocument *
liana_read (LianaSource *source, LianaSource *start, LianaBudget *budget, GError **error)
{
  const LianaFormat *named = liana_find_format (source->name);
  const LianaFormat *format = named ? named : format_by_content (source);
  if (!format)
    format = &liana_format_liana;

  GError *fault = NULL;
  g_autoptr (LianaDocument) document = format->read (source, budget, &fault);
  if (!document)
    blame_kind (source, named, &fault);
  else if (document->program)
    liana_annex_read (document, format, budget, &fault);
  if (!liana_conclude_reading (fault, budget, error)
      || (start && !liana_replace_start (document, start, budget, error)))
    return NULL;
  return g_steal_pointer (&document);
}

const LianaOption *
liana_find_option (const char *key, const LianaCalculus *calculus)
{
  const LianaOption *option = NULL;
  for (const LianaCalculus *const *other = liana_calculi (); !option && *other; other++)
    if (!calculus || *other == calculus)
      option = liana_option_find ((*other)->options, key);
  for (const LianaAnalysis *const *analysis = liana_analyses (); !option && *analysis; analysis++)
    if (!calculus || g_strv_contains ((*analysis)->calculi, calculus->name))
      option = liana_option_find ((*analysis)->options, key);
  return option;
}

/* An option of another calculus is harmless, since documents can switch. */
static gboolean
check_set_statements (const LianaDocument *document, const LianaCalculus *calculus, GError **error)
{
  const gboolean own = g_str_equal (calculus->name, document->calculus);
  for (const LianaStatement *statement = NULL;
       (statement = liana_document_find (document, "set", statement));)
    {
      g_autoptr (LianaSyntax) syntax = liana_syntax_new (statement->body.source);
      LianaParser parser = liana_parser (syntax, statement->body.start, statement->body.end);
      LianaToken word;
      liana_parser_word (&parser, "", &word, NULL);
      g_autofree char *key = g_ascii_strdown (word.text, -1);
      if (!liana_find_option (key, NULL))
        return liana_fail_at (error, word.range, _ ("there is no option named “%s”"), key);

      const LianaOption *option = liana_find_option (key, calculus);
      g_autoptr (GError) fault = NULL;
      if (own && option
          && !liana_option_check (option, g_hash_table_lookup (document->settings, key), &fault))
        return liana_fail_at (error, parser.token.range, "%s", fault->message);
    }
  return TRUE;
}

static void
fail_on_calculus (const LianaDocument *document, const char *name, GError **error)
{
  g_autoptr (GString) known = g_string_new (NULL);
  for (const LianaCalculus *const *calculus = liana_calculi (); *calculus; calculus++)
    g_string_append_printf (known, "%s%s", known->len ? ", " : "", (*calculus)->name);
  g_autofree char *message = g_strdup_printf (_ ("there is no calculus named “%s”; there are: %s"),
                                              name ? name : document->calculus, known->str);
  if (name)
    g_set_error_literal (error, LIANA_ERROR, LIANA_ERROR_USAGE, message);
  else
    liana_fail_at (error, document->calculus_range, "%s", message);
}

LianaSystem *
liana_load (LianaDocument *document, const char *calculus, LianaSettings *settings, LianaBudget *budget,
            GError **error)
{
  const LianaCalculus *found = liana_find_calculus (calculus ? calculus : document->calculus);
  if (!found)
    {
      fail_on_calculus (document, calculus, error);
      return NULL;
    }
  if (document->program && !g_str_equal (found->name, document->calculus))
    {
      g_set_error (error, LIANA_ERROR, LIANA_ERROR_USAGE, _ ("this file runs only in the calculus %s"),
                   document->calculus);
      return NULL;
    }
  return check_set_statements (document, found, error)
             ? liana_system_new (found, document, settings, budget, error)
             : NULL;
}

LianaReport *
liana_answer_question (const LianaAnalysis *analysis, const LianaQuestion *question, LianaBudget *budget,
                       GError **error)
{
  g_autoptr (LianaReport) report = liana_report_new ();
  GError *fault = NULL;
  if (!budget->deadline)
    *budget = liana_budget_slice (budget, LIANA_DEFAULT_ANALYSIS_SECONDS);
  const gboolean ran = analysis->run (question, report, budget, &fault);
  /* Searches spend slices, so the budget itself may not have noticed a limit yet. */
  if (report->verdict == LIANA_VERDICT_MAYBE)
    liana_budget_poll (budget);
  if (!ran)
    {
      g_autofree char *reason = g_strdup (fault ? fault->message : liana_stop_describe (budget->stop));
      if (!liana_system_absorb_limit (fault, budget, error))
        return NULL;
      liana_report_conclude (report, LIANA_VERDICT_MAYBE, _ ("No verdict: %s."), reason);
    }
  /* Most searches end when their time does, and what they say then is more telling. */
  else if (report->verdict == LIANA_VERDICT_MAYBE
           && (budget->stop == LIANA_STOP_CANCELLED || budget->stop == LIANA_STOP_MEMORY))
    liana_report_conclude (report, LIANA_VERDICT_MAYBE, _ ("No verdict: %s."),
                           liana_stop_describe (budget->stop));
  return g_steal_pointer (&report);
}

LianaReport *
liana_analyse (const LianaAnalysis *analysis, const LianaSystem *system, gboolean pictures,
               LianaBudget *budget, GError **error)
{
  const LianaQuestion question = { system->document, system->calculus, system->settings, pictures };
  return liana_answer_question (analysis, &question, budget, error);
}
