/* The statements `compose D with E` and `switchboard x -> 3, y -> 2`. */
#pragma once

#include "calculi/drag/switchboard.h"
#include "core/document.h"

/* Adds a LianaComposition for each `compose` statement, with the wires of the `switchboard`
 * statements that follow it, checked against Definition 5. They borrow names from `syntax`, which
 * is on the document's source. */
gboolean liana_read_compositions (const LianaDocument *document, LianaTerms *terms, LianaSyntax *syntax,
                                  GPtrArray *compositions, GError **error);
