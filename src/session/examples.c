#include "session/examples.h"

#include "catalog/catalog.h"
#include "core/installation.h"

#include <glib/gi18n.h>
#include <string.h>

#define MAX_PICTURE_NODES 80

const LianaExampleGroup *
liana_example_groups (void)
{
  static const LianaExampleGroup groups[] = {
    { "rewriting", N_ ("Terms and Jungles") },
    { "hypergraphs", N_ ("Hypergraphs") },
    { "drags", N_ ("Drags") },
    { "unification", N_ ("Unification") },
    { "analysis", N_ ("Termination and Confluence") },
    { "gp2", N_ ("GP 2 Programs") },
    { 0 },
  };
  return groups;
}

static int
compare_paths (gconstpointer a, gconstpointer b)
{
  return strcmp (*(const char *const *) a, *(const char *const *) b);
}

GPtrArray *
liana_example_paths (const LianaExampleGroup *group)
{
  GPtrArray *paths = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *examples = liana_data_path ("examples");
  g_autofree char *folder = g_build_filename (examples, group->folder, NULL);
  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);
  for (const char *name; listing && (name = g_dir_read_name (listing));)
    if (liana_find_format (name))
      g_ptr_array_add (paths, g_build_filename (folder, name, NULL));
  g_ptr_array_sort (paths, compare_paths);
  return paths;
}

char *
liana_namesake_host (const char *path)
{
  const char *dot = strrchr (path, '.');
  if (!dot || g_ascii_strcasecmp (dot, ".gp2") != 0)
    return NULL;
  g_autofree char *host = g_strdup_printf ("%.*s.host", (int) (dot - path), path);
  return g_file_test (host, G_FILE_TEST_IS_REGULAR) ? g_steal_pointer (&host) : NULL;
}

LianaSystem *
liana_example_load (const char *path, GError **error)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autofree char *host_path = liana_namesake_host (path);
  g_autoptr (LianaSource) host = host_path ? liana_source_load (host_path, &budget, NULL) : NULL;
  g_autoptr (LianaSource) source = liana_source_load (path, &budget, error);
  g_autoptr (LianaDocument) document = source ? liana_read (source, host, &budget, error) : NULL;
  return document ? liana_load (document, NULL, NULL, &budget, error) : NULL;
}

LianaExample *
liana_example_new (const char *path, LianaLayouter *layouter, GError **error)
{
  g_autoptr (LianaSystem) system = liana_example_load (path, error);
  if (!system)
    return NULL;
  LianaExample *example = g_new0 (LianaExample, 1);
  example->path = g_strdup (path);
  example->title =
      system->document->title ? g_strdup (system->document->title) : g_filename_display_basename (path);
  example->note = g_strdup (system->document->note->str);
  example->calculus = system->calculus;

  const LianaState *start = system->starts->len > 0 ? g_ptr_array_index (system->starts, 0) : NULL;
  g_autoptr (LianaScene) scene = start                         ? system->calculus->draw_state (system, start)
                                 : system->rule_names->len > 0 ? system->calculus->draw_rule (system, 0)
                                                               : liana_scene_new ();
  example->picture = liana_layouter_run (
      layouter, &(LianaLayoutRequest){ .scene = scene, .max_nodes = MAX_PICTURE_NODES }, NULL);

  LianaBudget budget = liana_budget (NULL, 1);
  g_autoptr (LianaMove) move = start ? liana_system_choose (system, start, 0, &budget) : NULL;
  g_autoptr (LianaMatch) match = move ? liana_system_describe (system, start, move) : NULL;
  example->marks = match ? liana_marks_ref (match->marks) : NULL;
  return example;
}

void
liana_example_free (LianaExample *example)
{
  g_free (example->path);
  g_free (example->title);
  g_free (example->note);
  liana_picture_unref (example->picture);
  g_clear_pointer (&example->marks, liana_marks_unref);
  g_free (example);
}
