#include "app/canvas-private.h"
#include "app/raster.h"
#include "app/widgets.h"

#define DEFAULT_MAX_SCALE 1.9
#define CAMERA_MILLISECONDS 200

G_DEFINE_FINAL_TYPE (LianaCanvas, liana_canvas, GTK_TYPE_WIDGET)

static LianaCamera
framed_camera (LianaCanvas *self, gboolean from_here)
{
  if (!self->picture || self->framing == LIANA_FRAMING_FREE)
    return self->camera;
  const LianaRect bounds =
      liana_rect_grow (liana_picture_bounds (self->picture, FALSE), LIANA_PICTURE_MARGIN);
  if (self->framing == LIANA_FRAMING_WHOLE)
    return liana_camera_fit (bounds, self->size, self->max_scale);
  LianaRect focus;
  const gboolean focused =
      self->focus_item != LIANA_NO_ITEM && liana_picture_find (self->picture, self->focus_item, &focus);
  return liana_camera_follow (from_here ? &self->camera : NULL, bounds, focused ? &focus : NULL, self->size,
                              self->max_scale);
}

void
liana_canvas_settle (LianaCanvas *self)
{
  if (self->motion.tick)
    {
      gtk_widget_remove_tick_callback (GTK_WIDGET (self), self->motion.tick);
      self->camera = self->motion.last;
    }
  self->motion.tick = 0;
  g_clear_pointer (&self->motion.snapshot, liana_snapshot_unref);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static gboolean
advance_motion (GtkWidget *widget, GdkFrameClock *clock, gpointer user_data)
{
  LianaCanvas *self = LIANA_CANVAS (widget);
  const double progress = (double) (gdk_frame_clock_get_frame_time (clock) - self->motion.started)
                          / (double) self->motion.duration;
  if (progress >= 1)
    {
      liana_canvas_settle (self);
      return G_SOURCE_REMOVE;
    }
  self->motion.t = self->motion.from + MAX (progress, 0) * (self->motion.to - self->motion.from);

  /* The camera moves while the nodes do, so that one movement is seen. */
  double glide = MAX (progress, 0);
  if (self->motion.snapshot)
    {
      glide = CLAMP ((self->motion.t - LIANA_PHASE_DELETE) / (LIANA_PHASE_GLUE - LIANA_PHASE_DELETE), 0, 1);
      glide = self->motion.snapshot->backwards ? 1 - glide : glide;
    }
  self->camera = liana_camera_mix (self->motion.first, self->motion.last, glide * glide * (3 - 2 * glide));
  gtk_widget_queue_draw (widget);
  return G_SOURCE_CONTINUE;
}

static void
start_motion (LianaCanvas *self, LianaCamera first, LianaCamera last, guint milliseconds)
{
  self->camera = last;
  if (milliseconds == 0 || !gtk_widget_get_mapped (GTK_WIDGET (self))
      || !adw_get_enable_animations (GTK_WIDGET (self)))
    {
      liana_canvas_settle (self);
      return;
    }
  self->camera = self->motion.first = first;
  self->motion.last = last;
  self->motion.t = self->motion.from;
  self->motion.started = g_get_monotonic_time ();
  self->motion.duration = milliseconds * G_TIME_SPAN_MILLISECOND;
  self->motion.tick = gtk_widget_add_tick_callback (GTK_WIDGET (self), advance_motion, NULL, NULL);
}

void
liana_canvas_move_camera (LianaCanvas *self, LianaCamera camera)
{
  liana_canvas_settle (self);
  self->framing = LIANA_FRAMING_FREE;
  self->camera = camera;
}

void
liana_canvas_set_picture (LianaCanvas *self, const LianaPicture *picture, gboolean related)
{
  if (picture == self->picture)
    return;
  liana_canvas_settle (self);
  related &= self->picture != NULL;
  g_clear_pointer (&self->picture, liana_picture_unref);
  self->picture = picture ? liana_picture_ref (picture) : NULL;
  const LianaItem under_cursor = self->cursor >= 0 && related ? self->target.hit.item : LIANA_NO_ITEM;
  self->target = self->drag.grabbed = (LianaTarget){ .marker = -1 };
  self->cursor = -1;
  for (guint i = 0; picture && under_cursor && i < liana_picture_count_nodes (picture); i++)
    if (liana_picture_node (picture, i).item == under_cursor)
      {
        self->cursor = i;
        self->target.hit = liana_picture_node (picture, i);
      }
  if (!related)
    self->framing = LIANA_FRAMING_FOLLOW;
  self->camera = framed_camera (self, related);
}

void
liana_canvas_animate (LianaCanvas *self, const LianaSnapshot *snapshot, double from, guint milliseconds)
{
  liana_canvas_settle (self);
  const LianaCamera first = self->camera;
  liana_canvas_set_picture (self, snapshot->picture, TRUE);
  self->motion.snapshot = liana_snapshot_ref (snapshot);
  self->motion.from = snapshot->backwards ? 1 : from;
  self->motion.to = snapshot->backwards ? LIANA_PHASE_MATCH : 1;
  start_motion (self, first, self->camera, milliseconds);
}

const LianaPicture *
liana_canvas_picture (LianaCanvas *self)
{
  return self->picture;
}

void
liana_canvas_set_marks (LianaCanvas *self, LianaMarks *marks)
{
  g_autoptr (LianaMarks) old = self->marks;
  self->marks = marks ? liana_marks_ref (marks) : NULL;
  if (marks != old)
    gtk_widget_queue_draw (GTK_WIDGET (self));
}

const LianaMarks *
liana_canvas_marks (LianaCanvas *self)
{
  return self->marks;
}

void
liana_canvas_set_anchors (LianaCanvas *self, GArray *anchors, LianaItem active)
{
  g_autoptr (GArray) old = self->anchors;
  self->anchors = anchors ? g_array_ref (anchors) : NULL;
  if (anchors != old || active != self->active_anchor)
    gtk_widget_queue_draw (GTK_WIDGET (self));
  self->active_anchor = active;
}

void
liana_canvas_reveal (LianaCanvas *self, LianaItem item)
{
  LianaRect place;
  if (self->motion.snapshot || !self->picture || !liana_picture_find (self->picture, item, &place))
    return;
  liana_canvas_settle (self);
  const LianaPoint pixel = liana_camera_to_pixel (self->camera, liana_rect_centre (place), self->size);
  if (!liana_rect_contains ((LianaRect){ 0, 0, self->size.x, self->size.y }, pixel))
    start_motion (self, self->camera, (LianaCamera){ liana_rect_centre (place), self->camera.scale },
                  CAMERA_MILLISECONDS);
}

void
liana_canvas_set_focus_item (LianaCanvas *self, LianaItem item, gboolean now)
{
  self->focus_item = item;
  if (now && item != LIANA_NO_ITEM)
    liana_canvas_reveal (self, item);
}

void
liana_canvas_set_style (LianaCanvas *self, const LianaStyle *style)
{
  self->styled = style != NULL;
  if (style)
    self->style = *style;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

LianaStyle
liana_canvas_style (LianaCanvas *self)
{
  return self->styled ? self->style : liana_desktop_style ();
}

void
liana_canvas_set_max_scale (LianaCanvas *self, double scale)
{
  self->max_scale = scale;
  self->camera = framed_camera (self, FALSE);
}

void
liana_canvas_set_nodes_movable (LianaCanvas *self, gboolean movable)
{
  self->nodes_movable = movable;
}

void
liana_canvas_pan (LianaCanvas *self, double x, double y)
{
  liana_canvas_settle (self);
  liana_canvas_move_camera (
      self,
      (LianaCamera){ liana_point_advance (self->camera.centre, (LianaPoint){ x, y }, 1 / self->camera.scale),
                     self->camera.scale });
}

void
liana_canvas_zoom (LianaCanvas *self, double factor)
{
  liana_canvas_settle (self);
  liana_canvas_move_camera (self, liana_camera_zoom (self->camera, factor,
                                                     (LianaPoint){ self->size.x / 2, self->size.y / 2 },
                                                     self->size));
}

void
liana_canvas_fit (LianaCanvas *self)
{
  liana_canvas_settle (self);
  self->framing = LIANA_FRAMING_WHOLE;
  start_motion (self, self->camera, framed_camera (self, FALSE), CAMERA_MILLISECONDS);
}

static void
liana_canvas_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  LianaCanvas *self = LIANA_CANVAS (widget);
  if (width == self->size.x && height == self->size.y)
    return;
  self->size = (LianaPoint){ width, height };
  *(self->motion.tick ? &self->motion.last : &self->camera) = framed_camera (self, FALSE);
}

static void
paint (LianaCanvas *self, cairo_t *cr)
{
  const LianaStyle style = liana_canvas_style (self);
  liana_cairo_set_colour (cr, style.background);
  cairo_paint (cr);
  if (!self->picture)
    return;
  cairo_translate (cr, self->size.x / 2, self->size.y / 2);
  cairo_scale (cr, self->camera.scale, self->camera.scale);
  cairo_translate (cr, -self->camera.centre.x, -self->camera.centre.y);
  if (self->motion.snapshot)
    liana_animation_paint (self->motion.snapshot->animation, cr, &style, self->motion.t, FALSE);
  else
    liana_picture_paint (self->picture, cr, &style,
                         &(LianaOverlay){ .marks = self->marks,
                                          .hovered = self->target.hit.item,
                                          .anchors = self->anchors,
                                          .active_anchor = self->active_anchor });
}

static void
liana_canvas_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  LianaCanvas *self = LIANA_CANVAS (widget);
  cairo_surface_t *image = liana_raster_new (widget, self->size.x, self->size.y);
  cairo_t *cr = cairo_create (image);
  paint (self, cr);
  cairo_destroy (cr);
  cr = gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (0, 0, self->size.x, self->size.y));
  liana_raster_paint (image, cr);
  cairo_destroy (cr);
  cairo_surface_destroy (image);
}

static void
liana_canvas_dispose (GObject *object)
{
  LianaCanvas *self = LIANA_CANVAS (object);
  liana_canvas_settle (self);
  g_clear_pointer (&self->picture, liana_picture_unref);
  g_clear_pointer (&self->marks, liana_marks_unref);
  g_clear_pointer (&self->anchors, g_array_unref);
  G_OBJECT_CLASS (liana_canvas_parent_class)->dispose (object);
}

static void
liana_canvas_class_init (LianaCanvasClass *klass)
{
  static const char *const signals[] = { "pointed", "activated", "asked", "moved" };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  G_OBJECT_CLASS (klass)->dispose = liana_canvas_dispose;
  widget_class->size_allocate = liana_canvas_size_allocate;
  widget_class->snapshot = liana_canvas_snapshot;
  gtk_widget_class_set_css_name (widget_class, "canvas");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  for (guint i = 0; i < G_N_ELEMENTS (signals); i++)
    g_signal_new (signals[i], LIANA_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                  G_TYPE_POINTER);
}

static void
liana_canvas_init (LianaCanvas *self)
{
  self->max_scale = DEFAULT_MAX_SCALE;
  self->camera.scale = 1;
  self->target.marker = self->cursor = -1;
  liana_redraw_on_style_change (GTK_WIDGET (self));
  liana_canvas_init_input (self);
}
