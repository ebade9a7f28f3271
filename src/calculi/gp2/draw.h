/* Pictures of host graphs and of rule schemata. */
#pragma once

#include "calculi/gp2/state.h"

LianaScene *liana_gp2_draw_state (LianaSystem *system, const LianaState *state);
LianaScene *liana_gp2_draw_rule (LianaSystem *system, guint index);
/* A graph labelled with expressions, whose item at position n is n + 1. In one that is `derived`
 * from such a graph, an item with a twin there is that item. */
void liana_gp2_draw_side (LianaPanel *panel, const LianaGp2Side *side, LianaGp2Names names, gboolean derived,
                          double scale);
/* A list as pictures show it: cut if it is long, and "" if it is empty. */
char *liana_gp2_list_label (const LianaGp2List *list);
