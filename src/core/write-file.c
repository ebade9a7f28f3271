#include "core/write-file.h"

#include "core/error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <unistd.h>

#define MAX_LINKS 40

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

/* As with `-o /dev/stdout >> log`, where replacing the file would lose what the shell keeps. */
static gboolean
is_standard_output (const GStatBuf *file)
{
  GStatBuf output;
  return fstat (STDOUT_FILENO, &output) == 0 && output.st_dev == file->st_dev
         && output.st_ino == file->st_ino;
}

/* Where the symbolic links lead, though nothing may be there yet. NULL if they go round in a circle. */
static char *
follow_links (const char *path)
{
  g_autofree char *target = g_strdup (path);
  for (guint i = 0; i < MAX_LINKS; i++)
    {
      g_autofree char *link = g_file_read_link (target, NULL);
      if (!link)
        return g_steal_pointer (&target);
      g_autofree char *folder = g_path_get_dirname (target);
      g_free (target);
      target = g_path_is_absolute (link) ? g_strdup (link) : g_build_filename (folder, link, NULL);
    }
  return NULL;
}

/* g_file_set_contents() would replace links and devices, lose the mode, and name its temporary
 * file in errors. */
static int
replace_file (const char *path, const char *contents, gsize length)
{
  GStatBuf old;
  const gboolean exists = g_stat (path, &old) == 0;
  if (exists && (!S_ISREG (old.st_mode) || is_standard_output (&old)))
    {
      const int device = S_ISREG (old.st_mode) ? fcntl (STDOUT_FILENO, F_DUPFD_CLOEXEC, 0)
                                               : g_open (path, O_WRONLY | O_CLOEXEC, 0);
      return device < 0 ? errno : write_and_close (device, contents, length, FALSE);
    }
  if (exists && g_access (path, W_OK) != 0)
    return errno;

  g_autofree char *target = follow_links (path);
  if (!target)
    return ELOOP;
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
