/* Runs the analyses of the document's calculus in the background, and shows a verdict with its
 * evidence to click through. */
#pragma once

#include "app/canvas.h"
#include "session/session.h"

#include <adwaita.h>

#define LIANA_TYPE_ANALYSIS_VIEW (liana_analysis_view_get_type ())
G_DECLARE_FINAL_TYPE (LianaAnalysisView, liana_analysis_view, LIANA, ANALYSIS_VIEW, GtkBox)

void liana_analysis_view_bind (LianaAnalysisView *self, LianaSession *session);
/* Only while it is active does it analyse, again after each change to the document. */
void liana_analysis_view_set_active (LianaAnalysisView *self, gboolean active);
LianaCanvas *liana_analysis_view_canvas (LianaAnalysisView *self);
/* Or NULL. */
const LianaReport *liana_analysis_view_report (LianaAnalysisView *self);
gboolean liana_calculus_has_analyses (const LianaCalculus *calculus);
