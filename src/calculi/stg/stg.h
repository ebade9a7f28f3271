/* Unification and matching of terms that a grammar compresses, for other calculi. */
#pragma once

#include "core/calculus.h"

/* Answers `solve` for the `solve`, `match` and `let` statements of a document. A limit is no error:
 * the budget has the reason. */
gboolean liana_stg_solve (LianaDocument *document, LianaAnswer *answer, LianaBudget *budget, GError **error);
