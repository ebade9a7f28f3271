#include "calculi/unify/unifier-text.h"

#define MAX_BRIEF_SYMBOLS 100000

static guint64
size_of (const LianaTerms *terms, LianaTerm term)
{
  return liana_term_node (terms, term)->size;
}

static guint64
choose_max_written (const LianaTerms *terms, const GArray *values, gboolean brief)
{
  guint64 total = 0;
  gboolean all_fit = TRUE;
  for (guint i = 0; i < values->len; i++)
    {
      const guint64 size = size_of (terms, liana_node_at (values, i));
      all_fit &= size <= LIANA_MAX_WRITTEN_BINDING;
      total += size <= LIANA_MAX_WRITTEN_BINDING ? size : 0;
    }
  const gboolean too_long =
      brief ? total > MAX_BRIEF_SYMBOLS : !all_fit && total > LIANA_MAX_UNFOLDED_SYMBOLS;
  return too_long ? LIANA_SHORT_TERM : LIANA_MAX_WRITTEN_BINDING;
}

static gboolean
wants_alias (const LianaUnifierText *text, LianaTerm term)
{
  return size_of (text->terms, term) > LIANA_SHORT_TERM && !text->aliases[term];
}

static const char *
spell_alias (LianaUnifierText *text, const char *name)
{
  liana_append_name (g_string_assign (text->buffer, "@"), name);
  return text->buffer->str;
}

static void
set_alias (LianaUnifierText *text, LianaTerm term, const char *name)
{
  text->aliases[term] = g_string_chunk_insert (text->strings, spell_alias (text, name));
}

static gboolean
is_variable_name (const LianaTerms *terms, const char *name)
{
  const LianaSymbol symbol = liana_terms_find_symbol (terms, name);
  return symbol != LIANA_NO_SYMBOL && liana_symbol_info (terms, symbol)->variable;
}

/* Names the shared parts of the terms that are not written out. */
static void
name_parts (LianaUnifierText *text, const GArray *values)
{
  const LianaTerms *terms = text->terms;
  g_autofree guint8 *uses = g_new0 (guint8, terms->nodes->len + 1);
  LianaTerm end = 0;
  for (guint i = 0; i < values->len; i++)
    {
      const LianaTerm value = liana_node_at (values, i);
      if (size_of (terms, value) <= text->max_written)
        continue;
      uses[value] = MIN (uses[value] + 1, 2);
      end = MAX (end, value + 1);
    }
  for (LianaTerm term = end; term-- > 0;)
    for (guint i = 0; uses[term] && i < liana_term_arity (terms, term); i++)
      {
        const LianaTerm argument = liana_term_argument (terms, term, i);
        uses[argument] = MIN (uses[argument] + 1, 2);
      }
  guint number = 0;
  for (LianaTerm term = 0; term < end; term++)
    if (uses[term] > 1 && wants_alias (text, term))
      {
        char name[16];
        do
          g_snprintf (name, sizeof name, "%u", ++number);
        while (is_variable_name (terms, name));
        set_alias (text, term, name);
        liana_nodes_add (text->parts, term);
      }
}

LianaUnifierText
liana_unifier_text (const LianaTerms *terms, const LianaSubstitution *unifier, const GArray *values,
                    LianaPrintFlags flags, gboolean brief)
{
  LianaUnifierText text = { .terms = terms,
                            .flags = flags,
                            .max_written = choose_max_written (terms, values, brief),
                            .variables =
                                g_array_sized_new (FALSE, FALSE, sizeof (LianaSymbol), unifier->domain->len),
                            .parts = liana_nodes_new (),
                            .aliases = g_new0 (const char *, terms->nodes->len + 1),
                            .texts = g_hash_table_new_full (NULL, NULL, NULL, g_free),
                            .strings = g_string_chunk_new (4096),
                            .buffer = g_string_new (NULL) };
  for (LianaSymbol variable = 0; variable < unifier->values->len; variable++)
    {
      const LianaTerm value = liana_substitution_get (unifier, variable);
      const char *name = liana_symbol_info (terms, variable)->name;
      /* In a match, x may be bound to the frozen x, which changes nothing. */
      if (value == LIANA_NO_TERM || g_str_equal (liana_term_name (terms, value), name))
        continue;
      g_array_append_val (text.variables, variable);
      if (wants_alias (&text, value))
        set_alias (&text, value, name);
    }
  name_parts (&text, values);
  return text;
}

void
liana_unifier_text_clear (LianaUnifierText *text)
{
  g_array_unref (text->variables);
  g_array_unref (text->parts);
  g_free (text->aliases);
  g_hash_table_unref (text->texts);
  g_string_chunk_free (text->strings);
  g_string_free (text->buffer, TRUE);
}

/* A term whose proper subterms with an alias are leaves. */
typedef struct
{
  const LianaUnifierText *text;
  LianaTerm top;
  GString *label;
} Abbreviated;

static const char *
alias_below_top (const Abbreviated *term, guint32 vertex)
{
  return vertex == term->top ? NULL : term->text->aliases[vertex];
}

static const char *
abbreviated_label (gconstpointer data, guint32 vertex)
{
  const Abbreviated *term = data;
  if (alias_below_top (term, vertex))
    return alias_below_top (term, vertex);
  liana_append_symbol (g_string_truncate (term->label, 0), liana_term_name (term->text->terms, vertex),
                       liana_term_arity (term->text->terms, vertex));
  return term->label->str;
}

static guint
abbreviated_arity (gconstpointer data, guint32 vertex)
{
  const Abbreviated *term = data;
  return alias_below_top (term, vertex) ? 0 : liana_term_arity (term->text->terms, vertex);
}

static guint32
abbreviated_successor (gconstpointer data, guint32 vertex, guint index)
{
  return liana_term_argument (((const Abbreviated *) data)->text->terms, vertex, index);
}

static const char *
write_out (LianaUnifierText *text, LianaTerm term)
{
  char *written = g_hash_table_lookup (text->texts, GUINT_TO_POINTER (term));
  if (!written)
    {
      written = liana_term_text (text->terms, term, text->flags, 0);
      g_hash_table_insert (text->texts, GUINT_TO_POINTER (term), written);
    }
  return written;
}

const char *
liana_unifier_text_write (LianaUnifierText *text, LianaTerm term, const char *defined)
{
  if (size_of (text->terms, term) <= text->max_written)
    return write_out (text, term);
  const char *alias = text->aliases[term];
  if (alias && (!defined || !g_str_equal (alias, spell_alias (text, defined))))
    return alias;
  const Abbreviated abbreviated = { text, term, text->buffer };
  const LianaDag dag = { &abbreviated, abbreviated_label, abbreviated_arity, abbreviated_successor };
  g_autofree char *written = liana_dag_text (&dag, &term, 1, text->flags | LIANA_PRINT_BARE, 0);
  return g_string_assign (text->buffer, written)->str;
}

const char *
liana_unifier_text_part_name (const LianaUnifierText *text, guint index)
{
  return text->aliases[liana_node_at (text->parts, index)];
}

const char *
liana_unifier_text_part (LianaUnifierText *text, guint index)
{
  return liana_unifier_text_write (text, liana_node_at (text->parts, index),
                                   liana_unifier_text_part_name (text, index) + 1);
}
