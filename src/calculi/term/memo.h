/* Sharing in the normaliser: equal terms get one address, and calls remember their results.
 *
 * Both tables are caches of a fixed size, so no answer depends on them and memory stays bounded.
 * They are consulted only while they save more steps than they cost. */
#pragma once

#include "calculi/term/heap.h"

typedef struct
{
  LianaSymbol symbol;
  guint32 arguments[LIANA_INLINE_OPERANDS]; /* 0 where unused */
} LianaCall;

typedef struct
{
  LianaCall call;
  guint32 result; /* 0 in an empty entry */
  guint64 steps;
} LianaMemory;

typedef struct
{
  guint32 *terms;
  LianaMemory *memories;
  gboolean stale; /* the addresses in them have moved */
  guint64 saved;  /* steps, since the last review */
  gint64 credit;  /* in calls: what remembering may still cost, or how long it must rest if negative */
  gint64 rest;    /* the length of the next rest */
} LianaMemo;

void liana_memo_init (LianaMemo *memo);
void liana_memo_clear (LianaMemo *memo);
/* Accounts for some calls, and says whether to remember during the next ones. */
gboolean liana_memo_review (LianaMemo *memo, guint calls);
/* Must precede the rest whenever old terms have moved. */
void liana_memo_refresh (LianaMemo *memo, const LianaHeap *heap);
/* The address of a known term with the same symbol and arguments; else the term's own. */
guint32 liana_memo_share (LianaMemo *memo, const guint32 *words, guint32 address, guint arity);
/* NULL if the call is not remembered. */
const LianaMemory *liana_memo_recall (LianaMemo *memo, const LianaCall *call);
void liana_memo_remember (LianaMemo *memo, const LianaMemory *memory);
