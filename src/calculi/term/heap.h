/* The normaliser's terms and its stack, with a generational copying collector.
 *
 * A term is the address of its symbol, which the addresses of its arguments follow. The heap holds
 * the ground terms of the program, then the nursery, then the old terms. Terms never change, so no
 * old one refers to a younger one, and the stack is all that a collection has to start from. */
#pragma once

#include "calculi/term/program.h"
#include "core/budget.h"

/* Marks a word of the stack that is no address. */
#define LIANA_PLAIN_WORD ((guint32) 1 << 31)

typedef struct
{
  guint32 *words;
  guint32 top, limit; /* where new terms go */
  gboolean tenures;   /* they go straight to the old terms, and stay at their address */
  guint32 nursery, old, old_top;
  gsize capacity;
  gsize next_major; /* the size of the old terms at which they are collected */
  guint32 *arities; /* by symbol */
  guint32 *stack;
  gsize stack_size;
  gsize clean; /* the stack below this refers to nothing in the nursery */
} LianaHeap;

void liana_heap_init (LianaHeap *heap, const LianaProgram *program, const LianaTerms *terms);
void liana_heap_clear (LianaHeap *heap);
/* Makes room for any one term, keeping those that the stack has below `depth`. `frame` is the
 * lowest place that will be written before `clean` is lowered. Returns whether old terms moved. */
gboolean liana_heap_collect (LianaHeap *heap, gsize frame, gsize depth, gboolean tenures);
/* Adds the pairs that it compared to `effort`. */
gboolean liana_heap_equal (const LianaHeap *heap, guint32 a, guint32 b, guint64 *effort);
/* A copy with the stack below `depth`, which is only fit to be read. Clear it, and free it with g_free(). */
LianaHeap *liana_heap_copy (const LianaHeap *heap, gsize depth, guint n_symbols);

/* Copies terms of a heap into a store. The heap is of no other use until the end. */
typedef struct
{
  LianaHeap *heap;
  LianaTerms *terms;
  LianaBudget *budget;        /* or NULL */
  GArray *pending, *exported; /* guint32: addresses */
  GArray *arguments;          /* LianaTerm */
} LianaExport;

LianaExport liana_export_begin (LianaHeap *heap, LianaTerms *terms, LianaBudget *budget);
/* LIANA_NO_TERM if the budget stops. */
LianaTerm liana_export_term (LianaExport *export, guint32 address);
void liana_export_end (LianaExport *export);
