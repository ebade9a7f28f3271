/* Says what the colours and line styles of a highlight mean. */
#pragma once

#include "render/style.h"

#include <gtk/gtk.h>

/* Lists the roles that occur in `marks`, which may be NULL. */
void liana_legend_show (GtkLabel *label, const LianaMarks *marks, LianaStyle style);
