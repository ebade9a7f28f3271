/* Where a start is typed or picked. For a program, that is its host graph. */
#pragma once

#include "session/session.h"

#include <adwaita.h>

#define LIANA_TYPE_START_BAR (liana_start_bar_get_type ())
G_DECLARE_FINAL_TYPE (LianaStartBar, liana_start_bar, LIANA, START_BAR, GtkBox)

/* It emits "started" when a start has been accepted. */
void liana_start_bar_bind (LianaStartBar *self, LianaSession *session);
/* A button that starts from one of the snapshot's suggestions. */
GtkWidget *liana_start_bar_suggestion_new (LianaStartBar *self, const char *suggestion);
