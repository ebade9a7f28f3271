/* Boolean circuits. Constants fold and equal gates are one,
 * so Z3's SAT solver gets only the gates that the requirements depend on. */
#pragma once

#include "analysis/termination/smt.h"

/* Twice the number of a gate, plus 1 for its negation. */
typedef guint32 LianaBit;

#define LIANA_FALSE ((LianaBit) 0)
#define LIANA_TRUE ((LianaBit) 1)
#define LIANA_MAX_WIDTH 20

typedef struct LianaCircuit LianaCircuit;

/* The numbers that are computed in it are required to fit `max_width` bits. */
LianaCircuit *liana_circuit_new (guint max_width, LianaBudget *budget);
void liana_circuit_free (LianaCircuit *circuit);
guint liana_circuit_max_width (const LianaCircuit *circuit);
/* Whether the budget has stopped or the circuit is too large. Its gates mean nothing then. */
gboolean liana_circuit_gave_up (const LianaCircuit *circuit);
void liana_circuit_give_up (LianaCircuit *circuit);
void liana_circuit_require (LianaCircuit *circuit, LianaBit bit);
LianaSearchResult liana_circuit_solve (LianaCircuit *circuit, LianaSmt *smt);
/* After a solution: looks for one in which a new gate holds too. If there is none, the old solution stays,
 * and no search may follow. */
gboolean liana_circuit_solve_more (LianaCircuit *circuit, LianaSmt *smt, LianaBit wish);
/* After a solution: clears inputs for as long as all requirements hold, which makes numbers easy to read. */
void liana_circuit_shrink (LianaCircuit *circuit);
/* After a solution. An input that nothing depends on is false. */
gboolean liana_bit_value (const LianaCircuit *circuit, LianaBit bit);

LianaBit liana_bit_new (LianaCircuit *circuit);
LianaBit liana_and (LianaCircuit *circuit, LianaBit a, LianaBit b);
LianaBit liana_or (LianaCircuit *circuit, LianaBit a, LianaBit b);
LianaBit liana_implies (LianaCircuit *circuit, LianaBit a, LianaBit b);
LianaBit liana_choose (LianaCircuit *circuit, LianaBit condition, LianaBit then, LianaBit otherwise);

static inline LianaBit
liana_not (LianaBit bit)
{
  return bit ^ 1;
}

/* Whether a term decreases to another. */
typedef struct
{
  LianaBit weak, strict;
} LianaDecreaseBits;

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaCircuit, liana_circuit_free)
