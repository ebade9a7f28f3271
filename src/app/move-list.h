/* The moves of the current state, with their bindings. Hovering previews one; a click makes it. */
#pragma once

#include "session/session.h"

#include <adwaita.h>

#define LIANA_TYPE_MOVE_LIST (liana_move_list_get_type ())
G_DECLARE_FINAL_TYPE (LianaMoveList, liana_move_list, LIANA, MOVE_LIST, GtkBox)

void liana_move_list_bind (LianaMoveList *self, LianaSession *session);
/* Lets a click choose a move without making it, for the views that are about a move. */
void liana_move_list_set_choosing_only (LianaMoveList *self, gboolean choosing_only);
