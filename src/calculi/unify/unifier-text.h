/* Writes the bindings of a unifier, which may be exponentially larger as trees than as a dag. */
#pragma once

#include "core/print.h"
#include "core/substitution.h"

/* A binding of up to this many symbols is written out. */
#define LIANA_MAX_WRITTEN_BINDING 10000

/* Past that, a binding refers to the value of another variable as `@x`, and to any other shared
 * part as `@1`. So the whole text is linear in the size of the dag. */
typedef struct
{
  const LianaTerms *terms;
  LianaPrintFlags flags;
  guint64 max_written;
  GArray *variables;  /* LianaSymbol: the bound ones, in the order of their declaration */
  GArray *parts;      /* LianaTerm: what `@1`, `@2` and so on stand for */
  GPtrArray *aliases; /* by term: its `@` name, or NULL */
} LianaUnifierText;

/* `values` is a tuple of the bindings and of any further terms to write. With `brief`, bindings
 * that are too long for a reader when taken together are abbreviated as well. */
LianaUnifierText liana_unifier_text (const LianaTerms *terms, const LianaSubstitution *unifier,
                                     LianaTerm values, LianaPrintFlags flags, gboolean brief);
void liana_unifier_text_clear (LianaUnifierText *text);
/* With its `@`; or NULL. */
const char *liana_unifier_text_alias (const LianaUnifierText *text, LianaTerm term);
/* `defined` is the variable or the part, without `@`, whose value the term is; or NULL. */
char *liana_unifier_text_write (const LianaUnifierText *text, LianaTerm term, const char *defined);

/* The symbol count of each argument of a tuple, in decimal. If all counts together would have tens
 * of millions of digits, the long ones are rounded, as "1.998e30103", and `exact` is cleared. */
GPtrArray *liana_tuple_sizes (const LianaTerms *terms, LianaTerm tuple, gboolean *exact);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LianaUnifierText, liana_unifier_text_clear)
