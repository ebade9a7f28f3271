#include "formats/rec/rec-file.h"

#include "core/error.h"
#include "formats/characters.h"

#include <glib/gi18n.h>
#include <string.h>

static const char *const headings[] = { "REC-SPEC", "SORTS", "CONS", "OPNS",    "VARS",
                                        "RULES",    "EVAL",  "META", "END-SPEC" };

/* The ASCII for a typographic character, or else the character itself. */
static void
append_character (GString *out, const char *at)
{
  const char *plain = (guchar) *at < 0x80 ? NULL : liana_plain_spelling (g_utf8_get_char (at));
  if (plain)
    g_string_append (out, plain);
  else
    g_string_append_len (out, at, g_utf8_next_char (at) - at);
}

static gboolean
is_letter (const char *at)
{
  return (guchar) *at < 0x80 ? g_ascii_isalnum (*at) : g_unichar_isalnum (g_utf8_get_char (at));
}

static gboolean
spells (const char *at, const char *characters)
{
  const char *plain =
      (guchar) *at < 0x80 ? (const char[]){ *at, '\0' } : liana_plain_spelling (g_utf8_get_char (at));
  return plain && plain[0] && !plain[1] && strchr (characters, plain[0]);
}

/* A hyphen joins words, as in `and-if`. */
static gboolean
continues_name (const char *at)
{
  return is_letter (at) || spells (at, "_'\"") || (spells (at, "-") && is_letter (g_utf8_next_char (at)));
}

static gboolean
ends_line (const char *at, const char *end)
{
  const char *next = liana_skip_blanks (at, end, '#');
  return next == end || memchr (at, '\n', next - at);
}

/* `cons` and `eval` are common names. So a heading starts its line and is not declared or applied,
 * and one in another letter case also stands alone, in a file that does not have it in capitals. */
static LianaRecSection
heading_at (const LianaRecFile *file)
{
  const LianaSource *source = file->range.source;
  const char *after = source->text + file->range.end, *end = source->text + source->length;
  for (LianaRecSection section = 0; file->is_name && file->starts_line && section < LIANA_REC_NO_SECTION;
       section++)
    {
      if (g_ascii_strcasecmp (file->text, headings[section]) != 0)
        continue;
      const char *next = liana_skip_blanks (after, end, '#');
      if (strchr (headings[section], '-')
          || (g_str_equal (file->text, headings[section]) && !spells (next, ":(-")))
        return section;
      if (!(file->capitalised & 1 << section) && ends_line (after, end))
        return section;
    }
  return LIANA_REC_NO_SECTION;
}

void
liana_rec_file_advance (LianaRecFile *file)
{
  const LianaSource *source = file->range.source;
  const char *before = source->text + file->range.end;
  const char *start = liana_next_token (file->range, file->previous_end, '#', file->budget);
  const char *end = start;
  GString *text = g_string_truncate (file->buffer, 0);
  file->is_name = is_letter (start);
  for (; *end && (end == start || (file->is_name && continues_name (end))); end = g_utf8_next_char (end))
    append_character (text, end);
  if (*end == '>' && (g_str_equal (text->str, "-") || g_str_equal (text->str, "<")))
    g_string_append_c (text, *end++);

  file->previous_end = file->range.end;
  file->starts_line = before == source->text || memchr (before, '\n', start - before);
  file->text = liana_syntax_intern (file->syntax, text->str);
  file->range.start = *start ? start - source->text : file->previous_end;
  file->range.end = *start ? end - source->text : file->previous_end;
  file->opens = heading_at (file);
  file->is_name = file->is_name && file->opens == LIANA_REC_NO_SECTION;
}

static gboolean
starts_some_line (const char *text, const char *word)
{
  for (const char *found = text; (found = strstr (found, word)); found++)
    {
      const char *indent = found;
      while (indent > text && indent[-1] != '\n'
             && liana_is_blank (g_utf8_get_char (g_utf8_prev_char (indent))))
        indent = g_utf8_prev_char (indent);
      if ((indent == text || indent[-1] == '\n') && !continues_name (found + strlen (word)))
        return TRUE;
    }
  return FALSE;
}

LianaRecFile *
liana_rec_file_new (LianaSyntax *syntax, LianaBudget *budget)
{
  LianaRecFile *file = g_new (LianaRecFile, 1);
  *file = (LianaRecFile){
    .syntax = syntax, .budget = budget, .range.source = syntax->source, .buffer = g_string_new (NULL)
  };
  for (LianaRecSection section = 0; section < LIANA_REC_NO_SECTION; section++)
    if (starts_some_line (syntax->source->text, headings[section]))
      file->capitalised |= 1 << section;
  /* Few files have META, and one that writes END-SPEC in capitals would write that so too. */
  if (file->capitalised & 1 << LIANA_REC_END)
    file->capitalised |= 1 << LIANA_REC_META;
  liana_rec_file_advance (file);
  return file;
}

void
liana_rec_file_free (LianaRecFile *file)
{
  g_string_free (file->buffer, TRUE);
  g_free (file);
}

gboolean
liana_rec_file_accept (LianaRecFile *file, const char *text)
{
  const gboolean found = g_ascii_strcasecmp (file->text, text) == 0;
  if (found)
    liana_rec_file_advance (file);
  return found;
}

gboolean
liana_rec_file_accept_heading (LianaRecFile *file, LianaRecSection section)
{
  return file->opens == section && liana_rec_file_accept (file, headings[section]);
}

gboolean
liana_rec_file_expect (LianaRecFile *file, const char *text, const char *what, GError **error)
{
  return liana_rec_file_accept (file, text) || liana_fail_expecting (error, file->range, what);
}

gboolean
liana_rec_file_name (LianaRecFile *file, const char *what, LianaDeclaration *name, GError **error)
{
  *name = (LianaDeclaration){ file->text, NULL, file->range };
  return file->is_name ? liana_rec_file_accept (file, file->text)
                       : liana_fail_expecting (error, file->range, what);
}

gboolean
liana_rec_file_term (LianaRecFile *file, GHashTable *renamed, LianaPhrase *term, GError **error)
{
  typedef struct
  {
    const char *name;
    guint32 start;
    guint first_argument; /* among the pending nodes of the syntax */
  } Open;

  LianaSyntax *syntax = file->syntax;
  g_autoptr (GArray) open = g_array_new (FALSE, FALSE, sizeof (Open));
  do
    {
      LianaDeclaration head;
      if (!liana_rec_file_name (file, _ ("a term"), &head, error))
        return FALSE;
      const char *name = renamed ? g_hash_table_lookup (renamed, head.name) : NULL;
      g_array_append_vals (open, &(Open){ name ? name : head.name, head.range.start, syntax->pending->len },
                           1);
      if (liana_rec_file_accept (file, "("))
        continue;
      do
        {
          const Open done = g_array_index (open, Open, --open->len);
          liana_syntax_push (syntax, LIANA_SYNTAX_APPLY, done.name,
                             syntax->pending->len - done.first_argument, done.start, file->previous_end);
        }
      while (open->len > 0 && liana_rec_file_accept (file, ")"));
      if (open->len > 0 && !liana_rec_file_expect (file, ",", _ ("“,” or “)”"), error))
        return FALSE;
    }
  while (open->len > 0);
  *term = liana_syntax_pop (syntax);
  return TRUE;
}
