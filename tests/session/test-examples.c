/* Holds every example, and so every calculus, to the contract of core/calculus.h. */
#include "session/examples.h"
#include "support/contract.h"
#include "support/support.h"

static void
test_example (gconstpointer path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (LianaSystem) system = liana_example_load (path, &error);
  g_assert_no_error (error);
  g_assert_nonnull (system->document->title);
  g_assert_cmpuint (system->document->note->len, >, 0);
  g_assert_true (test_contract (system, 0));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (const LianaExampleGroup *group = liana_example_groups (); group->folder; group++)
    {
      g_autoptr (GPtrArray) paths = liana_example_paths (group);
      g_assert_cmpuint (paths->len, >, 0);
      for (guint i = 0; i < paths->len; i++)
        {
          g_autofree char *file = g_path_get_basename (g_ptr_array_index (paths, i));
          g_autofree char *name = g_strdup_printf ("/examples/%s/%s", group->folder, file);
          g_test_add_data_func_full (name, g_strdup (g_ptr_array_index (paths, i)), test_example, g_free);
        }
    }
  return g_test_run ();
}
