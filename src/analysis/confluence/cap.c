#include "analysis/confluence/cap.h"

#include "analysis/confluence/trail.h"

struct LianaCapper
{
  LianaTerms *terms;
  const GArray *rules;
  LianaTerm hole;
  GHashTable *caps; /* by term */
  GArray *pairs;    /* LianaTerm, two by two: those still to compare */
};

LianaCapper *
liana_capper_new (LianaTerms *terms, const GArray *rules)
{
  LianaCapper *capper = g_new (LianaCapper, 1);
  const LianaTerm hole = liana_terms_apply (terms, liana_terms_fresh_symbol (terms, "□", 0, FALSE), NULL);
  *capper = (LianaCapper){ terms, rules, hole, g_hash_table_new (NULL, NULL),
                           g_array_new (FALSE, FALSE, sizeof (LianaTerm)) };
  return capper;
}

void
liana_capper_free (LianaCapper *capper)
{
  g_hash_table_unref (capper->caps);
  g_array_unref (capper->pairs);
  g_free (capper);
}

/* If `other` is a left side, its variables are holes too. */
static gboolean
clashes (LianaCapper *capper, LianaTerm cap, LianaTerm other, gboolean is_left_side, LianaBudget *budget)
{
  const LianaTerms *terms = capper->terms;
  GArray *pairs = g_array_append_vals (g_array_set_size (capper->pairs, 0), (LianaTerm[]){ cap, other }, 2);
  while (pairs->len > 0 && liana_budget_spend (budget, 1))
    {
      const LianaTerm a = g_array_index (pairs, LianaTerm, pairs->len - 2);
      const LianaTerm b = g_array_index (pairs, LianaTerm, pairs->len - 1);
      g_array_set_size (pairs, pairs->len - 2);
      if (a == b || a == capper->hole || b == capper->hole
          || (is_left_side && liana_term_is_variable (terms, b)))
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

static LianaTerm
known_cap (const LianaCapper *capper, LianaTerm term)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (capper->caps, GUINT_TO_POINTER (term)));
}

static LianaTerm
cap_above_arguments (LianaCapper *capper, LianaTerm term, LianaBudget *budget)
{
  const guint arity = liana_term_arity (capper->terms, term);
  g_autofree LianaTerm *arguments = g_new (LianaTerm, arity + 1);
  for (guint i = 0; i < arity; i++)
    arguments[i] = known_cap (capper, liana_term_argument (capper->terms, term, i));
  const LianaTerm cap = liana_terms_apply (capper->terms, liana_term_symbol (capper->terms, term), arguments);
  for (guint i = 0; i < capper->rules->len; i++)
    if (!clashes (capper, cap, liana_rule_at (capper->rules, i)->left, TRUE, budget))
      return capper->hole;
  return cap;
}

LianaTerm
liana_cap (LianaCapper *capper, LianaTerm term, LianaBudget *budget)
{
  g_autoptr (GArray) subterms = liana_term_subterms (capper->terms, term);
  for (guint i = 0; i < subterms->len; i++)
    {
      const LianaTerm subterm = g_array_index (subterms, LianaTerm, i);
      if (!g_hash_table_contains (capper->caps, GUINT_TO_POINTER (subterm)))
        g_hash_table_insert (capper->caps, GUINT_TO_POINTER (subterm),
                             GUINT_TO_POINTER (cap_above_arguments (capper, subterm, budget)));
    }
  return known_cap (capper, term);
}
