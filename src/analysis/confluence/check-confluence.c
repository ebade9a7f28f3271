/* Checks a proof of confluence by replaying its steps. */
#include "analysis/confluence/checker.h"

#include "core/substitution.h"

static gboolean
is_step (LianaTerms *terms, const GArray *rules, LianaTerm before, LianaTermStep step)
{
  if (step.rule >= rules->len
      || step.position >= MIN (liana_term_size (terms, before), liana_term_size (terms, step.result)))
    return FALSE;
  const LianaRule *rule = liana_rule_at (rules, step.rule);
  const LianaTerm contractum = liana_position_subterm (terms, step.result, step.position);
  g_autoptr (GArray) path = liana_position_path (terms, before, step.position);
  g_autoptr (LianaSubstitution) match = liana_substitution_new ();
  return liana_term_match (terms, rule->left, liana_position_subterm (terms, before, step.position), match)
         && liana_term_match (terms, rule->right, contractum, match)
         && liana_term_replace (terms, before, (guint32 *) path->data, path->len, contractum) == step.result;
}

gboolean
liana_check_trail (LianaTerms *terms, const GArray *rules, LianaTerm start, const GArray *trail,
                   LianaBudget *budget)
{
  for (guint i = 0; trail && i < trail->len; i++)
    if (!liana_budget_poll (budget)
        || !is_step (terms, rules, liana_trail_term (trail, start, i), liana_trail_step (trail, i)))
      return FALSE;
  return trail != NULL;
}

gboolean
liana_check_valley (LianaTerms *terms, const GArray *rules, LianaTerm first, LianaTerm second,
                    const LianaValley *valley, LianaBudget *budget)
{
  const LianaTerm starts[] = { first, second };
  for (guint side = 0; side < 2; side++)
    {
      const LianaLeg *leg = &valley->legs[side];
      if (!liana_check_trail (terms, rules, starts[side], leg->steps, budget)
          || leg->bridge + leg->bridge_length > leg->steps->len)
        return FALSE;
    }
  return liana_trail_end (valley->legs[0].steps, first) == liana_trail_end (valley->legs[1].steps, second);
}

typedef struct
{
  LianaTerms *terms;
  const LianaStage *stage;
  LianaBudget *budget;
} Check;

static guint
label_of_step (const Check *check, const GArray *trail, guint index)
{
  return liana_stage_labels (check->stage)[liana_trail_step (trail, index).rule];
}

static gboolean
closes (const Check *check, const LianaTermPeak *peak, guint which)
{
  return liana_check_valley (check->terms, check->stage->rules, liana_peak_side (peak, 0),
                             liana_peak_side (peak, 1), &peak->valleys[which], check->budget);
}

static gboolean
uses_kept_rules (const Check *check, const LianaValley *valley)
{
  for (guint side = 0; side < 2; side++)
    for (guint i = 0; i < valley->legs[side].steps->len; i++)
      if (label_of_step (check, valley->legs[side].steps, i) != LIANA_RULE_KEPT)
        return FALSE;
  return TRUE;
}

/* From right to left and from the inside out, no step may touch the pattern of a later one. */
static gboolean
is_development (const Check *check, const GArray *trail, LianaTerm start)
{
  for (guint later = 1; later < trail->len; later++)
    {
      const LianaTermStep step = liana_trail_step (trail, later);
      if (step.position >= liana_trail_step (trail, later - 1).position)
        return FALSE;
      const LianaTerm left = liana_rule_at (check->stage->rules, step.rule)->left;
      const LianaTerm redex = liana_position_subterm (check->terms, start, step.position);
      g_autoptr (LianaSubstitution) match = liana_substitution_new ();
      if (!liana_term_match (check->terms, left, redex, match))
        return FALSE;
      for (guint earlier = 0; earlier < later; earlier++)
        {
          const guint32 offset = liana_trail_step (trail, earlier).position - step.position;
          if (offset < liana_term_size (check->terms, redex)
              && liana_position_is_in_pattern (check->terms, left, redex, offset))
            return FALSE;
        }
    }
  return TRUE;
}

/* Huet's conditions, Toyama's and van Oostrom's: in valley n, side n takes a single stride. */
static gboolean
is_closed_from (const Check *check, const LianaTermPeak *peak, guint side)
{
  if (!closes (check, peak, side))
    return FALSE;
  const GArray *stride = peak->valleys[side].legs[side].steps;
  const LianaTerm start = liana_peak_side (peak, side);
  if (check->stage->criterion == LIANA_BY_STRONG_CLOSURE)
    return stride->len <= 1;
  if (!liana_peak_is_overlay (peak) && peak->valleys[side].legs[!side].steps->len > 0)
    return FALSE;
  return check->stage->criterion == LIANA_BY_PARALLEL_CLOSURE
             ? liana_trail_is_parallel (check->terms, stride, start, 0, stride->len)
             : is_development (check, stride, start);
}

static gboolean
has_parallel_bridge (const Check *check, const LianaTermPeak *peak, guint side)
{
  const LianaLeg *leg = &peak->valleys[0].legs[side];
  return liana_trail_is_parallel (check->terms, leg->steps, liana_peak_side (peak, side), leg->bridge,
                                  leg->bridge_length);
}

static guint
label_of_opening (const Check *check, const LianaTermPeak *peak, guint side)
{
  guint label = 0;
  for (guint i = 0; i < peak->openings[side]->len; i++)
    label = MAX (label, label_of_step (check, peak->openings[side], i));
  return label;
}

/* Below the side's own label; then a bridge up to the other side's label; then below either. */
static gboolean
is_decreasing (const Check *check, const LianaTermPeak *peak, guint side)
{
  const LianaLeg *leg = &peak->valleys[0].legs[side];
  const guint own = label_of_opening (check, peak, side), other = label_of_opening (check, peak, !side);
  for (guint i = 0; i < leg->steps->len; i++)
    {
      const guint bound = i < leg->bridge                        ? own
                          : i < leg->bridge + leg->bridge_length ? other + 1
                                                                 : MAX (own, other);
      if (label_of_step (check, leg->steps, i) >= bound)
        return FALSE;
    }
  if (check->stage->criterion == LIANA_BY_LABELLING)
    return leg->bridge_length <= 1;
  return has_parallel_bridge (check, peak, side)
         && (side == LIANA_INNER || liana_peak_covers_bridge (check->terms, peak, leg));
}

/* Rules on both sides, and then one parallel step of equations on the outer side. */
static gboolean
closes_modulo_equations (const Check *check, const LianaTermPeak *peak)
{
  const LianaLeg *outer = &peak->valleys[0].legs[LIANA_OUTER];
  for (guint side = 0; side < 2; side++)
    for (guint i = 0; i < peak->valleys[0].legs[side].steps->len; i++)
      if ((label_of_step (check, peak->valleys[0].legs[side].steps, i) == LIANA_RULE_ASIDE)
          != (side == LIANA_OUTER && i >= outer->bridge))
        return FALSE;
  return outer->bridge + outer->bridge_length == outer->steps->len
         && has_parallel_bridge (check, peak, LIANA_OUTER)
         && (label_of_opening (check, peak, LIANA_INNER) == LIANA_RULE_KEPT
             || liana_peak_covers_bridge (check->terms, peak, outer));
}

static gboolean
check_peak (const Check *check, const LianaTermPeak *peak)
{
  switch (check->stage->criterion)
    {
    case LIANA_BY_NEWMAN:
      return closes (check, peak, 0);
    case LIANA_BY_ORTHOGONALITY:
      return liana_peak_side (peak, 0) == liana_peak_side (peak, 1);
    case LIANA_BY_STRONG_CLOSURE:
      return is_closed_from (check, peak, 0) && is_closed_from (check, peak, 1);
    case LIANA_BY_PARALLEL_CLOSURE:
    case LIANA_BY_DEVELOPMENT_CLOSURE:
      return is_closed_from (check, peak, LIANA_INNER)
             && (!liana_peak_is_overlay (peak) || is_closed_from (check, peak, LIANA_OUTER));
    case LIANA_BY_LABELLING:
    case LIANA_BY_PARALLEL_LABELLING:
      return closes (check, peak, 0) && is_decreasing (check, peak, 0) && is_decreasing (check, peak, 1);
    case LIANA_BY_REVERSIBILITY:
      return closes (check, peak, 0) && closes_modulo_equations (check, peak);
    case LIANA_BY_CLOSING_RULES:
      return closes (check, peak, 0) && uses_kept_rules (check, &peak->valleys[0]);
    default:
      return FALSE;
    }
}

static gboolean
check_peaks (const Check *check)
{
  const LianaStage *stage = check->stage;
  g_autoptr (GPtrArray) peaks =
      liana_peaks_find (check->terms, stage->rules, liana_criterion_peaks (stage->criterion),
                        liana_stage_labels (stage), check->budget);
  if (!peaks || !stage->peaks || peaks->len != stage->peaks->len)
    return FALSE;
  for (guint i = 0; i < peaks->len; i++)
    {
      /* Only the valleys are taken from the proof. */
      const LianaTermPeak *claimed = g_ptr_array_index (stage->peaks, i);
      LianaTermPeak peak = *(const LianaTermPeak *) g_ptr_array_index (peaks, i);
      peak.valleys[0] = claimed->valleys[0];
      peak.valleys[1] = claimed->valleys[1];
      if (!check_peak (check, &peak))
        return FALSE;
    }
  return TRUE;
}

/* Each equation is linear, and one of them undoes it. */
static gboolean
has_symmetric_equations (const Check *check)
{
  g_autoptr (GArray) equations = liana_stage_select (check->stage, LIANA_RULE_ASIDE);
  g_autoptr (LianaSubstitution) match = liana_substitution_new ();
  for (guint i = 0; i < equations->len; i++)
    {
      gboolean undone = FALSE;
      for (guint j = 0; !undone && j < equations->len; j++)
        {
          const LianaRule *rule = liana_rule_at (equations, i), *reverse = liana_rule_at (equations, j);
          liana_substitution_truncate (match, 0);
          undone = liana_term_match (check->terms, reverse->left, rule->right, match)
                   && liana_term_match (check->terms, reverse->right, rule->left, match);
        }
      if (!undone)
        return FALSE;
    }
  return liana_rules_are_linear (check->terms, equations);
}

/* An added rule is a trail by earlier rules. The sides of a dropped one join by the kept rules. */
static gboolean
is_redundant (const Check *check, guint number)
{
  const LianaRule *rule = liana_rule_at (check->stage->rules, number);
  const LianaValley *valley = liana_stage_valley (check->stage, number);
  if (!liana_check_valley (check->terms, check->stage->rules, rule->left, rule->right, valley, check->budget))
    return FALSE;
  if (check->stage->criterion == LIANA_BY_DROPPING_RULES)
    return uses_kept_rules (check, valley);
  for (guint i = 0; i < valley->legs[0].steps->len; i++)
    if (liana_trail_step (valley->legs[0].steps, i).rule >= number)
      return FALSE;
  return valley->legs[1].steps->len == 0 && !liana_term_is_variable (check->terms, rule->left)
         && !liana_rule_invents_variables (check->terms, rule);
}

static gboolean
check_redundant_rules (const Check *check)
{
  for (guint i = 0; i < check->stage->rules->len; i++)
    if (liana_stage_labels (check->stage)[i] != LIANA_RULE_KEPT && !is_redundant (check, i))
      return FALSE;
  return TRUE;
}

static gboolean
has_disjoint_parts (const Check *check)
{
  g_autofree guint *owners = g_new0 (guint, check->terms->symbols->len + 1);
  for (guint i = 0; i < 2 * check->stage->rules->len; i++)
    {
      const LianaRule *rule = liana_rule_at (check->stage->rules, i / 2);
      const guint owner = liana_stage_labels (check->stage)[i / 2] + 1;
      g_autoptr (GArray) subterms = liana_term_subterms (check->terms, i % 2 ? rule->right : rule->left);
      for (guint j = 0; j < subterms->len; j++)
        {
          const LianaSymbol symbol = liana_term_symbol (check->terms, g_array_index (subterms, LianaTerm, j));
          if (owners[symbol] && owners[symbol] != owner
              && !liana_symbol_info (check->terms, symbol)->variable)
            return FALSE;
          owners[symbol] = owner;
        }
    }
  return TRUE;
}

static gboolean
check_stage (const Check *check, gboolean assumes_termination)
{
  const LianaStage *stage = check->stage;
  const gboolean terminates = stage->termination && stage->termination->verdict == LIANA_VERDICT_YES;
  if (!liana_rules_are_proper (stage->rules) && stage->criterion != LIANA_BY_STRONG_CLOSURE)
    return FALSE;
  switch (stage->criterion)
    {
    case LIANA_BY_NEWMAN:
      return (terminates || assumes_termination) && check_peaks (check);
    case LIANA_BY_STRONG_CLOSURE:
    case LIANA_BY_LABELLING:
      return liana_rules_are_linear (check->terms, stage->rules) && check_peaks (check);
    case LIANA_BY_REVERSIBILITY:
      return terminates && liana_rules_are_left_linear (check->terms, stage->rules)
             && has_symmetric_equations (check) && check_peaks (check);
    case LIANA_BY_DROPPING_RULES:
    case LIANA_BY_ADDING_RULES:
      return check_redundant_rules (check);
    case LIANA_BY_DISJOINTNESS:
      return has_disjoint_parts (check);
    default:
      return liana_rules_are_left_linear (check->terms, stage->rules) && check_peaks (check);
    }
}

static gboolean
is_about (const LianaStage *stage, const GArray *goal)
{
  g_autoptr (GArray) given = stage->criterion == LIANA_BY_ADDING_RULES
                                 ? liana_stage_select (stage, LIANA_RULE_KEPT)
                                 : g_array_ref (stage->rules);
  for (guint i = 0; i < MIN (given->len, goal->len); i++)
    {
      const LianaRule *a = liana_rule_at (given, i), *b = liana_rule_at (goal, i);
      if (a->left != b->left || a->right != b->right || a->improper != b->improper || b->n_conditions > 0)
        return FALSE;
    }
  return given->len == goal->len;
}

static void
push_open_goals (GPtrArray *goals, const LianaStage *stage)
{
  if (stage->criterion == LIANA_BY_CLOSING_RULES || stage->criterion == LIANA_BY_DROPPING_RULES)
    g_ptr_array_add (goals, liana_stage_select (stage, LIANA_RULE_KEPT));
  else if (stage->criterion == LIANA_BY_ADDING_RULES)
    g_ptr_array_add (goals, g_array_ref (stage->rules));
  else if (stage->criterion == LIANA_BY_DISJOINTNESS)
    {
      g_autoptr (GPtrArray) parts = liana_rules_group (stage->rules, liana_stage_labels (stage));
      for (guint i = parts->len; i-- > 0;)
        g_ptr_array_add (goals, g_array_ref (g_ptr_array_index (parts, i)));
    }
}

gboolean
liana_check_confluence (const LianaTrs *trs, const LianaConfluenceProof *proof, LianaBudget *budget)
{
  g_autoptr (GPtrArray) goals = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_ptr_array_add (goals, g_array_ref (trs->rules));
  for (guint i = 0; i < proof->stages->len; i++)
    {
      const Check check = { proof->terms, g_ptr_array_index (proof->stages, i), budget };
      g_autoptr (GArray) goal = goals->len > 0 ? g_ptr_array_steal_index (goals, goals->len - 1) : NULL;
      if (!goal || !is_about (check.stage, goal)
          || !check_stage (&check, i == 0 && proof->assumes_termination))
        return FALSE;
      push_open_goals (goals, check.stage);
    }
  return goals->len == 0;
}
