/* What the guesses of unification and of matching share. */
#pragma once

#include "calculi/context/goal.h"
#include "calculi/context/sieve.h"

/* An equation F(argument) = subject, whichever way round it is written. */
typedef struct
{
  guint equation;
  gboolean swapped;
  LianaSymbol variable;
  LianaNonterminal pattern, argument, subject;
} LianaFlexible;

typedef struct
{
  LianaGrammar *grammar;
  const LianaGoal *goal;
  gboolean prune;
  LianaInferenceFunc func;
  gpointer user_data;
  LianaBudget *budget;
  /* Set by liana_guessing_choose(). */
  const LianaFlexible *chosen;
  LianaInference inference;
  LianaSieve *sieve;
} LianaGuessing;

/* The following guesses are by this rule and for this equation. */
void liana_guessing_choose (LianaGuessing *guessing, LianaContextRule rule, const LianaFlexible *flexible);
/* A LianaPlaceFunc that offers the place as a guess. `data` is the LianaGuessing. */
gboolean liana_guessing_offer (LianaNonterminal context, LianaNonterminal subterm, gpointer data);
/* A listing of the places that pass the sieve. */
LianaListing liana_guessing_listing (LianaGuessing *guessing, LianaPlaceFunc func);
/* Offers each place on the hole path of a prefix context of the subject, and the hole. */
void liana_guess_along (LianaGuessing *guessing, LianaNonterminal context);
/* Offers every position of a subject without context variables, by CVar-Elim or Var-Elim2. */
void liana_guess_position (LianaGuessing *guessing, const LianaFlexible *flexible);
/* Whether the subject is compressed and its size does not tell where the hole is. */
gboolean liana_flexible_is_endless (LianaGrammar *grammar, const LianaFlexible *flexible);
/* Whether the first promises fewer guesses. */
gboolean liana_flexible_is_simpler (LianaGrammar *grammar, const LianaFlexible *a, const LianaFlexible *b);

/* Figure 7.3, for equations (LianaFlexible) with ground subjects. */
void liana_guess_matching (LianaGuessing *guessing, const GArray *flexibles);
