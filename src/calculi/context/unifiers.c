#include "calculi/context/unifiers.h"

#include "calculi/context/context-set.h"
#include "calculi/context/exponents.h"
#include "calculi/grammar/words.h"

GPtrArray *
liana_goal_sets (LianaGrammar *grammar, const LianaGoal *goal, LianaBudget *budget)
{
  g_autoptr (GPtrArray) sets = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_context_set_free);
  for (guint i = 0; i < goal->memberships->len; i++)
    {
      const LianaMembership membership = g_array_index (goal->memberships, LianaMembership, i);
      LianaContextSet *set = liana_context_set_new (grammar, membership.whole, membership.part, budget);
      if (set == NULL)
        return NULL;
      g_ptr_array_add (sets, set);
    }
  return g_steal_pointer (&sets);
}

void
liana_sets_count (const GPtrArray *sets, mpz_ptr product)
{
  mpz_set_ui (product, 1);
  for (guint i = 0; i < sets->len; i++)
    mpz_mul (product, product, liana_context_set_size (g_ptr_array_index (sets, i)));
}

/* The digits of `number`, in the sizes of the sets as bases, choose a member of each. */
static GArray *
choose_unifier (LianaGrammar *grammar, const LianaGoal *goal, const GPtrArray *sets, mpz_srcptr number)
{
  g_autoptr (GArray) members = liana_pairs_new ();
  g_autoptr (LianaNatural) rest = liana_natural_copy (number);
  g_autoptr (LianaNatural) digit = liana_natural_new ();
  for (guint i = sets->len; i-- > 0;)
    {
      const LianaContextSet *set = g_ptr_array_index (sets, i);
      mpz_fdiv_qr (rest, digit, rest, liana_context_set_size (set));
      liana_pairs_add (members, g_array_index (goal->memberships, LianaMembership, i).variable,
                       liana_context_set_member (set, digit));
    }
  GArray *bindings = g_array_copy (goal->bindings);
  liana_pairs_substitute_values (grammar, bindings, members);
  return g_array_append_vals (bindings, members->data, members->len);
}

gboolean
liana_goal_foreach_unifier (LianaGrammar *grammar, const LianaGoal *goal, const GPtrArray *sets,
                            LianaUnifierFunc func, gpointer user_data, LianaBudget *budget)
{

  g_autoptr (LianaNatural) count = liana_natural_new ();
  g_autoptr (LianaNatural) number = liana_natural_new ();
  liana_sets_count (sets, count);
  for (; liana_budget_poll (budget); mpz_add_ui (number, number, 1))
    {
      if (mpz_cmp (number, count) == 0)
        return TRUE;
      g_autoptr (GArray) bindings = choose_unifier (grammar, goal, sets, number);
      if (!func (bindings, user_data))
        break;
    }
  return FALSE;
}

gboolean
liana_context_verify (LianaContextProblem *problem, const GArray *bindings, LianaBudget *budget)
{
  LianaGrammar *grammar = problem->grammar;
  g_autoptr (LianaNatural) exponent = liana_natural_new ();
  gboolean unified = TRUE;
  for (guint n = 0; unified && n < (liana_pairs_have_power (grammar, bindings) ? 3 : 1); n++)
    {
      g_autoptr (GArray) instance = g_array_copy ((GArray *) bindings);
      g_autoptr (GArray) equations = g_array_copy (problem->problem->equations);
      mpz_set_ui (exponent, n);
      liana_pairs_instantiate (grammar, instance, exponent, FALSE);
      unified = liana_pairs_substitute (grammar, equations, instance);
      for (guint i = 0; unified && i < equations->len; i++)
        unified = liana_grammar_equal (grammar, liana_pair_at (equations, i).left,
                                       liana_pair_at (equations, i).right, budget);
    }
  return unified;
}
