/* Rewrite steps on terms as plain data. A position is the number of a node in the preorder of the
 * tree, so a step leaves all lower positions as they are. */
#pragma once

#include "analysis/terms/rules.h"

/* Positions must fit their type, so no step is taken in a larger term. */
#define LIANA_MAX_TRAIL_TERM_SIZE (1 << 30)

typedef struct
{
  guint32 rule;
  guint32 position;
  LianaTerm result;
} LianaTermStep;

/* An empty trail: a GArray of LianaTermStep, each leading on from the result of the one before. */
GArray *liana_trail_new (void);

static inline LianaTermStep
liana_trail_step (const GArray *trail, guint index)
{
  return g_array_index (trail, LianaTermStep, index);
}

/* The term after so many steps. */
static inline LianaTerm
liana_trail_term (const GArray *trail, LianaTerm start, guint n_steps)
{
  return n_steps > 0 ? liana_trail_step (trail, n_steps - 1).result : start;
}

static inline LianaTerm
liana_trail_end (const GArray *trail, LianaTerm start)
{
  return liana_trail_term (trail, start, trail->len);
}

/* The argument indexes (guint32) that lead to a position. */
GArray *liana_position_path (const LianaTerms *terms, LianaTerm term, guint32 position);
guint32 liana_path_position (const LianaTerms *terms, LianaTerm term, const guint32 *path, guint length);
LianaTerm liana_position_subterm (const LianaTerms *terms, LianaTerm term, guint32 position);
/* Whether a position of an instance of the pattern is that of one of the pattern's function symbols. */
gboolean liana_position_is_in_pattern (const LianaTerms *terms, LianaTerm pattern, LianaTerm instance,
                                       guint32 position);
/* Appends the step by a rule at a path to a trail that ends in `term`. FALSE if there is none. */
gboolean liana_trail_rewrite (GArray *trail, LianaTerms *terms, const GArray *rules, guint rule,
                              LianaTerm term, const guint32 *path, guint length);
/* Whether some steps of a trail together make one parallel step: no two are on one branch. */
gboolean liana_trail_is_parallel (const LianaTerms *terms, const GArray *trail, LianaTerm start, guint first,
                                  guint n_steps);
/* Adds the variables in the redexes of some steps to a set. */
void liana_trail_collect_variables (const LianaTerms *terms, const GArray *trail, LianaTerm start,
                                    guint first, guint n_steps, GHashTable *variables);
