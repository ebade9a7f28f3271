/* The picture of a peak, which closes into a diamond when its two sides join. */
#pragma once

#include "core/scene.h"

/* Everything is borrowed. */
typedef struct
{
  const LianaScene *scene; /* as a calculus draws a state; NULL for no corner */
  const LianaMarks *marks; /* or NULL */
  const char *title;       /* or NULL */
} LianaCorner;

typedef struct
{
  const char *step; /* the label of the step from the top, such as a rule name */
  gboolean several; /* that step stands for any number of steps */
  LianaCorner result;
  guint n_further;     /* how many steps lead on from the result, to the join or to `end` */
  const char *further; /* their label; NULL gives their number */
  LianaCorner end;     /* without a join: where the further steps end */
} LianaPeakSide;

typedef struct
{
  LianaCorner top; /* its marks show the overlap; without it, just the lower half is drawn */
  LianaPeakSide sides[2];
  LianaCorner join;
  const char *relation; /* without a join: a sign between the two ends, such as "≠"; or NULL */
} LianaPeakPicture;

LianaScene *liana_draw_peak (const LianaPeakPicture *peak);
