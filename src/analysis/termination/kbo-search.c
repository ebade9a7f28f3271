#include "analysis/termination/kbo-search.h"

#include "analysis/terms/rules.h"

/* Z3 answers an interrupt too late on much more. */
#define SUMMANDS_PER_SECOND 20000

typedef struct
{
  Z3_context z3;
  Z3_sort integers;
  const LianaTerms *terms;
  guint n_symbols; /* also the number of the weight of a variable */
  guint64 n_summands;
} Encoding;

static Z3_ast
number (const Encoding *encoding, gint64 value)
{
  return Z3_mk_int64 (encoding->z3, value, encoding->integers);
}

static Z3_ast
unknown (const Encoding *encoding, guint index)
{
  return Z3_mk_const (encoding->z3, Z3_mk_int_symbol (encoding->z3, (int) index), encoding->integers);
}

static Z3_ast
weight_of (const Encoding *encoding, LianaSymbol symbol)
{
  const gboolean variable =
      symbol == encoding->n_symbols || liana_symbol_info (encoding->terms, symbol)->variable;
  return unknown (encoding, variable ? encoding->n_symbols : symbol);
}

static Z3_ast
rank_of (const Encoding *encoding, LianaSymbol symbol)
{
  return unknown (encoding, encoding->n_symbols + 1 + symbol);
}

static gboolean
keeps_variables (const LianaTerms *terms, const GArray *counts)
{
  for (guint i = 0; counts && i < counts->len; i++)
    {
      const LianaOccurrenceCount *count = &g_array_index (counts, LianaOccurrenceCount, i);
      if (liana_symbol_info (terms, count->symbol)->variable && count->left < count->right)
        return FALSE;
    }
  return counts != NULL;
}

static Z3_ast
weight_difference (Encoding *encoding, const GArray *counts)
{
  g_autoptr (GPtrArray) summands = g_ptr_array_new ();
  g_ptr_array_add (summands, number (encoding, 0));
  for (guint i = 0; i < counts->len; i++)
    {
      const LianaOccurrenceCount *count = &g_array_index (counts, LianaOccurrenceCount, i);
      const Z3_ast factors[] = { number (encoding, (gint64) count->left - (gint64) count->right),
                                 weight_of (encoding, count->symbol) };
      if (count->left != count->right)
        g_ptr_array_add (summands, Z3_mk_mul (encoding->z3, 2, factors));
    }
  encoding->n_summands += summands->len;
  return Z3_mk_add (encoding->z3, summands->len, (const Z3_ast *) summands->pdata);
}

/* The definition descends along one path only, so its levels are gathered and then nested. */
static Z3_ast
encode_rule (Encoding *encoding, LianaTerm left, LianaTerm right, LianaBudget *budget)
{
  Z3_context z3 = encoding->z3;
  const LianaTerms *terms = encoding->terms;
  g_autoptr (GPtrArray) differences = g_ptr_array_new ();
  Z3_ast greater = NULL;
  while (!greater)
    {
      g_autoptr (GArray) counts = liana_count_occurrences (terms, left, right);
      if (left == right || liana_term_is_variable (terms, left) || !keeps_variables (terms, counts)
          || !liana_budget_poll (budget))
        {
          greater = Z3_mk_false (z3);
          break;
        }
      g_ptr_array_add (differences, weight_difference (encoding, counts));
      const LianaSymbol f = liana_term_symbol (terms, left), g = liana_term_symbol (terms, right);
      if (f != g)
        greater = liana_term_is_variable (terms, right)
                      ? Z3_mk_true (z3)
                      : Z3_mk_gt (z3, rank_of (encoding, f), rank_of (encoding, g));
      else
        {
          const guint index = liana_first_differing_argument (terms, left, right);
          left = liana_term_argument (terms, left, index);
          right = liana_term_argument (terms, right, index);
        }
    }
  for (guint i = differences->len; i-- > 0;)
    {
      Z3_ast difference = g_ptr_array_index (differences, i), zero = number (encoding, 0);
      Z3_ast decided = Z3_mk_or (z3, 2, (Z3_ast[]){ Z3_mk_gt (z3, difference, zero), greater });
      greater = Z3_mk_and (z3, 2, (Z3_ast[]){ Z3_mk_ge (z3, difference, zero), decided });
    }
  return greater;
}

/* Ranks are at most 0, but for that of the one unary symbol that may weigh nothing. */
static void
require_admissible (Encoding *encoding, LianaSolver *solver, const gboolean *used)
{
  Z3_context z3 = encoding->z3;
  Z3_ast zero = number (encoding, 0), variable = weight_of (encoding, encoding->n_symbols);
  g_autoptr (GPtrArray) weightless = g_ptr_array_new ();
  liana_solver_require (solver, Z3_mk_gt (z3, variable, zero));
  for (LianaSymbol symbol = 0; symbol < encoding->n_symbols; symbol++)
    {
      if (!used[symbol])
        continue;
      const guint arity = liana_symbol_info (encoding->terms, symbol)->arity;
      Z3_ast greatest = arity == 1 ? Z3_mk_le (z3, weight_of (encoding, symbol), zero) : Z3_mk_false (z3);
      liana_solver_require (solver,
                            Z3_mk_ge (z3, weight_of (encoding, symbol), arity == 0 ? variable : zero));
      liana_solver_require (solver, Z3_mk_eq (z3, greatest, Z3_mk_gt (z3, rank_of (encoding, symbol), zero)));
      g_ptr_array_add (weightless, greatest);
    }
  if (weightless->len > 1)
    liana_solver_require (solver, Z3_mk_atmost (z3, weightless->len, (const Z3_ast *) weightless->pdata, 1));
}

static LianaOrder *
decode (const Encoding *encoding, const LianaSolver *solver, const gboolean *used)
{
  LianaOrder *order = liana_order_new (LIANA_ORDER_KBO, encoding->terms);
  order->variable_weight = liana_solver_integer (solver, weight_of (encoding, encoding->n_symbols));
  for (LianaSymbol symbol = 0; symbol < encoding->n_symbols; symbol++)
    {
      const gint64 rank =
          used[symbol] ? liana_solver_integer (solver, rank_of (encoding, symbol)) : -G_MAXINT;
      order->rank[symbol] = (guint) (CLAMP (rank, -G_MAXINT, 1) + G_MAXINT);
      order->weights[symbol] = used[symbol]
                                   ? (guint64) liana_solver_integer (solver, weight_of (encoding, symbol))
                                   : order->variable_weight;
    }
  liana_order_break_ties (order);
  return order;
}

LianaSearchResult
liana_search_kbo (LianaSmt *smt, const LianaTerms *terms, const GArray *rules, LianaOrder **order,
                  LianaBudget *budget)
{
  for (guint i = 0; i < rules->len; i++)
    {
      g_autoptr (GArray) counts =
          liana_count_occurrences (terms, liana_rule_at (rules, i)->left, liana_rule_at (rules, i)->right);
      if (!keeps_variables (terms, counts))
        return LIANA_SEARCH_REFUTED;
      if (!liana_budget_spend (budget, 64))
        return LIANA_SEARCH_STOPPED;
    }

  LianaSolver *solver = liana_smt_begin (smt, FALSE);
  Encoding encoding = { solver->z3, Z3_mk_int_sort (solver->z3), terms, terms->symbols->len };
  g_autofree gboolean *used = g_new0 (gboolean, encoding.n_symbols + 1);
  liana_rules_find_symbols (terms, rules, used);
  for (LianaSymbol symbol = 0; symbol < encoding.n_symbols; symbol++)
    encoding.n_summands += 4 * used[symbol];
  const double max_summands = SUMMANDS_PER_SECOND * MIN (liana_budget_seconds_left (budget), 1e6);
  g_autoptr (GPtrArray) formulas = g_ptr_array_new ();
  for (guint i = 0; i < rules->len && encoding.n_summands <= max_summands; i++)
    g_ptr_array_add (formulas, encode_rule (&encoding, liana_rule_at (rules, i)->left,
                                            liana_rule_at (rules, i)->right, budget));
  if (encoding.n_summands > max_summands)
    return LIANA_SEARCH_STOPPED;

  require_admissible (&encoding, solver, used);
  for (guint i = 0; i < formulas->len; i++)
    liana_solver_require (solver, g_ptr_array_index (formulas, i));
  const LianaSearchResult result = liana_smt_check (smt, budget);
  if (result == LIANA_SEARCH_FOUND)
    *order = decode (&encoding, solver, used);
  return result;
}
