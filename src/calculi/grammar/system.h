/* What the calculi on grammars, `stg-unify` and `context-unify`, do alike. */
#pragma once

#include "calculi/grammar/board.h"
#include "calculi/grammar/problem.h"
#include "calculi/inference/rules.h"
#include "core/system.h"

#include <glib/gi18n.h>

/* The first member of their systems. */
typedef struct
{
  LianaSystem system;
  LianaGrammarProblem *problem;
  LianaBoard *board;
} LianaGrammarSystem;

extern const LianaChoice liana_equality_choices[];

#define LIANA_EQUALITY_OPTION                                                                                \
  {                                                                                                          \
    "equality", N_ ("Equality test"), N_ ("How compressed terms are compared"), LIANA_OPTION_CHOICE,         \
        "fingerprints", liana_equality_choices                                                               \
  }

/* Reads the problem and names the rules. The start is left to the calculus. */
gboolean liana_grammar_system_load (LianaSystem *system, const LianaInferenceRule *rules, guint n_rules,
                                    LianaBudget *budget, GError **error);
void liana_grammar_system_clear (LianaSystem *system);
char *liana_grammar_system_activate (LianaSystem *system, const LianaState *state, LianaItem item);
/* The problem, with its grammar set to the chosen equality test. */
LianaGrammarProblem *liana_grammar_system_problem (LianaSystem *system);

/* A key that depends only on what the pairs generate, or NULL if the budget (or NULL) stops. */
GBytes *liana_grammar_key (LianaGrammar *grammar, const GArray *equations, const GArray *bindings,
                           LianaBudget *budget);
/* The size of the grammar below the equations and the bindings. */
void liana_grammar_count (LianaGrammar *grammar, const GArray *equations, const GArray *bindings,
                          guint64 *nodes, guint64 *edges);
