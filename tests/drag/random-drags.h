/* Seeded random drags as text, and Definition 4 read naively. */
#pragma once

#include "calculi/drag/system.h"
#include "support/support.h"

/* A drag with cycles and sharing over a, b, f/1, g/1, h/2 and the variables x and y. */
char *random_drag (GRand *rand, guint max_vertices);
char *random_pattern (GRand *rand, guint max_vertices);
/* A document with so many rules, in the calculus `drag`, without a start. */
GString *random_rules (GRand *rand, guint n_rules, guint max_vertices);

gboolean is_injection (const LianaDrag *pattern, const LianaDrag *host, const guint32 *image);
/* Asserts that the extension is a rewriting extension whose composition is the host. */
void assert_extension_gives (const LianaComposition *extension, const LianaDrag *pattern,
                             const LianaDrag *host, const guint32 *image);

static inline guint
n_rounds (guint quick)
{
  return g_test_thorough () ? 10 * quick : quick;
}
