#include "analysis/termination/order-search.h"

#include "analysis/termination/kbo-search.h"

#define MIN_IMPROVING_SECONDS 0.005

typedef struct
{
  const LianaOrderGoal *goal;
  LianaBudget *budget;
  LianaCircuit *circuit;
  LianaAlgebra *algebra;   /* or NULL */
  LianaPathEncoding *path; /* or NULL */
  LianaBit *usable;        /* by rule */
  GHashTable *closed;      /* by term: the bit that says its usable rules are all marked so */
} Encoding;

static LianaDecreaseBits
compare (const Encoding *encoding, const LianaRule *rule)
{
  if (liana_circuit_gave_up (encoding->circuit))
    return (LianaDecreaseBits){ 0 };
  return encoding->path ? liana_path_compare (encoding->path, rule->left, rule->right)
                        : liana_algebra_compare (encoding->algebra, rule->left, rule->right);
}

static LianaBit
regards (const Encoding *encoding, LianaSymbol symbol, guint argument)
{
  return encoding->algebra ? liana_algebra_regards (encoding->algebra, symbol, argument)
                           : liana_path_regards (encoding->path, symbol, argument);
}

static LianaBit
known_closure (const Encoding *encoding, LianaTerm term)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (encoding->closed, GUINT_TO_POINTER (term)));
}

static LianaBit
usable_rules_are_marked (const Encoding *encoding, LianaTerm term)
{
  LianaCircuit *circuit = encoding->circuit;
  const LianaTerms *terms = encoding->goal->terms;
  g_autoptr (GArray) subterms = liana_term_subterms (terms, term);
  for (guint i = 0; i < subterms->len && !liana_circuit_gave_up (circuit); i++)
    {
      const LianaTerm subterm = g_array_index (subterms, LianaTerm, i);
      const GArray *applicable =
          liana_rule_index_applicable (encoding->goal->index, subterm, encoding->budget);
      LianaBit closed = LIANA_TRUE;
      for (guint j = 0; j < applicable->len; j++)
        closed = liana_and (circuit, closed, encoding->usable[g_array_index (applicable, guint, j)]);
      for (guint j = 0; j < liana_term_arity (terms, subterm); j++)
        closed =
            liana_and (circuit, closed,
                       liana_implies (circuit, regards (encoding, liana_term_symbol (terms, subterm), j),
                                      known_closure (encoding, liana_term_argument (terms, subterm, j))));
      g_hash_table_insert (encoding->closed, GUINT_TO_POINTER (subterm), GUINT_TO_POINTER (closed));
    }
  return known_closure (encoding, term);
}

/* Which rules are usable depends on the arguments that the order regards, so each gets a bit. */
static void
require_usable_rules (Encoding *encoding, const gboolean *candidates)
{
  const LianaOrderGoal *goal = encoding->goal;
  LianaCircuit *circuit = encoding->circuit;
  const gboolean all_count = liana_rule_index_mode (goal->index) == LIANA_CHAINS_ON_GRAPHS;
  g_autofree LianaBit *usable = encoding->usable = g_new0 (LianaBit, goal->rules->len + 1);
  g_autoptr (GHashTable) closed = g_hash_table_new (NULL, NULL);
  encoding->closed = closed;
  for (guint i = 0; i < goal->rules->len; i++)
    if (candidates[i])
      usable[i] = all_count ? LIANA_TRUE : liana_bit_new (circuit);
  for (guint i = 0; i < goal->pairs->len; i++)
    liana_circuit_require (circuit,
                           usable_rules_are_marked (encoding, liana_rule_at (goal->pairs, i)->right));
  for (guint i = 0; i < goal->rules->len; i++)
    if (candidates[i])
      {
        const LianaRule *rule = liana_rule_at (goal->rules, i);
        liana_circuit_require (circuit, liana_implies (circuit, usable[i], compare (encoding, rule).weak));
        liana_circuit_require (
            circuit, liana_implies (circuit, usable[i], usable_rules_are_marked (encoding, rule->right)));
      }
}

/* Returns the bits that say which decrease strictly. */
static GArray *
require_decrease (const Encoding *encoding, const GArray *rules, gboolean all_strict)
{
  GArray *strict = g_array_new (FALSE, FALSE, sizeof (LianaBit));
  LianaBit some_strict = all_strict;
  for (guint i = 0; i < rules->len; i++)
    {
      const LianaDecreaseBits bits = compare (encoding, liana_rule_at (rules, i));
      liana_circuit_require (encoding->circuit, all_strict ? bits.strict : bits.weak);
      some_strict = liana_or (encoding->circuit, some_strict, bits.strict);
      g_array_append_val (strict, bits.strict);
    }
  liana_circuit_require (encoding->circuit, some_strict);
  return strict;
}

/* Z3 tends to make just one decrease strict, and asking it again is cheaper than a new search. */
static void
make_more_strict (LianaCircuit *circuit, LianaSmt *smt, const GArray *strict)
{
  LianaBit another;
  do
    {
      another = LIANA_FALSE;
      for (guint i = 0; i < strict->len; i++)
        if (liana_bit_value (circuit, g_array_index (strict, LianaBit, i)))
          liana_circuit_require (circuit, g_array_index (strict, LianaBit, i));
        else
          another = liana_or (circuit, another, g_array_index (strict, LianaBit, i));
    }
  while (liana_circuit_solve_more (circuit, smt, another));
}

/* A plain path order gets a rank for each symbol, so that none is missed. */
static guint
choose_max_rank (const LianaTerms *terms, const GArray *rules, LianaPathShape shape)
{
  g_autofree gboolean *used = g_new0 (gboolean, terms->symbols->len + 1);
  liana_rules_find_symbols (terms, rules, used);
  guint n_used = 0;
  for (LianaSymbol symbol = 0; symbol < terms->symbols->len; symbol++)
    n_used += used[symbol];
  return (1u << MIN (g_bit_storage (n_used), shape == LIANA_PATH_PLAIN ? LIANA_MAX_WIDTH : 4)) - 1;
}

static LianaOrder *
decode (const Encoding *encoding)
{
  const LianaOrderKind kind = !encoding->path     ? LIANA_ORDER_INTERPRETATION
                              : encoding->algebra ? LIANA_ORDER_WPO
                                                  : LIANA_ORDER_LPO;
  LianaOrder *order = liana_order_new (kind, encoding->goal->terms);
  if (encoding->algebra)
    order->interpretation = liana_algebra_decode (encoding->algebra);
  if (encoding->path)
    liana_path_decode (encoding->path, order);
  return order;
}

LianaSearchResult
liana_search_order (const LianaOrderGoal *goal, const LianaOrderTemplate *template, LianaOrder **order,
                    LianaBudget *budget)
{
  if (template->path == LIANA_PATH_NONE && template->algebra.shape == LIANA_ALGEBRA_NONE)
    return liana_search_kbo (goal->smt, goal->terms, goal->rules, order, budget);

  g_autofree gboolean *candidates =
      goal->pairs ? liana_usable_rules (goal->index, goal->pairs, NULL, budget) : NULL;
  g_autoptr (GArray) involved =
      goal->pairs ? liana_rules_select (goal->rules, candidates, TRUE) : liana_rule_array_new ();
  const GArray *decreasing = goal->pairs ? goal->pairs : goal->rules;
  g_array_append_vals (involved, decreasing->data, decreasing->len);

  LianaBudget slice = *budget;
  g_autoptr (LianaCircuit) circuit = liana_circuit_new (template->algebra.max_width, &slice);
  g_autoptr (LianaAlgebra) algebra =
      template->algebra.shape == LIANA_ALGEBRA_NONE
          ? NULL
          : liana_algebra_new (circuit, goal->terms, template->algebra, !goal->pairs);
  g_autoptr (LianaPathEncoding) path =
      template->path == LIANA_PATH_NONE
          ? NULL
          : liana_path_encoding_new (circuit, goal->terms, template->path, algebra,
                                     choose_max_rank (goal->terms, involved, template->path));
  for (guint i = 0; template->algebra.shape == LIANA_ALGEBRA_MIXED && i < involved->len; i++)
    liana_algebra_study (algebra, liana_rule_at (involved, i)->right);

  const gint64 started = g_get_monotonic_time ();
  Encoding encoding = { goal, budget, circuit, algebra, path };
  g_autoptr (GArray) strict = require_decrease (&encoding, decreasing, template->all_strict);
  if (goal->pairs)
    require_usable_rules (&encoding, candidates);
  const LianaSearchResult result = liana_circuit_solve (circuit, goal->smt);
  if (result != LIANA_SEARCH_FOUND)
    return result;
  /* Improving the solution is a luxury, so it may take no longer than finding it did. */
  slice = liana_budget_slice (budget, MIN_IMPROVING_SECONDS
                                          + (double) (g_get_monotonic_time () - started) / G_USEC_PER_SEC);
  make_more_strict (circuit, goal->smt, strict);
  if (!path)
    liana_circuit_shrink (circuit);
  *order = decode (&encoding);
  return result;
}

/* One bit for each argument of a symbol, of which exactly one is set. */
static const GArray *
choices_of (LianaCircuit *circuit, GHashTable *choices, const LianaTerms *terms, LianaTerm term)
{
  GArray *bits = g_hash_table_lookup (choices, GUINT_TO_POINTER (liana_term_symbol (terms, term)));
  if (bits)
    return bits;
  bits = g_array_new (FALSE, FALSE, sizeof (LianaBit));
  LianaBit none_yet = LIANA_TRUE;
  for (guint left = liana_term_arity (terms, term); left > 0; left--)
    {
      const LianaBit chosen = liana_and (circuit, none_yet, left == 1 ? LIANA_TRUE : liana_bit_new (circuit));
      none_yet = liana_and (circuit, none_yet, liana_not (chosen));
      g_array_append_val (bits, chosen);
    }
  g_hash_table_insert (choices, GUINT_TO_POINTER (liana_term_symbol (terms, term)), bits);
  return bits;
}

static LianaDecreaseBits
compare_projected (const LianaOrderGoal *goal, LianaCircuit *circuit, GHashTable *choices,
                   const LianaRule *pair, LianaBudget *budget)
{
  const GArray *left = choices_of (circuit, choices, goal->terms, pair->left);
  const GArray *right = choices_of (circuit, choices, goal->terms, pair->right);
  LianaDecreaseBits bits = { LIANA_FALSE, LIANA_FALSE };
  for (guint i = 0; i < left->len; i++)
    for (guint j = 0; j < right->len && liana_budget_spend (budget, 16); j++)
      {
        if (left == right && i != j)
          continue;
        const LianaDecrease decrease =
            liana_compare_projections (goal->index, liana_term_argument (goal->terms, pair->left, i),
                                       liana_term_argument (goal->terms, pair->right, j));
        const LianaBit chosen =
            liana_and (circuit, g_array_index (left, LianaBit, i), g_array_index (right, LianaBit, j));
        bits.weak = liana_or (circuit, bits.weak, decrease != LIANA_DECREASE_NONE ? chosen : LIANA_FALSE);
        bits.strict =
            liana_or (circuit, bits.strict, decrease == LIANA_DECREASE_STRICT ? chosen : LIANA_FALSE);
      }
  return bits;
}

LianaSearchResult
liana_search_projection (const LianaOrderGoal *goal, GHashTable **projection, LianaBudget *budget)
{
  g_autoptr (LianaCircuit) circuit = liana_circuit_new (0, budget);
  g_autoptr (GHashTable) choices = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);
  LianaBit some_strict = LIANA_FALSE;
  for (guint i = 0; i < goal->pairs->len; i++)
    {
      const LianaDecreaseBits bits =
          compare_projected (goal, circuit, choices, liana_rule_at (goal->pairs, i), budget);
      liana_circuit_require (circuit, bits.weak);
      some_strict = liana_or (circuit, some_strict, bits.strict);
    }
  liana_circuit_require (circuit, some_strict);
  const LianaSearchResult result = liana_circuit_solve (circuit, goal->smt);
  if (result != LIANA_SEARCH_FOUND)
    return result;

  *projection = g_hash_table_new (NULL, NULL);
  GHashTableIter iter;
  g_hash_table_iter_init (&iter, choices);
  for (gpointer symbol, bits; g_hash_table_iter_next (&iter, &symbol, &bits);)
    for (guint i = 0; i < ((GArray *) bits)->len; i++)
      if (liana_bit_value (circuit, g_array_index ((GArray *) bits, LianaBit, i)))
        g_hash_table_insert (*projection, symbol, GUINT_TO_POINTER (i));
  return result;
}
