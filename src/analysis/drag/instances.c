#include "analysis/drag/instances.h"

#include "calculi/drag/notation.h"

/* The variables that the vertex at a root reaches. */
static GHashTable *
variables_below (const LianaDrag *drag, guint position)
{
  GHashTable *variables = liana_drag_variables_new ();
  g_autofree guint8 *reached = liana_drag_reach (drag, liana_drag_root (drag, position)->vertex);
  for (guint32 v = 0; v < liana_drag_size (drag); v++)
    if (reached[v] && liana_drag_vertex (drag, v)->sprout)
      g_hash_table_add (variables, GUINT_TO_POINTER (liana_drag_vertex (drag, v)->label));
  return variables;
}

gboolean
liana_drag_rule_makes_garbage (const LianaDragRule *rule)
{
  for (guint i = 0; i < rule->left->roots->len; i++)
    {
      if (!liana_drag_root_is_internal (rule->left, i))
        continue;
      g_autoptr (GHashTable) before = variables_below (rule->left, i);
      g_autoptr (GHashTable) after = variables_below (rule->right, i);
      GHashTableIter iter;
      gpointer variable;
      for (g_hash_table_iter_init (&iter, before); g_hash_table_iter_next (&iter, &variable, NULL);)
        if (!g_hash_table_contains (after, variable))
          return TRUE;
    }
  return FALSE;
}

gboolean
liana_drag_rule_is_divisible (const LianaDragRule *rule)
{
  const LianaDrag *left = rule->left;
  for (guint i = 0; i < left->roots->len; i++)
    {
      g_autofree guint8 *reached = liana_drag_reach (left, liana_drag_root (left, i)->vertex);
      for (guint32 v = 0; liana_drag_root_is_internal (left, i) && v < liana_drag_size (left); v++)
        if (!reached[v] && !liana_drag_vertex (left, v)->sprout)
          return TRUE;
    }
  return FALSE;
}

gboolean
liana_drag_moves_collapse (const LianaSystem *system, const GPtrArray *moves, guint first)
{
  for (guint i = first; i < moves->len; i++)
    if (liana_drag_system_rule (system, ((const LianaMove *) g_ptr_array_index (moves, i))->rule)->collapsing)
      return TRUE;
  return FALSE;
}

guint
liana_drag_count_instances (const LianaDrag *drag, LianaInstanceKind kind)
{
  const guint n_roots = drag->roots->len;
  if (kind == LIANA_INSTANCE_ROOTING)
    return n_roots < 32 ? (1U << n_roots) - 1 : G_MAXUINT;
  guint64 count = 1;
  for (guint32 v = 0; v < liana_drag_size (drag); v++)
    if (liana_drag_vertex (drag, v)->sprout)
      count = MIN (count * (n_roots + 1), G_MAXUINT);
  return count;
}

/* Each bit of the code drops a root. */
static void
drop_roots (LianaDrag *drag, guint code)
{
  for (guint i = MIN (drag->roots->len, 32); i-- > 0;)
    if (code >> i & 1)
      g_array_remove_index (drag->roots, i);
}

static const char *
sort_of (const LianaDrag *drag, guint32 vertex)
{
  return liana_symbol_info (drag->terms, liana_drag_vertex (drag, vertex)->label)->sort;
}

/* Each digit of the code sends a sprout to a root, or with 0 leaves it. */
static gboolean
wire_sprouts (LianaDrag *drag, guint code, guint32 *target)
{
  const guint base = drag->roots->len + 1;
  for (guint32 v = 0; v < liana_drag_size (drag); v++)
    if (liana_drag_vertex (drag, v)->sprout)
      {
        if (code % base > 0)
          target[v] = liana_drag_root (drag, code % base - 1)->vertex;
        if (sort_of (drag, v) && sort_of (drag, v) != sort_of (drag, target[v]))
          return FALSE;
        code /= base;
      }
  for (guint32 edge = 0; edge < drag->successors->len; edge++)
    g_array_index (drag->successors, guint32, edge) = target[g_array_index (drag->successors, guint32, edge)];
  return TRUE;
}

LianaDrag *
liana_drag_instance (const LianaDrag *drag, LianaInstanceKind kind, guint code, guint32 **image)
{
  g_autoptr (LianaDrag) changed = liana_drag_copy (drag);
  g_autofree guint32 *target = liana_drag_map_new (liana_drag_size (drag));
  for (guint32 v = 0; v < liana_drag_size (drag); v++)
    target[v] = v;
  if (kind == LIANA_INSTANCE_ROOTING)
    drop_roots (changed, code);
  else if (!wire_sprouts (changed, code, target))
    return NULL;

  g_autofree guint32 *number = NULL;
  g_autoptr (LianaDrag) instance = liana_drag_clean (changed, &number);
  for (guint32 v = 0; v < liana_drag_size (drag); v++)
    {
      target[v] = number[target[v]];
      if (target[v] == LIANA_DRAG_NONE)
        return NULL;
    }
  if (image)
    *image = g_steal_pointer (&target);
  return g_steal_pointer (&instance);
}

LianaOverlap *
liana_drag_disjoint_overlap (const LianaDragProblem *problem)
{
  g_autoptr (LianaCongruence) least = liana_congruence_new (problem);
  return liana_overlap_new (least, FALSE);
}
