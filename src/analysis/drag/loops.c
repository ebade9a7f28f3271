/* The candidates are the left sides and the starts, their instances, and what narrowing makes of
 * them: where a reduct overlaps a left side, the context of the overlap is put around the candidate. */

#include "analysis/drag/loops.h"

#include "analysis/drag/instances.h"
#include "calculi/drag/partners.h"

#define MAX_CANDIDATES 2000
#define MAX_INSTANCES 32
#define MAX_WORK 100000 /* in vertices made */
#define MAX_NARROWED_SIZE 24
#define MAX_NARROWED_ROOTS 4
#define MAX_NARROWED_REDUCTS 8
#define MAX_EMBEDDINGS 16
#define CANDIDATE_STATES 32
#define START_STATES 1000

typedef struct
{
  LianaSystem *system;
  GPtrArray *candidates; /* LianaState */
  GHashTable *seen;      /* their keys */
  guint64 work;
  LianaBudget *budget;
} Search;

/* Takes a clean drag in preorder, or NULL. */
static void
add_candidate (Search *search, LianaDrag *drag)
{
  if (drag && drag->roots->len > 0
      && search->candidates->len < MAX_CANDIDATES + search->system->n_written_rules
      && g_hash_table_add (search->seen, liana_drag_key (drag)))
    g_ptr_array_add (search->candidates, liana_drag_state_new (drag));
  else
    liana_drag_free (drag);
}

static void
add_instances (Search *search, const LianaDrag *drag)
{
  static const LianaInstanceKind kinds[] = { LIANA_INSTANCE_ROOTING, LIANA_INSTANCE_WIRING };
  for (guint i = 0; i < drag->roots->len; i++)
    if (!liana_drag_root_is_internal (drag, i))
      return;
  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    for (guint code = 1; code < MIN (liana_drag_count_instances (drag, kinds[i]), MAX_INSTANCES); code++)
      add_candidate (search, liana_drag_instance (drag, kinds[i], code, NULL));
}

typedef struct
{
  Search *search;
  const LianaDragRule *backwards; /* from a reduct to the candidate */
} Narrowing;

static gboolean
add_narrowed (const GArray *partners, LianaCongruence *congruence, gpointer user_data)
{
  const Narrowing *narrowing = user_data;
  g_autoptr (LianaOverlap) overlap = liana_overlap_new (congruence, FALSE);
  if (liana_drag_size (overlap->drag) <= MAX_NARROWED_SIZE && overlap->drag->roots->len <= MAX_NARROWED_ROOTS)
    add_candidate (narrowing->search,
                   liana_drag_rewrite (overlap->drag, narrowing->backwards, overlap->image, NULL));
  return narrowing->search->candidates->len < MAX_CANDIDATES;
}

static guint32
first_rooted_internal (const LianaDrag *drag)
{
  for (guint i = 0; i < drag->roots->len; i++)
    if (liana_drag_root_is_internal (drag, i))
      return liana_drag_root (drag, i)->vertex;
  return LIANA_DRAG_NONE;
}

static void
narrow (Search *search, const LianaDrag *candidate, const LianaDrag *reduct)
{
  if (liana_drag_size (reduct) > MAX_NARROWED_SIZE || first_rooted_internal (reduct) == LIANA_DRAG_NONE)
    return;
  g_autoptr (LianaDragRule) backwards =
      liana_drag_rule_new (liana_drag_copy (reduct), liana_drag_copy (candidate));
  for (guint rule = 0; rule < search->system->n_written_rules && search->candidates->len < MAX_CANDIDATES
                       && liana_budget_poll (search->budget);
       rule++)
    {
      g_autoptr (LianaDragProblem) problem =
          liana_drag_problem_new (reduct, liana_drag_system_rule (search->system, rule)->left);
      liana_drag_foreach_partners (problem, add_narrowed, &(Narrowing){ search, backwards }, search->budget);
    }
}

static LianaGraphLoop *
find_cycle (const Search *search, const LianaReductionGraph *reducts)
{
  g_autoptr (LianaGraphLoop) loop = liana_find_cycle (search->system, liana_state_on_cycle (reducts),
                                                      2 * reducts->states->len, search->budget);
  return loop && liana_drag_check_loop (search->system, loop) ? g_steal_pointer (&loop) : NULL;
}

typedef struct
{
  const LianaSystem *system;
  LianaGraphLoop *loop;
  const LianaReductionGraph *reducts;
  guint last;
  guint n_tried;
} Trial;

static gboolean
try_embedding (const guint32 *image, gpointer user_data)
{
  Trial *trial = user_data;
  LianaGraphLoop *loop = trial->loop;
  g_ptr_array_set_size (loop->moves, 0);
  liana_append_path (loop->moves, trial->reducts, trial->last);
  loop->embedding = g_memdup2 (image, liana_drag_size (liana_state_drag (loop->start)) * sizeof (guint32));
  if (!liana_drag_check_loop (trial->system, loop))
    g_clear_pointer (&loop->embedding, g_free);
  return !loop->embedding && ++trial->n_tried < MAX_EMBEDDINGS;
}

/* Looks for the start of the graph inside its reducts. */
static LianaGraphLoop *
find_self_embedding (const Search *search, const LianaReductionGraph *reducts)
{
  g_autoptr (LianaGraphLoop) loop = liana_graph_loop_new (reducts, 0, 0);
  const LianaDrag *first = liana_state_drag (loop->start);
  if (reducts->states->len == 1)
    return NULL;
  g_autoptr (LianaDragPlan) plan = liana_drag_plan_new (first, first_rooted_internal (first));
  /* A drag with many like components has very many partial matches. */
  LianaBudget slice = liana_budget_share (search->budget, 0.125);
  for (guint index = 1; index < reducts->states->len && !loop->embedding; index++)
    {
      const LianaDragIndex *last = liana_drag_state_index (liana_reduction_graph_at (reducts, index)->state);
      g_autoptr (LianaDragMatcher) matcher = liana_drag_matcher_new (last, &slice);
      Trial trial = { search->system, loop, reducts, index };
      for (guint32 v = 0;
           v < liana_drag_size (last->drag) && liana_drag_match (matcher, plan, v, try_embedding, &trial);
           v++)
        continue;
    }
  return loop->embedding ? g_steal_pointer (&loop) : NULL;
}

static LianaGraphLoop *
find_loop_in (const Search *search, const LianaReductionGraph *reducts)
{
  LianaGraphLoop *loop = reducts->cyclic ? find_cycle (search, reducts) : NULL;
  return loop ? loop : find_self_embedding (search, reducts);
}

static LianaGraphLoop *
try_candidate (Search *search, const LianaState *candidate)
{
  g_autoptr (LianaReductionGraph) reducts =
      liana_reducts (search->system, candidate, CANDIDATE_STATES, search->budget);
  LianaGraphLoop *loop = find_loop_in (search, reducts);
  search->work += (guint64) (reducts->transitions->len + 1) * liana_drag_size (liana_state_drag (candidate));
  if (loop || search->candidates->len >= MAX_CANDIDATES || !liana_budget_poll (search->budget))
    return loop;
  for (guint index = 1; index < MIN (reducts->states->len, MAX_NARROWED_REDUCTS); index++)
    {
      const LianaDrag *reduct = liana_state_drag (liana_reduction_graph_at (reducts, index)->state);
      narrow (search, liana_state_drag (candidate), reduct);
      /* The loop may begin only after some steps. */
      if (!reducts->complete)
        add_candidate (search, liana_drag_copy (reduct));
    }
  add_instances (search, liana_state_drag (candidate));
  return NULL;
}

static LianaGraphLoop *
try_starts (const Search *search)
{
  LianaGraphLoop *loop = NULL;
  for (guint i = 0; !loop && i < search->system->document->starts->len && liana_budget_poll (search->budget);
       i++)
    {
      g_autoptr (LianaReductionGraph) reducts = liana_reducts (
          search->system, g_ptr_array_index (search->system->starts, i), START_STATES, search->budget);
      loop = find_loop_in (search, reducts);
    }
  return loop;
}

LianaGraphLoop *
liana_drag_find_loop (LianaSystem *system, LianaBudget *budget)
{
  g_autoptr (GPtrArray) candidates = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_state_unref);
  g_autoptr (GHashTable) seen =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  Search search = { system, candidates, seen, 0, budget };
  for (guint rule = 0; rule < system->n_written_rules && liana_budget_poll (budget); rule++)
    {
      const LianaDrag *left = liana_drag_system_rule (system, rule)->left;
      g_autoptr (LianaDrag) nothing = liana_drag_new (left->terms);
      g_autoptr (LianaDragProblem) alone = liana_drag_problem_new (left, nothing);
      g_autoptr (LianaOverlap) most_general = liana_drag_disjoint_overlap (alone);
      add_candidate (&search, liana_drag_clean (most_general->drag, NULL));
    }

  const guint n_left_sides = candidates->len;
  LianaGraphLoop *loop = NULL;
  for (guint i = 0; !loop && i < candidates->len && liana_budget_poll (budget); i++)
    {
      if (i >= n_left_sides && search.work > MAX_WORK)
        break;
      loop = try_candidate (&search, g_ptr_array_index (candidates, i));
      if (!loop && i + 1 == n_left_sides)
        loop = try_starts (&search);
    }
  return loop;
}
