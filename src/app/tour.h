/* A bar that introduces the parts of a tab one by one, without getting in the way. */
#pragma once

#include <gtk/gtk.h>

#define LIANA_TYPE_TOUR (liana_tour_get_type ())
G_DECLARE_FINAL_TYPE (LianaTour, liana_tour, LIANA, TOUR, GtkBox)

/* `stops` are the canvas, the controls, the strip and the source, and then NULL. */
void liana_tour_begin (LianaTour *self, GtkWidget *const *stops);
