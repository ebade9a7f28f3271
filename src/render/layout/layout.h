/* The stages that take a scene to a picture, in their order. */
#pragma once

#include "render/layout/sketch.h"
#include "render/layout/space.h"
#include "render/layouter.h"

/* The part of a panel's graph that is shown, with summaries for the rest. */
typedef struct
{
  GArray *nodes;  /* LianaSceneNode */
  GArray *edges;  /* LianaSceneEdge */
  guint *indexes; /* from the panel's nodes to these; NULL if they are the same */
  GStringChunk *labels;
  guint64 n_hidden;
  guint n_hidden_edges; /* between nodes that are shown */
} LianaExcerpt;

LianaExcerpt liana_excerpt (const LianaPanel *panel, const LianaLayoutRequest *request, guint max_nodes);
void liana_excerpt_clear (LianaExcerpt *excerpt);

/* Adds a pane whose nodes have their sizes. */
void liana_measure_pane (LianaPicture *picture, const LianaPanel *panel, const LianaExcerpt *excerpt);

/* Where the items of a new scene were in the previous picture. */
typedef struct LianaPast LianaPast;

LianaPast *liana_past_new (const LianaPicture *previous, const LianaTrack *track);
void liana_past_free (LianaPast *past);
/* The node that was this item, or that the track leads from; else NULL. `pane` is the one to look
 * in first, and becomes the one it was found in. */
const LianaPaneNode *liana_past_find (const LianaPast *past, LianaItem item, guint *pane);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaPast, liana_past_free)

/* Places the nodes of the panes with these indexes (guint) as one graph. Where dot has routed an
 * edge, its curve is left as a suggestion. */
void liana_place_panes (LianaPicture *picture, const GArray *panes, const LianaLayoutRequest *request,
                        const LianaPast *past, LianaGraphviz *graphviz);

/* Gives each edge its curve. Returns for each node the LianaEdgeEnds at which the curves alone do
 * not show the order of its edges. */
guint8 *liana_route_edges (LianaPane *pane);
void liana_stretch_edge (const LianaPane *pane, LianaPaneEdge *edge, LianaPoint tail_by, LianaPoint head_by);

/* Finds room for tags, edge labels, indexes, badges and markers. */
void liana_place_labels (LianaPane *pane, const guint8 *unclear, GPtrArray *texts);
void liana_outline_groups (LianaPane *pane);

/* Sets the panes out in their grid, with titles, lines, frames and links. Returns how many lines of
 * text it has left out. */
guint liana_arrange_panes (LianaPicture *picture);
void liana_route_wires (LianaPicture *picture);
