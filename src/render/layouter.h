/* Turns scenes into pictures. A layouter is used by one thread at a time. It starts the Graphviz
 * process when it first needs it, and again after that has died or overrun. */
#pragma once

#include "render/picture.h"

typedef struct LianaLayouter LianaLayouter;

/* Only `scene` is required. Nothing here needs to outlast the call. */
typedef struct
{
  const LianaScene *scene;
  const LianaPicture *previous; /* its survivors stay near where they were */
  const LianaTrack *track;      /* between `previous` and this scene, in either direction */
  const GArray *pins;           /* LianaPin */
  const GArray *focus;          /* LianaItem: what a large scene is shown around */
  const GArray *opened;         /* LianaItem of the summaries that were clicked */
  guint max_nodes;              /* a scene with more is folded; 0 for LIANA_DEFAULT_MAX_NODES */
  double seconds;               /* that Graphviz may take; 0 for a default fit for the window */
  /* For DOT, which writes what is folded too. Otherwise a folded picture lets go of its far larger scene. */
  gboolean keeps_scene;
} LianaLayoutRequest;

#define LIANA_DEFAULT_MAX_NODES 1200

LianaLayouter *liana_layouter_new (void);
/* With another program in place of liana-layout. */
LianaLayouter *liana_layouter_new_with_helper (const char *path);
void liana_layouter_free (LianaLayouter *layouter);

/* NULL only when cancelled. If Graphviz fails, the picture is a simpler one and says so. */
LianaPicture *liana_layouter_run (LianaLayouter *layouter, const LianaLayoutRequest *request,
                                  GCancellable *cancellable);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaLayouter, liana_layouter_free)
