/* Peaks and loops of graphs as points of a report. */
#pragma once

#include "analysis/graphs/loop.h"
#include "core/report.h"

/* What a calculus adds to their pictures and documents. */
typedef struct
{
  /* Marks where two moves of a state match. */
  void (*mark_overlap) (LianaMarks *marks, LianaSystem *system, const LianaState *state,
                        const LianaMove *first, const LianaMove *second);
  /* Marks the copy of one state in another. */
  void (*mark_copy) (LianaMarks *marks, const LianaState *part, const LianaState *whole,
                     const guint32 *embedding);
  /* May be NULL. Appends the variables (LianaDeclaration) of a state. */
  void (*list_variables) (GArray *variables, const LianaState *state);
  /* The signs between the ends of a peak; with NULL the two are drawn as one. */
  const char *signs[LIANA_PEAK_APART + 1];
  const char *sign_at_once; /* for a peak whose first steps meet */
} LianaGraphLooks;

/* The names of the rules from move `first` on, cut to fit an arrow. */
char *liana_rules_text (const LianaSystem *system, const GPtrArray *moves, guint first);

/* Adds the point for a pair, which belongs to no cell of the table yet, and has no picture. */
LianaEvidence *liana_add_pair_point (GPtrArray *list, LianaRole role, LianaSystem *system,
                                     const LianaPeak *pair, const char *verdict);
/* Puts it in the table of rule against rule. */
void liana_tabulate_pair (LianaEvidence *point, const LianaSystem *system, const LianaPeak *pair);
/* Concludes NO from a checked fork, and returns the point for it, without a picture. */
LianaEvidence *liana_refute_by_fork (LianaReport *report, LianaSystem *system, const LianaPeak *fork);
/* The same from a checked loop. */
LianaEvidence *liana_refute_by_loop (LianaReport *report, LianaSystem *system, const LianaGraphLoop *loop);

/* These give the point its picture and its document, if the question wants pictures. */
void liana_show_peak (LianaEvidence *point, const LianaQuestion *question, LianaSystem *system,
                      const LianaGraphLooks *looks, const LianaPeak *peak, LianaJoinability joinability);
void liana_show_loop (LianaEvidence *point, const LianaQuestion *question, LianaSystem *system,
                      const LianaGraphLooks *looks, const LianaGraphLoop *loop);
