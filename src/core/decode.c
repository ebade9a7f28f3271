/* From the bytes of a file, as people save it, to a source. */
#include "core/error.h"
#include "core/source.h"

#include <glib/gi18n.h>
#include <string.h>

/* Work is done in pieces of this size, with a look at the budget between them. */
#define PIECE_BYTES (1 << 20)
/* GLib composes accents in quadratic time, so it gets short runs. */
#define MAX_RUN_BYTES 256

static gboolean
starts_with (const char *data, gsize length, const char *prefix, gsize prefix_length)
{
  return length >= prefix_length && memcmp (data, prefix, prefix_length) == 0;
}

static const char *
binary_kind (const char *data, gsize length)
{
  static const char picture[] = N_ ("this is a picture, not a text with rules");
  static const char archive[] = N_ ("this is a ZIP archive or an office document, not a text with rules");
  static const char compressed[] = N_ ("this file is compressed: unpack it first");
  static const struct
  {
    const char *magic, *message;
  } kinds[] = {
    { "%PDF-", N_ ("this is a PDF file, not a text with rules") },
    { "{\\rtf", N_ ("this is rich text: save it as plain text") },
    { "\x89PNG", picture },
    { "\xff\xd8\xff", picture },
    { "GIF87a", picture },
    { "GIF89a", picture },
    { "%!PS", picture },
    { "PK\x03\x04", archive },
    { "\xd0\xcf\x11\xe0", archive },
    { "\x1f\x8b", compressed },
    { "BZh91AY", compressed },
    { "\xfd\x37zXZ", compressed },
    { "\x28\xb5\x2f\xfd", compressed },
    { "7z\xbc\xaf", compressed },
    { "Rar!\x1a", compressed },
  };
  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (starts_with (data, length, kinds[i].magic, strlen (kinds[i].magic)))
      return _ (kinds[i].message);
  const gboolean webp =
      length > 12 && starts_with (data, length, "RIFF", 4) && memcmp (data + 8, "WEBP", 4) == 0;
  const gboolean bitmap =
      length > 10 && starts_with (data, length, "BM", 2) && memcmp (data + 6, "\0\0\0\0", 4) == 0;
  const gboolean tiff = starts_with (data, length, "II*\0", 4) || starts_with (data, length, "MM\0*", 4);
  return webp || bitmap || tiff ? _ (picture) : NULL;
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

/* NULL if the bytes are no text in this encoding, or if the budget stops. */
static char *
convert (const char *data, gsize length, const char *encoding, LianaBudget *budget)
{
  g_autoptr (GString) text = g_string_new (NULL);
  for (gsize done = 0, read = 0; done < length; done += read)
    {
      gsize written = 0;
      g_autofree char *piece =
          g_convert (data + done, MIN (length - done, PIECE_BYTES), "UTF-8", encoding, &read, &written, NULL);
      if (!piece || read == 0 || !g_utf8_validate_len (piece, written, NULL)
          || !liana_budget_advance (budget, done, done + read))
        return NULL;
      g_string_append_len (text, piece, written);
    }
  return g_string_free (g_steal_pointer (&text), FALSE);
}

static char *
to_utf8 (const char *name, const char *data, gsize length, LianaBudget *budget, GError **error)
{
  const char *encoding = wide_encoding (data, length), *invalid = NULL;
  const char *refusal = binary_kind (data, length);
  gsize readable = 0;
  if (!refusal && !encoding && g_utf8_validate_len (data, length, &invalid))
    return g_strndup (data, length);
  if (invalid && *invalid == '\0')
    readable = invalid - data;
  if (!refusal && !encoding && !memchr (data, '\0', length))
    {
      encoding = "WINDOWS-1252";
      if (has_utf8_sequence (data, length))
        {
          refusal = _ ("the file mixes UTF-8 with another encoding here: save it as UTF-8");
          readable = invalid - data;
        }
    }

  char *text = !refusal && encoding ? convert (data, length, encoding, budget) : NULL;
  if (!text && !refusal && budget->stop != LIANA_STOP_NONE)
    liana_budget_fail (budget, error);
  else if (!text)
    liana_fail_after (error, name, data, readable, "%s",
                      refusal ? refusal : _ ("this is not text in UTF-8, UTF-16 or Windows-1252"));
  return text;
}

/* Works in place. Slides and word processors have line breaks of their own, and files that were
 * concatenated have byte-order marks inside. */
static void
tidy_lines (char *text)
{
  static const struct
  {
    const char *found, *wanted;
  } rules[] = {
    { "\r\n", "\n" },     { "\r\r\n", "\n" }, { "\r", "\n" },     { "\v", "\n" },
    { "\xc2\x85", "\n" }, { "\u2028", "\n" }, { "\u2029", "\n" }, { "\ufeff", "" },
  };
  char *out = text;
  for (const char *in = text; *in;)
    {
      const gsize plain = strcspn (in, "\r\v\xc2\xe2\xef");
      if (out != in)
        memmove (out, in, plain);
      out += plain;
      in += plain;
      guint i = 0;
      while (i < G_N_ELEMENTS (rules)
             && (*in != *rules[i].found || strncmp (in, rules[i].found, strlen (rules[i].found)) != 0))
        i++;
      if (i < G_N_ELEMENTS (rules))
        {
          out = mempcpy (out, rules[i].wanted, strlen (rules[i].wanted));
          in += strlen (rules[i].found);
        }
      else if (*in)
        *out++ = *in++;
    }
  /* The end-of-file mark of DOS. */
  out -= out > text && out[-1] == '\x1a';
  *out = '\0';
}

/* The end of a run of characters that may compose. No character below U+0300 joins the one before it. */
static const char *
end_of_run (const char *start)
{
  const char *end = g_utf8_next_char (start);
  while ((guchar) *end >= 0xcc
         && end - start < (g_unichar_ismark (g_utf8_get_char (end)) ? 2 * MAX_RUN_BYTES : MAX_RUN_BYTES))
    end = g_utf8_next_char (end);
  return end;
}

char *
liana_compose_accents (const char *text, LianaBudget *budget)
{
  g_autoptr (GString) out = NULL;
  const char *copied = text;
  for (const char *at = text, *previous = text; *at; previous = at)
    {
      while (*at && (guchar) *at < 0xcc)
        at++;
      if (!*at)
        break;
      const char *start = at > previous ? g_utf8_prev_char (at) : at;
      at = end_of_run (start);
      if (budget && !liana_budget_advance (budget, previous - text, at - text))
        return NULL;
      g_autofree char *composed = g_utf8_normalize (start, at - start, G_NORMALIZE_NFC);
      if (starts_with (composed, strlen (composed), start, at - start))
        continue;
      out = out ? out : g_string_new (NULL);
      g_string_append (g_string_append_len (out, copied, start - copied), composed);
      copied = at;
    }
  return out ? g_string_free (g_string_append (g_steal_pointer (&out), copied), FALSE) : NULL;
}

LianaSource *
liana_source_decode (const char *name, const char *path, GBytes *bytes, LianaBudget *budget, GError **error)
{
  gsize length = 0;
  const char *data = g_bytes_get_data (bytes, &length);
  g_autofree char *text = liana_source_check_size (name, length, error)
                              ? to_utf8 (name, length > 0 ? data : "", length, budget, error)
                              : NULL;
  if (!text)
    return NULL;
  tidy_lines (text);
  char *composed = liana_compose_accents (text, budget);
  if (!composed && !liana_conclude_reading (NULL, budget, error))
    return NULL;
  return liana_source_take (name, path, composed ? composed : g_steal_pointer (&text));
}
