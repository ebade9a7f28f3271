/* Controls for a table of options, which follow and change a session's settings. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

/* A drop-down, switch, spin button or entry. */
GtkWidget *liana_option_control_new (LianaSession *session, const LianaOption *option);
/* Fills the grid afresh with a labelled control for each option but `except`, which may be NULL. */
void liana_option_grid_fill (GtkGrid *grid, LianaSession *session, const LianaOption *options,
                             const LianaOption *except);
