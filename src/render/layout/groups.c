/* The outlines of groups: a rounded box, or the convex hull where a box would take in strangers. */
#include "render/layout/layout.h"
#include "render/shape.h"

static LianaPoint
facet_normal (guint index)
{
  return liana_point_at_angle (2 * G_PI * index / LIANA_MAX_CORNERS);
}

/* The hull is cut from half-planes in fixed directions, so it has a fixed number of corners. */
static void
wrap_tightly (const LianaPane *pane, LianaPaneGroup *group, guint number)
{
  double reaches[LIANA_MAX_CORNERS];
  for (guint i = 0; i < LIANA_MAX_CORNERS; i++)
    {
      LianaPoint normal = facet_normal (i);
      reaches[i] = -G_MAXDOUBLE;
      LIANA_FOREACH (const LianaPaneNode, node, pane->nodes)
        if (node->group == number)
          {
            LianaRect box = liana_shape_box_with_tags (node);
            double half = (fabs (normal.x) * box.width + fabs (normal.y) * box.height) / 2;
            reaches[i] = fmax (reaches[i], liana_point_dot (liana_rect_centre (box), normal) + half + 5);
          }
    }
  group->n_corners = LIANA_MAX_CORNERS;
  for (guint i = 0; i < LIANA_MAX_CORNERS; i++)
    {
      guint next = (i + 1) % LIANA_MAX_CORNERS;
      LianaPoint a = facet_normal (i), b = facet_normal (next);
      double determinant = a.x * b.y - a.y * b.x;
      group->corners[i] = (LianaPoint){ (reaches[i] * b.y - reaches[next] * a.y) / determinant,
                                        (a.x * reaches[next] - b.x * reaches[i]) / determinant };
    }
}

static double
count_covered (const LianaPane *pane, LianaRect box, guint except_group, gboolean edges)
{
  double count = 0;
  LIANA_FOREACH (const LianaPaneNode, node, pane->nodes)
    count +=
        node->group != except_group && liana_rect_overlaps (liana_shape_box_with_tags (node), box) ? 3 : 0;
  for (guint i = 0; edges && i < MIN (pane->edges->len, 200); i++)
    {
      const LianaCurve *curve = &liana_pane_edge (pane, i)->curve;
      count +=
          liana_curve_distance (curve, liana_rect_centre (box)) < MAX (box.width, box.height) / 2 ? 1 : 0;
    }
  return count;
}

/* Outside, at whichever corner is clearest. */
static void
place_label (const LianaPane *pane, LianaPaneGroup *group)
{
  LianaRect box = group->box;
  double half_width = group->label->width / 2, half_height = group->label->height / 2;
  double left = box.x + MIN (half_width + 4, box.width / 2), right = 2 * box.x + box.width - left;
  double above = box.y - half_height - 1, below = box.y + box.height + half_height + 1;
  LianaPoint places[] = { { left, above },
                          { right, above },
                          { left, below },
                          { right, below },
                          { box.x - half_width - 4, box.y + half_height },
                          { box.x + box.width + half_width + 4, box.y + half_height } };
  for (guint i = 0; i < G_N_ELEMENTS (places) && group->n_corners > 0; i++)
    {
      guint facet = (i * 3 + LIANA_MAX_CORNERS / 2) % LIANA_MAX_CORNERS;
      LianaPoint normal = facet_normal (facet);
      places[i] = liana_point_advance (group->corners[facet], normal,
                                       fabs (normal.x) * half_width + fabs (normal.y) * half_height + 2);
    }

  double best = G_MAXDOUBLE;
  for (guint i = 0; i < G_N_ELEMENTS (places) && best > 0; i++)
    {
      LianaRect text = liana_text_box (group->label, places[i]);
      double cost = count_covered (pane, text, G_MAXUINT, TRUE);
      LIANA_FOREACH (const LianaPaneGroup, other, pane->groups)
        cost += other != group && liana_rect_overlaps (other->box, text) ? 2 : 0;
      if (cost < best)
        {
          best = cost;
          group->label_centre = places[i];
        }
    }
}

void
liana_outline_groups (LianaPane *pane)
{
  LianaPaneGroup *groups = (LianaPaneGroup *) (gpointer) pane->groups->data;
  LIANA_FOREACH (LianaPaneGroup, group, pane->groups)
    group->box = LIANA_NO_RECT;
  LIANA_FOREACH (const LianaPaneNode, node, pane->nodes)
    if (node->group > 0)
      groups[node->group - 1].box =
          liana_rect_union (groups[node->group - 1].box,
                            liana_rect_grow (liana_shape_box_with_tags (node), LIANA_GROUP_PADDING));

  for (guint i = 0; i < pane->groups->len; i++)
    {
      LianaPaneGroup *group = &groups[i];
      group->n_corners = 0;
      if (liana_rect_is_empty (group->box))
        group->label = NULL;
      else if (count_covered (pane, group->box, i + 1, FALSE) > 0)
        wrap_tightly (pane, group, i + 1);
      if (group->label)
        place_label (pane, group);
    }
}
