/* The driver of pictures.py. `measure-pictures WHAT FILE` prints a line of numbers. */
#include "catalog/catalog.h"
#include "core/installation.h"
#include "render/layout/layout.h"
#include "render/paint.h"
#include "render/shape.h"

#include <stdio.h>

#define WIDTH 1280
#define HEIGHT 800
#define MAX_STEPS 40

typedef struct
{
  LianaLayouter *layouter;
  LianaDerivation *derivation;
  LianaBudget budget;
  cairo_surface_t *window;
} Bench;

/* A state on the canvas. */
typedef struct
{
  LianaPicture *picture;
  LianaTrack *track; /* of the step to it */
  LianaMatch *match; /* of the step from it */
} Shown;

static void
shown_clear (Shown *shown)
{
  g_clear_pointer (&shown->picture, liana_picture_unref);
  g_clear_pointer (&shown->track, liana_track_unref);
  g_clear_pointer (&shown->match, liana_match_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Shown, shown_clear)

static double
milliseconds_since (gint64 start)
{
  return (double) (g_get_monotonic_time () - start) / 1000;
}

static Shown
show (Bench *bench, guint step, const Shown *previous)
{
  LianaSystem *system = bench->derivation->system;
  g_autoptr (LianaState) state = liana_derivation_state (bench->derivation, step);
  g_autoptr (LianaScene) scene = system->calculus->draw_state (system, state);
  g_autoptr (LianaMove) move = liana_system_choose (system, state, step, &bench->budget);
  Shown shown = { .track = liana_derivation_track (bench->derivation, step),
                  .match = move ? liana_system_describe (system, state, move) : liana_match_new () };
  g_autoptr (GArray) focus = g_array_new (FALSE, FALSE, sizeof (LianaItem));
  g_array_append_val (focus, shown.match->anchor);
  LianaLayoutRequest request = {
    .scene = scene, .previous = previous ? previous->picture : NULL, .track = shown.track, .focus = focus
  };
  shown.picture = liana_layouter_run (bench->layouter, &request, NULL);
  return shown;
}

static void
paint_fitted (const Bench *bench, const Shown *shown)
{
  const LianaStyle style = liana_style (LIANA_THEME_LIGHT);
  const LianaRect bounds = liana_picture_bounds (shown->picture, TRUE);
  const double scale = MIN (WIDTH / bounds.width, HEIGHT / bounds.height);
  cairo_t *cr = cairo_create (bench->window);
  cairo_scale (cr, scale, scale);
  cairo_translate (cr, -bounds.x, -bounds.y);
  liana_picture_paint (shown->picture, cr, &style,
                       &(LianaOverlay){ .marks = shown->match->marks, .caption = TRUE });
  cairo_destroy (cr);
}

/* The first picture of a process, so with loading the fonts and starting the helper. */
static void
measure_first (Bench *bench)
{
  gint64 start = g_get_monotonic_time ();
  g_auto (Shown) shown = show (bench, 0, NULL);
  paint_fitted (bench, &shown);
  printf ("%u %" G_GUINT64_FORMAT " %f\n", liana_picture_count_nodes (shown.picture),
          liana_picture_count_hidden (shown.picture), milliseconds_since (start));
}

/* All panels as one graph for dot, with the picture's own sizes. Returns each node's centre from the
 * top left corner of the layout, and then the layout's middle. */
static LianaPoint *
lay_out_with_dot (const LianaPicture *picture, LianaGraphviz *graphviz)
{
  g_autoptr (GArray) nodes = g_array_new (FALSE, FALSE, sizeof (LianaHelperNode));
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (LianaHelperEdge));
  LIANA_FOREACH (const LianaPane, pane, picture->panes)
    {
      LIANA_FOREACH (const LianaPaneEdge, edge, pane->edges)
        g_array_append_vals (edges, &(LianaHelperEdge){ nodes->len + edge->from, nodes->len + edge->to }, 1);
      LIANA_FOREACH (const LianaPaneNode, node, pane->nodes)
        g_array_append_vals (nodes, &(LianaHelperNode){ node->width, node->height, .order = LIANA_ORDER_OUT },
                             1);
    }
  LianaPoint *centres = g_new0 (LianaPoint, nodes->len + 1);
  LianaHelperRequest request = {
    .n_nodes = nodes->len, .n_edges = edges->len, .node_gap = 20, .rank_gap = 28
  };
  graphviz->deadline = g_get_monotonic_time () + 20 * G_USEC_PER_SEC;
  if (!liana_graphviz_call (graphviz, request, (gpointer) nodes->data, (gpointer) edges->data, centres, NULL))
    g_error ("dot failed");

  LianaRect bounds = LIANA_NO_RECT;
  for (guint i = 0; i < nodes->len; i++)
    bounds = liana_rect_union (bounds, liana_rect_around (centres[i], 0, 0));
  centres[nodes->len] = liana_rect_centre (bounds);
  for (guint i = 0; i <= nodes->len; i++)
    centres[i] = liana_point_subtract (centres[i], (LianaPoint){ bounds.x, bounds.y });
  return centres;
}

static guint
count_overlaps (const LianaPicture *picture)
{
  guint count = 0;
  LIANA_FOREACH (const LianaPane, pane, picture->panes)
    LIANA_FOREACH (const LianaPaneNode, node, pane->nodes)
      for (const LianaPaneNode *other = liana_pane_node (pane, 0); other < node; other++)
        count += liana_rect_overlaps (liana_shape_box (node), liana_shape_box (other));
  return count;
}

typedef struct
{
  guint survivors;
  double ours, from_corner, from_middle;
} Movement;

static void
add_movement (Movement *total, const LianaPicture *before, const LianaPicture *after, LianaGraphviz *graphviz)
{
  guint n_before = liana_picture_count_nodes (before), n_after = liana_picture_count_nodes (after);
  g_autofree LianaPoint *from = lay_out_with_dot (before, graphviz);
  g_autofree LianaPoint *to = lay_out_with_dot (after, graphviz);
  g_autoptr (LianaItemMap) by_item = liana_item_map_new (n_before);
  for (guint i = 0; i < n_before; i++)
    liana_item_map_add (by_item, liana_picture_node (before, i).item, i);
  g_autofree gboolean *counted = g_new0 (gboolean, n_before + 1);
  for (guint j = 0; j < n_after; j++)
    {
      guint i = liana_item_map_find (by_item, liana_picture_node (after, j).item);
      if (i == LIANA_NO_INDEX || counted[i])
        continue;
      counted[i] = TRUE;
      total->survivors++;
      total->ours +=
          liana_point_distance (liana_picture_node (before, i).centre, liana_picture_node (after, j).centre);
      total->from_corner += liana_point_distance (from[i], to[j]);
      total->from_middle += liana_point_distance (liana_point_subtract (from[i], from[n_before]),
                                                  liana_point_subtract (to[j], to[n_after]));
    }
}

static void
measure_stability (Bench *bench)
{
  g_autofree char *helper = liana_helper_path ("liana-layout");
  LianaGraphviz graphviz = { .path = helper };
  g_auto (Shown) before = show (bench, 0, NULL);
  Movement total = { 0 };
  guint overlaps = count_overlaps (before.picture);
  for (guint step = 1; step < bench->derivation->steps->len; step++)
    {
      Shown after = show (bench, step, &before);
      add_movement (&total, before.picture, after.picture, &graphviz);
      overlaps += count_overlaps (after.picture);
      shown_clear (&before);
      before = after;
    }
  liana_graphviz_stop (&graphviz);
  printf ("%u %u %f %f %f %u\n", bench->derivation->steps->len - 1, total.survivors, total.ours,
          total.from_corner, total.from_middle, overlaps);
}

static LianaSystem *
load (const char *path, const char *host)
{
  g_autoptr (GError) error = NULL;
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (LianaSource) source = liana_source_load (path, &(LianaBudget){ 0 }, &error);
  g_autoptr (LianaSource) start =
      source && host ? liana_source_load (host, &(LianaBudget){ 0 }, &error) : NULL;
  g_autoptr (LianaDocument) document = error ? NULL : liana_read (source, start, &(LianaBudget){ 0 }, &error);
  LianaSystem *system = document ? liana_load (document, NULL, NULL, &budget, &error) : NULL;
  if (!system)
    g_printerr ("%s\n", error->message);
  return system;
}

int
main (int argc, char **argv)
{
  static const struct
  {
    const char *name;
    void (*measure) (Bench *bench);
    guint steps;
  } kinds[] = { { "first", measure_first, 0 }, { "stability", measure_stability, MAX_STEPS } };
  g_autoptr (LianaSystem) system = argc > 2 ? load (argv[2], argv[3]) : NULL;
  if (!system || system->starts->len == 0)
    return EXIT_FAILURE;
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  g_autoptr (LianaDerivation) derivation =
      liana_derivation_new (system, g_ptr_array_index (system->starts, 0));
  Bench bench = { layouter, derivation, liana_budget (NULL, 0),
                  cairo_image_surface_create (CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT) };
  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      LianaBudget budget = liana_budget (NULL, 0);
      if (g_str_equal (argv[1], kinds[i].name)
          && liana_derivation_run (derivation, kinds[i].steps, NULL, &budget, NULL))
        kinds[i].measure (&bench);
    }
  cairo_surface_destroy (bench.window);
  return EXIT_SUCCESS;
}
