#include "formats/rec/maude-writer.h"

#include "core/error.h"
#include "core/print.h"
#include "core/signature.h"
#include "core/trs.h"

#include <glib/gi18n.h>
#include <string.h>

#define ONLY_SORT "Term"

/* Maude's own inequality comes with its Booleans, whose names documents often use. No escaped name
 * ends in "%". */
#define INEQUALITY                                                                                           \
  "  sort Truth% .\n"                                                                                        \
  "  ops yes% no% : -> Truth% .\n"                                                                           \
  "  op differ% : Universal Universal -> Truth% [poly (1 2) special (\n"                                     \
  "    id-hook EqualitySymbol term-hook equalTerm (no%) term-hook notEqualTerm (yes%))] .\n"

/* Words that would end or derail a statement. */
static const char *const reserved[] = { "if", "in", "is", "endfm", "Universal", NULL };

/* Different names stay different. `_` would mark the place of an argument, so it becomes `-`. */
static char *
escape (const char *name)
{
  if (name[0] && !name[1] && strchr ("+-*/", name[0]))
    return g_strdup (name);
  GString *escaped = g_string_new (NULL);
  for (const char *at = name; *at; at++)
    {
      const gboolean first = at == name;
      if ((g_ascii_isalnum (*at) && !(first && g_strv_contains (reserved, name))) || (*at == '\'' && !first))
        g_string_append_c (escaped, *at);
      else if (*at == '_' && !first)
        g_string_append_c (escaped, '-');
      else
        g_string_append_printf (escaped, "%%%02X", (guchar) *at);
    }
  return g_string_free (escaped, FALSE);
}

static void
append_sort (GString *out, const char *sort)
{
  g_autofree char *escaped = escape (sort ? sort : ONLY_SORT);
  g_string_append_printf (out, " %s", escaped);
}

static void
declare_sort (GString *out, GHashTable *declared, const char *sort)
{
  if (g_hash_table_add (declared, (gpointer) sort))
    {
      append_sort (g_string_append (out, "  sort"), sort);
      g_string_append (out, " .\n");
    }
}

/* Renames the symbols of the store, which is ours, so that its terms print as Maude's. */
static void
declare_symbols (GString *out, LianaTerms *terms)
{
  g_autoptr (GHashTable) sorts = g_hash_table_new (NULL, NULL);
  g_autoptr (GString) symbols = g_string_new (NULL);
  for (LianaSymbol symbol = 0; symbol < terms->symbols->len; symbol++)
    {
      LianaSymbolInfo *info = g_ptr_array_index (terms->symbols, symbol);
      g_autofree char *escaped = escape (info->name);
      info->name = g_string_chunk_insert (terms->names, escaped);
      g_string_append_printf (symbols, "  %s %s :", info->variable ? "var" : "op", info->name);
      for (guint i = 0; i < info->arity; i++)
        {
          const char *sort = info->argument_sorts ? info->argument_sorts[i] : NULL;
          declare_sort (out, sorts, sort);
          append_sort (symbols, sort);
        }
      declare_sort (out, sorts, info->sort);
      append_sort (g_string_append (symbols, info->variable ? "" : " ->"), info->sort);
      g_string_append (symbols, " .\n");
    }
  g_string_append (out, symbols->str);
}

/* Maude has no way to write a shared subterm once. */
static gboolean
append_term (GString *out, const char *before, const LianaTerms *terms, LianaTerm term, LianaRange range,
             GError **error)
{
  if (liana_term_node (terms, term)->size > LIANA_MAX_UNFOLDED_SYMBOLS)
    return liana_fail_at (error, range, _ ("this term is too large to be written out for Maude"));
  g_autofree char *text = liana_term_text (terms, term, LIANA_PRINT_BARE, 0);
  g_string_append (g_string_append (out, before), text);
  return TRUE;
}

static gboolean
append_equation (GString *out, const LianaTrs *trs, const LianaRule *rule, GError **error)
{
  if (rule->improper)
    return liana_fail_at (
        error, rule->range,
        _ ("Maude cannot run rule %s, which has a variable as its left side or a new one on its right"),
        rule->name);
  if (!append_term (out, rule->n_conditions > 0 ? "  ceq " : "  eq ", trs->terms, rule->left, rule->range,
                    error)
      || !append_term (out, " = ", trs->terms, rule->right, rule->range, error))
    return FALSE;
  for (guint i = 0; i < rule->n_conditions; i++)
    {
      const LianaCondition *condition =
          &g_array_index (trs->conditions, LianaCondition, rule->first_condition + i);
      g_string_append (out, i == 0 ? " if " : " /\\ ");
      if (!append_term (out, condition->equal ? "" : "differ%(", trs->terms, condition->left, rule->range,
                        error)
          || !append_term (out, condition->equal ? " = " : ", ", trs->terms, condition->right, rule->range,
                           error))
        return FALSE;
      g_string_append (out, condition->equal ? "" : ") = yes%");
    }
  g_string_append (out, " .\n");
  return TRUE;
}

static gboolean
needs_inequality (const LianaTrs *trs)
{
  for (guint i = 0; i < trs->conditions->len; i++)
    if (!g_array_index (trs->conditions, LianaCondition, i).equal)
      return TRUE;
  return FALSE;
}

char *
liana_maude_write (const LianaDocument *document, LianaBudget *budget, GError **error)
{
  /* A TRS only takes a reference to its document. */
  g_autoptr (LianaTrs) trs = liana_trs_new ((LianaDocument *) document, budget, error);
  g_autofree LianaTerm *starts = g_new (LianaTerm, document->starts->len);
  if (!trs)
    return NULL;
  for (guint i = 0; i < document->starts->len; i++)
    {
      starts[i] =
          liana_signature_read (trs->terms, g_array_index (document->starts, LianaPhrase, i), budget, error);
      if (starts[i] == LIANA_NO_TERM)
        return NULL;
    }

  g_autoptr (GString) out = g_string_new ("set include BOOL off .\n\nfmod LIANA is\n");
  declare_symbols (out, trs->terms);
  if (needs_inequality (trs))
    g_string_append (out, INEQUALITY);
  for (guint i = 0; i < trs->rules->len; i++)
    if (!append_equation (out, trs, liana_trs_rule (trs, i), error))
      return NULL;
  g_string_append (out, document->starts->len > 0 ? "endfm\n\n" : "endfm\n");
  for (guint i = 0; i < document->starts->len; i++)
    {
      if (!append_term (out, "reduce ", trs->terms, starts[i],
                        liana_phrase_range (g_array_index (document->starts, LianaPhrase, i)), error))
        return NULL;
      g_string_append (out, i + 1 < document->starts->len ? " .\n" : " .\nquit\n");
    }
  return g_string_free (g_steal_pointer (&out), FALSE);
}
