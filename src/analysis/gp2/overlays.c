#include "analysis/gp2/overlays.h"

#define NONE LIANA_GP2_NONE

const LianaGp2Item *
liana_gp2_overlay_origin (const LianaGp2Overlay *overlay, guint side, guint position)
{
  const guint origin = overlay->origins[side][position];
  return origin != NONE ? &overlay->rules[side]->left.items[origin] : NULL;
}

gboolean
liana_gp2_overlay_deletes (const LianaGp2Overlay *overlay, guint side, guint position)
{
  const LianaGp2Item *origin = liana_gp2_overlay_origin (overlay, side, position);
  return origin && origin->twin == NONE;
}

/* Conflicts on an item that both rules match */

static gboolean
relabels (const LianaGp2Overlay *overlay, guint side, guint position)
{
  const LianaGp2Item *before = liana_gp2_overlay_origin (overlay, side, position);
  if (!before || before->twin == NONE)
    return FALSE;
  const LianaGp2Item *after = &overlay->rules[side]->right.items[before->twin];
  return (after->mark != LIANA_GP2_ANY && after->mark != overlay->graph.items[position].mark)
         || !liana_gp2_expression_equal (before->label, after->label);
}

static gboolean
is_root_after (const LianaGp2Overlay *overlay, guint side, guint node)
{
  const guint twin = liana_gp2_overlay_origin (overlay, side, node)->twin;
  return twin != NONE && overlay->rules[side]->right.items[twin].root;
}

static LianaGp2ConflictKind
conflict_on_item (const LianaGp2Overlay *overlay, guint side, guint position)
{
  const LianaGp2Item *ours = liana_gp2_overlay_origin (overlay, side, position);
  const LianaGp2Item *theirs = liana_gp2_overlay_origin (overlay, !side, position);
  if (!ours || !theirs)
    return LIANA_GP2_NO_CONFLICT;
  if (ours->twin == NONE)
    return LIANA_GP2_DELETES;
  if (relabels (overlay, side, position))
    return LIANA_GP2_RELABELS;
  return ours->root && !is_root_after (overlay, side, position)
                 && (theirs->root || is_root_after (overlay, !side, position))
             ? LIANA_GP2_UNROOTS
             : LIANA_GP2_NO_CONFLICT;
}

/* Conflicts through what an expression observes */

/* The overlay's node at an end of an edge that a rule creates, or NONE. */
static guint
end_of_created (const LianaGp2Overlay *overlay, guint side, guint edge, guint end)
{
  const LianaGp2Side *right = &overlay->rules[side]->right;
  const guint twin = right->items[right->items[edge].ends[end]].twin;
  return right->items[edge].twin == NONE && twin != NONE ? overlay->images[side][twin] : NONE;
}

static gboolean
changes_degree (const LianaGp2Overlay *overlay, guint side, guint node, guint end)
{
  int change = 0;
  for (guint edge = overlay->graph.n_nodes; edge < overlay->graph.n_items; edge++)
    {
      const LianaGp2Item *item = &overlay->graph.items[edge];
      if (!liana_gp2_overlay_deletes (overlay, side, edge))
        continue;
      if (item->bidirectional && (item->ends[0] == node) != (item->ends[1] == node))
        return TRUE;
      change -= item->ends[end] == node;
    }
  const LianaGp2Side *right = &overlay->rules[side]->right;
  for (guint edge = right->n_nodes; edge < right->n_items; edge++)
    change += end_of_created (overlay, side, edge, end) == node;
  return change != 0;
}

/* Whether a rule can turn an `edge` predicate from true to false, or if it is negated from false to true. */
static gboolean
changes_edges (const LianaGp2Overlay *overlay, guint side, const guint nodes[2], gboolean labelled,
               gboolean negated)
{
  for (guint edge = overlay->graph.n_nodes; edge < overlay->graph.n_items; edge++)
    {
      const LianaGp2Item *item = &overlay->graph.items[edge];
      if (((item->ends[0] == nodes[0] && item->ends[1] == nodes[1])
           || (item->bidirectional && item->ends[0] == nodes[1] && item->ends[1] == nodes[0]))
          && ((!negated && liana_gp2_overlay_deletes (overlay, side, edge))
              || (labelled && relabels (overlay, side, edge))))
        return TRUE;
    }
  const LianaGp2Side *right = &overlay->rules[side]->right;
  for (guint edge = right->n_nodes; edge < right->n_items && negated; edge++)
    if (end_of_created (overlay, side, edge, LIANA_GP2_SOURCE) == nodes[0]
        && end_of_created (overlay, side, edge, LIANA_GP2_TARGET) == nodes[1])
      return TRUE;
  return FALSE;
}

/* By op: whether an odd number of `not` stands above it. */
static gboolean *
find_negated (LianaGp2Expression condition)
{
  gboolean *negated = g_new0 (gboolean, condition.length);
  for (guint i = 0; i < condition.length; i++)
    if (condition.ops[i].kind == LIANA_GP2_OP_NOT)
      {
        negated[i + 1 - condition.ops[i].size] ^= TRUE;
        negated[i] ^= TRUE;
      }
  for (guint i = 1; i < condition.length; i++)
    negated[i] ^= negated[i - 1];
  return negated;
}

/* `expression` is one of the other rule. */
static LianaGp2Conflict
conflict_in_expression (const LianaGp2Overlay *overlay, guint side, LianaGp2Expression expression)
{
  g_autofree gboolean *negated = find_negated (expression);
  for (guint i = 0; i < expression.length; i++)
    {
      const LianaGp2Op *op = &expression.ops[i];
      if (liana_gp2_op_n_nodes (op) == 0)
        continue;
      const guint nodes[2] = { overlay->images[!side][op->nodes[0]], overlay->images[!side][op->nodes[1]] };
      if (op->kind != LIANA_GP2_OP_EDGE
          && changes_degree (overlay, side, nodes[0], op->kind == LIANA_GP2_OP_INDEG))
        return (LianaGp2Conflict){ LIANA_GP2_CHANGES_DEGREE, { nodes[0], NONE } };
      if (op->kind == LIANA_GP2_OP_EDGE
          && changes_edges (overlay, side, nodes, op->n_operands > 0, negated[i]))
        return (LianaGp2Conflict){ LIANA_GP2_CHANGES_EDGES, { nodes[0], nodes[1] } };
    }
  return (LianaGp2Conflict){ 0 };
}

static LianaGp2Conflict
find_conflict (const LianaGp2Overlay *overlay, guint side)
{
  const LianaGp2Rule *other = overlay->rules[!side];
  LianaGp2Conflict conflict = { 0 };
  for (guint position = 0; position < overlay->graph.n_items && !conflict.kind; position++)
    conflict = (LianaGp2Conflict){ conflict_on_item (overlay, side, position), { position, NONE } };
  for (guint position = 0; position < other->right.n_items && !conflict.kind; position++)
    conflict = conflict_in_expression (overlay, side, other->right.items[position].label);
  return conflict.kind ? conflict : conflict_in_expression (overlay, side, other->condition);
}

/* Gluing */

typedef struct
{
  LianaGp2Overlay overlay;
  const LianaGp2Side *first, *second;
  guint *partners; /* by position of the second side: one of the first, or NONE */
  guint *inverse;
} Gluing;

static gboolean
can_glue (const Gluing *gluing, guint position, guint partner)
{
  const LianaGp2Item *ours = &gluing->second->items[position], *theirs = &gluing->first->items[partner];
  if (gluing->inverse[partner] != NONE
      || !(liana_gp2_mark_matches (ours->mark, theirs->mark)
           || liana_gp2_mark_matches (theirs->mark, ours->mark)))
    return FALSE;
  if (position < gluing->second->n_nodes)
    return TRUE;
  const guint source = gluing->partners[ours->ends[0]], target = gluing->partners[ours->ends[1]];
  return (source == theirs->ends[0] && target == theirs->ends[1])
         || ((ours->bidirectional || theirs->bidirectional) && source == theirs->ends[1]
             && target == theirs->ends[0]);
}

/* A position has no partner at first, then each in turn. FALSE once it has none again. */
static gboolean
next_partner (Gluing *gluing, guint position)
{
  const gboolean is_node = position < gluing->second->n_nodes;
  guint partner = is_node ? 0 : gluing->first->n_nodes;
  if (gluing->partners[position] != NONE)
    {
      gluing->inverse[gluing->partners[position]] = NONE;
      partner = gluing->partners[position] + 1;
    }
  gluing->partners[position] = NONE;
  for (; partner < (is_node ? gluing->first->n_nodes : gluing->first->n_items); partner++)
    if (can_glue (gluing, position, partner))
      {
        gluing->partners[position] = partner;
        gluing->inverse[partner] = position;
        return TRUE;
      }
  return FALSE;
}

/* Counts like an odometer, so the nodes are settled before the edges turn. */
static gboolean
next_gluing (Gluing *gluing)
{
  for (guint position = gluing->second->n_items; position-- > 0;)
    if (next_partner (gluing, position))
      return TRUE;
  return FALSE;
}

static gboolean
is_redundant (const Gluing *gluing)
{
  if (gluing->first != gluing->second)
    return FALSE;
  gboolean trivial = TRUE;
  for (guint position = 0; position < gluing->first->n_items; position++)
    {
      if (gluing->partners[position] != gluing->inverse[position])
        return gluing->partners[position] > gluing->inverse[position];
      trivial &= gluing->partners[position] == position;
    }
  return trivial;
}

static void
place_item (Gluing *gluing, guint side, guint origin)
{
  LianaGp2Overlay *overlay = &gluing->overlay;
  const LianaGp2Side *left = &overlay->rules[side]->left;
  const LianaGp2Item *item = &left->items[origin];
  const gboolean glued = side == 1 && gluing->partners[origin] != NONE;
  const guint position = glued ? overlay->images[0][gluing->partners[origin]] : overlay->graph.n_items++;
  LianaGp2Item *placed = &overlay->graph.items[position];
  if (!glued)
    {
      *placed = (LianaGp2Item){ .mark = LIANA_GP2_ANY, .bidirectional = origin >= left->n_nodes };
      overlay->origins[!side][position] = NONE;
    }
  overlay->images[side][origin] = position;
  overlay->origins[side][position] = origin;
  placed->root |= item->root;
  if (placed->mark == LIANA_GP2_ANY)
    placed->mark = item->mark;
  for (guint end = 0; end < 2 && placed->bidirectional; end++)
    placed->ends[end] = overlay->images[side][item->ends[end]];
  placed->bidirectional &= item->bidirectional;
}

static void
build_overlay (Gluing *gluing)
{
  LianaGp2Overlay *overlay = &gluing->overlay;
  overlay->graph.n_items = 0;
  for (guint side = 0; side < 2; side++)
    for (guint node = 0; node < overlay->rules[side]->left.n_nodes; node++)
      place_item (gluing, side, node);
  overlay->graph.n_nodes = overlay->graph.n_items;
  for (guint side = 0; side < 2; side++)
    for (guint edge = overlay->rules[side]->left.n_nodes; edge < overlay->rules[side]->left.n_items; edge++)
      place_item (gluing, side, edge);
}

static gboolean
leaves_dangling_edge (const LianaGp2Overlay *overlay, guint side)
{
  for (guint edge = overlay->graph.n_nodes; edge < overlay->graph.n_items; edge++)
    for (guint end = 0; end < 2 && overlay->origins[side][edge] == NONE; end++)
      if (liana_gp2_overlay_deletes (overlay, side, overlay->graph.items[edge].ends[end]))
        return TRUE;
  return FALSE;
}

static gboolean
is_critical (LianaGp2Overlay *overlay)
{
  if (leaves_dangling_edge (overlay, 0) || leaves_dangling_edge (overlay, 1))
    return FALSE;
  for (guint side = 0; side < 2; side++)
    overlay->conflicts[side] = find_conflict (overlay, side);
  return overlay->conflicts[0].kind || overlay->conflicts[1].kind;
}

gboolean
liana_gp2_foreach_overlay (const LianaGp2Rule *first, const LianaGp2Rule *second, LianaGp2OverlayFunc func,
                           gpointer user_data, LianaBudget *budget)
{
  if (!first->changes && !second->changes)
    return TRUE;
  const gsize room = first->left.n_items + second->left.n_items + 1;
  g_autofree LianaGp2Item *items = g_new0 (LianaGp2Item, room);
  g_autofree guint *maps = memset (g_new (guint, 6 * room), 0xff, 6 * room * sizeof (guint));
  Gluing gluing = {
    { { first, second }, { items }, { maps, maps + room }, { maps + 2 * room, maps + 3 * room } },
    &first->left,
    &second->left,
    maps + 4 * room,
    maps + 5 * room
  };
  while (next_gluing (&gluing))
    {
      if (!liana_budget_spend (budget, room))
        return FALSE;
      if (is_redundant (&gluing))
        continue;
      build_overlay (&gluing);
      if (is_critical (&gluing.overlay) && !func (&gluing.overlay, user_data))
        return FALSE;
    }
  return TRUE;
}
