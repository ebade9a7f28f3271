/* The criteria that ask for one shape of valley under every critical pair: Knuth and Bendix's, Huet's
 * ("Confluent Reductions", Lemmas 3.2 and 3.3) with Toyama's allowance for overlays, and van
 * Oostrom's ("Developing Developments"). */
#include "analysis/confluence/prover.h"

#define DEPTH_COST 3

LianaStage *
liana_try_orthogonality (LianaProver *prover, const GArray *rules)
{
  g_autoptr (LianaStage) stage =
      liana_rules_are_proper (rules) && liana_rules_are_left_linear (prover->terms, rules)
          ? liana_prover_open (prover, LIANA_BY_ORTHOGONALITY, rules)
          : NULL;
  for (guint i = 0; stage && i < stage->peaks->len; i++)
    {
      const LianaTermPeak *peak = g_ptr_array_index (stage->peaks, i);
      if (liana_peak_side (peak, LIANA_INNER) != liana_peak_side (peak, LIANA_OUTER))
        return NULL;
    }
  return g_steal_pointer (&stage);
}

LianaStage *
liana_try_joining (LianaProver *prover, const GArray *rules)
{
  g_autoptr (LianaStage) stage =
      liana_rules_are_proper (rules) ? liana_prover_open (prover, LIANA_BY_NEWMAN, rules) : NULL;
  g_autoptr (LianaRewriter) rewriter = liana_rewriter_new (prover->terms, rules, NULL, 0);
  if (!stage || !liana_join_peaks (rewriter, stage->peaks, prover->max_terms, prover->budget))
    return NULL;
  return g_steal_pointer (&stage);
}

LianaStage *
liana_try_newman (LianaProver *prover, const GArray *rules)
{
  g_autoptr (LianaStage) stage = liana_try_joining (prover, rules);
  if (stage)
    stage->termination = liana_prover_terminates (prover, rules);
  return stage && stage->termination ? g_steal_pointer (&stage) : NULL;
}

/* Fills valley number `side`, in which that side takes one stride and the other at most `max_terms`
 * reducts to get there. */
static gboolean
close_from (LianaRewriter *rewriter, LianaTermPeak *peak, guint side, LianaStride stride, guint max_terms,
            LianaBudget *budget)
{
  g_autoptr (LianaReducts) near =
      liana_reducts_stride (rewriter, liana_peak_side (peak, side), stride, budget);
  g_autoptr (LianaReducts) far = liana_reducts_new (rewriter, liana_peak_side (peak, !side), DEPTH_COST);
  for (guint i = 0; i < far->nodes->len; i++)
    {
      const guint met = liana_reducts_find (near, liana_reducts_term (far, i));
      if (met != LIANA_NO_REDUCT)
        {
          GArray *steps = liana_reducts_trail (near, met);
          peak->valleys[side].legs[side] = (LianaLeg){ steps, 0, steps->len };
          peak->valleys[side].legs[!side] = (LianaLeg){ liana_reducts_trail (far, i) };
          return TRUE;
        }
      while (far->nodes->len == i + 1 && i + 1 < max_terms && liana_reducts_grow (far, budget))
        continue;
    }
  return FALSE;
}

static LianaStage *
try_closure (LianaProver *prover, const GArray *rules, LianaCriterion criterion, LianaStride stride)
{
  g_autoptr (LianaStage) stage = liana_prover_open (prover, criterion, rules);
  g_autoptr (LianaRewriter) rewriter = liana_rewriter_new (prover->terms, rules, NULL, 0);
  for (guint i = 0; stage && i < stage->peaks->len; i++)
    {
      LianaTermPeak *peak = g_ptr_array_index (stage->peaks, i);
      const gboolean both_ways = stride == LIANA_STRIDE_STEP || liana_peak_is_overlay (peak);
      if (!close_from (rewriter, peak, LIANA_INNER, stride, both_ways ? prover->max_terms : 1, prover->budget)
          || (both_ways
              && !close_from (rewriter, peak, LIANA_OUTER, stride, prover->max_terms, prover->budget)))
        return NULL;
    }
  return g_steal_pointer (&stage);
}

LianaStage *
liana_try_strong_closure (LianaProver *prover, const GArray *rules)
{
  return liana_rules_are_linear (prover->terms, rules)
             ? try_closure (prover, rules, LIANA_BY_STRONG_CLOSURE, LIANA_STRIDE_STEP)
             : NULL;
}

LianaStage *
liana_try_parallel_closure (LianaProver *prover, const GArray *rules)
{
  return liana_rules_are_proper (rules) && liana_rules_are_left_linear (prover->terms, rules)
             ? try_closure (prover, rules, LIANA_BY_PARALLEL_CLOSURE, LIANA_STRIDE_PARALLEL)
             : NULL;
}

LianaStage *
liana_try_development_closure (LianaProver *prover, const GArray *rules)
{
  return liana_rules_are_proper (rules) && liana_rules_are_left_linear (prover->terms, rules)
             ? try_closure (prover, rules, LIANA_BY_DEVELOPMENT_CLOSURE, LIANA_STRIDE_DEVELOPMENT)
             : NULL;
}
