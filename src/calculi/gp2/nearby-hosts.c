/* Finds the host graphs in the folder of a program. */
#include "calculi/gp2/system.h"

#define MAX_ENTRIES_READ 10000

/* NAME.host, then the files whose names start with NAME, then the rest. */
static int
rank (const char *file, const char *stem)
{
  if (!g_str_has_prefix (file, stem))
    return 2;
  return g_ascii_strcasecmp (file + strlen (stem), ".host") != 0;
}

static int
compare_files (gconstpointer first, gconstpointer second, gpointer stem)
{
  const char *a = *(const char *const *) first, *b = *(const char *const *) second;
  return rank (a, stem) != rank (b, stem) ? rank (a, stem) - rank (b, stem) : strcmp (a, b);
}

static void
add_folder (const char *folder, const char *stem, GPtrArray *paths)
{
  g_autoptr (GDir) directory = g_dir_open (folder, 0, NULL);
  g_autoptr (GPtrArray) files = g_ptr_array_new_with_free_func (g_free);
  const char *file;
  for (guint n_read = 0; directory && n_read < MAX_ENTRIES_READ && (file = g_dir_read_name (directory));
       n_read++)
    if (strrchr (file, '.') && g_ascii_strcasecmp (strrchr (file, '.'), ".host") == 0)
      g_ptr_array_add (files, g_strdup (file));
  g_ptr_array_sort_with_data (files, compare_files, (gpointer) stem);
  for (guint i = 0; i < files->len && paths->len < LIANA_MAX_SUGGESTIONS; i++)
    g_ptr_array_add (paths, g_build_filename (folder, g_ptr_array_index (files, i), NULL));
}

void
liana_gp2_find_hosts (const char *program_path, GPtrArray *paths)
{
  g_autofree char *absolute = g_canonicalize_filename (program_path, NULL);
  g_autofree char *home = g_path_get_dirname (absolute);
  g_autofree char *stem = g_path_get_basename (absolute);
  if (strrchr (stem, '.'))
    *strrchr (stem, '.') = '\0';
  const char *const folders[] = { ".", stem, "graphs", "hosts", "../graphs", "../hosts" };
  for (guint i = 0; i < G_N_ELEMENTS (folders); i++)
    {
      g_autofree char *folder = g_canonicalize_filename (folders[i], home);
      if (i == 0 || !g_str_equal (folder, home))
        add_folder (folder, stem, paths);
    }
}
