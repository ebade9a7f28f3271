/* Plays the actors of an animation. */
#include "render/animation-private.h"

#define SEED_SCALE 0.3
#define GLUE_PHASE 2

const double liana_phase_times[] = { 0, LIANA_PHASE_MATCH, LIANA_PHASE_DELETE, LIANA_PHASE_GLUE, 1 };

typedef struct
{
  guint phase;
  double progress; /* of the phase, eased */
  double glide;    /* of the movement */
} Moment;

static Moment
moment_at (double t)
{
  Moment moment = { 0 };
  while (moment.phase + 1 < LIANA_N_PHASES && t > liana_phase_times[moment.phase + 1])
    moment.phase++;
  const double *times = &liana_phase_times[moment.phase];
  double linear = CLAMP ((t - times[0]) / (times[1] - times[0]), 0, 1);
  moment.progress = linear * linear * (3 - 2 * linear);
  moment.glide = moment.phase == GLUE_PHASE ? moment.progress : moment.phase > GLUE_PHASE;
  return moment;
}

static LianaRect
mix_rects (LianaRect a, LianaRect b, double t)
{
  LianaPoint corner = liana_point_mix ((LianaPoint){ a.x, a.y }, (LianaPoint){ b.x, b.y }, t);
  LianaPoint size = liana_point_mix ((LianaPoint){ a.width, a.height }, (LianaPoint){ b.width, b.height }, t);
  return (LianaRect){ corner.x, corner.y, size.x, size.y };
}

static void
play_node (LianaDrawing *drawing, const LianaActor *actor, double glide)
{
  const LianaPaneNode *node = actor->subject;
  double scale = actor->grows ? SEED_SCALE + (1 - SEED_SCALE) * glide : 1;
  LianaPoint origin = liana_point_mix (actor->start_by[0], actor->end_by[0], glide);
  liana_drawing_shift (drawing, liana_point_advance (origin, node->centre, 1 - scale));
  drawing->pose.scale *= scale;
  liana_draw_node (drawing, node, actor->look);
}

static LianaPoint
text_place (const LianaPaneEdge *edge, const LianaPoint *by, LianaEdgeText which)
{
  double along = which == LIANA_EDGE_LABEL ? 0.5 : which == LIANA_EDGE_HEAD_INDEX;
  LianaPoint place =
      edge->texts[which].text ? edge->texts[which].centre : liana_curve_at (&edge->curve, along);
  return liana_point_add (place, liana_point_mix (by[0], by[1], along));
}

static void
play_edge (LianaDrawing *drawing, const LianaActor *actor, double glide)
{
  const LianaPaneEdge *start = actor->start, *end = actor->end;
  LianaPaneEdge edge = *(const LianaPaneEdge *) actor->subject;
  LianaCurve from = liana_curve_warp (&start->curve, actor->start_by[0], actor->start_by[1]);
  LianaCurve to = liana_curve_warp (&end->curve, actor->end_by[0], actor->end_by[1]);
  edge.curve = liana_curve_mix (&from, &to, glide);
  for (guint i = 0; i < LIANA_N_EDGE_TEXTS; i++)
    if (edge.texts[i].text)
      edge.texts[i].centre =
          liana_point_mix (text_place (start, actor->start_by, i), text_place (end, actor->end_by, i), glide);
  liana_draw_edge (drawing, &edge, actor->look);
  liana_draw_edge_texts (drawing, &edge, actor->look);
}

static void
play_fixture (LianaDrawing *drawing, const LianaActor *actor, double glide)
{
  const LianaFixture *end = actor->end;
  LianaFixture fixture = *(const LianaFixture *) actor->start;
  fixture.box = mix_rects (fixture.box, end->box, glide);
  fixture.from = liana_point_mix (fixture.from, end->from, glide);
  fixture.to = liana_point_mix (fixture.to, end->to, glide);
  liana_draw_fixture (drawing, &fixture);
}

static void
play_group (LianaDrawing *drawing, const LianaActor *actor, double glide)
{
  liana_drawing_shift (drawing, actor->start_by[0]);
  liana_draw_group (drawing, actor->subject);
}

void
liana_draw_animation (LianaDrawing *drawing, const LianaAnimation *animation, double t, gboolean caption)
{
  static void (*const players[]) (LianaDrawing *, const LianaActor *, double) = {
    [LIANA_ACTOR_FIXTURE] = play_fixture,   [LIANA_ACTOR_GROUP] = play_group,
    [LIANA_ACTOR_GARBAGE_EDGE] = play_edge, [LIANA_ACTOR_GARBAGE_NODE] = play_node,
    [LIANA_ACTOR_EDGE] = play_edge,         [LIANA_ACTOR_NODE] = play_node,
  };
  Moment moment = moment_at (t);
  LianaPose pose = drawing->pose;
  for (guint kind = 0; kind < LIANA_N_ACTOR_KINDS; kind++)
    LIANA_FOREACH (const LianaActor, actor, animation->actors[kind])
      {
        const float *opacity = &actor->opacity.at[moment.phase];
        drawing->pose.opacity *= opacity[0] + (opacity[1] - opacity[0]) * moment.progress;
        players[kind](drawing, actor, moment.glide);
        drawing->pose = pose;
      }
  if (!caption)
    return;
  drawing->pose.opacity = pose.opacity * MAX (1 - 2 * moment.glide, 0);
  liana_draw_caption (drawing, animation->before);
  drawing->pose.opacity = pose.opacity * MAX (2 * moment.glide - 1, 0);
  liana_draw_caption (drawing, animation->after);
  drawing->pose = pose;
}

void
liana_animation_paint (const LianaAnimation *animation, cairo_t *cr, const LianaStyle *style, double t,
                       gboolean caption)
{
  g_autoptr (LianaDrawing) drawing = liana_drawing_new_for (cr, style);
  liana_draw_animation (drawing, animation, t, caption);
  liana_drawing_paint (drawing, cr);
}

LianaRect
liana_animation_bounds (const LianaAnimation *animation, double t, gboolean with_caption)
{
  return mix_rects (liana_picture_bounds (animation->before, with_caption),
                    liana_picture_bounds (animation->after, with_caption), moment_at (t).glide);
}
