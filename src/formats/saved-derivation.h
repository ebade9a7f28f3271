/* Derivations as `derivation` statements. */
#pragma once

#include "core/derivation.h"

/* The statement for a derivation from start number `start` (from 0), ending in a newline. */
char *liana_derivation_write (LianaDerivation *derivation, guint start);
/* Appends the name of a rule, or a place, in quotes if it needs them. */
void liana_append_word (GString *out, const char *text);
/* The statement that saves this start in this calculus, or NULL. */
const LianaStatement *liana_derivation_find_saved (const LianaDocument *document, const char *calculus,
                                                   guint start);
/* Replays a statement into a new derivation. If a step no longer applies, it and those after it
 * are left out, the rest is kept, and the error names it. */
gboolean liana_derivation_replay (LianaDerivation *derivation, const LianaStatement *statement,
                                  LianaBudget *budget, GError **error);
/* The name of the statement's calculus, and the number of its start. */
char *liana_derivation_saved_subject (const LianaStatement *statement, guint *start);
/* Checks the syntax of a statement. */
gboolean liana_derivation_check_saved (const LianaStatement *statement, LianaBudget *budget, GError **error);
