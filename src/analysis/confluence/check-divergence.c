/* Checks a proof that two reducts of one term cannot be joined. */
#include "analysis/confluence/checker.h"

#include "analysis/terms/cap.h"
#include "core/substitution.h"

/* Tests that every step of a term stays within a set. */
typedef struct
{
  LianaTerms *terms;
  const GArray *rules;
  GHashTable *set;
  LianaTerm term;
  LianaBudget *budget;
} Closure;

static LianaWalk
check_position (LianaTerm subterm, const guint32 *path, guint length, gpointer user_data)
{
  const Closure *closure = user_data;
  g_autoptr (GArray) steps = liana_trail_new ();
  for (guint i = 0; i < closure->rules->len; i++)
    if (liana_trail_rewrite (steps, closure->terms, closure->rules, i, closure->term, path, length)
        && (liana_rule_invents_variables (closure->terms, liana_rule_at (closure->rules, i))
            || !g_hash_table_contains (closure->set, GUINT_TO_POINTER (liana_trail_end (steps, subterm)))))
      return LIANA_WALK_STOP;
  return liana_budget_spend (closure->budget, closure->rules->len * (length + 1)) ? LIANA_WALK_ENTER
                                                                                  : LIANA_WALK_STOP;
}

/* The reducts as a set, if they hold the term and are closed under rewriting; or else NULL. */
static GHashTable *
check_reducts (LianaTerms *terms, const GArray *rules, LianaTerm term, const GArray *reducts,
               LianaBudget *budget)
{
  g_autoptr (GHashTable) set = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < reducts->len; i++)
    g_hash_table_add (set, GUINT_TO_POINTER (g_array_index (reducts, LianaTerm, i)));
  for (guint i = 0; i < reducts->len; i++)
    {
      Closure closure = { terms, rules, set, g_array_index (reducts, LianaTerm, i), budget };
      if (!liana_term_walk (terms, closure.term, check_position, &closure))
        return NULL;
    }
  return g_hash_table_contains (set, GUINT_TO_POINTER (term)) ? g_steal_pointer (&set) : NULL;
}

static gboolean
have_disjoint_reducts (const GArray *rules, const LianaDivergence *divergence, const LianaTerm ends[2],
                       LianaBudget *budget)
{
  g_autoptr (GHashTable) first =
      check_reducts (divergence->terms, rules, ends[0], divergence->reducts[0], budget);
  g_autoptr (GHashTable) second =
      check_reducts (divergence->terms, rules, ends[1], divergence->reducts[1], budget);
  for (guint i = 0; first && i < divergence->reducts[1]->len; i++)
    if (g_hash_table_contains (first,
                               GUINT_TO_POINTER (g_array_index (divergence->reducts[1], LianaTerm, i))))
      return FALSE;
  return first && second;
}

gboolean
liana_check_normal_form (const LianaTerms *terms, const GArray *rules, LianaTerm term, LianaBudget *budget)
{
  g_autoptr (GArray) subterms = liana_term_subterms (terms, term);
  g_autoptr (LianaSubstitution) match = liana_substitution_new ();
  for (guint i = 0; i < subterms->len; i++)
    for (guint j = 0; j < rules->len; j++)
      if (!liana_budget_spend (budget, 1)
          || liana_term_match (terms, liana_rule_at (rules, j)->left, g_array_index (subterms, LianaTerm, i),
                               match))
        return FALSE;
  return TRUE;
}

static gboolean
have_clashing_caps (LianaTerms *terms, const GArray *rules, const LianaTerm ends[2], LianaBudget *budget)
{
  g_autoptr (LianaCapper) capper = liana_capper_new_for_reducts (terms, rules);
  const LianaTerm first = liana_cap (capper, ends[0], budget), second = liana_cap (capper, ends[1], budget);
  return liana_caps_clash (capper, first, second, budget);
}

static gboolean
refuse_leak (guint rule, const guint *bindings, guint state, gpointer user_data)
{
  return FALSE;
}

static gboolean
have_disjoint_automata (LianaTrs *trs, const LianaDivergence *divergence, const LianaTerm ends[2],
                        LianaBudget *budget)
{
  g_autoptr (LianaRuleSet) rules =
      liana_rules_are_proper (trs->rules) ? liana_rule_set_new (trs, budget, NULL) : NULL;
  for (guint side = 0; side < 2; side++)
    if (!rules || !liana_automaton_accepts (divergence->automata[side], divergence->terms, ends[side])
        || !liana_automaton_foreach_leak (divergence->automata[side], rules, refuse_leak, NULL, budget))
      return FALSE;
  return liana_automata_are_disjoint (divergence->automata[0], divergence->automata[1], budget);
}

gboolean
liana_check_divergence (LianaTrs *trs, const LianaDivergence *divergence, LianaBudget *budget)
{
  LianaTerms *terms = divergence->terms;
  LianaTerm ends[2];
  for (guint side = 0; side < 2; side++)
    {
      if (trs->conditions->len > 0
          || !liana_check_trail (terms, trs->rules, divergence->top, divergence->trails[side], budget))
        return FALSE;
      ends[side] = liana_trail_end (divergence->trails[side], divergence->top);
    }
  switch (divergence->separation)
    {
    case LIANA_APART_NORMAL_FORMS:
      return ends[0] != ends[1] && liana_check_normal_form (terms, trs->rules, ends[0], budget)
             && liana_check_normal_form (terms, trs->rules, ends[1], budget);
    case LIANA_APART_FINITE_REDUCTS:
      return have_disjoint_reducts (trs->rules, divergence, ends, budget);
    case LIANA_APART_CAPS:
      return have_clashing_caps (terms, trs->rules, ends, budget);
    default:
      return have_disjoint_automata (trs, divergence, ends, budget);
    }
}
