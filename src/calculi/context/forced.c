/* The rules that need no guess, and which of them comes first. */
#include "calculi/context/exponents.h"
#include "calculi/context/goal.h"
#include "calculi/grammar/extract.h"
#include "calculi/grammar/words.h"

/* The equation waits for a guess. */
#define NO_RULE LIANA_CONTEXT_N_RULES

/* A rule of phase 2 waits until N is known to be large enough for it. */
static LianaContextRule
once_reached (LianaGrammar *grammar, const LianaGoal *goal, LianaPair sides, guint n_periods,
              LianaContextRule rule)
{
  const LianaNonterminal roots[2] = { sides.left, sides.right };
  return liana_powers_reach (grammar, roots, 2, goal->least_exponent, n_periods, 0) ? rule : NO_RULE;
}

static LianaContextRule
rule_for_variable (LianaGrammar *grammar, const LianaGoal *goal, LianaPair sides)
{
  if (!liana_grammar_occurs (grammar, liana_grammar_head_symbol (grammar, sides.left), sides.right))
    return LIANA_CONTEXT_VAR_ELIM;
  if (liana_grammar_head (grammar, sides.right) == LIANA_HEAD_CONTEXT_VARIABLE)
    return NO_RULE;
  return once_reached (grammar, goal, sides, 1, LIANA_CONTEXT_OCCURS_CHECK);
}

/* The power over the wildcard, so that those below it have no say. */
static LianaNonterminal
top_power (LianaGrammar *grammar, LianaNonterminal node)
{
  return liana_grammar_with_child (grammar, liana_power_expose (grammar, node), 1, grammar->wildcard);
}

static LianaContextRule
rule_for_power (LianaGrammar *grammar, const LianaGoal *goal, LianaPair sides, LianaBudget *budget)
{
  const LianaNonterminal power = top_power (grammar, sides.left),
                         period = liana_grammar_child (grammar, power, 0);
  if (liana_grammar_head (grammar, liana_power_expose (grammar, sides.right)) != LIANA_HEAD_POWER)
    {
      if (!liana_powers_reach (grammar, &power, 1, goal->least_exponent, 0, 1))
        return NO_RULE;
      return liana_grammar_head_symbol (grammar, period) == liana_grammar_head_symbol (grammar, sides.right)
                 ? LIANA_CONTEXT_NF
                 : LIANA_CONTEXT_CLASH_FC;
    }
  const LianaPair powers = { power, top_power (grammar, sides.right) };
  if (powers.left == powers.right)
    return LIANA_CONTEXT_NN;
  return liana_periods_are_compatible (grammar, period, liana_grammar_child (grammar, powers.right, 0),
                                       budget)
             ? once_reached (grammar, goal, powers, 1, LIANA_CONTEXT_NN)
             : once_reached (grammar, goal, powers, 2, LIANA_CONTEXT_CLASH_CC);
}

static LianaContextRule
rule_for_symbols (LianaGrammar *grammar, LianaPair sides)
{
  if (liana_grammar_head_symbol (grammar, sides.left) != liana_grammar_head_symbol (grammar, sides.right))
    {
      const gboolean functions = liana_grammar_head (grammar, sides.left) == LIANA_HEAD_FUNCTION
                                 && liana_grammar_head (grammar, sides.right) == LIANA_HEAD_FUNCTION;
      return functions ? LIANA_CONTEXT_FAIL : NO_RULE;
    }
  const gboolean plain = !liana_grammar_is_composition (grammar, sides.left)
                         && !liana_grammar_is_composition (grammar, sides.right);
  return plain || liana_share_context (grammar, sides)
                 || liana_grammar_has (grammar, sides.left, LIANA_HAS_POWER)
                 || liana_grammar_has (grammar, sides.right, LIANA_HAS_POWER)
             ? LIANA_CONTEXT_DECOMPOSE
             : LIANA_CONTEXT_FIRST_DIFFERENCE;
}

static LianaInference
classify (LianaGrammar *grammar, const LianaGoal *goal, guint equation, LianaBudget *budget)
{
  const LianaPair sides = liana_pair_at (goal->equations, equation);
  const LianaHead left = liana_grammar_head (grammar, sides.left),
                  right = liana_grammar_head (grammar, sides.right);
  LianaInference inference = { .equation = equation };
  if (liana_grammar_equal (grammar, sides.left, sides.right, budget))
    inference.rule = LIANA_CONTEXT_DELETE;
  else if (left == LIANA_HEAD_VARIABLE || right == LIANA_HEAD_VARIABLE)
    {
      inference.swapped = left != LIANA_HEAD_VARIABLE;
      inference.rule =
          rule_for_variable (grammar, goal, liana_goal_sides (goal, equation, inference.swapped));
    }
  else if (left == LIANA_HEAD_POWER || right == LIANA_HEAD_POWER)
    {
      inference.swapped = left != LIANA_HEAD_POWER;
      inference.rule =
          rule_for_power (grammar, goal, liana_goal_sides (goal, equation, inference.swapped), budget);
    }
  else
    inference.rule = rule_for_symbols (grammar, sides);
  return inference;
}

/* FALSE if the equation between the subterms at the difference is there already. */
static gboolean
locate_difference (LianaGrammar *grammar, const LianaGoal *goal, GHashTable *present,
                   LianaInference *inference, LianaBudget *budget)
{
  const LianaPair sides = liana_pair_at (goal->equations, inference->equation);
  g_autoptr (LianaNatural) index = liana_natural_new ();
  if (!liana_grammar_first_difference (grammar, sides.left, sides.right, index, budget))
    return FALSE;
  inference->context = liana_grammar_context_at (grammar, sides.left, index);
  inference->subterm = liana_grammar_subterm (grammar, sides.left, index);
  return !liana_pair_table_get (present, inference->subterm,
                                liana_grammar_subterm (grammar, sides.right, index));
}

/* Sizes that are too large to tell apart go by number, which is also above that of any subterm. */
static gboolean
is_larger (LianaGrammar *grammar, LianaPair a, LianaPair b)
{
  const guint64 first =
      MAX (liana_grammar_rough_size (grammar, a.left), liana_grammar_rough_size (grammar, a.right));
  const guint64 second =
      MAX (liana_grammar_rough_size (grammar, b.left), liana_grammar_rough_size (grammar, b.right));
  return first > second || (first == G_MAXUINT64 && MAX (a.left, a.right) > MAX (b.left, b.right));
}

/* The largest equation is decomposed first, and an equation that is there twice is deleted, so that
 * none is decomposed twice (Example 7.1.23). Differences come last, because they cost the most. */
gboolean
liana_goal_forced_inference (LianaContextProblem *problem, const LianaGoal *goal, LianaInference *inference,
                             LianaBudget *budget)
{
  LianaGrammar *grammar = problem->grammar;
  if (goal->failed)
    return FALSE;
  g_autoptr (GHashTable) present = liana_pair_table_new ();
  g_autoptr (GArray) compressed = g_array_new (FALSE, FALSE, sizeof (LianaInference));
  LianaInference largest = { .rule = goal->equations->len == 0 && goal->least_exponent > 0
                                         ? LIANA_CONTEXT_SHIFT_N
                                         : NO_RULE };
  for (guint i = 0; i < goal->equations->len; i++)
    {
      if (!liana_budget_spend (budget, 64))
        return FALSE;
      const LianaPair sides = liana_pair_at (goal->equations, i);
      *inference = liana_pair_table_add (present, sides.left, sides.right)
                       ? classify (grammar, goal, i, budget)
                       : (LianaInference){ LIANA_CONTEXT_DELETE, i };
      if (inference->rule == LIANA_CONTEXT_FIRST_DIFFERENCE)
        g_array_append_val (compressed, *inference);
      else if (inference->rule != LIANA_CONTEXT_DECOMPOSE && inference->rule != NO_RULE)
        return TRUE;
      else if (inference->rule == LIANA_CONTEXT_DECOMPOSE
               && (largest.rule == NO_RULE
                   || is_larger (grammar, sides, liana_pair_at (goal->equations, largest.equation))))
        largest = *inference;
    }
  for (guint i = 0; largest.rule == NO_RULE && i < compressed->len; i++)
    {
      *inference = g_array_index (compressed, LianaInference, i);
      if (locate_difference (grammar, goal, present, inference, budget))
        return TRUE;
    }
  *inference = largest;
  return largest.rule != NO_RULE;
}
