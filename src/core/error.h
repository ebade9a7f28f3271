/* GErrors that know their place in a source. */
#pragma once

#include "core/source.h"

#define LIANA_ERROR (liana_error_quark ())

typedef enum
{
  LIANA_ERROR_INPUT, /* exit status 1 */
  LIANA_ERROR_USAGE, /* exit status 2 */
  LIANA_ERROR_LIMIT, /* exit status 3; cancelling counts as a limit */
} LianaError;

GQuark liana_error_quark (void);

/* Sets an input error. Returns FALSE, so that a check can end in `return liana_fail_at (…)`. */
gboolean liana_fail_at (GError **error, LianaRange range, const char *format, ...) G_GNUC_PRINTF (3, 4);
/* The same where there is no source yet: blames the place just after the first bytes of a file. */
gboolean liana_fail_after (GError **error, const char *name, const char *bytes, gsize length,
                           const char *format, ...) G_GNUC_PRINTF (5, 6);
/* "expected WHAT, but found …", quoting the range; an empty range is the end of the file. */
gboolean liana_fail_expecting (GError **error, LianaRange found, const char *what);
/* Adds a second place to the error just set, such as the other use in a clash. Returns FALSE. */
gboolean liana_error_relate (GError **error, LianaRange range, const char *format, ...) G_GNUC_PRINTF (3, 4);

/* Takes the fault of a reader, or NULL, and says whether all went well. A reader whose budget stopped has
 * seen its text break off, so then the limit is the error. */
gboolean liana_conclude_reading (GError *fault, const LianaBudget *budget, GError **error);

/* Both take any GError. The ranges live as long as it does, and have no source when absent. */
LianaRange liana_error_range (const GError *error);
LianaRange liana_error_related (const GError *error, const char **message);

/* "FILE:LINE:COLUMN: error: …", then the line and a caret, ending in a newline. */
char *liana_error_format (const GError *error);
