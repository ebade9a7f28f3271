#include "analysis/confluence/reducts.h"

#define MAX_STRIDES 2000
/* Short valleys read best, so the search for one starts nearly breadth first. */
#define JOIN_DEPTH_COST 3
#define SHORT_JOIN_TERMS 24
#define NORMALISING_WORK_PER_TERM 20

static guint64
cost (const LianaReducts *reducts, guint index)
{
  const LianaReduct *reduct = liana_reducts_at (reducts, index);
  return liana_term_size (liana_rewriter_terms (reducts->rewriter), reduct->step.result)
         + (guint64) reducts->depth_cost * reduct->depth;
}

static int
compare_costs (gconstpointer a, gconstpointer b, gpointer reducts)
{
  const guint64 first = cost (reducts, GPOINTER_TO_UINT (a)), second = cost (reducts, GPOINTER_TO_UINT (b));
  return first != second ? (first < second ? -1 : 1) : GPOINTER_TO_INT (a) - GPOINTER_TO_INT (b);
}

static void
add_node (LianaReducts *reducts, guint parent, LianaTermStep step)
{
  const guint depth = reducts->nodes->len > 0 ? liana_reducts_at (reducts, parent)->depth + 1 : 0;
  g_array_append_vals (reducts->nodes, &(LianaReduct){ step, parent, depth }, 1);
  if (liana_reducts_find (reducts, step.result) == LIANA_NO_REDUCT)
    g_hash_table_insert (reducts->by_term, GUINT_TO_POINTER (step.result),
                         GUINT_TO_POINTER (reducts->nodes->len));
}

LianaReducts *
liana_reducts_new (LianaRewriter *rewriter, LianaTerm term, guint depth_cost)
{
  LianaReducts *reducts = g_new (LianaReducts, 1);
  *reducts = (LianaReducts){ rewriter, g_array_new (FALSE, FALSE, sizeof (LianaReduct)),
                             g_hash_table_new (NULL, NULL), g_sequence_new (NULL), depth_cost };
  add_node (reducts, 0, (LianaTermStep){ .result = term });
  g_sequence_append (reducts->waiting, GUINT_TO_POINTER (0));
  return reducts;
}

void
liana_reducts_free (LianaReducts *reducts)
{
  g_array_unref (reducts->nodes);
  g_hash_table_unref (reducts->by_term);
  g_sequence_free (reducts->waiting);
  g_free (reducts);
}

guint
liana_reducts_find (const LianaReducts *reducts, LianaTerm term)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (reducts->by_term, GUINT_TO_POINTER (term))) - 1;
}

GArray *
liana_reducts_trail (const LianaReducts *reducts, guint index)
{
  GArray *trail = g_array_set_size (liana_trail_new (), liana_reducts_at (reducts, index)->depth);
  for (guint i = trail->len; i-- > 0; index = liana_reducts_at (reducts, index)->parent)
    g_array_index (trail, LianaTermStep, i) = liana_reducts_at (reducts, index)->step;
  return trail;
}

gboolean
liana_reducts_grow (LianaReducts *reducts, LianaBudget *budget)
{
  if (g_sequence_is_empty (reducts->waiting))
    return FALSE;
  GSequenceIter *cheapest = g_sequence_get_begin_iter (reducts->waiting);
  const guint index = GPOINTER_TO_UINT (g_sequence_get (cheapest));
  g_sequence_remove (cheapest);

  LianaStepSpan steps;
  if (!liana_rewriter_steps (reducts->rewriter, liana_reducts_term (reducts, index), &steps, budget))
    return budget->stop == LIANA_STOP_NONE;
  for (guint i = 0; i < steps.length; i++)
    {
      const LianaTermStep step = liana_rewriter_step (reducts->rewriter, steps, i);
      if (liana_reducts_find (reducts, step.result) != LIANA_NO_REDUCT)
        continue;
      add_node (reducts, index, step);
      g_sequence_insert_sorted (reducts->waiting, GUINT_TO_POINTER (reducts->nodes->len - 1), compare_costs,
                                reducts);
    }
  liana_reducts_at (reducts, index)->expanded = TRUE;
  return TRUE;
}

LianaReducts *
liana_reducts_explore (LianaRewriter *rewriter, LianaTerm term, guint depth_cost, guint max_terms,
                       LianaBudget *budget)
{
  LianaReducts *reducts = liana_reducts_new (rewriter, term, depth_cost);
  while (reducts->nodes->len < max_terms && liana_reducts_grow (reducts, budget))
    continue;
  return reducts;
}

void
liana_reducts_add_normal_form (LianaReducts *reducts, guint max_work, LianaBudget *budget)
{
  g_autoptr (GArray) trail =
      liana_rewriter_normalise (reducts->rewriter, liana_reducts_term (reducts, 0), max_work, budget);
  guint parent = 0;
  for (guint i = 0; trail && i < trail->len; i++)
    {
      const LianaTermStep step = liana_trail_step (trail, i);
      if (liana_reducts_find (reducts, step.result) == LIANA_NO_REDUCT)
        add_node (reducts, parent, step);
      parent = liana_reducts_find (reducts, step.result);
    }
}

static gboolean
passes_through (const LianaReducts *reducts, guint node, LianaTerm term)
{
  while (node > 0 && liana_reducts_term (reducts, node) != term)
    node = liana_reducts_at (reducts, node)->parent;
  return liana_reducts_term (reducts, node) == term;
}

LianaReducts *
liana_reducts_all_trails (LianaRewriter *rewriter, LianaTerm term, guint max_steps, guint max_trails,
                          LianaBudget *budget)
{
  LianaReducts *reducts = liana_reducts_new (rewriter, term, 0);
  LianaStepSpan steps;
  for (guint node = 0; node < reducts->nodes->len && reducts->nodes->len < max_trails
                       && liana_reducts_at (reducts, node)->depth < max_steps
                       && liana_rewriter_steps (rewriter, liana_reducts_term (reducts, node), &steps, budget);
       node++)
    for (guint i = 0; i < steps.length; i++)
      if (!passes_through (reducts, node, liana_rewriter_step (rewriter, steps, i).result))
        add_node (reducts, node, liana_rewriter_step (rewriter, steps, i));
  return reducts;
}

static int
compare_positions_downwards (gconstpointer a, gconstpointer b)
{
  return (int) ((const LianaTermStep *) b)->position - (int) ((const LianaTermStep *) a)->position;
}

/* Whether a redex of the first term can be contracted after the steps that led to a node. Those
 * are at higher positions, the latest at the lowest. */
static gboolean
fits_stride (const LianaReducts *reducts, guint node, LianaTermStep step, LianaTerm redex, LianaStride stride)
{
  const LianaTerms *terms = liana_rewriter_terms (reducts->rewriter);
  const LianaTerm left = liana_rule_at (liana_rewriter_rules (reducts->rewriter), step.rule)->left;
  for (; node > 0; node = liana_reducts_at (reducts, node)->parent)
    {
      const guint32 offset = liana_reducts_at (reducts, node)->step.position - step.position;
      if (offset >= liana_term_size (terms, redex))
        break;
      if (stride == LIANA_STRIDE_PARALLEL || liana_position_is_in_pattern (terms, left, redex, offset))
        return FALSE;
    }
  return TRUE;
}

static void
extend_strides (LianaReducts *reducts, LianaTermStep step, LianaStride stride, LianaBudget *budget)
{
  LianaTerms *terms = liana_rewriter_terms (reducts->rewriter);
  const LianaTerm term = liana_reducts_term (reducts, 0);
  const LianaTerm redex = liana_position_subterm (terms, term, step.position);
  const guint n_earlier = stride == LIANA_STRIDE_STEP ? 1 : reducts->nodes->len;
  add_node (reducts, 0, step);

  g_autoptr (GArray) path = liana_position_path (terms, term, step.position);
  g_autoptr (GArray) made = liana_trail_new ();
  for (guint node = 1; node < n_earlier && reducts->nodes->len < MAX_STRIDES; node++)
    if (liana_budget_spend (budget, 1 + path->len) && fits_stride (reducts, node, step, redex, stride)
        && liana_trail_rewrite (made, terms, liana_rewriter_rules (reducts->rewriter), step.rule,
                                liana_reducts_term (reducts, node), (guint32 *) path->data, path->len))
      add_node (reducts, node, liana_trail_step (made, made->len - 1));
}

LianaReducts *
liana_reducts_stride (LianaRewriter *rewriter, LianaTerm term, LianaStride stride, LianaBudget *budget)
{
  LianaReducts *reducts = liana_reducts_new (rewriter, term, 0);
  LianaStepSpan span;
  if (!liana_rewriter_steps (rewriter, term, &span, budget))
    return reducts;
  g_autoptr (GArray) steps = g_array_set_size (liana_trail_new (), span.length);
  for (guint i = 0; i < span.length; i++)
    g_array_index (steps, LianaTermStep, i) = liana_rewriter_step (rewriter, span, i);
  g_array_sort (steps, compare_positions_downwards);
  for (guint i = 0; i < steps->len && budget->stop == LIANA_STOP_NONE; i++)
    extend_strides (reducts, liana_trail_step (steps, i), stride, budget);
  return reducts;
}

/* Looks among the terms of one side from `first_new` on for the nearest that the other side has. */
static gboolean
meet (LianaReducts *const sides[2], guint side, guint first_new, LianaValley *valley)
{
  guint best[2] = { 0 }, shortest = G_MAXUINT;
  for (guint own = first_new; own < sides[side]->nodes->len; own++)
    {
      const guint other = liana_reducts_find (sides[!side], liana_reducts_term (sides[side], own));
      if (other == LIANA_NO_REDUCT)
        continue;
      const guint length =
          liana_reducts_at (sides[side], own)->depth + liana_reducts_at (sides[!side], other)->depth;
      if (length < shortest)
        {
          best[side] = own;
          best[!side] = other;
          shortest = length;
        }
    }
  for (guint i = 0; i < 2 && shortest < G_MAXUINT; i++)
    valley->legs[i] = (LianaLeg){ liana_reducts_trail (sides[i], best[i]) };
  return shortest < G_MAXUINT;
}

static gboolean
grow_until_met (LianaReducts *const sides[2], guint max_terms, LianaValley *valley, LianaBudget *budget)
{
  for (gboolean growing = TRUE; growing;)
    {
      growing = FALSE;
      for (guint side = 0; side < 2; side++)
        {
          const guint known = sides[side]->nodes->len;
          growing |= known < max_terms && liana_reducts_grow (sides[side], budget);
          if (meet (sides, side, known, valley))
            return TRUE;
        }
    }
  return FALSE;
}

static gboolean
join_normal_forms (LianaRewriter *rewriter, LianaTerm first, LianaTerm second, guint max_work,
                   LianaValley *valley, LianaBudget *budget)
{
  g_autoptr (GArray) a = liana_rewriter_normalise (rewriter, first, max_work, budget);
  g_autoptr (GArray) b = a ? liana_rewriter_normalise (rewriter, second, max_work, budget) : NULL;
  if (!b || liana_trail_end (a, first) != liana_trail_end (b, second))
    return FALSE;
  while (a->len > 0 && b->len > 0
         && liana_trail_term (a, first, a->len - 1) == liana_trail_term (b, second, b->len - 1))
    {
      g_array_set_size (a, a->len - 1);
      g_array_set_size (b, b->len - 1);
    }
  *valley = (LianaValley){ { { g_steal_pointer (&a) }, { g_steal_pointer (&b) } } };
  return TRUE;
}

gboolean
liana_join (LianaRewriter *rewriter, LianaTerm first, LianaTerm second, guint max_terms, LianaValley *valley,
            LianaBudget *budget)
{
  g_autoptr (LianaReducts) a = liana_reducts_new (rewriter, first, JOIN_DEPTH_COST);
  g_autoptr (LianaReducts) b = liana_reducts_new (rewriter, second, JOIN_DEPTH_COST);
  LianaReducts *const sides[] = { a, b };
  return meet (sides, 0, 0, valley) || grow_until_met (sides, SHORT_JOIN_TERMS, valley, budget)
         || join_normal_forms (rewriter, first, second, NORMALISING_WORK_PER_TERM * max_terms, valley, budget)
         || grow_until_met (sides, max_terms, valley, budget);
}

GArray *
liana_reach (LianaRewriter *rewriter, LianaTerm from, LianaTerm to, guint max_terms, LianaBudget *budget)
{
  g_autoptr (LianaReducts) reducts = liana_reducts_new (rewriter, from, JOIN_DEPTH_COST);
  while (liana_reducts_find (reducts, to) == LIANA_NO_REDUCT)
    if (reducts->nodes->len >= max_terms || !liana_reducts_grow (reducts, budget))
      return NULL;
  return liana_reducts_trail (reducts, liana_reducts_find (reducts, to));
}

gboolean
liana_join_peaks (LianaRewriter *rewriter, GPtrArray *peaks, guint max_terms, LianaBudget *budget)
{
  for (guint i = 0; i < peaks->len; i++)
    {
      LianaTermPeak *peak = g_ptr_array_index (peaks, i);
      if (!liana_budget_poll (budget)
          || !liana_join (rewriter, liana_peak_side (peak, 0), liana_peak_side (peak, 1), max_terms,
                          &peak->valleys[0], budget))
        return FALSE;
    }
  return TRUE;
}
