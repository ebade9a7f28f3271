/* Drags as they are written: reading, printing, and the names of variables and vertices. */
#pragma once

#include "calculi/drag/index.h"
#include "core/calculus.h"

/* The drag of a term or a list of roots, numbered in preorder. */
LianaDrag *liana_drag_read (LianaTerms *terms, LianaPhrase phrase, GError **error);
/* The same, for a drag that must be a pattern (Definition 8). */
LianaDrag *liana_drag_read_pattern (LianaTerms *terms, LianaPhrase phrase, GError **error);
/* Where root number `position` of such a phrase is written. */
LianaRange liana_drag_root_range (LianaPhrase phrase, guint position);
/* Fails if vertex `v` of `b` cannot take the place of vertex `u` of `a`, because their sorts differ. */
gboolean liana_drag_check_sorts (const LianaDrag *a, guint32 u, const LianaDrag *b, guint32 v,
                                 LianaRange range, GError **error);

/* What no root reaches follows a semicolon, as in `[f(x); z]`. */
char *liana_drag_text (const LianaDrag *drag, LianaTextStyle style);
/* The same with the `@` names that its vertices have. */
char *liana_drag_named_text (const LianaDrag *drag, LianaTextStyle style);
/* The part that is accessible from a vertex. */
char *liana_drag_subdrag_text (const LianaDrag *drag, guint32 vertex, LianaTextStyle style);
/* A root and the ports that lead from it to the vertex, as "1.2", or far from the roots the vertex's
 * number, as "v57". The drag is clean and numbered in preorder. */
char *liana_drag_place (const LianaDragIndex *index, guint32 vertex);

/* A set of symbols, for the variables that are in use. */
GHashTable *liana_drag_variables_new (void);
void liana_drag_variables_add (GHashTable *variables, const LianaDrag *drag);
/* A variable of the given sort (or NULL) that is not yet in the set, and is added to it: `stem`,
 * with primes as far as they are needed. */
LianaSymbol liana_drag_fresh_variable (LianaTerms *terms, const char *stem, const char *sort,
                                       GHashTable *variables);
/* A copy with primes on the variables that `other` has too. */
LianaDrag *liana_drag_rename_apart (const LianaDrag *drag, const LianaDrag *other);
