/* The picture of a set of equations. */
#pragma once

#include "calculi/unify/martelli-montanari.h"

/* How much is drawn. */
#define LIANA_UNIFY_MAX_EQUATIONS 40
#define LIANA_UNIFY_MAX_SIDE_NODES 200

/* A node of a drawn side, with the subterm at it. */
typedef struct
{
  LianaTerm term;
  LianaItem item;
  guint equation;
} LianaDrawnNode;

LianaScene *liana_unify_draw_set (const LianaUnifyProblem *problem, const LianaEquationSet *set);
/* The nodes (LianaDrawnNode) of all sides in that picture. */
GArray *liana_unify_drawn_nodes (const LianaTerms *terms, const LianaEquationSet *set);
/* Draws a term as a side is drawn, and returns the index of its top node. */
guint liana_unify_add_side (LianaPanel *panel, const LianaTerms *terms, LianaTerm term, LianaItem item);
