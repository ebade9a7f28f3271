/* Every node, edge and fixture of an animation is played by one or more actors. An actor has one
 * look, moves during the glue phase, and has an opacity at each boundary of the phases; a change of
 * look is a cross-fade. */
#pragma once

#include "render/animation.h"
#include "render/draw.h"

#define LIANA_N_PHASES 4

/* From 0 to 1. Between two of these, every shape moves and fades along one eased straight line. */
extern const double liana_phase_times[LIANA_N_PHASES + 1];

typedef struct
{
  float at[LIANA_N_PHASES + 1];
} LianaOpacity;

/* In the order in which they are painted. */
typedef enum
{
  LIANA_ACTOR_FIXTURE,
  LIANA_ACTOR_GROUP,
  LIANA_ACTOR_GARBAGE_EDGE,
  LIANA_ACTOR_GARBAGE_NODE,
  LIANA_ACTOR_EDGE,
  LIANA_ACTOR_NODE,
  LIANA_N_ACTOR_KINDS,
} LianaActorKind;

typedef struct
{
  gconstpointer subject;             /* whose look it has */
  gconstpointer start, end;          /* whose geometry it moves between, of the same type */
  LianaPoint start_by[2], end_by[2]; /* added to those; for an edge, at its tail and at its head */
  gboolean grows;
  LianaLook look;
  LianaOpacity opacity;
} LianaActor;

struct LianaAnimation
{
  LianaPicture *before, *after;
  LianaMarks *match, *result;
  GArray *actors[LIANA_N_ACTOR_KINDS];
};

void liana_draw_animation (LianaDrawing *drawing, const LianaAnimation *animation, double t,
                           gboolean caption);
