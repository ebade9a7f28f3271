#include "render/draw.h"

#include "render/shape.h"

#define GLOW 3.0
#define HOVER_GLOW 5.5
#define HATCH_STEP 4.5
#define MAX_BADGE_WIDTH 160.0
/* How far badges and tags may reach from what they belong to. */
#define REACH 190.0

LianaLook
liana_node_look (const LianaPaneNode *node, const LianaMarks *marks)
{
  const LianaMark mark = liana_marks_apply (marks, node->item, LIANA_NO_ITEM, node->role);
  return (LianaLook){ mark.role, mark.badge };
}

LianaLook
liana_edge_look (const LianaPaneEdge *edge, const LianaMarks *marks)
{
  const LianaMark mark = liana_marks_apply (marks, edge->item, edge->owner, edge->role);
  return (LianaLook){ mark.role, mark.badge };
}

static LianaColour
faded (LianaColour colour, double alpha)
{
  colour.alpha = alpha;
  return colour;
}

static gboolean
is_print (const LianaDrawing *drawing)
{
  return drawing->style.theme == LIANA_THEME_PRINT;
}

static void
draw_badge (LianaDrawing *drawing, const LianaText *text, LianaPoint centre, LianaColour colour,
            gboolean hollow)
{
  LianaColour paper = faded (drawing->style.background, 1);
  LianaInk ink = { .fill = hollow ? paper : colour, .stroke = hollow ? colour : paper, .width = 0.8 };
  liana_drawing_add_box (drawing, liana_badge_box (text, centre), 7, ink);
  liana_drawing_add_text (drawing, text, centre, hollow ? colour : paper);
}

static const LianaText *
badge_text (LianaDrawing *drawing, LianaLook look)
{
  if (!look.badge || !liana_drawing_resolves (drawing, 8))
    return NULL;
  return liana_texts_add (drawing->texts, look.badge, LIANA_FONT_BADGE, MAX_BADGE_WIDTH);
}

static void
draw_outline (LianaDrawing *drawing, const LianaPaneNode *node, double growth, LianaInk ink)
{
  LianaRect box = liana_rect_grow (liana_rect_around (node->centre, node->width, node->height), growth);
  if (node->shape != LIANA_SHAPE_TRIANGLE)
    {
      double radius = liana_shape_corner_radius (node);
      liana_drawing_add_box (drawing, box, radius > 0 ? radius + growth : growth / 2, ink);
      return;
    }
  double slant = hypot (node->width / 2, node->height), bottom = box.y + box.height;
  double apex = box.y + growth - growth * slant / (node->width / 2);
  double half = (bottom - apex) * node->width / 2 / node->height;
  const LianaPoint corners[] = { { node->centre.x, apex },
                                 { node->centre.x + half, bottom },
                                 { node->centre.x - half, bottom } };
  liana_drawing_add_path (drawing, LIANA_STROKE_POLYGON, corners, G_N_ELEMENTS (corners), ink);
}

static double
reach_inside (const LianaPaneNode *node, LianaPoint start, LianaPoint direction)
{
  double inside = 0, outside = node->width + node->height;
  for (int i = 0; i < 12; i++)
    {
      double middle = (inside + outside) / 2;
      if (liana_shape_distance (node, liana_point_advance (start, direction, middle)) < 0)
        inside = middle;
      else
        outside = middle;
    }
  return inside;
}

static void
draw_hatching (LianaDrawing *drawing, const LianaPaneNode *node, double angle)
{
  LianaPaneNode bare = *node;
  bare.emphasis = FALSE;
  LianaPoint along = liana_point_at_angle (angle), across = liana_point_normal (along);
  LianaInk ink = { .stroke = liana_style_wash (&drawing->style, (LianaColour){ 0 }, 0.42), .width = 0.7 };
  /* Each line starts on the middle row or column, which keeps that start inside the shape. */
  LianaPoint walk = fabs (across.x) > 0.1 ? (LianaPoint){ 1 / across.x, 0 } : across;
  int count = (int) (MAX (node->width, node->height) / 2 / HATCH_STEP);
  for (int i = -count; i <= count; i++)
    {
      LianaPoint start = liana_point_advance (node->centre, walk, i * HATCH_STEP);
      if (liana_shape_distance (&bare, start) > -0.25)
        continue;
      const LianaPoint ends[] = {
        liana_point_advance (start, along, reach_inside (&bare, start, along)),
        liana_point_advance (start, along, -reach_inside (&bare, start, (LianaPoint){ -along.x, -along.y })),
      };
      liana_drawing_add_path (drawing, LIANA_STROKE_POLYLINE, ends, G_N_ELEMENTS (ends), ink);
    }
}

static void
draw_pattern (LianaDrawing *drawing, const LianaPaneNode *node, LianaInk ink)
{
  if (node->tint == LIANA_TINT_RED || node->tint == LIANA_TINT_ANY)
    draw_hatching (drawing, node, -G_PI / 4);
  if (node->tint == LIANA_TINT_BLUE || node->tint == LIANA_TINT_ANY)
    draw_hatching (drawing, node, G_PI / 4);
  if (node->tint == LIANA_TINT_GREEN)
    draw_hatching (drawing, node, G_PI / 2);
  if (node->label)
    liana_drawing_add_box (
        drawing,
        liana_rect_around (liana_shape_label_centre (node), node->label->width + 2, node->label->height - 5),
        3, (LianaInk){ .fill = ink.fill });
  ink.fill.alpha = 0;
  draw_outline (drawing, node, 0, ink);
}

static LianaInk
node_ink (const LianaDrawing *drawing, const LianaPaneNode *node, LianaRole role)
{
  const LianaStyle *style = &drawing->style;
  LianaInk ink = liana_style_ink (style, role);
  gboolean plain = role == LIANA_ROLE_PLAIN, quiet = plain || role == LIANA_ROLE_FAINT;
  if (node->tint != LIANA_TINT_NONE)
    {
      LianaColour tint = liana_style_tint_colour (style, node->tint);
      double strength = node->shape == LIANA_SHAPE_DOT ? 0.75 : 0.36;
      ink.fill =
          liana_style_wash (style, tint, is_print (drawing) && node->tint != LIANA_TINT_GREY ? 0 : strength);
      ink.stroke = plain ? liana_colour_mix (tint, ink.stroke, 0.25) : ink.stroke;
    }
  else if (node->summary)
    {
      ink.stroke = liana_style_accent (style);
      ink.fill = liana_style_wash (style, ink.stroke, 0.1);
    }
  else if (node->shape == LIANA_SHAPE_VARIABLE && quiet)
    {
      ink.fill = liana_style_wash (style, ink.stroke, 0.09);
      ink.stroke = liana_style_wash (style, ink.stroke, 0.5);
    }
  else if (node->shape == LIANA_SHAPE_DOT && !quiet)
    ink.fill = liana_style_wash (style, ink.stroke, 0.45);
  if (node->shape == LIANA_SHAPE_DOT)
    ink.width = MIN (ink.width, 1.7 * style->weight);
  return ink;
}

static void
draw_body (LianaDrawing *drawing, const LianaPaneNode *node, LianaLook look)
{
  LianaInk ink = node_ink (drawing, node, look.role);
  double rim = node->emphasis ? LIANA_EMPHASIS_GAP : 0;
  if (look.lit)
    draw_outline (drawing, node, rim + HOVER_GLOW,
                  (LianaInk){ .fill = faded (liana_style_accent (&drawing->style), 0.3) });
  if (node->shape == LIANA_SHAPE_TEXT && !node->emphasis && node->tint == LIANA_TINT_NONE)
    return;
  if (liana_role_glows (look.role))
    draw_outline (drawing, node, rim + ink.width / 2 + GLOW, (LianaInk){ .fill = faded (ink.stroke, 0.24) });
  if (node->emphasis)
    draw_outline (
        drawing, node, rim,
        (LianaInk){ faded (drawing->style.background, 1), ink.stroke, 1.1 * drawing->style.weight });
  if (node->summary)
    {
      LianaPaneNode behind = *node;
      behind.centre = liana_point_add (node->centre, (LianaPoint){ 2.5, 2.5 });
      draw_outline (drawing, &behind, 0, ink);
    }
  draw_outline (drawing, node, 0, ink);
  if (is_print (drawing) && node->tint != LIANA_TINT_NONE && node->tint != LIANA_TINT_GREY)
    draw_pattern (drawing, node, ink);
}

static void
draw_tag (LianaDrawing *drawing, const LianaTag *tag, LianaPoint centre, LianaRole role)
{
  const LianaStyle *style = &drawing->style;
  if (tag->kind == LIANA_TAG_BADGE)
    /* Without colour, red badges stay solid and the others go hollow. */
    draw_badge (drawing, tag->text, centre,
                tag->tint != LIANA_TINT_NONE ? liana_style_tint_colour (style, tag->tint)
                                             : liana_style_role_colour (style, role),
                is_print (drawing) && tag->tint != LIANA_TINT_RED && tag->tint != LIANA_TINT_NONE);
  else
    liana_drawing_add_text (
        drawing, tag->text, centre,
        liana_style_text_colour (style, tag->kind == LIANA_TAG_NAME ? LIANA_ROLE_FAINT : role));
}

void
liana_draw_node (LianaDrawing *drawing, const LianaPaneNode *node, LianaLook look)
{
  const LianaStyle *style = &drawing->style;
  double reach = node->n_tags > 0 || look.badge ? REACH : 2 * HOVER_GLOW;
  if (!liana_drawing_shows (drawing, liana_rect_grow (liana_shape_box (node), reach)))
    return;
  draw_body (drawing, node, look);
  liana_drawing_add_text (drawing, node->label, liana_shape_label_centre (node),
                          node->summary                     ? liana_style_accent (style)
                          : node->shape == LIANA_SHAPE_TEXT ? liana_style_role_colour (style, look.role)
                                                            : liana_style_text_colour (style, look.role));
  for (guint i = 0; i < node->n_tags && liana_drawing_resolves (drawing, 8); i++)
    draw_tag (drawing, &node->tags[i], liana_point_add (node->centre, node->tags[i].offset), look.role);

  const LianaText *badge = badge_text (drawing, look);
  if (badge)
    {
      LianaRect size = liana_badge_box (badge, node->centre);
      draw_badge (drawing, badge, liana_shape_beside (node, node->badge_side, size.width, size.height),
                  liana_style_role_colour (style, look.role), FALSE);
    }
}

static double
arrow_length (LianaInk ink)
{
  return 5.4 + 1.5 * ink.width;
}

static void
draw_arrowhead (LianaDrawing *drawing, LianaPoint from, LianaPoint tip, LianaInk ink)
{
  double length = arrow_length (ink);
  LianaPoint along = liana_point_direction (from, tip), across = liana_point_normal (along);
  LianaPoint base = liana_point_advance (tip, along, -length);
  const LianaPoint corners[] = { tip, liana_point_advance (base, across, 0.39 * length),
                                 liana_point_advance (base, along, 0.22 * length),
                                 liana_point_advance (base, across, -0.39 * length) };
  liana_drawing_add_path (drawing, LIANA_STROKE_POLYGON, corners, G_N_ELEMENTS (corners),
                          (LianaInk){ .fill = ink.stroke });
}

static void
draw_curve (LianaDrawing *drawing, const LianaCurve *curve, LianaInk ink)
{
  ink.fill.alpha = 0;
  liana_drawing_add_path (drawing, LIANA_STROKE_CURVE, curve->points, liana_curve_count_points (curve), ink);
}

/* Draws the arrowheads, and returns the curve drawn back so that it does not blunt them. */
static LianaCurve
draw_arrowheads (LianaDrawing *drawing, const LianaCurve *curve, LianaArrow arrow, LianaInk ink)
{
  LianaCurve shaft = *curve;
  double inset = 0.7 * arrow_length (ink);
  if (arrow == LIANA_ARROW_NONE || !liana_drawing_resolves (drawing, 1.5 * arrow_length (ink)))
    return shaft;
  LianaPoint *last = &shaft.points[3 * shaft.n_segments];
  LianaPoint neck = liana_curve_at (curve, liana_curve_walk (curve, -inset));
  draw_arrowhead (drawing, neck, *last, ink);
  last[-1] = liana_point_mix (last[-1], liana_point_add (last[-1], liana_point_subtract (neck, *last)), 0.67);
  *last = neck;
  if (arrow == LIANA_ARROW_BOTH)
    {
      neck = liana_curve_at (curve, liana_curve_walk (curve, inset));
      draw_arrowhead (drawing, neck, shaft.points[0], ink);
      shaft.points[0] = neck;
    }
  return shaft;
}

/* The line has the role's look. A tint is its colour if it has no role, and else a band under it,
 * which in print is what tells the tints apart. */
static LianaInk
draw_casing (LianaDrawing *drawing, const LianaPaneEdge *edge, LianaLook look)
{
  static const LianaDash patterns[LIANA_TINT_ANY + 1] = { [LIANA_TINT_RED] = LIANA_DASH_DASHED,
                                                          [LIANA_TINT_GREEN] = LIANA_DASH_DOTTED,
                                                          [LIANA_TINT_BLUE] = LIANA_DASH_LONG,
                                                          [LIANA_TINT_ANY] = LIANA_DASH_DASH_DOT };
  const LianaStyle *style = &drawing->style;
  LianaInk ink = liana_style_ink (style, look.role);
  LianaColour tint = liana_style_tint_colour (style, edge->tint);
  if (look.role != LIANA_ROLE_PLAIN && look.role != LIANA_ROLE_FAINT)
    ink.width *= 0.85;
  if (edge->dashed && ink.dash == LIANA_DASH_SOLID)
    ink.dash = LIANA_DASH_DASHED;

  if (look.lit)
    draw_curve (drawing, &edge->curve,
                (LianaInk){ .stroke = faded (liana_style_accent (style), 0.3), .width = 9 });
  if (edge->tint != LIANA_TINT_NONE && (is_print (drawing) || look.role != LIANA_ROLE_PLAIN))
    draw_curve (drawing, &edge->curve,
                (LianaInk){ .stroke = faded (tint, 0.38),
                            .width = ink.width + 4,
                            .dash = is_print (drawing) ? patterns[edge->tint] : LIANA_DASH_SOLID });
  else if (edge->tint != LIANA_TINT_NONE)
    ink = (LianaInk){ .stroke = tint, .width = 1.6 * style->weight, .dash = ink.dash };
  else if (liana_role_glows (look.role))
    draw_curve (drawing, &edge->curve,
                (LianaInk){ .stroke = faded (ink.stroke, 0.2), .width = ink.width + GLOW + 1 });
  return ink;
}

static LianaRect
hull_of (const LianaCurve *curve)
{
  LianaRect hull = LIANA_NO_RECT;
  for (guint i = 0; i < liana_curve_count_points (curve); i++)
    hull = liana_rect_union (hull, liana_rect_around (curve->points[i], 0, 0));
  return hull;
}

void
liana_draw_edge (LianaDrawing *drawing, const LianaPaneEdge *edge, LianaLook look)
{
  if (!liana_drawing_shows (drawing, liana_rect_grow (hull_of (&edge->curve), 2 * HOVER_GLOW)))
    return;
  LianaInk ink = draw_casing (drawing, edge, look);
  LianaCurve shaft = draw_arrowheads (drawing, &edge->curve, edge->arrow, ink);
  draw_curve (drawing, &shaft, ink);
}

void
liana_draw_edge_texts (LianaDrawing *drawing, const LianaPaneEdge *edge, LianaLook look)
{
  const LianaStyle *style = &drawing->style;
  for (guint i = 0; i < LIANA_N_EDGE_TEXTS; i++)
    {
      const LianaText *text = edge->texts[i].text;
      if (!text || !liana_drawing_resolves (drawing, text->size))
        continue;
      if (edge->texts[i].masks)
        liana_drawing_add_box (drawing,
                               liana_rect_around (edge->texts[i].centre, text->width + 3, text->height - 1),
                               3, (LianaInk){ .fill = faded (style->background, 0.88) });
      liana_drawing_add_text (
          drawing, text, edge->texts[i].centre,
          liana_style_text_colour (style, i == LIANA_EDGE_LABEL ? look.role : LIANA_ROLE_FAINT));
    }
  const LianaText *badge = badge_text (drawing, look);
  if (badge)
    draw_badge (drawing, badge,
                liana_curve_at (&edge->curve, edge->texts[LIANA_EDGE_LABEL].text ? 0.22 : 0.42),
                liana_style_role_colour (style, look.role), FALSE);
}

/* For what lies behind a graph: thinner and paler than a node of the same role. */
static LianaInk
backdrop_ink (const LianaStyle *style, LianaRole role, LianaTint tint)
{
  LianaInk ink = liana_style_ink (style, role);
  gboolean quiet = (role == LIANA_ROLE_PLAIN || role == LIANA_ROLE_FAINT) && tint == LIANA_TINT_NONE;
  LianaColour colour = tint != LIANA_TINT_NONE ? liana_style_tint_colour (style, tint) : ink.stroke;
  return (LianaInk){ .fill = faded (colour, quiet ? 0.025 : 0.07),
                     .stroke = liana_style_wash (style, colour, quiet ? 0.3 : 0.8),
                     .width = MAX (0.6 * ink.width, 0.8 * style->weight),
                     .dash = ink.dash };
}

void
liana_draw_group (LianaDrawing *drawing, const LianaPaneGroup *group)
{
  if (liana_rect_is_empty (group->box))
    return;
  LianaInk ink = backdrop_ink (&drawing->style, group->role, group->tint);
  if (group->n_corners > 0)
    liana_drawing_add_path (drawing, LIANA_STROKE_POLYGON, group->corners, group->n_corners, ink);
  else
    liana_drawing_add_box (drawing, group->box, 10, ink);
  liana_drawing_add_text (drawing, group->label, group->label_centre,
                          group->tint != LIANA_TINT_NONE
                              ? liana_style_tint_colour (&drawing->style, group->tint)
                              : liana_style_role_colour (&drawing->style, group->role));
}

void
liana_draw_link (LianaDrawing *drawing, LianaLinkKind kind, LianaPoint from, LianaPoint to)
{
  LianaInk ink = liana_style_ink (&drawing->style, LIANA_ROLE_PLAIN);
  ink.fill.alpha = 0;
  LianaPoint along = liana_point_direction (from, to), across = liana_point_normal (along);
  double size = kind == LIANA_LINK_MORPHISM ? 5 : 7.5, half_gap = kind == LIANA_LINK_MORPHISM ? 0 : 2;
  LianaPoint base = liana_point_advance (to, along, -size);
  const LianaPoint head[] = { liana_point_advance (base, across, 0.75 * size), to,
                              liana_point_advance (base, across, -0.75 * size) };
  if (kind != LIANA_LINK_SYMBOL)
    liana_drawing_add_path (drawing, LIANA_STROKE_POLYLINE, head, G_N_ELEMENTS (head), ink);

  ink.dash = kind == LIANA_LINK_STEPS ? LIANA_DASH_DASHED : LIANA_DASH_SOLID;
  for (int side = 1; side >= (half_gap > 0 ? -1 : 1); side -= 2)
    {
      const LianaPoint shaft[] = { liana_point_advance (liana_point_advance (to, along, -half_gap / 0.75),
                                                        across, side * half_gap),
                                   liana_point_advance (from, across, side * half_gap) };
      liana_drawing_add_path (drawing, LIANA_STROKE_POLYLINE, shaft, G_N_ELEMENTS (shaft), ink);
    }
}

void
liana_draw_fixture (LianaDrawing *drawing, const LianaFixture *fixture)
{
  const LianaStyle *style = &drawing->style;
  LianaInk ink = backdrop_ink (style, fixture->role, LIANA_TINT_NONE);
  switch (fixture->kind)
    {
    case LIANA_FIXTURE_FRAME:
      ink.fill.alpha /= fixture->role == LIANA_ROLE_PLAIN ? 1 : 2;
      liana_drawing_add_box (drawing, fixture->box, 8, ink);
      break;
    case LIANA_FIXTURE_BAND:
      ink.fill.alpha *= 2;
      liana_drawing_add_box (drawing, fixture->box, 4, ink);
      break;
    case LIANA_FIXTURE_TEXT:
      liana_drawing_add_text (drawing, fixture->text, liana_rect_centre (fixture->box),
                              liana_style_text_colour (style, fixture->role));
      break;
    case LIANA_FIXTURE_LINK:
      liana_draw_link (drawing, fixture->link, fixture->from, fixture->to);
      break;
    }
}

void
liana_draw_caption (LianaDrawing *drawing, const LianaPicture *picture)
{
  liana_drawing_add_text (drawing, picture->caption, liana_picture_caption_centre (picture),
                          liana_style_text_colour (&drawing->style, LIANA_ROLE_PLAIN));
}
