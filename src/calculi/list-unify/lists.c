#include "calculi/list-unify/lists.h"

#include <string.h>

LianaList *
liana_list_new (const LianaListSymbol *symbols, guint length)
{
  LianaList *list = g_rc_box_alloc (sizeof (LianaList) + length * sizeof *symbols);
  list->length = length;
  if (symbols)
    memcpy (list->symbols, symbols, length * sizeof *symbols);
  return list;
}

LianaList *
liana_list_ref (const LianaList *list)
{
  return list ? g_rc_box_acquire ((LianaList *) list) : NULL;
}

void
liana_list_unref (LianaList *list)
{
  if (list)
    g_rc_box_release (list);
}

gboolean
liana_list_equal (const LianaList *a, const LianaList *b)
{
  return a->length == b->length && memcmp (a->symbols, b->symbols, a->length * sizeof (LianaListSymbol)) == 0;
}

static guint
count_occurrences (const LianaList *list, LianaListSymbol symbol)
{
  guint count = 0;
  for (guint i = 0; i < list->length; i++)
    count += list->symbols[i] == symbol;
  return count;
}

gboolean
liana_list_contains (const LianaList *list, LianaListSymbol symbol)
{
  return count_occurrences (list, symbol) > 0;
}

LianaListType
liana_list_type (const LianaListProblem *problem, const LianaList *list)
{
  return list->length == 1 ? liana_list_symbol_info (problem, list->symbols[0])->type : LIANA_LIST_LIST;
}

GPtrArray *
liana_lists_new (guint length)
{
  GPtrArray *lists = g_ptr_array_new_full (length, (GDestroyNotify) liana_list_unref);
  g_ptr_array_set_size (lists, (gint) length);
  return lists;
}

GPtrArray *
liana_lists_copy (const GPtrArray *lists)
{
  GPtrArray *copy = liana_lists_new (lists->len);
  for (guint i = 0; i < lists->len; i++)
    copy->pdata[i] = liana_list_ref (g_ptr_array_index (lists, i));
  return copy;
}

void
liana_lists_set (GPtrArray *lists, guint index, LianaList *list)
{
  liana_list_unref (g_ptr_array_index (lists, index));
  lists->pdata[index] = list;
}

GArray *
liana_lists_variables (const LianaListProblem *problem, const GPtrArray *lists)
{
  GArray *variables = g_array_new (FALSE, FALSE, sizeof (LianaListSymbol));
  g_autofree guint8 *occurs = g_new0 (guint8, problem->symbols->len + 1);
  for (guint i = 0; i < lists->len; i++)
    {
      const LianaList *list = g_ptr_array_index (lists, i);
      for (guint k = 0; k < list->length; k++)
        occurs[list->symbols[k]] = TRUE;
    }
  for (LianaListSymbol symbol = 0; symbol < problem->symbols->len; symbol++)
    if (occurs[symbol] && liana_list_symbol_info (problem, symbol)->variable)
      g_array_append_val (variables, symbol);
  return variables;
}

typedef struct
{
  const LianaListSymbol *symbols; /* NULL for no list at all */
  guint length;
} Slice;

static Slice
value_of (const LianaListUnifier *substitution, const LianaListSymbol *symbol)
{
  const LianaList *value = liana_list_unifier_value (substitution, *symbol);
  return value ? (Slice){ value->symbols, value->length } : (Slice){ symbol, 1 };
}

static LianaListSymbol *
append_slice (LianaListSymbol *end, Slice slice)
{
  for (guint i = 0; i < slice.length; i++)
    *end++ = slice.symbols[i];
  return end;
}

LianaList *
liana_list_substitute (const LianaList *list, const LianaListUnifier *substitution)
{
  guint length = 0;
  for (guint i = 0; i < list->length; i++)
    length += value_of (substitution, &list->symbols[i]).length;
  LianaList *result = liana_list_new (NULL, length);
  LianaListSymbol *end = result->symbols;
  for (guint i = 0; i < list->length; i++)
    end = append_slice (end, value_of (substitution, &list->symbols[i]));
  return result;
}

void
liana_lists_replace (GPtrArray *lists, LianaListSymbol variable, const LianaList *value)
{
  for (guint index = 0; index < lists->len; index++)
    {
      const LianaList *list = g_ptr_array_index (lists, index);
      const guint count = list ? count_occurrences (list, variable) : 0;
      if (count == 0)
        continue;

      LianaList *result = liana_list_new (NULL, list->length - count + count * value->length);
      LianaListSymbol *end = result->symbols;
      for (guint i = 0; i < list->length; i++)
        if (list->symbols[i] == variable)
          end = append_slice (end, (Slice){ value->symbols, value->length });
        else
          *end++ = list->symbols[i];
      liana_lists_set (lists, index, result);
    }
}

static gboolean
match_symbol (const LianaListProblem *problem, LianaListSymbol symbol, Slice subject, Slice *matcher)
{
  const LianaListSymbolInfo *info = liana_list_symbol_info (problem, symbol);
  if (!info->variable)
    return subject.symbols[0] == symbol;
  if (matcher[symbol].symbols)
    return matcher[symbol].length == subject.length
           && memcmp (matcher[symbol].symbols, subject.symbols, subject.length * sizeof symbol) == 0;
  matcher[symbol] = subject;
  return info->type == LIANA_LIST_LIST
         || liana_list_type_within (liana_list_symbol_info (problem, subject.symbols[0])->type, info->type);
}

/* A simple pattern matches in one way at most: its list variable takes what the atoms leave. */
static gboolean
match_slice (const LianaListProblem *problem, Slice pattern, Slice subject, Slice *matcher)
{
  guint used = 0;
  if (subject.length + 1 < pattern.length)
    return FALSE;
  for (guint i = 0; i < pattern.length; i++)
    {
      const gboolean stretches =
          liana_list_symbol_info (problem, pattern.symbols[i])->type == LIANA_LIST_LIST;
      const guint length = stretches ? subject.length + 1 - pattern.length : 1;
      if (used + length > subject.length
          || !match_symbol (problem, pattern.symbols[i], (Slice){ subject.symbols + used, length }, matcher))
        return FALSE;
      used += length;
    }
  return used == subject.length;
}

gboolean
liana_list_unifier_subsumes (const LianaListProblem *problem, const GArray *variables,
                             const LianaListUnifier *general, const LianaListUnifier *special)
{
  g_autofree Slice *matcher = g_new0 (Slice, problem->symbols->len + 1);
  for (guint i = 0; i < variables->len; i++)
    {
      const LianaListSymbol *variable = &g_array_index (variables, LianaListSymbol, i);
      if (!match_slice (problem, value_of (general, variable), value_of (special, variable), matcher))
        return FALSE;
    }
  return TRUE;
}
