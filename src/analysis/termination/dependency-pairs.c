#include "analysis/termination/dependency-pairs.h"

#include "analysis/terms/cap.h"

#define MAX_ARCS (1u << 24)

struct LianaRuleIndex
{
  LianaWorkspace *space;
  LianaChainMode mode;
  GArray *rules;
  LianaCapper *forwards, *backwards; /* by the rules, and by their reverses */
  LianaSubstitution *unifier;        /* scratch */
};

/* The shapes agree, so only a repeated variable can keep the two apart. */
static gboolean
unifies (LianaTerm cap, LianaTerm pattern, LianaCapVariables variables, gpointer user_data,
         LianaBudget *budget)
{
  const LianaRuleIndex *index = user_data;
  LianaWorkspace *space = index->space;
  if (budget->stop != LIANA_STOP_NONE
      || (variables == LIANA_CAP_ANY_TERMS && liana_term_is_linear (space->terms, pattern))
      || !liana_budget_spend (
          budget,
          (gint64) (liana_term_size (space->terms, cap) + liana_term_size (space->terms, pattern)) + 8))
    return TRUE;
  liana_substitution_truncate (index->unifier, 0);
  const LianaTerm left = liana_workspace_rename (space, cap, LIANA_SUPPLY_FIRST);
  return liana_term_unify (space->terms, left, liana_workspace_rename (space, pattern, LIANA_SUPPLY_SECOND),
                           index->unifier);
}

LianaRuleIndex *
liana_rule_index_new (LianaWorkspace *space, GArray *rules, LianaChainMode mode)
{
  g_autoptr (GArray) reverses = liana_rule_array_new ();
  for (guint i = 0; i < rules->len; i++)
    {
      const LianaRule reverse = { .left = liana_rule_at (rules, i)->right,
                                  .right = liana_rule_at (rules, i)->left };
      g_array_append_val (reverses, reverse);
    }
  const LianaCapVariables variables =
      mode == LIANA_CHAINS_ON_TERMS ? LIANA_CAP_ANY_TERMS : LIANA_CAP_EQUAL_TERMS;
  LianaRuleIndex *index = g_new (LianaRuleIndex, 1);
  *index =
      (LianaRuleIndex){ space,
                        mode,
                        g_array_ref (rules),
                        liana_capper_new (space->terms, rules, variables, space->wildcard, unifies, index),
                        liana_capper_new (space->terms, reverses, LIANA_CAP_ANY_TERMS, space->wildcard,
                                          unifies, index),
                        liana_substitution_new () };
  return index;
}

void
liana_rule_index_free (LianaRuleIndex *index)
{
  g_array_unref (index->rules);
  liana_capper_free (index->forwards);
  liana_capper_free (index->backwards);
  liana_substitution_free (index->unifier);
  g_free (index);
}

const GArray *
liana_rule_index_rules (const LianaRuleIndex *index)
{
  return index->rules;
}

LianaChainMode
liana_rule_index_mode (const LianaRuleIndex *index)
{
  return index->mode;
}

gboolean
liana_rule_index_defines (const LianaRuleIndex *index, LianaSymbol symbol)
{
  return liana_capper_defines (index->forwards, symbol);
}

LianaTerm
liana_rule_index_cap (LianaRuleIndex *index, LianaTerm term, gboolean forwards, LianaBudget *budget)
{
  return liana_cap (forwards ? index->forwards : index->backwards, term, budget);
}

const GArray *
liana_rule_index_applicable (LianaRuleIndex *index, LianaTerm term, LianaBudget *budget)
{
  return liana_cap_applicable (index->forwards, term, budget);
}

/* A subterm of the left side terminates in a minimal counterexample. On graphs that is no reason to
 * leave it out, as the right side builds a new copy with less sharing. */
static void
add_pairs (LianaRuleIndex *index, const LianaRule *rule, GArray *pairs, GHashTable *seen, LianaBudget *budget)
{
  LianaWorkspace *space = index->space;
  g_autoptr (GArray) subterms = liana_term_subterms (space->terms, rule->right);
  g_autoptr (GArray) on_the_left = liana_subterms_sorted (space->terms, rule->left);
  for (guint i = subterms->len; i-- > 0 && liana_budget_spend (budget, 16);)
    {
      const LianaTerm call = g_array_index (subterms, LianaTerm, i);
      if (!liana_rule_index_defines (index, liana_term_symbol (space->terms, call))
          || (index->mode != LIANA_CHAINS_ON_GRAPHS && call != rule->left
              && liana_subterms_have (on_the_left, call)))
        continue;
      LianaRule pair = { .left = liana_workspace_mark (space, rule->left),
                         .right = liana_workspace_mark (space, call) };
      if (!g_hash_table_add (seen, GUINT_TO_POINTER (liana_workspace_couple (space, pair.left, pair.right))))
        continue;
      g_autofree char *name = g_strdup_printf ("%u", pairs->len + 1);
      pair.name = g_string_chunk_insert_const (space->names, name);
      g_array_append_val (pairs, pair);
    }
}

GArray *
liana_dependency_pairs (LianaRuleIndex *index, LianaBudget *budget)
{
  GArray *pairs = liana_rule_array_new ();
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < index->rules->len && liana_budget_spend (budget, 16); i++)
    add_pairs (index, liana_rule_at (index->rules, i), pairs, seen, budget);
  return pairs;
}

static gboolean
may_follow (LianaRuleIndex *index, const LianaRule *first, const LianaRule *second, LianaBudget *budget)
{
  return liana_cap_fits (index->forwards, liana_cap (index->forwards, first->right, budget), second->left,
                         budget)
         && liana_cap_fits (index->backwards, liana_cap (index->backwards, second->left, budget),
                            first->right, budget);
}

GArray *
liana_dependency_arcs (LianaRuleIndex *index, const GArray *pairs, LianaBudget *budget)
{
  const LianaTerms *terms = index->space->terms;
  g_autoptr (GHashTable) by_top = liana_rules_by_head (terms, pairs);
  GArray *arcs = g_array_new (FALSE, FALSE, sizeof (LianaArc));
  for (guint from = 0; from < pairs->len && liana_budget_spend (budget, 1); from++)
    {
      const GArray *candidates =
          liana_index_list_for (by_top, liana_term_symbol (terms, liana_rule_at (pairs, from)->right));
      for (guint i = 0; i < candidates->len && liana_budget_spend (budget, 1); i++)
        {
          const LianaArc arc = { from, g_array_index (candidates, guint, i) };
          if (may_follow (index, liana_rule_at (pairs, from), liana_rule_at (pairs, arc.to), budget))
            g_array_append_val (arcs, arc);
        }
      if (arcs->len > MAX_ARCS)
        liana_budget_stop (budget, LIANA_STOP_SIZE);
    }
  return arcs;
}

GPtrArray *
liana_cyclic_components (const GArray *pairs, const GArray *arcs)
{
  g_autofree guint *component =
      liana_strong_components (pairs->len, (const LianaArc *) arcs->data, arcs->len);
  g_autofree gboolean *cyclic = g_new0 (gboolean, pairs->len + 1);
  g_autofree GArray **members = g_new0 (GArray *, pairs->len + 1);
  for (guint i = 0; i < arcs->len; i++)
    {
      const LianaArc arc = g_array_index (arcs, LianaArc, i);
      cyclic[component[arc.from]] |= component[arc.from] == component[arc.to];
    }
  GPtrArray *components = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  for (guint i = 0; i < pairs->len; i++)
    {
      if (cyclic[component[i]] && !members[component[i]])
        g_ptr_array_add (components, members[component[i]] = liana_rule_array_new ());
      if (cyclic[component[i]])
        g_array_append_vals (members[component[i]], liana_rule_at (pairs, i), 1);
    }
  return components;
}

gboolean *
liana_usable_rules (LianaRuleIndex *index, const GArray *pairs, const LianaOrder *order, LianaBudget *budget)
{
  const LianaTerms *terms = index->space->terms;
  gboolean *usable = g_new (gboolean, index->rules->len + 1);
  for (guint i = 0; i < index->rules->len; i++)
    usable[i] = index->mode == LIANA_CHAINS_ON_GRAPHS;
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) queue = g_array_new (FALSE, FALSE, sizeof (LianaTerm));
  for (guint i = 0; i < pairs->len; i++)
    g_array_append_val (queue, liana_rule_at (pairs, i)->right);
  for (guint i = 0; i < queue->len && liana_budget_spend (budget, 4); i++)
    {
      const LianaTerm term = g_array_index (queue, LianaTerm, i);
      if (!g_hash_table_add (seen, GUINT_TO_POINTER (term)))
        continue;
      const GArray *applicable = liana_rule_index_applicable (index, term, budget);
      for (guint j = 0; j < applicable->len; j++)
        {
          const guint rule = g_array_index (applicable, guint, j);
          if (!usable[rule])
            g_array_append_val (queue, liana_rule_at (index->rules, rule)->right);
          usable[rule] = TRUE;
        }
      for (guint j = 0; j < liana_term_arity (terms, term); j++)
        if (!order || liana_order_regards (order, liana_term_symbol (terms, term), j))
          g_array_append_vals (queue, &(LianaTerm){ liana_term_argument (terms, term, j) }, 1);
    }
  return usable;
}

/* On graphs the right side is a new copy, which may have less sharing and so more derivations. That
 * is harmless only if the copied symbols have no rules. */
LianaDecrease
liana_compare_projections (const LianaRuleIndex *index, LianaTerm left, LianaTerm right)
{
  const LianaTerms *terms = index->space->terms;
  if (!liana_term_contains (terms, left, right))
    return LIANA_DECREASE_NONE;
  g_autoptr (GArray) copied =
      index->mode == LIANA_CHAINS_ON_GRAPHS ? liana_term_subterms (terms, right) : NULL;
  for (guint i = 0; copied && i < copied->len; i++)
    if (liana_rule_index_defines (index, liana_term_symbol (terms, g_array_index (copied, LianaTerm, i))))
      return LIANA_DECREASE_NONE;
  return left == right ? LIANA_DECREASE_WEAK : LIANA_DECREASE_STRICT;
}
