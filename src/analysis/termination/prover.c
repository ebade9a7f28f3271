#include "analysis/termination/prover.h"

#include "analysis/termination/order-search.h"
#include "analysis/termination/transform.h"
#include "analysis/termination/uncurry.h"
#include "analysis/terms/partition.h"

/* An attempt that runs out of time comes again in the next round, with more. */
#define FIRST_ROUND_SECONDS 0.25
#define ROUND_GROWTH 4
/* Rule removal only prepares the dependency pairs, so all its attempts share this much time. */
#define REMOVAL_SECONDS 0.3
/* Pairs are transformed when so many methods have failed; between transformations mostly the cheap ones
 * are tried. */
#define CHEAP_METHODS 4
#define METHODS_BEFORE_TRANSFORMING 8
#define MAX_TRANSFORMATIONS 8
#define MAX_TRANSFORMED_PAIRS 40

/* An algebra is its shape, dimension, greatest coefficient, greatest constant and width. */
/* clang-format off */
static const LianaOrderTemplate lpo_methods[] = { { LIANA_PATH_PLAIN, .all_strict = TRUE } };
static const LianaOrderTemplate kbo_methods[] = { { .all_strict = TRUE } };
static const LianaOrderTemplate polynomial_methods[] = {
  { .algebra = { LIANA_ALGEBRA_LINEAR, 1, 1, 7, 12 }, .all_strict = TRUE },
  { .algebra = { LIANA_ALGEBRA_LINEAR, 1, 3, 7, 8 }, .all_strict = TRUE },
  { .algebra = { LIANA_ALGEBRA_QUADRATIC, 1, 3, 3, 7 }, .all_strict = TRUE },
  { .algebra = { LIANA_ALGEBRA_LINEAR, 1, 3, 3, 7 } },
  { .algebra = { LIANA_ALGEBRA_QUADRATIC, 1, 3, 3, 7 } },
  { .algebra = { LIANA_ALGEBRA_LINEAR, 1, 15, 31, 14 } },
  { .algebra = { LIANA_ALGEBRA_QUADRATIC, 1, 7, 7, 12 } },
};
static const LianaOrderTemplate removal_methods[] = {
  { LIANA_PATH_PLAIN, .all_strict = TRUE },
  { .all_strict = TRUE },
  { .algebra = { LIANA_ALGEBRA_LINEAR, 1, 1, 3, 10 } },
  { .algebra = { LIANA_ALGEBRA_LINEAR, 1, 2, 3, 5 } },
};
static const LianaOrderTemplate pair_methods[] = {
  { .algebra = { LIANA_ALGEBRA_LINEAR, 1, 1, 3, 8 } },
  { .algebra = { LIANA_ALGEBRA_MIXED, 1, 1, 3, 6 } },
  { LIANA_PATH_FILTERED },
  { .algebra = { LIANA_ALGEBRA_NEGATIVE, 1, 2, 3, 5 } },
  { .algebra = { LIANA_ALGEBRA_MAXIMUM, 1, 1, 3, 6 } },
  { .algebra = { LIANA_ALGEBRA_LINEAR, 2, 1, 1, 3 } },
  { LIANA_PATH_FILTERED, { LIANA_ALGEBRA_MIXED, 1, 1, 3, 5 } },
  { .algebra = { LIANA_ALGEBRA_QUADRATIC, 1, 1, 1, 4 } },
  { LIANA_PATH_FILTERED, { LIANA_ALGEBRA_MAXIMUM, 1, 1, 3, 5 } },
  { .algebra = { LIANA_ALGEBRA_LINEAR, 3, 1, 1, 3 } },
  { .algebra = { LIANA_ALGEBRA_LINEAR, 2, 3, 3, 4 } },
  { .algebra = { LIANA_ALGEBRA_MAXIMUM, 2, 1, 3, 4 } },
  { .algebra = { LIANA_ALGEBRA_LINEAR, 4, 1, 1, 3 } },
};
/* clang-format on */

typedef struct
{
  const LianaOrderTemplate *templates;
  guint length;
} Methods;

#define METHODS(table) ((Methods){ table, G_N_ELEMENTS (table) })

/* An open step, and how far the search on it has come. */
typedef struct
{
  LianaProofStep *step;
  gboolean prepared;  /* the cheap steps that come before the orders do not apply */
  gboolean connected; /* its pairs are one component */
  guint round, method;
  guint32 refuted; /* a bit for each method */
} Goal;

struct LianaTerminationProver
{
  LianaWorkspace *space;
  LianaSmt *smt;
  LianaPlan plan;
  LianaProof *proof;
  GArray *goals;
  LianaRuleIndex *index; /* of the last problem with pairs */
  double removal_seconds;
  gboolean took_risk, uncurried;
};

LianaTerminationProver *
liana_termination_prover_new (LianaWorkspace *space, LianaSmt *smt, LianaProblem problem, LianaPlan plan)
{
  const LianaTerminationProver prover = {
    space,          smt, plan, liana_proof_new (problem), g_array_new (FALSE, FALSE, sizeof (Goal)), NULL,
    REMOVAL_SECONDS
  };
  g_array_append_vals (prover.goals, &(Goal){ g_ptr_array_index (prover.proof, 0) }, 1);
  return g_memdup2 (&prover, sizeof prover);
}

void
liana_termination_prover_free (LianaTerminationProver *prover)
{
  g_clear_pointer (&prover->index, liana_rule_index_free);
  g_array_unref (prover->goals);
  g_ptr_array_unref (prover->proof);
  g_free (prover);
}

const LianaProof *
liana_termination_prover_proof (const LianaTerminationProver *prover)
{
  return prover->proof;
}

gboolean
liana_termination_prover_took_risk (const LianaTerminationProver *prover)
{
  return prover->took_risk;
}

static LianaRuleIndex *
index_of (LianaTerminationProver *prover, const LianaProblem *problem)
{
  return liana_problem_index (&prover->index, prover->space, problem);
}

static void
add_goal (LianaTerminationProver *prover, LianaProofStep *parent, LianaProblem problem, Goal goal)
{
  goal.step = liana_proof_add (prover->proof, parent, problem);
  g_array_append_val (prover->goals, goal);
}

/* Goes on with what did not decrease strictly, if anything is left. */
static void
keep_rest (LianaTerminationProver *prover, LianaProofStep *step, const gboolean *strict)
{
  LianaProblem rest = step->problem;
  GArray **shrinking = rest.pairs ? &rest.pairs : &rest.rules;
  g_autoptr (GArray) kept = *shrinking = liana_rules_select (*shrinking, strict, FALSE);
  if (kept->len > 0)
    add_goal (prover, step, rest, (Goal){ 0 });
}

static Methods
methods_for (const LianaTerminationProver *prover, const LianaProblem *problem)
{
  if (problem->pairs)
    return METHODS (pair_methods);
  return prover->plan == LIANA_PLAN_LPO           ? METHODS (lpo_methods)
         : prover->plan == LIANA_PLAN_KBO         ? METHODS (kbo_methods)
         : prover->plan == LIANA_PLAN_POLYNOMIALS ? METHODS (polynomial_methods)
                                                  : METHODS (removal_methods);
}

static LianaSearchResult
try_order (LianaTerminationProver *prover, LianaProofStep *step, const LianaOrderTemplate *template,
           LianaBudget *slice, LianaBudget *budget)
{
  const LianaProblem *problem = &step->problem;
  const LianaOrderGoal goal = { prover->smt, prover->space->terms, problem->rules, problem->pairs,
                                problem->pairs ? index_of (prover, problem) : NULL };
  g_autoptr (LianaOrder) order = NULL;
  const LianaSearchResult result = liana_search_order (&goal, template, &order, slice);
  if (result != LIANA_SEARCH_FOUND)
    return result;

  const GArray *decreasing = problem->pairs ? problem->pairs : problem->rules;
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
  keep_rest (prover, step, strict);
  return LIANA_SEARCH_FOUND;
}

static void
try_subterm_criterion (LianaTerminationProver *prover, LianaProofStep *step, LianaBudget *budget)
{
  const LianaTerms *terms = prover->space->terms;
  const LianaProblem *problem = &step->problem;
  const LianaOrderGoal goal = { prover->smt, terms, problem->rules, problem->pairs,
                                index_of (prover, problem) };
  if (liana_search_projection (&goal, &step->projection, budget) != LIANA_SEARCH_FOUND)
    return;
  g_autofree gboolean *strict = g_new (gboolean, problem->pairs->len);
  for (guint i = 0; i < problem->pairs->len; i++)
    strict[i] = liana_step_project (step, terms, liana_rule_at (problem->pairs, i)->left)
                != liana_step_project (step, terms, liana_rule_at (problem->pairs, i)->right);
  step->kind = LIANA_STEP_SUBTERM;
  keep_rest (prover, step, strict);
}

/* The first graph is always a step, so that the evidence shows it. */
static void
try_graph (LianaTerminationProver *prover, LianaProofStep *step, gboolean always, LianaBudget *budget)
{
  LianaProblem problem = step->problem;
  g_autoptr (GArray) arcs = liana_dependency_arcs (index_of (prover, &problem), problem.pairs, budget);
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
      add_goal (prover, step, problem, (Goal){ .connected = TRUE });
    }
}

/* Whether a cycle of the dependency graph on terms has an arc that graphs do not. */
static gboolean
sharing_cuts_cycles (LianaTerminationProver *prover, const LianaProblem *problem, LianaBudget *budget)
{
  if (problem->mode != LIANA_CHAINS_ON_GRAPHS)
    return FALSE;
  g_autoptr (LianaRuleIndex) on_terms =
      liana_rule_index_new (prover->space, problem->rules, LIANA_CHAINS_ON_TERMS);
  g_autoptr (LianaRuleIndex) on_graphs =
      liana_rule_index_new (prover->space, problem->rules, LIANA_CHAINS_ON_GRAPHS);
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

static void
turn_to_pairs (LianaTerminationProver *prover, LianaProofStep *step, gboolean sharing, LianaBudget *budget)
{
  LianaProblem problem = step->problem;
  problem.mode = sharing ? LIANA_CHAINS_ON_GRAPHS : LIANA_CHAINS_ON_TERMS;
  prover->took_risk |= sharing;
  g_autoptr (GArray) pairs = liana_dependency_pairs (index_of (prover, &problem), budget);
  if (budget->stop != LIANA_STOP_NONE)
    return;
  problem.pairs = pairs;
  step->kind = LIANA_STEP_PAIRS;
  try_graph (prover, liana_proof_add (prover->proof, step, problem), TRUE, budget);
}

static void
try_split (LianaTerminationProver *prover, LianaProofStep *step, LianaPartition *taken)
{
  g_autoptr (LianaPartition) partition = taken;
  if (partition->names->len < 2)
    return;
  g_autoptr (GArray) crossings =
      liana_partition_crossings (partition, prover->space->terms, step->problem.rules);
  if (crossings->len > 0)
    return;
  step->kind = LIANA_STEP_SPLIT;
  g_autoptr (GPtrArray) parts = liana_rules_group (step->problem.rules, partition->part_of);
  for (guint i = 0; i < parts->len; i++)
    add_goal (prover, step, (LianaProblem){ g_ptr_array_index (parts, i), NULL, LIANA_CHAINS_ON_GRAPHS },
              (Goal){ 0 });
}

static void
try_uncurrying (LianaTerminationProver *prover, LianaProofStep *step, LianaBudget *budget)
{
  g_autoptr (GArray) rules = liana_uncurry (prover->space, step->problem.rules, budget);
  if (!rules)
    return;
  step->kind = LIANA_STEP_UNCURRY;
  prover->took_risk = prover->uncurried = TRUE;
  add_goal (prover, step, (LianaProblem){ rules }, (Goal){ 0 });
}

static void
try_innermost (LianaTerminationProver *prover, LianaProofStep *step, LianaBudget *budget)
{
  const LianaProblem *problem = &step->problem;
  LianaBudget slice = liana_budget_share (budget, 0.1);
  if (!liana_chains_can_be_innermost (prover->space, problem->rules, problem->pairs, &slice))
    return;
  g_autoptr (LianaRuleIndex) index =
      liana_rule_index_new (prover->space, problem->rules, LIANA_CHAINS_INNERMOST);
  g_autofree gboolean *usable = liana_usable_rules (index, problem->pairs, NULL, budget);
  g_autoptr (GArray) rules = liana_rules_select (problem->rules, usable, TRUE);
  step->kind = LIANA_STEP_INNERMOST;
  add_goal (prover, step, (LianaProblem){ rules, problem->pairs, LIANA_CHAINS_INNERMOST },
            (Goal){ .method = CHEAP_METHODS });
}

/* The problem before any pair was transformed, and how often they were. */
static const LianaProblem *
find_origin (const LianaProofStep *step, guint *n_transformations)
{
  const LianaProblem *origin = &step->problem;
  for (*n_transformations = 0; step; step = step->parent)
    if (step->kind >= LIANA_STEP_INNERMOST)
      {
        origin = &step->problem;
        *n_transformations += step->kind == LIANA_STEP_TRANSFORM;
      }
  return origin;
}

static void
try_transforming (LianaTerminationProver *prover, LianaProofStep *step, LianaBudget *budget)
{
  LianaProblem problem = step->problem;
  guint n_transformations;
  find_origin (step, &n_transformations);
  if (n_transformations >= MAX_TRANSFORMATIONS || problem.pairs->len > MAX_TRANSFORMED_PAIRS)
    return;
  g_autoptr (GArray) pairs =
      liana_transform_pairs (prover->space, index_of (prover, &problem), problem.pairs, budget);
  if (!pairs || pairs->len > 2 * MAX_TRANSFORMED_PAIRS)
    return;
  step->kind = LIANA_STEP_TRANSFORM;
  problem.pairs = pairs;
  add_goal (prover, step, problem, (Goal){ 0 });
}

/* Called once for each method of the first round that fails. */
static void
consider_transforming (LianaTerminationProver *prover, LianaProofStep *step, guint n_failed,
                       LianaBudget *budget)
{
  const LianaChainMode mode = step->problem.mode;
  guint n_transformations;
  find_origin (step, &n_transformations);
  if (mode == LIANA_CHAINS_ON_TERMS && n_failed == CHEAP_METHODS && n_transformations == 0)
    try_innermost (prover, step, budget);
  else if (mode != LIANA_CHAINS_ON_GRAPHS
           && n_failed == (n_transformations % 4 != 0 ? CHEAP_METHODS : METHODS_BEFORE_TRANSFORMING))
    try_transforming (prover, step, budget);
}

static void
prepare (LianaTerminationProver *prover, const Goal *goal, LianaBudget *budget)
{
  LianaProofStep *step = goal->step;
  if (step->problem.pairs && !goal->connected)
    try_graph (prover, step, FALSE, budget);
  if (step->problem.pairs && step->kind == LIANA_STEP_OPEN)
    try_subterm_criterion (prover, step, budget);
  if (!step->problem.pairs && prover->plan == LIANA_PLAN_PAIRS)
    turn_to_pairs (prover, step, sharing_cuts_cycles (prover, &step->problem, budget), budget);
  if (!step->problem.pairs && prover->plan == LIANA_PLAN_ALL && step->problem.mode == LIANA_CHAINS_ON_GRAPHS)
    try_split (prover, step, liana_partition_by_module (step->problem.rules));
}

/* What follows when no order removes a rule. */
static void
leave_rule_removal (LianaTerminationProver *prover, LianaProofStep *step, LianaBudget *budget)
{
  const gboolean sharing = sharing_cuts_cycles (prover, &step->problem, budget);
  if (sharing)
    try_split (prover, step, liana_partition_disjoint (prover->space->terms, step->problem.rules));
  if (sharing && step->kind == LIANA_STEP_OPEN)
    try_split (prover, step, liana_partition_crosswise (prover->space->terms, step->problem.rules));
  if (!sharing && prover->plan == LIANA_PLAN_ALL && !prover->uncurried)
    try_uncurrying (prover, step, budget);
  if (step->kind == LIANA_STEP_OPEN)
    turn_to_pairs (prover, step, sharing, budget);
}

static void
try_rule_removal (LianaTerminationProver *prover, Goal *goal, LianaBudget *budget)
{
  const Methods methods = methods_for (prover, &goal->step->problem);
  if (goal->method == methods.length || prover->removal_seconds <= 0)
    {
      leave_rule_removal (prover, goal->step, budget);
      return;
    }
  const gint64 started = g_get_monotonic_time ();
  LianaBudget slice =
      liana_budget_slice (budget, MIN (prover->removal_seconds, liana_budget_seconds_left (budget) / 2) / 2);
  try_order (prover, goal->step, &methods.templates[goal->method++], &slice, budget);
  prover->removal_seconds -= (double) (g_get_monotonic_time () - started) / G_USEC_PER_SEC;
}

static gboolean
is_exhausted (const LianaTerminationProver *prover, const Goal *goal)
{
  return goal->refuted == (1u << methods_for (prover, &goal->step->problem).length) - 1;
}

static void
try_next_method (LianaTerminationProver *prover, Goal *goal, LianaBudget *budget)
{
  const Methods methods = methods_for (prover, &goal->step->problem);
  double seconds = methods.length == 1 ? G_MAXINT : FIRST_ROUND_SECONDS;
  for (guint i = 0; i < goal->round; i++)
    seconds *= ROUND_GROWTH;
  LianaBudget slice = liana_budget_slice (budget, seconds);
  const LianaSearchResult result =
      try_order (prover, goal->step, &methods.templates[goal->method], &slice, budget);
  if (result == LIANA_SEARCH_REFUTED || result == LIANA_SEARCH_TOO_LARGE)
    goal->refuted |= 1u << goal->method;
  /* A lone method that ends without a limit claims that there is no such order. */
  if (methods.length == 1 && result >= LIANA_SEARCH_TOO_LARGE && liana_budget_poll (budget))
    liana_budget_stop (budget, result == LIANA_SEARCH_STOPPED ? LIANA_STOP_TIME : LIANA_STOP_SIZE);
  if (goal->step->kind == LIANA_STEP_OPEN && goal->step->problem.pairs && goal->round == 0)
    consider_transforming (prover, goal->step, goal->method + 1, budget);
  do
    {
      goal->method = (goal->method + 1) % methods.length;
      goal->round += goal->method == 0;
    }
  while (goal->refuted >> goal->method & 1 && !is_exhausted (prover, goal));
}

static guint
effort (const Goal *goal)
{
  return goal->prepared ? 1 + 32 * goal->round + goal->method : 0;
}

/* The goal that has had the least effort, so that the easy ones go first and leave fewer suspects. */
static guint
choose_goal (const LianaTerminationProver *prover)
{
  guint best = prover->goals->len - 1;
  for (guint i = best; i-- > 0 && effort (&g_array_index (prover->goals, Goal, best)) > 0;)
    if (effort (&g_array_index (prover->goals, Goal, i))
        < effort (&g_array_index (prover->goals, Goal, best)))
      best = i;
  return best;
}

LianaSearchResult
liana_termination_prover_advance (LianaTerminationProver *prover, LianaBudget *budget)
{
  const guint index = choose_goal (prover);
  Goal goal = g_array_index (prover->goals, Goal, index);
  g_array_remove_index (prover->goals, index);
  if (!goal.prepared)
    prepare (prover, &goal, budget);
  else if (!goal.step->problem.pairs && prover->plan <= LIANA_PLAN_ON_TERMS)
    try_rule_removal (prover, &goal, budget);
  else
    try_next_method (prover, &goal, budget);
  goal.prepared = TRUE;
  if (goal.step->kind == LIANA_STEP_OPEN)
    {
      g_array_append_val (prover->goals, goal);
      return is_exhausted (prover, &goal) ? LIANA_SEARCH_REFUTED : LIANA_SEARCH_STOPPED;
    }
  return prover->goals->len == 0 && budget->stop == LIANA_STOP_NONE ? LIANA_SEARCH_FOUND
                                                                    : LIANA_SEARCH_STOPPED;
}

gboolean
liana_termination_prover_find_suspects (const LianaTerminationProver *prover, GArray **rules, GArray **pairs)
{
  if (prover->uncurried || prover->goals->len == 0)
    return FALSE;
  GArray *common = NULL;
  g_autoptr (GArray) open = liana_rule_array_new ();
  g_autoptr (GHashTable) origins = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < prover->goals->len; i++)
    {
      guint n_transformations;
      const LianaProblem *problem =
          find_origin (g_array_index (prover->goals, Goal, i).step, &n_transformations);
      if (!problem->pairs || (common && problem->rules != common))
        return FALSE;
      common = problem->rules;
      if (g_hash_table_add (origins, (gpointer) problem))
        g_array_append_vals (open, problem->pairs->data, problem->pairs->len);
    }
  *rules = g_array_ref (common);
  *pairs = g_steal_pointer (&open);
  return TRUE;
}
