/* The small pictures of the strip as pixels, so that a step paints only the one that is new. */
#pragma once

#include "render/paint.h"

#include <gtk/gtk.h>

typedef struct LianaThumbnails LianaThumbnails;

LianaThumbnails *liana_thumbnails_new (void);
void liana_thumbnails_free (LianaThumbnails *thumbnails);
/* Begins a frame of the widget, and forgets the pictures that the last one did not show. */
void liana_thumbnails_begin (LianaThumbnails *thumbnails, GtkWidget *widget, const LianaStyle *style);
/* With its top left corner at the origin. */
void liana_thumbnails_paint (LianaThumbnails *thumbnails, cairo_t *cr, const LianaPicture *picture, int width,
                             int height);
