/* The older format of the termination competition: `(VAR x) (RULES l -> r)`. */
#include "core/error.h"
#include "formats/characters.h"
#include "formats/format.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct
{
  LianaDocument *document;
  LianaSyntax *syntax;
  LianaBudget *budget;
  const char *text; /* of the token; "" at the end */
  gboolean is_name;
  LianaRange range;
  guint32 previous_end;
} Reader;

typedef struct
{
  const char *name;
  guint32 start, n_arguments;
} Application;

/* The length of the arrow at this place, or 0. */
static gsize
arrow_length (const char *at)
{
  const char *next = g_utf8_next_char (at);
  if (liana_stands_for (at, "->"))
    return next - at;
  return (*at == '-' || liana_stands_for (at, "-")) && *next == '>' ? next + 1 - at : 0;
}

/* An arrow ends a name too, so that `a->b` is a rule. */
static void
advance (Reader *reader)
{
  const LianaSource *source = reader->document->source;
  const char *start = liana_next_token (reader->range, reader->previous_end, '\0', reader->budget);
  const char *end = start;
  while (g_ascii_isalnum (*end)
         || (!strchr ("()\",|", *end) && !liana_is_blank (g_utf8_get_char (end)) && !arrow_length (end)))
    end = g_utf8_next_char (end);
  reader->is_name = end > start;
  reader->previous_end = reader->range.end;

  const char *arrow = NULL;
  if (*start == '\0')
    end = start = source->text + reader->previous_end;
  else if (!reader->is_name && arrow_length (start))
    {
      end += arrow_length (start);
      arrow = *end == '=' ? "->=" : "->";
      end += *end == '=';
    }
  else if (!reader->is_name)
    end++;
  reader->text = arrow ? arrow : liana_intern_plain_name (reader->syntax, start, end);
  reader->is_name &= !g_str_equal (reader->text, "==");
  reader->range.start = start - source->text;
  reader->range.end = end - source->text;
}

static gboolean
sees (const Reader *reader, const char *text)
{
  return g_ascii_strcasecmp (reader->text, text) == 0;
}

static gboolean
accept (Reader *reader, const char *text)
{
  if (!sees (reader, text))
    return FALSE;
  advance (reader);
  return TRUE;
}

static gboolean
expect (Reader *reader, const char *text, const char *what, GError **error)
{
  return accept (reader, text) || liana_fail_expecting (error, reader->range, what);
}

static gboolean
refuse (const Reader *reader, GError **error)
{
  return liana_fail_at (error, reader->range,
                        _ ("“%s” changes the meaning of the system, and Liana does not support it"),
                        reader->text);
}

static gboolean
read_term (Reader *reader, LianaPhrase *term, GError **error)
{
  g_autoptr (GArray) open = g_array_new (FALSE, FALSE, sizeof (Application));
  do
    {
      const Application head = { reader->text, reader->range.start, 0 };
      if (!reader->is_name)
        return liana_fail_expecting (error, reader->range, _ ("a term"));
      advance (reader);
      if (accept (reader, "(") && !accept (reader, ")"))
        {
          g_array_append_val (open, head);
          continue;
        }
      liana_syntax_push (reader->syntax, LIANA_SYNTAX_APPLY, head.name, 0, head.start, reader->previous_end);
      while (open->len > 0)
        {
          Application *above = &g_array_index (open, Application, open->len - 1);
          above->n_arguments++;
          if (accept (reader, ","))
            break;
          if (!expect (reader, ")", _ ("“,” or “)”"), error))
            return FALSE;
          liana_syntax_push (reader->syntax, LIANA_SYNTAX_APPLY, above->name, above->n_arguments,
                             above->start, reader->previous_end);
          g_array_set_size (open, open->len - 1);
        }
    }
  while (open->len > 0);
  *term = liana_syntax_pop (reader->syntax);
  return TRUE;
}

static gboolean
read_rules (Reader *reader, GError **error)
{
  while (reader->is_name)
    {
      LianaRuleSyntax rule = { .range = reader->range };
      if (!read_term (reader, &rule.left, error))
        return FALSE;
      if (sees (reader, "->="))
        return liana_fail_at (error, reader->range,
                              _ ("“->=” makes a relative rule, and Liana does not support those"));
      if (!expect (reader, "->", _ ("“->”"), error) || !read_term (reader, &rule.right, error))
        return FALSE;
      if (sees (reader, "|"))
        return liana_fail_at (error, reader->range,
                              _ ("“|” starts a condition, and Liana does not support those in this format"));
      rule.range.end = reader->previous_end;
      g_array_append_val (reader->document->rules, rule);
    }
  return TRUE;
}

static gboolean
read_signature (Reader *reader, GError **error)
{
  while (accept (reader, "("))
    {
      LianaOperation operation = { .name = reader->text, .range = reader->range };
      guint64 arity;
      if (!reader->is_name)
        return liana_fail_expecting (error, reader->range, _ ("a symbol"));
      advance (reader);
      if (!g_ascii_string_to_unsigned (reader->text, 10, 0, G_MAXUINT16, &arity, NULL))
        return liana_fail_expecting (error, reader->range, _ ("an arity"));
      operation.n_arguments = arity;
      g_array_append_val (reader->document->operations, operation);
      advance (reader);
      if (!expect (reader, ")", _ ("“)”"), error))
        return FALSE;
    }
  return TRUE;
}

/* Stops at the bracket that closes the section. What it passes over is worth showing. */
static void
keep_as_note (Reader *reader, guint32 start)
{
  for (guint depth = 0; *reader->text && (depth > 0 || !sees (reader, ")")); advance (reader))
    depth += sees (reader, "(") - sees (reader, ")");
  g_autofree char *text =
      liana_range_text ((LianaRange){ reader->range.source, start, MAX (start, reader->previous_end) });
  GString *note = reader->document->note;
  if (*g_strstrip (text))
    g_string_append_printf (note, "%s%s", note->len ? "\n" : "", text);
}

static gboolean
read_section (Reader *reader, GError **error)
{
  if (accept (reader, "RULES"))
    return read_rules (reader, error);
  if (accept (reader, "SIG"))
    return read_signature (reader, error);
  if (accept (reader, "VAR"))
    for (; reader->is_name; advance (reader))
      g_array_append_vals (reader->document->variables,
                           &(LianaDeclaration){ reader->text, NULL, reader->range }, 1);
  else if (sees (reader, "THEORY") || sees (reader, "STRATEGY") || sees (reader, "EQUATIONS")
           || sees (reader, "CONTEXTSENSITIVE") || sees (reader, "REPLACEMENT-MAP"))
    {
      Reader ahead = *reader;
      advance (&ahead);
      if (!sees (reader, "STRATEGY") || !accept (&ahead, "FULL"))
        return refuse (reader, error);
      *reader = ahead;
    }
  else
    keep_as_note (reader, accept (reader, "COMMENT") ? reader->previous_end : reader->range.start);
  return TRUE;
}

static LianaDocument *
read_trs (LianaSource *source, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaDocument) document = liana_document_new (source, "trs", "term");
  Reader reader = {
    .document = document, .syntax = liana_document_syntax (document), .budget = budget, .range.source = source
  };
  document->lenient = TRUE;
  gboolean has_rules = FALSE;
  for (advance (&reader); *reader.text;)
    {
      const LianaRange bracket = reader.range;
      if (!expect (&reader, "(", _ ("a section such as “(RULES …)”"), error))
        return NULL;
      has_rules |= sees (&reader, "RULES");
      if (!read_section (&reader, error))
        return NULL;
      if (!expect (&reader, ")", _ ("“)”"), error))
        {
          liana_error_relate (error, bracket, _ ("the bracket opens here"));
          return NULL;
        }
    }
  if (!has_rules)
    liana_fail_expecting (error, reader.range, _ ("a section such as “(RULES …)”"));
  return has_rules && liana_document_name_rules (document, budget, error) ? g_steal_pointer (&document)
                                                                          : NULL;
}

static gboolean
recognise_trs (const char *text)
{
  return g_regex_match_simple ("\\A\\s*+\\((?:\\s*+VAR\\s|(?s:.*?)(?<=\\()\\s*RULES\\b)", text,
                               G_REGEX_CASELESS, 0);
}

const LianaFormat liana_format_trs = { "trs", recognise_trs, read_trs };
