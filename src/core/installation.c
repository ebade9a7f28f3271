#include "core/installation.h"

#include "core/config.h"

#include <glib/gi18n.h>
#include <locale.h>

/* A path in the build tree that the running program lies in, where Meson leaves the link
 * `liana-data`; or else a path from the installed programs, so that an installation can move. */
static char *
locate (const char *in_build_tree, const char *from_programs)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = program ? g_path_get_dirname (program) : g_strdup (LIANA_PROGRAM_DIR);
  const char *const tops[] = { ".", "..", "../.." };
  for (guint i = 0; i < G_N_ELEMENTS (tops); i++)
    {
      g_autofree char *top = g_canonicalize_filename (tops[i], folder);
      g_autofree char *marker = g_build_filename (top, "liana-data", NULL);
      if (g_file_test (marker, G_FILE_TEST_IS_SYMLINK))
        return g_canonicalize_filename (in_build_tree, top);
    }
  return g_canonicalize_filename (from_programs, folder);
}

void
liana_init_locale (void)
{
  g_autofree char *translations = locate ("po", LIANA_LOCALE_DIR);
  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, translations);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}

char *
liana_data_path (const char *relative)
{
  g_autofree char *folder = locate ("liana-data", LIANA_DATA_DIR);
  return g_build_filename (folder, relative, NULL);
}

char *
liana_helper_path (const char *name)
{
  g_autofree char *folder = locate (".", LIANA_HELPER_DIR);
  return g_build_filename (folder, name, NULL);
}

char *
liana_schema_folder (void)
{
  return locate ("data", LIANA_DATA_DIR "/../glib-2.0/schemas");
}
