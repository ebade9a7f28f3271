/* Splitting a system into parts that collapsed trees cannot mix up, after Plump, "Evaluation of
 * Functional Expressions by Hypergraph Rewriting", Chapter 8. Rules are arrays of LianaRule. */
#pragma once

#include "analysis/terms/rules.h"

typedef struct
{
  guint *part_of;   /* by rule; parts are numbered in the order of their first rules */
  GPtrArray *names; /* by part: the module, borrowed; NULL where it has no name */
} LianaPartition;

/* By the `module` statements. The rules above the first one are a part without a name. */
LianaPartition *liana_partition_by_module (const GArray *rules);
/* The finest partition whose parts are crosswise disjoint (Definition 8.2). By Theorem 8.3 the
 * rules terminate on collapsed trees exactly if each part does. */
LianaPartition *liana_partition_crosswise (const LianaTerms *terms, const GArray *rules);
/* The finest partition whose parts have no function symbol in common. */
LianaPartition *liana_partition_disjoint (const LianaTerms *terms, const GArray *rules);
void liana_partition_free (LianaPartition *partition);

/* A symbol on the left side of a rule and on the right side of a rule of another part. */
typedef struct
{
  LianaSymbol symbol;
  guint left_rule, right_rule;
} LianaCrossing;

/* One LianaCrossing for each symbol that keeps the parts from being crosswise disjoint. */
GArray *liana_partition_crossings (const LianaPartition *partition, const LianaTerms *terms,
                                   const GArray *rules);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaPartition, liana_partition_free)
