/* Verifies a proof from the definitions alone. It knows nothing of the search or of Z3. */
#include "analysis/termination/proof.h"
#include "analysis/termination/transform.h"
#include "analysis/termination/uncurry.h"
#include "analysis/terms/partition.h"

typedef struct
{
  LianaWorkspace *space;
  LianaBudget *budget;
  LianaRuleIndex *index; /* of the last problem with pairs */
} Checker;

static gboolean
includes (const GArray *rules, const GArray *part)
{
  g_autoptr (GHashTable) set = liana_rules_as_set (rules);
  for (guint i = 0; i < part->len; i++)
    if (!g_hash_table_contains (set, liana_rule_at (part, i)))
      return FALSE;
  return TRUE;
}

/* All decrease weakly, and those that are not kept strictly. */
static gboolean
check_decrease (const Checker *checker, const LianaProofStep *step, const GArray *rules, GHashTable *kept)
{
  for (guint i = 0; i < rules->len; i++)
    {
      const LianaRule *rule = liana_rule_at (rules, i);
      const LianaDecrease needed =
          !kept || g_hash_table_contains (kept, rule) ? LIANA_DECREASE_WEAK : LIANA_DECREASE_STRICT;
      if (liana_order_compare (step->order, checker->space->terms, rule->left, rule->right, checker->budget)
          < needed)
        return FALSE;
    }
  return TRUE;
}

static gboolean
check_order (Checker *checker, const LianaProofStep *step)
{
  const LianaTerms *terms = checker->space->terms;
  const LianaProblem *problem = &step->problem;
  g_autoptr (GArray) weak = liana_step_usable_rules (step, &checker->index, checker->space, checker->budget);
  const GArray *decreasing = liana_problem_subjects (problem);
  g_autofree gboolean *used = g_new0 (gboolean, terms->symbols->len);
  liana_rules_find_symbols (terms, weak, used);
  liana_rules_find_symbols (terms, decreasing, used);
  g_autofree char *flaw = liana_order_find_flaw (step->order, terms, used, !problem->pairs);
  g_autoptr (GHashTable) kept = liana_step_kept (step);
  return !flaw && check_decrease (checker, step, decreasing, kept)
         && check_decrease (checker, step, weak, NULL);
}

static gboolean
check_projection (Checker *checker, const LianaProofStep *step)
{
  g_autoptr (GHashTable) kept = liana_step_kept (step);
  for (guint i = 0; i < step->problem.pairs->len; i++)
    {
      const LianaRule *pair = liana_rule_at (step->problem.pairs, i);
      const LianaTerm left = liana_step_project (step, checker->space->terms, pair->left),
                      right = liana_step_project (step, checker->space->terms, pair->right);
      if (left == LIANA_NO_TERM || right == LIANA_NO_TERM
          || liana_compare_projections (liana_problem_index (&checker->index, checker->space, &step->problem),
                                        left, right)
                 < (g_hash_table_contains (kept, pair) ? LIANA_DECREASE_WEAK : LIANA_DECREASE_STRICT))
        return FALSE;
    }
  return TRUE;
}

static gboolean
check_graph (Checker *checker, const LianaProofStep *step)
{
  g_autoptr (GArray) arcs =
      liana_dependency_arcs (liana_problem_index (&checker->index, checker->space, &step->problem),
                             step->problem.pairs, checker->budget);
  g_autoptr (GPtrArray) components = liana_cyclic_components (step->problem.pairs, arcs);
  for (guint i = 0; i < components->len; i++)
    if (i >= step->children->len
        || !includes (liana_step_child (step, i)->pairs, g_ptr_array_index (components, i)))
      return FALSE;
  return TRUE;
}

static gboolean
check_pairs (Checker *checker, const LianaProofStep *step)
{
  const LianaProblem *child = liana_step_child (step, 0);
  g_autoptr (GArray) pairs =
      liana_dependency_pairs (liana_problem_index (&checker->index, checker->space, child), checker->budget);
  return includes (child->pairs, pairs);
}

/* Plump, Theorem 8.3. */
static gboolean
check_split (const Checker *checker, const LianaProofStep *step)
{
  g_autoptr (GArray) rules = liana_rule_array_new ();
  g_autoptr (GArray) part_of = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_ptr_array_set_size (names, step->children->len);
  for (guint part = 0; part < step->children->len; part++)
    for (guint i = 0; i < liana_step_child (step, part)->rules->len; i++)
      {
        g_array_append_vals (rules, liana_rule_at (liana_step_child (step, part)->rules, i), 1);
        g_array_append_val (part_of, part);
      }
  const LianaPartition partition = { (guint *) part_of->data, names };
  g_autoptr (GArray) crossings = liana_partition_crossings (&partition, checker->space->terms, rules);
  return step->problem.mode == LIANA_CHAINS_ON_GRAPHS && crossings->len == 0
         && includes (rules, step->problem.rules);
}

static gboolean
check_uncurrying (const Checker *checker, const LianaProofStep *step)
{
  g_autoptr (GArray) uncurried = liana_uncurry (checker->space, step->problem.rules, checker->budget);
  return uncurried && liana_step_child (step, 0)->mode == LIANA_CHAINS_ON_TERMS
         && includes (liana_step_child (step, 0)->rules, uncurried);
}

static gboolean
check_innermost (Checker *checker, const LianaProofStep *step)
{
  const LianaProblem *problem = &step->problem, *child = liana_step_child (step, 0);
  g_autoptr (LianaRuleIndex) index =
      liana_rule_index_new (checker->space, problem->rules, LIANA_CHAINS_INNERMOST);
  g_autofree gboolean *usable = liana_usable_rules (index, problem->pairs, NULL, checker->budget);
  g_autoptr (GArray) needed = liana_rules_select (problem->rules, usable, TRUE);
  return problem->mode == LIANA_CHAINS_ON_TERMS && child->pairs == problem->pairs
         && includes (child->rules, needed) && includes (problem->rules, child->rules)
         && liana_chains_can_be_innermost (checker->space, problem->rules, problem->pairs, checker->budget);
}

static gboolean
check_transformation (Checker *checker, const LianaProofStep *step)
{
  LianaRuleIndex *index = liana_problem_index (&checker->index, checker->space, &step->problem);
  g_autoptr (GArray) pairs =
      liana_transform_pairs (checker->space, index, step->problem.pairs, checker->budget);
  return pairs && step->problem.mode != LIANA_CHAINS_ON_GRAPHS
         && includes (liana_step_child (step, 0)->pairs, pairs);
}

/* Pairs come with one kind of step and stay, beside the same rules. A claim about graphs may give way
 * to the stronger one about terms, but not within a chain. */
static gboolean
check_child (const LianaProofStep *step, const LianaProblem *child)
{
  const LianaProblem *problem = &step->problem;
  if (step->kind == LIANA_STEP_INNERMOST)
    return child->mode == LIANA_CHAINS_INNERMOST;
  const gboolean has_pairs = step->kind >= LIANA_STEP_PAIRS;
  return (child->pairs != NULL) == has_pairs && (!has_pairs || child->rules == problem->rules)
         && (child->mode == problem->mode || (!problem->pairs && child->mode == LIANA_CHAINS_ON_TERMS));
}

static gboolean
check_shape (const LianaProofStep *step)
{
  const gboolean needs_one_child = step->kind == LIANA_STEP_UNCURRY || step->kind == LIANA_STEP_PAIRS
                                   || step->kind >= LIANA_STEP_INNERMOST;
  gboolean valid = (step->problem.pairs != NULL) == (step->kind > LIANA_STEP_PAIRS)
                   && (!needs_one_child || step->children->len == 1);
  for (guint i = 0; i < step->children->len; i++)
    valid &= check_child (step, liana_step_child (step, i));
  return valid;
}

static gboolean
check_step (Checker *checker, const LianaProofStep *step)
{
  if (!check_shape (step) || (!step->problem.pairs && !liana_rules_are_proper (step->problem.rules)))
    return FALSE;
  switch (step->kind)
    {
    case LIANA_STEP_REMOVE_RULES:
    case LIANA_STEP_REMOVE_PAIRS:
      return check_order (checker, step);
    case LIANA_STEP_SPLIT:
      return check_split (checker, step);
    case LIANA_STEP_UNCURRY:
      return check_uncurrying (checker, step);
    case LIANA_STEP_PAIRS:
      return check_pairs (checker, step);
    case LIANA_STEP_GRAPH:
      return check_graph (checker, step);
    case LIANA_STEP_SUBTERM:
      return check_projection (checker, step);
    case LIANA_STEP_INNERMOST:
      return check_innermost (checker, step);
    case LIANA_STEP_TRANSFORM:
      return check_transformation (checker, step);
    default:
      return FALSE;
    }
}

gboolean
liana_proof_check (const LianaProof *proof, LianaWorkspace *space, LianaBudget *budget)
{
  Checker checker = { space, budget };
  gboolean valid = TRUE;
  for (guint i = 0; valid && i < proof->len; i++)
    valid = check_step (&checker, g_ptr_array_index (proof, i)) && budget->stop == LIANA_STOP_NONE;
  g_clear_pointer (&checker.index, liana_rule_index_free);
  return valid;
}
