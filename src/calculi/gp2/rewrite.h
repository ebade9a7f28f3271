/* Applying a rule schema at a match. */
#pragma once

#include "calculi/gp2/evaluate.h"
#include "calculi/gp2/journal.h"

/* What an item on the right becomes. */
typedef struct
{
  guint32 slot;
  LianaGp2Mark mark;
  LianaGp2List *list; /* borrowed; not set where the list stays */
} LianaGp2Image;

/* Changes the journal's graph, in which the instance has a match, and fills in `images` by
 * position on the right. After a fault the graph is as it was. */
gboolean liana_gp2_rewrite (LianaGp2Instance *instance, LianaGp2Journal *journal, LianaGp2Image *images,
                            GError **error);
