/* An interpretation whose coefficients are unknown numbers of a circuit. */
#pragma once

#include "analysis/termination/interpretation.h"
#include "analysis/termination/number.h"

typedef enum
{
  LIANA_ALGEBRA_NONE,
  LIANA_ALGEBRA_LINEAR,    /* with a dimension above 1, matrices */
  LIANA_ALGEBRA_NEGATIVE,  /* linear, and a constant may be negative */
  LIANA_ALGEBRA_QUADRATIC, /* with the products of two arguments */
  LIANA_ALGEBRA_MAXIMUM,   /* the maximum of the arguments, each plus a constant */
  LIANA_ALGEBRA_MIXED, /* such a maximum where a rule copies a variable into several arguments, else linear */
} LianaAlgebraShape;

typedef struct
{
  LianaAlgebraShape shape;
  guint dimension;
  guint max_coefficient, max_constant;
  guint max_width; /* of the numbers in the value of a term, in bits */
} LianaAlgebraTemplate;

typedef struct LianaAlgebra LianaAlgebra;

/* With `monotone` each function grows with each of its arguments. */
LianaAlgebra *liana_algebra_new (LianaCircuit *circuit, const LianaTerms *terms,
                                 LianaAlgebraTemplate template, gboolean monotone);
void liana_algebra_free (LianaAlgebra *algebra);
/* For LIANA_ALGEBRA_MIXED, before anything else: shows the algebra the right side of a rule to orient. */
void liana_algebra_study (LianaAlgebra *algebra, LianaTerm right);
LianaDecreaseBits liana_algebra_compare (LianaAlgebra *algebra, LianaTerm left, LianaTerm right);
LianaBit liana_algebra_regards (LianaAlgebra *algebra, LianaSymbol symbol, guint argument);
/* Whether the function is never below the argument. */
LianaBit liana_algebra_covers (LianaAlgebra *algebra, LianaSymbol symbol, guint argument);
/* After a solution. */
LianaInterpretation *liana_algebra_decode (const LianaAlgebra *algebra);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaAlgebra, liana_algebra_free)
