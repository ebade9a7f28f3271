#include "scenes.h"

#include "render/animation-private.h"

#define SIZE 500

typedef cairo_surface_t Image;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Image, cairo_surface_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (cairo_t, cairo_destroy)

static cairo_t *
new_canvas (LianaRect view)
{
  g_autoptr (Image) image = cairo_image_surface_create (CAIRO_FORMAT_RGB24, SIZE, SIZE);
  cairo_t *cr = cairo_create (image);
  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_paint (cr);
  double scale = SIZE / MAX (view.width, view.height);
  cairo_scale (cr, scale, scale);
  cairo_translate (cr, -view.x, -view.y);
  return cr;
}

static const guint32 *
pixels_of (cairo_t *cr)
{
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_surface_flush (cairo_get_target (cr));
  return (const guint32 *) (gpointer) cairo_image_surface_get_data (cairo_get_target (cr));
}

/* The summed difference in red, as a share of the ink in the first. */
static double
difference (cairo_t *first, cairo_t *second)
{
  const guint32 *a = pixels_of (first), *b = pixels_of (second);
  double ink = 0, sum = 0;
  for (int i = 0; i < SIZE * SIZE; i++)
    {
      int red = (int) (a[i] >> 16 & 0xff);
      ink += 255 - red;
      sum += abs (red - (int) (b[i] >> 16 & 0xff));
    }
  g_assert_cmpfloat (ink, >, 0);
  return sum / ink;
}

static cairo_t *
paint (const LianaPicture *picture, LianaRect view, LianaTheme theme, LianaOverlay overlay)
{
  LianaStyle style = liana_style (theme);
  cairo_t *cr = new_canvas (view);
  liana_picture_paint (picture, cr, &style, &overlay);
  return cr;
}

/* 2 is deleted, 4 becomes garbage, 6 merges into 5, 3 is copied to 8, and 7 is created. */
typedef struct
{
  LianaPicture *before, *after;
  LianaMarks *match;
  LianaAnimation *animation;
  LianaRect view;
} Step;

static void
set_up_step (Step *step, gconstpointer data)
{
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  g_autoptr (LianaScene) first = test_graph_scene (LIANA_FLOW_DOWN, "1>2 1>5 1>6 2>3 2>4");
  g_autoptr (LianaScene) second = test_graph_scene (LIANA_FLOW_DOWN, "1>7 1>5 1>5 7>9 9>3 7>8");
  g_autoptr (LianaTrack) track = liana_track_new ();
  liana_track_link (track, 6, 5);
  liana_track_link (track, 3, 8);
  liana_track_discard (track, 4);
  step->match = liana_marks_new ();
  liana_marks_add (step->match, 2, LIANA_ROLE_DELETED, NULL);
  liana_marks_add (step->match, 3, LIANA_ROLE_PRESERVED, "x");
  step->before = test_lay_out (layouter, (LianaLayoutRequest){ first });
  step->after = test_lay_out (layouter, (LianaLayoutRequest){ second, step->before, track });
  step->animation = liana_animation_new (step->before, step->match, track, step->after, NULL);
  step->view =
      liana_rect_grow (liana_rect_union (step->before->bounds, step->after->bounds), LIANA_PICTURE_MARGIN);
}

static void
tear_down_step (Step *step, gconstpointer data)
{
  liana_animation_free (step->animation);
  liana_marks_unref (step->match);
  liana_picture_unref (step->before);
  liana_picture_unref (step->after);
}

static void
assert_frame_is (const Step *step, double t, const LianaPicture *picture, const LianaMarks *marks)
{
  LianaStyle style = liana_style (LIANA_THEME_LIGHT);
  g_autoptr (cairo_t) still = paint (picture, step->view, style.theme, (LianaOverlay){ marks });
  g_autoptr (cairo_t) frame = new_canvas (step->view);
  liana_animation_paint (step->animation, frame, &style, t, FALSE);
  g_assert_cmpfloat (difference (still, frame), <, 0.02);
}

static void
test_animation_joins_the_pictures (Step *step, gconstpointer data)
{
  assert_frame_is (step, 0, step->before, NULL);
  assert_frame_is (step, LIANA_PHASE_MATCH, step->before, step->match);
  assert_frame_is (step, 1, step->after, NULL);
}

/* How visible the label is at `t`, and where. */
static double
find_label (const Step *step, double t, const char *label, LianaPoint *centre)
{
  LianaStyle style = liana_style (LIANA_THEME_LIGHT);
  g_autoptr (LianaDrawing) drawing = liana_drawing_new (&style);
  liana_draw_animation (drawing, step->animation, t, FALSE);
  double opacity = 0;
  LIANA_FOREACH (const LianaStroke, stroke, drawing->strokes)
    if (stroke->text && stroke->text->size > 12 && g_str_equal (stroke->text->string, label))
      {
        opacity += stroke->ink.fill.alpha;
        *centre = liana_rect_centre (stroke->box);
      }
  return opacity;
}

static void
assert_halfway (const Step *step, const char *label, LianaItem from, LianaItem to)
{
  LianaPoint centre = { 0, 0 };
  g_assert_cmpfloat (find_label (step, (LIANA_PHASE_DELETE + LIANA_PHASE_GLUE) / 2, label, &centre), >, 0.4);
  LianaPoint middle = liana_point_mix (test_centre (step->before, from), test_centre (step->after, to), 0.5);
  g_assert_cmpfloat (liana_point_distance (centre, middle), <, 0.01);
}

static void
test_animation_follows_the_track (Step *step, gconstpointer data)
{
  LianaPoint centre;
  g_assert_cmpfloat (find_label (step, LIANA_PHASE_DELETE, "2", &centre), ==, 0);
  g_assert_cmpfloat (find_label (step, LIANA_PHASE_DELETE, "7", &centre), ==, 0);
  g_assert_cmpfloat (find_label (step, LIANA_PHASE_GLUE, "4", &centre), >, 0);
  assert_halfway (step, "3", 3, 3);
  assert_halfway (step, "6", 6, 5);
  assert_halfway (step, "8", 3, 8);
  assert_halfway (step, "9", 2, 9);
}

/* The animated SVG rests on this. */
static void
test_phases_have_the_same_shapes (void)
{
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  g_autoptr (LianaPicture) before = NULL;
  for (guint seed = 0; seed < 30; seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (LianaScene) scene = liana_scene_new ();
      test_add_random_panel (scene, (LianaPanel){ .title = "title", .framed = seed % 2 }, random,
                             1 + seed % 9);
      LianaPicture *after = test_lay_out (layouter, (LianaLayoutRequest){ scene, before });
      g_autoptr (LianaAnimation) animation =
          liana_animation_new (before ? before : after, NULL, NULL, after, NULL);
      LianaStyle style = liana_style (seed % 3);
      g_autoptr (LianaDrawing) first = liana_drawing_new (&style);
      liana_draw_animation (first, animation, 0, FALSE);
      for (guint phase = 1; phase <= LIANA_N_PHASES; phase++)
        {
          g_autoptr (LianaDrawing) later = liana_drawing_new (&style);
          liana_draw_animation (later, animation, liana_phase_times[phase], FALSE);
          g_assert_cmpuint (later->strokes->len, ==, first->strokes->len);
          g_assert_cmpuint (later->points->len, ==, first->points->len);
        }
      g_clear_pointer (&before, liana_picture_unref);
      before = after;
    }
}

static LianaPicture *
random_picture (guint n_nodes, LianaFlow flow)
{
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  g_autoptr (GRand) random = g_rand_new_with_seed (n_nodes);
  g_autoptr (LianaScene) scene = liana_scene_new ();
  test_add_random_panel (scene, (LianaPanel){ .flow = flow }, random, n_nodes);
  return test_lay_out (layouter, (LianaLayoutRequest){ scene });
}

/* Both leave things out, for speed, and the second does not use cairo for its shapes. */
static void
test_viewport_and_crowd (void)
{
  g_autoptr (LianaPicture) picture = random_picture (60, LIANA_FLOW_SPRING);
  LianaStyle style = liana_style (LIANA_THEME_LIGHT);
  g_autoptr (LianaDrawing) whole = liana_drawing_new (&style);
  liana_draw_picture (whole, picture, &(LianaOverlay){ 0 });
  LianaRect view = liana_rect_around (test_centre (picture, 30), 400, 400);
  g_autoptr (cairo_t) expected = new_canvas (view);
  liana_drawing_paint (whole, expected);

  g_autoptr (cairo_t) culled = paint (picture, view, style.theme, (LianaOverlay){ 0 });
  g_assert_cmpfloat (difference (expected, culled), <, 0.001);

  g_autoptr (cairo_t) shaded = new_canvas (view);
  g_autoptr (LianaDrawing) crowd = liana_drawing_new_for (shaded, &style);
  liana_draw_picture (crowd, picture, &(LianaOverlay){ 0 });
  g_assert_cmpuint (crowd->strokes->len, <, whole->strokes->len);
  g_assert_true (liana_drawing_paint_crowd (crowd, shaded));
  g_assert_cmpfloat (difference (expected, shaded), <, 0.15);
}

static void
test_print_tells_looks_apart (void)
{
  enum
  {
    N_ROLES = LIANA_ROLE_FAINT + 1,
    N_LOOKS = N_ROLES + LIANA_TINT_ANY,
  };
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  g_autoptr (GPtrArray) canvases = g_ptr_array_new_with_free_func ((GDestroyNotify) cairo_destroy);
  for (guint look = 0; look < N_LOOKS; look++)
    {
      g_autoptr (LianaScene) scene = liana_scene_new ();
      liana_panel_add_node (liana_scene_add_panel (scene, (LianaPanel){ 0 }),
                            (LianaSceneNode){ .role = look < N_ROLES ? look : 0,
                                              .tint = look < N_ROLES ? 0 : look - N_ROLES + 1 });
      g_autoptr (LianaPicture) picture = test_lay_out (layouter, (LianaLayoutRequest){ scene });
      cairo_t *cr =
          paint (picture, liana_rect_grow (picture->bounds, 8), LIANA_THEME_PRINT, (LianaOverlay){ 0 });
      const guint32 *pixels = pixels_of (cr);
      for (int i = 0; i < SIZE * SIZE; i++)
        g_assert_cmphex (pixels[i] & 0xffffff, ==, (pixels[i] & 0xff) * 0x010101);
      for (guint other = 0; other < look; other++)
        g_assert_cmpfloat (difference (g_ptr_array_index (canvases, other), cr), >, 0.2);
      g_ptr_array_add (canvases, cr);
    }
}

static double
luminance (LianaColour colour)
{
  return 0.2126 * pow (colour.red, 2.2) + 0.7152 * pow (colour.green, 2.2) + 0.0722 * pow (colour.blue, 2.2)
         + 0.05;
}

/* The ratio that WCAG asks of graphics, and of text for high contrast. */
static void
test_contrast (void)
{
  for (LianaTheme theme = LIANA_THEME_LIGHT; theme <= LIANA_THEME_CONTRAST_DARK; theme++)
    for (LianaRole role = LIANA_ROLE_PLAIN; role <= LIANA_ROLE_FAINT; role++)
      {
        LianaStyle style = liana_style (theme);
        double ratio = luminance (liana_style_role_colour (&style, role)) / luminance (style.background);
        g_assert_cmpfloat (MAX (ratio, 1 / ratio), >=, theme >= LIANA_THEME_CONTRAST ? 4.5 : 3);
      }
}

static void
test_hover_lights_every_panel (void)
{
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  g_autoptr (LianaScene) scene = test_graph_scene (LIANA_FLOW_DOWN, "1>2");
  test_add_graph (scene, (LianaPanel){ .column = 1 }, "3>1");
  g_autoptr (LianaPicture) picture = test_lay_out (layouter, (LianaLayoutRequest){ scene });
  for (guint i = 0; i < liana_picture_count_nodes (picture); i++)
    {
      LianaHit node = liana_picture_node (picture, i);
      LianaRect view = liana_rect_around (node.centre, 40, 40);
      g_autoptr (cairo_t) plain = paint (picture, view, LIANA_THEME_LIGHT, (LianaOverlay){ 0 });
      g_autoptr (cairo_t) lit = paint (picture, view, LIANA_THEME_LIGHT, (LianaOverlay){ .hovered = 1 });
      g_assert_cmpint (difference (plain, lit) > 0, ==, node.item == 1);
    }
}

static gpointer
lay_out_and_paint (gpointer data)
{
  g_autoptr (LianaPicture) picture = random_picture (20, LIANA_FLOW_DOWN);
  LianaStyle style = liana_style (LIANA_THEME_LIGHT);
  cairo_t *cr = new_canvas ((LianaRect){ 0, 0, SIZE, SIZE });
  liana_picture_paint_thumbnail (picture, cr, &style, NULL, SIZE, SIZE);
  return cr;
}

static void
test_threads (void)
{
  GThread *threads[4];
  for (guint i = 0; i < G_N_ELEMENTS (threads); i++)
    threads[i] = g_thread_new ("paint", lay_out_and_paint, NULL);
  g_autoptr (cairo_t) expected = lay_out_and_paint (NULL);
  for (guint i = 0; i < G_N_ELEMENTS (threads); i++)
    {
      g_autoptr (cairo_t) painted = g_thread_join (threads[i]);
      g_assert_cmpfloat (difference (expected, painted), ==, 0);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/paint/threads", test_threads);
  g_test_add_func ("/paint/viewport-and-crowd", test_viewport_and_crowd);
  g_test_add_func ("/paint/print-tells-looks-apart", test_print_tells_looks_apart);
  g_test_add_func ("/paint/contrast", test_contrast);
  g_test_add_func ("/paint/hover-lights-every-panel", test_hover_lights_every_panel);
  g_test_add ("/animation/joins-the-pictures", Step, NULL, set_up_step, test_animation_joins_the_pictures,
              tear_down_step);
  g_test_add ("/animation/follows-the-track", Step, NULL, set_up_step, test_animation_follows_the_track,
              tear_down_step);
  g_test_add_func ("/animation/phases-have-the-same-shapes", test_phases_have_the_same_shapes);
  return g_test_run ();
}
