#include "analysis/confluence/proof.h"

LianaConfluenceProof *
liana_confluence_proof_new (const LianaTerms *terms)
{
  LianaConfluenceProof *proof = g_new0 (LianaConfluenceProof, 1);
  proof->terms = liana_terms_copy (terms);
  proof->stages = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_stage_free);
  proof->names = g_string_chunk_new (256);
  return proof;
}

void
liana_confluence_proof_free (LianaConfluenceProof *proof)
{
  liana_terms_free (proof->terms);
  g_ptr_array_unref (proof->stages);
  g_string_chunk_free (proof->names);
  g_free (proof);
}

LianaStage *
liana_stage_new (LianaCriterion criterion, const GArray *rules)
{
  LianaStage *stage = g_new0 (LianaStage, 1);
  stage->criterion = criterion;
  stage->rules = liana_rule_array_new ();
  stage->labels = g_array_new (FALSE, FALSE, sizeof (guint));
  stage->valleys = g_array_new (FALSE, TRUE, sizeof (LianaValley));
  g_array_set_clear_func (stage->valleys, (GDestroyNotify) liana_valley_clear);
  for (guint i = 0; i < rules->len; i++)
    liana_stage_add_rule (stage, *liana_rule_at (rules, i), LIANA_RULE_KEPT);
  return stage;
}

void
liana_stage_free (LianaStage *stage)
{
  g_array_unref (stage->rules);
  g_array_unref (stage->labels);
  g_array_unref (stage->valleys);
  g_clear_pointer (&stage->peaks, g_ptr_array_unref);
  g_clear_pointer (&stage->termination, liana_report_unref);
  g_free (stage);
}

guint
liana_stage_add_rule (LianaStage *stage, LianaRule rule, guint label)
{
  g_array_append_val (stage->rules, rule);
  g_array_append_val (stage->labels, label);
  g_array_set_size (stage->valleys, stage->rules->len);
  return stage->rules->len - 1;
}

GArray *
liana_stage_select (const LianaStage *stage, guint label)
{
  GArray *rules = liana_rule_array_new ();
  for (guint i = 0; i < stage->rules->len; i++)
    if (liana_stage_labels (stage)[i] == label)
      g_array_append_vals (rules, liana_rule_at (stage->rules, i), 1);
  return rules;
}

LianaPeakKind
liana_criterion_peaks (LianaCriterion criterion)
{
  if (criterion == LIANA_BY_PARALLEL_LABELLING || criterion == LIANA_BY_CLOSING_RULES)
    return LIANA_PEAKS_PARALLEL;
  return criterion == LIANA_BY_REVERSIBILITY ? LIANA_PEAKS_MODULO : LIANA_PEAKS_CRITICAL;
}

void
liana_divergence_free (LianaDivergence *divergence)
{
  g_clear_pointer (&divergence->terms, liana_terms_free);
  for (guint side = 0; side < 2; side++)
    {
      g_clear_pointer (&divergence->trails[side], g_array_unref);
      g_clear_pointer (&divergence->reducts[side], g_array_unref);
      g_clear_pointer (&divergence->automata[side], liana_automaton_free);
    }
  g_free (divergence);
}
