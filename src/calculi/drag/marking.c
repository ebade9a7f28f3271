#include "calculi/drag/marking.h"

#include "calculi/drag/partners.h"

#include <stdlib.h>

static void
marking_clear (gpointer marking)
{
  g_array_unref (((LianaMarking *) marking)->marks);
}

static guint64
pair_code (LianaDragPair pair)
{
  return (guint64) MIN (pair.u, pair.v) << 32 | MAX (pair.u, pair.v);
}

/* A vertex is never marked with itself, and a pair never twice. */
static void
add_red_mark (LianaMarking *marking, LianaDragPair pair)
{
  if (pair.u == pair.v)
    return;
  for (guint i = 0; i < marking->marks->len; i++)
    if (pair_code (liana_marking_mark (marking, i)->pair) == pair_code (pair))
      return;
  const LianaDragMark mark = { { MIN (pair.u, pair.v), MAX (pair.u, pair.v) }, FALSE };
  g_array_append_val (marking->marks, mark);
}

LianaMarking *
liana_marking_new (const LianaDragPair *partners, guint n_partners)
{
  LianaMarking *marking = liana_state_new (sizeof (LianaMarking), marking_clear);
  marking->marks = g_array_new (FALSE, FALSE, sizeof (LianaDragMark));
  for (guint i = 0; i < n_partners; i++)
    add_red_mark (marking, partners[i]);
  marking->n_partners = marking->marks->len;
  return marking;
}

GArray *
liana_marking_partners (const LianaMarking *marking)
{
  GArray *partners = g_array_new (FALSE, FALSE, sizeof (LianaDragPair));
  for (guint i = 0; i < marking->n_partners; i++)
    g_array_append_val (partners, liana_marking_mark (marking, i)->pair);
  return partners;
}

static gboolean
holds (LianaDragPair pair, guint32 vertex)
{
  return pair.u == vertex || pair.v == vertex;
}

static guint32
other_end (LianaDragPair pair, guint32 vertex)
{
  return pair.u == vertex ? pair.v : pair.u;
}

guint32
liana_marking_link (const LianaMarking *marking, guint first, guint second, LianaDragPair *ends)
{
  const LianaDragPair a = liana_marking_mark (marking, first)->pair,
                      b = liana_marking_mark (marking, second)->pair;
  const guint32 link = holds (b, a.u) ? a.u : a.v;
  *ends = (LianaDragPair){ other_end (a, link), other_end (b, link) };
  return link;
}

/* The failure that a marked pair is by itself. */
static LianaClash
pair_clash (const LianaDragProblem *problem, LianaDragPair pair)
{
  const gboolean same_side = liana_drag_side (problem, pair.u) == liana_drag_side (problem, pair.v);
  if (liana_drag_is_internal (problem, pair.u) && liana_drag_is_internal (problem, pair.v))
    {
      if (liana_drag_vertex (problem->sum, pair.u)->label != liana_drag_vertex (problem->sum, pair.v)->label)
        return (LianaClash){ LIANA_CLASH_SYMBOL, pair.u, pair.v };
      return (LianaClash){ same_side ? LIANA_CLASH_INTERNAL : LIANA_CLASH_NONE, pair.u, pair.v };
    }
  const guint32 u = liana_drag_is_internal (problem, pair.u) ? pair.u : pair.v;
  const gboolean lacking = same_side && liana_drag_is_rootless (problem, u);
  return (LianaClash){ lacking ? LIANA_CLASH_ROOT_FOR_SPROUT : LIANA_CLASH_NONE, u, other_end (pair, u) };
}

LianaClash
liana_marking_clash (const LianaDragProblem *problem, const LianaMarking *marking, const LianaMove *move)
{
  if (move->rule < LIANA_MARKING_SYMBOL_CONFLICT || move->rule > LIANA_MARKING_LACK_OF_ROOT)
    return (LianaClash){ LIANA_CLASH_NONE };
  const LianaDragPair pair = liana_marking_mark (marking, move->data[0])->pair;
  if (move->length == 1)
    return pair_clash (problem, pair);
  const guint32 w = move->data[1];
  const guint32 v = liana_drag_side (problem, w) == 0 ? pair.u : pair.v;
  return (LianaClash){ LIANA_CLASH_ROOT_FOR_SINGULAR, other_end (pair, v), v, w };
}

typedef struct
{
  const LianaDragProblem *problem;
  const LianaMarking *marking;
  LianaMoveFunc func;
  gpointer user_data;
  LianaBudget *budget;
  guint n_listed;
  guint64 *codes; /* of the marked pairs, sorted */
} Listing;

static gboolean
list_move (Listing *listing, LianaMarkingRule rule, guint32 first, guint32 second)
{
  listing->n_listed++;
  return listing->func (rule, (const guint32[]){ first, second }, second == LIANA_DRAG_NONE ? 1 : 2,
                        listing->user_data);
}

static gboolean
list_failures (Listing *listing)
{
  static const LianaMarkingRule rules[] = {
    [LIANA_CLASH_SYMBOL] = LIANA_MARKING_SYMBOL_CONFLICT,
    [LIANA_CLASH_INTERNAL] = LIANA_MARKING_INTERNAL_CONFLICT,
    [LIANA_CLASH_ROOT_FOR_SPROUT] = LIANA_MARKING_LACK_OF_ROOT,
  };
  for (guint i = 0; i < listing->marking->marks->len; i++)
    {
      const LianaClashKind kind =
          pair_clash (listing->problem, liana_marking_mark (listing->marking, i)->pair).kind;
      if (kind != LIANA_CLASH_NONE && !list_move (listing, rules[kind], i, LIANA_DRAG_NONE))
        return FALSE;
    }
  return TRUE;
}

static gboolean
list_red_marks (Listing *listing)
{
  const LianaDragProblem *problem = listing->problem;
  for (guint i = 0; i < listing->marking->marks->len; i++)
    {
      const LianaDragMark *mark = liana_marking_mark (listing->marking, i);
      const gboolean internal =
          liana_drag_is_internal (problem, mark->pair.u) && liana_drag_is_internal (problem, mark->pair.v);
      if (mark->blue || (internal && pair_clash (problem, mark->pair).kind != LIANA_CLASH_NONE))
        continue;
      if (!list_move (listing, internal ? LIANA_MARKING_PROPAGATE : LIANA_MARKING_VARIABLE_CASE, i,
                      LIANA_DRAG_NONE))
        return FALSE;
    }
  return TRUE;
}

static int
compare_codes (const void *a, const void *b)
{
  const guint64 first = *(const guint64 *) a, second = *(const guint64 *) b;
  return (first > second) - (first < second);
}

static guint64 *
sorted_codes (const LianaMarking *marking, gboolean with_colours)
{
  guint64 *codes = g_new0 (guint64, marking->marks->len + 1);
  for (guint i = 0; i < marking->marks->len; i++)
    {
      const LianaDragMark *mark = liana_marking_mark (marking, i);
      codes[i] = pair_code (mark->pair) | (guint64) (with_colours && mark->blue) << 63;
    }
  qsort (codes, marking->marks->len, sizeof (guint64), compare_codes);
  return codes;
}

static gboolean
is_marked (const Listing *listing, LianaDragPair pair)
{
  const guint64 code = pair_code (pair);
  return bsearch (&code, listing->codes, listing->marking->marks->len, sizeof (guint64), compare_codes)
         != NULL;
}

static gboolean
list_merges (Listing *listing)
{
  const LianaDrag *sum = listing->problem->sum;
  g_autofree guint32 *last = liana_drag_map_new (sum->terms->symbols->len);
  g_autofree guint32 *previous = liana_drag_map_new (liana_drag_size (sum));
  for (guint32 t = 0; t < liana_drag_size (sum); t++)
    {
      if (liana_drag_is_internal (listing->problem, t))
        continue;
      previous[t] = last[liana_drag_vertex (sum, t)->label];
      last[liana_drag_vertex (sum, t)->label] = t;
      for (guint32 s = previous[t]; s != LIANA_DRAG_NONE; s = previous[s])
        if (!liana_budget_spend (listing->budget, 1)
            || (!is_marked (listing, (LianaDragPair){ s, t })
                && !list_move (listing, LIANA_MARKING_MERGE, s, t)))
          return FALSE;
    }
  return TRUE;
}

static gboolean
list_transitivities (Listing *listing)
{
  /* End 2i is `u` of mark i and end 2i + 1 its `v`. The ends at one vertex are chained. */
  const LianaMarking *marking = listing->marking;
  g_autofree guint32 *last = liana_drag_map_new (liana_drag_size (listing->problem->sum));
  g_autofree guint32 *previous = liana_drag_map_new (2 * (gsize) marking->marks->len);
  for (guint32 end = 0; end < 2 * marking->marks->len; end++)
    {
      const LianaDragPair pair = liana_marking_mark (marking, end / 2)->pair;
      const guint32 vertex = end % 2 ? pair.v : pair.u;
      previous[end] = last[vertex];
      last[vertex] = end;
      for (guint32 other = previous[end]; other != LIANA_DRAG_NONE; other = previous[other])
        {
          LianaDragPair ends;
          liana_marking_link (marking, other / 2, end / 2, &ends);
          if (!liana_budget_spend (listing->budget, 1)
              || (!is_marked (listing, ends)
                  && !list_move (listing, LIANA_MARKING_TRANSITIVITY, other / 2, end / 2)))
            return FALSE;
        }
    }
  return TRUE;
}

/* Lack of root, case 2. */
static void
list_singular_predecessors (Listing *listing)
{
  const LianaDragProblem *problem = listing->problem;
  const LianaDrag *sum = problem->sum;
  g_autofree guint8 *paired = g_new0 (guint8, liana_drag_size (sum));
  g_autofree guint32 *rootless_mark = liana_drag_map_new (liana_drag_size (sum));
  for (guint i = 0; i < listing->marking->marks->len; i++)
    {
      const LianaDragPair pair = liana_marking_mark (listing->marking, i)->pair;
      if (liana_drag_side (problem, pair.u) == liana_drag_side (problem, pair.v))
        continue;
      if (liana_drag_is_internal (problem, pair.u) && liana_drag_is_internal (problem, pair.v))
        paired[pair.u] = paired[pair.v] = TRUE;
      if (liana_drag_is_rootless (problem, pair.u))
        rootless_mark[pair.v] = i;
      if (liana_drag_is_rootless (problem, pair.v))
        rootless_mark[pair.u] = i;
    }

  g_autofree guint32 *listed_with = liana_drag_map_new (liana_drag_size (sum));
  for (guint32 w = 0; w < liana_drag_size (sum); w++)
    for (guint port = 0; !paired[w] && port < liana_drag_vertex (sum, w)->arity; port++)
      {
        const guint32 v = liana_drag_successors (sum, w)[port];
        if (rootless_mark[v] == LIANA_DRAG_NONE || listed_with[v] == w)
          continue;
        listed_with[v] = w;
        if (!list_move (listing, LIANA_MARKING_LACK_OF_ROOT, rootless_mark[v], w))
          return;
      }
}

static gboolean
list_partners (const GArray *partners, LianaCongruence *congruence, gpointer user_data)
{
  const Listing *listing = user_data;
  return listing->func (LIANA_MARKING_PARTNERS, (gconstpointer) partners->data, 2 * partners->len,
                        listing->user_data);
}

void
liana_marking_foreach_move (const LianaDragProblem *problem, const LianaMarking *marking, LianaMoveFunc func,
                            gpointer user_data, LianaBudget *budget)
{
  Listing listing = { problem, marking, func, user_data, budget };
  if (marking->n_partners == 0)
    {
      liana_drag_foreach_partners (problem, list_partners, &listing, budget);
      return;
    }
  if (marking->clash.kind != LIANA_CLASH_NONE || !liana_budget_spend (budget, marking->marks->len)
      || !list_failures (&listing) || !list_red_marks (&listing))
    return;
  g_autofree guint64 *codes = sorted_codes (marking, FALSE);
  listing.codes = codes;
  if (list_merges (&listing) && list_transitivities (&listing) && listing.n_listed == 0)
    list_singular_predecessors (&listing);
}

static void
propagate (const LianaDrag *sum, LianaMarking *marking, LianaDragPair pair)
{
  for (guint port = 0; port < liana_drag_vertex (sum, pair.u)->arity; port++)
    add_red_mark (marking, (LianaDragPair){ liana_drag_successors (sum, pair.u)[port],
                                            liana_drag_successors (sum, pair.v)[port] });
}

LianaMarking *
liana_marking_apply (const LianaDragProblem *problem, const LianaMarking *marking, const LianaMove *move)
{
  if (move->rule == LIANA_MARKING_PARTNERS)
    return liana_marking_new ((gconstpointer) move->data, move->length / 2);

  LianaMarking *next = liana_marking_new (NULL, 0);
  g_array_append_vals (next->marks, marking->marks->data, marking->marks->len);
  next->n_partners = marking->n_partners;
  LianaDragPair ends;
  switch (move->rule)
    {
    case LIANA_MARKING_PROPAGATE:
      liana_marking_mark (next, move->data[0])->blue = TRUE;
      propagate (problem->sum, next, liana_marking_mark (marking, move->data[0])->pair);
      break;
    case LIANA_MARKING_VARIABLE_CASE:
      liana_marking_mark (next, move->data[0])->blue = TRUE;
      break;
    case LIANA_MARKING_MERGE:
      add_red_mark (next, (LianaDragPair){ move->data[0], move->data[1] });
      break;
    case LIANA_MARKING_TRANSITIVITY:
      liana_marking_link (marking, move->data[0], move->data[1], &ends);
      add_red_mark (next, ends);
      break;
    default:
      next->clash = liana_marking_clash (problem, marking, move);
    }
  return next;
}

GBytes *
liana_marking_key (const LianaMarking *marking)
{
  /* Every failure is the one expression ⊥. */
  if (marking->clash.kind != LIANA_CLASH_NONE)
    return g_bytes_new_static ("⊥", sizeof "⊥");
  return g_bytes_new_take (sorted_codes (marking, TRUE), (marking->marks->len + 1) * sizeof (guint64));
}
