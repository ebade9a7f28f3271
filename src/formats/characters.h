/* The characters that text picks up on its way through slides and word processors. */
#pragma once

#include "core/syntax.h"

/* White space of any kind, no-break and zero-width spaces included. */
gboolean liana_is_blank (gunichar character);
/* The ASCII that a typographic arrow, dash, quote or relation stands for, or NULL. */
const char *liana_plain_spelling (gunichar character);
/* Whether the character at this place is a typographic form of `plain`. */
gboolean liana_stands_for (const char *at, const char *plain);
/* A name as it was meant: with plain primes and hyphens, and with its accents composed. */
char *liana_plain_name (const char *from, const char *to);
/* The same, interned. */
const char *liana_intern_plain_name (LianaSyntax *syntax, const char *from, const char *to);
/* Passes over blanks, and over comments from `comment` to the end of the line. */
const char *liana_skip_blanks (const char *at, const char *end, char comment);
/* Where the token after `token` starts: past blanks and comments, or at the end of the text once the
 * budget has stopped. `previous_end` is the end of the token before `token`. */
const char *liana_next_token (LianaRange token, guint32 previous_end, char comment, LianaBudget *budget);
/* Passes over all up to a blank, one of the ASCII characters in `stops`, or the end of the text. */
const char *liana_skip_word (const char *at, const char *stops);
