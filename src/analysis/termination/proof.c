#include "analysis/termination/proof.h"

static void
free_step (gpointer data)
{
  LianaProofStep *step = data;
  g_array_unref (step->problem.rules);
  g_clear_pointer (&step->problem.pairs, g_array_unref);
  g_clear_pointer (&step->order, liana_order_free);
  g_clear_pointer (&step->projection, g_hash_table_unref);
  g_clear_pointer (&step->arcs, g_array_unref);
  g_ptr_array_unref (step->children);
  g_free (step);
}

LianaProofStep *
liana_proof_add (LianaProof *proof, LianaProofStep *parent, LianaProblem problem)
{
  LianaProofStep *step = g_new (LianaProofStep, 1);
  *step = (LianaProofStep){ parent, .problem = problem, .children = g_ptr_array_new () };
  g_array_ref (problem.rules);
  if (problem.pairs)
    g_array_ref (problem.pairs);
  g_ptr_array_add (proof, step);
  if (parent)
    g_ptr_array_add (parent->children, step);
  return step;
}

LianaProof *
liana_proof_new (LianaProblem problem)
{
  LianaProof *proof = g_ptr_array_new_with_free_func (free_step);
  liana_proof_add (proof, NULL, problem);
  return proof;
}

LianaTerm
liana_step_project (const LianaProofStep *step, const LianaTerms *terms, LianaTerm term)
{
  const guint argument = GPOINTER_TO_UINT (
      g_hash_table_lookup (step->projection, GUINT_TO_POINTER (liana_term_symbol (terms, term))));
  return argument < liana_term_arity (terms, term) ? liana_term_argument (terms, term, argument)
                                                   : LIANA_NO_TERM;
}

LianaRuleIndex *
liana_problem_index (LianaRuleIndex **cache, LianaWorkspace *space, const LianaProblem *problem)
{
  if (*cache
      && (liana_rule_index_rules (*cache) != problem->rules
          || liana_rule_index_mode (*cache) != problem->mode))
    g_clear_pointer (cache, liana_rule_index_free);
  if (!*cache)
    *cache = liana_rule_index_new (space, problem->rules, problem->mode);
  return *cache;
}

GHashTable *
liana_step_kept (const LianaProofStep *step)
{
  g_autoptr (GArray) none = liana_rule_array_new ();
  return liana_rules_as_set (step->children->len > 0 ? liana_problem_subjects (liana_step_child (step, 0))
                                                     : none);
}

GArray *
liana_step_usable_rules (const LianaProofStep *step, LianaRuleIndex **cache, LianaWorkspace *space,
                         LianaBudget *budget)
{
  const LianaProblem *problem = &step->problem;
  if (!problem->pairs)
    return liana_rule_array_new ();
  g_autofree gboolean *usable =
      liana_usable_rules (liana_problem_index (cache, space, problem), problem->pairs, step->order, budget);
  return liana_rules_select (problem->rules, usable, TRUE);
}
