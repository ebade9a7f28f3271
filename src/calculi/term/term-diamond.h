/* Peaks and diamonds whose corners are terms. */
#pragma once

#include "core/scene.h"
#include "core/trs.h"

/* The item of the root of each corner. */
#define LIANA_DIAMOND_ROOT ((LianaItem) 1)

typedef struct
{
  const char *step;
  gboolean several; /* the step stands for any number */
  LianaTerm result;
  guint n_further;
  const char *further; /* NULL gives their number */
  LianaTerm end;
} LianaDiamondSide;

typedef struct
{
  LianaTerm top;           /* LIANA_NO_TERM leaves just the lower half */
  const LianaMarks *marks; /* on the top */
  LianaDiamondSide sides[2];
  const char *relation; /* between the ends, if they differ; or NULL */
} LianaTermDiamond;

/* It closes if the two ends are the same term. */
LianaScene *liana_draw_term_diamond (const LianaTerms *terms, const LianaTermDiamond *diamond);
/* Marks the function symbols of a left side at a position of the top, with the rule's name at its
 * root. Those that an earlier call has marked are the overlap, and stand out. */
void liana_diamond_mark_redex (LianaMarks *marks, const LianaTerms *terms, const LianaRule *rule,
                               const guint32 *path, guint length);
