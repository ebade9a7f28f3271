#include "analysis/drag/checker.h"

#include "analysis/drag/instances.h"

#define MAX_REDUCTS 10000

/* Definition 3. */
static gboolean
is_morphism (const LianaDrag *pattern, const LianaDrag *host, const guint32 *image)
{
  for (guint32 v = 0; v < liana_drag_size (pattern); v++)
    {
      const LianaDragVertex *vertex = liana_drag_vertex (pattern, v);
      if (image[v] >= liana_drag_size (host)
          || (vertex->sprout ? image[v] != image[liana_drag_find_sprout (pattern, vertex->label)]
                             : vertex->label != liana_drag_vertex (host, image[v])->label))
        return FALSE;
      for (guint port = 0; port < vertex->arity; port++)
        if (liana_drag_successors (host, image[v])[port] != image[liana_drag_successors (pattern, v)[port]])
          return FALSE;
    }
  return TRUE;
}

/* The internal vertex of the pattern at each vertex of the host; NULL if there are two at one. */
static guint32 *
invert (const LianaDrag *pattern, const LianaDrag *host, const guint32 *image)
{
  g_autofree guint32 *inverse = liana_drag_map_new (liana_drag_size (host));
  for (guint32 v = 0; v < liana_drag_size (pattern); v++)
    if (!liana_drag_vertex (pattern, v)->sprout)
      {
        if (inverse[image[v]] != LIANA_DRAG_NONE)
          return NULL;
        inverse[image[v]] = v;
      }
  return g_steal_pointer (&inverse);
}

/* Definition 4, where a root of the host counts as a new edge. */
static gboolean
is_injection (const LianaDrag *pattern, const LianaDrag *host, const guint32 *image)
{
  g_autofree guint32 *inverse = is_morphism (pattern, host, image) ? invert (pattern, host, image) : NULL;
  if (!inverse)
    return FALSE;
  g_autofree guint32 *root = liana_drag_root_positions (pattern);
  for (guint i = 0; i < host->roots->len; i++)
    {
      const guint32 v = inverse[liana_drag_root (host, i)->vertex];
      if (v != LIANA_DRAG_NONE && root[v] == LIANA_DRAG_NONE)
        return FALSE;
    }
  for (guint32 source = 0; source < liana_drag_size (host); source++)
    for (guint port = 0; port < liana_drag_vertex (host, source)->arity; port++)
      {
        const guint32 u = inverse[source], v = inverse[liana_drag_successors (host, source)[port]];
        if (v != LIANA_DRAG_NONE && root[v] == LIANA_DRAG_NONE
            && (u == LIANA_DRAG_NONE || liana_drag_successors (pattern, u)[port] != v))
          return FALSE;
      }
  return TRUE;
}

/* NULL unless this is a step. */
static LianaDrag *
step (const LianaDrag *host, const LianaDragRule *rule, const guint32 *image)
{
  if (!is_injection (rule->left, host, image))
    return NULL;
  g_autoptr (LianaComposition) extension = liana_drag_extension (host, rule->left, image, rule->right);
  g_autoptr (LianaDrag) composed = liana_compose (extension);
  return composed ? liana_drag_clean (composed, NULL) : NULL;
}

/* NULL unless the moves are a derivation. */
static LianaDrag *
replay (const LianaSystem *system, const LianaState *start, const GPtrArray *moves)
{
  LianaDrag *drag =
      liana_drag_is_clean (liana_state_drag (start)) ? liana_drag_copy (liana_state_drag (start)) : NULL;
  for (guint i = 0; drag && i < moves->len; i++)
    {
      const LianaMove *move = g_ptr_array_index (moves, i);
      g_autoptr (LianaDrag) before = drag;
      drag = step (before, liana_drag_system_rule (system, move->rule), move->data);
    }
  return drag;
}

gboolean
liana_drag_check_join (const LianaSystem *system, const LianaPeak *peak)
{
  g_autoptr (LianaDrag) left = replay (system, peak->top, peak->sides[0]);
  g_autoptr (LianaDrag) right = replay (system, peak->top, peak->sides[1]);
  return left && right && liana_drag_equal (left, right);
}

/* Completes a choice of images for the roots. In preorder, a vertex without a root comes after one of
 * its predecessors. */
static gboolean
extend_from_roots (const LianaDrag *pattern, const LianaDrag *host, const guint32 *at_root, guint32 *image)
{
  for (guint i = 0; i < pattern->roots->len; i++)
    image[liana_drag_root (pattern, i)->vertex] = at_root[i];
  for (guint32 v = 0; v < liana_drag_size (pattern); v++)
    {
      const LianaDragVertex *vertex = liana_drag_vertex (pattern, v);
      if (!vertex->sprout && vertex->label != liana_drag_vertex (host, image[v])->label)
        return FALSE;
      for (guint port = 0; port < vertex->arity; port++)
        if (liana_drag_successors (pattern, v)[port] > v)
          image[liana_drag_successors (pattern, v)[port]] = liana_drag_successors (host, image[v])[port];
    }
  return TRUE;
}

/* Appends the results of all steps by a rule, trying every vertex for every root. */
static void
add_results (const LianaDrag *host, const LianaDragRule *rule, GPtrArray *results, LianaBudget *budget)
{
  const guint n_roots = rule->left->roots->len;
  g_autofree guint32 *at_root = g_new0 (guint32, n_roots);
  g_autofree guint32 *image = g_new0 (guint32, liana_drag_size (rule->left));
  for (guint digit = 0; digit < n_roots && liana_budget_spend (budget, liana_drag_size (rule->left));)
    {
      LianaDrag *result =
          extend_from_roots (rule->left, host, at_root, image) ? step (host, rule, image) : NULL;
      if (result)
        g_ptr_array_add (results, result);
      for (digit = 0; digit < n_roots && ++at_root[digit] == liana_drag_size (host); digit++)
        at_root[digit] = 0;
    }
}

/* The keys of all reducts of the drag, which it takes; NULL if there are too many. */
static GHashTable *
all_reducts (const LianaSystem *system, LianaDrag *drag, LianaBudget *budget)
{
  g_autoptr (GHashTable) keys =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  g_autoptr (GPtrArray) work = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_drag_free);
  g_ptr_array_add (work, drag);
  while (work->len > 0 && g_hash_table_size (keys) < MAX_REDUCTS && liana_budget_poll (budget))
    {
      g_autoptr (LianaDrag) next = g_ptr_array_steal_index (work, work->len - 1);
      if (g_hash_table_add (keys, liana_drag_key (next)))
        for (guint rule = 0; rule < system->n_written_rules; rule++)
          add_results (next, liana_drag_system_rule (system, rule), work, budget);
    }
  return work->len == 0 && budget->stop == LIANA_STOP_NONE ? g_steal_pointer (&keys) : NULL;
}

gboolean
liana_drag_check_fork (LianaSystem *system, const LianaPeak *peak, LianaBudget *budget)
{
  g_autoptr (LianaDrag) left = replay (system, peak->top, peak->sides[0]);
  g_autoptr (LianaDrag) right = replay (system, peak->top, peak->sides[1]);
  if (!left || !right)
    return FALSE;
  g_autoptr (GHashTable) left_keys = all_reducts (system, g_steal_pointer (&left), budget);
  g_autoptr (GHashTable) right_keys = all_reducts (system, g_steal_pointer (&right), budget);
  if (!left_keys || !right_keys)
    return FALSE;
  GHashTableIter iter;
  gpointer key;
  for (g_hash_table_iter_init (&iter, left_keys); g_hash_table_iter_next (&iter, &key, NULL);)
    if (g_hash_table_contains (right_keys, key))
      return FALSE;
  return TRUE;
}

/* Whether the context of the copy keeps it alive whatever happens inside, and, if a rule collapses,
 * wires none of its sprouts back to it. Then the same steps apply to the copy (Lemma 5), and give a
 * copy in a context of the same kind. */
static gboolean
context_is_harmless (const LianaDrag *part, const LianaDrag *whole, const guint32 *embedding,
                     gboolean collapses)
{
  g_autoptr (LianaComposition) extension = liana_drag_extension (whole, part, embedding, part);
  g_autoptr (LianaDrag) context = liana_composition_operand (extension, FALSE);
  const guint32 first_fresh = liana_drag_size (context) - part->roots->len;
  for (guint i = whole->roots->len; collapses && i < context->roots->len; i++)
    if (liana_drag_root (context, i)->vertex >= first_fresh)
      return FALSE;

  g_array_set_size (context->roots, whole->roots->len);
  g_autofree guint32 *number = NULL;
  liana_drag_free (liana_drag_clean (context, &number));
  for (guint i = 0; i < part->roots->len; i++)
    if (liana_drag_root_is_internal (part, i) && number[first_fresh + i] == LIANA_DRAG_NONE)
      return FALSE;
  return TRUE;
}

gboolean
liana_drag_check_loop (const LianaSystem *system, const LianaGraphLoop *loop)
{
  const LianaDrag *first = liana_state_drag (loop->start);
  g_autoptr (LianaDrag) last = loop->moves->len > 0 ? replay (system, loop->start, loop->moves) : NULL;
  if (!last || !loop->embedding)
    return last && liana_drag_equal (first, last);

  const gboolean collapses = liana_drag_moves_collapse (system, loop->moves, 0);
  return is_injection (first, last, loop->embedding)
         && context_is_harmless (first, last, loop->embedding, collapses);
}
