#include "calculi/term/heap.h"

#include "calculi/term/pair-set.h"

#include <string.h>

/* Small enough to stay in the processor's cache. */
#define NURSERY_WORDS (1 << 16)
#define MIN_MAJOR_WORDS (1 << 21)
/* Instructions read and write a few words past a term rather than test its arity. */
#define SLACK_WORDS (LIANA_INLINE_OPERANDS + 1)
/* Marks a symbol that has been replaced by where its term went. */
#define MOVED ((guint32) 1 << 31)
/* A comparison this short is not worth a table of the pairs it has seen. */
#define SHORT_COMPARISON 4096

/* A copy of the terms with addresses from `low` to `high`. */
typedef struct
{
  guint32 *from, *to;
  guint32 low, high;
  guint32 top;
  const guint32 *arities;
} Evacuation;

static guint32
nursery_size (const LianaHeap *heap)
{
  return heap->old - heap->nursery;
}

static void
open_allocation (LianaHeap *heap, gboolean tenures)
{
  const gsize needed = (gsize) heap->old_top + nursery_size (heap) + SLACK_WORDS;
  if (needed > heap->capacity)
    {
      heap->capacity = needed + needed / 2;
      heap->words = g_renew (guint32, heap->words, heap->capacity);
    }
  heap->tenures = tenures;
  heap->top = tenures ? heap->old_top : heap->nursery;
  heap->limit = heap->top + nursery_size (heap) - SLACK_WORDS;
}

void
liana_heap_init (LianaHeap *heap, const LianaProgram *program, const LianaTerms *terms)
{
  *heap = (LianaHeap){ .nursery = program->ground->len,
                       .next_major = MIN_MAJOR_WORDS,
                       .arities = g_new (guint32, program->n_symbols) };
  for (LianaSymbol symbol = 0; symbol < program->n_symbols; symbol++)
    heap->arities[symbol] = liana_symbol_info (terms, symbol)->arity;
  heap->old = heap->old_top = heap->nursery + NURSERY_WORDS + program->max_frame;
  open_allocation (heap, FALSE);
  memcpy (heap->words, program->ground->data, heap->nursery * sizeof (guint32));
}

void
liana_heap_clear (LianaHeap *heap)
{
  g_free (heap->words);
  g_free (heap->arities);
  g_free (heap->stack);
}

static inline guint32
evacuate (Evacuation *copy, guint32 address)
{
  if (address - copy->low >= copy->high - copy->low)
    return address;
  guint32 *term = copy->from + address;
  if (!(term[0] & MOVED))
    {
      const guint32 size = copy->arities[term[0]] + 1;
      for (guint32 i = 0; i < size; i++)
        copy->to[copy->top + i] = term[i];
      term[0] = MOVED | copy->top;
      copy->top += size;
    }
  return term[0] & ~MOVED;
}

/* Cheney's algorithm. It finishes each root before the next, which keeps a chain in one piece. */
static guint32
evacuate_all (Evacuation copy, guint32 *roots, const guint32 *end)
{
  for (guint32 scanned = copy.top; roots < end; roots++)
    for (*roots = evacuate (&copy, *roots); scanned < copy.top;)
      {
        const guint32 last = scanned + copy.arities[copy.to[scanned]];
        while (++scanned <= last)
          copy.to[scanned] = evacuate (&copy, copy.to[scanned]);
      }
  return copy.top;
}

static void
collect_old (LianaHeap *heap, gsize depth)
{
  g_autofree guint32 *from = heap->words;
  heap->words = memcpy (g_new (guint32, heap->capacity), from, heap->nursery * sizeof (guint32));
  const Evacuation copy = { from, heap->words, heap->old, heap->old_top, heap->old, heap->arities };
  heap->old_top = evacuate_all (copy, heap->stack, heap->stack + depth);
  heap->next_major = MAX (MIN_MAJOR_WORDS, 3 * (gsize) (heap->old_top - heap->old) + depth);
}

gboolean
liana_heap_collect (LianaHeap *heap, gsize frame, gsize depth, gboolean tenures)
{
  const Evacuation copy = {
    heap->words, heap->words, heap->nursery, heap->old, heap->old_top, heap->arities
  };
  heap->old_top =
      heap->tenures ? heap->top : evacuate_all (copy, heap->stack + heap->clean, heap->stack + depth);
  heap->clean = frame;
  const gboolean major = heap->old_top - heap->old > heap->next_major;
  if (major)
    collect_old (heap, depth);
  open_allocation (heap, tenures);
  return major;
}

/* Whether a comparison meets a pair again, as it can in exponentially many ways. */
static gboolean
seen_before (GHashTable **seen, guint32 a, guint32 b)
{
  if (!*seen)
    *seen = liana_pair_set_new ();
  return !liana_pair_set_add (*seen, a, b);
}

gboolean
liana_heap_equal (const LianaHeap *heap, guint32 a, guint32 b, guint64 *effort)
{
  const guint32 *words = heap->words;
  g_autoptr (GArray) pending = NULL;
  g_autoptr (GHashTable) seen = NULL;
  for (const guint64 before = *effort; words[a] == words[b]; ++*effort)
    {
      const guint32 arity = heap->arities[words[a]];
      const gboolean settled =
          a == b || arity == 0
          || (arity > 1 && *effort - before > SHORT_COMPARISON && seen_before (&seen, a, b));
      if (settled && (!pending || pending->len == 0))
        return TRUE;
      if (settled)
        {
          b = g_array_index (pending, guint32, --pending->len);
          a = g_array_index (pending, guint32, --pending->len);
          continue;
        }
      for (guint32 i = arity; i > 1; i--)
        if (words[a + i] != words[b + i])
          {
            pending = pending ? pending : g_array_new (FALSE, FALSE, sizeof (guint32));
            g_array_append_vals (pending, (const guint32[]){ words[a + i], words[b + i] }, 2);
          }
      a = words[a + 1];
      b = words[b + 1];
    }
  return FALSE;
}

LianaHeap *
liana_heap_copy (const LianaHeap *heap, gsize depth, guint n_symbols)
{
  LianaHeap *copy = g_memdup2 (heap, sizeof *heap);
  copy->words = g_memdup2 (heap->words, MAX (heap->top, heap->old_top) * sizeof (guint32));
  copy->arities = g_memdup2 (heap->arities, n_symbols * sizeof (guint32));
  copy->stack = g_memdup2 (heap->stack, depth * sizeof (guint32));
  return copy;
}

LianaExport
liana_export_begin (LianaHeap *heap, LianaTerms *terms, LianaBudget *budget)
{
  return (LianaExport){ heap,
                        terms,
                        budget,
                        g_array_new (FALSE, FALSE, sizeof (guint32)),
                        g_array_new (FALSE, FALSE, sizeof (guint32)),
                        g_array_new (FALSE, FALSE, sizeof (LianaTerm)) };
}

/* An exported term has its number in place of its symbol until the end. */
LianaTerm
liana_export_term (LianaExport *export, guint32 address)
{
  guint32 *words = export->heap->words;
  GArray *pending = export->pending, *arguments = export->arguments;
  if (!(words[address] & MOVED))
    g_array_append_val (pending, address);
  while (pending->len > 0 && (!export->budget || liana_budget_spend (export->budget, 1)))
    {
      const guint waiting = pending->len;
      const guint32 at = g_array_index (pending, guint32, waiting - 1);
      const guint32 arity = words[at] & MOVED ? 0 : export->heap->arities[words[at]];
      if (arguments->len < arity)
        g_array_set_size (arguments, arity);
      for (guint32 i = 0; i < arity; i++)
        if (words[words[at + 1 + i]] & MOVED)
          g_array_index (arguments, LianaTerm, i) = words[words[at + 1 + i]] & ~MOVED;
        else
          g_array_append_val (pending, words[at + 1 + i]);
      if (pending->len > waiting)
        continue;

      pending->len--;
      if (!(words[at] & MOVED))
        {
          words[at] =
              MOVED | liana_terms_apply (export->terms, words[at], (const LianaTerm *) arguments->data);
          g_array_append_val (export->exported, at);
        }
    }
  return pending->len == 0 ? words[address] & ~MOVED : LIANA_NO_TERM;
}

void
liana_export_end (LianaExport *export)
{
  for (guint i = 0; i < export->exported->len; i++)
    {
      guint32 *symbol = &export->heap->words[g_array_index (export->exported, guint32, i)];
      *symbol = liana_term_symbol (export->terms, *symbol & ~MOVED);
    }
  g_array_unref (export->pending);
  g_array_unref (export->exported);
  g_array_unref (export->arguments);
}
