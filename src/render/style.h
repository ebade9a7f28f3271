/* The colours and weights that a picture is painted in. */
#pragma once

#include "core/marks.h"

typedef enum
{
  LIANA_THEME_LIGHT,
  LIANA_THEME_DARK,
  LIANA_THEME_PRINT, /* greyscale, with patterns for tints */
  LIANA_THEME_CONTRAST,
  LIANA_THEME_CONTRAST_DARK,
} LianaTheme;

typedef struct
{
  double red, green, blue, alpha;
} LianaColour;

typedef struct
{
  LianaTheme theme;
  /* What the picture lies on. Fills are mixed with it, but painting it is up to the caller. */
  LianaColour background;
  double weight; /* of lines and text: 1 for a screen or paper, about 1.5 for a projector */
} LianaStyle;

/* The theme on its usual background, with a weight of 1 (more for high contrast). */
LianaStyle liana_style (LianaTheme theme);
/* The colour of a role's lines, for a legend or a list. */
LianaColour liana_style_role_colour (const LianaStyle *style, LianaRole role);
