/* Finds the injections of a pattern into a drag (Jouannaud and Orejas, Definitions 3 and 4). */
#pragma once

#include "calculi/drag/index.h"
#include "core/budget.h"

/* The order in which the vertices of a pattern are bound, starting from one of them, its anchor. */
typedef struct LianaDragPlan LianaDragPlan;

/* The plan borrows the pattern. The anchor is an internal vertex. */
LianaDragPlan *liana_drag_plan_new (const LianaDrag *pattern, guint32 anchor);
void liana_drag_plan_free (LianaDragPlan *plan);
/* Adds the vertices (guint32) of the pattern whose images fix an injection: the anchor, and each one
 * that no earlier one leads to. */
void liana_drag_plan_choices (const LianaDragPlan *plan, GArray *vertices);

typedef enum
{
  LIANA_MISMATCH_LABEL,     /* `found` has another label than `vertex` */
  LIANA_MISMATCH_ABSENT,    /* nothing could be the image of `vertex` */
  LIANA_MISMATCH_SHARING,   /* `vertex` has the image `other` already, but an edge leads to `found` */
  LIANA_MISMATCH_INJECTIVE, /* `found` is the image of another internal vertex already */
  LIANA_MISMATCH_ROOT,      /* `vertex` has no root, but something new enters its image `found` */
} LianaMismatchKind;

/* Why the attempt that came furthest failed. */
typedef struct
{
  LianaMismatchKind kind;
  guint32 vertex;       /* of the pattern */
  guint32 found, other; /* of the host */
  guint32 *image;       /* what was bound by then, or LIANA_DRAG_NONE; to free with g_free() */
  guint progress;
} LianaMismatch;

/* Gets the image of each vertex of the pattern. FALSE stops the search. */
typedef gboolean (*LianaInjectionFunc) (const guint32 *image, gpointer user_data);

/* Scratch space for searches in one host. */
typedef struct LianaDragMatcher LianaDragMatcher;

LianaDragMatcher *liana_drag_matcher_new (const LianaDragIndex *host, LianaBudget *budget);
void liana_drag_matcher_free (LianaDragMatcher *matcher);
/* Lists the injections that send the anchor to `vertex`. FALSE if `func` or the budget stopped it. */
gboolean liana_drag_match (LianaDragMatcher *matcher, const LianaDragPlan *plan, guint32 vertex,
                           LianaInjectionFunc func, gpointer user_data);
/* The same, and fills in a zeroed `mismatch`. It tests for missing roots last, so that they are
 * blamed only where all else fits. */
gboolean liana_drag_diagnose (LianaDragMatcher *matcher, const LianaDragPlan *plan, guint32 vertex,
                              LianaInjectionFunc func, gpointer user_data, LianaMismatch *mismatch);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaDragPlan, liana_drag_plan_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaDragMatcher, liana_drag_matcher_free)
