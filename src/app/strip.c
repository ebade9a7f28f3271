#include "app/strip.h"

#include "app/thumbnails.h"
#include "app/widgets.h"

#include <glib/gi18n.h>

#define MARGIN 6.0
#define ARROW_WIDTH 70.0
#define MIN_LANE_HEIGHT 46.0
#define MAX_LANE_HEIGHT 140.0
#define CORNER 6.0
/* A thumbnail smaller than this is a smudge, and the state's text says more. */
#define MIN_THUMBNAIL_SCALE 0.1

struct _LianaStrip
{
  GtkBox parent_instance;
  GtkLabel *position;
  GtkAdjustment *along, *horizontal, *vertical;
  GtkDrawingArea *area;
  GtkWidget *slider, *horizontal_bar, *vertical_bar;

  LianaSession *session;
  LianaThumbnails *thumbnails;
  guint rescroll;
  gboolean following;
};

G_DEFINE_FINAL_TYPE (LianaStrip, liana_strip, GTK_TYPE_BOX)

static double
lane_height (LianaStrip *self)
{
  const double room = gtk_widget_get_height (GTK_WIDGET (self->area)) - MARGIN;
  const double lanes =
      MAX (MIN (liana_session_snapshot (self->session)->n_lanes, floor (room / MIN_LANE_HEIGHT)), 1);
  return CLAMP (room / lanes, MIN_LANE_HEIGHT, MAX_LANE_HEIGHT);
}

/* In the coordinates of the whole strip. */
static LianaRect
cell_of (const LianaTreeStep *step, double lane)
{
  const double width = round (MAX (1.3 * lane, 84));
  return (LianaRect){ 2 * MARGIN + step->depth * (width + ARROW_WIDTH), round (MARGIN + step->lane * lane),
                      width, round (lane - MARGIN) };
}

static LianaRect
visible_part (LianaStrip *self)
{
  return (LianaRect){ round (gtk_adjustment_get_value (self->horizontal)),
                      round (gtk_adjustment_get_value (self->vertical)),
                      gtk_widget_get_width (GTK_WIDGET (self->area)),
                      gtk_widget_get_height (GTK_WIDGET (self->area)) };
}

static void
set_ink (cairo_t *cr, const LianaStyle *style, LianaRole role, double alpha)
{
  LianaColour colour = liana_style_role_colour (style, role);
  colour.alpha = alpha;
  liana_cairo_set_colour (cr, colour);
}

/* Centred on (0, 0), or with `above` just over it. */
static void
draw_text (LianaStrip *self, cairo_t *cr, const char *text, double width, double height, gboolean above)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), text);
  g_autoptr (PangoAttrList) small = pango_attr_list_new ();
  pango_attr_list_insert (small, pango_attr_scale_new (0.8));
  pango_layout_set_attributes (layout, small);
  pango_layout_set_width (layout, width * PANGO_SCALE);
  pango_layout_set_height (layout, height * PANGO_SCALE);
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_alignment (layout, PANGO_ALIGN_CENTER);
  int used = 0;
  pango_layout_get_pixel_size (layout, NULL, &used);
  cairo_move_to (cr, -width / 2, above ? -used - 2 : -used / 2.0);
  pango_cairo_show_layout (cr, layout);
  cairo_new_path (cr);
}

/* With the origin at the top left corner of the cell that it points to. */
static void
draw_arrow (cairo_t *cr, LianaRect cell, double rise, LianaRect visible)
{
  const double y = round (cell.height / 2) + 0.5, fork = -ARROW_WIDTH + 7.5;
  cairo_move_to (cr, rise > 0 ? fork : -ARROW_WIDTH + 3, MAX (y - rise, visible.y - cell.y));
  if (rise > 0)
    cairo_line_to (cr, fork, y);
  cairo_line_to (cr, -3, y);
  cairo_move_to (cr, -8, y - 3.5);
  cairo_line_to (cr, -3, y);
  cairo_line_to (cr, -8, y + 3.5);
  cairo_stroke (cr);
}

static void
draw_cell (LianaStrip *self, cairo_t *cr, const LianaStyle *style, guint index, LianaRect cell)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (self->session);
  const LianaTreeStep *step = &g_array_index (snapshot->tree, LianaTreeStep, index);
  const LianaExhibit *thumbnail = liana_session_thumbnail (self->session, index);
  const LianaStatus status = thumbnail ? thumbnail->status : LIANA_STATUS_OPEN;
  const gboolean current = index == snapshot->step;
  for (guint corner = 0; corner < 4; corner++)
    cairo_arc (cr, corner == 0 || corner == 3 ? cell.width - CORNER : CORNER,
               corner < 2 ? cell.height - CORNER : CORNER, CORNER, corner * G_PI_2, (corner + 1) * G_PI_2);
  cairo_close_path (cr);
  liana_cairo_set_colour (cr, style->background);
  cairo_fill_preserve (cr);
  if (current)
    cairo_set_source_rgb (cr, 0.21, 0.52, 0.89);
  else
    set_ink (cr, style,
             status == LIANA_STATUS_OPEN     ? LIANA_ROLE_PLAIN
             : status == LIANA_STATUS_FAILED ? LIANA_ROLE_FAULT
                                             : LIANA_ROLE_SOLVED,
             status == LIANA_STATUS_OPEN ? 0.25 : 1);
  cairo_set_line_width (cr, current ? 3 : 1.2);
  cairo_stroke (cr);
  if (step->noted)
    {
      cairo_arc (cr, cell.width - 8, 8, 3, 0, 2 * G_PI);
      cairo_set_source_rgb (cr, 0.9, 0.65, 0.04);
      cairo_fill (cr);
    }
  if (!thumbnail)
    return;

  set_ink (cr, style, LIANA_ROLE_PLAIN, step->on_path ? 1 : 0.6);
  cairo_translate (cr, -ARROW_WIDTH / 2 + 2, cell.height / 2);
  if (thumbnail->rule)
    draw_text (self, cr, thumbnail->rule, ARROW_WIDTH - 12, 0, TRUE);
  cairo_translate (cr, ARROW_WIDTH / 2 - 2 + cell.width / 2, 0);
  const LianaRect bounds = liana_picture_bounds (thumbnail->picture, FALSE);
  if (MIN (cell.width / bounds.width, cell.height / bounds.height) < MIN_THUMBNAIL_SCALE)
    draw_text (self, cr, thumbnail->text, cell.width - 8, cell.height - 6, FALSE);
  else
    {
      cairo_translate (cr, 3 - cell.width / 2, 3 - cell.height / 2);
      liana_thumbnails_paint (self->thumbnails, cr, thumbnail->picture, cell.width - 6, cell.height - 6);
    }
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer user_data)
{
  LianaStrip *self = user_data;
  const GArray *tree = liana_session_snapshot (self->session)->tree;
  const LianaStyle style = liana_desktop_style ();
  const LianaRect visible = visible_part (self);
  const double lane = lane_height (self);
  liana_thumbnails_begin (self->thumbnails, GTK_WIDGET (area), &style);
  for (guint index = 0; index < tree->len; index++)
    {
      const LianaTreeStep *step = &g_array_index (tree, LianaTreeStep, index);
      const LianaRect cell = cell_of (step, lane);
      const double rise =
          index > 0 ? (step->lane - g_array_index (tree, LianaTreeStep, step->parent).lane) * lane : 0;
      if (!liana_rect_overlaps (visible, (LianaRect){ cell.x - ARROW_WIDTH, cell.y - rise,
                                                      cell.width + ARROW_WIDTH, cell.height + rise }))
        continue;
      cairo_save (cr);
      cairo_translate (cr, cell.x - visible.x, cell.y - visible.y);
      set_ink (cr, &style, LIANA_ROLE_PLAIN, step->on_path ? 0.85 : 0.35);
      cairo_set_line_width (cr, 1.2);
      if (index > 0)
        draw_arrow (cr, cell, rise, visible);
      if (cell.y < visible.y + visible.height)
        draw_cell (self, cr, &style, index, cell);
      cairo_restore (cr);
    }
}

static void
fit_adjustment (GtkAdjustment *adjustment, GtkWidget *bar, double whole, double visible, double from,
                double to)
{
  gtk_adjustment_configure (adjustment, gtk_adjustment_get_value (adjustment), 0, MAX (whole, visible),
                            visible / 10, visible, visible);
  gtk_adjustment_clamp_page (adjustment, from, to);
  gtk_widget_set_opacity (bar, whole > visible + 1);
}

static void
scroll_to_current (LianaStrip *self)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (self->session);
  gtk_widget_queue_draw (GTK_WIDGET (self->area));
  if (snapshot->tree->len == 0)
    return;
  LianaTreeStep corner = { .lane = snapshot->n_lanes - 1 };
  for (guint i = 0; i < snapshot->tree->len; i++)
    corner.depth = MAX (corner.depth, g_array_index (snapshot->tree, LianaTreeStep, i).depth);
  const LianaRect last = cell_of (&corner, lane_height (self)), visible = visible_part (self);
  const LianaRect current =
      cell_of (&g_array_index (snapshot->tree, LianaTreeStep, snapshot->step), lane_height (self));
  fit_adjustment (self->horizontal, self->horizontal_bar, last.x + last.width + 2 * MARGIN, visible.width,
                  current.x - current.width - ARROW_WIDTH, current.x + 2 * current.width + ARROW_WIDTH);
  fit_adjustment (self->vertical, self->vertical_bar, last.y + last.height + MARGIN, visible.height,
                  current.y - MARGIN, current.y + current.height + MARGIN);
}

static gboolean
scroll_after_resizing (gpointer user_data)
{
  LianaStrip *self = user_data;
  self->rescroll = 0;
  scroll_to_current (self);
  return G_SOURCE_REMOVE;
}

/* The scroll bars must not change while the strip is being laid out. */
static void
on_resized (LianaStrip *self)
{
  if (!self->rescroll)
    self->rescroll = g_idle_add_full (G_PRIORITY_HIGH_IDLE, scroll_after_resizing, self, NULL);
}

static void
follow_snapshot (LianaStrip *self)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (self->session);
  const guint last = MAX (snapshot->path->len, 1) - 1;
  g_autofree char *position = g_strdup_printf (_ ("Step %u of %u"), snapshot->depth, last);
  gtk_label_set_text (self->position, position);
  gtk_widget_set_sensitive (self->slider, last > 0);
  self->following = TRUE;
  gtk_adjustment_set_upper (self->along, MAX (last, 1));
  if (liana_session_is_idle (self->session))
    gtk_adjustment_set_value (self->along, snapshot->depth);
  self->following = FALSE;
  scroll_to_current (self);
}

static void
on_slid (LianaStrip *self)
{
  const GArray *path = liana_session_snapshot (self->session)->path;
  const guint depth = lround (gtk_adjustment_get_value (self->along));
  if (!self->following && depth < path->len)
    liana_session_change (self->session, liana_workbook_visit,
                          &(LianaRequest){ .step = g_array_index (path, guint, depth) });
}

static guint
step_at (LianaStrip *self, double x, double y)
{
  const GArray *tree = liana_session_snapshot (self->session)->tree;
  const LianaRect visible = visible_part (self);
  const double lane = lane_height (self);
  for (guint index = 0; index < tree->len; index++)
    if (liana_rect_contains (cell_of (&g_array_index (tree, LianaTreeStep, index), lane),
                             (LianaPoint){ visible.x + x, visible.y + y }))
      return index;
  return LIANA_NO_STEP;
}

static void
on_click (LianaStrip *self, int n_presses, double x, double y)
{
  const guint step = step_at (self, x, y);
  if (step != LIANA_NO_STEP)
    liana_session_change (self->session, liana_workbook_visit, &(LianaRequest){ .step = step });
}

static gboolean
on_query_tooltip (LianaStrip *self, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  const guint step = step_at (self, x, y);
  const LianaExhibit *thumbnail =
      step != LIANA_NO_STEP ? liana_session_thumbnail (self->session, step) : NULL;
  if (thumbnail)
    gtk_tooltip_set_text (tooltip, thumbnail->text);
  return thumbnail != NULL;
}

/* A plain wheel goes along the strip, unless there are lanes to scroll through. */
static gboolean
on_scroll (LianaStrip *self, double x, double y, GtkEventControllerScroll *controller)
{
  const double unit =
      gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_WHEEL ? MIN_LANE_HEIGHT : 1;
  const gboolean lanes = gtk_widget_get_opacity (self->vertical_bar) > 0;
  gtk_adjustment_set_value (self->horizontal,
                            gtk_adjustment_get_value (self->horizontal) + unit * (lanes ? x : x + 2 * y));
  gtk_adjustment_set_value (self->vertical, gtk_adjustment_get_value (self->vertical) + unit * y);
  return TRUE;
}

void
liana_strip_bind (LianaStrip *self, LianaSession *session)
{
  self->session = g_object_ref (session);
  g_signal_connect_object (session, "changed", G_CALLBACK (follow_snapshot), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (session, "drawn", G_CALLBACK (gtk_widget_queue_draw), self->area,
                           G_CONNECT_SWAPPED);
}

static void
liana_strip_dispose (GObject *object)
{
  LianaStrip *self = LIANA_STRIP (object);
  g_clear_handle_id (&self->rescroll, g_source_remove);
  g_clear_object (&self->session);
  g_clear_pointer (&self->thumbnails, liana_thumbnails_free);
  G_OBJECT_CLASS (liana_strip_parent_class)->dispose (object);
}

static void
liana_strip_class_init (LianaStripClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = liana_strip_dispose;
  LIANA_USE_TEMPLATE (klass, "strip.ui", LIANA_CHILD (LianaStrip, position), LIANA_CHILD (LianaStrip, along),
                      LIANA_CHILD (LianaStrip, horizontal), LIANA_CHILD (LianaStrip, vertical),
                      LIANA_CHILD (LianaStrip, area), LIANA_CHILD (LianaStrip, slider),
                      LIANA_CHILD (LianaStrip, horizontal_bar), LIANA_CHILD (LianaStrip, vertical_bar));
}

static void
liana_strip_init (LianaStrip *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  GtkWidget *area = GTK_WIDGET (self->area);
  self->thumbnails = liana_thumbnails_new ();
  gtk_drawing_area_set_draw_func (self->area, draw, self, NULL);
  liana_redraw_on_style_change (area);
  g_signal_connect_swapped (area, "resize", G_CALLBACK (on_resized), self);
  g_signal_connect_swapped (area, "query-tooltip", G_CALLBACK (on_query_tooltip), self);
  g_signal_connect_object (self->along, "value-changed", G_CALLBACK (on_slid), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->horizontal, "value-changed", G_CALLBACK (gtk_widget_queue_draw), area,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->vertical, "value-changed", G_CALLBACK (gtk_widget_queue_draw), area,
                           G_CONNECT_SWAPPED);
  liana_add_controller (area, gtk_gesture_click_new (), "pressed", G_CALLBACK (on_click), self);
  liana_add_controller (area, gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES),
                        "scroll", G_CALLBACK (on_scroll), self);
}
