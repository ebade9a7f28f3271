/* The middle of a tab, which shows one view of the document: "state", "compare" (terms and graphs
 * side by side), "analysis", or a diagram (see diagram-view.h). */
#pragma once

#include "app/canvas.h"
#include "app/start-bar.h"

#define LIANA_TYPE_WORKSPACE (liana_workspace_get_type ())
G_DECLARE_FINAL_TYPE (LianaWorkspace, liana_workspace, LIANA, WORKSPACE, GtkBox)

/* It emits "switched" when the view has changed. */
void liana_workspace_bind (LianaWorkspace *self, LianaSession *session, LianaStartBar *start_bar);
/* Shows the state instead of a view that the calculus does not have. */
void liana_workspace_set_view (LianaWorkspace *self, const char *view);
const char *liana_workspace_view (LianaWorkspace *self);
LianaCanvas *liana_workspace_canvas (LianaWorkspace *self);
/* The other side of "compare", or NULL. */
LianaSession *liana_workspace_twin (LianaWorkspace *self);
/* That of "analysis", or NULL. */
const LianaReport *liana_workspace_report (LianaWorkspace *self);
/* For what needs the controls or the note, which "analysis" hides. */
void liana_workspace_leave_analysis (LianaWorkspace *self);
void liana_workspace_edit_note (LianaWorkspace *self);
/* Takes back what Escape should. */
void liana_workspace_dismiss (LianaWorkspace *self);
