/* The label equations of an overlay, and their solutions as substitutions on expressions. */
#pragma once

#include "analysis/gp2/overlays.h"
#include "calculi/list-unify/solver.h"

/* The variables are those of the first rule, then those of the second with primes, then fresh ones. */
typedef struct
{
  const LianaGp2Overlay *overlay;
  LianaListProblem *problem;
  GPtrArray *names;   /* owned strings, by variable */
  GArray *symbols;    /* LianaListSymbol, by variable */
  GArray *ops;        /* LianaGp2Op: the constant or the variable, by symbol */
  GArray *equated;    /* gboolean, by variable: it is in an equation */
  GPtrArray *residue; /* GArray of LianaGp2Op: conditions for what unification cannot express */
} LianaGp2Equations;

/* The overlay is borrowed. */
LianaGp2Equations *liana_gp2_equations_new (const LianaGp2Overlay *overlay);
void liana_gp2_equations_free (LianaGp2Equations *equations);
/* The minimal complete set (LianaListUnifier), or NULL at a limit. */
GPtrArray *liana_gp2_equations_solve (LianaGp2Equations *equations, LianaBudget *budget);

/* These give the ops (LianaGp2Op) of a new expression. */

/* An expression of one of the rules, over the variables and the nodes of the overlay. */
GArray *liana_gp2_equations_rename (const LianaGp2Equations *equations, guint side,
                                    LianaGp2Expression expression);
/* The instance of a renamed expression. */
GArray *liana_gp2_equations_substitute (const LianaGp2Equations *equations, const LianaListUnifier *unifier,
                                        LianaGp2Expression expression);

static inline LianaGp2Expression
liana_gp2_expression_of (const GArray *ops)
{
  return (LianaGp2Expression){ (const LianaGp2Op *) ops->data, ops->len };
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaGp2Equations, liana_gp2_equations_free)
