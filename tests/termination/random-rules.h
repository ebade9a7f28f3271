/* Seeded random terms and rules over a, b, unary g and h, binary f, and the variables x and y. */
#pragma once

#include <glib.h>

/* `variables` has the letters of those that may occur. */
void append_random_term (GString *out, GRand *rand, guint depth, const char *variables);
/* `vars` and proper `rule` statements. */
char *random_rules (GRand *rand, guint n_rules);
