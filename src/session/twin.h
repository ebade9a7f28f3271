/* A second session that runs a document on terms if the first runs it on graphs, and on collapsed
 * trees if the first runs it on terms. It follows the first one's text, start and options. */
#pragma once

#include "session/session.h"

gboolean liana_calculus_has_twin (const LianaCalculus *calculus);
/* Whether the twin of a session in this calculus is the one on terms. */
gboolean liana_twin_is_on_terms (const LianaCalculus *calculus);
LianaSession *liana_twin_new (LianaSession *original);
