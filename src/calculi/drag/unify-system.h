/* The `drag-unify` calculus: its system, and the parts that its files share. Its states are
 * LianaMarking. */
#pragma once

#include "calculi/drag/marking.h"
#include "core/system.h"

typedef struct
{
  LianaSystem base;
  LianaTerms *terms;
  LianaDragProblem *problem; /* NULL in a document without an equation */
  guint32 picked;            /* a vertex that was clicked and waits for its partner, or LIANA_DRAG_NONE */
} LianaDragUnifySystem;

extern const LianaCalculus liana_calculus_drag_unify;

static inline const LianaDragProblem *
liana_drag_unify_problem (const LianaSystem *system)
{
  return ((const LianaDragUnifySystem *) system)->problem;
}

/* Reads the `partners` statements into pairs (LianaDragPair). */
GArray *liana_drag_read_partners (const LianaDragProblem *problem, const LianaDocument *document,
                                  GError **error);
/* How a `partners` statement refers to a vertex: by its name, or else by its number in its drag. */
char *liana_drag_reference (const LianaDragProblem *problem, guint32 vertex);
/* As "@u = @v, @3 = @1". */
char *liana_drag_partners_text (const LianaDragProblem *problem, const LianaDragPair *partners,
                                guint n_partners);
char *liana_drag_unify_activate (LianaSystem *system, const LianaState *state, LianaItem item);

gboolean liana_drag_unify_solve (LianaSystem *system, guint max_solutions, LianaAnswer *answer,
                                 LianaBudget *budget, GError **error);

/* The overlap of a state in solved form; otherwise NULL. */
LianaOverlap *liana_drag_unify_solution (LianaSystem *system, const LianaState *state);
/* Gives the fault role to the vertices of a failure, and to the edge that finds no root. */
void liana_drag_mark_clash (const LianaDragProblem *problem, LianaClash clash, LianaMarks *marks);
LianaScene *liana_drag_unify_draw_state (LianaSystem *system, const LianaState *state);
LianaScene *liana_drag_unify_draw_rule (LianaSystem *system, guint rule);
extern const LianaView liana_drag_unify_views[];
