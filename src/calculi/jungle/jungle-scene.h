/* Pictures of jungles, of their rules and of their steps. */
#pragma once

#include "calculi/jungle/jungle.h"
#include "core/scene.h"

typedef enum
{
  LIANA_DRAW_HYPERGRAPH, /* small circles for nodes and boxes for hyperedges */
  LIANA_DRAW_COMPACT,    /* a term graph: one labelled vertex for both, with the edge's item */
} LianaJungleDrawing;

/* Garbage gets its role. `marks`, which may be NULL, become part of the picture. */
void liana_panel_add_jungle (LianaPanel *panel, const LianaJungle *jungle, LianaJungleDrawing drawing,
                             const LianaMarks *marks);
