/* A set of equations as one line of text. */
#pragma once

#include "core/calculus.h"
#include "core/term.h"

/* As "{a = b, c = d}", from the sides (LianaTerm) in turn. */
char *liana_equations_text (LianaTerms *terms, const GArray *sides, LianaTextStyle style);
