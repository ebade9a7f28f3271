/* Questions to the user, in dialogs. */
#pragma once

#include <adwaita.h>

/* Asks a question. `responses` holds pairs of an id and a label and ends in NULL; the first is that
 * of Escape and the last that of Enter. The id "discard" is shown as destructive. */
void liana_ask (GtkWidget *parent, const char *heading, const char *body, const char *const *responses,
                GCallback on_response, gpointer object);

typedef void (*LianaFileChosen) (gpointer object, const char *path);
/* Calls `chosen` with a path, or with NULL, unless `object` has gone. With a `name` it saves. */
void liana_choose_file (GtkWidget *parent, const char *title, const char *folder, const char *name,
                        GtkFileFilter *filter, LianaFileChosen chosen, gpointer object);
