#include "calculi/context/goal.h"

#include "calculi/inference/statements.h"
#include "core/arrays.h"
#include "core/error.h"

#include <glib/gi18n.h>

static gboolean
has_ground_side (LianaGrammar *grammar, LianaPair equation)
{
  return !liana_grammar_has (grammar, equation.left, LIANA_HAS_UNKNOWN)
         || !liana_grammar_has (grammar, equation.right, LIANA_HAS_UNKNOWN);
}

gboolean
liana_goal_is_matching (LianaGrammar *grammar, const GArray *equations)
{
  for (guint i = 0; i < equations->len; i++)
    if (!has_ground_side (grammar, liana_pair_at (equations, i)))
      return FALSE;
  return TRUE;
}

static gboolean
has_several_context_variables (LianaGrammar *grammar, const GArray *equations)
{
  g_autoptr (GArray) parts = liana_grammar_reach_content (grammar, liana_pairs_sides (equations),
                                                          2 * equations->len, LIANA_HAS_CONTEXT_VARIABLE);
  LianaSymbol first = LIANA_NO_SYMBOL;
  for (guint i = 0; i < parts->len; i++)
    {
      const LianaNonterminal part = liana_node_at (parts, i);
      if (liana_grammar_head (grammar, part) != LIANA_HEAD_CONTEXT_VARIABLE)
        continue;
      if (first != LIANA_NO_SYMBOL && first != liana_grammar_head_symbol (grammar, part))
        return TRUE;
      first = liana_grammar_head_symbol (grammar, part);
    }
  return FALSE;
}

LianaContextProblem *
liana_context_problem_new (LianaGrammarProblem *read, GError **error)
{
  LianaGrammar *grammar = read->grammar;
  const gboolean several = has_several_context_variables (grammar, read->equations);
  for (guint i = 0; several && i < read->equations->len; i++)
    if (!has_ground_side (grammar, liana_pair_at (read->equations, i)))
      {
        liana_fail_at (
            error, liana_written_equation (read->document, i)->range,
            _ ("several context variables are supported only in matching, where every equation has a "
               "side without variables; with variables on both sides, use one context variable"));
        return NULL;
      }

  LianaContextProblem *problem = g_new (LianaContextProblem, 1);
  problem->grammar = grammar;
  problem->matching = liana_goal_is_matching (grammar, read->equations);
  problem->remainders = liana_nodes_new ();
  problem->problem = read;
  return problem;
}

void
liana_context_problem_free (LianaContextProblem *problem)
{
  g_array_unref (problem->remainders);

  g_free (problem);
}

LianaNonterminal
liana_context_problem_remainder (LianaContextProblem *problem, LianaNonterminal variable)
{
  GArray *remainders = problem->remainders;
  if (remainders->len == 0)
    g_array_append_val (remainders, variable);
  guint next = remainders->len;
  while (liana_node_at (remainders, next - 1) != variable)
    next--;
  if (next == remainders->len)
    {
      LianaTerms *terms = problem->grammar->terms;
      g_autofree char *name = g_strconcat (liana_term_name (terms, variable), "'", NULL);
      const LianaSymbol symbol = liana_terms_fresh_symbol (terms, name, 1, TRUE);
      const LianaNonterminal remainder = liana_grammar_variable (problem->grammar, symbol);
      g_array_append_val (remainders, remainder);
    }
  return liana_node_at (remainders, next);
}

LianaGoal *
liana_goal_new (const GArray *equations)
{
  LianaGoal *goal = g_new (LianaGoal, 1);
  *goal = (LianaGoal){ liana_array_copy ((GArray *) equations), liana_pairs_new (),
                       g_array_new (FALSE, FALSE, sizeof (LianaMembership)), liana_nodes_new () };
  return goal;
}

LianaGoal *
liana_goal_copy (const LianaGoal *goal)
{
  LianaGoal *copy = g_memdup2 (goal, sizeof *goal);
  copy->equations = liana_array_copy (goal->equations);
  copy->bindings = liana_array_copy (goal->bindings);
  copy->memberships = liana_array_copy (goal->memberships);
  copy->nonempty = liana_array_copy (goal->nonempty);
  return copy;
}

void
liana_goal_free (LianaGoal *goal)
{
  g_array_unref (goal->nonempty);
  g_array_unref (goal->memberships);
  g_array_unref (goal->bindings);
  g_array_unref (goal->equations);
  g_free (goal);
}

LianaPair
liana_goal_sides (const LianaGoal *goal, guint equation, gboolean swapped)
{
  return liana_pair_orient (liana_pair_at (goal->equations, equation), swapped);
}

GArray *
liana_goal_set_equations (LianaGrammar *grammar, const LianaGoal *goal)
{
  GArray *equations = liana_pairs_new ();
  for (guint i = 0; i < goal->memberships->len; i++)
    {
      const LianaMembership membership = g_array_index (goal->memberships, LianaMembership, i);
      liana_pairs_add (equations, liana_grammar_plug (grammar, membership.variable, membership.part),
                       membership.whole);
    }
  return equations;
}

static gboolean
is_remainder (const LianaContextProblem *problem, LianaNonterminal variable)
{
  for (guint i = 1; i < problem->remainders->len; i++)
    if (liana_node_at (problem->remainders, i) == variable)
      return TRUE;
  return FALSE;
}

void
liana_goal_bind (LianaContextProblem *problem, LianaGoal *goal, const GArray *bindings)
{
  if (bindings->len == 0)
    return;
  for (guint i = 0; i < bindings->len; i++)
    if (!is_remainder (problem, liana_pair_at (bindings, i).left))
      g_array_append_val (goal->bindings, g_array_index (bindings, LianaPair, i));
  liana_pairs_substitute (problem->grammar, goal->equations, bindings);
  liana_pairs_substitute_values (problem->grammar, goal->bindings, bindings);
}
