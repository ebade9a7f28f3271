#include "render/ink.h"

#define N_ROLES (LIANA_ROLE_FAINT + 1)
#define N_TINTS (LIANA_TINT_ANY + 1)

typedef struct
{
  guint32 background, accent;
  double weight, wash;
  guint32 roles[N_ROLES]; /* plain, matched, deleted, preserved, created, garbage, fault, solved, faint */
  guint32 tints[N_TINTS]; /* none, red, green, blue, grey, any */
} Palette;

/* The hues are those of Okabe and Ito, "Color Universal Design", darkened or lightened until they
 * stand out from the background on a weak projector. */
static const Palette palettes[] = {
  [LIANA_THEME_LIGHT] = { 0xffffff,
                          0x3b6fd4,
                          1,
                          0.15,
                          { 0x24292f, 0xc27c00, 0xc8430a, 0x0072b2, 0x00875f, 0x7c828a, 0xb0247c, 0x00788a,
                            0x8b9199 },
                          { 0x24292f, 0xd7382d, 0x1f9a57, 0x2f6fe0, 0x73787f, 0xa64fc4 } },
  [LIANA_THEME_DARK] = { 0x1e1e1e,
                         0x82aaf5,
                         1,
                         0.2,
                         { 0xe8eaed, 0xf2b233, 0xff8552, 0x5cb8f0, 0x35d0a0, 0x969ba3, 0xf288c6, 0x4fd1e0,
                           0x858a92 },
                         { 0xe8eaed, 0xff6b61, 0x4cd086, 0x6ea2ff, 0xa8adb4, 0xd08cea } },
  [LIANA_THEME_PRINT] = { 0xffffff,
                          0x444444,
                          1,
                          0.11,
                          { 0x000000, 0x000000, 0x000000, 0x333333, 0x000000, 0x666666, 0x000000, 0x222222,
                            0x808080 },
                          { 0x000000, 0x333333, 0x333333, 0x333333, 0x666666, 0x333333 } },
  [LIANA_THEME_CONTRAST] = { 0xffffff,
                             0x0033cc,
                             1.4,
                             0.2,
                             { 0x000000, 0x9a5b00, 0xb32d00, 0x004f9e, 0x006644, 0x555555, 0x99005e, 0x005766,
                               0x5c5c5c },
                             { 0x000000, 0xc40000, 0x007a33, 0x0040dd, 0x555555, 0x8a1fb0 } },
  [LIANA_THEME_CONTRAST_DARK] = { 0x000000,
                                  0x99c2ff,
                                  1.4,
                                  0.24,
                                  { 0xffffff, 0xffd24d, 0xff9966, 0x80ccff, 0x4dffb8, 0xbbbbbb, 0xff99dd,
                                    0x66eeff, 0xb0b0b0 },
                                  { 0xffffff, 0xff7066, 0x4de68c, 0x80b0ff, 0xbbbbbb, 0xe099ff } },
};

static const struct
{
  double width;
  LianaDash dash;
  double wash; /* relative to the palette's */
} lines[N_ROLES] = {
  [LIANA_ROLE_PLAIN] = { 1.1, LIANA_DASH_SOLID, 0 },
  [LIANA_ROLE_MATCHED] = { 2.6, LIANA_DASH_SOLID, 1.3 },
  [LIANA_ROLE_DELETED] = { 1.9, LIANA_DASH_DASHED, 0.8 },
  [LIANA_ROLE_PRESERVED] = { 1.9, LIANA_DASH_SOLID, 0.9 },
  [LIANA_ROLE_CREATED] = { 1.5, LIANA_DASH_SOLID, 0.6 },
  [LIANA_ROLE_GARBAGE] = { 1.3, LIANA_DASH_DOTTED, 0.4 },
  [LIANA_ROLE_FAULT] = { 2.2, LIANA_DASH_DASH_DOT, 1 },
  [LIANA_ROLE_SOLVED] = { 2.2, LIANA_DASH_SOLID, 1 },
  [LIANA_ROLE_FAINT] = { 0.8, LIANA_DASH_SOLID, 0 },
};

static LianaColour
from_hex (guint32 hex)
{
  return (LianaColour){ (hex >> 16) / 255.0, (hex >> 8 & 0xff) / 255.0, (hex & 0xff) / 255.0, 1 };
}

LianaStyle
liana_style (LianaTheme theme)
{
  return (LianaStyle){ theme, from_hex (palettes[theme].background), palettes[theme].weight };
}

LianaColour
liana_style_role_colour (const LianaStyle *style, LianaRole role)
{
  return from_hex (palettes[style->theme].roles[role]);
}

LianaColour
liana_style_tint_colour (const LianaStyle *style, LianaTint tint)
{
  return from_hex (palettes[style->theme].tints[tint]);
}

LianaColour
liana_style_accent (const LianaStyle *style)
{
  return from_hex (palettes[style->theme].accent);
}

LianaColour
liana_colour_mix (LianaColour from, LianaColour to, double t)
{
  return (LianaColour){ from.red + (to.red - from.red) * t, from.green + (to.green - from.green) * t,
                        from.blue + (to.blue - from.blue) * t, 1 };
}

LianaColour
liana_style_wash (const LianaStyle *style, LianaColour colour, double strength)
{
  return liana_colour_mix (style->background, colour, strength);
}

LianaColour
liana_style_text_colour (const LianaStyle *style, LianaRole role)
{
  LianaColour plain = liana_style_role_colour (style, LIANA_ROLE_PLAIN);
  if (role == LIANA_ROLE_FAINT || role == LIANA_ROLE_GARBAGE)
    return liana_colour_mix (liana_style_role_colour (style, role), plain, 0.25);
  return plain;
}

LianaInk
liana_style_ink (const LianaStyle *style, LianaRole role)
{
  LianaColour colour = liana_style_role_colour (style, role);
  return (LianaInk){ .fill = liana_style_wash (style, colour, lines[role].wash * palettes[style->theme].wash),
                     .stroke = colour,
                     .width = lines[role].width * style->weight,
                     .dash = lines[role].dash };
}

gboolean
liana_role_glows (LianaRole role)
{
  return role == LIANA_ROLE_CREATED;
}

guint
liana_ink_dashes (const LianaInk *ink, double dashes[LIANA_MAX_DASHES])
{
  static const double patterns[][LIANA_MAX_DASHES] = {
    [LIANA_DASH_DASHED] = { 3.4, 1.9 },
    [LIANA_DASH_DOTTED] = { 1.1, 1.8 },
    [LIANA_DASH_DASH_DOT] = { 4.5, 1.3, 1.2, 1.3 },
    [LIANA_DASH_LONG] = { 8, 3 },
  };
  guint count = 0;
  for (; count < LIANA_MAX_DASHES && patterns[ink->dash][count] > 0; count++)
    dashes[count] = patterns[ink->dash][count] * (0.7 + 0.35 * ink->width);
  return count;
}
