/* Edits `.liana` text a statement at a time, so that all else stays as the user wrote it. */
#pragma once

#include "core/document.h"

/* Puts `replacement`, which is whole lines or "", in the place of the statements that begin with
 * `keyword` and, unless it is NULL, then with the word `key`. Without such a statement it goes at
 * the end. Comments are kept, and the text need not be free of errors: a statement with an open
 * bracket stays. */
char *liana_replace_statements (const char *text, const char *keyword, const char *key,
                                const char *replacement);
/* The text with whole lines added at its end. */
char *liana_append_statements (const char *text, const char *lines);
/* The text of a `.liana` document, with another calculus. */
char *liana_replace_calculus (const LianaDocument *document, const char *calculus);
