/* The items of the positions of a term, which follow their subterms through rewrite steps.
 *
 * A position has the item derived from its parent's, unless a step has put something else there.
 * Those exceptions form a tree, which states share as they share their terms. */
#pragma once

#include "calculi/term/rule-set.h"
#include "core/calculus.h"

typedef struct LianaExceptions LianaExceptions;

/* Names the positions at and below one position. A copy borrows from the original. */
typedef struct
{
  LianaItem item;
  LianaExceptions *exceptions; /* or NULL */
} LianaNaming;

LianaNaming liana_naming_ref (LianaNaming naming);
void liana_naming_unref (LianaNaming naming);
LianaNaming liana_naming_at (LianaNaming naming, const guint32 *path, guint length);
/* The naming of the first `count` occurrences of a left side, to free with g_free(). */
LianaNaming *liana_naming_of_match (LianaNaming redex, const LianaFlatRule *rule, guint count);
/* The naming after a step. The first copy of a variable's subterm is that subterm itself. */
LianaNaming liana_naming_rewrite (LianaNaming naming, const LianaRuleSet *rules, LianaTerm term,
                                  const LianaMove *move, LianaTrack *track);
