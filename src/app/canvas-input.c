/* The pointer and the keyboard on a canvas. */
#include "app/canvas-private.h"
#include "app/widgets.h"

#define SLACK_PIXELS 5.0
#define DRAG_PIXELS 6.0
#define PAN_PIXELS 60.0
#define WHEEL_ZOOM 1.15
#define KEY_ZOOM 1.25

static int
first_marker (const LianaCanvas *self, LianaItem item)
{
  for (guint i = 0; self->anchors && item != LIANA_NO_ITEM && i < self->anchors->len; i++)
    if (g_array_index (self->anchors, LianaItem, i) == item)
      return i;
  return -1;
}

static LianaTarget
target_at (const LianaCanvas *self, LianaPoint pixel)
{
  LianaTarget target = { .marker = -1, .pixel = pixel };
  if (!self->picture)
    return target;
  const LianaPoint point = liana_camera_to_picture (self->camera, pixel, self->size);
  const double slack = SLACK_PIXELS / self->camera.scale;
  if (self->anchors)
    target.marker = liana_picture_hit_marker (self->picture, self->anchors, point, slack);
  if (!liana_picture_hit (self->picture, point, slack, &target.hit))
    target.hit = (LianaHit){ 0 };
  target.on_marker = target.marker >= 0;
  if (target.marker < 0)
    target.marker = first_marker (self, target.hit.item);
  return target;
}

static void
point_at (LianaCanvas *self, LianaTarget target)
{
  const gboolean same = target.hit.item == self->target.hit.item && target.marker == self->target.marker;
  self->target = target;
  if (same)
    return;
  gtk_widget_set_cursor_from_name (
      GTK_WIDGET (self), target.marker >= 0 || target.hit.clickable || target.hit.summary ? "pointer" : NULL);
  gtk_widget_queue_draw (GTK_WIDGET (self));
  g_signal_emit_by_name (self, "pointed", &target);
}

/* GTK repeats the last motion after a redraw, which must not hover over what slid underneath. */
static void
on_motion (LianaCanvas *self, double x, double y)
{
  const LianaPoint pixel = { x, y };
  const gboolean moved = liana_point_distance (pixel, self->pointer) >= 1;
  self->pointer = pixel;
  if (!moved || self->drag.begun || self->motion.snapshot)
    return;
  self->cursor = -1;
  point_at (self, target_at (self, pixel));
}

static void
on_leave (LianaCanvas *self)
{
  point_at (self, (LianaTarget){ .marker = -1 });
}

static void
on_drag_begin (LianaCanvas *self, double x, double y)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  liana_canvas_settle (self);
  self->drag.grabbed = target_at (self, (LianaPoint){ x, y });
  self->drag.camera = self->camera;
  self->drag.begun = FALSE;
}

static gboolean
drags_node (const LianaCanvas *self)
{
  const LianaHit *hit = &self->drag.grabbed.hit;
  return self->nodes_movable && hit->node && !hit->summary && hit->item != LIANA_NO_ITEM;
}

static LianaPoint
dragged_centre (const LianaCanvas *self, double x, double y)
{
  return liana_point_advance (self->drag.grabbed.hit.centre, (LianaPoint){ x, y }, 1 / self->camera.scale);
}

static void
on_drag_update (LianaCanvas *self, double x, double y)
{
  self->drag.begun |= hypot (x, y) > DRAG_PIXELS;
  if (!self->drag.begun)
    return;
  if (!drags_node (self))
    {
      LianaCamera camera = self->drag.camera;
      camera.centre = liana_point_advance (camera.centre, (LianaPoint){ x, y }, -1 / camera.scale);
      liana_canvas_move_camera (self, camera);
      return;
    }
  g_autoptr (LianaPicture) before = self->picture;
  self->picture = liana_picture_move_node (before, self->drag.grabbed.hit.panel, self->drag.grabbed.hit.item,
                                           dragged_centre (self, x, y));
  self->drag.grabbed.hit.label = self->target.hit.label = NULL;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_drag_end (LianaCanvas *self, double x, double y)
{
  LianaTarget target = self->drag.grabbed;
  const gboolean begun = self->drag.begun;
  self->drag.begun = FALSE;
  if (!begun)
    g_signal_emit_by_name (self, "activated", &target);
  else if (drags_node (self))
    {
      target.pin = liana_picture_pin_at (self->picture, target.hit.panel, target.hit.item,
                                         dragged_centre (self, x, y));
      g_signal_emit_by_name (self, "moved", &target);
    }
}

static void
on_secondary_click (LianaCanvas *self, int n_presses, double x, double y)
{
  const LianaTarget target = target_at (self, (LianaPoint){ x, y });
  g_signal_emit_by_name (self, "asked", &target);
}

/* A wheel zooms; a touchpad pans, and zooms with Ctrl. */
static gboolean
on_scroll (LianaCanvas *self, double x, double y, GtkEventControllerScroll *controller)
{
  const gboolean wheel = gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_WHEEL;
  if (!wheel
      && !(gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (controller))
           & GDK_CONTROL_MASK))
    liana_canvas_pan (self, x, y);
  else
    {
      liana_canvas_settle (self);
      liana_canvas_move_camera (self, liana_camera_zoom (self->camera, pow (WHEEL_ZOOM, wheel ? -y : -y / 20),
                                                         self->pointer, self->size));
    }
  return TRUE;
}

static void
on_pinch_begin (LianaCanvas *self)
{
  liana_canvas_settle (self);
  self->drag.camera = self->camera;
}

static void
on_pinch (LianaCanvas *self, double factor, GtkGesture *gesture)
{
  LianaPoint centre = self->pointer;
  gtk_gesture_get_bounding_box_center (gesture, &centre.x, &centre.y);
  liana_canvas_move_camera (self, liana_camera_zoom (self->drag.camera, factor, centre, self->size));
}

static void
move_cursor (LianaCanvas *self, int offset)
{
  const int count = self->picture ? liana_picture_count_nodes (self->picture) : 0;
  if (count == 0)
    return;
  liana_canvas_settle (self);
  self->cursor = self->cursor < 0 ? 0 : (self->cursor + offset + count) % count;
  const LianaHit hit = liana_picture_node (self->picture, self->cursor);
  liana_canvas_reveal (self, hit.item);
  point_at (self, (LianaTarget){ hit, first_marker (self, hit.item),
                                 liana_camera_to_pixel (self->camera, hit.centre, self->size) });
}

/* With Shift an arrow key moves the node under the cursor, or without one the picture. */
static void
nudge (LianaCanvas *self, double x, double y)
{
  LianaTarget target = self->target;
  if (self->cursor < 0 || !self->nodes_movable || target.hit.summary)
    {
      liana_canvas_pan (self, x * PAN_PIXELS, y * PAN_PIXELS);
      return;
    }
  target.pin =
      liana_picture_pin_at (self->picture, target.hit.panel, target.hit.item,
                            liana_point_advance (target.hit.centre, (LianaPoint){ x, y }, PAN_PIXELS / 3));
  g_signal_emit_by_name (self, "moved", &target);
}

static gboolean
on_key (LianaCanvas *self, guint key, guint code, GdkModifierType modifiers)
{
  LianaTarget target = self->target;
  target.marker = first_marker (self, target.hit.item);
  if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return FALSE;
  if (modifiers & GDK_SHIFT_MASK && key >= GDK_KEY_Left && key <= GDK_KEY_Down)
    nudge (self, (key == GDK_KEY_Right) - (key == GDK_KEY_Left), (key == GDK_KEY_Down) - (key == GDK_KEY_Up));
  else if (key == GDK_KEY_n || key == GDK_KEY_N)
    move_cursor (self, key == GDK_KEY_n ? 1 : -1);
  else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
    liana_canvas_zoom (self, KEY_ZOOM);
  else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
    liana_canvas_zoom (self, 1 / KEY_ZOOM);
  else if (key == GDK_KEY_0)
    liana_canvas_fit (self);
  else if (self->cursor >= 0 && (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter))
    g_signal_emit_by_name (self, "activated", &target);
  else if (self->cursor >= 0 && (key == GDK_KEY_question || key == GDK_KEY_Menu))
    g_signal_emit_by_name (self, "asked", &target);
  else
    return FALSE;
  return TRUE;
}

void
liana_canvas_init_input (LianaCanvas *self)
{
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  g_signal_connect_swapped (
      liana_add_controller (self, gtk_event_controller_motion_new (), "motion", G_CALLBACK (on_motion), self),
      "leave", G_CALLBACK (on_leave), self);
  GtkGesture *drag =
      liana_add_controller (self, gtk_gesture_drag_new (), "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  gtk_gesture_single_set_button (
      liana_add_controller (self, gtk_gesture_click_new (), "pressed", G_CALLBACK (on_secondary_click), self),
      GDK_BUTTON_SECONDARY);
  g_signal_connect_swapped (
      liana_add_controller (self, gtk_gesture_zoom_new (), "scale-changed", G_CALLBACK (on_pinch), self),
      "begin", G_CALLBACK (on_pinch_begin), self);
  liana_add_controller (self, gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES),
                        "scroll", G_CALLBACK (on_scroll), self);
  liana_add_controller (self, gtk_event_controller_key_new (), "key-pressed", G_CALLBACK (on_key), self);
}
