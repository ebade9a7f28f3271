#include "support/support.h"

#include <string.h>

static LianaSystem *
try_load (const char *name, const char *text, const char *start, GError **error)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (LianaSource) source = liana_source_new (name, NULL, text);
  g_autoptr (LianaSource) start_source = start ? liana_source_new ("start", NULL, start) : NULL;
  g_autoptr (LianaDocument) document = liana_read (source, start_source, &budget, error);
  return document ? liana_load (document, NULL, NULL, &budget, error) : NULL;
}

LianaSystem *
test_load_as (const char *name, const char *text, const char *start)
{
  g_autoptr (GError) error = NULL;
  LianaSystem *system = try_load (name, text, start, &error);
  if (!system)
    g_error ("%s\nin:\n%s", liana_error_format (error), text);
  return system;
}

LianaSystem *
test_load (const char *text)
{
  return test_load_as ("test.liana", text, NULL);
}

void
test_assert_refused (const char *name, const char *text, guint line, guint column, const char *words)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (LianaSystem) system = try_load (name, text, NULL, &error);
  if (system)
    g_error ("accepted:\n%s", text);

  guint found_line = 0, found_column = 0;
  liana_range_locate (liana_error_range (error), &found_line, &found_column);
  g_autofree char *message = liana_error_format (error);
  if (found_line != line || found_column != column || !strstr (message, words))
    g_error ("expected \"%s\" at %u:%u, got %s", words, line, column, message);
}

const LianaState *
test_start (const LianaSystem *system, guint index)
{
  g_assert_cmpuint (index, <, system->starts->len);
  return g_ptr_array_index (system->starts, index);
}

LianaReport *
test_analyse (const LianaSystem *system, const char *id)
{
  g_autoptr (GError) error = NULL;
  LianaBudget budget = liana_budget (NULL, 60);
  const LianaAnalysis *analysis = liana_find_analysis (id, system->calculus);
  g_assert_nonnull (analysis);
  LianaReport *report = liana_analyse (analysis, system, TRUE, &budget, &error);
  g_assert_no_error (error);
  return report;
}
