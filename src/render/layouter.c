#include "render/layouter.h"

#include "core/count.h"
#include "core/installation.h"
#include "render/layout/layout.h"

#include <glib/gi18n.h>

#define DEFAULT_SECONDS 0.8
#define MAX_PANELS 240
#define MIN_NODES_PER_PANEL 24
#define MIN_CAPTION_WIDTH 420.0
#define MAX_CAPTION_WIDTH 900.0

struct LianaLayouter
{
  LianaGraphviz graphviz;
};

LianaLayouter *
liana_layouter_new (void)
{
  g_autofree char *path = liana_helper_path ("liana-layout");
  return liana_layouter_new_with_helper (path);
}

LianaLayouter *
liana_layouter_new_with_helper (const char *path)
{
  LianaLayouter *layouter = g_new0 (LianaLayouter, 1);
  layouter->graphviz.path = g_strdup (path);
  return layouter;
}

void
liana_layouter_free (LianaLayouter *layouter)
{
  liana_graphviz_stop (&layouter->graphviz);
  g_free (layouter->graphviz.path);
  g_free (layouter);
}

static const LianaPanel *
panel_at (const LianaScene *scene, guint index)
{
  return g_ptr_array_index (scene->panels, index);
}

/* The most nodes that a panel may show, if small panels show all theirs and the total is limited. */
static guint
share_of_nodes (const LianaScene *scene, guint n_panels, guint max_nodes)
{
  g_autofree double *sizes = g_new (double, n_panels + 1);
  for (guint i = 0; i < n_panels; i++)
    sizes[i] = panel_at (scene, i)->nodes->len;
  g_autofree guint *order = liana_sorted_by (sizes, n_panels);
  guint left = max_nodes;
  for (guint i = 0; i < n_panels; i++)
    {
      guint share = left / (n_panels - i);
      if (sizes[order[i]] > share)
        return MAX (share, MIN (max_nodes, MIN_NODES_PER_PANEL));
      left -= (guint) sizes[order[i]];
    }
  return max_nodes;
}

static void
add_wires (LianaPicture *picture, const LianaExcerpt *excerpts)
{
  LIANA_FOREACH (const LianaSceneWire, given, picture->scene->wires)
    {
      if (MAX (given->from_panel, given->to_panel) >= picture->panes->len)
        continue;
      const guint *from = excerpts[given->from_panel].indexes, *to = excerpts[given->to_panel].indexes;
      LianaWire wire = { given->from_panel,
                         given->to_panel,
                         { .from = from ? from[given->from_node] : given->from_node,
                           .to = to ? to[given->to_node] : given->to_node,
                           .role = given->role,
                           .tint = given->tint,
                           .dashed = TRUE } };
      if (liana_pane_node (liana_picture_pane (picture, wire.from_pane), wire.edge.from)->summary
          && liana_pane_node (liana_picture_pane (picture, wire.to_pane), wire.edge.to)->summary)
        continue;
      wire.edge.texts[LIANA_EDGE_LABEL].text =
          liana_texts_add (picture->texts, given->label, LIANA_FONT_SMALL, 150);
      g_array_append_val (picture->wires, wire);
    }
}

/* Returns how many edges between shown nodes it has left out. */
static guint
add_panes (LianaPicture *picture, const LianaLayoutRequest *request)
{
  const LianaScene *scene = request->scene;
  guint n = MIN (scene->panels->len, MAX_PANELS);
  guint share =
      share_of_nodes (scene, n, request->max_nodes > 0 ? request->max_nodes : LIANA_DEFAULT_MAX_NODES);
  g_autofree LianaExcerpt *excerpts = g_new (LianaExcerpt, n + 1);
  for (guint i = 0; i < n; i++)
    {
      excerpts[i] = liana_excerpt (panel_at (scene, i), request, share);
      picture->n_hidden = liana_count_add (picture->n_hidden, excerpts[i].n_hidden);
      liana_measure_pane (picture, panel_at (scene, i), &excerpts[i]);
    }
  add_wires (picture, excerpts);
  guint n_hidden_edges = 0;
  for (guint i = 0; i < n; i++)
    {
      n_hidden_edges += excerpts[i].n_hidden_edges;
      liana_excerpt_clear (&excerpts[i]);
    }
  return n_hidden_edges;
}

/* The panes (guint) that are aligned with this one; none unless it is the first of them. */
static GArray *
panes_led_by (const LianaPicture *picture, guint leader)
{
  GArray *panes = g_array_new (FALSE, FALSE, sizeof (guint));
  guint alignment = panel_at (picture->scene, leader)->alignment;
  for (guint i = 0; i < picture->panes->len; i++)
    if (i == leader || (alignment > 0 && panel_at (picture->scene, i)->alignment == alignment))
      {
        if (i < leader)
          break;
        g_array_append_val (panes, i);
      }
  return panes;
}

static void
lay_out_panes (LianaPicture *picture, const LianaLayoutRequest *request, const LianaPast *past,
               LianaGraphviz *graphviz)
{
  for (guint i = 0; i < picture->panes->len && !g_cancellable_is_cancelled (graphviz->cancellable); i++)
    {
      g_autoptr (GArray) panes = panes_led_by (picture, i);
      if (panes->len > 0)
        liana_place_panes (picture, panes, request, past, graphviz);
      LianaPane *pane = liana_picture_pane (picture, i);
      g_autofree guint8 *unclear = liana_route_edges (pane);
      liana_place_labels (pane, unclear, picture->texts);
      liana_outline_groups (pane);
    }
}

/* The shift that leaves the survivors moving least. Pins hold their pane still instead. */
static LianaPoint
shift_to_previous (const LianaPicture *picture, const LianaPicture *previous, const LianaPast *past)
{
  guint n = liana_picture_count_nodes (picture), count = 0;
  g_autofree double *across = g_new (double, n + 1);
  g_autofree double *down = g_new (double, n + 1);
  for (guint i = 0; i < picture->panes->len; i++)
    {
      const LianaPane *pane = liana_picture_pane (picture, i);
      LIANA_FOREACH (const LianaPaneNode, node, pane->nodes)
        {
          guint found_in = i;
          const LianaPaneNode *before = liana_past_find (past, node->item, &found_in);
          if (!before)
            continue;
          LianaPoint shift =
              liana_point_subtract (liana_picture_pane (previous, found_in)->origin, pane->origin);
          if (node->pinned)
            return shift;
          across[count] = shift.x + before->centre.x - node->centre.x;
          down[count++] = shift.y + before->centre.y - node->centre.y;
        }
    }
  if (count == 0)
    return (LianaPoint){ liana_rect_centre (previous->bounds).x - liana_rect_centre (picture->bounds).x,
                         previous->bounds.y - picture->bounds.y };
  return (LianaPoint){ liana_median (across, count), liana_median (down, count) };
}

static void
shift_picture (LianaPicture *picture, LianaPoint by)
{
  picture->bounds = liana_rect_move (picture->bounds, by);
  LIANA_FOREACH (LianaPane, pane, picture->panes)
    pane->origin = liana_point_add (pane->origin, by);
  LIANA_FOREACH (LianaFixture, fixture, picture->fixtures)
    {
      fixture->box = liana_rect_move (fixture->box, by);
      fixture->from = liana_point_add (fixture->from, by);
      fixture->to = liana_point_add (fixture->to, by);
    }
}

static void
add_notice (LianaPicture *picture, guint n_edges, guint n_lines)
{
  guint n_panels = picture->scene->panels->len - picture->panes->len;
  g_autofree char *n_nodes = liana_count_text (picture->n_hidden);
  g_autoptr (GString) notice = g_string_new (NULL);
  if (picture->n_hidden > 0)
    g_string_append_printf (notice,
                            ngettext ("%s node is folded into summaries.",
                                      "%s nodes are folded into summaries.", picture->n_hidden),
                            n_nodes);
  if (n_edges > 0)
    g_string_append_printf (g_string_append_c (notice, ' '),
                            ngettext ("%u edge is not shown.", "%u edges are not shown.", n_edges), n_edges);
  if (n_lines > 0)
    g_string_append_printf (g_string_append_c (notice, ' '),
                            ngettext ("%u line is not shown.", "%u lines are not shown.", n_lines), n_lines);
  if (n_panels > 0)
    g_string_append_printf (g_string_append_c (notice, ' '),
                            ngettext ("%u panel is not shown.", "%u panels are not shown.", n_panels),
                            n_panels);
  if (picture->simplified)
    g_string_append (g_string_append_c (notice, ' '),
                     _ ("Graphviz gave no answer, so this layout is a simpler one."));

  picture->notice =
      liana_texts_add (picture->texts, g_strchug (notice->str), LIANA_FONT_SMALL, MIN_CAPTION_WIDTH);
  if (!picture->notice)
    return;
  LianaPoint centre = { liana_rect_centre (picture->bounds).x,
                        picture->bounds.y - 10 - picture->notice->height / 2 };
  LianaFixture fixture = { LIANA_FIXTURE_TEXT, LIANA_ROLE_FAINT, liana_text_box (picture->notice, centre),
                           picture->notice };
  g_array_append_val (picture->fixtures, fixture);
  picture->bounds = liana_rect_union (picture->bounds, fixture.box);
}

LianaPicture *
liana_layouter_run (LianaLayouter *layouter, const LianaLayoutRequest *request, GCancellable *cancellable)
{
  g_autoptr (LianaPicture) picture = liana_picture_new (request->scene);
  g_autoptr (LianaPast) past = liana_past_new (request->previous, request->track);
  guint n_edges_left_out = add_panes (picture, request);

  LianaGraphviz *graphviz = &layouter->graphviz;
  double seconds = request->seconds > 0 ? MIN (request->seconds, 3600) : DEFAULT_SECONDS;
  graphviz->deadline = g_get_monotonic_time () + (gint64) (seconds * G_USEC_PER_SEC);
  graphviz->cancellable = cancellable;
  graphviz->failed = FALSE;
  lay_out_panes (picture, request, past, graphviz);
  graphviz->cancellable = NULL;
  if (g_cancellable_is_cancelled (cancellable))
    return NULL;
  picture->simplified = graphviz->failed;

  guint n_lines_left_out = liana_arrange_panes (picture);
  if (request->previous)
    shift_picture (picture, shift_to_previous (picture, request->previous, past));
  liana_route_wires (picture);
  add_notice (picture, n_edges_left_out, n_lines_left_out);
  picture->caption = liana_texts_add (picture->texts, request->scene->caption, LIANA_FONT_BODY,
                                      CLAMP (picture->bounds.width, MIN_CAPTION_WIDTH, MAX_CAPTION_WIDTH));
  if (!request->keeps_scene && picture->n_hidden > 0)
    g_clear_pointer (&picture->scene, liana_scene_unref);
  return g_steal_pointer (&picture);
}
