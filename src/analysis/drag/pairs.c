#include "analysis/drag/pairs.h"

#include "calculi/drag/partners.h"

/* Takes a clean drag in preorder. The matches are `images` followed by `number`. NULL if the
 * switchboard of one is ill-behaved, which it then is in every instance too. */
static LianaPeak *
peak_on (LianaSystem *system, LianaDrag *top, const guint rules[2], const guint32 *const images[2],
         const guint32 *number)
{
  g_autoptr (LianaState) state = liana_drag_state_new (top);
  g_autoptr (LianaPeak) peak = liana_peak_new (state);
  for (guint side = 0; side < 2; side++)
    {
      const LianaDragRule *rule = liana_drag_system_rule (system, rules[side]);
      LianaMove *move = liana_move_new (rules[side], images[side], liana_drag_size (rule->left));
      g_ptr_array_add (peak->sides[side], move);
      for (guint32 v = 0; v < move->length; v++)
        move->data[v] = number[move->data[v]];
      if (liana_drag_is_ill_behaved (rule, move->data, NULL))
        return NULL;
    }
  return g_steal_pointer (&peak);
}

/* A context can enter an overlap only at its roots, so one that is not clean is in no clean drag. */
static LianaPeak *
peak_on_overlap (LianaSystem *system, const guint rules[2], const LianaDragProblem *problem,
                 const LianaOverlap *overlap)
{
  if (!liana_drag_is_clean (overlap->drag))
    return NULL;
  g_autofree guint32 *number = NULL;
  LianaDrag *top = liana_drag_clean (overlap->drag, &number);
  return peak_on (system, top, rules,
                  (const guint32 *[]){ overlap->image, overlap->image + problem->sides->n_left }, number);
}

static LianaDragProblem *
problem_of (LianaSystem *system, const guint rules[2])
{
  return liana_drag_problem_new (liana_drag_system_rule (system, rules[0])->left,
                                 liana_drag_system_rule (system, rules[1])->left);
}

/* For a pattern and its copy: compares the pairing of their vertices with its inverse. The result is
 * 0 if they are equal, as for the identity. */
static int
compare_with_mirror (const LianaDragProblem *problem, LianaCongruence *congruence, gboolean *identity)
{
  const guint32 size = problem->sides->n_left;
  int order = 0;
  *identity = TRUE;
  for (guint32 v = 0; v < size; v++)
    {
      if (!liana_drag_is_internal (problem, v))
        continue;
      const guint32 opposite = liana_congruence_opposite (congruence, v);
      const guint32 forth = opposite == LIANA_DRAG_NONE ? opposite : opposite - size;
      const guint32 back = liana_congruence_opposite (congruence, size + v);
      *identity = *identity && forth == v;
      if (order == 0)
        order = (forth > back) - (forth < back);
    }
  return order;
}

typedef struct
{
  LianaSystem *system;
  guint rules[2];
  const LianaDragProblem *problem;
  guint max_pairs;
  GPtrArray *pairs;
} Collection;

static gboolean
collect_pair (const GArray *partners, LianaCongruence *congruence, gpointer user_data)
{
  const Collection *collection = user_data;
  gboolean identity = FALSE;
  if (collection->rules[0] == collection->rules[1]
      && (compare_with_mirror (collection->problem, congruence, &identity) > 0 || identity))
    return TRUE;
  if (collection->pairs->len >= collection->max_pairs)
    return FALSE;
  g_autoptr (LianaOverlap) overlap = liana_overlap_new (congruence, FALSE);
  LianaPeak *pair = peak_on_overlap (collection->system, collection->rules, collection->problem, overlap);
  if (pair)
    g_ptr_array_add (collection->pairs, pair);
  return TRUE;
}

gboolean
liana_drag_find_pairs (LianaSystem *system, guint first, guint second, guint max_pairs, GPtrArray *pairs,
                       LianaBudget *budget)
{
  g_autoptr (LianaDragProblem) problem = problem_of (system, (const guint[]){ first, second });
  Collection collection = { system, { first, second }, problem, max_pairs, pairs };
  return liana_drag_foreach_partners (problem, collect_pair, &collection, budget);
}

LianaPeak *
liana_drag_disjoint_peak (LianaSystem *system, guint first, guint second)
{
  const guint rules[2] = { first, second };
  g_autoptr (LianaDragProblem) problem = problem_of (system, rules);
  g_autoptr (LianaOverlap) overlap = liana_drag_disjoint_overlap (problem);
  return peak_on_overlap (system, rules, problem, overlap);
}

LianaPeak *
liana_drag_peak_instance (LianaSystem *system, const LianaPeak *peak, LianaInstanceKind kind, guint code)
{
  const LianaMove *first = liana_peak_first_move (peak, 0), *second = liana_peak_first_move (peak, 1);
  g_autofree guint32 *image = NULL;
  LianaDrag *top = liana_drag_instance (liana_state_drag (peak->top), kind, code, &image);
  return top ? peak_on (system, top, (const guint[]){ first->rule, second->rule },
                        (const guint32 *[]){ first->data, second->data }, image)
             : NULL;
}
