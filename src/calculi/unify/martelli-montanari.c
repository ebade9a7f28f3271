#include "calculi/unify/martelli-montanari.h"

#include "calculi/inference/answer.h"
#include "core/print.h"

#include <glib/gi18n.h>

/* clang-format off */
const LianaInferenceRule liana_unify_rules[LIANA_UNIFY_N_RULES] = {
  [LIANA_UNIFY_SIMPLIFY] = { "simplify", "{x = x} ∪ S", "S",
    N_ ("Simplification: x is a variable") },
  [LIANA_UNIFY_DECOMPOSE] = { "decompose", "{f(s₁, …, sₙ) = f(t₁, …, tₙ)} ∪ S", "{s₁ = t₁, …, sₙ = tₙ} ∪ S",
    N_ ("Decomposition: the top symbols are equal") },
  [LIANA_UNIFY_ORIENT] = { "orient", "{t = x} ∪ S", "{x = t} ∪ S",
    N_ ("Orientation: t is no variable") },
  [LIANA_UNIFY_ELIMINATE] = { "eliminate", "{x = t} ∪ S", "{x = t} ∪ S{x ↦ t}",
    N_ ("Variable elimination: x occurs in S, but not in t") },
  [LIANA_UNIFY_OCCURS_CHECK] = { "occurs-check", "{x = t} ∪ S", "⊥",
    N_ ("Recursive variable occurrence: x occurs inside t") },
  [LIANA_UNIFY_CLASH] = { "clash", "{f(…) = g(…)} ∪ S", "⊥",
    N_ ("Clash: the top symbols differ") },
};
/* clang-format on */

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

LianaEquationSet *
liana_equation_set_new (const LianaUnifyProblem *problem)
{
  LianaEquationSet *set = empty_set (1);
  for (guint i = 0; i < problem->equations->len; i++, set->next_item += 3)
    {
      const LianaPair *pair = &g_array_index (problem->equations, LianaPair, i);
      const LianaEquation equation = { pair->left, pair->right, set->next_item, set->next_item + 1,
                                       set->next_item + 2 };
      g_array_append_val (set->equations, equation);
    }
  liana_pairs_deduplicate (set->equations);
  return set;
}

GArray *
liana_equation_set_sides (const LianaEquationSet *set)
{
  GArray *sides = liana_nodes_new ();
  for (guint i = 0; i < set->equations->len; i++)
    {
      liana_nodes_add (sides, liana_equation_at (set, i)->left);
      liana_nodes_add (sides, liana_equation_at (set, i)->right);
    }
  return sides;
}

guint8 *
liana_equation_set_count_uses (const LianaTerms *terms, const LianaEquationSet *set)
{
  guint8 *uses = g_new0 (guint8, terms->nodes->len + 1);
  g_autoptr (GArray) work = liana_equation_set_sides (set);
  for (guint i = 0; i < work->len; i++)
    {
      const LianaTerm term = liana_node_at (work, i);
      for (guint j = 0; uses[term] == 0 && j < liana_term_arity (terms, term); j++)
        liana_nodes_add (work, liana_term_argument (terms, term, j));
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

/* The uses are counted only when a variable needs them, so that taking a deep term apart is linear. */
void
liana_equation_set_foreach_move (const LianaTerms *terms, const LianaEquationSet *set, LianaMoveFunc func,
                                 gpointer user_data, LianaBudget *budget)
{
  g_autofree guint8 *uses = NULL;
  for (guint32 i = 0; !set->failed && i < set->equations->len; i++)
    {
      const LianaEquation *equation = liana_equation_at (set, i);
      if (!uses && liana_term_is_variable (terms, equation->left))
        uses = liana_equation_set_count_uses (terms, set);
      const LianaUnifyRule rule = liana_equation_rule (terms, equation, uses);
      if (rule != LIANA_UNIFY_SOLVED && (!liana_budget_poll (budget) || !func (rule, &i, 1, user_data)))
        return;
    }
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

static void
eliminate (LianaTerms *terms, LianaEquationSet *set, guint index)
{
  const LianaEquation binding = *liana_equation_at (set, index);
  g_autoptr (LianaSubstitution) substitution = liana_substitution_new ();
  liana_substitution_bind (substitution, liana_term_symbol (terms, binding.left), binding.right);
  g_autoptr (GArray) sides = liana_equation_set_sides (set);
  liana_nodes_substitute (terms, sides, substitution);
  for (guint i = 0; i < set->equations->len; i++)
    if (i != index)
      {
        LianaEquation *equation = &g_array_index (set->equations, LianaEquation, i);
        equation->left = liana_node_at (sides, 2 * i);
        equation->right = liana_node_at (sides, 2 * i + 1);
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
  liana_pairs_deduplicate (next->equations);
  return next;
}

char *
liana_equation_set_explain_failure (const LianaTerms *terms, const LianaEquationSet *set)
{
  const LianaEquation *equation = liana_equation_at (set, 0);
  const char *left = liana_term_name (terms, equation->left);
  if (!liana_term_is_variable (terms, equation->left))
    return liana_clash_reason (left, liana_term_name (terms, equation->right));
  g_autofree char *right = liana_term_label (terms, equation->right);
  return g_strdup_printf (_ ("%s occurs in %s, so it would have to contain itself"), left, right);
}
