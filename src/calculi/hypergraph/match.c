#include "calculi/hypergraph/match.h"

#include <string.h>

#define NONE LIANA_HYPER_NONE

/* One step of a plan chooses the image of an edge, with its nodes, or of a node alone. */
typedef struct
{
  guint position;
  guint32 port;   /* the candidates are the edges at this tentacle's node; NONE for all with the label */
  guint32 cursor; /* the next candidate: a tentacle, an edge or a node of the host */
} Step;

typedef struct
{
  LianaHyperQuery query;
  guint n_nodes, n_positions; /* of the pattern */
  Step *steps;
  guint n_steps;
  guint32 *match;
  guint32 *step_of; /* by position: the step that gives it its image */
  LianaHyperPartial *partial;
  LianaBudget *budget;
} Search;

static LianaHyperChain
same_label (const Search *search, guint position)
{
  const LianaHypergraph *pattern = search->query.pattern, *host = search->query.host;
  if (position < search->n_nodes)
    return liana_hyper_with_label (host->nodes_by_label, liana_hyper_node (pattern, position)->label);
  return liana_hyper_with_label (host->edges_by_label,
                                 liana_hyper_edge (pattern, position - search->n_nodes)->label);
}

/* Planning */

static void
plan_step (Search *search, guint position)
{
  if (search->step_of[position] != NONE)
    return;
  search->step_of[position] = search->n_steps;
  search->steps[search->n_steps++].position = position;
}

static void
plan_edges_at (Search *search, guint32 node)
{
  const LianaHypergraph *pattern = search->query.pattern;
  for (guint32 tentacle = liana_hyper_node (pattern, node)->tentacles.first; tentacle != NONE;
       tentacle = liana_hyper_tentacle (pattern, tentacle)->links.next)
    plan_step (search, search->n_nodes + liana_hyper_tentacle (pattern, tentacle)->edge);
}

/* Breadth first, so that every step but the first starts from a node that has its image. */
static void
plan_component (Search *search, guint position)
{
  const LianaHypergraph *pattern = search->query.pattern;
  guint step = search->n_steps;
  plan_step (search, position);
  if (position < search->n_nodes && step < search->n_steps)
    plan_edges_at (search, search->steps[step++].position);

  for (; step < search->n_steps; step++)
    {
      const guint32 edge = search->steps[step].position - search->n_nodes;
      for (guint port = 0; port < liana_hyper_rank (pattern, edge); port++)
        {
          const guint32 node = liana_hyper_attached (pattern, edge, port);
          if (search->step_of[node] != NONE)
            continue;
          search->step_of[node] = step;
          plan_edges_at (search, node);
        }
    }
}

static guint32
rarest_unplanned_edge (const Search *search)
{
  guint32 best = NONE;
  for (guint position = search->n_nodes; position < search->n_positions; position++)
    if ((!search->step_of || search->step_of[position] == NONE)
        && (best == NONE || same_label (search, position).length < same_label (search, best).length))
      best = position;
  return best;
}

guint32
liana_hyper_first_edge (const LianaHyperQuery *query)
{
  return rarest_unplanned_edge (
      &(Search){ *query, query->pattern->n_nodes, liana_hypergraph_positions (query->pattern) });
}

/* FALSE if the budget stops it. */
static gboolean
plan (Search *search)
{
  if (search->query.seeded)
    plan_component (search, search->query.seed);
  for (guint32 edge = rarest_unplanned_edge (search); edge != NONE; edge = rarest_unplanned_edge (search))
    {
      if (!liana_budget_spend (search->budget, search->n_positions))
        return FALSE;
      plan_component (search, edge);
    }
  for (guint32 node = 0; node < search->n_nodes; node++)
    plan_step (search, node);
  return TRUE;
}

/* Searching */

static gboolean
is_deleted (const Search *search, guint position)
{
  return (search->query.conditions & LIANA_HYPER_IDENTIFICATION)
         && liana_hyper_rule_deletes (search->query.rule, position);
}

/* Whether injectivity and the identification condition let the position have this image. */
static gboolean
may_map (const Search *search, guint position, guint32 image)
{
  const gboolean is_node = position < search->n_nodes;
  const gboolean alone = (search->query.conditions & LIANA_HYPER_INJECTIVE) || is_deleted (search, position);
  const guint end = is_node ? search->n_nodes : search->n_positions;
  for (guint other = is_node ? 0 : search->n_nodes; other < end; other++)
    if (search->match[other] == image && (alone || is_deleted (search, other)))
      return FALSE;
  return TRUE;
}

static gboolean
map_node (Search *search, guint32 node, guint32 image)
{
  const LianaHyperNode *from = liana_hyper_node (search->query.pattern, node);
  const LianaHyperNode *to = liana_hyper_node (search->query.host, image);
  if (search->match[node] != NONE)
    return search->match[node] == image;
  if (search->query.required && search->query.required[node] != NONE && search->query.required[node] != image)
    return FALSE;
  /* The edges at a deleted node are deleted too, so they map injectively: one of the host dangles
   * exactly if the degrees differ. */
  if ((search->query.conditions & LIANA_HYPER_CONTACT) && is_deleted (search, node)
      && from->tentacles.length != to->tentacles.length)
    return FALSE;
  if (from->label != to->label || !may_map (search, node, image))
    return FALSE;
  search->match[node] = image;
  return TRUE;
}

static gboolean
map_edge (Search *search, guint32 edge, guint32 image)
{
  const LianaHypergraph *pattern = search->query.pattern, *host = search->query.host;
  if (liana_hyper_edge (pattern, edge)->label != liana_hyper_edge (host, image)->label)
    return FALSE;
  for (guint port = 0, rank = liana_hyper_rank (pattern, edge); port < rank; port++)
    if (!map_node (search, liana_hyper_attached (pattern, edge, port),
                   liana_hyper_attached (host, image, port)))
      return FALSE;
  if (!may_map (search, search->n_nodes + edge, image))
    return FALSE;
  search->match[search->n_nodes + edge] = image;
  return TRUE;
}

static void
undo_step (Search *search, guint index)
{
  const guint position = search->steps[index].position;
  search->match[position] = NONE;
  if (position < search->n_nodes)
    return;
  const guint32 edge = position - search->n_nodes;
  for (guint port = 0, rank = liana_hyper_rank (search->query.pattern, edge); port < rank; port++)
    {
      const guint32 node = liana_hyper_attached (search->query.pattern, edge, port);
      if (search->step_of[node] == index)
        search->match[node] = NONE;
    }
}

static gboolean
is_seed_step (const Search *search, guint index)
{
  return index == 0 && search->query.seeded;
}

/* Takes the shortest list that holds every candidate, so that a hub is not searched in vain. */
static void
open_step (Search *search, guint index)
{
  Step *step = &search->steps[index];
  LianaHyperChain shortest = same_label (search, step->position);
  step->port = NONE;
  if (step->position >= search->n_nodes)
    {
      const guint32 edge = step->position - search->n_nodes;
      for (guint port = 0; port < liana_hyper_rank (search->query.pattern, edge); port++)
        {
          const guint32 image = search->match[liana_hyper_attached (search->query.pattern, edge, port)];
          if (image != NONE && liana_hyper_degree (search->query.host, image) < shortest.length)
            {
              shortest = liana_hyper_node (search->query.host, image)->tentacles;
              step->port = port;
            }
        }
    }
  step->cursor = is_seed_step (search, index) ? search->query.seed_image : shortest.first;
}

static gboolean
try_candidate (Search *search, Step *step)
{
  const LianaHypergraph *host = search->query.host;
  const guint32 candidate = step->cursor;
  if (step->position < search->n_nodes)
    {
      step->cursor = liana_hyper_node (host, candidate)->links.next;
      return map_node (search, step->position, candidate);
    }
  if (step->port == NONE)
    {
      step->cursor = liana_hyper_edge (host, candidate)->links.next;
      return map_edge (search, step->position - search->n_nodes, candidate);
    }
  const LianaHyperTentacle *tentacle = liana_hyper_tentacle (host, candidate);
  step->cursor = tentacle->links.next;
  return candidate == liana_hyper_edge (host, tentacle->edge)->first_tentacle + step->port
         && map_edge (search, step->position - search->n_nodes, tentacle->edge);
}

/* Gives the step its next image. FALSE when none is left. */
static gboolean
advance_step (Search *search, guint index)
{
  Step *step = &search->steps[index];
  for (;;)
    {
      undo_step (search, index);
      if (step->cursor == NONE || (search->query.fuel && --*search->query.fuel <= 0)
          || !liana_budget_spend (search->budget, 1 + search->n_positions / 8))
        return FALSE;
      const gboolean mapped = try_candidate (search, step);
      if (is_seed_step (search, index))
        step->cursor = NONE;
      if (mapped)
        return TRUE;
    }
}

static void
note_dead_end (const Search *search, guint index)
{
  LianaHyperPartial *partial = search->partial;
  if (!partial || index <= partial->size)
    return;
  memcpy (partial->match, search->match, search->n_positions * sizeof *search->match);
  partial->size = index;
  partial->missing = search->steps[index].position;
}

static gboolean
backtrack (Search *search, LianaHyperMatchFunc func, gpointer user_data)
{
  if (search->n_steps == 0)
    return func (search->match, user_data);

  guint index = 0;
  open_step (search, index);
  while (search->budget->stop == LIANA_STOP_NONE)
    if (!advance_step (search, index))
      {
        note_dead_end (search, index);
        if (index-- == 0)
          return search->budget->stop == LIANA_STOP_NONE;
      }
    else if (index + 1 < search->n_steps)
      open_step (search, ++index);
    else if (!func (search->match, user_data))
      return FALSE;
  return FALSE;
}

/* Counts labels, which spares a search through all orders of n equal edges for want of one more. */
static gboolean
host_has_enough (const Search *search)
{
  const LianaHypergraph *pattern = search->query.pattern;
  for (guint position = 0; position < search->n_positions; position++)
    {
      const gboolean is_node = position < search->n_nodes;
      const LianaHyperLinks *links = is_node ? &liana_hyper_node (pattern, position)->links
                                             : &liana_hyper_edge (pattern, position - search->n_nodes)->links;
      if (links->previous != NONE)
        continue;

      guint alone = 0, sharing = 0;
      for (guint32 item = is_node ? position : position - search->n_nodes; item != NONE;
           item = is_node ? liana_hyper_node (pattern, item)->links.next
                          : liana_hyper_edge (pattern, item)->links.next)
        if ((search->query.conditions & LIANA_HYPER_INJECTIVE)
            || is_deleted (search, is_node ? item : search->n_nodes + item))
          alone++;
        else
          sharing = 1;
      if (same_label (search, position).length < alone + sharing)
        return FALSE;
    }
  return TRUE;
}

static gboolean
run_search (const LianaHyperQuery *query, LianaHyperPartial *partial, LianaHyperMatchFunc func,
            gpointer user_data, LianaBudget *budget)
{
  const guint n_positions = liana_hypergraph_positions (query->pattern);
  Search search = { .query = *query,
                    .n_nodes = query->pattern->n_nodes,
                    .n_positions = n_positions,
                    .partial = partial,
                    .budget = budget };
  if (!partial && !host_has_enough (&search))
    return TRUE;

  g_autofree Step *steps = g_new0 (Step, n_positions + 1);
  g_autofree guint32 *tables = g_new (guint32, 2 * n_positions + 1);
  memset (tables, 0xff, 2 * n_positions * sizeof *tables);
  search.steps = steps;
  search.match = tables;
  search.step_of = tables + n_positions;
  return plan (&search) && backtrack (&search, func, user_data);
}

gboolean
liana_hyper_foreach_match (const LianaHyperQuery *query, LianaHyperMatchFunc func, gpointer user_data,
                           LianaBudget *budget)
{
  return run_search (query, NULL, func, user_data, budget);
}

typedef struct
{
  guint32 *match;
  guint n_positions;
} FirstMatch;

static gboolean
keep_first (const guint32 *match, gpointer user_data)
{
  FirstMatch *first = user_data;
  first->match = memcpy (g_new (guint32, first->n_positions + 1), match, first->n_positions * sizeof *match);
  return FALSE;
}

guint32 *
liana_hyper_first_match (const LianaHyperQuery *query, LianaHyperPartial *partial, LianaBudget *budget)
{
  FirstMatch first = { NULL, liana_hypergraph_positions (query->pattern) };
  run_search (query, partial, keep_first, &first, budget);
  return first.match;
}
