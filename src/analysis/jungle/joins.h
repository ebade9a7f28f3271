/* Joining critical pairs of jungles (Plump, Definition 7.9 and Figure 7.4), and the checker for it. */
#pragma once

#include "analysis/graphs/peak.h"
#include "core/report.h"

/* From the best to the worst. */
typedef enum
{
  LIANA_JUNGLE_JOINABLE,
  LIANA_JUNGLE_OPEN,
  LIANA_JUNGLE_APART_IN_GARBAGE, /* two normal forms with the same term at each root */
  LIANA_JUNGLE_APART,            /* two normal forms with different terms at some root */
} LianaJungleJoin;

/* A system whose strategy folds eagerly and goes from the outside in, whatever the settings say. */
LianaSystem *liana_normalising_system_new (const LianaQuestion *question, const char *calculus,
                                           LianaBudget *budget, GError **error);
/* Appends the strategy's moves from the end of the given ones. FALSE, with no move added, if there is
 * no normal form within `max_steps`. */
gboolean liana_jungle_normalise (LianaSystem *system, const LianaState *start, GPtrArray *moves,
                                 guint max_steps, LianaBudget *budget);
/* Leads the sides of a pair on to normal forms, or else to a common state. The answer is that of
 * liana_jungle_check_pair(). An open pair stays as it was. */
LianaJungleJoin liana_jungle_join (LianaSystem *system, LianaPeak *pair, guint max_steps,
                                   LianaBudget *budget);

/* The state after the moves, if each is one that the calculus lists; or NULL. */
LianaState *liana_jungle_check_moves (LianaSystem *system, const LianaState *start, const GPtrArray *moves,
                                      LianaBudget *budget);
/* Replays both sides and compares their ends. */
LianaJungleJoin liana_jungle_check_pair (LianaSystem *system, const LianaPeak *pair, LianaBudget *budget);
/* A LianaForkChecker that looks at no more than so many reducts of each end. */
#define LIANA_JUNGLE_FORK_STATES 400
gboolean liana_jungle_check_fork (LianaSystem *system, const LianaPeak *fork, LianaBudget *budget);
/* The first root at which two states have different terms, or -1. */
int liana_jungle_first_difference (const LianaState *first, const LianaState *second);
