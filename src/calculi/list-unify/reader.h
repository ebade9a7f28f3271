/* From the statements of a document to a system of label equations. */
#pragma once

#include "calculi/list-unify/lists.h"
#include "core/document.h"

/* Reads `vars` and `solve` into an empty problem, and checks it. */
gboolean liana_list_read_problem (LianaListProblem *problem, const LianaDocument *document, GError **error);
/* Reads `select x = 1 : 2, y = empty`, which must be a well-typed unifier of the problem. */
LianaListUnifier *liana_list_read_selection (LianaListProblem *problem, const LianaStatement *statement,
                                             GError **error);
