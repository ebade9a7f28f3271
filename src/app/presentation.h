/* The derivation full screen, for a projector and a clicker. It runs on from tab to tab. */
#pragma once

#include <adwaita.h>

#define LIANA_TYPE_PRESENTATION (liana_presentation_get_type ())
G_DECLARE_FINAL_TYPE (LianaPresentation, liana_presentation, LIANA, PRESENTATION, GtkWindow)

/* Begins with the selected one of the LianaTab pages. */
void liana_presentation_start (GtkWindow *parent, AdwTabView *tabs);
