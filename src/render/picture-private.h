/* What a picture is made of. Only src/render looks inside. */
#pragma once

#include "render/curve.h"
#include "render/picture.h"
#include "render/text.h"

#define LIANA_SUMMARY_BIT (G_GUINT64_CONSTANT (1) << 63)
#define LIANA_MAX_TAGS 4

typedef enum
{
  LIANA_TAG_LABEL,
  LIANA_TAG_NAME,
  LIANA_TAG_BADGE,
} LianaTagKind;

/* Text beside a node. */
typedef struct
{
  const LianaText *text;
  LianaTagKind kind;
  LianaTint tint;
  LianaPoint offset; /* of its centre from the node's */
} LianaTag;

typedef struct
{
  LianaItem item;
  LianaShape shape;
  LianaRole role;
  LianaTint tint;
  guint group; /* its index + 1, or 0 */
  gboolean emphasis, clickable, summary, pinned, placed;
  const LianaText *label; /* inside the shape */
  const char *full_label;
  LianaTag tags[LIANA_MAX_TAGS];
  guint n_tags;
  double width, height;
  LianaPoint centre;
  LianaPoint home;        /* where it would be without pins */
  LianaPoint badge_side;  /* a free direction, for the badge of a mark */
  LianaPoint marker_side; /* another, for a redex marker */
} LianaPaneNode;

typedef enum
{
  LIANA_EDGE_LABEL,
  LIANA_EDGE_TAIL_INDEX,
  LIANA_EDGE_HEAD_INDEX,
  LIANA_N_EDGE_TEXTS,
} LianaEdgeText;

typedef struct
{
  LianaItem item, owner;
  guint from, to;
  guint port, head_port;
  LianaArrow arrow;
  LianaRole role;
  LianaTint tint;
  gboolean dashed, loose;
  LianaCurve curve; /* from outline to outline */
  struct
  {
    const LianaText *text;
    LianaPoint centre;
    gboolean masks; /* it lies on a line, which it must hide to be read */
  } texts[LIANA_N_EDGE_TEXTS];
} LianaPaneEdge;

#define LIANA_MAX_CORNERS 16

typedef struct
{
  const LianaText *label;
  LianaPoint label_centre;
  LianaRole role;
  LianaTint tint;
  LianaRect box;
  LianaPoint corners[LIANA_MAX_CORNERS]; /* a tighter outline, where the box would take in strangers */
  guint n_corners;
} LianaPaneGroup;

/* A panel that has been laid out, in coordinates of its own. */
typedef struct
{
  LianaPoint origin; /* in the picture */
  LianaFlow flow;
  GArray *nodes;  /* LianaPaneNode */
  GArray *edges;  /* LianaPaneEdge */
  GArray *groups; /* LianaPaneGroup */
} LianaPane;

typedef enum
{
  LIANA_FIXTURE_FRAME,
  LIANA_FIXTURE_BAND, /* behind a line of text that has a role */
  LIANA_FIXTURE_TEXT,
  LIANA_FIXTURE_LINK,
} LianaFixtureKind;

/* What stands between and around the graphs. */
typedef struct
{
  LianaFixtureKind kind;
  LianaRole role;
  LianaRect box;
  const LianaText *text;
  LianaLinkKind link;
  LianaPoint from, to;
} LianaFixture;

/* The edge's `from` and `to` are nodes of these panes, and its curve is in the picture's coordinates. */
typedef struct
{
  guint from_pane, to_pane;
  LianaPaneEdge edge;
} LianaWire;

struct LianaPicture
{
  GArray *panes;      /* LianaPane, one for each panel that is shown */
  GArray *fixtures;   /* LianaFixture */
  GArray *wires;      /* LianaWire */
  GPtrArray *texts;   /* owns every LianaText above */
  GPtrArray *strings; /* owns the uncut labels and the caption */
  LianaScene *scene;  /* during the layout, and afterwards only if the request keeps it */
  LianaRect bounds;   /* without the caption */
  const LianaText *caption;
  const char *full_caption;
  const LianaText *notice;
  guint64 n_hidden;
  gboolean simplified; /* Graphviz failed */
};

/* Loops over a GArray with a pointer to each element. */
#define LIANA_FOREACH(Type, name, array)                                                                     \
  for (Type *name = (Type *) (gpointer) (array)->data;                                                       \
       name && name < (Type *) (gpointer) (array)->data + (array)->len; name++)

LianaPicture *liana_picture_new (const LianaScene *scene);
/* A copy that lasts as long as the picture; NULL for NULL. */
const char *liana_picture_keep_string (LianaPicture *picture, const char *string);
LianaPane *liana_picture_add_pane (LianaPicture *picture, LianaFlow flow);
LianaPoint liana_picture_caption_centre (const LianaPicture *picture);

static inline LianaPane *
liana_picture_pane (const LianaPicture *picture, guint index)
{
  return &g_array_index (picture->panes, LianaPane, index);
}

static inline LianaPaneNode *
liana_pane_node (const LianaPane *pane, guint index)
{
  return &g_array_index (pane->nodes, LianaPaneNode, index);
}

static inline LianaPaneEdge *
liana_pane_edge (const LianaPane *pane, guint index)
{
  return &g_array_index (pane->edges, LianaPaneEdge, index);
}

static inline gboolean
liana_flow_is_layered (LianaFlow flow)
{
  return flow == LIANA_FLOW_DOWN || flow == LIANA_FLOW_RIGHT;
}

/* Of all that the pane draws; empty if that is nothing. */
LianaRect liana_pane_bounds (const LianaPane *pane);
