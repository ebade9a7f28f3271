/* The values that matching gives to the variables of a rule. They point into the host's labels. */
#pragma once

#include "calculi/gp2/schema.h"

typedef struct
{
  gboolean bound;
  LianaGp2Slice slice;
  LianaGp2Atom atom; /* what the slice of an atom holds, since it may be part of a string */
} LianaGp2Value;

typedef struct
{
  LianaGp2Value *values; /* by variable */
  guint *trail;          /* the bound variables, in order */
  guint n_bound;
} LianaGp2Assignment;

/* Extends the assignment so that the pattern becomes the list. After FALSE it must be cut back. */
gboolean liana_gp2_assign (LianaGp2Assignment *assignment, const LianaGp2Pattern *pattern,
                           const LianaGp2List *list);
gboolean liana_gp2_atom_has_type (LianaGp2Atom atom, LianaGp2Type type);

static inline void
liana_gp2_assignment_cut (LianaGp2Assignment *assignment, guint n_bound)
{
  while (assignment->n_bound > n_bound)
    assignment->values[assignment->trail[--assignment->n_bound]].bound = FALSE;
}
