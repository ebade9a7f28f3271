/* Tables over the subterms of a term, and counts of its symbols. */
#pragma once

#include "core/term.h"

/* Its symbols as a tree, up to G_MAXUINT64. */
static inline guint64
liana_term_size (const LianaTerms *terms, LianaTerm term)
{
  return liana_term_node (terms, term)->size;
}

/* Adds its variables (LianaTerm) to a set. */
void liana_term_collect_variables (const LianaTerms *terms, LianaTerm term, GHashTable *set);

/* The distinct subterms in rising order, so that arguments come first and the term last. */
GArray *liana_subterms_sorted (const LianaTerms *terms, LianaTerm term);
gboolean liana_subterms_have (const GArray *sorted, LianaTerm term);
guint liana_subterms_index (const GArray *sorted, LianaTerm term);
typedef struct
{
  LianaSymbol symbol;
  guint64 left, right;
} LianaOccurrenceCount;

/* How often each symbol and variable occurs in two terms (LianaOccurrenceCount). NULL if a term has
 * 2^62 symbols or more. */
GArray *liana_count_occurrences (const LianaTerms *terms, LianaTerm left, LianaTerm right);
