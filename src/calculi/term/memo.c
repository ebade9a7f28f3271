#include "calculi/term/memo.h"

#include <string.h>

#define TERM_BITS 16
#define MEMORY_BITS 14

/* A call costs about this many plain ones extra while results are remembered. */
#define OVERHEAD 2
#define TRIAL_CREDIT (1 << 17)
#define MAX_CREDIT (1 << 23)
#define MAX_REST (1 << 23)

void
liana_memo_init (LianaMemo *memo)
{
  *memo = (LianaMemo){ .stale = TRUE, .credit = TRIAL_CREDIT, .rest = TRIAL_CREDIT };
}

void
liana_memo_clear (LianaMemo *memo)
{
  g_free (memo->terms);
  g_free (memo->memories);
}

gboolean
liana_memo_review (LianaMemo *memo, guint calls)
{
  if (memo->credit < 0)
    {
      memo->credit += calls;
      memo->credit = memo->credit < 0 ? memo->credit : TRIAL_CREDIT;
      return memo->credit >= 0;
    }
  memo->credit = MIN (memo->credit + (gint64) memo->saved - OVERHEAD * (gint64) calls, MAX_CREDIT);
  memo->saved = 0;
  if (memo->credit < 0)
    {
      memo->credit = -memo->rest;
      memo->rest = MIN (2 * memo->rest, MAX_REST);
    }
  return memo->credit >= 0;
}

void
liana_memo_refresh (LianaMemo *memo, const LianaHeap *heap)
{
  if (!memo->stale)
    return;
  liana_memo_clear (memo);
  memo->terms = g_new0 (guint32, 1 << TERM_BITS);
  memo->memories = g_new0 (LianaMemory, 2 << MEMORY_BITS);
  memo->stale = FALSE;
  for (guint32 address = 1; address < heap->nursery; address += heap->arities[heap->words[address]] + 1)
    liana_memo_share (memo, heap->words, address, heap->arities[heap->words[address]]);
}

static inline guint32
hash_application (LianaSymbol symbol, const guint32 *arguments, guint arity, guint bits)
{
  const guint64 factor = G_GUINT64_CONSTANT (0x9e3779b97f4a7c15);
  guint64 hash = (symbol + 1) * factor;
  for (guint i = 0; i < arity; i++)
    hash = (hash ^ (hash >> 32) ^ arguments[i]) * factor;
  return hash >> (64 - bits);
}

guint32
liana_memo_share (LianaMemo *memo, const guint32 *words, guint32 address, guint arity)
{
  const guint32 *term = words + address;
  guint32 *known = &memo->terms[hash_application (term[0], term + 1, arity, TERM_BITS)];
  gboolean same = *known != 0;
  for (guint i = 0; same && i <= arity; i++)
    same = words[*known + i] == term[i];
  if (!same)
    *known = address;
  return *known;
}

/* The first entry of a pair keeps the call that took most steps, and the second the latest. */
static inline LianaMemory *
pair_of (const LianaMemo *memo, const LianaCall *call)
{
  return memo->memories
         + 2 * hash_application (call->symbol, call->arguments, LIANA_INLINE_OPERANDS, MEMORY_BITS);
}

const LianaMemory *
liana_memo_recall (LianaMemo *memo, const LianaCall *call)
{
  const LianaMemory *pair = pair_of (memo, call);
  for (const LianaMemory *memory = pair; memory < pair + 2; memory++)
    if (memcmp (&memory->call, call, sizeof *call) == 0 && memory->result != 0)
      {
        memo->saved += MIN (memory->steps, MAX_CREDIT);
        return memory;
      }
  return NULL;
}

void
liana_memo_remember (LianaMemo *memo, const LianaMemory *memory)
{
  LianaMemory *pair = pair_of (memo, &memory->call);
  if (memory->steps >= pair[0].steps)
    {
      pair[1] = pair[0];
      pair[0] = *memory;
    }
  else
    pair[1] = *memory;
}
