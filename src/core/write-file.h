/* Writing the user's files, so that neither a full disk nor a kill harms the old one. */
#pragma once

#include <glib.h>

/* Replaces the file at once or not at all, keeping its permissions and any symbolic link to it. */
gboolean liana_write_file (const char *path, const char *contents, gsize length, GError **error);
