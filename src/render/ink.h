/* How roles and tints look in a style. */
#pragma once

#include "core/scene.h"
#include "render/style.h"

typedef enum
{
  LIANA_DASH_SOLID,
  LIANA_DASH_DASHED,
  LIANA_DASH_DOTTED,
  LIANA_DASH_DASH_DOT,
  LIANA_DASH_LONG,
} LianaDash;

/* A colour without alpha is not painted. */
typedef struct
{
  LianaColour fill, stroke;
  double width;
  LianaDash dash;
} LianaInk;

#define LIANA_MAX_DASHES 4

/* Lengths for a line with butt caps. Returns how many there are. */
guint liana_ink_dashes (const LianaInk *ink, double dashes[LIANA_MAX_DASHES]);

LianaColour liana_colour_mix (LianaColour from, LianaColour to, double t);
/* A colour thinned with the background. */
LianaColour liana_style_wash (const LianaStyle *style, LianaColour colour, double strength);
LianaColour liana_style_text_colour (const LianaStyle *style, LianaRole role);
LianaColour liana_style_tint_colour (const LianaStyle *style, LianaTint tint);
/* Of markers, summaries and whatever else answers to the pointer. */
LianaColour liana_style_accent (const LianaStyle *style);
LianaInk liana_style_ink (const LianaStyle *style, LianaRole role);
/* Whether a glow around the line is part of the role's look. */
gboolean liana_role_glows (LianaRole role);
