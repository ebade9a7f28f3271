/* What the calculi on grammars, `stg-unify` and `context-unify`, do alike. */
#pragma once

#include "calculi/grammar/problem.h"
#include "core/system.h"

#include <glib/gi18n.h>

extern const LianaChoice liana_equality_choices[];

#define LIANA_EQUALITY_OPTION                                                                                \
  {                                                                                                          \
    "equality", N_ ("Equality test"), N_ ("How compressed terms are compared"), LIANA_OPTION_CHOICE,         \
        "fingerprints", liana_equality_choices                                                               \
  }

void liana_grammar_follow_settings (LianaGrammar *grammar, const LianaSystem *system);
/* Appends the pairs to a key, so that it depends only on what they generate. */
void liana_key_append_pairs (GByteArray *key, LianaGrammar *grammar, const GArray *pairs);
/* The size of the grammar below the equations and the bindings. */
void liana_grammar_count (LianaGrammar *grammar, const GArray *equations, const GArray *bindings,
                          guint64 *nodes, guint64 *edges);
