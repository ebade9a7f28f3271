/* Which of two substitutions is the more general. */
#pragma once

#include "calculi/unify/problem.h"

/* A ρ with ρ ∘ general = special, or NULL. With `on_domains` the two need agree only on the
 * variables that one of them binds. */
LianaSubstitution *liana_substitution_factor (LianaTerms *terms, const LianaSubstitution *general,
                                              const LianaSubstitution *special, gboolean on_domains);

typedef struct
{
  const char *relation;            /* "more-general", "less-general", "equivalent" or "incomparable" */
  const char *relation_on_domains; /* likewise */
  GPtrArray *lines;                /* the finding in translated sentences, about σ and τ */
} LianaGenerality;

LianaGenerality liana_compare_substitutions (LianaTerms *terms, const LianaSubstitutionPair *pair);
void liana_generality_clear (LianaGenerality *generality);

/* "{x ↦ a, y ↦ b}", with long terms cut. */
char *liana_substitution_label (const LianaTerms *terms, const LianaSubstitution *substitution);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LianaGenerality, liana_generality_clear)
