/* Boolean circuits and small natural numbers made of them. Constants fold and equal gates are one,
 * so Z3's SAT solver gets only the gates that the requirements depend on. */
#pragma once

#include "analysis/termination/smt.h"

/* Twice the number of a gate, plus 1 for its negation. */
typedef guint32 LianaBit;

#define LIANA_FALSE ((LianaBit) 0)
#define LIANA_TRUE ((LianaBit) 1)
#define LIANA_MAX_WIDTH 20

/* The lowest bit comes first, and the bits from `width` on are LIANA_FALSE. */
typedef struct
{
  guint width;
  guint32 bound; /* it is never greater */
  LianaBit bits[LIANA_MAX_WIDTH];
} LianaNumber;

typedef struct LianaCircuit LianaCircuit;

/* Sums and products are required to fit `max_width` bits. */
LianaCircuit *liana_circuit_new (guint max_width, LianaBudget *budget);
void liana_circuit_free (LianaCircuit *circuit);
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
guint liana_number_value (const LianaCircuit *circuit, LianaNumber number);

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

LianaNumber liana_number_constant (guint32 value);
/* Any number from 0 to `bound`. */
LianaNumber liana_number_new (LianaCircuit *circuit, guint32 bound);
LianaNumber liana_sum (LianaCircuit *circuit, LianaNumber a, LianaNumber b);
LianaNumber liana_product (LianaCircuit *circuit, LianaNumber a, LianaNumber b);
/* a - b, or 0 if that is negative. */
LianaNumber liana_monus (LianaCircuit *circuit, LianaNumber a, LianaNumber b);
LianaNumber liana_number_choose (LianaCircuit *circuit, LianaBit condition, LianaNumber then,
                                 LianaNumber otherwise);
LianaBit liana_at_least (LianaCircuit *circuit, LianaNumber a, LianaNumber b);
LianaBit liana_greater (LianaCircuit *circuit, LianaNumber a, LianaNumber b);
LianaBit liana_positive (LianaCircuit *circuit, LianaNumber a);

/* Whether a term decreases to another. */
typedef struct
{
  LianaBit weak, strict;
} LianaDecreaseBits;

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaCircuit, liana_circuit_free)
