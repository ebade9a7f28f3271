/* The places of a compressed term where a pattern might fit. There can be exponentially many
 * places, so whole nonterminals are passed over by their sizes and by their top few levels. */
#pragma once

#include "calculi/grammar/grammar.h"

/* Rejects only subterms that do not unify with its pattern. */
typedef struct LianaSieve LianaSieve;

/* For the subterms of `subject` that `argument` may equal in the equation `F(argument) = subject`,
 * whose left side is `pattern`. A NULL sieve lets everything pass. */
LianaSieve *liana_sieve_new (LianaGrammar *grammar, LianaNonterminal pattern, LianaNonterminal subject);
void liana_sieve_free (LianaSieve *sieve);
gboolean liana_sieve_passes (LianaSieve *sieve, LianaNonterminal subterm);

/* Whether the context variable at the top is the only variable. */
gboolean liana_has_one_unknown (LianaGrammar *grammar, LianaNonterminal pattern);
/* The number of occurrences of context variables. */
void liana_count_context_variables (LianaGrammar *grammar, LianaNonterminal node, mpz_ptr count);

/* `above` is the context around the subterm, where that is known. FALSE stops the listing. */
typedef gboolean (*LianaPlaceFunc) (LianaNonterminal above, LianaNonterminal subterm, gpointer user_data);

typedef struct
{
  LianaGrammar *grammar;
  LianaSieve *sieve;
  LianaPlaceFunc func;
  gpointer user_data;
  LianaBudget *budget;
} LianaListing;

/* Both list from the top, and give FALSE if they were stopped. */

/* The subterms of `context[bottom]` on the hole path, without the bottom. */
gboolean liana_list_spine (const LianaListing *listing, LianaNonterminal context, LianaNonterminal bottom);
/* The different subterms, without their contexts. */
gboolean liana_list_subterms (const LianaListing *listing, LianaNonterminal term);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaSieve, liana_sieve_free)
