/* The user's preferences, and their window. */
#pragma once

#include <adwaita.h>

/* Borrowed. */
GSettings *liana_preferences (void);
/* Applies the colour scheme, now and whenever it changes. */
void liana_preferences_apply (void);
/* How long a step is animated; 0 if animations are off. */
guint liana_step_milliseconds (void);
void liana_preferences_show (GtkWindow *parent);
