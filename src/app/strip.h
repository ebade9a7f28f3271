/* The derivation as a branching row of thumbnails, with a slider along the followed branch. Only
 * what is in sight is drawn, so its length costs nothing. */
#pragma once

#include "session/session.h"

#include <adwaita.h>

#define LIANA_TYPE_STRIP (liana_strip_get_type ())
G_DECLARE_FINAL_TYPE (LianaStrip, liana_strip, LIANA, STRIP, GtkBox)

void liana_strip_bind (LianaStrip *self, LianaSession *session);
