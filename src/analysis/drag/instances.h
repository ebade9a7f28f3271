/* What a context can do to a drag, and the shapes of rules for which that is all it can do.
 *
 * The paper lifts a derivation into any context (Lemma 5). Here that can fail in two ways. A context
 * may wire a sprout back to a root, which makes the switchboard of a collapsing rule ill-behaved. And
 * it may leave a root unused or let go of it, after which garbage collection can take away one part
 * of a match and leave the other. */
#pragma once

#include "calculi/drag/congruence.h"
#include "calculi/drag/system.h"

/* Whether a root of the right side no longer reaches a variable that it reached on the left, so that
 * a step can turn a part of its context into garbage. */
gboolean liana_drag_rule_makes_garbage (const LianaDragRule *rule);
/* Whether some root of the left side does not reach all of its internal vertices, so that a match can
 * become garbage in part. */
gboolean liana_drag_rule_is_divisible (const LianaDragRule *rule);
/* Whether one of the moves (LianaMove), from number `first` on, is by a collapsing rule. */
gboolean liana_drag_moves_collapse (const LianaSystem *system, const GPtrArray *moves, guint first);

typedef enum
{
  LIANA_INSTANCE_ROOTING, /* only some of the roots are used */
  LIANA_INSTANCE_WIRING,  /* some of the sprouts are wired to roots */
} LianaInstanceKind;

/* How many codes there are, up to G_MAXUINT. Code 0 stands for the drag itself. */
guint liana_drag_count_instances (const LianaDrag *drag, LianaInstanceKind kind);
/* For a clean drag without rooted sprouts: a clean one in preorder, and in `image`, unless NULL, the
 * place of each vertex in it. NULL if that would lose vertices or break the sorts. */
LianaDrag *liana_drag_instance (const LianaDrag *drag, LianaInstanceKind kind, guint code, guint32 **image);

/* The most general drag in which both patterns match without sharing an internal vertex. */
LianaOverlap *liana_drag_disjoint_overlap (const LianaDragProblem *problem);
