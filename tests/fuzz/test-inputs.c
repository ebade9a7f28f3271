/* The fuzzer's seeds and past findings, whole and cut short at every byte. */
#include "exercise.h"

static void
test_reader (gconstpointer reader)
{
  g_autofree char *folder = g_test_build_filename (G_TEST_DIST, "fuzz", "inputs", reader, NULL);
  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);
  g_assert_nonnull (listing);
  for (const char *name; (name = g_dir_read_name (listing));)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);
      g_autofree char *contents = NULL;
      gsize size = 0;
      g_assert_true (g_file_get_contents (path, &contents, &size, NULL));
      g_test_message ("%s", name);
      const gboolean is_seed = g_str_has_prefix (name, "seed");
      const gboolean loaded =
          exercise_input (reader, (const guint8 *) contents, size, is_seed ? 0 : EXERCISE_BRIEFLY);
      if (!is_seed)
        continue;
      g_assert_true (loaded);
      while (size-- > 0)
        exercise_input (reader, (const guint8 *) contents, size, EXERCISE_BRIEFLY);
    }
}

int
main (int argc, char **argv)
{
  static const char *const readers[] = { "liana", "ari", "trs", "rec", "gp2", "host", "engines" };
  g_test_init (&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (readers); i++)
    {
      g_autofree char *path = g_strconcat ("/fuzz-inputs/", readers[i], NULL);
      g_test_add_data_func (path, readers[i], test_reader);
    }
  return g_test_run ();
}
