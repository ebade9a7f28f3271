/* What a picture shows, without any geometry: a grid of panels, each with a graph and some text.
 * A state is often one panel, a rule three in a row, a set of equations two to a row.
 *
 * Fill the structs with designated initialisers; zero is always the plain choice. The scene copies
 * the strings. Once handed on it is immutable, and any thread may share it. */
#pragma once

#include "core/marks.h"

typedef enum
{
  LIANA_SHAPE_CIRCLE,   /* a labelled vertex; grows into a pill for a long label */
  LIANA_SHAPE_DOT,      /* a node of a hypergraph: a small circle, with its label beside it */
  LIANA_SHAPE_BOX,      /* a hyperedge, a cell of a list */
  LIANA_SHAPE_ROUNDED,  /* a state or a formula; the label may have several lines */
  LIANA_SHAPE_VARIABLE, /* a variable or a sprout */
  LIANA_SHAPE_TRIANGLE, /* a folded subterm, a nonterminal, a context */
  LIANA_SHAPE_TEXT,     /* no outline: the number at the tail of a root arrow, an operator */
} LianaShape;

/* A colour that belongs to the data, such as a GP 2 mark. It survives greyscale as a pattern. */
typedef enum
{
  LIANA_TINT_NONE,
  LIANA_TINT_RED,
  LIANA_TINT_GREEN,
  LIANA_TINT_BLUE,
  LIANA_TINT_GREY,
  LIANA_TINT_ANY,
} LianaTint;

typedef struct
{
  const char *text;
  LianaTint tint;
} LianaBadge;

typedef struct
{
  LianaItem item; /* unique in its panel, or LIANA_NO_ITEM */
  LianaShape shape;
  const char *label;
  const char *name; /* small, beside the shape: the node's name in the source */
  LianaBadge badges[2];
  LianaRole role;
  LianaTint tint;
  guint group;        /* from liana_panel_add_group(), or 0 */
  gboolean emphasis;  /* a double outline: a GP 2 root, the current state */
  gboolean clickable; /* the calculus reacts to a click on it */
  gboolean placed;    /* x and y are given, in points, with y growing downwards */
  double x, y;
  guint64 omitted; /* the further nodes that it stands for, which are not in the scene */
} LianaSceneNode;

typedef enum
{
  LIANA_ARROW_HEAD,
  LIANA_ARROW_NONE,
  LIANA_ARROW_BOTH,
} LianaArrow;

typedef struct
{
  LianaItem item;  /* LIANA_NO_ITEM derives one from the ends and the ports */
  LianaItem owner; /* whose mark it follows, such as the hyperedge of a tentacle; or none */
  guint from, to;  /* indexes of nodes */
  guint port;      /* its place among the ordered edges that leave `from`, from 1; or 0 */
  guint head_port; /* likewise among those that enter `to` */
  const char *label;
  LianaArrow arrow;
  LianaRole role;
  LianaTint tint;
  gboolean dashed;
  gboolean loose; /* has no say in the ranking, as an edge that closes a cycle */
} LianaSceneEdge;

/* A labelled outline around some nodes of a panel. */
typedef struct
{
  const char *label;
  LianaRole role;
  LianaTint tint;
} LianaSceneGroup;

/* A line of text below a panel's graph. Tabs separate cells, which line up in columns. */
typedef struct
{
  const char *text;
  LianaRole role;
  guint indent;
} LianaSceneLine;

typedef enum
{
  LIANA_FLOW_DOWN,   /* dot, from the top */
  LIANA_FLOW_RIGHT,  /* dot, from the left */
  LIANA_FLOW_SPRING, /* neato */
  LIANA_FLOW_FORCE,  /* sfdp */
  LIANA_FLOW_ROW,    /* the nodes side by side, in order */
} LianaFlow;

typedef struct LianaScene LianaScene;

typedef struct
{
  guint row, column;
  guint span; /* the columns it covers; 0 counts as 1 */
  const char *title;
  LianaFlow flow;
  guint alignment; /* panels with the same number above 0 put equal items at equal places */
  gboolean framed;
  LianaRole role; /* of the frame */
  /* The rest belongs to the scene. */
  LianaScene *scene;
  guint index;
  GArray *nodes;  /* LianaSceneNode */
  GArray *edges;  /* LianaSceneEdge */
  GArray *groups; /* LianaSceneGroup */
  GArray *lines;  /* LianaSceneLine */
} LianaPanel;

typedef enum
{
  LIANA_LINK_MORPHISM, /* a thin arrow */
  LIANA_LINK_STEP,     /* a double arrow */
  LIANA_LINK_STEPS,    /* a dashed double arrow, for any number of steps */
  LIANA_LINK_SYMBOL,   /* the label alone and large, such as "=" or "⊗" */
} LianaLinkKind;

/* Joins two panels, in any direction, the diagonal too. */
typedef struct
{
  guint from, to;
  LianaLinkKind kind;
  const char *label;
} LianaSceneLink;

/* A curve from a node of one panel to a node of another, such as a wire of a switchboard. */
typedef struct
{
  guint from_panel, from_node;
  guint to_panel, to_node;
  const char *label;
  LianaRole role;
  LianaTint tint;
} LianaSceneWire;

struct LianaScene
{
  const char *caption; /* below the picture; may have several lines; or NULL */
  GPtrArray *panels;   /* LianaPanel */
  GArray *links;       /* LianaSceneLink */
  GArray *wires;       /* LianaSceneWire */
  GStringChunk *strings;
};

LianaScene *liana_scene_new (void);
LianaScene *liana_scene_ref (LianaScene *scene);
void liana_scene_unref (LianaScene *scene);
void liana_scene_set_caption (LianaScene *scene, const char *format, ...) G_GNUC_PRINTF (2, 3);
LianaPanel *liana_scene_add_panel (LianaScene *scene, LianaPanel panel);
void liana_scene_add_link (LianaScene *scene, const LianaPanel *from, const LianaPanel *to,
                           LianaLinkKind kind, const char *label);
void liana_scene_add_wire (LianaScene *scene, LianaSceneWire wire);
/* Copies all of `other` but its caption, shifted by so many rows and columns, with `marks` (or
 * NULL) made permanent. Returns the copy of its first panel. */
LianaPanel *liana_scene_embed (LianaScene *scene, const LianaScene *other, guint row, guint column,
                               const LianaMarks *marks);

/* Returns the node's index. */
guint liana_panel_add_node (LianaPanel *panel, LianaSceneNode node);
void liana_panel_add_edge (LianaPanel *panel, LianaSceneEdge edge);
/* Returns the value for LianaSceneNode.group. */
guint liana_panel_add_group (LianaPanel *panel, LianaSceneGroup group);
void liana_panel_add_line (LianaPanel *panel, LianaRole role, guint indent, const char *format, ...)
    G_GNUC_PRINTF (4, 5);
void liana_panel_set_title (LianaPanel *panel, const char *title);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaScene, liana_scene_unref)
