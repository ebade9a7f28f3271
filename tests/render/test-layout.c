#include "scenes.h"

#include "render/draw.h"

static void
assert_same_point (LianaPoint a, LianaPoint b)
{
  g_assert_cmpfloat (liana_point_distance (a, b), <, 0.01);
}

static void
assert_label_fits (const LianaPaneNode *node)
{
  if (!node->label || node->shape == LIANA_SHAPE_TEXT)
    return;
  /* The box of the letters, without the space between lines. */
  LianaRect box =
      liana_rect_around (liana_shape_label_centre (node), node->label->width, node->label->height - 6);
  for (int corner = 0; corner < 4; corner++)
    {
      LianaPoint point = { box.x + (corner & 1) * box.width, box.y + (corner >> 1) * box.height };
      g_assert_cmpfloat (liana_shape_distance (node, point), <, 0);
    }
}

/* A reader takes unnumbered edges in the order in which they leave, across the flow. */
static void
assert_order_is_clear (const LianaPane *pane, const LianaPaneEdge *first, const LianaPaneEdge *second)
{
  if (first->texts[LIANA_EDGE_TAIL_INDEX].text || second->texts[LIANA_EDGE_TAIL_INDEX].text)
    {
      g_assert_cmpuint (g_ascii_strtoull (first->texts[LIANA_EDGE_TAIL_INDEX].text->string, NULL, 10), ==,
                        first->port);
      g_assert_cmpuint (g_ascii_strtoull (second->texts[LIANA_EDGE_TAIL_INDEX].text->string, NULL, 10), ==,
                        second->port);
      return;
    }
  g_assert_true (liana_flow_is_layered (pane->flow));
  LianaPoint a = liana_curve_direction (&first->curve, 0), b = liana_curve_direction (&second->curve, 0);
  if (pane->flow == LIANA_FLOW_DOWN)
    g_assert_cmpfloat (atan2 (a.x, a.y), <, atan2 (b.x, b.y));
  else
    g_assert_cmpfloat (atan2 (a.y, a.x), <, atan2 (b.y, b.x));
}

static void
assert_well_drawn (const LianaPicture *picture)
{
  test_assert_no_overlaps (picture);
  LIANA_FOREACH (const LianaPane, pane, picture->panes)
    {
      LIANA_FOREACH (const LianaPaneNode, node, pane->nodes)
        assert_label_fits (node);
      LIANA_FOREACH (const LianaPaneEdge, edge, pane->edges)
        {
          g_assert_cmpfloat (
              fabs (liana_shape_distance (liana_pane_node (pane, edge->from), edge->curve.points[0])), <,
              1.5);
          g_assert_cmpfloat (
              fabs (liana_shape_distance (liana_pane_node (pane, edge->to), liana_curve_end (&edge->curve))),
              <, 1.5);
          if (edge->port > 1)
            assert_order_is_clear (pane, edge - 1, edge);
        }
    }

  LianaStyle style = liana_style (LIANA_THEME_PRINT);
  g_autoptr (LianaDrawing) drawing = liana_drawing_new (&style);
  liana_draw_picture (drawing, picture, &(LianaOverlay){ .caption = TRUE });
  LianaRect ink = liana_drawing_bounds (drawing);
  LianaRect allowed = liana_rect_grow (liana_picture_bounds (picture, TRUE), LIANA_PICTURE_MARGIN);
  g_assert_true (liana_rect_contains (allowed, (LianaPoint){ ink.x, ink.y }));
  g_assert_true (liana_rect_contains (allowed, (LianaPoint){ ink.x + ink.width, ink.y + ink.height }));
}

static void
test_random_scenes (void)
{
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  g_autoptr (LianaPicture) previous = NULL;
  for (guint seed = 0; seed < 250; seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (LianaScene) scene = liana_scene_new ();
      for (guint i = 0; i <= seed % 3; i++)
        test_add_random_panel (
            scene, (LianaPanel){ .column = i, .flow = seed % 5, .alignment = seed % 2, .framed = TRUE },
            random, g_rand_int_range (random, 0, 14));
      LianaPicture *picture =
          test_lay_out (layouter, (LianaLayoutRequest){ scene, seed % 4 > 0 ? previous : NULL });
      assert_well_drawn (picture);
      g_clear_pointer (&previous, liana_picture_unref);
      previous = picture;
    }
}

static void
test_tree (void)
{
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  g_autoptr (LianaScene) scene = test_graph_scene (LIANA_FLOW_DOWN, "3 2 1>2 1>3 2>4 2>5 3>6");
  g_autoptr (LianaPicture) picture = test_lay_out (layouter, (LianaLayoutRequest){ scene });
  LianaPoint root = test_centre (picture, 1), left = test_centre (picture, 2),
             right = test_centre (picture, 3);
  g_assert_cmpfloat (left.x, <, right.x);
  g_assert_cmpfloat (left.y, >, root.y);
  g_assert_cmpfloat_with_epsilon (root.x, (left.x + right.x) / 2, 0.01);
  g_assert_cmpfloat_with_epsilon (test_centre (picture, 6).x, right.x, 0.01);
  LIANA_FOREACH (const LianaPaneEdge, edge, liana_picture_pane (picture, 0)->edges)
    g_assert_null (edge->texts[LIANA_EDGE_TAIL_INDEX].text);
}

static void
test_repeated_argument (void)
{
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  g_autoptr (LianaScene) scene = test_graph_scene (LIANA_FLOW_DOWN, "1>2 1>3 1>2");
  g_autoptr (LianaPicture) picture = test_lay_out (layouter, (LianaLayoutRequest){ scene });
  LIANA_FOREACH (const LianaPaneEdge, edge, liana_picture_pane (picture, 0)->edges)
    g_assert_nonnull (edge->texts[LIANA_EDGE_TAIL_INDEX].text);
}

static void
test_edges_miss_nodes (void)
{
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  for (LianaFlow flow = LIANA_FLOW_DOWN; flow <= LIANA_FLOW_ROW; flow++)
    {
      g_autoptr (LianaScene) scene = test_graph_scene (flow, "1>2 2>3 3>4 1>4 4>1 2>4 3>3");
      g_autoptr (LianaPicture) picture = test_lay_out (layouter, (LianaLayoutRequest){ scene });
      const LianaPane *pane = liana_picture_pane (picture, 0);
      LIANA_FOREACH (const LianaPaneEdge, edge, pane->edges)
        LIANA_FOREACH (const LianaPaneNode, node, pane->nodes)
          g_assert_cmpfloat (liana_curve_distance (&edge->curve, node->centre), >, node->width / 2);
    }
}

static void
test_aligned_panels (void)
{
  static const char *const graphs[] = { "1>2 2>3 3>4", "1 4", "1>5 1>4 5>4" };
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  for (LianaFlow flow = LIANA_FLOW_DOWN; flow <= LIANA_FLOW_FORCE; flow++)
    {
      g_autoptr (LianaScene) scene = liana_scene_new ();
      for (guint i = 0; i < G_N_ELEMENTS (graphs); i++)
        test_add_graph (scene, (LianaPanel){ .column = i, .flow = flow, .alignment = 1 }, graphs[i]);
      g_autoptr (LianaPicture) picture = test_lay_out (layouter, (LianaLayoutRequest){ scene });
      /* The nodes are 1 2 3 4, 1 4, and 1 5 4. */
      LianaPoint offset = liana_point_subtract (test_centre (picture, 4), test_centre (picture, 1));
      assert_same_point (liana_picture_node (picture, 5).centre,
                         liana_point_add (liana_picture_node (picture, 4).centre, offset));
      assert_same_point (liana_picture_node (picture, 8).centre,
                         liana_point_add (liana_picture_node (picture, 6).centre, offset));
      g_assert_cmpfloat_with_epsilon (liana_picture_node (picture, 6).centre.y, test_centre (picture, 1).y,
                                      0.01);
    }
}

static void
test_survivors_stay (void)
{
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  g_autoptr (LianaScene) first = test_graph_scene (LIANA_FLOW_DOWN, "1>2 1>3 3>4 3>5");
  g_autoptr (LianaScene) second = test_graph_scene (LIANA_FLOW_DOWN, "6>7 7>13 13>14 13>15");
  g_autoptr (LianaTrack) track = liana_track_new ();
  for (LianaItem item = 3; item <= 5; item++)
    liana_track_link (track, item, item + 10);
  g_autoptr (LianaPicture) before = test_lay_out (layouter, (LianaLayoutRequest){ first });
  g_autoptr (LianaPicture) after = test_lay_out (layouter, (LianaLayoutRequest){ second, before, track });
  g_autoptr (LianaPicture) back = test_lay_out (layouter, (LianaLayoutRequest){ first, after, track });
  for (LianaItem item = 3; item <= 5; item++)
    assert_same_point (test_centre (before, item), test_centre (after, item + 10));
  assert_same_point (test_centre (before, 1), test_centre (back, 1));
}

static void
test_springs_keep_their_bearings (void)
{
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  for (LianaFlow flow = LIANA_FLOW_SPRING; flow <= LIANA_FLOW_FORCE; flow++)
    {
      g_autoptr (LianaScene) first = test_graph_scene (flow, "1>2 2>3 3>4 4>5 5>6 6>1");
      g_autoptr (LianaScene) second = test_graph_scene (flow, "6 5 4 3 2 1>2 2>3 3>4 4>5 5>6 6>1 3>7");
      g_autoptr (LianaPicture) before = test_lay_out (layouter, (LianaLayoutRequest){ first });
      g_autoptr (LianaPicture) again = test_lay_out (layouter, (LianaLayoutRequest){ first, before });
      g_autoptr (LianaPicture) after = test_lay_out (layouter, (LianaLayoutRequest){ second, before });
      double edge = liana_point_distance (test_centre (before, 1), test_centre (before, 2));
      for (LianaItem item = 1; item <= 6; item++)
        {
          assert_same_point (test_centre (before, item), test_centre (again, item));
          g_assert_cmpfloat (liana_point_distance (test_centre (before, item), test_centre (after, item)), <,
                             edge / 2);
        }
    }
}

static LianaScene *
cycle_with_token (const char *edges)
{
  LianaScene *scene = test_graph_scene (LIANA_FLOW_DOWN, edges);
  g_array_index (((LianaPanel *) g_ptr_array_index (scene->panels, 0))->nodes, LianaSceneNode, 0).shape =
      LIANA_SHAPE_DOT;
  return scene;
}

static void
test_a_token_does_not_turn_a_cycle (void)
{
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  g_autoptr (LianaScene) first = cycle_with_token ("1>2 2>3 3>4 4>1 5>1");
  g_autoptr (LianaScene) second = cycle_with_token ("1>2 2>3 3>4 4>1 6>3");
  g_autoptr (LianaPicture) before = test_lay_out (layouter, (LianaLayoutRequest){ first });
  g_autoptr (LianaPicture) after = test_lay_out (layouter, (LianaLayoutRequest){ second, before });
  for (LianaItem item = 1; item < 4; item++)
    g_assert_cmpfloat (test_centre (after, item).y, <, test_centre (after, item + 1).y);
}

static void
test_given_places (void)
{
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  g_autoptr (LianaScene) scene = liana_scene_new ();
  LianaPanel *panel = test_add_graph (scene, (LianaPanel){ 0 }, "1>2 2>3 3>4 4>1");
  for (guint i = 0; i < 3; i++)
    {
      LianaSceneNode *node = &g_array_index (panel->nodes, LianaSceneNode, i);
      node->placed = TRUE;
      node->x = 100.0 * i;
      node->y = -70.0 * i * i;
    }
  g_autoptr (LianaPicture) picture = test_lay_out (layouter, (LianaLayoutRequest){ scene });
  assert_same_point (liana_point_subtract (test_centre (picture, 3), test_centre (picture, 1)),
                     (LianaPoint){ 200, -280 });
  test_assert_no_overlaps (picture);
}

static void
test_pins (void)
{
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  for (LianaFlow flow = LIANA_FLOW_DOWN; flow <= LIANA_FLOW_ROW; flow++)
    {
      g_autoptr (LianaScene) scene = test_graph_scene (flow, "1>2 1>3 2>4 3>4");
      g_autoptr (LianaScene) next = test_graph_scene (flow, "5>1 1>2 1>3 2>4 3>4 4>6");
      g_autoptr (LianaPicture) before = test_lay_out (layouter, (LianaLayoutRequest){ scene });
      LianaPoint drop = test_centre (before, 3);
      g_autoptr (LianaPicture) dragged = liana_picture_move_node (before, 0, 2, drop);
      assert_same_point (test_centre (dragged, 2), drop);
      g_assert_cmpfloat (liana_point_distance (test_centre (before, 2), drop), >, 1);

      LianaPin pin = liana_picture_pin_at (dragged, 0, 2, drop);
      g_autoptr (GArray) pins = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof pin), &pin, 1);
      g_autoptr (LianaPicture) pinned =
          test_lay_out (layouter, (LianaLayoutRequest){ scene, dragged, .pins = pins });
      g_autoptr (LianaPicture) stepped =
          test_lay_out (layouter, (LianaLayoutRequest){ next, pinned, .pins = pins });
      g_autoptr (LianaPicture) reopened =
          test_lay_out (layouter, (LianaLayoutRequest){ scene, .pins = pins });
      assert_same_point (test_centre (pinned, 2), drop);
      assert_same_point (test_centre (pinned, 1), test_centre (before, 1));
      assert_same_point (test_centre (stepped, 2), drop);
      assert_same_point (liana_point_subtract (test_centre (reopened, 2), test_centre (reopened, 1)),
                         liana_point_subtract (drop, test_centre (pinned, 1)));
      assert_well_drawn (pinned);
      assert_well_drawn (stepped);
    }
}

static void
test_hits (void)
{
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  g_autoptr (LianaScene) scene = test_graph_scene (LIANA_FLOW_DOWN, "1>2");
  LianaPanel *panel = test_add_graph (scene, (LianaPanel){ .column = 1 }, "3>4");
  g_array_index (panel->nodes, LianaSceneNode, 1).clickable = TRUE;
  g_array_index (panel->edges, LianaSceneEdge, 0).owner = 9;
  g_autoptr (LianaPicture) picture = test_lay_out (layouter, (LianaLayoutRequest){ scene });

  LianaHit hit;
  g_assert_true (liana_picture_hit (picture, test_centre (picture, 4), 0, &hit));
  g_assert_true (hit.item == 4 && hit.panel == 1 && hit.node && hit.clickable && !hit.summary);
  g_assert_true (liana_picture_hit (
      picture, liana_point_mix (test_centre (picture, 3), test_centre (picture, 4), 0.5), 2, &hit));
  g_assert_true (hit.item == 9 && !hit.node);
  g_assert_false (liana_picture_hit (
      picture, liana_point_mix (test_centre (picture, 1), test_centre (picture, 3), 0.5), 2, &hit));
  g_assert_false (liana_picture_find (picture, 5, NULL));

  g_autoptr (GArray) anchors = test_items ((LianaItem[]){ 77, 2, 1, 2 }, 4);
  const LianaPane *pane = liana_picture_pane (picture, 0);
  LianaPoint marker = liana_point_add (pane->origin, liana_shape_marker_centre (liana_pane_node (pane, 1)));
  g_assert_cmpint (liana_picture_hit_marker (picture, anchors, marker, 0), ==, 1);
  g_assert_cmpint (liana_picture_hit_marker (picture, anchors, test_centre (picture, 4), 2), ==, -1);
}

static const LianaFixture *
find_text (const LianaPicture *picture, const char *string)
{
  LIANA_FOREACH (const LianaFixture, fixture, picture->fixtures)
    if (fixture->text && g_str_equal (fixture->text->string, string))
      return fixture;
  g_assert_not_reached ();
}

static void
test_lines (void)
{
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  g_autoptr (LianaScene) scene = liana_scene_new ();
  LianaPanel *panel = test_add_graph (scene, (LianaPanel){ .title = "title" }, "1");
  liana_panel_add_line (panel, LIANA_ROLE_PLAIN, 0, "x\tone");
  liana_panel_add_line (panel, LIANA_ROLE_SOLVED, 1, "longer\ttwo");
  g_autoptr (LianaPicture) picture = test_lay_out (layouter, (LianaLayoutRequest){ scene });
  g_assert_cmpfloat (find_text (picture, "one")->box.x, ==, find_text (picture, "two")->box.x);
  g_assert_cmpfloat (find_text (picture, "x")->box.x, <, find_text (picture, "longer")->box.x);
  g_assert_cmpfloat (find_text (picture, "x")->box.y, >, test_centre (picture, 1).y);
  g_assert_cmpfloat (find_text (picture, "title")->box.y, <, test_centre (picture, 1).y);
}

static void
test_nothing (void)
{
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  g_autoptr (LianaScene) scene = liana_scene_new ();
  g_autoptr (LianaPicture) blank = test_lay_out (layouter, (LianaLayoutRequest){ scene });
  g_assert_cmpuint (liana_picture_count_nodes (blank), ==, 0);
  liana_scene_add_panel (scene, (LianaPanel){ 0 });
  g_autoptr (LianaPicture) empty = test_lay_out (layouter, (LianaLayoutRequest){ scene, blank });
  g_assert_nonnull (find_text (empty, "∅"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/layout/random-scenes", test_random_scenes);
  g_test_add_func ("/layout/tree", test_tree);
  g_test_add_func ("/layout/repeated-argument", test_repeated_argument);
  g_test_add_func ("/layout/edges-miss-nodes", test_edges_miss_nodes);
  g_test_add_func ("/layout/aligned-panels", test_aligned_panels);
  g_test_add_func ("/layout/survivors-stay", test_survivors_stay);
  g_test_add_func ("/layout/springs-keep-their-bearings", test_springs_keep_their_bearings);
  g_test_add_func ("/layout/a-token-does-not-turn-a-cycle", test_a_token_does_not_turn_a_cycle);
  g_test_add_func ("/layout/given-places", test_given_places);
  g_test_add_func ("/layout/pins", test_pins);
  g_test_add_func ("/layout/hits", test_hits);
  g_test_add_func ("/layout/lines", test_lines);
  g_test_add_func ("/layout/nothing", test_nothing);
  return g_test_run ();
}
