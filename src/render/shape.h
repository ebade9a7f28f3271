/* The geometry of nodes and of what is attached to them. */
#pragma once

#include "render/picture-private.h"

#define LIANA_EMPHASIS_GAP 3.0
#define LIANA_MARKER_RADIUS 3.4

/* Sets the size that holds the node's label. */
void liana_shape_fit (LianaPaneNode *node);
double liana_shape_corner_radius (const LianaPaneNode *node);
LianaPoint liana_shape_label_centre (const LianaPaneNode *node);
/* From the outermost outline; negative inside. */
double liana_shape_distance (const LianaPaneNode *node, LianaPoint point);
/* The point that an edge from `other` aims at. */
LianaPoint liana_shape_target (const LianaPaneNode *node, LianaPoint other);
/* Where the centre of a box lies that just touches the node in a direction. */
LianaPoint liana_shape_beside (const LianaPaneNode *node, LianaPoint direction, double width, double height);
LianaPoint liana_shape_marker_centre (const LianaPaneNode *node);

LianaRect liana_shape_box (const LianaPaneNode *node);
LianaRect liana_shape_box_with_tags (const LianaPaneNode *node);
LianaRect liana_badge_box (const LianaText *text, LianaPoint centre);
LianaRect liana_tag_box (const LianaTag *tag, LianaPoint node_centre);

/* The part of a curve between the outlines of its ends. */
LianaCurve liana_shape_clip (const LianaCurve *curve, const LianaPaneNode *from, const LianaPaneNode *to);
