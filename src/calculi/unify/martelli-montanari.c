#include "calculi/unify/martelli-montanari.h"

#include "core/print.h"

#include <glib/gi18n.h>

static void
clear_set (gpointer data)
{
  g_array_unref (((LianaEquationSet *) data)->equations);
}

static LianaEquationSet *
empty_set (LianaItem next_item)
{
  LianaEquationSet *set = liana_state_new (sizeof (LianaEquationSet), clear_set);
  set->equations = g_array_new (FALSE, FALSE, sizeof (LianaEquation));
  set->next_item = next_item;
  return set;
}

static guint
hash_sides (gconstpointer data)
{
  const LianaEquation *equation = data;
  return equation->left * 2654435761u + equation->right;
}

static gboolean
same_sides (gconstpointer a, gconstpointer b)
{
  const LianaEquation *first = a, *second = b;
  return first->left == second->left && first->right == second->right;
}

static LianaEquationSet *
without_duplicates (LianaEquationSet *set)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (hash_sides, same_sides);
  LianaEquation *equations = (LianaEquation *) set->equations->data;
  guint kept = 0;
  for (guint i = 0; i < set->equations->len; i++)
    if (!g_hash_table_contains (seen, &equations[i]))
      {
        equations[kept] = equations[i];
        g_hash_table_add (seen, &equations[kept++]);
      }
  g_array_set_size (set->equations, kept);
  return set;
}

LianaEquationSet *
liana_equation_set_new (const LianaUnifyProblem *problem)
{
  LianaEquationSet *set = empty_set (1);
  for (guint i = 0; i < problem->equations->len; i++, set->next_item += 3)
    {
      const LianaTermPair *pair = &g_array_index (problem->equations, LianaTermPair, i);
      const LianaEquation equation = { pair->left, pair->right, set->next_item, set->next_item + 1,
                                       set->next_item + 2 };
      g_array_append_val (set->equations, equation);
    }
  return without_duplicates (set);
}

guint8 *
liana_equation_set_count_uses (const LianaTerms *terms, const LianaEquationSet *set)
{
  guint8 *uses = g_new0 (guint8, terms->nodes->len + 1);
  g_autoptr (GArray) work = g_array_new (FALSE, FALSE, sizeof (LianaTerm));
  for (guint i = 0; i < set->equations->len; i++)
    {
      g_array_append_val (work, liana_equation_at (set, i)->left);
      g_array_append_val (work, liana_equation_at (set, i)->right);
    }
  for (guint i = 0; i < work->len; i++)
    {
      const LianaTerm term = g_array_index (work, LianaTerm, i);
      for (guint j = 0; uses[term] == 0 && j < liana_term_arity (terms, term); j++)
        g_array_append_vals (work, &(LianaTerm){ liana_term_argument (terms, term, j) }, 1);
      uses[term] = MIN (uses[term] + 1, 2);
    }
  return uses;
}

LianaUnifyRule
liana_equation_rule (const LianaTerms *terms, const LianaEquation *equation, const guint8 *uses)
{
  const LianaTerm left = equation->left, right = equation->right;
  if (liana_term_is_variable (terms, left))
    {
      if (left == right)
        return LIANA_UNIFY_SIMPLIFY;
      if (uses[left] == 1)
        return LIANA_UNIFY_SOLVED;
      return liana_term_contains (terms, right, left) ? LIANA_UNIFY_OCCURS_CHECK : LIANA_UNIFY_ELIMINATE;
    }
  if (liana_term_is_variable (terms, right))
    return LIANA_UNIFY_ORIENT;
  return liana_term_symbol (terms, left) == liana_term_symbol (terms, right) ? LIANA_UNIFY_DECOMPOSE
                                                                             : LIANA_UNIFY_CLASH;
}

static void
decompose (const LianaTerms *terms, LianaEquationSet *set, guint index)
{
  const LianaEquation whole = *liana_equation_at (set, index);
  const guint arity = liana_term_arity (terms, whole.left);
  g_autofree LianaEquation *parts = g_new (LianaEquation, arity + 1);
  for (guint i = 0; i < arity; i++)
    parts[i] =
        (LianaEquation){ liana_term_argument (terms, whole.left, i),
                         liana_term_argument (terms, whole.right, i), set->next_item++,
                         liana_item_derive (whole.left_item, i), liana_item_derive (whole.right_item, i) };
  g_array_remove_index (set->equations, index);
  g_array_insert_vals (set->equations, index, parts, arity);
}

static void
orient (LianaEquation *equation)
{
  *equation = (LianaEquation){ equation->right, equation->left, equation->item, equation->right_item,
                               equation->left_item };
}

/* The sides are substituted as one tuple, so that what they share is visited once. */
static void
eliminate (LianaTerms *terms, LianaEquationSet *set, guint index)
{
  const LianaEquation binding = *liana_equation_at (set, index);
  g_autoptr (LianaSubstitution) substitution = liana_substitution_new ();
  liana_substitution_bind (substitution, liana_term_symbol (terms, binding.left), binding.right);
  g_autoptr (GArray) sides = g_array_new (FALSE, FALSE, sizeof (LianaTerm));
  for (guint i = 0; i < set->equations->len; i++)
    {
      g_array_append_val (sides, liana_equation_at (set, i)->left);
      g_array_append_val (sides, liana_equation_at (set, i)->right);
    }
  const LianaTerm tuple = liana_term_substitute (terms, liana_terms_tuple (terms, sides), substitution);
  for (guint i = 0; i < set->equations->len; i++)
    if (i != index)
      {
        LianaEquation *equation = &g_array_index (set->equations, LianaEquation, i);
        equation->left = liana_term_argument (terms, tuple, 2 * i);
        equation->right = liana_term_argument (terms, tuple, 2 * i + 1);
      }
}

LianaEquationSet *
liana_equation_set_apply (LianaTerms *terms, const LianaEquationSet *set, LianaUnifyRule rule, guint index)
{
  LianaEquationSet *next = empty_set (set->next_item);
  next->failed = rule == LIANA_UNIFY_OCCURS_CHECK || rule == LIANA_UNIFY_CLASH;
  if (next->failed)
    g_array_append_vals (next->equations, liana_equation_at (set, index), 1);
  else
    g_array_append_vals (next->equations, set->equations->data, set->equations->len);

  if (rule == LIANA_UNIFY_SIMPLIFY)
    g_array_remove_index (next->equations, index);
  else if (rule == LIANA_UNIFY_DECOMPOSE)
    decompose (terms, next, index);
  else if (rule == LIANA_UNIFY_ORIENT)
    orient (&g_array_index (next->equations, LianaEquation, index));
  else if (rule == LIANA_UNIFY_ELIMINATE)
    eliminate (terms, next, index);
  return without_duplicates (next);
}

char *
liana_equation_set_explain_failure (const LianaTerms *terms, const LianaEquationSet *set)
{
  const LianaEquation *equation = liana_equation_at (set, 0);
  const char *left = liana_term_name (terms, equation->left);
  if (!liana_term_is_variable (terms, equation->left))
    return g_strdup_printf (_ ("the symbols %s and %s clash"), left,
                            liana_term_name (terms, equation->right));
  g_autofree char *right = liana_term_label (terms, equation->right);
  return g_strdup_printf (_ ("%s occurs in %s, so it would have to contain itself"), left, right);
}
