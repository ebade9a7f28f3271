/* The words and the JSON keys that the answers to `solve` have in common. */
#pragma once

#include "core/calculus.h"

/* A binding is written out in full up to this many symbols. */
#define LIANA_MAX_WRITTEN_BINDING 10000
/* So many terms are written each on its own. Among more, that could repeat a large part too often. */
#define LIANA_FEW_TERMS 32
/* Where the terms of a state are not few and pass this many symbols, their shared parts get names. */
#define LIANA_MAX_WRITTEN_STATE 1000000
/* A term of up to this many symbols is hardly longer than a name for it. */
#define LIANA_SHORT_TERM 8

/* The line above the bindings of a most general unifier. */
void liana_answer_begin_unifier (LianaAnswer *answer, guint n_bindings);
/* These two add a binding that `n_further` others follow: as a line of the text, or to an object of the
 * solutions. FALSE means that the budget has no room for the others. The text then ends in "…", and the
 * object must be dropped, because it is no unifier. */
gboolean liana_answer_add_binding (LianaAnswer *answer, const char *variable, const char *value,
                                   guint n_further, LianaBudget *budget);
gboolean liana_solution_add_binding (JsonObject *solution, const char *variable, const char *value,
                                     guint n_further, LianaBudget *budget);
/* Says that there is no unifier. `reason` is a translated clause, or NULL. */
void liana_answer_refute (LianaAnswer *answer, const char *reason);

/* The same as a sentence. */
char *liana_refutation (const char *reason);
/* A reason: two symbols that differ. */
char *liana_clash_reason (const char *first, const char *second);
/* A translated sentence. */
const char *liana_empty_unifier_sentence (void);

/* Appends the name of a symbol as the printer does, for labels that must bring their own bars. */
void liana_append_symbol (GString *out, const char *name, guint arity);
