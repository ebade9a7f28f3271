/* The variables, constants and equations of a problem, and their text. */
#include "calculi/list-unify/lists.h"
#include "core/print.h"

#include <glib/gi18n.h>
#include <string.h>

static void
free_symbol (gpointer data)
{
  LianaListSymbolInfo *info = data;
  g_free (info->name);
  g_free (info);
}

LianaListProblem *
liana_list_problem_new (void)
{
  LianaListProblem *problem = g_new (LianaListProblem, 1);
  *problem = (LianaListProblem){ g_ptr_array_new_with_free_func (free_symbol),
                                 g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                                 liana_lists_new (0) };
  return problem;
}

void
liana_list_problem_free (LianaListProblem *problem)
{
  g_ptr_array_unref (problem->symbols);
  g_hash_table_unref (problem->symbol_by_key);
  g_ptr_array_unref (problem->sides);
  g_free (problem);
}

static char *
key_of (const char *name, LianaListType type, gboolean variable)
{
  return g_strconcat (variable ? "v" : type == LIANA_LIST_INT ? "i" : "s", name, NULL);
}

gboolean
liana_list_problem_find_variable (const LianaListProblem *problem, const char *name, LianaListSymbol *symbol)
{
  g_autofree char *key = key_of (name, LIANA_LIST_LIST, TRUE);
  gpointer known = NULL;
  const gboolean found = g_hash_table_lookup_extended (problem->symbol_by_key, key, NULL, &known);
  *symbol = GPOINTER_TO_UINT (known);
  return found;
}

static LianaListSymbol
intern (LianaListProblem *problem, const char *name, LianaListType type, gboolean variable)
{
  g_autofree char *key = key_of (name, type, variable);
  gpointer known = NULL;
  if (g_hash_table_lookup_extended (problem->symbol_by_key, key, NULL, &known))
    return GPOINTER_TO_UINT (known);

  const LianaListSymbolInfo info = { g_strdup (name), type, variable };
  g_hash_table_insert (problem->symbol_by_key, g_steal_pointer (&key),
                       GUINT_TO_POINTER (problem->symbols->len));
  g_ptr_array_add (problem->symbols, g_memdup2 (&info, sizeof info));
  return problem->symbols->len - 1;
}

LianaListSymbol
liana_list_problem_variable (LianaListProblem *problem, const char *name, LianaListType type)
{
  return intern (problem, name, type, TRUE);
}

LianaListSymbol
liana_list_problem_constant (LianaListProblem *problem, const char *text, LianaListType type)
{
  return intern (problem, text, type, FALSE);
}

void
liana_list_problem_equate (LianaListProblem *problem, const LianaListSymbol *left, guint n_left,
                           const LianaListSymbol *right, guint n_right)
{
  g_ptr_array_add (problem->sides, liana_list_new (left, n_left));
  g_ptr_array_add (problem->sides, liana_list_new (right, n_right));
}

/* x, x', x'', x'3, x'4, … */
static char *
next_name (const char *name)
{
  const char *prime = strrchr (name, '\'');
  guint64 count = 0;
  if (prime && g_ascii_string_to_unsigned (prime + 1, 10, 0, G_MAXUINT32, &count, NULL))
    return g_strdup_printf ("%.*s'%" G_GUINT64_FORMAT, (int) (prime - name), name, count + 1);
  if (g_str_has_suffix (name, "''"))
    return g_strdup_printf ("%.*s3", (int) strlen (name) - 1, name);
  return g_strconcat (name, "'", NULL);
}

LianaListSymbol
liana_list_problem_prime (LianaListProblem *problem, LianaListSymbol variable)
{
  LianaListSymbolInfo *info = g_ptr_array_index (problem->symbols, variable);
  const LianaListSymbol unused = problem->symbols->len;
  for (const char *tried = info->name; info->primed == 0;)
    {
      g_autofree char *name = next_name (tried);
      const LianaListSymbol symbol = intern (problem, name, LIANA_LIST_LIST, TRUE);
      tried = liana_list_symbol_info (problem, symbol)->name;
      if (symbol == unused)
        info->primed = symbol;
    }
  return info->primed;
}

/* Occur or Remove settles x = L with x in L at once, so that repetition does no harm. */
static gboolean
is_settled_at_once (const LianaListProblem *problem, const LianaListPlace places[2])
{
  const LianaList *first = g_ptr_array_index (problem->sides, places[0].side);
  const LianaList *second = g_ptr_array_index (problem->sides, places[1].side);
  return places[0].side / 2 == places[1].side / 2 && (first->length == 1 || second->length == 1);
}

char *
liana_list_problem_check (const LianaListProblem *problem, LianaListPlace places[2])
{
  const LianaListPlace nowhere = { G_MAXUINT };
  g_autofree LianaListPlace *seen = g_new (LianaListPlace, problem->symbols->len + 1);
  LianaListPlace previous = nowhere;
  for (guint symbol = 0; symbol < problem->symbols->len; symbol++)
    seen[symbol] = nowhere;

  for (guint side = 0; side < problem->sides->len; side++)
    {
      const LianaList *list = g_ptr_array_index (problem->sides, side);
      for (guint index = 0; index < list->length; index++)
        {
          const LianaListSymbol symbol = list->symbols[index];
          const LianaListSymbolInfo *info = liana_list_symbol_info (problem, symbol);
          if (info->type != LIANA_LIST_LIST)
            continue;
          places[0] = seen[symbol];
          places[1] = (LianaListPlace){ side, index };
          if (places[0].side == side
              || (places[0].side != nowhere.side && !is_settled_at_once (problem, places)))
            return g_strdup_printf (
                _ ("the list variable “%s” is repeated, which can give infinitely many unifiers"),
                info->name);
          places[0] = previous;
          if (previous.side == side)
            return g_strdup_printf (
                _ ("“%s” is a second list variable, but a label must be simple and have one at most"),
                info->name);
          previous = seen[symbol] = places[1];
        }
    }
  return NULL;
}

const char *
liana_list_type_name (LianaListType type)
{
  static const char *const names[] = { "int", "string", "atom", "list" };
  return names[type];
}

static void
append_symbol (GString *out, const LianaListProblem *problem, LianaListSymbol symbol)
{
  const LianaListSymbolInfo *info = liana_list_symbol_info (problem, symbol);
  if (info->variable)
    liana_append_name (out, info->name);
  else if (info->type == LIANA_LIST_STRING)
    liana_append_string (out, info->name);
  else
    g_string_append (out, info->name);
}

char *
liana_list_symbol_text (const LianaListProblem *problem, LianaListSymbol symbol)
{
  GString *out = g_string_new (NULL);
  append_symbol (out, problem, symbol);
  return g_string_free (out, FALSE);
}

char *
liana_list_text (const LianaListProblem *problem, const LianaList *list)
{
  GString *out = g_string_new (list->length == 0 ? "empty" : NULL);
  for (guint i = 0; i < list->length; i++)
    append_symbol (g_string_append (out, i > 0 ? " : " : ""), problem, list->symbols[i]);
  return g_string_free (out, FALSE);
}

char *
liana_list_unifier_text (const LianaListProblem *problem, const LianaListUnifier *unifier)
{
  GString *out = g_string_new ("{");
  for (LianaListSymbol variable = 0; variable < unifier->len; variable++)
    {
      const LianaList *value = liana_list_unifier_value (unifier, variable);
      if (!value)
        continue;
      g_autofree char *text = liana_list_text (problem, value);
      append_symbol (g_string_append (out, out->len > 1 ? ", " : ""), problem, variable);
      g_string_append_printf (out, " ↦ %s", text);
    }
  return g_string_free (g_string_append_c (out, '}'), FALSE);
}
