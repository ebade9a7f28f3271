/* Finds the redexes that a strategy contracts, again and again in a jungle that changes.
 *
 * The search keeps its path between steps and remembers which nodes are in normal form. It goes
 * back up only as far as the highest node whose failed match looked at something that has changed,
 * so a step deep in a large jungle costs no more than one at its root. */
#pragma once

#include "calculi/jungle/folding.h"
#include "calculi/term/rewriting.h"

/* The first three are the choices of the option "folding". */
typedef enum
{
  LIANA_FOLDING_MANUAL,
  LIANA_FOLDING_NEEDED,   /* where a repeated variable asks for it, and at the end */
  LIANA_FOLDING_EAGER,    /* completely, before each evaluation step */
  LIANA_FOLDING_AS_TERMS, /* sharing is only a way to store a term: steps unfold their path */
  LIANA_FOLDING_AS_DRAGS, /* never, and below its root a left side matches no shared node */
} LianaFolding;

typedef struct
{
  guint rule;
  LianaNode node;
} LianaRedex;

typedef struct
{
  GArray *redexes; /* LianaRedex: one, or all of a parallel step */
  GArray *folds;   /* LianaFold: what they need first; see liana_jungle_same_term() */
  /* The rest is private. */
  const LianaJungle *jungle;
  LianaRuleSet *rules;
  LianaStrategy strategy;
  LianaFolding folding;
  guint top; /* the root or top of garbage being searched; they take turns */
  GArray *frames;
  GArray *notes;
  guint keep;     /* how many frames the changes have left valid */
  guint unshared; /* how many are known to be on no other path */
  guint64 serial;
  guint64 round;
  guint32 era; /* a new one forgets which nodes are in normal form */
  LianaNode *images;
} LianaRedexSearch;

LianaRedexSearch *liana_redex_search_new (const LianaJungle *jungle, LianaRuleSet *rules,
                                          LianaStrategy strategy, LianaFolding folding);
void liana_redex_search_free (LianaRedexSearch *search);
/* Fills `redexes` and `folds`. FALSE if there is no redex, or the budget has stopped. */
gboolean liana_redex_search_next (LianaRedexSearch *search, LianaBudget *budget);
/* Contracts what was found, from the left. A redex that an earlier one destroys is left out. */
void liana_redex_search_contract (LianaRedexSearch *search, LianaJungle *jungle, LianaBudget *budget);

/* To go on after a change, the search must hear what the jungle's observer hears. */
void liana_redex_search_changing (LianaRedexSearch *search, LianaNode node);
void liana_redex_search_merging (LianaRedexSearch *search, LianaNode from);
void liana_redex_search_released (LianaRedexSearch *search, LianaNode node);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaRedexSearch, liana_redex_search_free)
