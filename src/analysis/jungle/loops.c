#include "analysis/jungle/loops.h"

#include "calculi/jungle/folding.h"

#define MAX_STARTS 3
#define MAX_PASSES 3
#define MAX_NODES 2000
#define MAX_STEPS 1000

static void
clear_step (gpointer step)
{
  g_free (((LianaJungleStep *) step)->place);
}

/* Takes the start. */
static LianaJungleLoop *
begin (LianaJungle *start)
{
  const LianaJungleLoop loop = { g_ptr_array_new_with_free_func ((GDestroyNotify) liana_jungle_free),
                                 g_array_new (FALSE, FALSE, sizeof (LianaJungleStep)), LIANA_NO_NODE };
  g_array_set_clear_func (loop.steps, clear_step);
  g_ptr_array_add (loop.graphs, start);
  return g_memdup2 (&loop, sizeof loop);
}

void
liana_jungle_loop_free (LianaJungleLoop *loop)
{
  g_ptr_array_unref (loop->graphs);
  g_array_unref (loop->steps);
  g_free (loop);
}

static const LianaJungle *
last_graph (const LianaJungleLoop *loop)
{
  return g_ptr_array_index (loop->graphs, loop->graphs->len - 1);
}

LianaNode *
liana_jungle_embed (const LianaJungle *small, const LianaJungle *large, LianaNode top)
{
  const LianaNode root = liana_jungle_root (small, 0);
  if (liana_jungle_node (small, root)->symbol != liana_jungle_node (large, top)->symbol)
    return NULL;
  g_autoptr (GArray) nodes = liana_jungle_postorder (small, &root, 1);
  g_autofree gboolean *taken = g_new0 (gboolean, large->nodes->len);
  g_autofree LianaNode *images = g_new (LianaNode, small->nodes->len);
  for (LianaNode node = 0; node < small->nodes->len; node++)
    images[node] = node == root ? top : LIANA_NO_NODE;
  for (guint i = nodes->len; i-- > 0;)
    {
      const LianaNode node = g_array_index (nodes, LianaNode, i), image = images[node];
      const LianaSymbol symbol = liana_jungle_node (small, node)->symbol;
      if (liana_symbol_info (small->terms, symbol)->variable)
        continue;
      if (symbol != liana_jungle_node (large, image)->symbol || taken[image])
        return NULL;
      taken[image] = TRUE;
      for (guint j = 0; j < liana_jungle_node (small, node)->arity; j++)
        {
          LianaNode *below = &images[liana_jungle_target (small, node, j)];
          if (*below != LIANA_NO_NODE && *below != liana_jungle_target (large, image, j))
            return NULL;
          *below = liana_jungle_target (large, image, j);
        }
    }
  return g_steal_pointer (&images);
}

/* Records a step, and returns the copy of the last graph in which to make it. */
static LianaJungle *
add_step (LianaJungleLoop *loop, const char *rule, LianaNode node, LianaNode other)
{
  g_autoptr (LianaJunglePlaces) places = liana_jungle_places_new (last_graph (loop));
  g_autofree char *first = liana_jungle_node_place (places, node);
  g_autofree char *second = other == LIANA_NO_NODE ? NULL : liana_jungle_node_place (places, other);
  const LianaJungleStep step = { rule, g_strjoin ("=", first, second, NULL) };
  g_array_append_val (loop->steps, step);
  LianaJungle *next = liana_jungle_copy (last_graph (loop));
  g_ptr_array_add (loop->graphs, next);
  return next;
}

/* Makes the first fold on the way to joining two nodes, if they have one term. */
static gboolean
fold_towards (LianaJungleLoop *loop, LianaNode a, LianaNode b)
{
  g_autoptr (GArray) folds = g_array_new (FALSE, FALSE, sizeof (LianaFold));
  if (!liana_jungle_same_term (last_graph (loop), a, b, folds) || folds->len == 0)
    return FALSE;
  LianaFold fold = g_array_index (folds, LianaFold, 0);
  g_autoptr (LianaJunglePlaces) places = liana_jungle_places_new (last_graph (loop));
  if (places->rank[fold.kept] > places->rank[fold.removed])
    fold = (LianaFold){ fold.removed, fold.kept };
  if (!liana_jungle_can_fold (last_graph (loop), fold.kept, fold.removed))
    return FALSE;
  liana_jungle_fold (add_step (loop, NULL, fold.kept, fold.removed), fold.kept, fold.removed);
  return TRUE;
}

/* Makes one fold that a pattern needs below a node: where two of its positions are one node of it. */
static gboolean
fold_for (LianaJungleLoop *loop, const LianaJungle *pattern, LianaNode top)
{
  const LianaJungle *graph = last_graph (loop);
  const LianaNode root = liana_jungle_root (pattern, 0);
  g_autoptr (GArray) nodes = liana_jungle_postorder (pattern, &root, 1);
  g_autofree LianaNode *images = g_new0 (LianaNode, pattern->nodes->len); /* each plus 1 */
  images[root] = top + 1;
  for (guint i = nodes->len; i-- > 0;)
    {
      const LianaNode node = g_array_index (nodes, LianaNode, i), image = images[node] - 1;
      for (guint j = 0; j < liana_jungle_node (pattern, node)->arity; j++)
        {
          LianaNode *below = &images[liana_jungle_target (pattern, node, j)];
          if (liana_jungle_node (pattern, node)->symbol != liana_jungle_node (graph, image)->symbol)
            return FALSE;
          if (*below != 0 && *below - 1 != liana_jungle_target (graph, image, j))
            return fold_towards (loop, *below - 1, liana_jungle_target (graph, image, j));
          *below = liana_jungle_target (graph, image, j) + 1;
        }
    }
  return FALSE;
}

static LianaNode
follow (const LianaJungle *graph, const GArray *path)
{
  LianaNode node = liana_jungle_root (graph, 0);
  for (guint i = 0; node != LIANA_NO_NODE && i < path->len; i++)
    node = g_array_index (path, guint32, i) < liana_jungle_node (graph, node)->arity
               ? liana_jungle_target (graph, node, g_array_index (path, guint32, i))
               : LIANA_NO_NODE;
  return node;
}

/* Returns the node at the path after all folds that the pattern needs there. */
static LianaNode
fold_at (LianaJungleLoop *loop, const LianaJungle *pattern, const GArray *path)
{
  LianaNode node = follow (last_graph (loop), path);
  while (node != LIANA_NO_NODE && loop->steps->len < MAX_STEPS && fold_for (loop, pattern, node))
    node = follow (last_graph (loop), path);
  return node;
}

/* A step that does not apply is left out: sharing may have made it already. */
static void
mirror_step (LianaJungleLoop *loop, const LianaRuleSet *rules, guint index, const GArray *path)
{
  const LianaRule *rule = liana_trs_rule (rules->trs, index);
  g_autoptr (LianaJungle) left =
      liana_jungle_of_term (rules->trs->terms, rule->left, LIANA_SHARE_VARIABLES, FALSE);
  g_autofree LianaNode *images = g_new (LianaNode, rules->rules[index].n_left);
  const LianaNode node = fold_at (loop, left, path);
  if (node != LIANA_NO_NODE && liana_jungle_match (last_graph (loop), &rules->rules[index], node, images))
    liana_jungle_evaluate (add_step (loop, rule->name, node, LIANA_NO_NODE), &rules->rules[index], images);
}

static gboolean
closes (LianaJungleLoop *loop)
{
  const LianaJungle *graph = last_graph (loop);
  gboolean evaluates = FALSE;
  for (guint i = 0; i < loop->steps->len; i++)
    evaluates |= g_array_index (loop->steps, LianaJungleStep, i).rule != NULL;
  for (loop->image = 0; evaluates && loop->image < graph->nodes->len; loop->image++)
    {
      g_autofree LianaNode *images =
          liana_jungle_has (graph, loop->image)
              ? liana_jungle_embed (g_ptr_array_index (loop->graphs, 0), graph, loop->image)
              : NULL;
      if (images)
        return TRUE;
    }
  return FALSE;
}

/* The start, with the sharing that its instance has at a node of another graph. */
static LianaJungle *
share_like (const LianaJungle *start, const LianaJungle *graph, LianaNode top)
{
  g_autoptr (LianaJungle) shared = liana_jungle_copy (start);
  const LianaNode root = liana_jungle_root (start, 0);
  g_autoptr (GArray) nodes = liana_jungle_postorder (start, &root, 1);
  g_autofree LianaNode *images = g_new (LianaNode, start->nodes->len);
  images[root] = top;
  for (guint i = nodes->len; i-- > 0;)
    {
      const LianaNode node = g_array_index (nodes, LianaNode, i);
      for (guint j = 0; j < liana_jungle_node (start, node)->arity; j++)
        {
          if (liana_jungle_node (start, node)->symbol != liana_jungle_node (graph, images[node])->symbol)
            return NULL;
          images[liana_jungle_target (start, node, j)] = liana_jungle_target (graph, images[node], j);
        }
    }
  for (guint i = 0; i < nodes->len; i++)
    for (guint j = 0; j < i; j++)
      {
        const LianaNode kept = g_array_index (nodes, LianaNode, j),
                        removed = g_array_index (nodes, LianaNode, i);
        if (images[kept] == images[removed] && liana_jungle_has (shared, kept)
            && liana_jungle_has (shared, removed) && liana_jungle_can_fold (shared, kept, removed))
          liana_jungle_fold (shared, kept, removed);
      }
  return shared->n_nodes < start->n_nodes ? g_steal_pointer (&shared) : NULL;
}

/* Follows the loop of terms a few times. Without success, `next_start` may get a better start. */
static gboolean
go_round (LianaJungleLoop *graph_loop, const LianaLoop *loop, const LianaRuleSet *rules,
          LianaJungle **next_start, LianaBudget *budget)
{
  const LianaJungle *start = g_ptr_array_index (graph_loop->graphs, 0);
  g_autoptr (GArray) base = g_array_new (FALSE, FALSE, sizeof (guint32));
  for (guint pass = 0; pass < MAX_PASSES; pass++)
    {
      for (guint i = 0; i < loop->steps->len; i++)
        {
          const LianaLoopStep *step = &g_array_index (loop->steps, LianaLoopStep, i);
          g_autoptr (GArray) path =
              g_array_append_vals (g_array_copy (base), step->path->data, step->path->len);
          mirror_step (graph_loop, rules, step->rule, path);
          if (last_graph (graph_loop)->n_nodes > MAX_NODES || graph_loop->steps->len > MAX_STEPS
              || !liana_budget_spend (budget, 8 * last_graph (graph_loop)->n_nodes))
            return FALSE;
        }
      const LianaNode top =
          fold_at (graph_loop, start, g_array_append_vals (base, loop->path->data, loop->path->len));
      if (closes (graph_loop))
        return TRUE;
      if (top != LIANA_NO_NODE && !*next_start)
        *next_start = share_like (start, last_graph (graph_loop), top);
    }
  return FALSE;
}

LianaJungleLoop *
liana_jungle_loop_new (const LianaLoop *loop, const LianaRuleSet *rules, LianaBudget *budget)
{
  if (liana_term_size (rules->trs->terms, loop->start) > MAX_NODES)
    return NULL;
  g_autoptr (LianaJungle) start =
      liana_jungle_of_term (rules->trs->terms, loop->start, LIANA_SHARE_VARIABLES, FALSE);
  for (guint attempt = 0; start && attempt < MAX_STARTS; attempt++)
    {
      g_autoptr (LianaJungleLoop) graph_loop = begin (g_steal_pointer (&start));
      if (go_round (graph_loop, loop, rules, &start, budget))
        return g_steal_pointer (&graph_loop);
    }
  return NULL;
}
