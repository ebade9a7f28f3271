/* Pictures of jungles, of their rules and of their steps. */
#pragma once

#include "calculi/jungle/moves.h"

typedef enum
{
  LIANA_DRAW_HYPERGRAPH, /* small circles for nodes and boxes for hyperedges */
  LIANA_DRAW_COMPACT,    /* a term graph: one labelled vertex for both, with the edge's item */
} LianaJungleDrawing;

/* Garbage gets its role. `marks`, which may be NULL, become part of the picture. */
void liana_panel_add_jungle (LianaPanel *panel, const LianaJungle *jungle, LianaJungleDrawing drawing,
                             const LianaMarks *marks);

/* The item that stands for a node in a drawing. */
LianaItem liana_jungle_drawn_item (const LianaJungle *jungle, LianaNode node, LianaJungleDrawing drawing);
/* Marks the match of an evaluation or a folding step as the picture of its rule does. */
void liana_jungle_mark_move (LianaMarks *marks, const LianaJungle *jungle, const LianaRuleSet *rules,
                             const LianaMove *move, LianaJungleDrawing drawing, gboolean with_badges);
/* L ← K → R for a rewrite rule, for folding or for unfolding. */
LianaScene *liana_jungle_draw_rule (const LianaRuleSet *rules, guint rule, LianaJungleDrawing drawing);
/* The double pushout of an evaluation or a folding step. */
LianaScene *liana_jungle_draw_pushout (const LianaJungle *jungle, const LianaRuleSet *rules,
                                       const LianaMove *move, LianaJungleDrawing drawing);

/* A jungle as a part of such a diagram, where it may have open nodes. There a compact vertex has
 * the item of its node, so that it stays in place when its edge is replaced. */
typedef struct
{
  const LianaJungle *jungle;
  LianaJungleDrawing drawing;
  const LianaMarks *marks;
  gboolean in_diagram;
  gboolean is_rule;   /* variables are open nodes, and nothing is garbage */
  LianaItem left_out; /* a hyperedge, or LIANA_NO_ITEM */
} LianaJunglePicture;

void liana_panel_add_jungle_picture (LianaPanel *panel, const LianaJunglePicture *picture);
