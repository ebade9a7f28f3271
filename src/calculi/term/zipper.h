/* The random and the parallel outermost strategy on terms, at a cost that does not grow with the depth of
 * the redexes: the run keeps the path to its last step, and moves along it only as far as it must. */
#pragma once

#include "calculi/term/redexes.h"

typedef struct LianaZipper LianaZipper;

/* It counts all redexes for random steps, and the outermost ones for parallel steps. */
LianaZipper *liana_zipper_new (LianaRuleSet *rules, LianaTerm term, LianaRedexes which, LianaBudget *budget);
void liana_zipper_free (LianaZipper *zipper);
/* How many moves liana_term_foreach_redex() would list, or G_MAXUINT32 or more for at least as many. It
 * means nothing once the budget has stopped. */
guint64 liana_zipper_count (LianaZipper *zipper);
/* Each of these follows a count above 0. FALSE if the budget stops them, which leaves the term as it was. */
gboolean liana_zipper_contract_one (LianaZipper *zipper, guint64 index);
gboolean liana_zipper_contract_all (LianaZipper *zipper);
LianaTerm liana_zipper_term (LianaZipper *zipper);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaZipper, liana_zipper_free)
