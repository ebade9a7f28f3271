/* Symbolic critical pairs of rule schemata, after Hristakiev and Plump, "A Unification Algorithm for
 * GP 2", Section 1. Every conflict in a host graph is an instance of one of them. */
#pragma once

#include "analysis/gp2/overlays.h"

/* The value that the first solution of the conditions gives to a variable. */
typedef struct
{
  LianaGp2Type type;
  gboolean constrained; /* `number` is set */
  gint64 number;
} LianaGp2Sample;

typedef struct
{
  const LianaGp2Rule *rules[2];
  LianaGp2Conflict conflicts[2];
  LianaGp2Side top;
  LianaGp2Side results[2]; /* the twins and the origins of marks are positions in the top */
  guint *images[2];        /* of the left sides in the top */
  gboolean *deleted;       /* by node of the top: one of the steps deletes it */
  LianaGp2Names names;
  guint n_variables;
  LianaGp2Sample *samples; /* by variable */
  GArray *conditions;      /* LianaGp2Expression: all must hold */
  char *unifier;           /* as text; "" for the identity */
  gboolean same_results;   /* in every context, and whatever the variables are */
  GPtrArray *blocks;       /* the memory of all of this */
} LianaGp2Pair;

typedef struct
{
  GPtrArray *pairs;      /* LianaGp2Pair, by their rules */
  guint n_unsatisfiable; /* dropped, since their conditions cannot hold */
  LianaStop cut;         /* the limit that cut the list short, if any */
} LianaGp2Pairs;

/* For all pairs of the program's rules. The program must outlive the result. */
LianaGp2Pairs liana_gp2_find_pairs (const LianaGp2Program *program, LianaBudget *budget);
void liana_gp2_pairs_clear (LianaGp2Pairs *pairs);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LianaGp2Pairs, liana_gp2_pairs_clear)
