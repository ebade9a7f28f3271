/* The pictures of the calculus `unify`. */
#pragma once

#include "calculi/unify/martelli-montanari.h"

LianaScene *liana_unify_draw_set (const LianaUnifyProblem *problem, const LianaEquationSet *set);
LianaScene *liana_unify_draw_rule (LianaUnifyRule rule);

/* Called for each node of a drawn side, with the subterm at it. */
typedef void (*LianaDrawnFunc) (LianaItem item, LianaTerm term, guint equation, gpointer user_data);
void liana_unify_foreach_drawn (const LianaTerms *terms, const LianaEquationSet *set, LianaDrawnFunc func,
                                gpointer user_data);

/* The views. Where there is nothing to show, the error says why. */
LianaScene *liana_unify_draw_instance (const LianaUnifyProblem *problem, GError **error);
LianaScene *liana_unify_draw_basis (const LianaUnifyProblem *problem, LianaBudget *budget, GError **error);
LianaScene *liana_unify_draw_comparisons (const LianaUnifyProblem *problem, GError **error);
