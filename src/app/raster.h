/* Painting into pixels first. GTK only records what cairo is told, which takes about as long again, and
 * plays it back whenever something nearby changes. A GdkTexture is no better: without OpenGL, GTK 4.8
 * converts it pixel by pixel on every frame. */
#pragma once

#include <gtk/gtk.h>

/* A transparent image with the widget's resolution; the sizes are in the widget's units. */
cairo_surface_t *liana_raster_new (GtkWidget *widget, int width, int height);
/* With its top left corner at the origin. */
void liana_raster_paint (cairo_surface_t *image, cairo_t *cr);
