/* How the unification calculi draw a list of equations with the substitution so far: the equations
 * side by side in one panel, each with its two sides hanging from a sign, and the bindings below. */
#pragma once

#include "calculi/inference/pairs.h"
#include "core/calculus.h"

/* Adds the panel, in row 0, into which the caller draws the sides. */
LianaPanel *liana_equations_panel (LianaScene *scene);
/* Hangs two nodes of the panel from a sign, which is the item `item`. */
void liana_equations_join (LianaPanel *panel, LianaItem item, guint left, guint right, LianaRole role);
/* Adds two terms as trees below a sign. The sign is the item `item`, and the next two are their tops. */
void liana_equations_add_trees (LianaPanel *panel, const LianaTerms *terms, LianaPair sides, LianaItem item,
                                guint max_nodes);
/* Says that so many further equations are not drawn. */
void liana_equations_omit (LianaPanel *panel, guint n_equations);
/* Says how many equations are left out, or that there are none. */
void liana_equations_finish (LianaPanel *panel, guint n_drawn, guint n_equations);
/* Adds the panel of the substitution, in row 1. It should get at least one binding. */
LianaPanel *liana_substitution_panel (LianaScene *scene, gboolean final);
void liana_substitution_panel_bind (LianaPanel *panel, const char *variable, const char *value);

/* Takes the scene, and returns it with the marks made permanent. */
LianaScene *liana_scene_with_marks (LianaScene *scene, const LianaMarks *marks);
