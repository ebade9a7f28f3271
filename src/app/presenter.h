/* The lecturer's own window during a presentation: the note, the next state and a clock. */
#pragma once

#include "session/session.h"

#include <adwaita.h>

#define LIANA_TYPE_PRESENTER (liana_presenter_get_type ())
G_DECLARE_FINAL_TYPE (LianaPresenter, liana_presenter, LIANA, PRESENTER, AdwWindow)

void liana_presenter_set_session (LianaPresenter *self, LianaSession *session);
