/* The matches of a rule, one after the other: injective morphisms that fit the marks, the roots and
 * the lists, and meet the dangling condition and the rule's own.
 *
 * A search starts from a root if the rule has one, and goes on along edges. So a connected rule
 * with a root takes constant time where the degrees and the number of roots are bounded. */
#pragma once

#include "calculi/gp2/evaluate.h"

/* How much a match has to meet. Each includes those before it; less than all serves "Why not?". */
typedef enum
{
  LIANA_GP2_NEEDS_SHAPE,
  LIANA_GP2_NEEDS_ROOTS,
  LIANA_GP2_NEEDS_MARKS,
  LIANA_GP2_NEEDS_LISTS,
  LIANA_GP2_NEEDS_NO_DANGLING,
  LIANA_GP2_NEEDS_CONDITION,
} LianaGp2Needs;

/* How far a step of the plan has got among its candidates. */
typedef struct
{
  guint rings;   /* those still to visit, as bits */
  guint32 first; /* of the ring being visited */
  guint32 next;
  guint end;     /* for an edge: the end that its ring is at */
  guint from;    /* for an edge: the end in the rule that it is sought from */
  guint n_bound; /* variables before the step */
} LianaGp2Cursor;

typedef struct
{
  LianaGp2Instance instance; /* holds the match just found */
  LianaGp2Needs needs;
  guint64 max_effort; /* the search gives up when the instance's effort gets there */
  const LianaGp2Plan *plan;
  LianaGp2Cursor *cursors; /* by step */
  guint depth;             /* the steps that are under way */
} LianaGp2Matcher;

LianaGp2Matcher *liana_gp2_matcher_new (LianaGp2Schema *schema);
void liana_gp2_matcher_free (LianaGp2Matcher *matcher);

/* The graph must not change during a search. */
void liana_gp2_matcher_start (LianaGp2Matcher *matcher, const LianaGp2Graph *graph);
/* Looks only for matches that take a node of the rule to the node in this slot. */
void liana_gp2_matcher_start_at (LianaGp2Matcher *matcher, const LianaGp2Graph *graph, guint anchor,
                                 guint32 slot);
/* FALSE after the last match, when the budget stops, and when the search gives up. */
gboolean liana_gp2_matcher_next (LianaGp2Matcher *matcher, LianaBudget *budget);

/* After FALSE: whether it is certain that no match is left. */
static inline gboolean
liana_gp2_matcher_is_exhausted (const LianaGp2Matcher *matcher)
{
  return matcher->depth == 0;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaGp2Matcher, liana_gp2_matcher_free)
