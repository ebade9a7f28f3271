/* A picture other than the state: the derivation tree, the reduction graph, the rule, or one of the
 * calculus's own views. It follows the session while it is on show. */
#pragma once

#include "app/canvas.h"
#include "session/session.h"

#include <adwaita.h>

#define LIANA_TYPE_DIAGRAM_VIEW (liana_diagram_view_get_type ())
G_DECLARE_FINAL_TYPE (LianaDiagramView, liana_diagram_view, LIANA, DIAGRAM_VIEW, GtkBox)

void liana_diagram_view_bind (LianaDiagramView *self, LianaSession *session);
/* "tree", "graph", "rule", or "view:" and the id of a LianaView. NULL stops following. */
void liana_diagram_view_show (LianaDiagramView *self, const char *name);
LianaCanvas *liana_diagram_view_canvas (LianaDiagramView *self);
/* The calculus's view of that name, or NULL. */
const LianaView *liana_view_named (const LianaCalculus *calculus, const char *name);
char *liana_view_name (const LianaView *view);
