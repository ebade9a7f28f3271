/* The characters that text picks up on its way through slides and word processors. */
#pragma once

#include "core/source.h"

/* White space of any kind, no-break and zero-width spaces included. */
gboolean liana_is_blank (gunichar character);
/* The ASCII that a typographic arrow, dash, quote or relation stands for, or NULL. */
const char *liana_plain_spelling (gunichar character);
/* Passes over blanks, and over comments from `comment` to the end of the line. */
const char *liana_skip_blanks (const char *at, const char *end, char comment);
/* Where the token after `token` starts: past blanks and comments, or at the end of the text once the
 * budget has stopped. `previous_end` is the end of the token before `token`. */
const char *liana_next_token (LianaRange token, guint32 previous_end, char comment, LianaBudget *budget);
