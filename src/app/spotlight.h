/* Dims all of a window but a circle around the pointer. */
#pragma once

#include <gtk/gtk.h>

#define LIANA_TYPE_SPOTLIGHT (liana_spotlight_get_type ())
G_DECLARE_FINAL_TYPE (LianaSpotlight, liana_spotlight, LIANA, SPOTLIGHT, GtkWidget)

void liana_spotlight_aim (LianaSpotlight *self, double x, double y);
