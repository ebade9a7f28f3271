#include "analysis/terms/critical-pairs.h"

#include "core/substitution.h"

/* More pairs than this are a matter of memory, not of proof. */
#define MAX_PAIRS 1000000

static void
pair_clear (gpointer data)
{
  g_free (((LianaCriticalPair *) data)->path);
}

GArray *
liana_critical_pairs_new (void)
{
  GArray *pairs = g_array_new (FALSE, FALSE, sizeof (LianaCriticalPair));
  g_array_set_clear_func (pairs, pair_clear);
  return pairs;
}

/* The search for the overlaps into one outer rule. */
typedef struct
{
  GArray *pairs;
  LianaTerms *terms;
  const GArray *rules;
  guint outer;
  guint inner;         /* the only inner rule, unless there is */
  GHashTable *by_head; /* an index of them all */
  LianaSubstitution *unifier;
  LianaBudget *budget;
} Overlapping;

/* A quick test that spares most renamings: the heads, and those of the arguments, must agree. */
static gboolean
clashes (const LianaTerms *terms, LianaTerm subterm, LianaTerm left)
{
  if (liana_term_is_variable (terms, left))
    return FALSE;
  if (liana_term_symbol (terms, subterm) != liana_term_symbol (terms, left))
    return TRUE;
  for (guint i = 0; i < liana_term_arity (terms, left); i++)
    {
      const LianaTerm a = liana_term_argument (terms, subterm, i), b = liana_term_argument (terms, left, i);
      if (!liana_term_is_variable (terms, a) && !liana_term_is_variable (terms, b)
          && liana_term_symbol (terms, a) != liana_term_symbol (terms, b))
        return TRUE;
    }
  return FALSE;
}

static gboolean
counts_at_root (const Overlapping *search, guint inner)
{
  const LianaRule *rule = liana_rule_at (search->rules, inner);
  return inner == search->outer ? liana_rule_invents_variables (search->terms, rule)
                                : search->outer < inner || liana_term_is_variable (search->terms, rule->left);
}

/* Gives a renamed variable its own name back if the unifier has done away with its namesake. */
static void
restore_names (const Overlapping *search, LianaTerm written, LianaTerm renamed, LianaCriticalPair *pair)
{
  LianaTerms *terms = search->terms;
  g_autoptr (GArray) names = liana_term_variables (terms, written);
  g_autoptr (GArray) variants = liana_term_variables (terms, renamed);
  g_autoptr (LianaSubstitution) back = liana_substitution_new ();
  for (guint i = 0; i < names->len; i++)
    {
      const LianaTerm name = g_array_index (names, LianaTerm, i);
      if (liana_substitution_get (search->unifier, liana_term_symbol (terms, name)) != LIANA_NO_TERM)
        liana_substitution_bind (back, liana_term_symbol (terms, g_array_index (variants, LianaTerm, i)),
                                 name);
    }
  pair->fusion = liana_term_substitute (terms, pair->fusion, back);
  pair->by_outer = liana_term_substitute (terms, pair->by_outer, back);
  pair->by_inner = liana_term_substitute (terms, pair->by_inner, back);
}

static gboolean
try_overlap (Overlapping *search, guint inner, LianaTerm subterm, const guint32 *path, guint length)
{
  LianaTerms *terms = search->terms;
  const LianaRule *outer = liana_rule_at (search->rules, search->outer);
  const LianaRule *written = liana_rule_at (search->rules, inner);
  if (clashes (terms, subterm, written->left) || (length == 0 && !counts_at_root (search, inner)))
    return liana_budget_spend (search->budget, 1);

  const LianaRule renamed = liana_rule_rename_apart (terms, written, outer->left, outer->right);
  liana_substitution_truncate (search->unifier, 0);
  if (liana_term_unify (terms, renamed.left, subterm, search->unifier))
    {
      if (search->pairs->len >= MAX_PAIRS)
        return liana_budget_stop (search->budget, LIANA_STOP_SIZE);
      LianaCriticalPair pair = { search->outer, inner, g_memdup2 (path, length * sizeof *path), length };
      pair.fusion = liana_term_substitute (terms, outer->left, search->unifier);
      pair.by_outer = liana_term_substitute (terms, outer->right, search->unifier);
      pair.by_inner = liana_term_replace (terms, pair.fusion, path, length,
                                          liana_term_substitute (terms, renamed.right, search->unifier));
      restore_names (search, written->left, renamed.left, &pair);
      g_array_append_val (search->pairs, pair);
    }
  return liana_budget_poll (search->budget);
}

static gboolean
try_rules_with_head (Overlapping *search, LianaSymbol head, LianaTerm subterm, const guint32 *path,
                     guint length)
{
  const GArray *candidates = g_hash_table_lookup (search->by_head, GUINT_TO_POINTER (head));
  for (guint i = 0; candidates && i < candidates->len; i++)
    if (!try_overlap (search, g_array_index (candidates, guint, i), subterm, path, length))
      return FALSE;
  return liana_budget_spend (search->budget, 1);
}

static LianaWalk
visit_position (LianaTerm subterm, const guint32 *path, guint length, gpointer user_data)
{
  Overlapping *search = user_data;
  if (liana_term_is_variable (search->terms, subterm))
    return LIANA_WALK_SKIP;
  const gboolean going =
      search->by_head
          ? try_rules_with_head (search, liana_term_symbol (search->terms, subterm), subterm, path, length)
                && try_rules_with_head (search, LIANA_NO_SYMBOL, subterm, path, length)
          : try_overlap (search, search->inner, subterm, path, length);
  return going ? LIANA_WALK_ENTER : LIANA_WALK_STOP;
}

static gboolean
find_overlaps (Overlapping *search)
{
  const LianaTerm left = liana_rule_at (search->rules, search->outer)->left;
  return liana_term_walk (search->terms, left, visit_position, search);
}

gboolean
liana_critical_pairs_add (GArray *pairs, LianaTerms *terms, const GArray *rules, guint outer, guint inner,
                          LianaBudget *budget)
{
  g_autoptr (LianaSubstitution) unifier = liana_substitution_new ();
  return find_overlaps (&(Overlapping){ pairs, terms, rules, outer, inner, NULL, unifier, budget });
}

GArray *
liana_critical_pairs (LianaTerms *terms, const GArray *rules, LianaBudget *budget)
{
  g_autoptr (GHashTable) by_head = liana_rules_by_head (terms, rules);
  g_autoptr (LianaSubstitution) unifier = liana_substitution_new ();
  Overlapping search = { liana_critical_pairs_new (), terms, rules, 0, 0, by_head, unifier, budget };
  while (search.outer < rules->len && find_overlaps (&search))
    search.outer++;
  return search.pairs;
}

GArray *
liana_overlaps_into (LianaTerms *terms, const GArray *rules, LianaTerm term, LianaTerm companion,
                     LianaBudget *budget)
{
  /* As the first rule, the term gets the overlaps at its root too. */
  g_autoptr (GArray) extended = g_array_copy ((GArray *) rules);
  g_array_prepend_vals (extended, &(LianaRule){ .left = term, .right = companion }, 1);
  GArray *pairs = liana_critical_pairs_new ();
  for (guint inner = 1; inner < extended->len; inner++)
    if (!liana_critical_pairs_add (pairs, terms, extended, 0, inner, budget))
      break;
  for (guint i = 0; i < pairs->len; i++)
    g_array_index (pairs, LianaCriticalPair, i).inner--;
  return pairs;
}
