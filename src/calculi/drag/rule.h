/* Drag rewrite rules and steps (Jouannaud and Orejas, Definitions 8, 9 and 11). */
#pragma once

#include "calculi/drag/match.h"
#include "core/document.h"

typedef struct
{
  LianaDrag *left, *right;
  LianaDragPlan *plan; /* anchored at `anchor` */
  guint32 anchor;      /* the first internal vertex of the left side that has a root */
  guint32 *origin;     /* for each sprout of the right side, one of the left with its variable */
  gboolean collapsing; /* a root moves from an internal vertex to a sprout */
} LianaDragRule;

/* Takes two clean drags with as many roots; the left one has an internal vertex with a root. A
 * variable that only the right side has stays a sprout in the result of a step. */
LianaDragRule *liana_drag_rule_new (LianaDrag *left, LianaDrag *right);
/* Checks the conditions of Definition 9. */
LianaDragRule *liana_drag_rule_read (LianaTerms *terms, const LianaRuleSyntax *syntax, GError **error);
void liana_drag_rule_free (LianaDragRule *rule);

/* The numbers that pictures give the internal vertices of the left side: a rooted one has its root's. */
guint32 *liana_drag_rule_numbers (const LianaDragRule *rule);

/* Whether the switchboard of the injection `image` is ill-behaved for the right side. If so,
 * `cycle`, unless NULL, gets the positions (guint32) of the roots on a cycle of sprouts. */
gboolean liana_drag_is_ill_behaved (const LianaDragRule *rule, const guint32 *image, GArray *cycle);
/* C ⊗ R without what no root reaches, for the injection `image` with host = C ⊗ L. The switchboard
 * must be well-behaved. `track` may be NULL. */
LianaDrag *liana_drag_rewrite (const LianaDrag *host, const LianaDragRule *rule, const guint32 *image,
                               LianaTrack *track);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaDragRule, liana_drag_rule_free)
