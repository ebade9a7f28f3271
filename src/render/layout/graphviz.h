/* The connection to the liana-layout process. */
#pragma once

#include "render/helper/protocol.h"

#include <gio/gio.h>

typedef struct
{
  char *path;
  GSubprocess *process; /* or NULL while none runs */
  GSocket *socket;
  gint64 deadline; /* in monotonic time, for all the calls of one picture */
  GCancellable *cancellable;
  gboolean failed; /* a call for this picture got no answer */
} LianaGraphviz;

/* Fills in a centre for each node and, if the request asks for them, a curve for each edge. FALSE
 * if the helper fails, overruns or is cancelled; the next call then starts a new one. */
gboolean liana_graphviz_call (LianaGraphviz *graphviz, LianaHelperRequest request,
                              const LianaHelperNode *nodes, const LianaHelperEdge *edges, LianaPoint *centres,
                              LianaCurve *curves);
void liana_graphviz_stop (LianaGraphviz *graphviz);
