#include "calculi/list-unify/peel.h"

typedef struct
{
  const LianaListProblem *problem;
  LianaListSymbol *parents; /* union-find: a class is led by its constant, or else has the leader's type */
} Classes;

static LianaListSymbol
find (const Classes *classes, LianaListSymbol symbol)
{
  LianaListSymbol *parents = classes->parents;
  for (; parents[symbol] != symbol; symbol = parents[symbol])
    parents[symbol] = parents[parents[symbol]];
  return symbol;
}

static gboolean
try_binding (const Classes *classes, LianaListSymbol variable, LianaListSymbol value)
{
  const LianaListSymbolInfo *info = liana_list_symbol_info (classes->problem, variable);
  if (!info->variable
      || !liana_list_type_within (liana_list_symbol_info (classes->problem, value)->type, info->type))
    return FALSE;
  classes->parents[variable] = value;
  return TRUE;
}

static gboolean
equate (const Classes *classes, LianaListSymbol left, LianaListSymbol right)
{
  const LianaListSymbol a = find (classes, left), b = find (classes, right);
  return a == b || try_binding (classes, a, b) || try_binding (classes, b, a);
}

static gboolean
is_atom (const LianaListProblem *problem, LianaListSymbol symbol)
{
  return liana_list_symbol_info (problem, symbol)->type != LIANA_LIST_LIST;
}

/* Appends what is between the atoms. */
static gboolean
peel_equation (const Classes *classes, const LianaList *left, const LianaList *right, GPtrArray *cores)
{
  const guint shorter = MIN (left->length, right->length);
  guint n_peeled[2] = { 0, 0 }; /* at the front, and at the back */
  for (guint back = 0; back < 2; back++)
    for (; n_peeled[0] + n_peeled[1] < shorter; n_peeled[back]++)
      {
        const LianaListSymbol a = left->symbols[back ? left->length - 1 - n_peeled[1] : n_peeled[0]];
        const LianaListSymbol b = right->symbols[back ? right->length - 1 - n_peeled[1] : n_peeled[0]];
        if (!is_atom (classes->problem, a) || !is_atom (classes->problem, b))
          break;
        if (!equate (classes, a, b))
          return FALSE;
      }
  g_ptr_array_add (cores,
                   liana_list_new (left->symbols + n_peeled[0], left->length - n_peeled[0] - n_peeled[1]));
  g_ptr_array_add (cores,
                   liana_list_new (right->symbols + n_peeled[0], right->length - n_peeled[0] - n_peeled[1]));
  return TRUE;
}

/* A list variable is not repeated in another equation, so its value is final. */
static gboolean
bind_if_alone (const LianaListProblem *problem, const LianaList *side, const LianaList *other,
               LianaListUnifier *unifier)
{
  if (side->length != 1 || is_atom (problem, side->symbols[0])
      || liana_list_contains (other, side->symbols[0]))
    return FALSE;
  liana_lists_set (unifier, side->symbols[0], liana_list_ref (other));
  return TRUE;
}

LianaListUnifier *
liana_list_peel (const LianaListProblem *problem, const GPtrArray *sides, GPtrArray *rest)
{
  const guint n_symbols = problem->symbols->len;
  g_autofree LianaListSymbol *parents = g_new (LianaListSymbol, n_symbols + 1);
  for (LianaListSymbol symbol = 0; symbol < n_symbols; symbol++)
    parents[symbol] = symbol;
  const Classes classes = { problem, parents };
  g_autoptr (GPtrArray) cores = liana_lists_new (0);
  for (guint side = 0; side < sides->len; side += 2)
    if (!peel_equation (&classes, g_ptr_array_index (sides, side), g_ptr_array_index (sides, side + 1),
                        cores))
      return NULL;

  LianaListUnifier *unifier = liana_lists_new (n_symbols);
  for (LianaListSymbol symbol = 0; symbol < n_symbols; symbol++)
    if (parents[symbol] != symbol)
      liana_lists_set (unifier, symbol, liana_list_new (&(LianaListSymbol){ find (&classes, symbol) }, 1));
  for (guint side = 0; side < cores->len; side += 2)
    {
      g_autoptr (LianaList) left = liana_list_substitute (g_ptr_array_index (cores, side), unifier);
      g_autoptr (LianaList) right = liana_list_substitute (g_ptr_array_index (cores, side + 1), unifier);
      if (liana_list_equal (left, right) || bind_if_alone (problem, left, right, unifier)
          || bind_if_alone (problem, right, left, unifier))
        continue;
      g_ptr_array_add (rest, g_steal_pointer (&left));
      g_ptr_array_add (rest, g_steal_pointer (&right));
    }
  return unifier;
}
