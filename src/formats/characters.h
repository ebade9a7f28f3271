/* The characters that text picks up on its way through slides and word processors. */
#pragma once

#include <glib.h>

/* White space of any kind, no-break and zero-width spaces included. */
gboolean liana_is_blank (gunichar character);
/* The ASCII that a typographic arrow, dash, quote or relation stands for, or NULL. */
const char *liana_plain_spelling (gunichar character);
/* Passes over blanks, and over comments from `comment` to the end of the line. */
const char *liana_skip_blanks (const char *at, const char *end, char comment);
