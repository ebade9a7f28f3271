/* Pictures of host graphs and of rule schemata. */
#pragma once

#include "calculi/gp2/state.h"

LianaScene *liana_gp2_draw_state (LianaSystem *system, const LianaState *state);
LianaScene *liana_gp2_draw_rule (LianaSystem *system, guint rule);
/* The graph of a state alone. */
void liana_gp2_draw_graph (LianaPanel *panel, const LianaGp2State *state);

/* A list as pictures show it: cut if it is long, and "" if it is empty. */
char *liana_gp2_list_label (const LianaGp2List *list);
/* Likewise for the list of a rule. */
char *liana_gp2_expression_label (LianaGp2Expression list, LianaGp2Names names);
/* These add an item in the style of its mark. */
guint liana_gp2_add_node (LianaPanel *panel, LianaSceneNode node, LianaGp2Mark mark);
void liana_gp2_add_edge (LianaPanel *panel, LianaSceneEdge edge, LianaGp2Mark mark);
