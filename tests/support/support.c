#include "support/support.h"

#include "formats/saved-derivation.h"

#include <glib/gstdio.h>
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

LianaDerivation *
test_open_point (const LianaEvidence *point)
{
  g_autoptr (LianaSystem) system = test_load (point->document);
  g_autoptr (GError) error = NULL;
  LianaDerivation *derivation = liana_derivation_new (system, test_start (system, 0));
  const LianaStatement *saved = liana_derivation_find_saved (system->document, system->calculus->name, 0);
  if (saved)
    liana_derivation_replay (derivation, saved, TEST_NO_LIMIT, &error);
  g_assert_no_error (error);
  return derivation;
}

gboolean
test_next_tuple (guint32 *digits, guint length, guint32 base)
{
  for (guint i = 0; i < length; i++)
    {
      if (++digits[i] < base)
        return TRUE;
      digits[i] = 0;
    }
  return FALSE;
}

TestFolder *
test_folder_new (void)
{
  TestFolder *folder = g_dir_make_tmp ("liana-test-XXXXXX", NULL);
  g_assert_nonnull (folder);
  return folder;
}

void
test_folder_free (TestFolder *folder)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);
  g_ptr_array_add (paths, folder);
  for (guint i = 0; i < paths->len; i++)
    {
      const char *path = paths->pdata[i];
      g_autoptr (GDir) entries =
          g_file_test (path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open (path, 0, NULL);
      for (const char *name = NULL; entries && (name = g_dir_read_name (entries));)
        g_ptr_array_add (paths, g_build_filename (path, name, NULL));
    }
  for (guint i = paths->len; i-- > 0;)
    g_assert_cmpint (g_remove (paths->pdata[i]), ==, 0);
}

char *
test_folder_put (const TestFolder *folder, const char *name, const char *text)
{
  char *path = g_build_filename (folder, name, NULL);
  g_autofree char *parent = g_path_get_dirname (path);
  g_assert_cmpint (g_mkdir_with_parents (parent, 0700), ==, 0);
  g_assert_true (g_file_set_contents (path, text, -1, NULL));
  return path;
}
