/* Joins peaks of drags in every context, and looks for drags on which the sides never meet. */
#pragma once

#include "analysis/drag/pairs.h"
#include "analysis/graphs/confluence.h"

typedef struct
{
  LianaSystem *system;
  gboolean rootings; /* whether it matters which roots a context uses */
  guint max_states;  /* of the reducts of one side */
  LianaBudget *budget;
} LianaDragJoiner;

/* Joins the peak and those of its instances that a join need not carry over to. The checker accepts
 * each join. */
void liana_drag_join (const LianaDragJoiner *joiner, LianaPeakCase *peak_case);

/* A checked fork on some instance of the top of a peak, or NULL. */
LianaPeak *liana_drag_find_fork_among_instances (LianaSystem *system, const LianaPeak *peak,
                                                 LianaBudget *budget);
