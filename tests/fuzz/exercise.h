/* What is done to a fuzzer's input. */
#pragma once

#include <glib.h>

#define EXERCISE_BRIEFLY 0.2

/* Reads and loads the bytes, and if that works, steps and draws a little. `reader` is the extension
 * of a format, "host", or "engines" for a text in any format that is then put to every use. Returns whether
 * they loaded; if not, there was an error to show. */
gboolean exercise_input (const char *reader, const guint8 *data, gsize size, double loading_seconds);
