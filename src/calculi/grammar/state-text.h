/* Equations and bindings on a grammar as one line of text, as "{a = b} {x ↦ c}". */
#pragma once

#include "calculi/grammar/names.h"

/* As "x ↦ a, F ↦ f(_)", cut to fit a caption. */
char *liana_bindings_label (LianaNames *names, const GArray *bindings);
/* Cut likewise. `further` is added to the bindings, or NULL. */
char *liana_state_label (LianaNames *names, const GArray *equations, const GArray *bindings,
                         const char *further);
/* The same in full. */
char *liana_state_text (LianaRules *rules, const GArray *equations, const GArray *bindings,
                        const char *further, gboolean infix);
