#include "core/files.h"

#include "core/config.h"
#include "core/error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <locale.h>
#include <stdlib.h>
#include <unistd.h>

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

/* Closes the descriptor. Returns 0 or an errno. */
static int
write_and_close (int descriptor, const char *contents, gsize length, gboolean durable)
{
  int cause = 0;
  while (length > 0 && !cause)
    {
      const gssize written = write (descriptor, contents, length);
      if (written >= 0)
        {
          contents += written;
          length -= written;
        }
      else if (errno != EINTR)
        cause = errno;
    }
  if (!cause && durable && fsync (descriptor) != 0)
    cause = errno;
  return close (descriptor) != 0 && !cause ? errno : cause;
}

/* g_file_set_contents() would replace links and devices, lose the mode, and name its temporary
 * file in errors. */
static int
replace_file (const char *path, const char *contents, gsize length)
{
  GStatBuf old;
  const gboolean exists = g_stat (path, &old) == 0;
  if (exists && !S_ISREG (old.st_mode))
    {
      const int device = g_open (path, O_WRONLY | O_CLOEXEC, 0);
      return device < 0 ? errno : write_and_close (device, contents, length, FALSE);
    }
  if (exists && g_access (path, W_OK) != 0)
    return errno;

  g_autofree char *target = exists ? realpath (path, NULL) : g_strdup (path);
  if (!target)
    return errno;
  g_autofree char *folder = g_path_get_dirname (target);
  g_autofree char *temporary = g_build_filename (folder, ".liana-XXXXXX", NULL);
  const int descriptor = g_mkstemp_full (temporary, O_WRONLY | O_CLOEXEC, 0666);
  if (descriptor < 0)
    return errno;
  if (exists)
    fchmod (descriptor, old.st_mode & 0777);
  int cause = write_and_close (descriptor, contents, length, exists);
  if (!cause && g_rename (temporary, target) != 0)
    cause = errno;
  if (cause)
    g_unlink (temporary);
  return cause;
}

gboolean
liana_write_file (const char *path, const char *contents, gsize length, GError **error)
{
  const int cause = replace_file (path, contents, length);
  if (cause)
    {
      g_autofree char *name = g_utf8_make_valid (path, -1);
      g_set_error (error, LIANA_ERROR, LIANA_ERROR_INPUT, _ ("cannot write %s: %s"), name,
                   g_strerror (cause));
    }
  return !cause;
}
