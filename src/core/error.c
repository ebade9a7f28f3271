#include "core/error.h"

#include "core/print.h"

#include <glib/gi18n.h>

/* Characters of a long line that are quoted on each side of the place. */
#define QUOTED_CONTEXT 60
/* Messages quote names and expressions, which can be as long as the file. */
#define MAX_WORD_CHARS 120
#define MAX_MESSAGE_CHARS 800

typedef struct
{
  LianaRange range, related;
  char *related_message;
} LianaErrorPrivate;

static void
liana_error_private_init (LianaErrorPrivate *places)
{
  *places = (LianaErrorPrivate){ 0 };
}

static LianaRange
hold (LianaRange range)
{
  if (range.source)
    liana_source_ref (range.source);
  return range;
}

static void
liana_error_private_copy (const LianaErrorPrivate *from, LianaErrorPrivate *to)
{
  *to = (LianaErrorPrivate){ hold (from->range), hold (from->related), g_strdup (from->related_message) };
}

static void
liana_error_private_clear (LianaErrorPrivate *places)
{
  g_clear_pointer (&places->range.source, liana_source_unref);
  g_clear_pointer (&places->related.source, liana_source_unref);
  g_free (places->related_message);
}

G_DEFINE_EXTENDED_ERROR (LianaError, liana_error)

static char *format_message (const char *format, va_list arguments) G_GNUC_PRINTF (1, 0);

static char *
format_message (const char *format, va_list arguments)
{
  g_autofree char *raw = g_strdup_vprintf (format, arguments);
  g_autofree char *whole = g_utf8_make_valid (raw, -1);
  g_autoptr (GString) words = g_string_new (NULL);
  for (const char *word = whole, *end; *word; word = end)
    {
      end = word + strcspn (word, " ");
      end += *end == ' ';
      liana_append_abridged (words, word, end - word, MAX_WORD_CHARS);
    }
  GString *message = g_string_new (NULL);
  liana_append_abridged (message, words->str, words->len, MAX_MESSAGE_CHARS);
  return g_string_free (message, FALSE);
}

gboolean
liana_fail_at (GError **error, LianaRange range, const char *format, ...)
{
  if (!error)
    return FALSE;
  va_list arguments;
  va_start (arguments, format);
  g_autofree char *message = format_message (format, arguments);
  va_end (arguments);
  GError *made = g_error_new_literal (LIANA_ERROR, LIANA_ERROR_INPUT, message);
  liana_error_get_private (made)->range = hold (range);
  g_propagate_error (error, made);
  return FALSE;
}

gboolean
liana_fail_after (GError **error, const char *name, const char *bytes, gsize length, const char *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  g_autofree char *message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_autoptr (LianaSource) source = liana_source_take (name, NULL, g_utf8_make_valid (bytes, length));
  return liana_fail_at (error, (LianaRange){ source, source->length, source->length }, "%s", message);
}

gboolean
liana_fail_expecting (GError **error, LianaRange found, const char *what)
{
  if (found.start == found.end)
    return liana_fail_at (error, found, _ ("expected %s, but the file ends here"), what);
  g_autofree char *written = liana_range_text (found);
  const gunichar first = g_utf8_get_char (written);
  g_autofree char *shown =
      g_unichar_isgraph (first) ? liana_shorten (written, QUOTED_CONTEXT) : g_strdup_printf ("U+%04X", first);
  return liana_fail_at (error, found, _ ("expected %s, but found “%s”"), what, shown);
}

gboolean
liana_error_relate (GError **error, LianaRange range, const char *format, ...)
{
  if (!error || !*error || (*error)->domain != LIANA_ERROR || !range.source)
    return FALSE;
  LianaErrorPrivate *places = liana_error_get_private (*error);
  if (places->related.source)
    return FALSE;
  va_list arguments;
  va_start (arguments, format);
  places->related_message = format_message (format, arguments);
  va_end (arguments);
  places->related = hold (range);
  return FALSE;
}

gboolean
liana_conclude_reading (GError *fault, const LianaBudget *budget, GError **error)
{
  if (budget->stop != LIANA_STOP_NONE)
    {
      g_clear_error (&fault);
      return liana_budget_fail (budget, error);
    }
  if (fault)
    g_propagate_error (error, fault);
  return !fault;
}

LianaRange
liana_error_range (const GError *error)
{
  return error->domain == LIANA_ERROR ? liana_error_get_private (error)->range : (LianaRange){ 0 };
}

LianaRange
liana_error_related (const GError *error, const char **message)
{
  const LianaErrorPrivate *places = error->domain == LIANA_ERROR ? liana_error_get_private (error) : NULL;
  *message = places ? places->related_message : NULL;
  return places ? places->related : (LianaRange){ 0 };
}

static void
append_quote (GString *out, LianaRange range)
{
  const char *text = range.source->text;
  const char *place = text + MIN (range.start, range.source->length);
  const char *from = place, *to = place;
  guint indent = 0, width = 0;
  for (; indent < QUOTED_CONTEXT && from > text && from[-1] != '\n'; indent++)
    from = g_utf8_prev_char (from);
  for (guint i = 0; i < QUOTED_CONTEXT && *to && *to != '\n'; i++, to = g_utf8_next_char (to))
    width += to < text + range.end;

  const gboolean cut = from > text && from[-1] != '\n';
  g_string_append (out, cut ? "  …" : "  ");
  for (const char *at = from; at < to; at++)
    g_string_append_c (out, g_ascii_iscntrl (*at) ? ' ' : *at);
  g_string_append_printf (out, "%s\n  %*s^", *to && *to != '\n' ? "…" : "", (int) indent + cut, "");
  for (guint i = 1; i < width; i++)
    g_string_append_c (out, '~');
  g_string_append_c (out, '\n');
}

/* The severity is not translated, because editors and scripts look for it. */
static void
append_message (GString *out, LianaRange range, const char *severity, const char *message)
{
  if (range.source)
    {
      guint line, column;
      liana_range_locate (range, &line, &column);
      g_string_append_printf (out, "%s:%u:%u: ", range.source->name, line, column);
    }
  g_string_append_printf (out, "%s: %s\n", severity, message);
  if (range.source && range.source->length > 0)
    append_quote (out, range);
}

char *
liana_error_format (const GError *error)
{
  GString *out = g_string_new (NULL);
  append_message (out, liana_error_range (error), "error", error->message);
  const char *message = NULL;
  const LianaRange related = liana_error_related (error, &message);
  if (related.source)
    append_message (out, related, "note", message);
  return g_string_free (out, FALSE);
}
