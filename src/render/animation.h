/* A step as a movement from one picture to the next, in the phases match, delete, glue and collect
 * garbage. An animation never changes, so any thread may paint it. */
#pragma once

#include "render/paint.h"

typedef struct LianaAnimation LianaAnimation;

/* When each phase ends. Where the match is on show already, start at LIANA_PHASE_MATCH. */
#define LIANA_PHASE_MATCH 0.15
#define LIANA_PHASE_DELETE 0.35
#define LIANA_PHASE_GLUE 0.8

/* One picture should have been laid out after the other. At 0 the animation looks like `before`,
 * and at 1 like `after` with the marks `result`. All three of `match`, `track` and `result` may be
 * NULL, as for a new layout of the same state. To go back a step, play it from 1 to 0. */
LianaAnimation *liana_animation_new (const LianaPicture *before, const LianaMarks *match,
                                     const LianaTrack *track, const LianaPicture *after,
                                     const LianaMarks *result);
void liana_animation_free (LianaAnimation *animation);

/* `t` runs evenly from 0 to 1: the phases do their own easing. */
void liana_animation_paint (const LianaAnimation *animation, cairo_t *cr, const LianaStyle *style, double t,
                            gboolean caption);
/* Glides from the bounds of one picture to those of the other, for a view that stays fitted. */
LianaRect liana_animation_bounds (const LianaAnimation *animation, double t, gboolean with_caption);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaAnimation, liana_animation_free)
