/* Finding Liana's own files, in a build folder or wherever it is installed. */
#pragma once

#include <glib.h>

/* Sets the locale and binds the translations. */
void liana_init_locale (void);
/* A path below the data folder: the checkout's `data` for a program in its build folder. */
char *liana_data_path (const char *relative);
/* A helper program, in the build folder or where it is installed. */
char *liana_helper_path (const char *name);
char *liana_schema_folder (void);
