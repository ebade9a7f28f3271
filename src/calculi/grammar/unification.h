/* First-order unification and matching on a grammar (Gascón, Figures 4.1 and 4.2). */
#pragma once

#include "calculi/grammar/grammar.h"

typedef enum
{
  LIANA_STG_BIND,         /* the first difference is a variable */
  LIANA_STG_MATCH,        /* the first variable of a pattern takes the subterm at its index */
  LIANA_STG_DELETE,       /* the sides are equal */
  LIANA_STG_CLASH,        /* the first difference is two function symbols */
  LIANA_STG_OCCURS_CHECK, /* the first difference is a variable and a term that contains it */
  LIANA_STG_N_RULES,
} LianaStgRule;

/* One round of either loop. */
typedef struct
{
  LianaStgRule rule;
  LianaPair subterms; /* at the index; a variable comes first */
} LianaStgRound;

/* A subject must be ground. The outcome means nothing if the budget has stopped. */
LianaStgRound liana_stg_unification_round (LianaGrammar *grammar, LianaPair equation, mpz_ptr index,
                                           LianaBudget *budget);
LianaStgRound liana_stg_matching_round (LianaGrammar *grammar, LianaNonterminal pattern,
                                        LianaNonterminal subject, mpz_ptr index, LianaBudget *budget);

/* Does in near-linear time all that needs no comparison of words: it takes apart equal symbols and
 * equal contexts, and binds variables. The equations become those that are left, with the bindings
 * applied; the bindings, which it appends, are idempotent. A side with a context variable or a
 * power at its top is left, and so is one with a power that faces a variable.
 *
 * With `open_against_flat`, a composition is unfolded as far as a flat term faces it. FALSE means
 * that the budget has stopped, or that there is no unifier for the reason in `failure`, whose
 * subterms are LIANA_NO_TERM for a cycle. */
gboolean liana_stg_decompose (LianaGrammar *grammar, GArray *equations, GArray *bindings,
                              gboolean open_against_flat, LianaStgRound *failure, LianaBudget *budget);

/* The idempotent most general unifier (LianaPair), or NULL, likewise. */
GArray *liana_stg_unify (LianaGrammar *grammar, const GArray *equations, LianaStgRound *failure,
                         LianaBudget *budget);
