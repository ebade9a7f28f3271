/* Parallel independence of two direct derivations from one graph (Plump, Theorem 3.8). */
#pragma once

#include "calculi/hypergraph/rule.h"

typedef struct
{
  const LianaHyperRule *rule;
  const guint32 *match;
} LianaHyperRedex;

typedef enum
{
  LIANA_HYPER_INDEPENDENT,
  LIANA_HYPER_DELETES_USED, /* one step deletes an item that the other's match needs */
  LIANA_HYPER_MERGES_USED,  /* one step merges two nodes that the other's injective match needs */
} LianaHyperConflictKind;

typedef struct
{
  LianaHyperConflictKind kind;
  guint culprit;      /* which of the two steps deletes or merges */
  guint positions[2]; /* in the host; the second only for a merge */
} LianaHyperConflict;

/* The first reason why the steps are not parallel independent. Where matches must be injective,
 * the theorem needs them to stay so. Every item in conflict goes into `marks`, unless that is NULL. */
LianaHyperConflict liana_hyper_find_conflict (const LianaHypergraph *host, const LianaHyperRedex redexes[2],
                                              gboolean injective, LianaMarks *marks);
