#include "analysis/termination/order.h"

#include "analysis/terms/subterms.h"
#include "calculi/inference/natural.h"

#include <glib/gi18n.h>

#define MAX_TABLE_CELLS ((guint64) 1 << 28)

LianaOrder *
liana_order_new (LianaOrderKind kind, const LianaTerms *terms)
{
  LianaOrder *order = g_new (LianaOrder, 1);
  const guint n_symbols = terms->symbols->len;
  *order = (LianaOrder){ kind, n_symbols, g_new0 (guint, n_symbols + 1),
                         .weights = g_new (guint64, n_symbols + 1), .variable_weight = 1 };
  for (LianaSymbol symbol = 0; symbol < n_symbols; symbol++)
    order->weights[symbol] = 1;
  return order;
}

void
liana_order_free (LianaOrder *order)
{
  for (LianaSymbol symbol = 0; order->filters && symbol < order->n_symbols; symbol++)
    g_clear_pointer (&order->filters[symbol].kept, g_array_unref);
  g_clear_pointer (&order->below, g_ptr_array_unref);
  g_clear_pointer (&order->interpretation, liana_interpretation_free);
  g_free (order->filters);
  g_free (order->rank);
  g_free (order->weights);
  g_free (order);
}

static int
compare_by_rank (gconstpointer a, gconstpointer b, gpointer user_data)
{
  const guint *rank = user_data;
  const LianaSymbol first = *(const LianaSymbol *) a, second = *(const LianaSymbol *) b;
  if (rank[first] != rank[second])
    return rank[first] < rank[second] ? -1 : 1;
  return (first < second) - (first > second);
}

void
liana_order_break_ties (LianaOrder *order)
{
  g_autoptr (GArray) rising = g_array_new (FALSE, FALSE, sizeof (LianaSymbol));
  for (LianaSymbol symbol = 0; symbol < order->n_symbols; symbol++)
    g_array_append_val (rising, symbol);
  g_array_sort_with_data (rising, compare_by_rank, order->rank);
  for (guint i = 0; i < rising->len; i++)
    order->rank[g_array_index (rising, LianaSymbol, i)] = i;
}

gboolean
liana_order_precedes (const LianaOrder *order, LianaSymbol greater, LianaSymbol smaller)
{
  if (order->rank[greater] <= order->rank[smaller] || !order->below)
    return order->rank[greater] > order->rank[smaller];
  g_autoptr (GHashTable) reached = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) queue = g_array_new (FALSE, FALSE, sizeof (LianaSymbol));
  g_array_append_val (queue, greater);
  for (guint i = 0; i < queue->len; i++)
    {
      const GArray *below = g_ptr_array_index (order->below, g_array_index (queue, LianaSymbol, i));
      for (guint j = 0; below && j < below->len; j++)
        {
          const LianaSymbol next = g_array_index (below, LianaSymbol, j);
          if (next == smaller)
            return TRUE;
          if (order->rank[next] > order->rank[smaller] && g_hash_table_add (reached, GUINT_TO_POINTER (next)))
            g_array_append_val (queue, next);
        }
    }
  return FALSE;
}

/* Path orders */

/* Every subterm of one side against every subterm of the other, smaller ones first. */
typedef struct
{
  const LianaOrder *order;
  const LianaTerms *terms;
  GArray *lefts, *rights;
  GPtrArray *left_values, *right_values; /* NULL without an interpretation */
  guint8 *cells;
} PathTable;

static LianaDecrease
look_up (const PathTable *table, LianaTerm left, LianaTerm right)
{
  return table->cells[(gsize) liana_subterms_index (table->lefts, left) * table->rights->len
                      + liana_subterms_index (table->rights, right)];
}

static const LianaFilter *
filter_of (const PathTable *table, LianaTerm term)
{
  static const LianaFilter keeps_all = { 0 };
  return table->order->filters && !liana_term_is_variable (table->terms, term)
             ? &table->order->filters[liana_term_symbol (table->terms, term)]
             : &keeps_all;
}

static guint
count_kept (const PathTable *table, LianaTerm term)
{
  const GArray *kept = filter_of (table, term)->kept;
  return kept ? kept->len : liana_term_arity (table->terms, term);
}

static LianaTerm
kept_argument (const PathTable *table, LianaTerm term, guint index)
{
  const GArray *kept = filter_of (table, term)->kept;
  return liana_term_argument (table->terms, term, kept ? g_array_index (kept, guint, index) : index);
}

static LianaDecrease
compare_lexicographically (const PathTable *table, LianaTerm left, LianaTerm right)
{
  const guint n_left = count_kept (table, left), n_right = count_kept (table, right);
  for (guint i = 0; i < MIN (n_left, n_right); i++)
    {
      const LianaDecrease decrease =
          look_up (table, kept_argument (table, left, i), kept_argument (table, right, i));
      if (decrease != LIANA_DECREASE_WEAK)
        return decrease;
    }
  return n_left > n_right    ? LIANA_DECREASE_STRICT
         : n_left == n_right ? LIANA_DECREASE_WEAK
                             : LIANA_DECREASE_NONE;
}

static LianaDecrease
compare_paths (const PathTable *table, LianaTerm left, LianaTerm right)
{
  const LianaOrder *order = table->order;
  const LianaSymbol f = liana_term_symbol (table->terms, left), g = liana_term_symbol (table->terms, right);
  for (guint i = 0; i < count_kept (table, left); i++)
    if (look_up (table, kept_argument (table, left, i), right) != LIANA_DECREASE_NONE)
      return LIANA_DECREASE_STRICT;
  if (liana_term_is_variable (table->terms, right))
    return left == right ? LIANA_DECREASE_WEAK : LIANA_DECREASE_NONE;
  if (liana_term_is_variable (table->terms, left))
    {
      const gboolean least = order->filters && order->rank[g] == 0 && count_kept (table, right) == 0;
      return least ? LIANA_DECREASE_WEAK : LIANA_DECREASE_NONE;
    }

  for (guint i = 0; i < count_kept (table, right); i++)
    if (look_up (table, left, kept_argument (table, right, i)) != LIANA_DECREASE_STRICT)
      return LIANA_DECREASE_NONE;
  if (f == g || (order->filters && order->rank[f] == order->rank[g]))
    return compare_lexicographically (table, left, right);
  return liana_order_precedes (order, f, g) ? LIANA_DECREASE_STRICT : LIANA_DECREASE_NONE;
}

static LianaDecrease
fill_cell (const PathTable *table, guint row, guint column)
{
  const LianaTerm left = g_array_index (table->lefts, LianaTerm, row);
  const LianaTerm right = g_array_index (table->rights, LianaTerm, column);
  if (filter_of (table, left)->collapses)
    return look_up (table, kept_argument (table, left, 0), right);
  if (filter_of (table, right)->collapses)
    return look_up (table, left, kept_argument (table, right, 0));
  const LianaDecrease by_value = table->left_values
                                     ? liana_values_compare (g_ptr_array_index (table->left_values, row),
                                                             g_ptr_array_index (table->right_values, column))
                                     : LIANA_DECREASE_WEAK;
  return by_value == LIANA_DECREASE_WEAK ? compare_paths (table, left, right) : by_value;
}

static LianaDecrease
fill_table (PathTable *table, LianaBudget *budget)
{
  const guint64 n_cells = (guint64) table->lefts->len * table->rights->len;
  g_autofree guint8 *cells = table->cells = n_cells <= MAX_TABLE_CELLS ? g_new (guint8, n_cells) : NULL;
  for (gsize i = 0; cells && i < n_cells; i++)
    {
      if (!liana_budget_spend (budget, 2))
        return LIANA_DECREASE_NONE;
      cells[i] = fill_cell (table, i / table->rights->len, i % table->rights->len);
    }
  return cells ? cells[n_cells - 1] : LIANA_DECREASE_NONE;
}

/* The Knuth-Bendix order */

static void
weigh (const LianaOrder *order, const LianaTerms *terms, const GArray *counts, mpz_t left, mpz_t right)
{
  mpz_t weight, times;
  mpz_inits (weight, times, NULL);
  for (guint i = 0; i < counts->len; i++)
    {
      const LianaOccurrenceCount *count = &g_array_index (counts, LianaOccurrenceCount, i);
      const guint64 *source = liana_symbol_info (terms, count->symbol)->variable
                                  ? &order->variable_weight
                                  : &order->weights[count->symbol];
      mpz_import (weight, 1, 1, sizeof (guint64), 0, 0, source);
      mpz_import (times, 1, 1, sizeof (guint64), 0, 0, &count->left);
      mpz_addmul (left, weight, times);
      mpz_import (times, 1, 1, sizeof (guint64), 0, 0, &count->right);
      mpz_addmul (right, weight, times);
    }
  mpz_clears (weight, times, NULL);
}

char *
liana_kbo_weight_text (const LianaOrder *order, const LianaTerms *terms, LianaTerm term)
{
  g_autoptr (GArray) counts = liana_count_occurrences (terms, term, term);
  if (!counts)
    return g_strdup ("…");
  mpz_t weight, again;
  mpz_inits (weight, again, NULL);
  weigh (order, terms, counts, weight, again);
  char *text = liana_natural_text (weight);
  mpz_clears (weight, again, NULL);
  return text;
}

guint
liana_first_differing_argument (const LianaTerms *terms, LianaTerm left, LianaTerm right)
{
  guint index = 0;
  while (liana_term_argument (terms, left, index) == liana_term_argument (terms, right, index))
    index++;
  return index;
}

LianaKboCase
liana_kbo_case (const LianaOrder *order, const LianaTerms *terms, LianaTerm left, LianaTerm right,
                guint *detail)
{
  g_autoptr (GArray) counts = left == right ? NULL : liana_count_occurrences (terms, left, right);
  if (!counts)
    return LIANA_KBO_FAILS_OTHERWISE;
  for (guint i = 0; i < counts->len; i++)
    {
      const LianaOccurrenceCount *count = &g_array_index (counts, LianaOccurrenceCount, i);
      *detail = count->symbol;
      if (liana_symbol_info (terms, count->symbol)->variable && count->left < count->right)
        return LIANA_KBO_FAILS_VARIABLE;
    }
  mpz_t left_weight, right_weight;
  mpz_inits (left_weight, right_weight, NULL);
  weigh (order, terms, counts, left_weight, right_weight);
  const int heavier = mpz_cmp (left_weight, right_weight);
  mpz_clears (left_weight, right_weight, NULL);
  if (heavier != 0)
    return heavier > 0 ? LIANA_KBO_WEIGHT : LIANA_KBO_FAILS_WEIGHT;

  /* A term that has a variable and weighs no more is a tower of the symbol of weight 0. */
  if (liana_term_is_variable (terms, right))
    return LIANA_KBO_UNARY;
  if (liana_term_is_variable (terms, left))
    return LIANA_KBO_FAILS_OTHERWISE;
  const LianaSymbol f = liana_term_symbol (terms, left), g = liana_term_symbol (terms, right);
  if (f != g)
    return liana_order_precedes (order, f, g) ? LIANA_KBO_PRECEDENCE : LIANA_KBO_FAILS_PRECEDENCE;
  *detail = liana_first_differing_argument (terms, left, right);
  return LIANA_KBO_LEXICOGRAPHIC;
}

static LianaDecrease
compare_knuth_bendix (const LianaOrder *order, const LianaTerms *terms, LianaTerm left, LianaTerm right,
                      LianaBudget *budget)
{
  while (liana_budget_spend (budget, MIN (liana_term_size (terms, left), G_MAXINT)))
    {
      guint index = 0;
      const LianaKboCase found = liana_kbo_case (order, terms, left, right, &index);
      if (found != LIANA_KBO_LEXICOGRAPHIC)
        return found < LIANA_KBO_FAILS_VARIABLE ? LIANA_DECREASE_STRICT : LIANA_DECREASE_NONE;
      left = liana_term_argument (terms, left, index);
      right = liana_term_argument (terms, right, index);
    }
  return LIANA_DECREASE_NONE;
}

LianaDecrease
liana_order_compare (const LianaOrder *order, const LianaTerms *terms, LianaTerm left, LianaTerm right,
                     LianaBudget *budget)
{
  if (left == right)
    return LIANA_DECREASE_WEAK;
  if (order->kind == LIANA_ORDER_KBO)
    return compare_knuth_bendix (order, terms, left, right, budget);

  g_autoptr (GArray) lefts = liana_subterms_sorted (terms, left);
  g_autoptr (GArray) rights = liana_subterms_sorted (terms, right);
  if (order->kind == LIANA_ORDER_LPO)
    return fill_table (&(PathTable){ order, terms, lefts, rights }, budget);
  g_autoptr (GPtrArray) left_values =
      liana_interpretation_evaluate (order->interpretation, terms, lefts, budget);
  g_autoptr (GPtrArray) right_values =
      liana_interpretation_evaluate (order->interpretation, terms, rights, budget);
  if (!left_values || !right_values)
    return LIANA_DECREASE_NONE;
  if (order->kind == LIANA_ORDER_WPO)
    return fill_table (&(PathTable){ order, terms, lefts, rights, left_values, right_values }, budget);
  return liana_values_compare (g_ptr_array_index (left_values, lefts->len - 1),
                               g_ptr_array_index (right_values, rights->len - 1));
}

gboolean
liana_order_gives_up (const LianaOrder *order, const LianaTerms *terms, LianaTerm left, LianaTerm right,
                      LianaBudget *budget)
{
  for (guint side = 0; order->interpretation && left != right && side < 2; side++)
    {
      g_autoptr (GArray) subterms = liana_subterms_sorted (terms, side == 0 ? left : right);
      g_autoptr (GPtrArray) values =
          liana_interpretation_evaluate (order->interpretation, terms, subterms, budget);
      if (!values)
        return TRUE;
    }
  return FALSE;
}

/* Side conditions */

static gboolean
path_keeps (const LianaOrder *order, LianaSymbol symbol, guint argument)
{
  const GArray *kept = order->filters ? order->filters[symbol].kept : NULL;
  for (guint i = 0; kept && i < kept->len; i++)
    if (g_array_index (kept, guint, i) == argument)
      return TRUE;
  return !kept;
}

gboolean
liana_order_regards (const LianaOrder *order, LianaSymbol symbol, guint argument)
{
  return (order->kind != LIANA_ORDER_INTERPRETATION && path_keeps (order, symbol, argument))
         || (order->interpretation && liana_interpretation_regards (order->interpretation, symbol, argument));
}

static char *
find_weight_flaw (const LianaOrder *order, const LianaTerms *terms, const gboolean *used, LianaSymbol symbol)
{
  const LianaSymbolInfo *info = liana_symbol_info (terms, symbol);
  if (info->arity == 0 && order->weights[symbol] < order->variable_weight)
    return g_strdup_printf (_ ("The constant %s weighs less than a variable."), info->name);
  for (LianaSymbol other = 0; info->arity == 1 && order->weights[symbol] == 0 && other < order->n_symbols;
       other++)
    if (used[other] && other != symbol && !liana_order_precedes (order, symbol, other))
      return g_strdup_printf (_ ("The unary symbol %s weighs 0, so it must be above %s in the precedence."),
                              info->name, liana_symbol_info (terms, other)->name);
  return NULL;
}

static char *
find_interpretation_flaw (const LianaOrder *order, const LianaSymbolInfo *info, LianaSymbol symbol,
                          gboolean monotone)
{
  if (!liana_interpretation_is_weakly_monotone (order->interpretation, symbol))
    return g_strdup_printf (_ ("The interpretation of %s can fall, or leave the natural numbers."),
                            info->name);
  for (guint i = 0; i < info->arity; i++)
    if (order->kind == LIANA_ORDER_WPO
            ? path_keeps (order, symbol, i) && !liana_interpretation_covers (order->interpretation, symbol, i)
            : monotone && !liana_interpretation_grows_with (order->interpretation, symbol, i))
      return g_strdup_printf (_ ("The interpretation of %s does not grow with argument %u."), info->name,
                              i + 1);
  return NULL;
}

static char *
find_filter_flaw (const LianaOrder *order, const LianaSymbolInfo *info, LianaSymbol symbol, gboolean monotone)
{
  const LianaFilter *filter = &order->filters[symbol];
  gboolean sound =
      !filter->collapses || (order->kind == LIANA_ORDER_LPO && filter->kept && filter->kept->len == 1);
  for (guint i = 0; monotone && i < info->arity; i++)
    sound &= path_keeps (order, symbol, i);
  return sound ? NULL : g_strdup_printf (_ ("The arguments of %s cannot be filtered here."), info->name);
}

char *
liana_order_find_flaw (const LianaOrder *order, const LianaTerms *terms, const gboolean *used,
                       gboolean monotone)
{
  if (order->kind == LIANA_ORDER_KBO && order->variable_weight == 0)
    return g_strdup (_ ("A variable must weigh more than 0."));
  char *flaw = NULL;
  for (LianaSymbol symbol = 0; !flaw && symbol < order->n_symbols; symbol++)
    {
      if (used[symbol] && order->kind == LIANA_ORDER_KBO)
        flaw = find_weight_flaw (order, terms, used, symbol);
      if (used[symbol] && !flaw && order->interpretation)
        flaw = find_interpretation_flaw (order, liana_symbol_info (terms, symbol), symbol, monotone);
      if (used[symbol] && !flaw && order->filters)
        flaw = find_filter_flaw (order, liana_symbol_info (terms, symbol), symbol, monotone);
    }
  return flaw;
}
