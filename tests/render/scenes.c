#include "scenes.h"

static guint
find_or_add_node (LianaPanel *panel, LianaItem item)
{
  for (guint i = 0; i < panel->nodes->len; i++)
    if (g_array_index (panel->nodes, LianaSceneNode, i).item == item)
      return i;
  g_autofree char *label = g_strdup_printf ("%u", (guint) item);
  return liana_panel_add_node (panel, (LianaSceneNode){ .item = item, .label = label });
}

LianaPanel *
test_add_graph (LianaScene *scene, LianaPanel panel, const char *edges)
{
  LianaPanel *added = liana_scene_add_panel (scene, panel);
  g_auto (GStrv) words = g_strsplit (edges, " ", -1);
  for (guint i = 0; words[i]; i++)
    {
      char *arrow;
      LianaSceneEdge edge = { .from = find_or_add_node (added, g_ascii_strtoull (words[i], &arrow, 10)),
                              .port = 1 };
      if (*arrow != '>')
        continue;
      edge.to = find_or_add_node (added, g_ascii_strtoull (arrow + 1, NULL, 10));
      LIANA_FOREACH (const LianaSceneEdge, earlier, added->edges)
        edge.port += earlier->from == edge.from;
      liana_panel_add_edge (added, edge);
    }
  return added;
}

LianaScene *
test_graph_scene (LianaFlow flow, const char *edges)
{
  LianaScene *scene = liana_scene_new ();
  test_add_graph (scene, (LianaPanel){ .flow = flow }, edges);
  return scene;
}

static gboolean
one_in (GRand *random, int chances)
{
  return g_rand_int_range (random, 0, chances) == 0;
}

static const char *
random_label (GRand *random)
{
  static const char *const labels[] = {
    "f", "x", "", "cons", "WWW", "λ", "a rather long label", "two\nlines"
  };
  return labels[g_rand_int_range (random, 0, G_N_ELEMENTS (labels))];
}

static LianaRole
random_role (GRand *random)
{
  return one_in (random, 3) ? g_rand_int_range (random, 0, LIANA_ROLE_FAINT + 1) : LIANA_ROLE_PLAIN;
}

static LianaTint
random_tint (GRand *random)
{
  return one_in (random, 4) ? g_rand_int_range (random, 0, LIANA_TINT_ANY + 1) : LIANA_TINT_NONE;
}

static LianaSceneNode
random_node (GRand *random, LianaItem item, guint n_groups)
{
  LianaSceneNode node = { .item = item, .shape = g_rand_int_range (random, 0, LIANA_SHAPE_TEXT + 1) };
  node.label = random_label (random);
  node.name = one_in (random, 5) ? "name" : NULL;
  node.badges[0].text = one_in (random, 6) ? "1" : NULL;
  node.badges[0].tint = random_tint (random);
  node.role = random_role (random);
  node.tint = random_tint (random);
  node.group = g_rand_int_range (random, 0, (int) n_groups + 1);
  node.emphasis = one_in (random, 8);
  return node;
}

void
test_add_random_panel (LianaScene *scene, LianaPanel panel, GRand *random, guint n_nodes)
{
  LianaPanel *added = liana_scene_add_panel (scene, panel);
  for (int i = one_in (random, 4) ? 2 : 0; i > 0; i--)
    liana_panel_add_group (added, (LianaSceneGroup){ "group", .tint = random_tint (random) });
  for (guint i = 0; i < n_nodes; i++)
    liana_panel_add_node (added, random_node (random, i + 1, added->groups->len));
  for (guint from = 0; from < n_nodes; from++)
    for (guint port = 1, arity = g_rand_int_range (random, 0, 4); port <= arity; port++)
      {
        guint first = one_in (random, 6) ? 0 : MIN (from + 1, n_nodes - 1);
        LianaSceneEdge edge = { .from = from, .port = port };
        edge.to = g_rand_int_range (random, (int) first, (int) MIN (from + 5, n_nodes));
        edge.label = one_in (random, 8) ? "label" : NULL;
        edge.arrow =
            one_in (random, 5) ? g_rand_int_range (random, 0, LIANA_ARROW_BOTH + 1) : LIANA_ARROW_HEAD;
        edge.role = random_role (random);
        edge.tint = random_tint (random);
        edge.loose = one_in (random, 12);
        liana_panel_add_edge (added, edge);
      }
}

LianaPicture *
test_lay_out (LianaLayouter *layouter, LianaLayoutRequest request)
{
  request.seconds = 120;
  LianaPicture *picture = liana_layouter_run (layouter, &request, NULL);
  g_assert_nonnull (picture);
  g_assert_false (picture->simplified);
  return picture;
}

LianaPoint
test_centre (const LianaPicture *picture, LianaItem item)
{
  LianaRect place;
  g_assert_true (liana_picture_find (picture, item, &place));
  return liana_rect_centre (place);
}

GArray *
test_items (const LianaItem *items, guint count)
{
  return g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (LianaItem)), items, count);
}

void
test_assert_no_overlaps (const LianaPicture *picture)
{
  g_autoptr (GArray) boxes = g_array_new (FALSE, FALSE, sizeof (LianaRect));
  LIANA_FOREACH (const LianaPane, pane, picture->panes)
    LIANA_FOREACH (const LianaPaneNode, node, pane->nodes)
      {
        LianaRect box = liana_rect_move (liana_shape_box (node), pane->origin);
        LIANA_FOREACH (const LianaRect, other, boxes)
          g_assert_false (liana_rect_overlaps (box, *other));
        g_array_append_val (boxes, box);
      }
}
