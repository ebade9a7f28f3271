#include "calculi/list-unify/select.h"

/* The paper spells each list variable out as so many pseudo-variables. Only their number matters,
 * and `lengths` has it for each symbol. */
static guint
length_of (const GArray *lengths, LianaListSymbol symbol)
{
  return g_array_index (lengths, guint, symbol);
}

static LianaListRule
select_rule (const LianaListProblem *problem, const LianaListGoal *goal, const GArray *lengths)
{
  const guint32 applicable = liana_list_goal_rules (problem, goal);
  const LianaList *left = liana_list_goal_side (goal, 0), *right = liana_list_goal_side (goal, 1);
  /* Only a list variable with something after it leaves a real choice. */
  if (!(applicable >> LIANA_LIST_SUBST2 & 1) || right->length == 0)
    return (LianaListRule) g_bit_nth_lsf (applicable, -1);

  const guint own = length_of (lengths, left->symbols[0]), other = length_of (lengths, right->symbols[0]);
  if (own == other)
    return LIANA_LIST_DECOMP1;
  if (own == 0)
    return LIANA_LIST_SUBST2;
  if (own < other)
    return LIANA_LIST_DECOMP2_PRIME;
  return applicable >> LIANA_LIST_SUBST3 & 1 ? LIANA_LIST_SUBST3 : LIANA_LIST_DECOMP2;
}

/* After x ↦ t : x', the fresh variable stands for what t leaves of x. */
static void
measure_fresh_variable (LianaListProblem *problem, const LianaListGoal *goal, LianaListRule rule,
                        GArray *lengths)
{
  const LianaListBinding binding = liana_list_rule_info (rule)->binding;
  if (binding != LIANA_LIST_BIND_PREFIX && binding != LIANA_LIST_BIND_RIGHT_PREFIX)
    return;
  LianaListSymbol variable = 0;
  g_autoptr (LianaList) value = liana_list_rule_binding (problem, goal, rule, &variable);
  g_array_set_size (lengths, problem->symbols->len);
  g_array_index (lengths, guint, value->symbols[1]) =
      length_of (lengths, variable) - length_of (lengths, value->symbols[0]);
}

GArray *
liana_list_select (LianaListProblem *problem, const LianaListGoal *root, const LianaListUnifier *unifier,
                   guint max_steps, LianaBudget *budget)
{
  g_autoptr (GArray) lengths = g_array_new (FALSE, TRUE, sizeof (guint));
  for (LianaListSymbol symbol = 0; symbol < problem->symbols->len; symbol++)
    {
      const LianaList *value = liana_list_unifier_value (unifier, symbol);
      const guint length = value ? value->length : 1;
      g_array_append_val (lengths, length);
    }

  g_autoptr (GArray) path = g_array_new (FALSE, FALSE, sizeof (LianaListRule));
  g_auto (LianaListGoal) goal = { g_ptr_array_ref (root->sides), liana_lists_new (0) };
  while (goal.sides->len > 0 && path->len < max_steps)
    {
      if (!liana_budget_spend (budget, problem->symbols->len))
        return NULL;
      const LianaListRule rule = select_rule (problem, &goal, lengths);
      g_return_val_if_fail (liana_list_rule_info (rule)->effect != LIANA_LIST_FAIL, NULL);
      measure_fresh_variable (problem, &goal, rule, lengths);
      g_array_append_val (path, rule);
      const LianaListGoal next = liana_list_goal_apply (problem, &goal, rule);
      liana_list_goal_clear (&goal);
      goal = next;
    }
  return g_steal_pointer (&path);
}
