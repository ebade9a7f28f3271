#include "scenes.h"

#include "render/export.h"

typedef enum
{
  TREE,
  LIST_WITH_SHARED_LEAF,
  STAR,
  DUST,
  N_KINDS,
} Kind;

static LianaScene *
large_scene (Kind kind, guint n)
{
  LianaScene *scene = liana_scene_new ();
  LianaPanel *panel = liana_scene_add_panel (scene, (LianaPanel){ 0 });
  for (guint i = 0; i < n; i++)
    liana_panel_add_node (panel, (LianaSceneNode){ .item = i + 1, .label = "f" });
  for (guint i = 1; i < n && kind != DUST; i++)
    {
      if (kind == TREE)
        liana_panel_add_edge (panel, (LianaSceneEdge){ .from = (i - 1) / 2, .to = i, .port = 2 - i % 2 });
      else if (kind == STAR)
        liana_panel_add_edge (panel, (LianaSceneEdge){ .from = 0, .to = i, .port = i });
      else
        liana_panel_add_edge (panel, (LianaSceneEdge){ .from = i, .to = 0, .port = 1 });
      if (kind == LIST_WITH_SHARED_LEAF && i + 1 < n)
        liana_panel_add_edge (panel, (LianaSceneEdge){ .from = i, .to = i + 1, .port = 2 });
    }
  return scene;
}

/* Returns the item of the last summary. */
static LianaItem
assert_all_accounted_for (const LianaPicture *picture, guint n)
{
  guint shown = 0, summarised = 0;
  LianaItem summary = LIANA_NO_ITEM;
  for (guint i = 0; i < liana_picture_count_nodes (picture); i++)
    {
      LianaHit node = liana_picture_node (picture, i);
      shown += node.summary ? 0 : 1;
      summarised += node.summary ? g_ascii_strtoull (node.label, NULL, 10) : 0;
      summary = node.summary ? node.item : summary;
    }
  g_assert_cmpuint (shown + summarised, ==, n);
  g_assert_cmpuint (liana_picture_count_hidden (picture), ==, summarised);
  g_autofree char *count = g_strdup_printf ("%u node", summarised);
  if (summarised > 0)
    g_assert_true (g_str_has_prefix (liana_picture_notice (picture), count));
  else
    g_assert_null (liana_picture_notice (picture));
  test_assert_no_overlaps (picture);
  return summary;
}

static void
test_neighbourhood (void)
{
  const guint n = 100000;
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  g_autoptr (GArray) focus = test_items ((LianaItem[]){ 43210, 43211 }, 2);
  for (Kind kind = 0; kind < N_KINDS; kind++)
    {
      g_autoptr (LianaScene) scene = large_scene (kind, n);
      g_autoptr (LianaPicture) picture =
          test_lay_out (layouter, (LianaLayoutRequest){ scene, .focus = focus });
      assert_all_accounted_for (picture, n);
      g_assert_cmpuint (liana_picture_count_nodes (picture), <, 150);
      g_assert_true (liana_picture_find (picture, 43210, NULL) && liana_picture_find (picture, 43211, NULL));
    }
}

static void
test_omitted_nodes_count (void)
{
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  g_autoptr (LianaScene) scene = large_scene (TREE, 5000);
  const LianaPanel *panel = scene->panels->pdata[0];
  g_array_index (panel->nodes, LianaSceneNode, 4999).omitted = 70000;
  g_autoptr (LianaPicture) picture = test_lay_out (layouter, (LianaLayoutRequest){ scene });
  assert_all_accounted_for (picture, 75000);

  g_array_index (panel->nodes, LianaSceneNode, 4999).omitted = G_MAXUINT64;
  g_autoptr (LianaPicture) endless = test_lay_out (layouter, (LianaLayoutRequest){ scene });
  g_assert_true (g_str_has_prefix (liana_picture_notice (endless), "≥ 2⁶⁴ − 1 nodes"));
}

static void
test_opening_reveals_everything (void)
{
  const guint n = 150;
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  for (Kind kind = 0; kind < N_KINDS; kind++)
    {
      g_autoptr (LianaScene) scene = large_scene (kind, n);
      g_autoptr (GArray) opened = test_items (NULL, 0);
      for (guint hidden = n; hidden > 0;)
        {
          g_autoptr (LianaPicture) picture =
              test_lay_out (layouter, (LianaLayoutRequest){ scene, .opened = opened, .max_nodes = 40 });
          LianaItem summary = assert_all_accounted_for (picture, n);
          g_assert_cmpuint (liana_picture_count_hidden (picture), <, hidden);
          hidden = liana_picture_count_hidden (picture);
          g_array_append_val (opened, summary);
        }
    }
}

/* dot would take minutes over these long edges, so they must never reach it. */
static void
test_shared_leaf (void)
{
  g_autoptr (LianaLayouter) layouter = liana_layouter_new_with_helper ("/nonexistent/liana-layout");
  g_autoptr (LianaScene) scene = large_scene (LIST_WITH_SHARED_LEAF, 301);
  g_autoptr (LianaPicture) picture = test_lay_out (layouter, (LianaLayoutRequest){ scene });
  g_assert_cmpuint (liana_picture_count_nodes (picture), ==, 301);
  assert_all_accounted_for (picture, 301);
}

static void
test_many_lines_and_panels (void)
{
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  g_autoptr (LianaScene) scene = liana_scene_new ();
  for (guint i = 0; i < 1000; i++)
    test_add_graph (scene, (LianaPanel){ .row = i }, "1>2");
  for (guint i = 0; i < 1000; i++)
    liana_panel_add_line (g_ptr_array_index (scene->panels, 0), LIANA_ROLE_PLAIN, 0, "line %u", i);
  g_autoptr (LianaPicture) picture = test_lay_out (layouter, (LianaLayoutRequest){ scene });
  g_assert_cmpstr (liana_picture_notice (picture), ==, "960 lines are not shown. 760 panels are not shown.");
}

static void
test_many_parallel_edges (void)
{
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  g_autoptr (LianaScene) scene = liana_scene_new ();
  LianaPanel *panel = test_add_graph (scene, (LianaPanel){ 0 }, "1 2");
  for (guint i = 0; i < 10006; i++)
    liana_panel_add_edge (panel, (LianaSceneEdge){ .to = 1, .port = i + 1 });
  g_autoptr (LianaPicture) picture = test_lay_out (layouter, (LianaLayoutRequest){ scene });
  g_assert_cmpuint (liana_picture_pane (picture, 0)->edges->len, ==, 6);
  g_assert_cmpstr (liana_picture_notice (picture), ==, "10000 edges are not shown.");
}

static void
test_overlong_and_broken_text (void)
{
  g_autofree char *endless = g_strnfill (1000000, 'x');
  g_autoptr (LianaText) cut = liana_text_new (endless, LIANA_FONT_LABEL, 300);
  g_assert_true (g_str_has_suffix (cut->string, "x…"));
  g_assert_cmpfloat (cut->width, <=, 300);
  g_autoptr (LianaText) mended = liana_text_new ("a\001b\377", LIANA_FONT_LABEL, 300);
  g_assert_cmpstr (mended->string, ==, "a b\uFFFD");
}

/* A folded picture has let go of its scene. */
static void
test_dot_of_the_screen (void)
{
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  for (guint folded = 0; folded < 2; folded++)
    {
      g_autoptr (LianaScene) scene = large_scene (TREE, folded ? 5000 : 5);
      g_autoptr (LianaPicture) picture = test_lay_out (layouter, (LianaLayoutRequest){ scene });
      g_autoptr (LianaAlbum) album = liana_album_new_for_picture (picture, NULL, NULL, NULL);
      g_autoptr (GError) error = NULL;
      g_autoptr (GPtrArray) files =
          liana_export_encode (album, &(LianaExportOptions){ LIANA_EXPORT_DOT }, NULL, &error);
      g_assert_cmpint (files == NULL, ==, folded);
      g_assert_cmpint (error != NULL, ==, folded);
    }
}

static void
test_long_texts_do_not_pile_up (void)
{
  g_autoptr (LianaText) first = liana_text_new ("label", LIANA_FONT_LABEL, 300);
  g_autoptr (LianaText) cached = liana_text_new ("label", LIANA_FONT_LABEL, 300);
  g_assert_true (cached == first);
  for (guint i = 0; i < 50; i++)
    {
      g_autofree char *caption = g_strdup_printf ("%03000u", i);
      liana_text_unref (liana_text_new (caption, LIANA_FONT_BODY, 300));
    }
  g_autoptr (LianaText) shaped_again = liana_text_new ("label", LIANA_FONT_LABEL, 300);
  g_assert_true (shaped_again != first && liana_text_equal (shaped_again, first));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/large/neighbourhood", test_neighbourhood);
  g_test_add_func ("/large/opening-reveals-everything", test_opening_reveals_everything);
  g_test_add_func ("/large/shared-leaf", test_shared_leaf);
  g_test_add_func ("/large/many-lines-and-panels", test_many_lines_and_panels);
  g_test_add_func ("/large/many-parallel-edges", test_many_parallel_edges);
  g_test_add_func ("/large/overlong-and-broken-text", test_overlong_and_broken_text);
  g_test_add_func ("/large/long-texts-do-not-pile-up", test_long_texts_do_not_pile_up);
  g_test_add_func ("/large/dot-of-the-screen", test_dot_of_the_screen);
  g_test_add_func ("/large/omitted-nodes", test_omitted_nodes_count);
  return g_test_run ();
}
