/* Finds the widgets and sessions that have left every window and yet live on. A leak checker cannot,
 * because GObject's own tables still point to them. */
#pragma once

#include <gtk/gtk.h>

typedef struct Census Census;

Census *census_new (void);
void census_free (Census *census);
/* Records what is in the windows now. */
void census_take (Census *census);
/* The type names of the topmost survivors, or "". */
char *census_strays (const Census *census);
/* Whether any session or source text is alive. */
gboolean census_holds_a_document (const Census *census);
