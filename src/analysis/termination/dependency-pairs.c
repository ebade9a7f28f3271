#include "analysis/termination/dependency-pairs.h"

#define MAX_ARCS (1u << 24)

/* Rules read in one direction, and what steps with them can leave of a term. */
typedef struct
{
  GArray *patterns;         /* LianaTerm, by rule */
  GHashTable *by_top;       /* from a symbol to the patterns (guint) that start with it */
  gboolean has_variable;    /* as a pattern */
  gboolean keeps_variables; /* the occurrences of one stay equal */
  GHashTable *caps;         /* by term */
  GHashTable *applicable;   /* by term: the patterns (guint) that it may come to match */
} Direction;

struct LianaRuleIndex
{
  LianaWorkspace *space;
  LianaChainMode mode;
  GArray *rules;
  Direction forwards, backwards;
  LianaSubstitution *unifier; /* scratch */
  GArray *work;               /* scratch */
};

static Direction
direction_new (const LianaTerms *terms, const GArray *rules, gboolean forwards, gboolean keeps_variables)
{
  Direction direction = { g_array_new (FALSE, FALSE, sizeof (LianaTerm)),
                          liana_index_lists_new (),
                          FALSE,
                          keeps_variables,
                          g_hash_table_new (NULL, NULL),
                          liana_index_lists_new () };
  for (guint i = 0; i < rules->len; i++)
    {
      const LianaTerm pattern = forwards ? liana_rule_at (rules, i)->left : liana_rule_at (rules, i)->right;
      g_array_append_val (direction.patterns, pattern);
      g_array_append_val (liana_index_list_for (direction.by_top, liana_term_symbol (terms, pattern)), i);
      direction.has_variable |= liana_term_is_variable (terms, pattern);
    }
  return direction;
}

static void
direction_clear (Direction *direction)
{
  g_array_unref (direction->patterns);
  g_hash_table_unref (direction->by_top);
  g_hash_table_unref (direction->caps);
  g_hash_table_unref (direction->applicable);
}

LianaRuleIndex *
liana_rule_index_new (LianaWorkspace *space, GArray *rules, LianaChainMode mode)
{
  const LianaRuleIndex index = { space,
                                 mode,
                                 g_array_ref (rules),
                                 direction_new (space->terms, rules, TRUE, mode != LIANA_CHAINS_ON_TERMS),
                                 direction_new (space->terms, rules, FALSE, FALSE),
                                 liana_substitution_new (),
                                 g_array_new (FALSE, FALSE, 2 * sizeof (LianaTerm)) };
  return g_memdup2 (&index, sizeof index);
}

void
liana_rule_index_free (LianaRuleIndex *index)
{
  g_array_unref (index->rules);
  direction_clear (&index->forwards);
  direction_clear (&index->backwards);
  liana_substitution_free (index->unifier);
  g_array_unref (index->work);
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
  return g_hash_table_contains (index->forwards.by_top, GUINT_TO_POINTER (symbol));
}

/* Whether the two agree wherever both have a function symbol. */
static gboolean
shapes_agree (LianaRuleIndex *index, LianaTerm a, LianaTerm b, LianaBudget *budget)
{
  const LianaTerms *terms = index->space->terms;
  GArray *work = g_array_set_size (index->work, 0);
  g_array_append_vals (work, ((LianaTerm[]){ a, b }), 1);
  for (guint i = 0; i < work->len && liana_budget_spend (budget, 1); i++)
    {
      a = ((const LianaTerm *) work->data)[2 * i];
      b = ((const LianaTerm *) work->data)[2 * i + 1];
      if (a == b || liana_term_is_variable (terms, a) || liana_term_is_variable (terms, b))
        continue;
      if (liana_term_symbol (terms, a) != liana_term_symbol (terms, b))
        return FALSE;
      for (guint j = 0; j < liana_term_arity (terms, a); j++)
        g_array_append_vals (
            work, ((LianaTerm[]){ liana_term_argument (terms, a, j), liana_term_argument (terms, b, j) }), 1);
    }
  return TRUE;
}

/* Whether a term with wildcards unifies with a pattern when they share no variable. */
static gboolean
may_match (LianaRuleIndex *index, const Direction *direction, LianaTerm capped, LianaTerm pattern,
           LianaBudget *budget)
{
  LianaWorkspace *space = index->space;
  if (!shapes_agree (index, capped, pattern, budget))
    return FALSE;
  if ((!direction->keeps_variables && liana_term_is_linear (space->terms, pattern))
      || !liana_budget_spend (budget, (gint64) liana_term_node (space->terms, capped)->size + 8))
    return TRUE;
  liana_substitution_truncate (index->unifier, 0);
  const LianaTerm left = liana_workspace_rename (space, capped, LIANA_SUPPLY_FIRST, 0);
  return liana_term_unify (space->terms, left,
                           liana_workspace_rename (space, pattern, LIANA_SUPPLY_SECOND, 0), index->unifier);
}

static LianaTerm
known_cap (const Direction *direction, LianaTerm term)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (direction->caps, GUINT_TO_POINTER (term))) - 1;
}

static LianaTerm
cap_top (LianaRuleIndex *index, Direction *direction, LianaTerm term, LianaBudget *budget)
{
  LianaTerms *terms = index->space->terms;
  GArray *applicable = liana_index_list_for (direction->applicable, term);
  if (liana_term_is_variable (terms, term))
    return direction->keeps_variables ? term : index->space->wildcard;
  g_autofree LianaTerm *arguments = g_new (LianaTerm, liana_term_arity (terms, term) + 1);
  for (guint i = 0; i < liana_term_arity (terms, term); i++)
    arguments[i] = known_cap (direction, liana_term_argument (terms, term, i));
  const LianaTerm capped = liana_terms_apply (terms, liana_term_symbol (terms, term), arguments);
  const GArray *candidates =
      g_hash_table_lookup (direction->by_top, GUINT_TO_POINTER (liana_term_symbol (terms, term)));
  for (guint i = 0; candidates && i < candidates->len; i++)
    {
      const guint rule = g_array_index (candidates, guint, i);
      if (may_match (index, direction, capped, g_array_index (direction->patterns, LianaTerm, rule), budget))
        g_array_append_val (applicable, rule);
    }
  return applicable->len > 0 || direction->has_variable ? index->space->wildcard : capped;
}

/* At a limit it only has more wildcards than it needs. */
static LianaTerm
cap (LianaRuleIndex *index, Direction *direction, LianaTerm term, LianaBudget *budget)
{
  g_autoptr (GArray) subterms =
      known_cap (direction, term) == LIANA_NO_TERM ? liana_term_subterms (index->space->terms, term) : NULL;
  for (guint i = 0; subterms && i < subterms->len; i++)
    {
      const LianaTerm subterm = g_array_index (subterms, LianaTerm, i);
      if (known_cap (direction, subterm) == LIANA_NO_TERM)
        g_hash_table_insert (direction->caps, GUINT_TO_POINTER (subterm),
                             GUINT_TO_POINTER (cap_top (index, direction, subterm, budget) + 1));
    }
  return known_cap (direction, term);
}

LianaTerm
liana_rule_index_cap (LianaRuleIndex *index, LianaTerm term, gboolean forwards, LianaBudget *budget)
{
  return cap (index, forwards ? &index->forwards : &index->backwards, term, budget);
}

const GArray *
liana_rule_index_applicable (LianaRuleIndex *index, LianaTerm term, LianaBudget *budget)
{
  cap (index, &index->forwards, term, budget);
  return liana_index_list_for (index->forwards.applicable, term);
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
  return may_match (index, &index->forwards, cap (index, &index->forwards, first->right, budget),
                    second->left, budget)
         && (index->backwards.has_variable
             || may_match (index, &index->backwards, cap (index, &index->backwards, second->left, budget),
                           first->right, budget));
}

GArray *
liana_dependency_arcs (LianaRuleIndex *index, const GArray *pairs, LianaBudget *budget)
{
  const LianaTerms *terms = index->space->terms;
  g_autoptr (GHashTable) by_top = liana_index_lists_new ();
  for (guint i = 0; i < pairs->len; i++)
    g_array_append_val (
        liana_index_list_for (by_top, liana_term_symbol (terms, liana_rule_at (pairs, i)->left)), i);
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
