/* The sets of pairs that are closed under propagation form a closure system, and Kuznetsov's
 * Close-by-One lists each of them once: pairs are added in lexicographic order, and a closure is
 * dropped if it brings in an earlier pair, because another branch has that one. */

#include "calculi/drag/partners.h"

#include "calculi/drag/index.h"

#define MAX_WORK G_GINT64_CONSTANT (2000000000)

typedef struct
{
  LianaCongruence *congruence;
  LianaDragPair added; /* the pair that made it from the frame below */
  LianaDragPair next;  /* the next one to try */
} Frame;

typedef struct
{
  const LianaDragProblem *problem;
  LianaDragIndex *index;
  GArray *stack; /* Frame */
  gint64 work;
  LianaBudget *budget;
} Search;

static void
frame_clear (gpointer frame)
{
  liana_congruence_free (((Frame *) frame)->congruence);
}

static Frame *
frame_at (const Search *search, guint depth)
{
  return &g_array_index (search->stack, Frame, depth);
}

static gboolean
spend (Search *search, gint64 units)
{
  search->work += units;
  return search->work > MAX_WORK ? liana_budget_stop (search->budget, LIANA_STOP_SIZE)
                                 : liana_budget_spend (search->budget, units);
}

static gboolean
is_singular (const Search *search, LianaCongruence *congruence, guint32 vertex)
{
  return liana_drag_is_internal (search->problem, vertex)
         && liana_congruence_opposite (congruence, vertex) == LIANA_DRAG_NONE;
}

/* Finds the frame's next pair of singular vertices with one label. */
static gboolean
next_pair (Search *search, Frame *frame, LianaDragPair *pair)
{
  const LianaDrag *sum = search->problem->sum;
  const guint32 n_left = search->problem->sides->n_left;
  for (LianaDragPair *next = &frame->next; next->u < n_left; *next = (LianaDragPair){ next->u + 1, n_left })
    {
      if (!is_singular (search, frame->congruence, next->u))
        continue;
      if (!spend (search, liana_drag_size (sum) - next->v))
        return FALSE;
      while (next->v < liana_drag_size (sum))
        {
          *pair = (LianaDragPair){ next->u, next->v++ };
          if (liana_drag_vertex (sum, pair->u)->label == liana_drag_vertex (sum, pair->v)->label
              && is_singular (search, frame->congruence, pair->v))
            return TRUE;
        }
    }
  return FALSE;
}

static gboolean
pairs_an_earlier_vertex (const Search *search, LianaCongruence *before, LianaCongruence *after, guint32 u)
{
  for (guint32 earlier = 0; earlier < u; earlier++)
    if (is_singular (search, before, earlier) && !is_singular (search, after, earlier))
      return TRUE;
  return FALSE;
}

/* A singular vertex that lacks a root to point to may yet get a partner, by a pair after `u`. */
static gboolean
can_be_mended (const Search *search, LianaCongruence *congruence, LianaClash clash, guint32 u)
{
  if (clash.kind != LIANA_CLASH_ROOT_FOR_SINGULAR)
    return FALSE;
  if (liana_drag_side (search->problem, clash.w) == 0)
    return clash.w > u;
  for (guint32 i = 0; i < liana_drag_n_incoming (search->index, clash.u); i++)
    {
      const guint32 predecessor = liana_drag_incoming (search->index, clash.u, i).source;
      if (predecessor > u && is_singular (search, congruence, predecessor))
        return TRUE;
    }
  return FALSE;
}

/* The pairs on the stack, without those that follow from the others. */
static GArray *
essential_partners (Search *search)
{
  GArray *partners = g_array_new (FALSE, FALSE, sizeof (LianaDragPair));
  for (guint depth = 1; depth < search->stack->len; depth++)
    g_array_append_val (partners, frame_at (search, depth)->added);
  for (guint i = partners->len - 1; i-- > 0 && spend (search, liana_drag_size (search->problem->sum));)
    {
      const LianaDragPair pair = g_array_index (partners, LianaDragPair, i);
      g_array_remove_index (partners, i);
      g_autoptr (LianaCongruence) rest = liana_congruence_copy (frame_at (search, 0)->congruence);
      liana_congruence_add (rest, (gconstpointer) partners->data, partners->len);
      if (is_singular (search, rest, pair.u))
        g_array_insert_val (partners, i, pair);
    }
  return partners;
}

/* Pushes the closure with one more pair, unless it leads nowhere. Says whether it is in solved form. */
static gboolean
try_pair (Search *search, LianaDragPair pair)
{
  LianaCongruence *before = frame_at (search, search->stack->len - 1)->congruence;
  g_autoptr (LianaCongruence) after = liana_congruence_copy (before);
  if (liana_congruence_add (after, &pair, 1).kind != LIANA_CLASH_NONE
      || pairs_an_earlier_vertex (search, before, after, pair.u))
    return FALSE;
  const LianaClash clash = liana_congruence_check_roots (after);
  if (clash.kind != LIANA_CLASH_NONE && !can_be_mended (search, after, clash, pair.u))
    return FALSE;
  const Frame frame = { g_steal_pointer (&after), pair, { pair.u + 1, search->problem->sides->n_left } };
  g_array_append_val (search->stack, frame);
  return clash.kind == LIANA_CLASH_NONE;
}

gboolean
liana_drag_foreach_partners (const LianaDragProblem *problem, LianaPartnersFunc func, gpointer user_data,
                             LianaBudget *budget)
{
  g_autoptr (LianaDragIndex) index = liana_drag_index_new (problem->sum);
  g_autoptr (GArray) stack = g_array_new (FALSE, FALSE, sizeof (Frame));
  g_array_set_clear_func (stack, frame_clear);
  const Frame empty = { .congruence = liana_congruence_new (problem), .next = { 0, problem->sides->n_left } };
  g_array_append_val (stack, empty);

  Search search = { problem, index, stack, 0, budget };
  while (stack->len > 0 && budget->stop == LIANA_STOP_NONE)
    {
      LianaDragPair pair;
      if (!next_pair (&search, frame_at (&search, stack->len - 1), &pair))
        g_array_set_size (stack, stack->len - 1);
      else if (spend (&search, 4 * (gint64) liana_drag_size (problem->sum)) && try_pair (&search, pair))
        {
          g_autoptr (GArray) partners = essential_partners (&search);
          if (!func (partners, frame_at (&search, stack->len - 1)->congruence, user_data))
            return FALSE;
        }
    }
  return budget->stop == LIANA_STOP_NONE;
}
