#include "analysis/termination/processors.h"

#include "analysis/termination/transform.h"
#include "analysis/termination/uncurry.h"

static LianaRuleIndex *
index_of (LianaProcessors *processors, const LianaProblem *problem)
{
  return liana_problem_index (&processors->index, processors->space, problem);
}

/* Goes on with what did not decrease strictly, if anything is left. */
static void
keep_rest (LianaProcessors *processors, LianaProofStep *step, const gboolean *strict)
{
  LianaProblem rest = step->problem;
  GArray **shrinking = rest.pairs ? &rest.pairs : &rest.rules;
  g_autoptr (GArray) kept = *shrinking = liana_rules_select (*shrinking, strict, FALSE);
  if (kept->len > 0)
    liana_proof_add (processors->proof, step, rest);
}

LianaSearchResult
liana_apply_order (LianaProcessors *processors, LianaProofStep *step, const LianaOrderTemplate *template,
                   LianaBudget *slice, LianaBudget *budget)
{
  const LianaProblem *problem = &step->problem;
  const LianaOrderGoal goal = { processors->smt, processors->space->terms, problem->rules, problem->pairs,
                                problem->pairs ? index_of (processors, problem) : NULL };
  g_autoptr (LianaOrder) order = NULL;
  const LianaSearchResult result = liana_search_order (&goal, template, &order, slice);
  if (result != LIANA_SEARCH_FOUND)
    return result;

  const GArray *decreasing = liana_problem_subjects (problem);
  g_autofree gboolean *strict = g_new (gboolean, decreasing->len + 1);
  gboolean progress = decreasing->len == 0;
  for (guint i = 0; i < decreasing->len; i++)
    {
      if (budget->stop != LIANA_STOP_NONE)
        return LIANA_SEARCH_STOPPED;
      const LianaRule *rule = liana_rule_at (decreasing, i);
      strict[i] =
          liana_order_compare (order, goal.terms, rule->left, rule->right, budget) == LIANA_DECREASE_STRICT;
      progress |= strict[i];
    }
  if (!progress)
    return LIANA_SEARCH_TOO_LARGE;
  step->kind = problem->pairs ? LIANA_STEP_REMOVE_PAIRS : LIANA_STEP_REMOVE_RULES;
  step->order = g_steal_pointer (&order);
  keep_rest (processors, step, strict);
  return LIANA_SEARCH_FOUND;
}

void
liana_apply_subterm_criterion (LianaProcessors *processors, LianaProofStep *step, LianaBudget *budget)
{
  const LianaTerms *terms = processors->space->terms;
  const LianaProblem *problem = &step->problem;
  const LianaOrderGoal goal = { processors->smt, terms, problem->rules, problem->pairs,
                                index_of (processors, problem) };
  if (liana_search_projection (&goal, &step->projection, budget) != LIANA_SEARCH_FOUND)
    return;
  g_autofree gboolean *strict = g_new (gboolean, problem->pairs->len);
  for (guint i = 0; i < problem->pairs->len; i++)
    strict[i] = liana_step_project (step, terms, liana_rule_at (problem->pairs, i)->left)
                != liana_step_project (step, terms, liana_rule_at (problem->pairs, i)->right);
  step->kind = LIANA_STEP_SUBTERM;
  keep_rest (processors, step, strict);
}

void
liana_apply_graph (LianaProcessors *processors, LianaProofStep *step, gboolean always, LianaBudget *budget)
{
  LianaProblem problem = step->problem;
  g_autoptr (GArray) arcs = liana_dependency_arcs (index_of (processors, &problem), problem.pairs, budget);
  if (budget->stop != LIANA_STOP_NONE)
    return;
  g_autoptr (GPtrArray) components = liana_cyclic_components (problem.pairs, arcs);
  if (!always && components->len == 1
      && ((GArray *) g_ptr_array_index (components, 0))->len == problem.pairs->len)
    return;
  step->kind = LIANA_STEP_GRAPH;
  step->arcs = g_steal_pointer (&arcs);
  for (guint i = 0; i < components->len; i++)
    {
      problem.pairs = g_ptr_array_index (components, i);
      liana_proof_add (processors->proof, step, problem);
    }
}

gboolean
liana_sharing_cuts_cycles (LianaProcessors *processors, const LianaProblem *problem, LianaBudget *budget)
{
  if (problem->mode != LIANA_CHAINS_ON_GRAPHS)
    return FALSE;
  g_autoptr (LianaRuleIndex) on_terms =
      liana_rule_index_new (processors->space, problem->rules, LIANA_CHAINS_ON_TERMS);
  g_autoptr (LianaRuleIndex) on_graphs =
      liana_rule_index_new (processors->space, problem->rules, LIANA_CHAINS_ON_GRAPHS);
  g_autoptr (GArray) pairs = liana_dependency_pairs (on_terms, budget);
  g_autoptr (GArray) arcs = liana_dependency_arcs (on_terms, pairs, budget);
  g_autoptr (GPtrArray) components = liana_cyclic_components (pairs, arcs);
  for (guint i = 0; i < components->len; i++)
    {
      g_autoptr (GArray) coarse = liana_dependency_arcs (on_terms, g_ptr_array_index (components, i), budget);
      g_autoptr (GArray) sharp = liana_dependency_arcs (on_graphs, g_ptr_array_index (components, i), budget);
      if (sharp->len < coarse->len)
        return TRUE;
    }
  return FALSE;
}

void
liana_apply_pairs (LianaProcessors *processors, LianaProofStep *step, gboolean sharing, LianaBudget *budget)
{
  LianaProblem problem = step->problem;
  problem.mode = sharing ? LIANA_CHAINS_ON_GRAPHS : LIANA_CHAINS_ON_TERMS;
  g_autoptr (GArray) pairs = liana_dependency_pairs (index_of (processors, &problem), budget);
  if (budget->stop != LIANA_STOP_NONE)
    return;
  problem.pairs = pairs;
  step->kind = LIANA_STEP_PAIRS;
  liana_apply_graph (processors, liana_proof_add (processors->proof, step, problem), TRUE, budget);
}

void
liana_apply_split (LianaProcessors *processors, LianaProofStep *step, LianaPartition *taken)
{
  g_autoptr (LianaPartition) partition = taken;
  if (partition->names->len < 2)
    return;
  g_autoptr (GArray) crossings =
      liana_partition_crossings (partition, processors->space->terms, step->problem.rules);
  if (crossings->len > 0)
    return;
  step->kind = LIANA_STEP_SPLIT;
  g_autoptr (GPtrArray) parts = liana_rules_group (step->problem.rules, partition->part_of);
  for (guint i = 0; i < parts->len; i++)
    liana_proof_add (processors->proof, step,
                     (LianaProblem){ g_ptr_array_index (parts, i), NULL, LIANA_CHAINS_ON_GRAPHS });
}

void
liana_apply_uncurrying (LianaProcessors *processors, LianaProofStep *step, LianaBudget *budget)
{
  g_autoptr (GArray) rules = liana_uncurry (processors->space, step->problem.rules, budget);
  if (!rules)
    return;
  step->kind = LIANA_STEP_UNCURRY;
  liana_proof_add (processors->proof, step, (LianaProblem){ rules });
}

void
liana_apply_innermost (LianaProcessors *processors, LianaProofStep *step, LianaBudget *budget)
{
  const LianaProblem *problem = &step->problem;
  LianaBudget slice = liana_budget_share (budget, 0.1);
  if (!liana_chains_can_be_innermost (processors->space, problem->rules, problem->pairs, &slice))
    return;
  g_autoptr (LianaRuleIndex) index =
      liana_rule_index_new (processors->space, problem->rules, LIANA_CHAINS_INNERMOST);
  g_autofree gboolean *usable = liana_usable_rules (index, problem->pairs, NULL, budget);
  g_autoptr (GArray) rules = liana_rules_select (problem->rules, usable, TRUE);
  step->kind = LIANA_STEP_INNERMOST;
  liana_proof_add (processors->proof, step, (LianaProblem){ rules, problem->pairs, LIANA_CHAINS_INNERMOST });
}

void
liana_apply_transformation (LianaProcessors *processors, LianaProofStep *step, guint max_pairs,
                            LianaBudget *budget)
{
  LianaProblem problem = step->problem;
  g_autoptr (GArray) pairs =
      liana_transform_pairs (processors->space, index_of (processors, &problem), problem.pairs, budget);
  if (!pairs || pairs->len > max_pairs)
    return;
  step->kind = LIANA_STEP_TRANSFORM;
  problem.pairs = pairs;
  liana_proof_add (processors->proof, step, problem);
}
