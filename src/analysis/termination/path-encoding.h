/* A path order whose precedence and filters are unknown bits of a circuit. */
#pragma once

#include "analysis/termination/algebra-encoding.h"
#include "analysis/termination/order.h"

typedef enum
{
  LIANA_PATH_NONE,
  LIANA_PATH_PLAIN,    /* a strict precedence, and all arguments from the left */
  LIANA_PATH_FILTERED, /* equivalent symbols, some of the arguments, and from either end */
} LianaPathShape;

typedef struct LianaPathEncoding LianaPathEncoding;

/* With an algebra, which may be NULL, it is a weighted path order. The ranks go up to `max_rank`. */
LianaPathEncoding *liana_path_encoding_new (LianaCircuit *circuit, const LianaTerms *terms,
                                            LianaPathShape shape, LianaAlgebra *algebra, guint max_rank);
void liana_path_encoding_free (LianaPathEncoding *path);
LianaDecreaseBits liana_path_compare (LianaPathEncoding *path, LianaTerm left, LianaTerm right);
LianaBit liana_path_regards (LianaPathEncoding *path, LianaSymbol symbol, guint argument);
/* After a solution: sets the ranks and the filters. */
void liana_path_decode (const LianaPathEncoding *path, LianaOrder *order);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaPathEncoding, liana_path_encoding_free)
