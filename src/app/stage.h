/* The current state of a session: its picture with the markers of its moves, and the words below
 * it. Hovering previews a move, a click makes it, and a click elsewhere asks "Why not?". */
#pragma once

#include "app/canvas.h"
#include "session/session.h"

#include <adwaita.h>

#define LIANA_TYPE_STAGE (liana_stage_get_type ())
G_DECLARE_FINAL_TYPE (LianaStage, liana_stage, LIANA, STAGE, GtkBox)

/* `session` may be NULL. */
void liana_stage_set_session (LianaStage *self, LianaSession *session);
LianaCanvas *liana_stage_canvas (LianaStage *self);
void liana_stage_set_style (LianaStage *self, const LianaStyle *style);
/* Names the calculus and counts the steps, for when two stages stand side by side. */
void liana_stage_set_titled (LianaStage *self, gboolean titled);
/* Hides the markers. A click is then a guess, and is told whether it hit a redex. */
void liana_stage_set_quiz (LianaStage *self, gboolean quiz);
/* Takes the answer to a question off the picture. FALSE if there was none. */
gboolean liana_stage_dismiss (LianaStage *self);
