/* Working memory that a term store lends to one traversal at a time, so that a traversal of a small
 * term allocates nothing. It is for traversals that start no other. */
#pragma once

#include "core/term.h"

typedef struct
{
  guint32 *items;
  gsize length, capacity;
} LianaStack;

/* Both fields start as LIANA_NO_TERM in each traversal. */
typedef struct
{
  guint32 epoch;
  LianaTerm value, parent;
} LianaTermMemo;

struct LianaTermScratch
{
  LianaStack work, results;
  GArray *memos; /* LianaTermMemo, indexed by term */
  guint32 epoch;
};

/* Forgets the last traversal. Memos exist for the terms that the store has now. */
LianaTermScratch *liana_term_scratch_begin (const LianaTerms *terms);

static inline LianaTermMemo *
liana_term_memo (LianaTermScratch *scratch, LianaTerm term)
{
  LianaTermMemo *memo = &g_array_index (scratch->memos, LianaTermMemo, term);
  if (memo->epoch != scratch->epoch)
    *memo = (LianaTermMemo){ scratch->epoch, LIANA_NO_TERM, LIANA_NO_TERM };
  return memo;
}

static inline void
liana_stack_push (LianaStack *stack, guint32 item)
{
  if (G_UNLIKELY (stack->length == stack->capacity))
    {
      stack->capacity = MAX (64, 2 * stack->capacity);
      stack->items = g_renew (guint32, stack->items, stack->capacity);
    }
  stack->items[stack->length++] = item;
}

static inline void
liana_stack_push_pair (LianaStack *stack, guint32 first, guint32 second)
{
  liana_stack_push (stack, first);
  liana_stack_push (stack, second);
}

static inline gboolean
liana_stack_pop_pair (LianaStack *stack, guint32 *first, guint32 *second)
{
  if (stack->length == 0)
    return FALSE;
  *second = stack->items[--stack->length];
  *first = stack->items[--stack->length];
  return TRUE;
}
