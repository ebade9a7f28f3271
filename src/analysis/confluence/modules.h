/* What the parts of a system say about their union on collapsed trees: Plump, "Evaluation of
 * Functional Expressions by Hypergraph Rewriting", Theorems 8.3 and 8.12. The rules must be proper
 * and have no conditions. */
#pragma once

#include "analysis/terms/partition.h"
#include "core/report.h"

typedef struct
{
  LianaVerdict crosswise_disjoint; /* Definition 8.2 */
  LianaVerdict non_interfering;    /* Definition 8.8 */
  LianaVerdict terminating, convergent;
  LianaStop cut; /* the limit that left interference open, if any */
} LianaModularity;

/* Tests the two conditions, with a point for each and for each offence. */
LianaModularity liana_compare_modules (const LianaQuestion *question, const LianaTrs *trs,
                                       const LianaPartition *modules, GPtrArray *evidence,
                                       const LianaBudget *budget);
/* Studies each module alone, with a point for each, and draws the conclusions about the union. */
void liana_study_modules (const LianaQuestion *question, const LianaPartition *modules,
                          LianaModularity *found, GPtrArray *evidence, const LianaBudget *budget);
