/* Wires between panels, routed as the edges of one graph that holds every node of the picture. */
#include "render/layout/layout.h"

static void
add_obstacles (LianaPane *whole, const LianaPicture *picture, guint *first_nodes)
{
  for (guint i = 0; i < picture->panes->len; i++)
    {
      const LianaPane *pane = liana_picture_pane (picture, i);
      first_nodes[i] = whole->nodes->len;
      LIANA_FOREACH (const LianaPaneNode, original, pane->nodes)
        {
          LianaPaneNode node = *original;
          node.centre = liana_point_add (node.centre, pane->origin);
          g_array_append_val (whole->nodes, node);
        }
    }
  LIANA_FOREACH (const LianaFixture, fixture, picture->fixtures)
    if (fixture->kind == LIANA_FIXTURE_TEXT)
      {
        LianaPaneNode node = { .shape = LIANA_SHAPE_BOX,
                               .centre = liana_rect_centre (fixture->box),
                               .width = fixture->box.width,
                               .height = 0.7 * fixture->box.height };
        g_array_append_val (whole->nodes, node);
      }
}

void
liana_route_wires (LianaPicture *picture)
{
  if (picture->wires->len == 0)
    return;
  g_autoptr (GArray) nodes = g_array_new (FALSE, FALSE, sizeof (LianaPaneNode));
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (LianaPaneEdge));
  LianaPane whole = { .flow = LIANA_FLOW_SPRING, .nodes = nodes, .edges = edges };
  g_autofree guint *first_nodes = g_new (guint, picture->panes->len);
  add_obstacles (&whole, picture, first_nodes);
  LIANA_FOREACH (const LianaWire, wire, picture->wires)
    {
      LianaPaneEdge edge = wire->edge;
      edge.from += first_nodes[wire->from_pane];
      edge.to += first_nodes[wire->to_pane];
      edge.curve.n_segments = 0;
      g_array_append_val (edges, edge);
    }

  g_autofree guint8 *unclear = liana_route_edges (&whole);
  liana_place_labels (&whole, unclear, NULL);
  for (guint i = 0; i < edges->len; i++)
    {
      LianaPaneEdge *edge = &g_array_index (picture->wires, LianaWire, i).edge;
      edge->curve = liana_pane_edge (&whole, i)->curve;
      edge->texts[LIANA_EDGE_LABEL] = liana_pane_edge (&whole, i)->texts[LIANA_EDGE_LABEL];
      LianaRect label =
          liana_text_box (edge->texts[LIANA_EDGE_LABEL].text, edge->texts[LIANA_EDGE_LABEL].centre);
      picture->bounds =
          liana_rect_union (picture->bounds, liana_rect_union (liana_curve_bounds (&edge->curve), label));
    }
}
