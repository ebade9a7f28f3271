/* Draws one jungle. */
#include "calculi/jungle/jungle-scene.h"

#include "calculi/jungle/places.h"

/* Items for the arrows at the roots; no step makes items this large. */
#define ROOT_ITEMS ((LianaItem) 1 << 61)

typedef struct
{
  LianaPanel *panel;
  const LianaJunglePicture *picture;
  const LianaJunglePlaces *places;
  guint *vertices; /* by rank: where tentacles arrive */
  guint *boxes;    /* by rank: where they leave */
} Painter;

LianaItem
liana_jungle_drawn_item (const LianaJungle *jungle, LianaNode node, LianaJungleDrawing drawing)
{
  return drawing == LIANA_DRAW_COMPACT ? liana_jungle_node (jungle, node)->edge_item
                                       : liana_jungle_node (jungle, node)->item;
}

static const LianaSymbolInfo *
label_of (const Painter *painter, LianaNode node)
{
  const LianaJungle *jungle = painter->picture->jungle;
  return liana_symbol_info (jungle->terms, liana_jungle_node (jungle, node)->symbol);
}

static gboolean
is_open (const Painter *painter, LianaNode node)
{
  const LianaJunglePicture *picture = painter->picture;
  return liana_jungle_node (picture->jungle, node)->edge_item == picture->left_out
         || (picture->is_rule && label_of (painter, node)->variable);
}

/* A scene node with the role and the badge that an item of a node has. */
static LianaSceneNode
marked (const Painter *painter, LianaNode node, LianaItem item)
{
  const LianaJunglePicture *picture = painter->picture;
  const LianaMark *mark = liana_marks_find (picture->marks, item);
  const gboolean garbage = !picture->is_rule && liana_jungle_is_garbage (painter->places, node);
  LianaSceneNode drawn = { .item = item,
                           .role = mark ? mark->role : LIANA_ROLE_PLAIN,
                           .badges[0].text = mark ? mark->badge : NULL };
  if (garbage
      && (drawn.role == LIANA_ROLE_PLAIN || (picture->in_diagram && drawn.role == LIANA_ROLE_PRESERVED)))
    drawn.role = LIANA_ROLE_GARBAGE;
  return drawn;
}

static void
add_node_and_box (Painter *painter, LianaNode node, guint rank)
{
  const LianaJungleNode *source = liana_jungle_node (painter->picture->jungle, node);
  LianaSceneNode dot = marked (painter, node, source->item);
  dot.shape = LIANA_SHAPE_DOT;
  dot.label = label_of (painter, node)->sort;
  painter->vertices[rank] = liana_panel_add_node (painter->panel, dot);
  if (is_open (painter, node))
    return;

  LianaSceneNode box = marked (painter, node, source->edge_item);
  box.shape = LIANA_SHAPE_BOX;
  box.label = label_of (painter, node)->name;
  painter->boxes[rank] = liana_panel_add_node (painter->panel, box);
  liana_panel_add_edge (painter->panel, (LianaSceneEdge){ .item = liana_item_derive (box.item, 0),
                                                          .owner = box.item,
                                                          .from = painter->vertices[rank],
                                                          .to = painter->boxes[rank],
                                                          .arrow = LIANA_ARROW_NONE,
                                                          .role = box.role });
}

static void
add_vertex (Painter *painter, LianaNode node, guint rank)
{
  const LianaJunglePicture *picture = painter->picture;
  const LianaJungleNode *source = liana_jungle_node (picture->jungle, node);
  const LianaSymbolInfo *label = label_of (painter, node);
  LianaSceneNode vertex = marked (painter, node, source->edge_item);
  if (picture->in_diagram)
    vertex.item = source->item;
  if (source->edge_item == picture->left_out)
    {
      vertex.shape = LIANA_SHAPE_DOT;
      vertex.role = LIANA_ROLE_PRESERVED;
    }
  else
    {
      vertex.shape = label->variable ? LIANA_SHAPE_VARIABLE : LIANA_SHAPE_CIRCLE;
      vertex.label = label->name;
    }
  if (picture->is_rule && g_strcmp0 (vertex.label, vertex.badges[0].text) == 0 && label->variable)
    vertex.badges[0].text = NULL;
  painter->vertices[rank] = painter->boxes[rank] = liana_panel_add_node (painter->panel, vertex);
}

static void
add_tentacles (Painter *painter, LianaNode node, guint rank)
{
  const LianaJungle *jungle = painter->picture->jungle;
  const LianaJungleNode *source = liana_jungle_node (jungle, node);
  const LianaSceneNode box = g_array_index (painter->panel->nodes, LianaSceneNode, painter->boxes[rank]);
  for (guint i = 0; i < source->arity; i++)
    liana_panel_add_edge (
        painter->panel,
        (LianaSceneEdge){ .item = liana_item_derive (source->edge_item, i + 1),
                          .owner = box.item,
                          .from = painter->boxes[rank],
                          .to =
                              painter->vertices[painter->places->rank[liana_jungle_target (jungle, node, i)]],
                          .port = source->arity > 1 ? i + 1 : 0,
                          .role = box.role });
}

static void
add_root_arrows (Painter *painter)
{
  const LianaJungle *jungle = painter->picture->jungle;
  for (guint i = 0; i < jungle->n_roots; i++)
    {
      g_autofree char *number = g_strdup_printf ("%u", i + 1);
      const guint tail = liana_panel_add_node (
          painter->panel,
          (LianaSceneNode){ .item = ROOT_ITEMS + i, .shape = LIANA_SHAPE_TEXT, .label = number });
      liana_panel_add_edge (
          painter->panel,
          (LianaSceneEdge){ .item = liana_item_derive (ROOT_ITEMS + i, 0),
                            .from = tail,
                            .to = painter->vertices[painter->places->rank[liana_jungle_root (jungle, i)]] });
    }
}

void
liana_panel_add_jungle_picture (LianaPanel *panel, const LianaJunglePicture *picture)
{
  g_autoptr (LianaJunglePlaces) places = liana_jungle_places_new (picture->jungle);
  const LianaNode *order = (const LianaNode *) places->order->data;
  const guint n_nodes = places->order->len;
  g_autofree guint *vertices = g_new (guint, n_nodes);
  g_autofree guint *boxes = g_new (guint, n_nodes);
  Painter painter = { panel, picture, places, vertices, boxes };

  for (guint rank = 0; rank < n_nodes; rank++)
    if (picture->drawing == LIANA_DRAW_COMPACT)
      add_vertex (&painter, order[rank], rank);
    else
      add_node_and_box (&painter, order[rank], rank);
  for (guint rank = 0; rank < n_nodes; rank++)
    if (!is_open (&painter, order[rank]))
      add_tentacles (&painter, order[rank], rank);
  if (picture->jungle->n_roots > 1 && !picture->is_rule)
    add_root_arrows (&painter);
}

void
liana_panel_add_jungle (LianaPanel *panel, const LianaJungle *jungle, LianaJungleDrawing drawing,
                        const LianaMarks *marks)
{
  liana_panel_add_jungle_picture (
      panel, &(LianaJunglePicture){ .jungle = jungle, .drawing = drawing, .marks = marks });
}
