/* Adds the parts of a picture to a drawing. How many shapes a part takes never depends on where it
 * is or how faded, so that an animated SVG can move each of them. */
#pragma once

#include "render/drawing.h"
#include "render/paint.h"
#include "render/picture-private.h"

/* An item as the marks make it. */
typedef struct
{
  LianaRole role;
  const char *badge;
  gboolean lit;
} LianaLook;

LianaLook liana_node_look (const LianaPaneNode *node, const LianaMarks *marks);
LianaLook liana_edge_look (const LianaPaneEdge *edge, const LianaMarks *marks);

void liana_draw_node (LianaDrawing *drawing, const LianaPaneNode *node, LianaLook look);
void liana_draw_edge (LianaDrawing *drawing, const LianaPaneEdge *edge, LianaLook look);
void liana_draw_edge_texts (LianaDrawing *drawing, const LianaPaneEdge *edge, LianaLook look);
void liana_draw_group (LianaDrawing *drawing, const LianaPaneGroup *group);
void liana_draw_fixture (LianaDrawing *drawing, const LianaFixture *fixture);
/* As a line, LIANA_LINK_SYMBOL is an equality. */
void liana_draw_link (LianaDrawing *drawing, LianaLinkKind kind, LianaPoint from, LianaPoint to);
void liana_draw_caption (LianaDrawing *drawing, const LianaPicture *picture);
void liana_draw_picture (LianaDrawing *drawing, const LianaPicture *picture, const LianaOverlay *overlay);
