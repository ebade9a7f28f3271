/* The table of the critical pairs of term rules. */
#pragma once

#include "analysis/confluence/proof.h"

typedef struct
{
  LianaStop cut; /* the limit that cut the list short, if any */
  gboolean all_join;
} LianaPairSurvey;

/* Adds the table, with the pairs joined as far as that is easy. */
LianaPairSurvey liana_list_term_pairs (const LianaQuestion *question, LianaTrs *trs, LianaReport *report,
                                       LianaBudget *budget);
