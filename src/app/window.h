/* The main window: the gallery, or the open documents in tabs. */
#pragma once

#include "app/tab.h"

#define LIANA_TYPE_WINDOW (liana_window_get_type ())
G_DECLARE_FINAL_TYPE (LianaWindow, liana_window, LIANA, WINDOW, AdwApplicationWindow)

LianaWindow *liana_window_new (GtkApplication *application);
/* Files open in the order in which they were asked for. */
void liana_window_open (LianaWindow *self, const char *path, LianaOrigin origin);
/* Opens the drafts that a crash has left. */
void liana_window_recover (LianaWindow *self);
/* NULL while the gallery is on show. */
LianaTab *liana_window_tab (LianaWindow *self);
