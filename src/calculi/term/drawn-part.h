/* The part of a term that its picture holds. As a tree, a term can be exponentially large; it is then
 * cut off on all sides of where the action is. */
#pragma once

#include "calculi/term/term-state.h"

#define LIANA_MAX_DRAWN_POSITIONS 200000

typedef struct
{
  LianaTerm term;
  LianaNaming naming;
  guint parent, port; /* the index of the position above, and the place there from 1; 0 for the first */
  gboolean unfolded;  /* its arguments are drawn too */
} LianaDrawnPosition;

/* The positions (LianaDrawnPosition), each after its parent. `above` gets the number of symbols that
 * are not at or below the first. */
GArray *liana_term_drawn_part (LianaSystem *system, const LianaState *state, guint64 *above);
