#include "analysis/confluence/prover.h"

#include "analysis/termination/termination.h"
#include "analysis/terms/partition.h"
#include "core/print.h"
#include "core/substitution.h"

#define FIRST_MAX_TERMS 100
#define LOOP_TERMS 20
#define LOOP_DEPTH_COST 3
#define RULE_KEY_CHARS 1000
#define TERMINATION_SHARE 0.7
#define REVERSIBILITY_SHARE 0.6
#define PLAN_SHARE 0.5

LianaProver *
liana_prover_new (const LianaTrs *trs, gboolean pictures)
{
  LianaProver *prover = g_new (LianaProver, 1);
  *prover = (LianaProver){ trs, pictures, g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) };
  return prover;
}

void
liana_prover_free (LianaProver *prover)
{
  g_hash_table_unref (prover->hopeless);
  g_clear_pointer (&prover->solver, liana_solver_free);
  g_free (prover);
}

LianaStage *
liana_prover_open (const LianaProver *prover, LianaCriterion criterion, const GArray *rules)
{
  GPtrArray *peaks =
      liana_peaks_find (prover->terms, rules, liana_criterion_peaks (criterion), NULL, prover->budget);
  LianaStage *stage = peaks ? liana_stage_new (criterion, rules) : NULL;
  if (stage)
    stage->peaks = peaks;
  return stage;
}

/* Whether a right side soon holds an instance of its left side, which spares the termination prover. */
static gboolean
loops_plainly (const LianaProver *prover, const GArray *rules)
{
  g_autoptr (LianaRewriter) rewriter = liana_rewriter_new (prover->terms, rules, NULL, 0);
  g_autoptr (LianaSubstitution) match = liana_substitution_new ();
  for (guint i = 0; i < rules->len && liana_budget_poll (prover->budget); i++)
    {
      const LianaRule *rule = liana_rule_at (rules, i);
      g_autoptr (LianaReducts) reducts =
          liana_reducts_explore (rewriter, rule->right, LOOP_DEPTH_COST, LOOP_TERMS, prover->budget);
      for (guint j = 0; j < reducts->nodes->len; j++)
        {
          g_autoptr (GArray) subterms = liana_term_subterms (prover->terms, liana_reducts_term (reducts, j));
          for (guint k = 0; k < subterms->len; k++)
            if (liana_term_match (prover->terms, rule->left, g_array_index (subterms, LianaTerm, k), match))
              return TRUE;
        }
    }
  return FALSE;
}

static char *
rules_key (const LianaTerms *terms, const GArray *rules)
{
  GString *key = g_string_new (NULL);
  for (guint i = 0; i < rules->len; i++)
    {
      g_autofree char *left = liana_term_text (terms, liana_rule_at (rules, i)->left, 0, RULE_KEY_CHARS);
      g_autofree char *right = liana_term_text (terms, liana_rule_at (rules, i)->right, 0, RULE_KEY_CHARS);
      g_string_append_printf (key, "%s %s\n", left, right);
    }
  return g_string_free (key, FALSE);
}

LianaReport *
liana_prover_terminates (LianaProver *prover, const GArray *rules)
{
  g_autofree char *key = liana_budget_poll (prover->budget) ? rules_key (prover->terms, rules) : NULL;
  if (!key || g_hash_table_contains (prover->hopeless, key) || loops_plainly (prover, rules))
    return NULL;
  const LianaTrs trs = { prover->trs->document, prover->terms, (GArray *) rules, prover->trs->conditions };
  const LianaTerminationQuery query = {
    .trs = &trs, .domain = LIANA_TERMINATION_ON_TERMS, .pictures = prover->pictures, .proof_only = TRUE
  };
  LianaBudget slice = liana_budget_share (prover->budget, TERMINATION_SHARE);
  g_autoptr (LianaReport) report = liana_termination_prove (&query, &slice);
  if (report->verdict == LIANA_VERDICT_YES)
    return g_steal_pointer (&report);
  if (liana_budget_poll (&slice))
    g_hash_table_add (prover->hopeless, g_steal_pointer (&key));
  return NULL;
}

static gboolean
add_stage (LianaProver *prover, LianaStage *stage)
{
  if (stage)
    g_ptr_array_add (prover->proof->stages, stage);
  return stage != NULL;
}

/* Tactics in the order in which they are tried, ending in NULL. */
static gboolean
settle_by (LianaProver *prover, const GArray *rules, const LianaTactic *tactics)
{
  for (; *tactics && liana_budget_poll (prover->budget); tactics++)
    if (add_stage (prover, (*tactics) (prover, rules)))
      return TRUE;
  return FALSE;
}

/* A plan changes the rules, by tactics that all must apply, and then settles what is left. */
typedef struct
{
  LianaTactic changes[3];
  gboolean (*settle) (LianaProver *prover, const GArray *rules);
} Plan;

static gboolean
settle_classically (LianaProver *prover, const GArray *rules)
{
  static const LianaTactic tactics[] = { liana_try_orthogonality,       liana_try_newman,
                                         liana_try_strong_closure,      liana_try_parallel_closure,
                                         liana_try_development_closure, NULL };
  return settle_by (prover, rules, tactics);
}

static gboolean
settle_by_diagrams (LianaProver *prover, const GArray *rules)
{
  static const LianaTactic tactics[] = { liana_try_orthogonality, liana_try_strong_closure,
                                         liana_try_development_closure, liana_try_labelling, NULL };
  return settle_by (prover, rules, tactics);
}

/* Completion may go on for ever, so it leaves time for the other criteria. */
static gboolean
settle_by_reversibility (LianaProver *prover, const GArray *rules)
{
  LianaBudget *whole = prover->budget;
  LianaBudget slice = liana_budget_share (whole, REVERSIBILITY_SHARE);
  prover->budget = &slice;
  const gboolean proved = liana_try_reversibility (prover, rules);
  prover->budget = whole;
  return proved;
}

/* Goes on with ever fewer rules that close the peaks of the rest. */
static gboolean
settle_fully (LianaProver *prover, const GArray *rules)
{
  g_autoptr (GArray) rest = g_array_ref ((GArray *) rules);
  while (!settle_classically (prover, rest) && !settle_by_reversibility (prover, rest)
         && !add_stage (prover, liana_try_labelling (prover, rest)))
    {
      LianaStage *stage = liana_try_closing_rules (prover, rest);
      if (!add_stage (prover, stage))
        return FALSE;
      g_array_unref (rest);
      rest = liana_stage_select (stage, LIANA_RULE_KEPT);
    }
  return TRUE;
}

static gboolean
follow_plan (LianaProver *prover, const GArray *rules, const Plan *plan)
{
  g_autoptr (GArray) current = g_array_ref ((GArray *) rules);
  for (guint i = 0; i < G_N_ELEMENTS (plan->changes) && plan->changes[i]; i++)
    {
      LianaStage *stage = plan->changes[i](prover, current);
      if (!add_stage (prover, stage))
        return FALSE;
      g_array_unref (current);
      current = stage->criterion == LIANA_BY_ADDING_RULES ? g_array_ref (stage->rules)
                                                          : liana_stage_select (stage, LIANA_RULE_KEPT);
    }
  return plan->settle (prover, current);
}

static gboolean
try_plans (LianaProver *prover, const GArray *rules)
{
  static const Plan plans[] = {
    { { NULL }, settle_fully },
    { { liana_try_dropping_rules }, settle_fully },
    { { liana_try_adding_shortcuts }, settle_by_diagrams },
    { { liana_try_adding_reversals }, settle_by_diagrams },
    { { liana_try_adding_compositions }, settle_by_diagrams },
    { { liana_try_dropping_rules, liana_try_adding_shortcuts }, settle_by_diagrams },
    { { liana_try_dropping_rules, liana_try_adding_compositions }, settle_by_diagrams },
    { { liana_try_adding_shortcuts, liana_try_adding_shortcuts }, settle_by_diagrams },
  };
  LianaBudget *whole = prover->budget;
  const guint n_stages = prover->proof->stages->len;
  gboolean proved = FALSE;
  for (guint i = 0; !proved && i < G_N_ELEMENTS (plans) && liana_budget_poll (whole); i++)
    {
      LianaBudget slice = liana_budget_share (whole, PLAN_SHARE);
      g_ptr_array_set_size (prover->proof->stages, (int) n_stages);
      prover->budget = &slice;
      proved = follow_plan (prover, rules, &plans[i]);
      prover->budget = whole;
    }
  return proved;
}

/* Toyama, "On the Church-Rosser Property for the Direct Sum of Term Rewriting Systems". */
static gboolean
try_plans_on_parts (LianaProver *prover, const GArray *rules)
{
  g_autoptr (LianaPartition) partition = liana_partition_disjoint (prover->terms, rules);
  if (partition->names->len > 1)
    {
      LianaStage *stage = liana_stage_new (LIANA_BY_DISJOINTNESS, rules);
      for (guint i = 0; i < rules->len; i++)
        liana_stage_labels (stage)[i] = partition->part_of[i];
      add_stage (prover, stage);
    }
  g_autoptr (GPtrArray) parts = liana_rules_group (rules, partition->part_of);
  for (guint i = 0; i < parts->len; i++)
    if (!try_plans (prover, g_ptr_array_index (parts, i)))
      return FALSE;
  return rules->len > 0;
}

LianaConfluenceProof *
liana_prover_begin (LianaProver *prover, guint effort, LianaBudget *budget)
{
  prover->proof = liana_confluence_proof_new (prover->trs->terms);
  prover->terms = prover->proof->terms;
  prover->max_terms = FIRST_MAX_TERMS << 3 * effort;
  prover->budget = budget;
  return prover->proof;
}

static LianaConfluenceProof *
attempt (LianaProver *prover, gboolean (*settle) (LianaProver *, const GArray *), guint effort,
         LianaBudget *budget)
{
  g_autoptr (LianaConfluenceProof) proof = liana_prover_begin (prover, effort, budget);
  return settle (prover, prover->trs->rules) ? g_steal_pointer (&proof) : NULL;
}

LianaConfluenceProof *
liana_prove_directly (LianaProver *prover, guint effort, LianaBudget *budget)
{
  return attempt (prover, settle_classically, effort, budget);
}

LianaConfluenceProof *
liana_prove_by_transforming (LianaProver *prover, guint effort, LianaBudget *budget)
{
  return liana_rules_are_proper (prover->trs->rules) ? attempt (prover, try_plans_on_parts, effort, budget)
                                                     : NULL;
}

static gboolean
settle_by_joining (LianaProver *prover, const GArray *rules)
{
  prover->proof->assumes_termination = TRUE;
  return add_stage (prover, liana_try_joining (prover, rules));
}

LianaConfluenceProof *
liana_prove_assuming_termination (LianaProver *prover, LianaBudget *budget)
{
  return attempt (prover, settle_by_joining, LIANA_MAX_EFFORT, budget);
}
