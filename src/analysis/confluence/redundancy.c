/* Changing the rules so that a criterion applies: Nagele, Felgenhauer and Middeldorp, "Improving
 * Automatic Confluence Analysis of Rewrite Systems by Redundant Rules", and Shintani and Hirokawa,
 * "Compositional Confluence Criteria". */
#include "analysis/confluence/prover.h"
#include "analysis/terms/critical-pairs.h"

#define MAX_ADDED_RULES 40

static gboolean
uses_rule (const LianaValley *valley, guint rule)
{
  for (guint side = 0; side < 2; side++)
    for (guint i = 0; valley->legs[side].steps && i < valley->legs[side].steps->len; i++)
      if (liana_trail_step (valley->legs[side].steps, i).rule == rule)
        return TRUE;
  return FALSE;
}

/* Two terms that must stay joinable by the kept rules. */
typedef struct
{
  LianaTerm first, second;
  LianaValley *valley;
} Duty;

/* Sets a rule aside if all duties can be met without it. */
static gboolean
try_without (const LianaProver *prover, LianaStage *stage, const GArray *duties, guint rule)
{
  guint *labels = liana_stage_labels (stage);
  labels[rule] = LIANA_RULE_ASIDE;
  g_autoptr (LianaRewriter) rewriter =
      liana_rewriter_new (prover->terms, stage->rules, labels, LIANA_RULE_KEPT);
  for (guint i = duties->len; i-- > 0;)
    {
      const Duty *duty = &g_array_index (duties, Duty, i);
      LianaValley other = { 0 };
      if (duty->valley->legs[0].steps && !uses_rule (duty->valley, rule))
        continue;
      if (!liana_join (rewriter, duty->first, duty->second, prover->max_terms, &other, prover->budget))
        {
          labels[rule] = LIANA_RULE_KEPT;
          return FALSE;
        }
      liana_valley_clear (duty->valley);
      *duty->valley = other;
    }
  return TRUE;
}

LianaStage *
liana_try_closing_rules (LianaProver *prover, const GArray *rules)
{
  g_autoptr (LianaStage) stage = liana_rules_are_left_linear (prover->terms, rules)
                                     ? liana_prover_open (prover, LIANA_BY_CLOSING_RULES, rules)
                                     : NULL;
  g_autoptr (LianaRewriter) rewriter = liana_rewriter_new (prover->terms, rules, NULL, 0);
  if (!stage || !liana_join_peaks (rewriter, stage->peaks, prover->max_terms, prover->budget))
    return NULL;
  g_autoptr (GArray) duties = g_array_new (FALSE, FALSE, sizeof (Duty));
  for (guint i = 0; i < stage->peaks->len; i++)
    {
      LianaTermPeak *peak = g_ptr_array_index (stage->peaks, i);
      const Duty duty = { liana_peak_side (peak, 0), liana_peak_side (peak, 1), &peak->valleys[0] };
      g_array_append_val (duties, duty);
    }
  gboolean smaller = FALSE;
  for (guint rule = rules->len; rule-- > 0 && liana_budget_poll (prover->budget);)
    smaller |= try_without (prover, stage, duties, rule);
  return smaller ? g_steal_pointer (&stage) : NULL;
}

LianaStage *
liana_try_dropping_rules (LianaProver *prover, const GArray *rules)
{
  g_autoptr (LianaStage) stage = liana_stage_new (LIANA_BY_DROPPING_RULES, rules);
  g_autoptr (GArray) duties = g_array_new (FALSE, FALSE, sizeof (Duty));
  for (guint i = rules->len; i-- > 0 && liana_budget_poll (prover->budget);)
    {
      const Duty duty = { liana_rule_at (rules, i)->left, liana_rule_at (rules, i)->right,
                          liana_stage_valley (stage, i) };
      g_array_append_val (duties, duty);
      if (try_without (prover, stage, duties, i))
        continue;
      liana_valley_clear (duty.valley);
      g_array_set_size (duties, duties->len - 1);
    }
  return duties->len > 0 ? g_steal_pointer (&stage) : NULL;
}

static gboolean
has_room (const LianaProver *prover, const LianaStage *stage, const GArray *given)
{
  return stage->rules->len < given->len + MAX_ADDED_RULES && liana_budget_poll (prover->budget);
}

/* Takes the stage. */
static LianaStage *
if_grown (LianaStage *stage, const GArray *given)
{
  if (stage->rules->len == given->len)
    g_clear_pointer (&stage, liana_stage_free);
  return stage;
}

/* Each side of a critical pair gets to its join in one step. */
LianaStage *
liana_try_adding_shortcuts (LianaProver *prover, const GArray *rules)
{
  g_autoptr (LianaStage) joined = liana_try_joining (prover, rules);
  LianaStage *stage = liana_stage_new (LIANA_BY_ADDING_RULES, rules);
  for (guint i = 0; joined && i < joined->peaks->len && has_room (prover, stage, rules); i++)
    {
      const LianaTermPeak *peak = g_ptr_array_index (joined->peaks, i);
      for (guint side = 0; side < 2; side++)
        liana_prover_derive (prover, stage, liana_peak_side (peak, side), peak->valleys[0].legs[side].steps);
    }
  return if_grown (stage, rules);
}

/* One rule, and then another that overlaps its right side. */
LianaStage *
liana_try_adding_compositions (LianaProver *prover, const GArray *rules)
{
  LianaStage *stage = liana_stage_new (LIANA_BY_ADDING_RULES, rules);
  for (guint i = 0; i < rules->len && has_room (prover, stage, rules); i++)
    {
      const LianaRule *rule = liana_rule_at (rules, i);
      g_autoptr (GArray) pairs =
          liana_overlaps_into (prover->terms, rules, rule->right, rule->left, prover->budget);
      for (guint j = 0; j < pairs->len && has_room (prover, stage, rules); j++)
        {
          const LianaCriticalPair *pair = &g_array_index (pairs, LianaCriticalPair, j);
          g_autoptr (GArray) trail = liana_trail_new ();
          if (liana_term_size (prover->terms, pair->fusion) <= LIANA_MAX_TRAIL_TERM_SIZE
              && liana_trail_rewrite (trail, prover->terms, rules, i, pair->by_outer, NULL, 0)
              && liana_trail_rewrite (trail, prover->terms, rules, pair->inner, pair->fusion, pair->path,
                                      pair->length))
            liana_prover_derive (prover, stage, pair->by_outer, trail);
        }
    }
  return if_grown (stage, rules);
}

LianaStage *
liana_try_adding_reversals (LianaProver *prover, const GArray *rules)
{
  LianaStage *stage = liana_stage_new (LIANA_BY_ADDING_RULES, rules);
  g_autoptr (LianaRewriter) rewriter = liana_rewriter_new (prover->terms, rules, NULL, 0);
  for (guint i = 0; i < rules->len && has_room (prover, stage, rules); i++)
    {
      const LianaRule *rule = liana_rule_at (rules, i);
      g_autoptr (GArray) back =
          liana_reach (rewriter, rule->right, rule->left, prover->max_terms, prover->budget);
      if (back)
        liana_prover_derive (prover, stage, rule->right, back);
    }
  return if_grown (stage, rules);
}
