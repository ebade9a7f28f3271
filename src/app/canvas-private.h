#pragma once

#include "app/camera.h"
#include "app/canvas.h"

typedef enum
{
  LIANA_FRAMING_FOLLOW,
  LIANA_FRAMING_WHOLE,
  LIANA_FRAMING_FREE, /* the user has zoomed or panned */
} LianaFraming;

struct _LianaCanvas
{
  GtkWidget parent_instance;
  LianaPicture *picture;
  LianaMarks *marks;
  GArray *anchors;
  LianaItem active_anchor, focus_item;
  LianaStyle style;
  gboolean styled, nodes_movable;
  double max_scale;

  LianaFraming framing;
  LianaCamera camera;
  LianaPoint size; /* that the camera was last set for */

  struct
  {
    LianaSnapshot *snapshot; /* owns the LianaAnimation; NULL when only the camera moves */
    double from, to, t;
    LianaCamera first, last;
    gint64 started, duration;
    guint tick;
  } motion;

  LianaPoint pointer;
  LianaTarget target;
  int cursor; /* the node that the keyboard is on, or -1 */
  struct
  {
    LianaTarget grabbed;
    LianaCamera camera;
    gboolean begun;
  } drag;
};

void liana_canvas_init_input (LianaCanvas *self);
/* Ends any animation at once. */
void liana_canvas_settle (LianaCanvas *self);
void liana_canvas_move_camera (LianaCanvas *self, LianaCamera camera);
/* Brings an item into view. */
void liana_canvas_reveal (LianaCanvas *self, LianaItem item);
