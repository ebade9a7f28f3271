#include "calculi/drag/switchboard.h"

#include "calculi/drag/notation.h"
#include "core/print.h"

LianaComposition *
liana_composition_new (const LianaDrag *left, const LianaDrag *right)
{
  LianaComposition *composition = g_new (LianaComposition, 1);
  composition->sum = liana_drag_sum (left, right);
  composition->n_left = liana_drag_size (left);
  composition->n_left_roots = left->roots->len;
  composition->switchboard = liana_drag_map_new (liana_drag_size (composition->sum));
  return composition;
}

LianaComposition *
liana_composition_copy (const LianaComposition *composition)
{
  LianaComposition *copy = g_memdup2 (composition, sizeof (LianaComposition));
  copy->sum = liana_drag_copy (composition->sum);
  copy->switchboard = g_memdup2 (composition->switchboard, liana_drag_size (copy->sum) * sizeof (guint32));
  return copy;
}

void
liana_composition_free (LianaComposition *composition)
{
  if (!composition)
    return;
  liana_drag_free (composition->sum);
  g_free (composition->switchboard);
  g_free (composition);
}

gboolean
liana_composition_has_wires (const LianaComposition *composition)
{
  for (guint32 v = 0; v < liana_drag_size (composition->sum); v++)
    if (composition->switchboard[v] != LIANA_DRAG_NONE)
      return TRUE;
  return FALSE;
}

void
liana_composition_renew_items (LianaComposition *composition, LianaItem last_item)
{
  LianaDrag *sum = composition->sum;
  sum->last_item = MAX (sum->last_item, last_item);
  for (guint32 v = composition->n_left; v < liana_drag_size (sum); v++)
    liana_drag_vertex (sum, v)->item = ++sum->last_item;
}

guint32 *
liana_composition_targets (const LianaComposition *composition, guint32 *cycle)
{
  const LianaDrag *sum = composition->sum;
  const guint32 *switchboard = composition->switchboard;
  const guint32 size = liana_drag_size (sum);
  g_autofree guint32 *target = liana_drag_map_new (size);
  for (guint32 start = 0; start < size; start++)
    {
      guint32 end = start;
      for (guint32 length = 0; target[end] == LIANA_DRAG_NONE && switchboard[end] != LIANA_DRAG_NONE;
           length++)
        {
          if (length > size)
            {
              if (cycle)
                *cycle = end;
              return NULL;
            }
          end = liana_drag_root (sum, switchboard[end])->vertex;
        }
      if (target[end] == LIANA_DRAG_NONE)
        target[end] = end;
      for (guint32 v = start; v != end; v = liana_drag_root (sum, switchboard[v])->vertex)
        target[v] = target[end];
    }
  return g_steal_pointer (&target);
}

/* Definition 7. `new_number` and `new_position` say what becomes of the vertices and of the roots. */
static LianaDrag *
merge_wired_sprouts (const LianaComposition *composition, const guint32 *target, guint32 **new_number,
                     guint32 *new_position)
{
  const LianaDrag *sum = composition->sum;
  g_autoptr (LianaDrag) merged = liana_drag_copy (sum);
  g_autoptr (GArray) kept = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autofree guint8 *used_up = g_new0 (guint8, sum->roots->len);
  for (guint32 v = 0; v < liana_drag_size (sum); v++)
    if (composition->switchboard[v] == LIANA_DRAG_NONE)
      g_array_append_val (kept, v);
    else
      used_up[composition->switchboard[v]] = TRUE;

  for (guint32 edge = 0; edge < sum->successors->len; edge++)
    g_array_index (merged->successors, guint32, edge) =
        target[g_array_index (sum->successors, guint32, edge)];
  g_array_set_size (merged->roots, 0);
  for (guint i = 0; i < sum->roots->len; i++)
    {
      const LianaDragRoot *root = liana_drag_root (sum, i);
      if (new_position)
        new_position[i] = merged->roots->len;
      if (!used_up[i])
        liana_drag_add_root (merged, (LianaDragRoot){ target[root->vertex], root->item });
    }
  return liana_drag_restrict (merged, kept, new_number);
}

LianaDrag *
liana_compose (const LianaComposition *composition)
{
  g_autofree guint32 *target = liana_composition_targets (composition, NULL);
  return target ? merge_wired_sprouts (composition, target, NULL, NULL) : NULL;
}

LianaComposition *
liana_composition_connect (const LianaComposition *composition, guint32 sprout)
{
  const guint32 size = liana_drag_size (composition->sum);
  const guint32 position = composition->switchboard[sprout];
  g_autofree guint32 *one_wire = liana_drag_map_new (size);
  one_wire[sprout] = position;
  LianaComposition part = *composition;
  part.switchboard = one_wire;

  g_autofree guint32 *target = liana_composition_targets (&part, NULL);
  g_autofree guint32 *new_number = NULL;
  g_autofree guint32 *new_position = g_new (guint32, composition->sum->roots->len);
  LianaComposition *rest = g_new (LianaComposition, 1);
  rest->sum = merge_wired_sprouts (&part, target, &new_number, new_position);
  rest->n_left = composition->n_left - (sprout < composition->n_left);
  rest->n_left_roots = composition->n_left_roots - (position < composition->n_left_roots);
  rest->switchboard = liana_drag_map_new (size - 1);
  for (guint32 v = 0; v < size; v++)
    if (v != sprout && composition->switchboard[v] != LIANA_DRAG_NONE)
      rest->switchboard[new_number[v]] = new_position[composition->switchboard[v]];
  return rest;
}

/* The host without the image of the pattern's internal vertices, and with a fresh sprout for each
 * root of the pattern. `stand_in` gets, for each vertex of the host, the vertex that edges to it
 * now enter. The fresh sprouts come last. */
static LianaDrag *
cut_out (const LianaDrag *host, const LianaDrag *pattern, const guint32 *image, guint32 *stand_in)
{
  g_autofree guint8 *matched = g_new0 (guint8, liana_drag_size (host));
  for (guint32 v = 0; v < liana_drag_size (pattern); v++)
    if (!liana_drag_vertex (pattern, v)->sprout)
      matched[image[v]] = TRUE;

  LianaDrag *context = liana_drag_new (host->terms);
  context->last_item = host->last_item;
  for (guint32 v = 0; v < liana_drag_size (host); v++)
    if (!matched[v])
      stand_in[v] = liana_drag_add_vertex (context, *liana_drag_vertex (host, v));

  g_autoptr (GHashTable) variables = liana_drag_variables_new ();
  liana_drag_variables_add (variables, host);
  liana_drag_variables_add (variables, pattern);
  for (guint i = 0; i < pattern->roots->len; i++)
    {
      const guint32 rooted = liana_drag_root (pattern, i)->vertex;
      const char *sort = liana_symbol_info (host->terms, liana_drag_vertex (pattern, rooted)->label)->sort;
      g_autofree char *stem = g_strdup_printf ("z%u", i + 1);
      const guint32 sprout =
          liana_drag_add_sprout (context, liana_drag_fresh_variable (host->terms, stem, sort, variables));
      if (!liana_drag_vertex (pattern, rooted)->sprout)
        stand_in[image[rooted]] = sprout;
    }

  for (guint32 v = 0; v < liana_drag_size (host); v++)
    for (guint port = 0; !matched[v] && port < liana_drag_vertex (host, v)->arity; port++)
      liana_drag_successors (context, stand_in[v])[port] = stand_in[liana_drag_successors (host, v)[port]];
  for (guint i = 0; i < host->roots->len; i++)
    {
      const LianaDragRoot *root = liana_drag_root (host, i);
      liana_drag_add_root (context, (LianaDragRoot){ stand_in[root->vertex], root->item });
    }
  return context;
}

LianaComposition *
liana_drag_extension (const LianaDrag *host, const LianaDrag *pattern, const guint32 *image,
                      const LianaDrag *filling)
{
  g_autofree guint32 *stand_in = liana_drag_map_new (liana_drag_size (host));
  g_autoptr (LianaDrag) context = cut_out (host, pattern, image, stand_in);

  g_autofree guint32 *value = liana_drag_map_new (host->terms->symbols->len);
  for (guint32 v = 0; v < liana_drag_size (pattern); v++)
    value[liana_drag_vertex (pattern, v)->label] = stand_in[image[v]];
  /* A switchboard is injective, so each sprout of the filling gets a root of its own. */
  for (guint32 v = 0; v < liana_drag_size (filling); v++)
    if (liana_drag_vertex (filling, v)->sprout)
      liana_drag_add_root (context, (LianaDragRoot){ value[liana_drag_vertex (filling, v)->label] });

  LianaComposition *extension = liana_composition_new (context, filling);
  const guint32 first_fresh = extension->n_left - pattern->roots->len;
  for (guint i = 0; i < pattern->roots->len; i++)
    extension->switchboard[first_fresh + i] = extension->n_left_roots + i;
  guint32 position = host->roots->len;
  for (guint32 v = 0; v < liana_drag_size (filling); v++)
    if (liana_drag_vertex (filling, v)->sprout)
      extension->switchboard[extension->n_left + v] = position++;
  return extension;
}

LianaDrag *
liana_composition_operand (const LianaComposition *composition, gboolean right)
{
  g_autoptr (LianaDrag) sum = liana_drag_copy (composition->sum);
  const guint32 n_left_roots = composition->n_left_roots;
  if (!right)
    g_array_set_size (sum->roots, n_left_roots);
  else if (n_left_roots > 0)
    g_array_remove_range (sum->roots, 0, n_left_roots);

  g_autoptr (GArray) kept = g_array_new (FALSE, FALSE, sizeof (guint32));
  for (guint32 v = 0; v < liana_drag_size (sum); v++)
    if ((v >= composition->n_left) == right)
      g_array_append_val (kept, v);
  return liana_drag_restrict (sum, kept, NULL);
}

guint
liana_composition_root_number (const LianaComposition *composition, guint position)
{
  return 1 + (position < composition->n_left_roots ? position : position - composition->n_left_roots);
}

char *
liana_switchboard_text (const LianaComposition *composition, const char *arrow)
{
  GString *text = g_string_new (NULL);
  for (guint32 v = 0; v < liana_drag_size (composition->sum); v++)
    {
      if (composition->switchboard[v] == LIANA_DRAG_NONE)
        continue;
      if (text->len > 0)
        g_string_append (text, ", ");
      liana_append_name (text, liana_drag_label (composition->sum, v));
      g_string_append_printf (text, " %s %u", arrow,
                              liana_composition_root_number (composition, composition->switchboard[v]));
    }
  return g_string_free (text, FALSE);
}
