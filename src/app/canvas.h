/* Shows a picture, with zoom, pan and animation. It knows nothing of what the picture means.
 *
 * Each signal gets a const LianaTarget *:
 *   pointed    the pointer or the keyboard's cursor has moved to something else
 *   activated  a click, or Enter
 *   asked      a secondary click, or the question mark
 *   moved      a node was dragged, and `pin` says where to */
#pragma once

#include "session/snapshot.h"

#include <gtk/gtk.h>

typedef struct
{
  LianaHit hit; /* its item is LIANA_NO_ITEM over the background */
  int marker;   /* the first index of the anchor under the pointer, or -1 */
  LianaPoint pixel;
  gboolean on_marker; /* and not just on the node that carries it */
  LianaPin pin;
} LianaTarget;

#define LIANA_TYPE_CANVAS (liana_canvas_get_type ())
G_DECLARE_FINAL_TYPE (LianaCanvas, liana_canvas, LIANA, CANVAS, GtkWidget)

/* `picture` may be NULL. Unless it is `related` to the last one, the zoom starts afresh. */
void liana_canvas_set_picture (LianaCanvas *self, const LianaPicture *picture, gboolean related);
/* Shows the snapshot's picture by way of its animation, which starts at `from`. */
void liana_canvas_animate (LianaCanvas *self, const LianaSnapshot *snapshot, double from, guint milliseconds);
const LianaPicture *liana_canvas_picture (LianaCanvas *self);
void liana_canvas_set_marks (LianaCanvas *self, LianaMarks *marks);
const LianaMarks *liana_canvas_marks (LianaCanvas *self);
/* `anchors` may be NULL. */
void liana_canvas_set_anchors (LianaCanvas *self, GArray *anchors, LianaItem active);
/* What to look at when the picture is too large to read whole. It takes effect with the next
 * picture, or with `now` at once. */
void liana_canvas_set_focus_item (LianaCanvas *self, LianaItem item, gboolean now);

/* NULL follows the desktop. */
void liana_canvas_set_style (LianaCanvas *self, const LianaStyle *style);
LianaStyle liana_canvas_style (LianaCanvas *self);
void liana_canvas_set_max_scale (LianaCanvas *self, double scale);
void liana_canvas_set_nodes_movable (LianaCanvas *self, gboolean movable);
/* By pixels. */
void liana_canvas_pan (LianaCanvas *self, double x, double y);
void liana_canvas_zoom (LianaCanvas *self, double factor);
void liana_canvas_fit (LianaCanvas *self);
