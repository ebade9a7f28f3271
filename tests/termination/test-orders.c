/* The orders against naive readings of their definitions, and the searches against enumeration. */
#include "random-rules.h"
#include "support/support.h"

#include "analysis/termination/order-search.h"
#include "analysis/termination/proof.h"

typedef struct
{
  LianaSystem *system;
  LianaTrs *trs;
  LianaTerms *terms;
} Sample;

static Sample
random_sample (GRand *rand, guint n_rules)
{
  g_autofree char *rules = random_rules (rand, n_rules);
  g_autofree char *text = g_strconcat ("calculus term\n", rules, NULL);
  LianaSystem *system = test_load (text);
  LianaTrs *trs = liana_trs_new (system->document, TEST_NO_LIMIT, NULL);
  return (Sample){ system, trs, trs->terms };
}

static void
sample_clear (Sample *sample)
{
  liana_trs_free (sample->trs);
  liana_system_unref (sample->system);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Sample, sample_clear)

/* NOLINTBEGIN(misc-no-recursion): the oracles follow the definitions, on shallow terms */

static gboolean
naive_lpo (const LianaOrder *order, const LianaTerms *terms, LianaTerm s, LianaTerm t)
{
  for (guint i = 0; i < liana_term_arity (terms, s); i++)
    if (liana_term_argument (terms, s, i) == t
        || naive_lpo (order, terms, liana_term_argument (terms, s, i), t))
      return TRUE;
  if (s == t || liana_term_is_variable (terms, s) || liana_term_is_variable (terms, t))
    return FALSE;
  for (guint i = 0; i < liana_term_arity (terms, t); i++)
    if (!naive_lpo (order, terms, s, liana_term_argument (terms, t, i)))
      return FALSE;
  if (liana_term_symbol (terms, s) != liana_term_symbol (terms, t))
    return order->rank[liana_term_symbol (terms, s)] > order->rank[liana_term_symbol (terms, t)];
  const guint i = liana_term_argument (terms, s, 0) == liana_term_argument (terms, t, 0);
  return naive_lpo (order, terms, liana_term_argument (terms, s, i), liana_term_argument (terms, t, i));
}

/* The weight, or with a variable its number of occurrences. */
static guint64
naive_count (const LianaOrder *order, const LianaTerms *terms, LianaTerm term, LianaSymbol variable)
{
  const LianaSymbol symbol = liana_term_symbol (terms, term);
  guint64 sum = variable != LIANA_NO_SYMBOL            ? symbol == variable
                : liana_term_is_variable (terms, term) ? order->variable_weight
                                                       : order->weights[symbol];
  for (guint i = 0; i < liana_term_arity (terms, term); i++)
    sum += naive_count (order, terms, liana_term_argument (terms, term, i), variable);
  return sum;
}

static gboolean
naive_kbo (const LianaOrder *order, const LianaTerms *terms, LianaTerm s, LianaTerm t)
{
  for (LianaSymbol variable = 0; variable < 2; variable++)
    if (naive_count (order, terms, s, variable) < naive_count (order, terms, t, variable))
      return FALSE;
  const guint64 left = naive_count (order, terms, s, LIANA_NO_SYMBOL),
                right = naive_count (order, terms, t, LIANA_NO_SYMBOL);
  if (left != right || s == t || liana_term_is_variable (terms, s))
    return left > right;
  if (liana_term_is_variable (terms, t))
    return liana_term_arity (terms, s) == 1;
  if (liana_term_symbol (terms, s) != liana_term_symbol (terms, t))
    return order->rank[liana_term_symbol (terms, s)] > order->rank[liana_term_symbol (terms, t)];
  const guint i = liana_term_argument (terms, s, 0) == liana_term_argument (terms, t, 0);
  return naive_kbo (order, terms, liana_term_argument (terms, s, i), liana_term_argument (terms, t, i));
}

/* The first `dimension` entries of `value`, where `point` has the components of x and then of y. */
static void
naive_value (const LianaInterpretation *interpretation, const LianaTerms *terms, LianaTerm term,
             const glong *point, glong *value)
{
  const guint dimension = interpretation->dimension;
  const GPtrArray *function = liana_interpretation_function (interpretation, liana_term_symbol (terms, term));
  glong inputs[8] = { 0 };
  for (guint i = 0; i < liana_term_arity (terms, term); i++)
    naive_value (interpretation, terms, liana_term_argument (terms, term, i), point, inputs + i * dimension);
  for (guint k = 0; k < dimension; k++)
    {
      const LianaMaximum *maximum = function ? g_ptr_array_index (function, k) : NULL;
      value[k] = maximum ? G_MINLONG : point[liana_term_symbol (terms, term) * dimension + k];
      for (guint i = 0; maximum && i < maximum->len; i++)
        {
          const LianaPolynomial *polynomial = g_ptr_array_index (maximum, i);
          glong sum = 0;
          for (guint j = 0; j < polynomial->len; j++)
            {
              const LianaMonomial *monomial = liana_monomial_at (polynomial, j);
              glong product = mpz_get_si (monomial->coefficient);
              for (guint factor = 0; factor < LIANA_MAX_FACTORS; factor++)
                for (guint power = 0; power < monomial->factors[factor].exponent; power++)
                  product *= inputs[monomial->factors[factor].variable];
              sum += product;
            }
          value[k] = MAX (value[k], sum);
        }
    }
}

/* NOLINTEND(misc-no-recursion) */

static LianaOrder *
random_order (GRand *rand, LianaOrderKind kind, const Sample *sample)
{
  g_autofree gboolean *used = g_new0 (gboolean, sample->terms->symbols->len);
  liana_rules_find_symbols (sample->terms, sample->trs->rules, used);
  for (;;)
    {
      g_autoptr (LianaOrder) order = liana_order_new (kind, sample->terms);
      for (LianaSymbol symbol = 0; symbol < order->n_symbols; symbol++)
        {
          order->rank[symbol] = g_rand_int_range (rand, 0, 100);
          order->weights[symbol] = g_rand_int_range (rand, 0, 4);
        }
      liana_order_break_ties (order);
      g_autofree char *flaw = liana_order_find_flaw (order, sample->terms, used, TRUE);
      if (!flaw)
        return g_steal_pointer (&order);
    }
}

static gboolean
orients_naively (const LianaOrder *order, const Sample *sample)
{
  LianaBudget budget = liana_budget (NULL, 0);
  gboolean all = TRUE;
  for (guint i = 0; i < sample->trs->rules->len; i++)
    {
      const LianaRule *rule = liana_trs_rule (sample->trs, i);
      const gboolean expected = (order->kind == LIANA_ORDER_LPO ? naive_lpo : naive_kbo) (
          order, sample->terms, rule->left, rule->right);
      g_assert_cmpint (liana_order_compare (order, sample->terms, rule->left, rule->right, &budget)
                           == LIANA_DECREASE_STRICT,
                       ==, expected);
      all &= expected;
    }
  return all;
}

/* What the search finds must orient the rules, and where it finds nothing, no random order may. */
static void
test_classical_order (gconstpointer data)
{
  const LianaOrderKind kind = GPOINTER_TO_UINT (data);
  g_autoptr (GRand) rand = g_rand_new_with_seed (6);
  g_auto (LianaSmt) smt = { 0 };
  guint n_found = 0;
  for (guint round = 0; round < 150; round++)
    {
      g_auto (Sample) sample = random_sample (rand, 2);
      const LianaOrderTemplate template = { kind == LIANA_ORDER_LPO ? LIANA_PATH_PLAIN : LIANA_PATH_NONE,
                                            .all_strict = TRUE };
      LianaBudget budget = liana_budget (NULL, 0);
      g_autoptr (LianaOrder) found = NULL;
      const LianaSearchResult result = liana_search_order (
          &(LianaOrderGoal){ &smt, sample.terms, sample.trs->rules }, &template, &found, &budget);
      g_assert_cmpint (result, !=, LIANA_SEARCH_STOPPED);
      g_assert_true (!found || orients_naively (found, &sample));
      n_found += found != NULL;
      for (guint attempt = 0; attempt < 60; attempt++)
        {
          g_autoptr (LianaOrder) order = random_order (rand, kind, &sample);
          g_assert_true (!orients_naively (order, &sample) || found);
        }
    }
  g_assert_cmpuint (n_found, >, 20);
}

static void
assert_values_agree (const LianaOrder *order, const Sample *sample, const LianaRule *rule,
                     LianaDecrease decrease, GRand *rand)
{
  for (guint attempt = 0; attempt < 20; attempt++)
    {
      glong point[4], left[2] = { 0 }, right[2] = { 0 };
      for (guint i = 0; i < G_N_ELEMENTS (point); i++)
        point[i] = g_rand_int_range (rand, 0, 5);
      naive_value (order->interpretation, sample->terms, rule->left, point, left);
      naive_value (order->interpretation, sample->terms, rule->right, point, right);
      g_assert_cmpint (right[0], >=, 0);
      g_assert_cmpint (left[0], >=, right[0] + (decrease == LIANA_DECREASE_STRICT));
      g_assert_cmpint (left[1], >=, right[1]);
    }
}

/* Each template must find only orders that the separate comparison accepts. */
static void
test_templates (void)
{
  static const LianaOrderTemplate templates[] = {
    { .algebra = { LIANA_ALGEBRA_LINEAR, 2, 1, 1, 3 } },
    { .algebra = { LIANA_ALGEBRA_NEGATIVE, 1, 2, 3, 5 } },
    { .algebra = { LIANA_ALGEBRA_QUADRATIC, 1, 1, 1, 4 } },
    { .algebra = { LIANA_ALGEBRA_MAXIMUM, 2, 1, 1, 3 } },
    { .algebra = { LIANA_ALGEBRA_MIXED, 1, 1, 3, 6 } },
    { LIANA_PATH_FILTERED },
    { LIANA_PATH_FILTERED, { LIANA_ALGEBRA_MIXED, 1, 1, 3, 5 } },
  };
  g_autoptr (GRand) rand = g_rand_new_with_seed (7);
  g_auto (LianaSmt) smt = { 0 };
  guint n_found[G_N_ELEMENTS (templates)] = { 0 };
  for (guint round = 0; round < 25 * G_N_ELEMENTS (templates); round++)
    {
      g_auto (Sample) sample = random_sample (rand, 2);
      g_autoptr (LianaWorkspace) space = liana_workspace_new (sample.terms);
      g_autoptr (GArray) none = liana_rule_array_new ();
      g_autoptr (LianaRuleIndex) index = liana_rule_index_new (space, none, LIANA_CHAINS_ON_TERMS);
      const LianaOrderGoal goal = { &smt, space->terms, none, sample.trs->rules, index };
      LianaBudget budget = liana_budget (NULL, 0);
      g_autoptr (LianaOrder) order = NULL;
      if (liana_search_order (&goal, &templates[round % G_N_ELEMENTS (templates)], &order, &budget)
          != LIANA_SEARCH_FOUND)
        continue;
      n_found[round % G_N_ELEMENTS (templates)]++;
      LianaDecrease best = LIANA_DECREASE_NONE;
      for (guint i = 0; i < goal.pairs->len; i++)
        {
          const LianaRule *rule = liana_rule_at (goal.pairs, i);
          const LianaDecrease decrease =
              liana_order_compare (order, sample.terms, rule->left, rule->right, &budget);
          g_assert_cmpint (decrease, !=, LIANA_DECREASE_NONE);
          best = MAX (best, decrease);
          if (order->kind == LIANA_ORDER_INTERPRETATION)
            assert_values_agree (order, &sample, rule, decrease, rand);
        }
      g_assert_cmpint (best, ==, LIANA_DECREASE_STRICT);
    }
  for (guint i = 0; i < G_N_ELEMENTS (templates); i++)
    g_assert_cmpuint (n_found[i], >, 5);
}

static void
test_arithmetic (void)
{
  g_auto (LianaSmt) smt = { 0 };
  for (guint a = 0; a < 8; a++)
    for (guint b = 0; b < 8; b++)
      {
        LianaBudget budget = liana_budget (NULL, 0);
        g_autoptr (LianaCircuit) circuit = liana_circuit_new (5, &budget);
        const LianaNumber numbers[] = { liana_number_new (circuit, 7), liana_number_new (circuit, 7) };
        for (guint i = 0; i < 6; i++)
          liana_circuit_require (circuit, numbers[i / 3].bits[i % 3] ^ (~(i < 3 ? a : b) >> i % 3 & 1));
        const LianaNumber sum = liana_sum (circuit, numbers[0], numbers[1]),
                          product = liana_product (circuit, numbers[0], numbers[1]);
        const LianaNumber difference = liana_monus (circuit, numbers[0], numbers[1]);
        const LianaBit greater = liana_greater (circuit, numbers[0], numbers[1]);
        g_assert_cmpint (liana_circuit_solve (circuit, &smt), ==,
                         a * b < 32 ? LIANA_SEARCH_FOUND : LIANA_SEARCH_REFUTED);
        if (a * b >= 32)
          continue;
        g_assert_cmpuint (liana_number_value (circuit, sum), ==, a + b);
        g_assert_cmpuint (liana_number_value (circuit, product), ==, a * b);
        g_assert_cmpuint (liana_number_value (circuit, difference), ==, a > b ? a - b : 0);
        g_assert_cmpint (liana_bit_value (circuit, greater), ==, a > b);
      }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/orders/lpo", GUINT_TO_POINTER (LIANA_ORDER_LPO), test_classical_order);
  g_test_add_data_func ("/orders/kbo", GUINT_TO_POINTER (LIANA_ORDER_KBO), test_classical_order);
  g_test_add_func ("/orders/templates", test_templates);
  g_test_add_func ("/orders/arithmetic", test_arithmetic);
  return g_test_run ();
}
