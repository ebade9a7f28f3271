/* Sets of terms that one term rewrites to, each with a trail to it. */
#pragma once

#include "analysis/confluence/rewriter.h"
#include "analysis/confluence/term-peaks.h"

#define LIANA_NO_REDUCT G_MAXUINT

typedef struct
{
  LianaTermStep step; /* from the parent; its result is the reduct */
  guint parent;
  guint depth;
  gboolean expanded; /* all of its own reducts are in the set */
} LianaReduct;

typedef struct
{
  LianaRewriter *rewriter;
  GArray *nodes;       /* LianaReduct; the first is the term itself */
  GHashTable *by_term; /* to the index + 1 of its first node */
  GSequence *waiting;  /* the indexes to expand, small and near terms first */
  guint depth_cost;
} LianaReducts;

/* Just the term. A step counts as much as `depth_cost` symbols in choosing what to expand next. */
LianaReducts *liana_reducts_new (LianaRewriter *rewriter, LianaTerm term, guint depth_cost);
void liana_reducts_free (LianaReducts *reducts);
/* Expands the next term. FALSE if none is waiting, or at a limit. */
gboolean liana_reducts_grow (LianaReducts *reducts, LianaBudget *budget);
/* Grows a new set to about `max_terms` terms. */
LianaReducts *liana_reducts_explore (LianaRewriter *rewriter, LianaTerm term, guint depth_cost,
                                     guint max_terms, LianaBudget *budget);

/* Lists a term once for each trail to it that has no cycle, the shortest trails first. */
LianaReducts *liana_reducts_all_trails (LianaRewriter *rewriter, LianaTerm term, guint max_steps,
                                        guint max_trails, LianaBudget *budget);

typedef enum
{
  LIANA_STRIDE_STEP,        /* at most one step */
  LIANA_STRIDE_PARALLEL,    /* steps at positions of which none is above another */
  LIANA_STRIDE_DEVELOPMENT, /* steps at redexes of the term that do not overlap */
} LianaStride;

/* What one stride of left-linear rules reaches. The trails go from right to left and from the inside
 * out, and a term is listed once for each. */
LianaReducts *liana_reducts_stride (LianaRewriter *rewriter, LianaTerm term, LianaStride stride,
                                    LianaBudget *budget);

/* Adds the way to a normal form, if there is one within `max_work`, to a set that is done growing. */
void liana_reducts_add_normal_form (LianaReducts *reducts, guint max_work, LianaBudget *budget);
/* LIANA_NO_REDUCT if it is not in the set. */
guint liana_reducts_find (const LianaReducts *reducts, LianaTerm term);
GArray *liana_reducts_trail (const LianaReducts *reducts, guint index);

static inline LianaReduct *
liana_reducts_at (const LianaReducts *reducts, guint index)
{
  return &g_array_index (reducts->nodes, LianaReduct, index);
}

static inline LianaTerm
liana_reducts_term (const LianaReducts *reducts, guint index)
{
  return liana_reducts_at (reducts, index)->step.result;
}

/* Looks for a common reduct among about `max_terms` reducts of each term, and by normalising. */
gboolean liana_join (LianaRewriter *rewriter, LianaTerm first, LianaTerm second, guint max_terms,
                     LianaValley *valley, LianaBudget *budget);
/* Gives each peak its first valley. FALSE at the first peak that stays open. */
gboolean liana_join_peaks (LianaRewriter *rewriter, GPtrArray *peaks, guint max_terms, LianaBudget *budget);
/* A trail from one term to the other, or NULL if none is found. */
GArray *liana_reach (LianaRewriter *rewriter, LianaTerm from, LianaTerm to, guint max_terms,
                     LianaBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaReducts, liana_reducts_free)
