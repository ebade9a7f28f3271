/* Drag unification by union-find: the congruence that partner vertices generate, its solved form and
 * the overlap (Jouannaud and Orejas, Definitions 15, 18 and 19). */
#pragma once

#include "calculi/drag/switchboard.h"

/* Two patterns U and V without a common variable. Vertices are those of U ⊕ V. */
typedef struct
{
  LianaComposition *sides; /* without wires */
  const LianaDrag *sum;
  guint32 *root_position; /* by vertex, or LIANA_DRAG_NONE */
} LianaDragProblem;

/* Renames the variables of `right` apart. */
LianaDragProblem *liana_drag_problem_new (const LianaDrag *left, const LianaDrag *right);
void liana_drag_problem_free (LianaDragProblem *problem);

/* 0 for a vertex of U, 1 for one of V. */
static inline guint
liana_drag_side (const LianaDragProblem *problem, guint32 vertex)
{
  return vertex >= problem->sides->n_left;
}

static inline gboolean
liana_drag_is_internal (const LianaDragProblem *problem, guint32 vertex)
{
  return !liana_drag_vertex (problem->sum, vertex)->sprout;
}

static inline gboolean
liana_drag_is_rootless (const LianaDragProblem *problem, guint32 vertex)
{
  return liana_drag_is_internal (problem, vertex) && problem->root_position[vertex] == LIANA_DRAG_NONE;
}

typedef struct
{
  guint32 u, v;
} LianaDragPair;

typedef enum
{
  LIANA_CLASH_NONE,
  LIANA_CLASH_SYMBOL,
  LIANA_CLASH_INTERNAL,
  LIANA_CLASH_ROOT_FOR_SPROUT,   /* Lack of root, case 1 */
  LIANA_CLASH_ROOT_FOR_SINGULAR, /* Lack of root, case 2 */
} LianaClashKind;

/* A failure rule of Figure 8 with its vertices. Where a root is lacking, `u` lacks it. */
typedef struct
{
  LianaClashKind kind;
  guint32 u, v, w;
} LianaClash;

/* A translated sentence. */
char *liana_clash_describe (const LianaDragProblem *problem, LianaClash clash);

typedef struct LianaCongruence LianaCongruence;

/* The least one: it relates the sprouts with one variable. It borrows the problem. */
LianaCongruence *liana_congruence_new (const LianaDragProblem *problem);
LianaCongruence *liana_congruence_copy (const LianaCongruence *congruence);
void liana_congruence_free (LianaCongruence *congruence);
/* Relates the pairs and all that follows. After a conflict the congruence is of no more use. */
LianaClash liana_congruence_add (LianaCongruence *congruence, const LianaDragPair *pairs, guint n_pairs);
/* The first root that is lacking for a solved form, with case 1 before case 2. */
LianaClash liana_congruence_check_roots (LianaCongruence *congruence);
/* The internal vertex of the other side in the class of a vertex, or LIANA_DRAG_NONE. */
guint32 liana_congruence_opposite (LianaCongruence *congruence, guint32 vertex);

typedef struct
{
  LianaDrag *drag; /* not clean if a cycle runs through rootless vertices alone */
  guint32 *image;  /* of each vertex of U ⊕ V */
} LianaOverlap;

/* For a congruence in solved form. Definition 19 gives each sprout a root; these take part in no
 * step, and `root_sprouts` can leave them out. */
LianaOverlap *liana_overlap_new (LianaCongruence *congruence, gboolean root_sprouts);
void liana_overlap_free (LianaOverlap *overlap);
/* ⟨C, ξ⟩ with U, or for side 1 ⟨D, ζ⟩ with V. */
LianaComposition *liana_overlap_extension (const LianaOverlap *overlap, const LianaDragProblem *problem,
                                           guint side);
/* The most general overlap below the partners, or NULL and the failure. */
LianaOverlap *liana_drag_unify (const LianaDragProblem *problem, const LianaDragPair *partners,
                                guint n_partners, LianaClash *clash);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaDragProblem, liana_drag_problem_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaCongruence, liana_congruence_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaOverlap, liana_overlap_free)
