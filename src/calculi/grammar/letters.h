/* The letters that recompression makes, and what each stands for. */
#pragma once

#include "calculi/inference/natural.h"
#include "core/budget.h"

#define LIANA_NO_LETTER G_MAXUINT32

/* An alphabet in which a letter's number is above those of its parts. */
GArray *liana_letters_new (void);
/* A letter for two letters, or without `second` for a block of `first`, or without both for a letter
 * of the input. The length counts letters of the input. */
guint32 liana_letters_add (GArray *letters, guint32 first, guint32 second, mpz_srcptr length);
mpz_srcptr liana_letter_length (const GArray *letters, guint32 letter);
/* The length of the longest common prefix of the words that one recompression has turned into two
 * letters. It means nothing if the budget stops. */
void liana_letters_common_prefix (const GArray *letters, guint32 a, guint32 b, mpz_ptr length,
                                  LianaBudget *budget);
