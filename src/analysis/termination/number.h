/* Small natural numbers made of the bits of a circuit. */
#pragma once

#include "analysis/termination/circuit.h"

/* The lowest bit comes first, and the bits from `width` on are LIANA_FALSE. */
typedef struct
{
  guint width;
  guint32 bound; /* it is never greater */
  LianaBit bits[LIANA_MAX_WIDTH];
} LianaNumber;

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

/* After a solution. */
guint liana_number_value (const LianaCircuit *circuit, LianaNumber number);
