/* Finding the installed files, and writing the user's. */
#pragma once

#include <gio/gio.h>

/* Sets the locale and binds the translations. */
void liana_init_locale (void);
/* A path below the data folder: the checkout's `data` for a program in its build folder. */
char *liana_data_path (const char *relative);
/* A helper program, in the build folder or where it is installed. */
char *liana_helper_path (const char *name);
char *liana_schema_folder (void);
/* Replaces the file at once or not at all, keeping its permissions and any link to it. */
gboolean liana_write_file (const char *path, const char *contents, gsize length, GError **error);
