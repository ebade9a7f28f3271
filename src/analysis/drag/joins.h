/* Joins peaks of drags in every context, and looks for drags on which the sides never meet. */
#pragma once

#include "analysis/drag/pairs.h"

/* From the best to the worst. */
typedef enum
{
  LIANA_DRAG_JOINABLE,
  LIANA_DRAG_TOO_MANY_INSTANCES,
  LIANA_DRAG_UNDECIDED,
  LIANA_DRAG_NOT_JOINABLE,
} LianaDragJoinability;

/* A peak of single steps, and what is known about it. */
typedef struct
{
  LianaPeak *peak;     /* its sides go on to a join, if it has one */
  LianaPeak *obstacle; /* an instance that was not joined although the peak was; or NULL */
  LianaDragJoinability joinability;
  guint n_instances; /* that were joined besides the peak itself */
  guint longest;     /* the most steps that a side needed after its first */
} LianaDragCase;

void liana_drag_case_clear (LianaDragCase *peak_case);

typedef struct
{
  LianaSystem *system;
  gboolean rootings; /* whether it matters which roots a context uses */
  guint max_states;  /* of the reducts of one side */
  LianaBudget *budget;
} LianaDragJoiner;

/* Joins the peak and those of its instances that a join need not carry over to. The checker accepts
 * each join. */
void liana_drag_join (const LianaDragJoiner *joiner, LianaDragCase *peak_case);

/* Two derivations from the state whose ends have no common reduct, accepted by the checker; or NULL. */
LianaPeak *liana_drag_find_fork (LianaSystem *system, const LianaState *state, guint max_states,
                                 LianaBudget *budget);
/* The same for some instances of the top of a peak. */
LianaPeak *liana_drag_find_fork_among_instances (LianaSystem *system, const LianaPeak *peak,
                                                 LianaBudget *budget);
