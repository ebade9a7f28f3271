/* A scene that has been laid out. A picture never changes, so any thread may share it. It has no
 * colours: those come with the style when it is painted. */
#pragma once

#include "core/derivation.h"
#include "render/geometry.h"

typedef struct LianaPicture LianaPicture;

/* What lies under a point. */
typedef struct
{
  LianaItem item;
  guint panel;
  gboolean node;      /* else an edge, which reports its owner if it has one */
  gboolean clickable; /* the calculus reacts to a click */
  gboolean summary;   /* stands for hidden nodes: add `item` to LianaLayoutRequest.opened */
  gboolean pinned;
  LianaPoint centre;
  const char *label; /* uncut, and owned by the picture; or NULL */
} LianaHit;

LianaPicture *liana_picture_ref (const LianaPicture *picture);
void liana_picture_unref (LianaPicture *picture);

/* The origin is arbitrary: a picture shares its coordinates with the one it was laid out after.
 * Badges of marks and markers may stick out by LIANA_PICTURE_MARGIN. */
LianaRect liana_picture_bounds (const LianaPicture *picture, gboolean with_caption);
#define LIANA_PICTURE_MARGIN 16.0

/* The scene's caption, or NULL. */
const char *liana_picture_caption (const LianaPicture *picture);
/* A translated sentence on what is hidden or simplified, or NULL. It is always painted too. */
const char *liana_picture_notice (const LianaPicture *picture);
/* How many nodes summaries stand for. */
guint64 liana_picture_count_hidden (const LianaPicture *picture);
/* The node that takes the place of a summary once that is opened. */
LianaItem liana_summary_first (LianaItem summary);

/* The nodes that are shown, in the scene's order, summaries included. */
guint liana_picture_count_nodes (const LianaPicture *picture);
LianaHit liana_picture_node (const LianaPicture *picture, guint index);

/* Finds the nearest node within `slack` points of a point, or else such an edge. */
gboolean liana_picture_hit (const LianaPicture *picture, LianaPoint point, double slack, LianaHit *hit);
/* The box of the first node, or else edge, that is this item. FALSE if none is shown. `place` may
 * be NULL. */
gboolean liana_picture_find (const LianaPicture *picture, LianaItem item, LianaRect *place);

/* The pin that puts the centre of a node of this panel at a point of the picture. */
LianaPin liana_picture_pin_at (const LianaPicture *picture, guint panel, LianaItem item, LianaPoint centre);
/* A copy with one node moved and its edges following, cheap enough for each frame of a drag. */
LianaPicture *liana_picture_move_node (const LianaPicture *picture, guint panel, LianaItem item,
                                       LianaPoint centre);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaPicture, liana_picture_unref)
