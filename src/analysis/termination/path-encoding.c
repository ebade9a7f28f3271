#include "analysis/termination/path-encoding.h"

#include "analysis/terms/subterms.h"

#define MAX_TABLE_CELLS (1u << 24)

typedef struct
{
  LianaNumber rank;
  LianaBit collapses; /* to the one argument that it keeps */
  LianaBit reversed;
  guint arity;
  LianaBit keeps[];
} Unknowns;

struct LianaPathEncoding
{
  LianaCircuit *circuit;
  const LianaTerms *terms;
  LianaAlgebra *algebra;
  gboolean filtered;
  guint max_rank;
  GHashTable *unknowns; /* by symbol */
  /* The comparison under way: each subterm of the left side against each of the right. */
  GArray *lefts, *rights;
  LianaDecreaseBits *cells;
};

LianaPathEncoding *
liana_path_encoding_new (LianaCircuit *circuit, const LianaTerms *terms, LianaPathShape shape,
                         LianaAlgebra *algebra, guint max_rank)
{
  const LianaPathEncoding path = { circuit,  terms,
                                   algebra,  shape == LIANA_PATH_FILTERED,
                                   max_rank, g_hash_table_new_full (NULL, NULL, NULL, g_free) };
  return g_memdup2 (&path, sizeof path);
}

void
liana_path_encoding_free (LianaPathEncoding *path)
{
  g_hash_table_unref (path->unknowns);
  g_free (path);
}

static void
open_filter (LianaPathEncoding *path, LianaSymbol symbol, Unknowns *unknowns)
{
  LianaCircuit *circuit = path->circuit;
  LianaBit some = LIANA_FALSE, several = LIANA_FALSE;
  for (guint i = 0; i < unknowns->arity; i++)
    {
      const LianaBit keeps = unknowns->keeps[i] = liana_bit_new (circuit);
      several = liana_or (circuit, several, liana_and (circuit, some, keeps));
      some = liana_or (circuit, some, keeps);
      if (path->algebra)
        liana_circuit_require (
            circuit, liana_implies (circuit, keeps, liana_algebra_covers (path->algebra, symbol, i)));
    }
  unknowns->reversed = unknowns->arity > 1 ? liana_bit_new (circuit) : LIANA_FALSE;
  unknowns->collapses = unknowns->arity > 0 && !path->algebra ? liana_bit_new (circuit) : LIANA_FALSE;
  liana_circuit_require (
      circuit, liana_implies (circuit, unknowns->collapses, liana_and (circuit, some, liana_not (several))));
}

static const Unknowns *
unknowns_of_symbol (LianaPathEncoding *path, LianaSymbol symbol)
{
  Unknowns *unknowns = g_hash_table_lookup (path->unknowns, GUINT_TO_POINTER (symbol));
  if (unknowns)
    return unknowns;
  const LianaSymbolInfo *info = liana_symbol_info (path->terms, symbol);
  unknowns = g_malloc0 (sizeof (Unknowns) + info->arity * sizeof (LianaBit));
  unknowns->arity = info->arity;
  for (guint i = 0; i < info->arity; i++)
    unknowns->keeps[i] = LIANA_TRUE;
  if (!info->variable)
    unknowns->rank = liana_number_new (path->circuit, path->max_rank);
  if (path->filtered)
    open_filter (path, symbol, unknowns);
  g_hash_table_insert (path->unknowns, GUINT_TO_POINTER (symbol), unknowns);
  return unknowns;
}

/* A term at a cell of the table. */
typedef struct
{
  LianaTerm term;
  const Unknowns *top;
} Side;

static LianaDecreaseBits
look_up (const LianaPathEncoding *path, LianaTerm left, LianaTerm right)
{
  return path->cells[liana_subterms_index (path->lefts, left) * path->rights->len
                     + liana_subterms_index (path->rights, right)];
}

static LianaDecreaseBits
choose_bits (LianaCircuit *circuit, LianaBit condition, LianaDecreaseBits then, LianaDecreaseBits otherwise)
{
  return (LianaDecreaseBits){ liana_choose (circuit, condition, then.weak, otherwise.weak),
                              liana_choose (circuit, condition, then.strict, otherwise.strict) };
}

/* Decided by `first` if that is strict or fails, and else by `second`. */
static LianaDecreaseBits
chain_bits (LianaCircuit *circuit, LianaDecreaseBits first, LianaDecreaseBits second)
{
  return (
      LianaDecreaseBits){ liana_or (circuit, first.strict, liana_and (circuit, first.weak, second.weak)),
                          liana_or (circuit, first.strict, liana_and (circuit, first.weak, second.strict)) };
}

/* For one top symbol. */
static LianaDecreaseBits
compare_arguments (const LianaPathEncoding *path, Side left, Side right, gboolean reversed)
{
  LianaDecreaseBits rest = { LIANA_TRUE, LIANA_FALSE };
  const guint arity = left.top->arity;
  for (guint step = 0; step < arity; step++)
    {
      const guint i = reversed ? step : arity - 1 - step;
      const LianaDecreaseBits here = look_up (path, liana_term_argument (path->terms, left.term, i),
                                              liana_term_argument (path->terms, right.term, i));
      rest = choose_bits (path->circuit, left.top->keeps[i], chain_bits (path->circuit, here, rest), rest);
    }
  return rest;
}

/* The kept arguments of two symbols, from the left, wherever they stand. Entry j of the row is about
 * the arguments from i on and from j on. */
static LianaDecreaseBits
compare_kept_arguments (const LianaPathEncoding *path, Side left, Side right)
{
  LianaCircuit *circuit = path->circuit;
  const guint n = right.top->arity;
  g_autofree LianaDecreaseBits *row = g_new (LianaDecreaseBits, n + 1);
  row[n] = (LianaDecreaseBits){ LIANA_TRUE, LIANA_FALSE };
  for (guint j = n; j-- > 0;)
    row[j] = (LianaDecreaseBits){ liana_and (circuit, row[j + 1].weak, liana_not (right.top->keeps[j])),
                                  LIANA_FALSE };
  for (guint i = left.top->arity; i-- > 0 && !liana_circuit_gave_up (circuit);)
    {
      LianaDecreaseBits diagonal = row[n];
      row[n].strict = liana_or (circuit, row[n].strict, left.top->keeps[i]);
      for (guint j = n; j-- > 0;)
        {
          const LianaDecreaseBits here = look_up (path, liana_term_argument (path->terms, left.term, i),
                                                  liana_term_argument (path->terms, right.term, j));
          const LianaDecreaseBits if_kept =
              choose_bits (circuit, right.top->keeps[j], chain_bits (circuit, here, diagonal), row[j + 1]);
          diagonal = row[j];
          row[j] = choose_bits (circuit, left.top->keeps[i], if_kept, row[j]);
        }
    }
  return row[0];
}

/* The cases Precedence and Lexicographic, but for the condition on the arguments of the right side. */
static LianaDecreaseBits
compare_tops (const LianaPathEncoding *path, Side left, Side right)
{
  LianaCircuit *circuit = path->circuit;
  if (left.top == right.top)
    return choose_bits (circuit, left.top->reversed, compare_arguments (path, left, right, TRUE),
                        compare_arguments (path, left, right, FALSE));
  const LianaBit above = liana_greater (circuit, left.top->rank, right.top->rank);
  if (!path->filtered)
    return (LianaDecreaseBits){ above, above };
  const LianaBit forwards = liana_not (liana_or (circuit, left.top->reversed, right.top->reversed));
  const LianaBit level = liana_not (liana_greater (circuit, right.top->rank, left.top->rank));
  return chain_bits (circuit, (LianaDecreaseBits){ liana_and (circuit, level, forwards), above },
                     compare_kept_arguments (path, left, right));
}

/* Whether the symbol is below or equivalent to every term. */
static LianaBit
is_least (const LianaPathEncoding *path, const Unknowns *top)
{
  LianaBit least = path->filtered ? liana_not (liana_positive (path->circuit, top->rank)) : LIANA_FALSE;
  for (guint i = 0; i < top->arity; i++)
    least = liana_and (path->circuit, least, liana_not (top->keeps[i]));
  return least;
}

static LianaDecreaseBits
compare_paths (const LianaPathEncoding *path, Side left, Side right)
{
  LianaCircuit *circuit = path->circuit;
  const LianaTerms *terms = path->terms;
  LianaDecreaseBits in_left = { LIANA_FALSE, LIANA_FALSE }, over_right = { LIANA_TRUE, LIANA_TRUE };
  for (guint i = 0; i < left.top->arity; i++)
    {
      const LianaDecreaseBits part = look_up (path, liana_term_argument (terms, left.term, i), right.term);
      in_left.weak = liana_or (circuit, in_left.weak, liana_and (circuit, left.top->keeps[i], part.weak));
      in_left.strict =
          liana_or (circuit, in_left.strict, liana_and (circuit, left.top->keeps[i], part.strict));
    }
  for (guint j = 0; j < right.top->arity; j++)
    {
      const LianaDecreaseBits part = look_up (path, left.term, liana_term_argument (terms, right.term, j));
      over_right.weak =
          liana_and (circuit, over_right.weak, liana_implies (circuit, right.top->keeps[j], part.weak));
      over_right.strict =
          liana_and (circuit, over_right.strict, liana_implies (circuit, right.top->keeps[j], part.strict));
    }

  LianaDecreaseBits tops = { LIANA_FALSE, LIANA_FALSE };
  if (!liana_term_is_variable (terms, right.term))
    tops = liana_term_is_variable (terms, left.term)
               ? (LianaDecreaseBits){ is_least (path, right.top), LIANA_FALSE }
               : compare_tops (path, left, right);
  const LianaDecreaseBits whole =
      chain_bits (circuit, (LianaDecreaseBits){ over_right.strict, in_left.weak }, tops);
  /* A collapsing symbol keeps one argument, so the sums above are about just that one. */
  return choose_bits (circuit, left.top->collapses, in_left,
                      choose_bits (circuit, right.top->collapses, over_right, whole));
}

static LianaDecreaseBits
fill_cell (LianaPathEncoding *path, LianaTerm left, LianaTerm right)
{
  const Side left_side = { left, unknowns_of_symbol (path, liana_term_symbol (path->terms, left)) };
  const Side right_side = { right, unknowns_of_symbol (path, liana_term_symbol (path->terms, right)) };
  if (left == right)
    return (LianaDecreaseBits){ LIANA_TRUE, LIANA_FALSE };
  const LianaDecreaseBits by_path = compare_paths (path, left_side, right_side);
  return path->algebra
             ? chain_bits (path->circuit, liana_algebra_compare (path->algebra, left, right), by_path)
             : by_path;
}

LianaDecreaseBits
liana_path_compare (LianaPathEncoding *path, LianaTerm left, LianaTerm right)
{
  g_autoptr (GArray) lefts = path->lefts = liana_subterms_sorted (path->terms, left);
  g_autoptr (GArray) rights = path->rights = liana_subterms_sorted (path->terms, right);
  const guint64 n_cells = (guint64) lefts->len * rights->len;
  if (n_cells > MAX_TABLE_CELLS)
    {
      liana_circuit_give_up (path->circuit);
      return (LianaDecreaseBits){ 0 };
    }
  g_autofree LianaDecreaseBits *cells = path->cells = g_new0 (LianaDecreaseBits, n_cells);
  for (guint i = 0; i < n_cells && !liana_circuit_gave_up (path->circuit); i++)
    cells[i] = fill_cell (path, g_array_index (lefts, LianaTerm, i / rights->len),
                          g_array_index (rights, LianaTerm, i % rights->len));
  return cells[n_cells - 1];
}

LianaBit
liana_path_regards (LianaPathEncoding *path, LianaSymbol symbol, guint argument)
{
  return unknowns_of_symbol (path, symbol)->keeps[argument];
}

static LianaFilter
decode_filter (const LianaCircuit *circuit, const Unknowns *unknowns)
{
  const LianaFilter filter = { g_array_new (FALSE, FALSE, sizeof (guint)),
                               liana_bit_value (circuit, unknowns->collapses) };
  for (guint i = 0; i < unknowns->arity; i++)
    if (liana_bit_value (circuit, unknowns->keeps[i]))
      g_array_insert_val (filter.kept, liana_bit_value (circuit, unknowns->reversed) ? 0 : filter.kept->len,
                          i);
  return filter;
}

void
liana_path_decode (const LianaPathEncoding *path, LianaOrder *order)
{
  if (path->filtered)
    order->filters = g_new0 (LianaFilter, order->n_symbols);
  for (LianaSymbol symbol = 0; symbol < order->n_symbols; symbol++)
    {
      const Unknowns *unknowns = g_hash_table_lookup (path->unknowns, GUINT_TO_POINTER (symbol));
      if (unknowns)
        order->rank[symbol] = liana_number_value (path->circuit, unknowns->rank);
      if (path->filtered)
        order->filters[symbol] = decode_filter (path->circuit, unknowns ? unknowns : &(Unknowns){ 0 });
    }
  if (!path->filtered)
    liana_order_break_ties (order);
}
