/* Randomised comparison of compressed words (Gascón, Section 4.3.1).
 *
 * The fingerprint of a word is the polynomial with its letters as coefficients, at a random point
 * modulo a prime. Two different words of length n agree at fewer than n points. The prime is at
 * least 2^128 times n, so one comparison errs with a probability below 2^-128, and a run of 2^64
 * comparisons with one below 2^-64. */
#include "calculi/grammar/words.h"

#include <unistd.h>

#define SAFETY_BITS 128

/* Exponents of Mersenne primes, modulo which a remainder costs a shift and an addition. The last
 * exceeds the length of any word whose grammar can be measured in memory. */
static const guint mersenne_exponents[] = { 521,     607,     1279,     2203,    2281,   3217,   4253,
                                            4423,    9689,    9941,     11213,   19937,  21701,  23209,
                                            44497,   86243,   110503,   132049,  216091, 756839, 1257787,
                                            3021377, 6972593, 13466917, 57885161 };

typedef struct
{
  mpz_t value;
  mpz_t shift; /* the point to the power of the length */
} Print;

struct LianaFingerprints
{
  guint exponent;
  mpz_t prime, point, scratch;
  GArray *prints; /* Print, by word */
};

/* A word inside the whole one. */
typedef struct
{
  LianaWord word;
  mpz_t start;
  mpz_t before; /* the fingerprint of all that comes before it */
} Cursor;

static void
print_clear (gpointer data)
{
  Print *print = data;
  mpz_clears (print->value, print->shift, NULL);
}

static void
choose_point (LianaFingerprints *self)
{
  guint8 bytes[64];
  while (mpz_sizeinbase (self->point, 2) < self->exponent + SAFETY_BITS)
    {
      if (getentropy (bytes, sizeof bytes) != 0)
        g_error ("the system gives no random numbers");
      mpz_import (self->scratch, sizeof bytes, 1, 1, 0, 0, bytes);
      mpz_mul_2exp (self->point, self->point, 8 * sizeof bytes);
      mpz_add (self->point, self->point, self->scratch);
    }
  mpz_mod (self->point, self->point, self->prime);
}

static LianaFingerprints *
fingerprints_new (guint exponent)
{
  LianaFingerprints *self = g_new (LianaFingerprints, 1);
  self->exponent = exponent;
  mpz_inits (self->prime, self->point, self->scratch, NULL);
  mpz_setbit (self->prime, exponent);
  mpz_sub_ui (self->prime, self->prime, 1);
  choose_point (self);
  self->prints = g_array_new (FALSE, FALSE, sizeof (Print));
  g_array_set_clear_func (self->prints, print_clear);
  return self;
}

void
liana_fingerprints_free (LianaFingerprints *fingerprints)
{
  mpz_clears (fingerprints->prime, fingerprints->point, fingerprints->scratch, NULL);
  g_array_unref (fingerprints->prints);
  g_free (fingerprints);
}

/* Starts afresh with a larger prime if words of this length need one. */
static gboolean
prepare (LianaWords *words, mpz_srcptr length, LianaBudget *budget)
{
  const gsize bits = mpz_sizeinbase (length, 2) + SAFETY_BITS + 1;
  if (words->fingerprints != NULL && words->fingerprints->exponent >= bits)
    return TRUE;
  g_clear_pointer (&words->fingerprints, liana_fingerprints_free);
  for (guint i = 0; i < G_N_ELEMENTS (mersenne_exponents) && words->fingerprints == NULL; i++)
    if (mersenne_exponents[i] >= bits)
      words->fingerprints = fingerprints_new (mersenne_exponents[i]);
  return words->fingerprints != NULL || liana_budget_stop (budget, LIANA_STOP_SIZE);
}

/* result = a * b + addend, where `addend` may be NULL. */
static void
multiply_add (LianaFingerprints *self, mpz_ptr result, mpz_srcptr a, mpz_srcptr b, mpz_srcptr addend)
{
  mpz_mul (self->scratch, a, b);
  if (addend != NULL)
    mpz_add (self->scratch, self->scratch, addend);
  mpz_tdiv_r_2exp (result, self->scratch, self->exponent);
  mpz_tdiv_q_2exp (self->scratch, self->scratch, self->exponent);
  mpz_add (result, result, self->scratch);
  while (mpz_cmp (result, self->prime) >= 0)
    mpz_sub (result, result, self->prime);
}

static Print *
print_of (const LianaWords *words, LianaWord word)
{
  return &g_array_index (words->fingerprints->prints, Print, word);
}

/* Of all words made so far: they are made only to be compared or searched. */
static gboolean
compute_prints (LianaWords *words, LianaBudget *budget)
{
  LianaFingerprints *self = words->fingerprints;
  while (self->prints->len < words->rules->len)
    {
      if (!liana_budget_spend (budget, self->exponent / 64))
        return FALSE;
      const LianaWordRule *rule = liana_word_rule (words, self->prints->len);
      Print print;
      mpz_inits (print.value, print.shift, NULL);
      if (rule->left == LIANA_EMPTY_WORD)
        {
          mpz_set_ui (print.value, rule->letter);
          mpz_set (print.shift, self->point);
        }
      else
        {
          const Print *left = print_of (words, rule->left), *right = print_of (words, rule->right);
          multiply_add (self, print.value, left->value, right->shift, right->value);
          multiply_add (self, print.shift, left->shift, right->shift, NULL);
        }
      g_array_append_val (self->prints, print);
    }
  return TRUE;
}

/* Where the right half of the cursor's word starts. */
static void
find_split (const LianaWords *words, const Cursor *cursor, mpz_ptr split)
{
  mpz_add (split, cursor->start,
           liana_word_rule (words, liana_word_rule (words, cursor->word)->left)->length);
}

static void
pass_left_half (LianaWords *words, Cursor *cursor, mpz_srcptr split)
{
  const LianaWordRule *rule = liana_word_rule (words, cursor->word);
  const Print *left = print_of (words, rule->left);
  multiply_add (words->fingerprints, cursor->before, cursor->before, left->shift, left->value);
  mpz_set (cursor->start, split);
  cursor->word = rule->right;
}

/* Descends to the smallest word that covers the indexes from `low` up to but without `high`. */
static gboolean
narrow (LianaWords *words, Cursor *cursor, mpz_srcptr low, mpz_srcptr high, LianaBudget *budget)
{
  g_autoptr (LianaNatural) split = liana_natural_new ();
  while (liana_word_rule (words, cursor->word)->left != LIANA_EMPTY_WORD
         && liana_budget_spend (budget, words->fingerprints->exponent / 128))
    {
      find_split (words, cursor, split);
      if (mpz_cmp (split, high) >= 0)
        cursor->word = liana_word_rule (words, cursor->word)->left;
      else if (mpz_cmp (split, low) <= 0)
        pass_left_half (words, cursor, split);
      else
        break;
    }
  return budget->stop == LIANA_STOP_NONE;
}

/* The fingerprint of the prefix of this length, which must end inside the cursor's word. */
static void
prefix_print (LianaWords *words, const Cursor *cursor, mpz_srcptr length, mpz_ptr print, LianaBudget *budget)
{
  g_autoptr (LianaNatural) rest = liana_natural_new ();
  mpz_sub (rest, length, cursor->start);
  mpz_set (print, cursor->before);
  for (LianaWord word = cursor->word; mpz_sgn (rest) > 0;)
    {
      const LianaWordRule *rule = liana_word_rule (words, word);
      mpz_srcptr left_length = liana_word_rule (words, rule->left)->length;
      liana_budget_spend (budget, words->fingerprints->exponent / 128);
      word = rule->left;
      if (mpz_cmp (rest, left_length) < 0)
        continue;
      const Print *left = print_of (words, rule->left);
      multiply_add (words->fingerprints, print, print, left->shift, left->value);
      mpz_sub (rest, rest, left_length);
      word = rule->right;
    }
}

/* Figure 3.3 cuts where the rules of one word do, which is quick for a difference near the top of
 * either grammar. Bisection takes over where a grammar is too deep for that. */
static void
search (LianaWords *words, Cursor cursors[2], mpz_ptr low, mpz_ptr high, LianaBudget *budget)
{
  g_autoptr (LianaNatural) cut = liana_natural_new ();
  g_autoptr (LianaNatural) first = liana_natural_new ();
  g_autoptr (LianaNatural) second = liana_natural_new ();
  const gsize cuts_by_rules = 2 * mpz_sizeinbase (high, 2);
  for (gsize n_cuts = 0;; n_cuts++)
    {
      mpz_sub (cut, high, low);
      if (mpz_cmp_ui (cut, 1) <= 0 || !narrow (words, &cursors[0], low, high, budget)
          || !narrow (words, &cursors[1], low, high, budget))
        return;
      if (n_cuts < cuts_by_rules)
        find_split (words, &cursors[n_cuts % 2], cut);
      else
        {
          mpz_tdiv_q_2exp (cut, cut, 1);
          mpz_add (cut, cut, low);
        }
      prefix_print (words, &cursors[0], cut, first, budget);
      prefix_print (words, &cursors[1], cut, second, budget);
      mpz_set (mpz_cmp (first, second) == 0 ? low : high, cut);
    }
}

gboolean
liana_fingerprints_differ (LianaWords *words, LianaWord a, LianaWord b, mpz_ptr index, LianaBudget *budget)
{
  mpz_srcptr a_length = liana_word_rule (words, a)->length, b_length = liana_word_rule (words, b)->length;
  const int order = mpz_cmp (a_length, b_length);
  g_autoptr (LianaNatural) shorter = liana_natural_copy (order < 0 ? a_length : b_length);
  if (!prepare (words, shorter, budget) || !compute_prints (words, budget))
    return FALSE;
  if (order == 0 && mpz_cmp (print_of (words, a)->value, print_of (words, b)->value) == 0)
    return FALSE;
  if (index == NULL)
    return TRUE;

  Cursor cursors[2] = { { .word = a }, { .word = b } };
  mpz_inits (cursors[0].start, cursors[0].before, cursors[1].start, cursors[1].before, NULL);
  mpz_set_ui (index, 0);
  search (words, cursors, index, shorter, budget);
  mpz_clears (cursors[0].start, cursors[0].before, cursors[1].start, cursors[1].before, NULL);
  return TRUE;
}
