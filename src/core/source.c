#include "core/source.h"

#include "core/error.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <string.h>

static LianaSource *
source_take (const char *name, const char *path, char *text)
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
  return source_take (name, path, g_utf8_make_valid (text, -1));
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

/* Blames the place just after `prefix`, the part of a file that could be read. */
static void
fail_after (GError **error, const char *name, const char *prefix, gsize length, const char *message)
{
  g_autoptr (LianaSource) source = source_take (name, NULL, g_utf8_make_valid (prefix, length));
  liana_fail_at (error, (LianaRange){ source, source->length, source->length }, "%s", message);
}

static gboolean
starts_with (const char *data, gsize length, const char *prefix, gsize prefix_length)
{
  return length >= prefix_length && memcmp (data, prefix, prefix_length) == 0;
}

static const char *
foreign_kind (const char *data, gsize length)
{
  static const struct
  {
    const char *magic, *message;
  } kinds[] = {
    { "%PDF-", N_ ("this is a PDF file, not a text with rules") },
    { "\x89PNG", N_ ("this is a picture, not a text with rules") },
    { "\xff\xd8\xff", N_ ("this is a picture, not a text with rules") },
    { "GIF8", N_ ("this is a picture, not a text with rules") },
    { "<svg", N_ ("this is a picture, not a text with rules") },
    { "PK\x03\x04", N_ ("this is a ZIP archive or an office document, not a text with rules") },
    { "\x1f\x8b", N_ ("this file is compressed: unpack it first") },
    { "{\\rtf", N_ ("this is rich text: save it as plain text") },
    { "<?xml", N_ ("this is XML or HTML, not a text with rules") },
    { "<!DOCTYPE", N_ ("this is XML or HTML, not a text with rules") },
    { "<!doctype", N_ ("this is XML or HTML, not a text with rules") },
    { "<html", N_ ("this is XML or HTML, not a text with rules") },
  };
  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (starts_with (data, length, kinds[i].magic, strlen (kinds[i].magic)))
      return _ (kinds[i].message);
  return NULL;
}

/* By the byte-order mark, or else by the zero bytes that ASCII has in UTF-16. */
static const char *
wide_encoding (const char *data, gsize length)
{
  if (starts_with (data, length, "\xff\xfe\0\0", 4))
    return "UTF-32LE";
  if (starts_with (data, length, "\0\0\xfe\xff", 4))
    return "UTF-32BE";
  if (starts_with (data, length, "\xff\xfe", 2))
    return "UTF-16LE";
  if (starts_with (data, length, "\xfe\xff", 2))
    return "UTF-16BE";

  const gsize sample = MIN (length, 512);
  gsize zeros[2] = { 0, 0 };
  for (gsize i = 0; i < sample; i++)
    zeros[i % 2] += data[i] == '\0';
  if (zeros[1] * 4 > sample && zeros[0] * 16 < sample)
    return "UTF-16LE";
  if (zeros[0] * 4 > sample && zeros[1] * 16 < sample)
    return "UTF-16BE";
  return NULL;
}

static gboolean
has_utf8_sequence (const char *data, gsize length)
{
  for (gsize i = 0; i < length; i++)
    if ((guchar) data[i] >= 0xc2 && (gint32) g_utf8_get_char_validated (data + i, length - i) > 0)
      return TRUE;
  return FALSE;
}

static char *
to_utf8 (const char *name, const char *data, gsize length, GError **error)
{
  const char *foreign = foreign_kind (data, length);
  if (foreign)
    {
      fail_after (error, name, "", 0, foreign);
      return NULL;
    }

  const char *encoding = wide_encoding (data, length);
  if (!encoding && !memchr (data, '\0', length))
    {
      const char *invalid = NULL;
      if (g_utf8_validate_len (data, length, &invalid))
        return g_strndup (data, length);
      if (has_utf8_sequence (data, length))
        {
          fail_after (error, name, data, invalid - data,
                      _ ("the file mixes UTF-8 with another encoding here: save it as UTF-8"));
          return NULL;
        }
      encoding = "WINDOWS-1252";
    }

  gsize written = 0;
  g_autofree char *text = encoding ? g_convert (data, length, "UTF-8", encoding, NULL, &written, NULL) : NULL;
  if (text && g_utf8_validate_len (text, written, NULL))
    return g_steal_pointer (&text);
  fail_after (error, name, "", 0, _ ("this is not text in UTF-8, UTF-16 or Windows-1252"));
  return NULL;
}

/* Works in place. Returns whether the text may hold accents to compose. */
static gboolean
tidy_lines (char *text)
{
  gboolean accents = FALSE;
  char *out = text;
  for (const char *in = text; *in; in++)
    if (*in == '\r')
      {
        if (in[1] != '\n' && !(in[1] == '\r' && in[2] == '\n'))
          *out++ = '\n';
      }
    else if (*in == '\xef' && in[1] == '\xbb' && in[2] == '\xbf')
      in += 2; /* also the byte-order marks inside files that were concatenated */
    else if (*in != '\x1a' || in[1] != '\0') /* the end-of-file mark of DOS */
      {
        accents |= (guchar) *in >= 0xcc;
        *out++ = *in;
      }
  *out = '\0';
  return accents;
}

LianaSource *
liana_source_decode (const char *name, const char *path, GBytes *bytes, LianaBudget *budget, GError **error)
{
  gsize length = 0;
  const char *data = g_bytes_get_data (bytes, &length);
  if (length > LIANA_MAX_SOURCE_BYTES)
    {
      g_autofree char *message = g_strdup_printf (_ ("the file is larger than the limit of %u MiB"),
                                                  (guint) (LIANA_MAX_SOURCE_BYTES >> 20));
      fail_after (error, name, "", 0, message);
      return NULL;
    }

  g_autofree char *text = to_utf8 (name, length > 0 ? data : "", length, error);
  if (!text)
    return NULL;
  if (tidy_lines (text))
    return source_take (name, path, g_utf8_normalize (text, -1, G_NORMALIZE_NFC));
  return source_take (name, path, g_steal_pointer (&text));
}

/* Stops just past the size limit, so that an endless stream ends too. */
static GBytes *
read_stream (FILE *stream)
{
  const guint block = 1 << 16;
  g_autoptr (GByteArray) buffer = g_byte_array_new ();
  while (!feof (stream) && buffer->len <= LIANA_MAX_SOURCE_BYTES)
    {
      const guint filled = buffer->len;
      g_byte_array_set_size (buffer, filled + block);
      g_byte_array_set_size (buffer, filled + fread (buffer->data + filled, 1, block, stream));
      if (ferror (stream))
        return NULL;
    }
  return g_byte_array_free_to_bytes (g_steal_pointer (&buffer));
}

LianaSource *
liana_source_load (const char *path, LianaBudget *budget, GError **error)
{
  const gboolean standard_input = g_str_equal (path, "-");
  const char *name = standard_input ? "<stdin>" : path;
  FILE *stream = standard_input ? stdin : g_fopen (path, "rb");
  g_autoptr (GBytes) bytes = stream ? read_stream (stream) : NULL;
  const int cause = errno;
  if (stream && !standard_input)
    fclose (stream);
  if (bytes)
    return liana_source_decode (name, standard_input ? NULL : path, bytes, budget, error);

  g_autofree char *message = g_strdup_printf (_ ("cannot read the file: %s"), g_strerror (cause));
  fail_after (error, name, "", 0, message);
  return NULL;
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
