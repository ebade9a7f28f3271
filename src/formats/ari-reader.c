/* The ARI format of the termination and confluence competitions, for plain term rewriting systems. */
#include "core/error.h"
#include "formats/characters.h"
#include "formats/format.h"

#include <glib/gi18n.h>
#include <string.h>

typedef enum
{
  TOKEN_END,
  TOKEN_OPEN,
  TOKEN_CLOSE,
  TOKEN_NAME,
  TOKEN_UNCLOSED_BAR
} TokenKind;

typedef struct
{
  LianaDocument *document;
  LianaSyntax *syntax;
  LianaBudget *budget;
  TokenKind kind;
  const char *name;
  LianaRange range;
  guint32 previous_end;
} Reader;

typedef struct
{
  const char *name;
  guint32 start, n_arguments;
} Application;

static void
advance (Reader *reader)
{
  const LianaSource *source = reader->document->source;
  const char *start = liana_next_token (reader->range, reader->previous_end, ';', reader->budget);
  const char *end = start + 1;
  reader->name = NULL;
  reader->previous_end = reader->range.end;
  reader->kind = *start == '\0'  ? TOKEN_END
                 : *start == '(' ? TOKEN_OPEN
                 : *start == ')' ? TOKEN_CLOSE
                                 : TOKEN_NAME;
  if (*start == '\0')
    end = start = source->text + reader->previous_end;
  else if (*start == '|')
    {
      end += strcspn (end, "|\n");
      reader->name = liana_lexicon_intern (reader->syntax->names, start + 1, end - start - 1);
      if (*end == '|' && *reader->name)
        end++;
      else
        reader->kind = TOKEN_UNCLOSED_BAR;
    }
  else if (reader->kind == TOKEN_NAME)
    {
      end = liana_skip_word (start, "();|");
      reader->name = liana_intern_plain_name (reader->syntax, start, end);
    }
  reader->range.start = start - source->text;
  reader->range.end = end - source->text;
}

static gboolean
fail (const Reader *reader, const char *what, GError **error)
{
  if (reader->kind == TOKEN_UNCLOSED_BAR)
    return liana_fail_at (error, reader->range, _ ("this name has no closing bar"));
  return liana_fail_expecting (error, reader->range, what);
}

static gboolean
expect (Reader *reader, TokenKind kind, const char *what, GError **error)
{
  if (reader->kind != kind)
    return fail (reader, what, error);
  advance (reader);
  return TRUE;
}

static gboolean
accept_word (Reader *reader, const char *word)
{
  if (reader->kind != TOKEN_NAME || g_ascii_strcasecmp (reader->name, word) != 0)
    return FALSE;
  advance (reader);
  return TRUE;
}

static gboolean
read_term (Reader *reader, LianaPhrase *term, GError **error)
{
  g_autoptr (GArray) open = g_array_new (FALSE, FALSE, sizeof (Application));
  do
    {
      Application finished = { reader->name, reader->range.start, 0 };
      if (reader->kind == TOKEN_OPEN)
        {
          advance (reader);
          finished.name = reader->name;
          g_array_append_val (open, finished);
          if (!expect (reader, TOKEN_NAME, _ ("a symbol"), error))
            return FALSE;
          continue;
        }
      if (reader->kind == TOKEN_CLOSE && open->len > 0)
        {
          finished = g_array_index (open, Application, open->len - 1);
          g_array_set_size (open, open->len - 1);
        }
      else if (reader->kind != TOKEN_NAME)
        return fail (reader, open->len > 0 ? _ ("a term or “)”") : _ ("a term"), error);
      liana_syntax_push (reader->syntax, LIANA_SYNTAX_APPLY, finished.name, finished.n_arguments,
                         finished.start, reader->range.end);
      if (open->len > 0)
        g_array_index (open, Application, open->len - 1).n_arguments++;
      advance (reader);
    }
  while (open->len > 0);
  *term = liana_syntax_pop (reader->syntax);
  return TRUE;
}

static gboolean
refuse_attribute (const Reader *reader, GError **error)
{
  if (reader->kind == TOKEN_NAME && *reader->name == ':')
    return liana_fail_at (error, reader->range,
                          _ ("“%s” changes the meaning of the system, and Liana does not support it"),
                          reader->name);
  return TRUE;
}

static gboolean
read_format (Reader *reader, GError **error)
{
  if (!expect (reader, TOKEN_OPEN, _ ("“(format TRS)”"), error))
    return FALSE;
  if (!accept_word (reader, "format"))
    return fail (reader, _ ("“(format TRS)”"), error);
  if (accept_word (reader, "TRS"))
    return refuse_attribute (reader, error) && expect (reader, TOKEN_CLOSE, _ ("“)”"), error);
  if (reader->kind != TOKEN_NAME)
    return fail (reader, _ ("“(format TRS)”"), error);
  return liana_fail_at (error, reader->range,
                        _ ("this problem is in the format %s, and Liana reads only the format TRS"),
                        reader->name);
}

static gboolean
read_function (Reader *reader, GError **error)
{
  LianaOperation operation = { .name = reader->name, .range = reader->range };
  guint64 arity;
  if (!expect (reader, TOKEN_NAME, _ ("a symbol"), error))
    return FALSE;
  if (reader->kind != TOKEN_NAME
      || !g_ascii_string_to_unsigned (reader->name, 10, 0, G_MAXUINT16, &arity, NULL))
    return fail (reader, _ ("an arity"), error);
  operation.n_arguments = arity;
  operation.range.end = reader->range.end;
  g_array_append_val (reader->document->operations, operation);
  advance (reader);
  return TRUE;
}

static gboolean
read_declaration (Reader *reader, GError **error)
{
  LianaRuleSyntax rule = { .range = reader->range };
  if (!expect (reader, TOKEN_OPEN, _ ("“(fun …)” or “(rule …)”"), error))
    return FALSE;
  const gboolean is_rule = accept_word (reader, "rule");
  if (!is_rule && !accept_word (reader, "fun"))
    return fail (reader, _ ("“(fun …)” or “(rule …)”"), error);
  if (is_rule ? !read_term (reader, &rule.left, error) || !read_term (reader, &rule.right, error)
              : !read_function (reader, error))
    return FALSE;
  if (!refuse_attribute (reader, error) || !expect (reader, TOKEN_CLOSE, _ ("“)”"), error))
    return FALSE;
  rule.range.end = reader->previous_end;
  if (is_rule)
    g_array_append_val (reader->document->rules, rule);
  return TRUE;
}

/* Whatever no `fun` declares is a variable. */
static gboolean
declare_variables (Reader *reader, GError **error)
{
  enum
  {
    UNSEEN,
    FUNCTION,
    VARIABLE
  };
  LianaDocument *document = reader->document;
  const LianaLexicon *names = reader->syntax->names;
  g_autofree guint8 *role = g_new0 (guint8, liana_lexicon_count (names));
  for (guint i = 0; i < document->operations->len; i++)
    role[liana_lexicon_find_interned (names, g_array_index (document->operations, LianaOperation, i).name)] =
        FUNCTION;
  for (LianaPhrase use = { reader->syntax, 0 }; use.root < reader->syntax->nodes->len; use.root++)
    {
      const LianaSyntaxNode *node = liana_phrase_node (use);
      if (!liana_budget_advance (reader->budget, use.root, use.root + 1))
        return liana_budget_fail (reader->budget, error);
      guint8 *known = &role[liana_lexicon_find_interned (names, node->name)];
      if (*known == FUNCTION)
        continue;
      if (node->n_children > 0)
        return liana_fail_at (error, liana_phrase_range (use),
                              _ ("“%s” has arguments, but no “(fun …)” declares it"), node->name);
      if (*known == UNSEEN)
        g_array_append_vals (document->variables,
                             &(LianaDeclaration){ node->name, NULL, liana_phrase_range (use) }, 1);
      *known = VARIABLE;
    }
  return TRUE;
}

/* The leading `; @key value` lines become the note. */
static void
read_metadata (LianaDocument *document)
{
  for (const char *line = document->source->text; *line == ';' || *line == '\n';)
    {
      const gsize length = strcspn (line, "\n");
      g_autofree char *comment = g_strndup (line, length);
      const char *end = comment + strlen (g_strchomp (comment));
      const char *key = liana_skip_blanks (comment + strspn (comment, ";"), end, '\0');
      const gsize key_length = liana_skip_word (key, "") - key;
      if (*key == '@' && key[key_length])
        g_string_append_printf (document->note, "%s%.*s: %s", document->note->len ? "\n" : "",
                                (int) key_length - 1, key + 1,
                                liana_skip_blanks (key + key_length, end, '\0'));
      line += length + (line[length] == '\n');
    }
}

static LianaDocument *
read_ari (LianaSource *source, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaDocument) document = liana_document_new (source, "ari", "term");
  Reader reader = {
    .document = document, .syntax = liana_document_syntax (document), .budget = budget, .range.source = source
  };
  document->lenient = TRUE;
  read_metadata (document);
  advance (&reader);
  if (!read_format (&reader, error))
    return NULL;
  while (reader.kind != TOKEN_END)
    if (!read_declaration (&reader, error))
      return NULL;
  return declare_variables (&reader, error) && liana_document_name_rules (document, budget, error)
             ? g_steal_pointer (&document)
             : NULL;
}

static gboolean
recognise_ari (const char *text)
{
  return g_regex_match_simple ("\\A(?:\\s++|;.*+)*+\\(\\s*format\\s", text, G_REGEX_CASELESS, 0);
}

const LianaFormat liana_format_ari = { "ari", recognise_ari, read_ari };
