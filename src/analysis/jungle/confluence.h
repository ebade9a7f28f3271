/* Confluence of collapsed trees and of jungles by their critical pairs: Plump, "Evaluation of
 * Functional Expressions by Hypergraph Rewriting", Theorem 7.13 and Figure 7.4. */
#pragma once

#include "analysis/jungle/joins.h"

typedef struct
{
  const LianaQuestion *question;
  LianaSystem *system;
  GPtrArray *pairs;         /* LianaPeak */
  GArray *outcomes;         /* LianaJungleJoin, by pair */
  LianaStop cut;            /* the limit that cut the list short, if any */
  LianaReport *termination; /* NULL until it is asked for */
} LianaJungleStudy;

/* Finds the pairs, and joins those that reach normal forms soon. `calculus` is "jungle" or
 * "collapsed-tree", whatever that of the question is. */
LianaJungleStudy *liana_jungle_study_new (const LianaQuestion *question, const char *calculus,
                                          const LianaBudget *budget, GError **error);
void liana_jungle_study_free (LianaJungleStudy *study);
/* Asks the termination prover, the first time. */
LianaVerdict liana_jungle_study_terminates (LianaJungleStudy *study, const LianaBudget *budget);
/* Whether the list is complete, and no pair has a worse outcome than this or is open. */
gboolean liana_jungle_study_all_reach (const LianaJungleStudy *study, LianaJungleJoin worst);

/* Each of these concludes the report and returns TRUE, or leaves it as it was. */

/* NO by a pair with two normal forms. */
gboolean liana_jungle_study_refute (const LianaJungleStudy *study, LianaReport *report);
/* NO by exploring the tops of the pairs, the left sides and the starts. */
gboolean liana_jungle_study_explore (const LianaJungleStudy *study, LianaReport *report,
                                     const LianaBudget *budget);
/* Figure 7.4, if the rules terminate or are assumed to. */
gboolean liana_jungle_study_decide (LianaJungleStudy *study, gboolean assumed, LianaReport *report,
                                    const LianaBudget *budget);

/* Lists the pairs, and with `as_table` puts them in the table of rule against rule. */
void liana_jungle_study_list (const LianaJungleStudy *study, LianaReport *report, gboolean as_table,
                              const LianaBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaJungleStudy, liana_jungle_study_free)
