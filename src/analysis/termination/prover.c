#include "analysis/termination/prover.h"

#include "analysis/termination/processors.h"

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
  LianaProcessors processors;
  LianaPlan plan;
  GArray *goals;
  double removal_seconds;
  gboolean took_risk, uncurried;
};

LianaTerminationProver *
liana_termination_prover_new (LianaWorkspace *space, LianaSmt *smt, LianaProblem problem, LianaPlan plan)
{
  const LianaTerminationProver prover = { { space, smt, liana_proof_new (problem) },
                                          plan,
                                          g_array_new (FALSE, FALSE, sizeof (Goal)),
                                          REMOVAL_SECONDS };
  g_array_append_vals (prover.goals, &(Goal){ g_ptr_array_index (prover.processors.proof, 0) }, 1);
  return g_memdup2 (&prover, sizeof prover);
}

void
liana_termination_prover_free (LianaTerminationProver *prover)
{
  g_clear_pointer (&prover->processors.index, liana_rule_index_free);
  g_array_unref (prover->goals);
  g_ptr_array_unref (prover->processors.proof);
  g_free (prover);
}

const LianaProof *
liana_termination_prover_proof (const LianaTerminationProver *prover)
{
  return prover->processors.proof;
}

gboolean
liana_termination_prover_took_risk (const LianaTerminationProver *prover)
{
  return prover->took_risk;
}

static LianaMethods
methods_for (const LianaTerminationProver *prover, const Goal *goal)
{
  return liana_plan_methods (prover->plan, goal->step->problem.pairs != NULL);
}

/* Makes goals of the open steps from number `first` on. */
static void
adopt_steps (LianaTerminationProver *prover, guint first)
{
  for (guint i = first; i < prover->processors.proof->len; i++)
    {
      LianaProofStep *step = g_ptr_array_index (prover->processors.proof, i);
      const LianaStepKind made_by = step->parent->kind;
      const Goal goal = { step, .connected = made_by == LIANA_STEP_GRAPH,
                          .method = made_by == LIANA_STEP_INNERMOST ? CHEAP_METHODS : 0 };
      if (step->kind == LIANA_STEP_OPEN)
        g_array_append_val (prover->goals, goal);
      prover->uncurried |= made_by == LIANA_STEP_UNCURRY;
      prover->took_risk |=
          prover->uncurried || (made_by == LIANA_STEP_PAIRS && step->problem.mode == LIANA_CHAINS_ON_GRAPHS);
    }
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

/* Called once for each method of the first round that fails. */
static void
consider_transforming (LianaTerminationProver *prover, LianaProofStep *step, guint n_failed,
                       LianaBudget *budget)
{
  const LianaChainMode mode = step->problem.mode;
  guint n_transformations;
  find_origin (step, &n_transformations);
  if (mode == LIANA_CHAINS_ON_TERMS && n_failed == CHEAP_METHODS && n_transformations == 0)
    liana_apply_innermost (&prover->processors, step, budget);
  else if (mode != LIANA_CHAINS_ON_GRAPHS && n_transformations < MAX_TRANSFORMATIONS
           && step->problem.pairs->len <= MAX_TRANSFORMED_PAIRS
           && n_failed == (n_transformations % 4 != 0 ? CHEAP_METHODS : METHODS_BEFORE_TRANSFORMING))
    liana_apply_transformation (&prover->processors, step, 2 * MAX_TRANSFORMED_PAIRS, budget);
}

static void
prepare (LianaTerminationProver *prover, const Goal *goal, LianaBudget *budget)
{
  LianaProofStep *step = goal->step;
  if (step->problem.pairs && !goal->connected)
    liana_apply_graph (&prover->processors, step, FALSE, budget);
  if (step->problem.pairs && step->kind == LIANA_STEP_OPEN)
    liana_apply_subterm_criterion (&prover->processors, step, budget);
  if (!step->problem.pairs && prover->plan == LIANA_PLAN_PAIRS)
    liana_apply_pairs (&prover->processors, step,
                       liana_sharing_cuts_cycles (&prover->processors, &step->problem, budget), budget);
  if (!step->problem.pairs && prover->plan == LIANA_PLAN_ALL && step->problem.mode == LIANA_CHAINS_ON_GRAPHS)
    liana_apply_split (&prover->processors, step, liana_partition_by_module (step->problem.rules));
}

/* What follows when no order removes a rule. */
static void
leave_rule_removal (LianaTerminationProver *prover, LianaProofStep *step, LianaBudget *budget)
{
  const gboolean sharing = liana_sharing_cuts_cycles (&prover->processors, &step->problem, budget);
  if (sharing)
    liana_apply_split (&prover->processors, step,
                       liana_partition_disjoint (prover->processors.space->terms, step->problem.rules));
  if (sharing && step->kind == LIANA_STEP_OPEN)
    liana_apply_split (&prover->processors, step,
                       liana_partition_crosswise (prover->processors.space->terms, step->problem.rules));
  if (!sharing && prover->plan == LIANA_PLAN_ALL && !prover->uncurried)
    liana_apply_uncurrying (&prover->processors, step, budget);
  if (step->kind == LIANA_STEP_OPEN)
    liana_apply_pairs (&prover->processors, step, sharing, budget);
}

static void
try_rule_removal (LianaTerminationProver *prover, Goal *goal, LianaBudget *budget)
{
  const LianaMethods methods = methods_for (prover, goal);
  if (goal->method == methods.length || prover->removal_seconds <= 0)
    {
      leave_rule_removal (prover, goal->step, budget);
      return;
    }
  const gint64 started = g_get_monotonic_time ();
  LianaBudget slice =
      liana_budget_slice (budget, MIN (prover->removal_seconds, liana_budget_seconds_left (budget) / 2) / 2);
  liana_apply_order (&prover->processors, goal->step, &methods.templates[goal->method++], &slice, budget);
  prover->removal_seconds -= (double) (g_get_monotonic_time () - started) / G_USEC_PER_SEC;
}

static gboolean
is_exhausted (const LianaTerminationProver *prover, const Goal *goal)
{
  return goal->refuted == (1u << methods_for (prover, goal).length) - 1;
}

static void
try_next_method (LianaTerminationProver *prover, Goal *goal, LianaBudget *budget)
{
  const LianaMethods methods = methods_for (prover, goal);
  double seconds = methods.length == 1 ? G_MAXINT : FIRST_ROUND_SECONDS;
  for (guint i = 0; i < goal->round; i++)
    seconds *= ROUND_GROWTH;
  LianaBudget slice = liana_budget_slice (budget, seconds);
  const LianaSearchResult result =
      liana_apply_order (&prover->processors, goal->step, &methods.templates[goal->method], &slice, budget);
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
  const guint index = choose_goal (prover), n_steps = prover->processors.proof->len;
  Goal goal = g_array_index (prover->goals, Goal, index);
  g_array_remove_index (prover->goals, index);
  if (!goal.prepared)
    prepare (prover, &goal, budget);
  else if (!goal.step->problem.pairs && prover->plan <= LIANA_PLAN_ON_TERMS)
    try_rule_removal (prover, &goal, budget);
  else
    try_next_method (prover, &goal, budget);
  goal.prepared = TRUE;
  adopt_steps (prover, n_steps);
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
