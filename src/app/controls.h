/* The control panel: the start, the moves, the rule, the transport buttons and the options. */
#pragma once

#include "app/move-list.h"
#include "app/start-bar.h"

#define LIANA_TYPE_CONTROLS (liana_controls_get_type ())
G_DECLARE_FINAL_TYPE (LianaControls, liana_controls, LIANA, CONTROLS, GtkBox)

void liana_controls_bind (LianaControls *self, LianaSession *session);
LianaStartBar *liana_controls_start_bar (LianaControls *self);
LianaMoveList *liana_controls_move_list (LianaControls *self);
void liana_controls_show_playing (LianaControls *self, gboolean playing);
