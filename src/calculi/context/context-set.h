/* Contexts(A, B) of Gascón, Section 7.1.4: the contexts c with c[B] = A. There is one for each
 * occurrence of B in A, so they are counted and numbered, never listed in advance. */
#pragma once

#include "calculi/grammar/grammar.h"

typedef struct LianaContextSet LianaContextSet;

/* NULL if the budget stops. */
LianaContextSet *liana_context_set_new (LianaGrammar *grammar, LianaNonterminal whole, LianaNonterminal part,
                                        LianaBudget *budget);
void liana_context_set_free (LianaContextSet *set);
mpz_srcptr liana_context_set_size (const LianaContextSet *set);
/* `number` counts from 0. */
LianaNonterminal liana_context_set_member (const LianaContextSet *set, mpz_srcptr number);

/* "Contexts(whole, part)". */
char *liana_context_set_name (const char *whole, const char *part);
/* The name with the size, translated. */
char *liana_context_set_describe (const LianaContextSet *set, const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaContextSet, liana_context_set_free)
