/* Documents as each released version saved them, one folder a version. They must open whole, so
 * never edit them. Beside each, NAME.expected has the state that it stands at. */
#include "formats/saved-derivation.h"
#include "support/support.h"

static gboolean
draws_item (const LianaScene *scene, LianaItem item)
{
  for (guint i = 0; i < scene->panels->len; i++)
    {
      const GArray *nodes = ((const LianaPanel *) g_ptr_array_index (scene->panels, i))->nodes;
      for (guint j = 0; j < nodes->len; j++)
        if (g_array_index (nodes, LianaSceneNode, j).item == item)
          return TRUE;
    }
  return FALSE;
}

static void
test_document (gconstpointer path)
{
  g_autofree char *expected_path = g_strconcat (path, ".expected", NULL);
  g_autofree char *text = NULL;
  g_autofree char *expected = NULL;
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL)
                 && g_file_get_contents (expected_path, &expected, NULL, NULL));

  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (GError) error = NULL;
  g_autoptr (LianaSystem) system = test_load_as (path, text, NULL);
  g_autoptr (LianaDerivation) derivation = liana_derivation_new (system, test_start (system, 0));
  liana_derivation_replay (
      derivation, liana_derivation_find_saved (system->document, system->calculus->name, 0), &budget, &error);
  g_assert_no_error (error);

  g_autoptr (LianaState) state = liana_derivation_state (derivation, derivation->current);
  g_autoptr (LianaScene) scene = system->calculus->draw_state (system, state);
  g_autofree char *reached = system->calculus->text (system, state, LIANA_TEXT_JSON);
  g_assert_cmpstr (reached, ==, g_strchomp (expected));
  g_assert_cmpstr (liana_derivation_at (derivation, derivation->current)->note, ==, "The end.");
  for (guint i = 0; i < derivation->pins->len; i++)
    g_assert_true (draws_item (scene, g_array_index (derivation->pins, LianaPin, i).item));
}

int
main (int argc, char **argv)
{
  static const char *const versions[] = { "1.0" };
  g_test_init (&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (versions); i++)
    {
      g_autofree char *folder = g_test_build_filename (G_TEST_DIST, "saved", versions[i], NULL);
      g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);
      g_assert_nonnull (listing);
      for (const char *file; (file = g_dir_read_name (listing));)
        {
          g_autofree char *name = g_strdup_printf ("/saved/%s/%s", versions[i], file);
          if (liana_find_format (file))
            g_test_add_data_func_full (name, g_build_filename (folder, file, NULL), test_document, g_free);
        }
    }
  return g_test_run ();
}
