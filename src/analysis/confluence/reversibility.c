/* Rules that can be undone, such as associativity and commutativity, as equations beside terminating
 * rules: Aoto and Toyama, "A Reduction-Preserving Completion for Proving Confluence of
 * Non-Terminating Term Rewriting Systems". A peak that stays open gives a new rule or equation,
 * which the old rules can simulate. */
#include "analysis/confluence/prover.h"

#define MAX_ROUNDS 40
#define DEPTH_COST 1
/* Of the reducts that a search may look at, the share for one side of a peak. */
#define SIDE_TERMS_DIVISOR 4
#define CLASS_TERMS_FACTOR 20

typedef struct
{
  LianaProver *prover;
  LianaStage *added;
  GArray *labels; /* by rule of `added`: whether it is an equation */
  LianaRewriter *rules, *equations;
} Completion;

static gboolean
derive (Completion *completion, LianaTerm start, const GArray *trail, guint label)
{
  const gboolean added = liana_prover_derive (completion->prover, completion->added, start, trail);
  if (added)
    g_array_append_val (completion->labels, label);
  return added;
}

static gboolean
could_be_equation (const LianaTerms *terms, const LianaRule *rule)
{
  g_autoptr (GArray) left = liana_term_variables (terms, rule->left);
  g_autoptr (GArray) right = liana_term_variables (terms, rule->right);
  return left->len == right->len && liana_term_is_linear (terms, rule->right)
         && !liana_term_is_variable (terms, rule->right);
}

/* Adds the way back from the right side of an equation to its left side, unless an equation goes it. */
static void
add_reverse (Completion *completion, guint equation, GArray *back)
{
  const GArray *rules = completion->added->rules;
  const LianaRule rule = *liana_rule_at (rules, equation);
  g_autoptr (GArray) steps = liana_trail_new ();
  for (guint i = 0; i < rules->len; i++)
    if (g_array_index (completion->labels, guint, i) == LIANA_RULE_ASIDE
        && liana_trail_rewrite (steps, completion->prover->terms, rules, i, rule.right, NULL, 0)
        && liana_trail_end (steps, rule.right) == rule.left)
      return;
  liana_prover_add_rule (completion->prover, completion->added, rule.right, back);
  g_array_append_vals (completion->labels, &(guint){ LIANA_RULE_ASIDE }, 1);
}

/* Labels the reversible rules as equations, and adds their reverses. FALSE if there are none. */
static gboolean
find_equations (Completion *completion, const GArray *rules)
{
  const LianaProver *prover = completion->prover;
  g_autoptr (LianaRewriter) rewriter = liana_rewriter_new (prover->terms, rules, NULL, 0);
  g_autoptr (GPtrArray) ways_back = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  for (guint i = 0; i < rules->len; i++)
    {
      const LianaRule *rule = liana_rule_at (rules, i);
      GArray *back = could_be_equation (prover->terms, rule)
                         ? liana_reach (rewriter, rule->right, rule->left, prover->max_terms, prover->budget)
                         : NULL;
      if (!back)
        continue;
      g_array_index (completion->labels, guint, i) = LIANA_RULE_ASIDE;
      g_ptr_array_add (ways_back, back);
    }
  for (guint i = 0, next = 0; i < rules->len; i++)
    if (g_array_index (completion->labels, guint, i) == LIANA_RULE_ASIDE)
      {
        if (!liana_budget_poll (prover->budget))
          return FALSE;
        add_reverse (completion, i, g_ptr_array_index (ways_back, next++));
      }
  return ways_back->len > 0;
}

/* Tries the parallel steps of equations from one reduct of the outer side. */
static gboolean
bridge_from (const Completion *completion, LianaTermPeak *peak, const LianaReducts *inner,
             const LianaReducts *outer, guint reduct)
{
  const LianaProver *prover = completion->prover;
  const gboolean of_equations =
      g_array_index (completion->labels, guint, liana_peak_rule (peak, LIANA_INNER)) == LIANA_RULE_ASIDE;
  g_autoptr (LianaReducts) strides = liana_reducts_stride (
      completion->equations, liana_reducts_term (outer, reduct), LIANA_STRIDE_PARALLEL, prover->budget);
  for (guint i = 0; i < strides->nodes->len; i++)
    {
      const guint met = liana_reducts_find (inner, liana_reducts_term (strides, i));
      if (met == LIANA_NO_REDUCT)
        continue;
      g_autoptr (GArray) steps = liana_reducts_trail (outer, reduct);
      g_autoptr (GArray) bridge = liana_reducts_trail (strides, i);
      const LianaLeg leg = { steps, steps->len, bridge->len };
      g_array_append_vals (steps, bridge->data, bridge->len);
      if (of_equations && !liana_peak_covers_bridge (prover->terms, peak, &leg))
        continue;
      peak->valleys[0].legs[LIANA_INNER] = (LianaLeg){ liana_reducts_trail (inner, met) };
      peak->valleys[0].legs[LIANA_OUTER] = leg;
      g_array_ref (steps);
      return TRUE;
    }
  return FALSE;
}

static gboolean
close_peak (const Completion *completion, LianaTermPeak *peak)
{
  const LianaProver *prover = completion->prover;
  const guint max_terms = prover->max_terms / SIDE_TERMS_DIVISOR;
  g_autoptr (LianaReducts) inner = liana_reducts_explore (
      completion->rules, liana_peak_side (peak, LIANA_INNER), DEPTH_COST, max_terms, prover->budget);
  g_autoptr (LianaReducts) outer = liana_reducts_explore (
      completion->rules, liana_peak_side (peak, LIANA_OUTER), DEPTH_COST, max_terms, prover->budget);
  liana_reducts_add_normal_form (inner, CLASS_TERMS_FACTOR * prover->max_terms, prover->budget);
  liana_reducts_add_normal_form (outer, CLASS_TERMS_FACTOR * prover->max_terms, prover->budget);
  for (guint i = 0; i < outer->nodes->len && liana_budget_poll (prover->budget); i++)
    if (bridge_from (completion, peak, inner, outer, i))
      return TRUE;
  return FALSE;
}

/* Adds a rule for the nearest term, equal to a normal form by equations, that a rule rewrites. */
static gboolean
extend_rule (Completion *completion, LianaTerm normal_form)
{
  const LianaProver *prover = completion->prover;
  g_autoptr (LianaReducts) class = liana_reducts_new (completion->equations, normal_form, G_MAXINT);
  for (guint i = 0; i < MIN (class->nodes->len, CLASS_TERMS_FACTOR * prover->max_terms); i++)
    {
      LianaStepSpan steps;
      if (liana_rewriter_steps (completion->rules, liana_reducts_term (class, i), &steps, prover->budget)
          && steps.length > 0)
        {
          g_autoptr (GArray) trail = liana_reducts_trail (class, i);
          const LianaTermStep step = liana_rewriter_step (completion->rules, steps, 0);
          return derive (completion, normal_form, g_array_append_val (trail, step), LIANA_RULE_KEPT);
        }
      liana_reducts_grow (class, prover->budget);
    }
  return FALSE;
}

static gboolean
add_equation (Completion *completion, LianaTerm first, LianaTerm second)
{
  const LianaProver *prover = completion->prover;
  const guint max_terms = CLASS_TERMS_FACTOR * prover->max_terms;
  g_autoptr (GArray) trail = liana_reach (completion->equations, first, second, max_terms, prover->budget);
  if (!trail || !derive (completion, first, trail, LIANA_RULE_ASIDE))
    return FALSE;
  const LianaRule made = *liana_rule_at (completion->added->rules, completion->added->rules->len - 1);
  g_autoptr (GArray) back =
      liana_reach (completion->equations, made.right, made.left, max_terms, prover->budget);
  if (back)
    add_reverse (completion, completion->added->rules->len - 1, back);
  return back != NULL;
}

static gboolean
mend (Completion *completion, const LianaTermPeak *peak)
{
  LianaTerm ends[2];
  for (guint side = 0; side < 2; side++)
    {
      g_autoptr (GArray) trail = liana_rewriter_normalise (completion->rules, liana_peak_side (peak, side),
                                                           CLASS_TERMS_FACTOR * completion->prover->max_terms,
                                                           completion->prover->budget);
      if (!trail)
        return FALSE;
      ends[side] = liana_trail_end (trail, liana_peak_side (peak, side));
    }
  return extend_rule (completion, ends[0]) || extend_rule (completion, ends[1])
         || add_equation (completion, ends[0], ends[1]);
}

static int
compare_tops (gconstpointer a, gconstpointer b, gpointer terms)
{
  return (int) liana_term_size (terms, (*(LianaTermPeak *const *) a)->top)
         - (int) liana_term_size (terms, (*(LianaTermPeak *const *) b)->top);
}

/* The smallest peak that stays open, or NULL. */
static const LianaTermPeak *
close_peaks (const Completion *completion, const GPtrArray *peaks)
{
  g_autoptr (GPtrArray) sorted = g_ptr_array_new ();
  g_ptr_array_extend (sorted, (GPtrArray *) peaks, NULL, NULL);
  g_ptr_array_sort_with_data (sorted, compare_tops, completion->prover->terms);
  for (guint i = 0; i < sorted->len; i++)
    if (!close_peak (completion, g_ptr_array_index (sorted, i)))
      return g_ptr_array_index (sorted, i);
  return NULL;
}

/* Returns the stage if all its peaks close. Otherwise `mended` says whether to go on. */
static LianaStage *
run_round (Completion *completion, gboolean *mended)
{
  const LianaProver *prover = completion->prover;
  g_autoptr (LianaStage) stage = liana_stage_new (LIANA_BY_REVERSIBILITY, completion->added->rules);
  guint *labels = liana_stage_labels (stage);
  for (guint i = 0; i < stage->rules->len; i++)
    labels[i] = g_array_index (completion->labels, guint, i);
  g_autoptr (LianaRewriter) rules = liana_rewriter_new (prover->terms, stage->rules, labels, LIANA_RULE_KEPT);
  g_autoptr (LianaRewriter) equations =
      liana_rewriter_new (prover->terms, stage->rules, labels, LIANA_RULE_ASIDE);
  completion->rules = rules;
  completion->equations = equations;

  stage->peaks = liana_peaks_find (prover->terms, stage->rules, LIANA_PEAKS_MODULO, labels, prover->budget);
  const LianaTermPeak *open = stage->peaks ? close_peaks (completion, stage->peaks) : NULL;
  *mended = open && mend (completion, open);
  return stage->peaks && !open ? g_steal_pointer (&stage) : NULL;
}

gboolean
liana_try_reversibility (LianaProver *prover, const GArray *rules)
{
  g_autoptr (LianaStage) added = liana_stage_new (LIANA_BY_ADDING_RULES, rules);
  g_autoptr (GArray) labels = g_array_copy (added->labels);
  Completion completion = { prover, added, labels };
  gboolean going = liana_rules_are_left_linear (prover->terms, rules) && find_equations (&completion, rules);
  g_autoptr (LianaStage) stage = NULL;
  for (guint round = 0; going && round < MAX_ROUNDS; round++)
    stage = run_round (&completion, &going);
  if (!stage)
    return FALSE;

  g_autoptr (GArray) oriented = liana_stage_select (stage, LIANA_RULE_KEPT);
  stage->termination = liana_prover_terminates (prover, oriented);
  if (!stage->termination)
    return FALSE;
  if (added->rules->len > rules->len)
    g_ptr_array_add (prover->proof->stages, g_steal_pointer (&added));
  g_ptr_array_add (prover->proof->stages, g_steal_pointer (&stage));
  return TRUE;
}
