/* The table of rule against rule, with the critical pairs of each two. */
#pragma once

#include "core/report.h"

#include <gtk/gtk.h>

typedef void (*LianaPointChosen) (gpointer object, guint index);

/* Fills the grid from an outline, which may be NULL. Clicks on a cell go through its pairs. FALSE if
 * there is nothing to show. */
gboolean liana_pair_table_fill (GtkGrid *grid, const GArray *outline, LianaPointChosen chosen,
                                gpointer object);
