/* Substitutions, matching and unification on the terms of a store. All of it takes time polynomial
 * in the size of the terms as dags. */
#pragma once

#include "core/term.h"

typedef struct
{
  GArray *domain; /* LianaSymbol, in the order of binding */
  GArray *values; /* LianaTerm, indexed by symbol */
} LianaSubstitution;

LianaSubstitution *liana_substitution_new (void);
void liana_substitution_free (LianaSubstitution *substitution);
/* Forgets all but the first `length` bindings. */
void liana_substitution_truncate (LianaSubstitution *substitution, guint length);
void liana_substitution_bind (LianaSubstitution *substitution, LianaSymbol variable, LianaTerm value);

/* LIANA_NO_TERM for an unbound variable. */
static inline LianaTerm
liana_substitution_get (const LianaSubstitution *substitution, LianaSymbol variable)
{
  return variable < substitution->values->len ? g_array_index (substitution->values, LianaTerm, variable)
                                              : LIANA_NO_TERM;
}

/* Replaces all bound variables at once. */
LianaTerm liana_term_substitute (LianaTerms *terms, LianaTerm term, const LianaSubstitution *substitution);
/* Extends the substitution so that it maps the pattern to the subject, or leaves it as it was. */
gboolean liana_term_match (const LianaTerms *terms, LianaTerm pattern, LianaTerm subject,
                           LianaSubstitution *substitution);
/* Extends an idempotent substitution to an idempotent most general unifier, or leaves it as it
 * was. Of two variables, the one from `left` is bound. */
gboolean liana_term_unify (LianaTerms *terms, LianaTerm left, LianaTerm right,
                           LianaSubstitution *substitution);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaSubstitution, liana_substitution_free)
