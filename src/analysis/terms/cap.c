#include "analysis/terms/cap.h"

struct LianaCapper
{
  LianaTerms *terms;
  GArray *rules;
  LianaCapVariables variables;
  LianaTerm hole;
  LianaUnifiesFunc unifies;
  gpointer user_data;
  GHashTable *by_head;
  GHashTable *caps;       /* by term, plus 1 */
  GHashTable *applicable; /* by term; all that no rule fits share the empty list of LIANA_NO_TERM */
  GArray *pairs;          /* LianaTerm, two by two: those still to compare */
};

LianaCapper *
liana_capper_new (LianaTerms *terms, const GArray *rules, LianaCapVariables variables, LianaTerm hole,
                  LianaUnifiesFunc unifies, gpointer user_data)
{
  const LianaCapper capper = { terms,
                               g_array_ref ((GArray *) rules),
                               variables,
                               hole,
                               unifies,
                               user_data,
                               liana_rules_by_head (terms, rules),
                               g_hash_table_new (NULL, NULL),
                               liana_index_lists_new (),
                               g_array_new (FALSE, FALSE, sizeof (LianaTerm)) };
  return g_memdup2 (&capper, sizeof capper);
}

LianaCapper *
liana_capper_new_for_reducts (LianaTerms *terms, const GArray *rules)
{
  const LianaTerm hole = liana_terms_apply (terms, liana_terms_fresh_symbol (terms, "□", 0, FALSE), NULL);
  return liana_capper_new (terms, rules, LIANA_CAP_CONSTANTS, hole, NULL, NULL);
}

void
liana_capper_free (LianaCapper *capper)
{
  g_array_unref (capper->rules);
  g_hash_table_unref (capper->by_head);
  g_hash_table_unref (capper->caps);
  g_hash_table_unref (capper->applicable);
  g_array_unref (capper->pairs);
  g_free (capper);
}

gboolean
liana_capper_defines (const LianaCapper *capper, LianaSymbol head)
{
  return g_hash_table_contains (capper->by_head, GUINT_TO_POINTER (head));
}

/* Whether anything may stand in the place of this part of a cap, or of a pattern. */
static gboolean
is_open (const LianaCapper *capper, LianaTerm part, gboolean in_pattern)
{
  return part == capper->hole
         || ((in_pattern || capper->variables != LIANA_CAP_CONSTANTS)
             && liana_term_is_variable (capper->terms, part));
}

static gboolean
clashes (LianaCapper *capper, LianaTerm cap, LianaTerm other, gboolean is_pattern, LianaBudget *budget)
{
  const LianaTerms *terms = capper->terms;
  GArray *pairs = g_array_append_vals (g_array_set_size (capper->pairs, 0), (LianaTerm[]){ cap, other }, 2);
  while (pairs->len > 0 && liana_budget_spend (budget, 1))
    {
      const LianaTerm a = g_array_index (pairs, LianaTerm, pairs->len - 2);
      const LianaTerm b = g_array_index (pairs, LianaTerm, pairs->len - 1);
      g_array_set_size (pairs, pairs->len - 2);
      if (a == b || is_open (capper, a, FALSE) || is_open (capper, b, is_pattern))
        continue;
      if (liana_term_symbol (terms, a) != liana_term_symbol (terms, b))
        return TRUE;
      for (guint i = 0; i < liana_term_arity (terms, a); i++)
        g_array_append_vals (
            pairs, (LianaTerm[]){ liana_term_argument (terms, a, i), liana_term_argument (terms, b, i) }, 2);
    }
  return FALSE;
}

gboolean
liana_caps_clash (LianaCapper *capper, LianaTerm first, LianaTerm second, LianaBudget *budget)
{
  return clashes (capper, first, second, FALSE, budget);
}

gboolean
liana_cap_fits (LianaCapper *capper, LianaTerm cap, LianaTerm pattern, LianaBudget *budget)
{
  return !clashes (capper, cap, pattern, TRUE, budget)
         && (!capper->unifies
             || capper->unifies (cap, pattern, capper->variables, capper->user_data, budget));
}

static LianaTerm
known_cap (const LianaCapper *capper, LianaTerm term)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (capper->caps, GUINT_TO_POINTER (term))) - 1;
}

static LianaTerm
with_capped_arguments (const LianaCapper *capper, LianaTerm term)
{
  const guint arity = liana_term_arity (capper->terms, term);
  g_autofree LianaTerm *arguments = g_new (LianaTerm, arity + 1);
  for (guint i = 0; i < arity; i++)
    {
      const LianaTerm known = known_cap (capper, liana_term_argument (capper->terms, term, i));
      arguments[i] = known == LIANA_NO_TERM ? capper->hole : known;
    }
  return liana_terms_apply (capper->terms, liana_term_symbol (capper->terms, term), arguments);
}

/* Whether a rule with the head of the cap fits it. Without `all` the first one is enough. */
static gboolean
find_fitting_rules (LianaCapper *capper, LianaTerm cap, GArray *all, LianaBudget *budget)
{
  const GArray *candidates =
      g_hash_table_lookup (capper->by_head, GUINT_TO_POINTER (liana_term_symbol (capper->terms, cap)));
  gboolean found = FALSE;
  for (guint i = 0; candidates && i < candidates->len && (all || !found); i++)
    {
      const guint rule = g_array_index (candidates, guint, i);
      if (!liana_cap_fits (capper, cap, liana_rule_at (capper->rules, rule)->left, budget))
        continue;
      found = TRUE;
      if (all)
        g_array_append_val (all, rule);
    }
  return found;
}

static LianaTerm
cap_top (LianaCapper *capper, LianaTerm term, LianaBudget *budget)
{
  if (liana_capper_defines (capper, LIANA_NO_SYMBOL))
    return capper->hole;
  if (liana_term_is_variable (capper->terms, term))
    return capper->variables == LIANA_CAP_ANY_TERMS ? capper->hole : term;
  const LianaTerm cap = with_capped_arguments (capper, term);
  return find_fitting_rules (capper, cap, NULL, budget) ? capper->hole : cap;
}

LianaTerm
liana_cap (LianaCapper *capper, LianaTerm term, LianaBudget *budget)
{
  g_autoptr (GArray) subterms = known_cap (capper, term) == LIANA_NO_TERM && liana_budget_spend (budget, 1)
                                    ? liana_term_subterms (capper->terms, term)
                                    : NULL;
  for (guint i = 0; subterms && i < subterms->len && liana_budget_spend (budget, 1); i++)
    {
      const LianaTerm subterm = g_array_index (subterms, LianaTerm, i);
      if (known_cap (capper, subterm) != LIANA_NO_TERM)
        continue;
      const LianaTerm cap = cap_top (capper, subterm, budget);
      /* What a limit has made coarse is not kept for those who come with more time. */
      if (budget->stop == LIANA_STOP_NONE)
        g_hash_table_insert (capper->caps, GUINT_TO_POINTER (subterm), GUINT_TO_POINTER (cap + 1));
    }
  return known_cap (capper, term) == LIANA_NO_TERM ? capper->hole : known_cap (capper, term);
}

const GArray *
liana_cap_applicable (LianaCapper *capper, LianaTerm term, LianaBudget *budget)
{
  const GArray *known = g_hash_table_lookup (capper->applicable, GUINT_TO_POINTER (term));
  if (known)
    return known;
  if (liana_cap (capper, term, budget) != capper->hole
      || !liana_capper_defines (capper, liana_term_symbol (capper->terms, term)))
    return liana_index_list_for (capper->applicable, LIANA_NO_TERM);
  GArray *rules = liana_index_list_for (capper->applicable, term);
  find_fitting_rules (capper, with_capped_arguments (capper, term), rules, budget);
  if (budget->stop == LIANA_STOP_NONE)
    return rules;
  g_hash_table_remove (capper->applicable, GUINT_TO_POINTER (term));
  return liana_index_list_for (capper->by_head, liana_term_symbol (capper->terms, term));
}
