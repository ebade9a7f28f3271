/* Bottom-up tree automata that accept all reducts of a term, and maybe more. The variables of that
 * term count as constants, and the rules must be proper. */
#pragma once

#include "calculi/term/rule-set.h"
#include "core/budget.h"

#define LIANA_STATE_BITS 8
#define LIANA_MAX_TREE_STATES (1 << LIANA_STATE_BITS)

typedef struct
{
  guint64 words[LIANA_MAX_TREE_STATES / 64];
} LianaStateSet;

/* symbol (arguments) → target */
typedef struct
{
  LianaSymbol symbol;
  guint first_argument, arity;
  guint target;
} LianaTreeTransition;

typedef struct
{
  guint n_states;
  guint final;
  GArray *transitions; /* LianaTreeTransition */
  GArray *arguments;   /* guint */
  /* By state: the states that accept all it does, by empty transitions. Reflexive and transitive. */
  LianaStateSet above[LIANA_MAX_TREE_STATES];
} LianaAutomaton;

LianaAutomaton *liana_automaton_new (void);
void liana_automaton_free (LianaAutomaton *automaton);
/* There must be room for it. */
guint liana_automaton_add_state (LianaAutomaton *automaton);
void liana_automaton_add_transition (LianaAutomaton *automaton, LianaSymbol symbol, const guint *arguments,
                                     guint arity, guint target);
void liana_automaton_add_empty_transition (LianaAutomaton *automaton, guint from, guint to);

static inline const LianaTreeTransition *
liana_automaton_transition (const LianaAutomaton *automaton, guint index)
{
  return &g_array_index (automaton->transitions, LianaTreeTransition, index);
}

static inline guint
liana_automaton_argument (const LianaAutomaton *automaton, const LianaTreeTransition *transition, guint index)
{
  return g_array_index (automaton->arguments, guint, transition->first_argument + index);
}

static inline gboolean
liana_state_set_has (const LianaStateSet *set, guint state)
{
  return set->words[state / 64] >> state % 64 & 1;
}

gboolean liana_automaton_accepts (const LianaAutomaton *automaton, const LianaTerms *terms, LianaTerm term);
/* Whether no term is accepted by both. FALSE at a limit. */
gboolean liana_automata_are_disjoint (const LianaAutomaton *a, const LianaAutomaton *b, LianaBudget *budget);

/* Gets a state that accepts the left side of a rule but not its right side, where the variable at
 * occurrence i of the left side stands for the state `bindings[i]`. It may add to the automaton.
 * FALSE stops the listing. */
typedef gboolean (*LianaLeakFunc) (guint rule, const guint *bindings, guint state, gpointer user_data);

/* If there is no leak, rewriting never leaves the language of a state. FALSE if the listing was
 * stopped, or is too long. */
gboolean liana_automaton_foreach_leak (const LianaAutomaton *automaton, const LianaRuleSet *rules,
                                       LianaLeakFunc func, gpointer user_data, LianaBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaAutomaton, liana_automaton_free)
