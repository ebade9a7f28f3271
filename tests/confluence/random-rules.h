/* Small random rewrite systems over f/2, g/1, h/1, a, b and c, as `.liana` text. */
#pragma once

#include <glib.h>

/* A term of at most this depth whose variables are among the given letters. */
char *random_term (GRand *random, guint depth, const char *variables);
/* One to `max_rules` proper rules, followed by `n_starts` ground starts. */
char *random_system (GRand *random, const char *calculus, guint max_rules, guint n_starts);
/* More rounds with `-m thorough`. */
guint random_rounds (guint usual);
