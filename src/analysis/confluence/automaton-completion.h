/* Tree automata completion, after Genet, "Decidable Approximations of Sets of Descendants and Sets
 * of Normal Forms". */
#pragma once

#include "analysis/confluence/automaton.h"

/* An automaton without leaks that accepts the term, or NULL if it grows too large. The first
 * `precision` subterms that rewriting makes get states of their own; after that, all that one place
 * of a right side makes share a state, or with any precision a state for each leftmost leaf. For ground rules
 * the result is exact. */
LianaAutomaton *liana_automaton_complete (const LianaRuleSet *rules, const LianaTerms *terms, LianaTerm term,
                                          guint precision, LianaBudget *budget);
