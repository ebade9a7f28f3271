#include "core/source.h"

#include "core/error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#define BLOCK_BYTES (1 << 16)
#define PATIENCE_MILLISECONDS 50

LianaSource *
liana_source_take (const char *name, const char *path, char *text)
{
  LianaSource *source = g_atomic_rc_box_new0 (LianaSource);
  source->name = g_utf8_make_valid (name, -1);
  source->path = g_strdup (path);
  source->text = text;
  source->length = strlen (text);
  return source;
}

LianaSource *
liana_source_new (const char *name, const char *path, const char *text)
{
  return liana_source_take (name, path, g_utf8_make_valid (text, -1));
}

LianaSource *
liana_source_ref (LianaSource *source)
{
  return g_atomic_rc_box_acquire (source);
}

static void
source_clear (gpointer data)
{
  LianaSource *source = data;
  g_free (source->name);
  g_free (source->path);
  g_free (source->text);
}

void
liana_source_unref (LianaSource *source)
{
  g_atomic_rc_box_release_full (source, source_clear);
}

gboolean
liana_source_check_size (const char *name, guint64 bytes, GError **error)
{
  return bytes <= LIANA_MAX_SOURCE_BYTES
         || liana_fail_after (error, name, "", 0, _ ("the file is larger than the limit of %u MiB"),
                              (guint) (LIANA_MAX_SOURCE_BYTES >> 20));
}

static gboolean
fail_to_read (const char *name, GError **error)
{
  return liana_fail_after (error, name, "", 0, _ ("cannot read the file: %s"), g_strerror (errno));
}

/* A pipe or a terminal may stay silent for ever, or never end, so neither is waited for blindly. */
static gboolean
read_all (const char *name, int descriptor, GByteArray *buffer, LianaBudget *budget, GError **error)
{
  struct stat status;
  if (descriptor < 0 || fstat (descriptor, &status) != 0)
    return fail_to_read (name, error);
  while (liana_source_check_size (name, MAX ((guint64) status.st_size, buffer->len), error))
    {
      const guint filled = buffer->len;
      if (poll (&(struct pollfd){ descriptor, POLLIN }, 1, PATIENCE_MILLISECONDS) <= 0)
        {
          if (!liana_budget_poll (budget))
            return liana_budget_fail (budget, error);
          continue;
        }
      g_byte_array_set_size (buffer, filled + BLOCK_BYTES);
      const gssize length = read (descriptor, buffer->data + filled, BLOCK_BYTES);
      if (length < 0 && errno != EINTR && errno != EAGAIN)
        return fail_to_read (name, error);
      g_byte_array_set_size (buffer, filled + MAX (length, 0));
      if (length == 0)
        return TRUE;
      if (!(S_ISREG (status.st_mode) || filled == 0 ? liana_budget_advance (budget, filled, buffer->len)
                                                    : liana_budget_poll (budget)))
        return liana_budget_fail (budget, error);
    }
  return FALSE;
}

LianaSource *
liana_source_load (const char *path, LianaBudget *budget, GError **error)
{
  const gboolean standard_input = g_str_equal (path, "-");
  const char *name = standard_input ? "<stdin>" : path;
  g_autoptr (GByteArray) buffer = g_byte_array_new ();
  const int descriptor = standard_input ? STDIN_FILENO : g_open (path, O_RDONLY | O_NONBLOCK | O_CLOEXEC, 0);
  const gboolean whole = read_all (name, descriptor, buffer, budget, error);
  if (descriptor >= 0 && !standard_input)
    close (descriptor);
  g_autoptr (GBytes) bytes = g_byte_array_free_to_bytes (g_steal_pointer (&buffer));
  return whole ? liana_source_decode (name, standard_input ? NULL : path, bytes, budget, error) : NULL;
}

void
liana_range_locate (LianaRange range, guint *line, guint *column)
{
  *line = *column = 1;
  const gsize end = range.source ? MIN (range.start, range.source->length) : 0;
  for (gsize i = 0; i < end; i++)
    if (range.source->text[i] == '\n')
      {
        ++*line;
        *column = 1;
      }
    else if ((range.source->text[i] & 0xc0) != 0x80)
      ++*column;
}

char *
liana_range_text (LianaRange range)
{
  return range.source ? g_strndup (range.source->text + range.start, range.end - range.start) : g_strdup ("");
}
