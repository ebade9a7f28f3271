#include "analysis/termination/number.h"

static LianaBit
differ (LianaCircuit *circuit, LianaBit a, LianaBit b)
{
  return liana_choose (circuit, MIN (a, b), liana_not (MAX (a, b)), MAX (a, b));
}

static guint
width_of (guint64 value)
{
  return value == 0 ? 0 : g_bit_storage (MIN (value, G_MAXUINT32));
}

LianaNumber
liana_number_constant (guint32 value)
{
  LianaNumber number = { width_of (value), value };
  for (guint i = 0; i < number.width; i++)
    number.bits[i] = value >> i & 1;
  return number;
}

static LianaBit
compare (LianaCircuit *circuit, const LianaNumber *a, const LianaNumber *b, LianaBit if_equal)
{
  for (guint i = 0; i < MAX (a->width, b->width); i++)
    {
      const LianaBit high = a->bits[i], low = liana_not (b->bits[i]);
      if_equal =
          liana_choose (circuit, high, liana_or (circuit, low, if_equal), liana_and (circuit, low, if_equal));
    }
  return if_equal;
}

LianaBit
liana_at_least (LianaCircuit *circuit, LianaNumber a, LianaNumber b)
{
  return compare (circuit, &a, &b, LIANA_TRUE);
}

LianaBit
liana_greater (LianaCircuit *circuit, LianaNumber a, LianaNumber b)
{
  return compare (circuit, &a, &b, LIANA_FALSE);
}

LianaBit
liana_positive (LianaCircuit *circuit, LianaNumber a)
{
  return liana_greater (circuit, a, liana_number_constant (0));
}

LianaNumber
liana_number_new (LianaCircuit *circuit, guint32 bound)
{
  LianaNumber number = { width_of (bound), bound };
  for (guint i = 0; i < number.width; i++)
    number.bits[i] = liana_bit_new (circuit);
  liana_circuit_require (circuit, liana_at_least (circuit, liana_number_constant (bound), number));
  return number;
}

/* Drops the bits that the bound rules out, and forbids those past the widest number allowed. */
static LianaNumber
trim (LianaCircuit *circuit, LianaNumber number, guint64 bound)
{
  for (; number.width > MIN (width_of (bound), liana_circuit_max_width (circuit));
       number.bits[--number.width] = LIANA_FALSE)
    if (number.width <= width_of (bound))
      liana_circuit_require (circuit, liana_not (number.bits[number.width - 1]));
  while (number.width > 0 && number.bits[number.width - 1] == LIANA_FALSE)
    number.width--;
  number.bound = MIN (bound, (1u << number.width) - 1);
  return number;
}

/* The lowest `width` bits of a + b + carry, where b is negated bit by bit with `flip`. */
static LianaNumber
add (LianaCircuit *circuit, const LianaNumber *a, const LianaNumber *b, LianaBit flip, guint width)
{
  LianaNumber sum = { width };
  LianaBit carry = flip;
  for (guint i = 0; i < width; i++)
    {
      const LianaBit odd = differ (circuit, a->bits[i], b->bits[i] ^ flip);
      sum.bits[i] = differ (circuit, odd, carry);
      carry = carry == LIANA_FALSE || a->bits[i] == LIANA_FALSE || (b->bits[i] ^ flip) == LIANA_FALSE
                  ? liana_choose (circuit, carry, liana_or (circuit, a->bits[i], b->bits[i] ^ flip),
                                  liana_and (circuit, a->bits[i], b->bits[i] ^ flip))
                  : liana_choose (circuit, odd, carry, a->bits[i]);
    }
  return sum;
}

LianaNumber
liana_sum (LianaCircuit *circuit, LianaNumber a, LianaNumber b)
{
  if (a.width == 0 || b.width == 0)
    return a.width == 0 ? b : a;
  return trim (circuit, add (circuit, &a, &b, LIANA_FALSE, MAX (a.width, b.width) + 1),
               (guint64) a.bound + b.bound);
}

LianaNumber
liana_monus (LianaCircuit *circuit, LianaNumber a, LianaNumber b)
{
  if (b.width == 0)
    return a;
  return liana_number_choose (circuit, liana_at_least (circuit, a, b),
                              trim (circuit, add (circuit, &a, &b, LIANA_TRUE, a.width), (1u << a.width) - 1),
                              liana_number_constant (0));
}

LianaNumber
liana_product (LianaCircuit *circuit, LianaNumber a, LianaNumber b)
{
  const LianaNumber *wide = a.width >= b.width ? &a : &b, *narrow = a.width >= b.width ? &b : &a;
  LianaNumber product = { 0 };
  for (guint shift = 0; shift < narrow->width; shift++)
    {
      LianaNumber row = { MIN (wide->width + shift, liana_circuit_max_width (circuit)) };
      for (guint i = 0; i < wide->width; i++)
        if (i + shift < row.width)
          row.bits[i + shift] = liana_and (circuit, wide->bits[i], narrow->bits[shift]);
        else
          liana_circuit_require (circuit,
                                 liana_not (liana_and (circuit, wide->bits[i], narrow->bits[shift])));
      product = liana_sum (circuit, product, trim (circuit, row, (guint64) wide->bound << shift));
    }
  return trim (circuit, product, (guint64) a.bound * b.bound);
}

LianaNumber
liana_number_choose (LianaCircuit *circuit, LianaBit condition, LianaNumber then, LianaNumber otherwise)
{
  LianaNumber chosen = { MAX (then.width, otherwise.width) };
  for (guint i = 0; i < chosen.width; i++)
    chosen.bits[i] = liana_choose (circuit, condition, then.bits[i], otherwise.bits[i]);
  return trim (circuit, chosen, MAX (then.bound, otherwise.bound));
}

guint
liana_number_value (const LianaCircuit *circuit, LianaNumber number)
{
  guint value = 0;
  for (guint i = 0; i < number.width; i++)
    value |= (guint) liana_bit_value (circuit, number.bits[i]) << i;
  return value;
}
