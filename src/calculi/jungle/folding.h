/* Finding folding steps (Plump, Section 4.2). */
#pragma once

#include "calculi/jungle/places.h"
#include "core/budget.h"

typedef struct
{
  LianaNode kept, removed;
} LianaFold;

/* FALSE stops the listing. */
typedef gboolean (*LianaFoldFunc) (LianaFold fold, gpointer user_data);

/* Each pair of nodes that can be folded, once, in the order of their places. */
void liana_jungle_foreach_fold (const LianaJunglePlaces *places, LianaFoldFunc func, gpointer user_data,
                                LianaBudget *budget);

/* Compares the terms of two nodes. `pairs` (LianaFold) gets the pairs of different nodes that were
 * compared. If the terms are equal, targets come first, so that the first pair can be folded, and
 * folding all in turn makes the two nodes one. */
gboolean liana_jungle_same_term (const LianaJungle *jungle, LianaNode a, LianaNode b, GArray *pairs);
/* Makes at most `limit` of the folds that such pairs ask for, and returns how many it made. */
guint64 liana_jungle_fold_pairs (LianaJungle *jungle, const GArray *pairs, guint64 limit);

/* Keeps a changing jungle fully collapsed (Definition 4.11), at the cost of the changes alone. */
typedef struct LianaFolder LianaFolder;

LianaFolder *liana_folder_new (LianaJungle *jungle);
void liana_folder_free (LianaFolder *folder);
/* To be called with whatever the jungle's observer hears as `changing`. */
void liana_folder_notice (LianaFolder *folder, LianaNode node);
/* A fold that the caller must make before it asks again; FALSE if there is none. */
gboolean liana_folder_next (LianaFolder *folder, LianaFold *fold);
