/* Explores small graphs on which rules apply, and looks for a graph that comes back in one of its
 * reducts. */
#include "analysis/hypergraph/loops.h"

#include "analysis/hypergraph/checker.h"
#include "analysis/hypergraph/overlaps.h"
#include "analysis/hypergraph/start.h"

#define MAX_EMBEDDINGS 32
#define MAX_OVERLAPS_OF_TWO_RULES 200
#define MAX_OVERLAPS 2000
/* Comparing each reduct with all its ancestors would be quadratic on a long derivation. Plain
 * cycles are found at any length. */
#define MAX_GROWING_LOOP 24

typedef struct
{
  const LianaSystem *system;
  const LianaHypergraph *part, *whole;
  const LianaReductionGraph *reducts;
  guint ancestor, reduct;
  LianaGraphLoop *loop; /* along the way to `reduct`, made when it is first needed */
  guint n_tried;
} Attempt;

static const LianaHypergraph *
graph_at (const LianaReductionGraph *reducts, guint index)
{
  return liana_hyper_graph_of (liana_reduction_graph_at (reducts, index)->state);
}

static gboolean
try_embedding (const guint32 *embedding, gpointer user_data)
{
  Attempt *attempt = user_data;
  if (!attempt->loop)
    attempt->loop = liana_graph_loop_new (attempt->reducts, attempt->ancestor, attempt->reduct);
  LianaGraphLoop *loop = attempt->loop;
  const guint n_positions = liana_hypergraph_positions (attempt->part);
  /* Not NULL for the empty graph either. */
  loop->embedding = g_new (guint32, n_positions + 1);
  memcpy (loop->embedding, embedding, n_positions * sizeof *embedding);
  if (!liana_hyper_check_loop (attempt->system, loop))
    g_clear_pointer (&loop->embedding, g_free);
  return !loop->embedding && ++attempt->n_tried < MAX_EMBEDDINGS;
}

static LianaGraphLoop *
embed (Attempt attempt, LianaBudget *budget)
{
  const LianaHyperQuery query = { .pattern = attempt.part,
                                  .host = attempt.whole,
                                  .conditions = LIANA_HYPER_INJECTIVE };
  liana_hyper_foreach_match (&query, try_embedding, &attempt, budget);
  g_autoptr (LianaGraphLoop) loop = attempt.loop;
  return loop && loop->embedding ? g_steal_pointer (&loop) : NULL;
}

static LianaGraphLoop *
find_growing_loop (const LianaReductionGraph *reducts, LianaBudget *budget)
{
  LianaGraphLoop *loop = NULL;
  for (guint reduct = 1; !loop && reduct < reducts->states->len && liana_budget_poll (budget); reduct++)
    for (guint ancestor = reduct, length = 0; !loop && ancestor != 0 && length < MAX_GROWING_LOOP; length++)
      {
        ancestor = liana_reduction_graph_at (reducts, ancestor)->parent;
        loop = embed ((Attempt){ reducts->system, graph_at (reducts, ancestor), graph_at (reducts, reduct),
                                 reducts, ancestor, reduct },
                      budget);
      }
  return loop;
}

static LianaGraphLoop *
find_cycle (const LianaReductionGraph *reducts, LianaBudget *budget)
{
  LianaSystem *system = reducts->system;
  g_autoptr (LianaState) start =
      liana_hyper_start_from (system, liana_hyper_graph_of (liana_state_on_cycle (reducts)), NULL);
  LianaGraphLoop *loop = liana_find_cycle (system, start, 2 * reducts->states->len, budget);
  if (!loop)
    return NULL;
  g_autoptr (LianaState) last = liana_follow (system, start, loop->moves, loop->moves->len);
  return embed ((Attempt){ system, liana_hyper_graph_of (start), liana_hyper_graph_of (last), .loop = loop },
                budget);
}

static LianaGraphLoop *
loop_from (LianaSystem *system, const LianaState *start, guint max_states, const LianaBudget *budget)
{
  g_autoptr (LianaReductionGraph) reducts = liana_reducts (system, start, max_states, budget);
  LianaBudget slice = liana_budget_share (budget, 0.25);
  if (reducts->cyclic)
    return find_cycle (reducts, &slice);
  return reducts->complete ? NULL : find_growing_loop (reducts, &slice);
}

/* All left sides together: side by side, or glued into one node of each label. */
static LianaState *
all_left_sides (LianaSystem *system, gboolean glued)
{
  g_autoptr (LianaHypergraph) all = liana_hypergraph_new (((LianaHyperSystem *) system)->alphabet);
  for (guint rule = 0; rule < system->n_written_rules; rule++)
    {
      const LianaHypergraph *left = liana_hyper_rule_of (system, rule)->left;
      g_autofree guint32 *images = g_new0 (guint32, left->n_nodes + 1);
      for (guint32 node = 0; node < left->n_nodes; node++)
        {
          const guint32 label = liana_hyper_node (left, node)->label;
          const LianaHyperChain same = liana_hyper_with_label (all->nodes_by_label, label);
          images[node] =
              glued && same.length > 0 ? same.first : liana_hypergraph_add_fresh_node (all, label, "n");
        }
      for (guint32 edge = 0; edge < left->n_edges; edge++)
        liana_hypergraph_add_image (all, left, edge, images);
    }
  return liana_hyper_start_from (system, all, NULL);
}

static void
add_overlaps (LianaSystem *system, GPtrArray *candidates, const LianaBudget *budget)
{
  LianaBudget slice = liana_budget_share (budget, 0.125);
  g_autoptr (GPtrArray) peaks = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_peak_free);
  for (guint first = 0; first < system->n_written_rules; first++)
    for (guint second = first;
         second < system->n_written_rules && peaks->len < MAX_OVERLAPS && liana_budget_poll (&slice);
         second++)
      liana_hyper_find_overlaps (system, first, second, LIANA_HYPER_ALL_OVERLAPS,
                                 peaks->len + MAX_OVERLAPS_OF_TWO_RULES, peaks, &slice);
  for (guint i = 0; i < peaks->len; i++)
    g_ptr_array_add (candidates, liana_state_ref (((const LianaPeak *) g_ptr_array_index (peaks, i))->top));
}

static LianaGraphLoop *
loop_from_any (LianaSystem *system, const GPtrArray *candidates, guint max_states, LianaBudget *budget)
{
  LianaGraphLoop *loop = NULL;
  for (guint i = 0; !loop && i < candidates->len && liana_budget_poll (budget); i++)
    loop = loop_from (system, g_ptr_array_index (candidates, i), max_states, budget);
  return loop;
}

LianaGraphLoop *
liana_hyper_find_loop (LianaSystem *system, LianaBudget *budget)
{
  g_autoptr (GPtrArray) simple = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_state_unref);
  g_autoptr (GPtrArray) overlaps = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_state_unref);
  for (guint rule = 0; rule < system->n_written_rules && liana_budget_poll (budget); rule++)
    g_ptr_array_add (simple, liana_hyper_start_from (system, liana_hyper_rule_of (system, rule)->left, NULL));
  for (guint i = 0; i < system->starts->len; i++)
    g_ptr_array_add (simple, liana_state_ref (g_ptr_array_index (system->starts, i)));
  for (gboolean glued = FALSE; glued <= TRUE && liana_budget_poll (budget); glued++)
    g_ptr_array_add (simple, all_left_sides (system, glued));

  LianaGraphLoop *loop = loop_from_any (system, simple, 32, budget);
  if (loop)
    return loop;
  add_overlaps (system, overlaps, budget);
  loop = loop_from_any (system, overlaps, 32, budget);
  return loop ? loop : loop_from_any (system, simple, 2000, budget);
}
