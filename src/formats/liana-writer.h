/* Writes documents as `.liana` text. */
#pragma once

#include "core/document.h"

/* The title, calculus, declarations and rules of a document of any term or graph format. With
 * `with_starts` its starts too. `calculus` may be NULL for the document's own. */
char *liana_document_write (const LianaDocument *document, const char *calculus, gboolean with_starts);
char *liana_phrase_text (LianaPhrase phrase);
