#include "calculi/drag/picture.h"

#include <glib/gi18n.h>

static LianaSceneNode *
panel_node (LianaPanel *panel, guint index)
{
  return &g_array_index (panel->nodes, LianaSceneNode, index);
}

static const char *
keep_text (LianaPanel *panel, const char *text)
{
  return g_string_chunk_insert_const (panel->scene->strings, text);
}

static void
add_nodes (LianaPanel *panel, const LianaDrag *drag)
{
  for (guint i = 0; i < drag->roots->len; i++)
    {
      g_autofree char *number = g_strdup_printf ("%u", i + 1);
      liana_panel_add_node (panel,
                            (LianaSceneNode){ liana_drag_root (drag, i)->item, LIANA_SHAPE_TEXT, number });
    }
  for (guint32 v = 0; v < liana_drag_size (drag); v++)
    {
      const LianaDragVertex *vertex = liana_drag_vertex (drag, v);
      liana_panel_add_node (
          panel, (LianaSceneNode){ .item = vertex->item,
                                   .shape = vertex->sprout ? LIANA_SHAPE_VARIABLE : LIANA_SHAPE_CIRCLE,
                                   .label = liana_drag_label (drag, v) });
    }
}

/* The edges of vertex v follow the arrows of the roots, from its `first_successor` on. */
static void
add_edges (LianaPanel *panel, const LianaDrag *drag)
{
  const guint n_roots = drag->roots->len;
  for (guint i = 0; i < n_roots; i++)
    {
      const LianaDragRoot *root = liana_drag_root (drag, i);
      liana_panel_add_edge (panel, (LianaSceneEdge){ .item = liana_item_derive (root->item, 0),
                                                     .owner = root->item,
                                                     .from = i,
                                                     .to = n_roots + root->vertex });
    }

  g_autoptr (GArray) order = liana_drag_postorder (drag);
  g_autofree guint32 *finished = g_new (guint32, order->len);
  for (guint32 i = 0; i < order->len; i++)
    finished[g_array_index (order, guint32, i)] = i;
  for (guint32 v = 0; v < liana_drag_size (drag); v++)
    {
      const LianaDragVertex *vertex = liana_drag_vertex (drag, v);
      for (guint port = 0; port < vertex->arity; port++)
        {
          const guint32 successor = liana_drag_successors (drag, v)[port];
          liana_panel_add_edge (panel, (LianaSceneEdge){ .item = liana_drag_edge_item (drag, v, port),
                                                         .owner = vertex->item,
                                                         .from = n_roots + v,
                                                         .to = n_roots + successor,
                                                         .port = vertex->arity > 1 ? port + 1 : 0,
                                                         .loose = finished[successor] >= finished[v] });
        }
    }
}

LianaPanel *
liana_scene_add_drag (LianaScene *scene, LianaPanel panel, const LianaDrag *drag)
{
  LianaPanel *added = liana_scene_add_panel (scene, panel);
  add_nodes (added, drag);
  add_edges (added, drag);
  if (liana_drag_size (drag) == 0)
    liana_panel_add_node (added, (LianaSceneNode){ .shape = LIANA_SHAPE_TEXT, .label = "∅" });
  return added;
}

LianaSceneNode *
liana_panel_drag_vertex (LianaPanel *panel, const LianaDrag *drag, guint32 vertex)
{
  return panel_node (panel, drag->roots->len + vertex);
}

void
liana_panel_badge_vertex (LianaPanel *panel, const LianaDrag *drag, guint32 vertex, guint slot,
                          LianaBadge badge)
{
  badge.text = keep_text (panel, badge.text);
  liana_panel_drag_vertex (panel, drag, vertex)->badges[slot] = badge;
}

void
liana_panel_cast_vertex (LianaPanel *panel, const LianaDrag *drag, guint32 vertex, LianaRole role)
{
  const guint first_edge = drag->roots->len + liana_drag_vertex (drag, vertex)->first_successor;
  liana_panel_drag_vertex (panel, drag, vertex)->role = role;
  for (guint port = 0; port < liana_drag_vertex (drag, vertex)->arity; port++)
    g_array_index (panel->edges, LianaSceneEdge, first_edge + port).role = role;
}

void
liana_panel_cast_operand (LianaPanel *panel, const LianaDrag *whole, const LianaComposition *composition,
                          LianaRole role)
{
  guint32 n_left = 0;
  for (guint32 v = 0; v < composition->n_left; v++)
    n_left += composition->switchboard[v] == LIANA_DRAG_NONE;
  for (guint32 v = n_left; v < liana_drag_size (whole); v++)
    if (!liana_drag_vertex (whole, v)->sprout)
      liana_panel_cast_vertex (panel, whole, v, role);
}

void
liana_marks_add_lone_vertex (LianaMarks *marks, const LianaDrag *drag, guint32 vertex, LianaRole role,
                             const char *badge)
{
  liana_marks_add (marks, liana_drag_vertex (drag, vertex)->item, role, badge);
  for (guint port = 0; port < liana_drag_vertex (drag, vertex)->arity; port++)
    liana_marks_add (marks, liana_drag_edge_item (drag, vertex, port), LIANA_ROLE_PLAIN, NULL);
}

void
liana_panel_show_garbage (LianaPanel *panel, const LianaDrag *drag)
{
  g_autoptr (GArray) accessible = liana_drag_preorder (drag);
  g_autoptr (GArray) all = liana_drag_postorder (drag);
  for (guint i = accessible->len; i < all->len; i++)
    liana_panel_cast_vertex (panel, drag, g_array_index (all, guint32, i), LIANA_ROLE_GARBAGE);
}

void
liana_scene_add_operands (LianaScene *scene, const LianaComposition *composition, guint row, guint column,
                          const char *const titles[2], const LianaRole roles[2], LianaPanel *panels[2])
{
  guint first_node[2];
  for (guint side = 0; side < 2; side++)
    {
      g_autoptr (LianaDrag) operand = liana_composition_operand (composition, side);
      panels[side] = liana_scene_add_drag (
          scene, (LianaPanel){ .row = row, .column = column + side, .title = titles[side], .framed = TRUE },
          operand);
      first_node[side] = operand->roots->len;
      for (guint32 v = 0; v < liana_drag_size (operand); v++)
        if (!liana_drag_vertex (operand, v)->sprout)
          liana_panel_cast_vertex (panels[side], operand, v, roles[side]);
    }
  liana_scene_add_link (scene, panels[0], panels[1], LIANA_LINK_SYMBOL, "⊗");

  for (guint32 v = 0; v < liana_drag_size (composition->sum); v++)
    {
      const guint side = v >= composition->n_left;
      if (composition->switchboard[v] != LIANA_DRAG_NONE)
        liana_scene_add_wire (
            scene,
            (LianaSceneWire){
                .from_panel = panels[side]->index,
                .from_node = first_node[side] + (side ? v - composition->n_left : v),
                .to_panel = panels[!side]->index,
                .to_node = liana_composition_root_number (composition, composition->switchboard[v]) - 1,
                .tint = side ? LIANA_TINT_RED : LIANA_TINT_BLUE });
    }
}

char *
liana_wiring_root_label (const LianaComposition *origin, LianaItem root)
{
  guint position = 0;
  while (liana_drag_root (origin->sum, position)->item != root)
    position++;
  return g_strdup_printf ("%u%s", liana_composition_root_number (origin, position),
                          position < origin->n_left_roots ? "" : "′");
}

LianaItem
liana_wire_item (const LianaDrag *sum, guint32 sprout)
{
  return liana_drag_edge_item (sum, sprout, 0);
}

LianaScene *
liana_draw_wiring (const LianaComposition *composition, const LianaComposition *origin)
{
  const LianaDrag *sum = composition->sum;
  LianaScene *scene = liana_scene_new ();
  LianaPanel *panel = liana_scene_add_drag (scene, (LianaPanel){ 0 }, sum);
  for (guint i = 0; i < sum->roots->len; i++)
    {
      g_autofree char *label = liana_wiring_root_label (origin, liana_drag_root (sum, i)->item);
      panel_node (panel, i)->label = keep_text (panel, label);
    }

  gboolean wired = FALSE;
  for (guint32 v = 0; v < liana_drag_size (sum); v++)
    {
      const gboolean right = v >= composition->n_left;
      if (right)
        liana_panel_drag_vertex (panel, sum, v)->tint = LIANA_TINT_BLUE;
      if (composition->switchboard[v] == LIANA_DRAG_NONE)
        continue;
      wired = TRUE;
      liana_panel_add_edge (panel, (LianaSceneEdge){ .item = liana_wire_item (sum, v),
                                                     .from = sum->roots->len + v,
                                                     .to = composition->switchboard[v],
                                                     .tint = LIANA_TINT_RED,
                                                     .dashed = TRUE,
                                                     .loose = TRUE });
    }
  if (!wired)
    liana_panel_show_garbage (panel, sum);
  return scene;
}
