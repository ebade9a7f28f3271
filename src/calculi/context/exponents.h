/* Contexts with an exponent (Gascón, Definition 5.1.1 and Section 5.3). All powers of a goal have
 * rotations of one context as their periods, and no period has a power. */
#pragma once

#include "calculi/context/goal.h"

/* rot(c, n). */
LianaNonterminal liana_period_rotate (LianaGrammar *grammar, LianaNonterminal period, mpz_srcptr depth);
/* Whether the two have the same hole path and the same symbols on it (Definition 5.3.2). */
gboolean liana_periods_are_compatible (LianaGrammar *grammar, LianaNonterminal a, LianaNonterminal b,
                                       LianaBudget *budget);

/* Whether, for every N from `least` on, all powers in the roots have at least so many whole periods
 * and so many more levels. */
gboolean liana_powers_reach (LianaGrammar *grammar, const LianaNonterminal *roots, guint n_roots, guint least,
                             guint n_periods, guint n_levels);
/* The power with its first level written out, as (Nf) needs it. */
LianaNonterminal liana_power_peel (LianaGrammar *grammar, LianaNonterminal power);
/* Exposes the top of a nonterminal, and turns c[c^N[t]] into c^N[c[t]]. That spares (Nf) a walk
 * through a compressed period. */
LianaNonterminal liana_power_expose (LianaGrammar *grammar, LianaNonterminal node);
/* (NN): the equations that stand for one between two compatible powers. */
void liana_powers_cancel (LianaGrammar *grammar, LianaPair powers, GArray *equations);

/* Replaces N by a number, or with `keep` by N plus that number. No exponent may become negative. */
void liana_pairs_instantiate (LianaGrammar *grammar, GArray *pairs, mpz_srcptr number, gboolean keep);
void liana_goal_instantiate (LianaGrammar *grammar, LianaGoal *goal, guint number, gboolean keep);
gboolean liana_pairs_have_power (LianaGrammar *grammar, const GArray *pairs);
