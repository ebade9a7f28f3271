/* Draws drags: labelled vertices, sprouts in their own shape, and roots as numbered arrows. */
#pragma once

#include "calculi/drag/switchboard.h"
#include "core/scene.h"

/* Adds a panel that shows the drag. Its nodes are the roots and then the vertices, in order. */
LianaPanel *liana_scene_add_drag (LianaScene *scene, LianaPanel panel, const LianaDrag *drag);
LianaSceneNode *liana_panel_drag_vertex (LianaPanel *panel, const LianaDrag *drag, guint32 vertex);
/* Sets one of the two badges of a vertex. */
void liana_panel_badge_vertex (LianaPanel *panel, const LianaDrag *drag, guint32 vertex, guint slot,
                               LianaBadge badge);
/* Gives a role to a vertex and to the edges that leave it. */
void liana_panel_cast_vertex (LianaPanel *panel, const LianaDrag *drag, guint32 vertex, LianaRole role);
/* In a picture of `whole`, which is what the composition gives, casts the internal vertices that come
 * from the second operand. */
void liana_panel_cast_operand (LianaPanel *panel, const LianaDrag *whole, const LianaComposition *composition,
                               LianaRole role);
/* Marks a vertex, and keeps the edges that leave it from following. */
void liana_marks_add_lone_vertex (LianaMarks *marks, const LianaDrag *drag, guint32 vertex, LianaRole role,
                                  const char *badge);
/* Shows as garbage what no root reaches. */
void liana_panel_show_garbage (LianaPanel *panel, const LianaDrag *drag);

/* The two operands of a composition with the wires of the switchboard, in columns `column` and
 * `column + 1` of a row. Their vertices get the roles given. `panels` gets the two. */
void liana_scene_add_operands (LianaScene *scene, const LianaComposition *composition, guint row,
                               guint column, const char *const titles[2], const LianaRole roles[2],
                               LianaPanel *panels[2]);
/* A composition under way, in one panel, so that vertices can move between the operands. Roots keep
 * the numbers that they have in `origin`. */
LianaScene *liana_draw_wiring (const LianaComposition *composition, const LianaComposition *origin);
/* Such a number, with a prime for the second operand. */
char *liana_wiring_root_label (const LianaComposition *origin, LianaItem root);
/* The item of the wire that leaves a sprout. */
LianaItem liana_wire_item (const LianaDrag *sum, guint32 sprout);
