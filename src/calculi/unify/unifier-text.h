/* Writes the bindings of a unifier, which may be exponentially larger as trees than as a dag. */
#pragma once

#include "calculi/inference/answer.h"
#include "calculi/inference/pairs.h"
#include "core/print.h"

/* Past LIANA_MAX_WRITTEN_BINDING, a binding refers to the value of another variable as `@x`, and to any
 * other shared part as `@1`. So the whole text is linear in the size of the dag. */
typedef struct
{
  const LianaTerms *terms;
  LianaPrintFlags flags;
  guint64 max_written;
  GArray *variables;    /* LianaSymbol: the bound ones, in the order of their declaration */
  GArray *parts;        /* LianaTerm: what `@1`, `@2` and so on stand for */
  const char **aliases; /* by term: its `@` name, or NULL */
  GHashTable *texts;    /* of the short terms written so far, since many variables often have one value */
  GStringChunk *strings;
  GString *buffer;
} LianaUnifierText;

/* `values` (LianaTerm) are the bindings and any further terms to write. With `brief`, bindings that are
 * too long for a reader when taken together are abbreviated as well. */
LianaUnifierText liana_unifier_text (const LianaTerms *terms, const LianaSubstitution *unifier,
                                     const GArray *values, LianaPrintFlags flags, gboolean brief);
void liana_unifier_text_clear (LianaUnifierText *text);

/* `defined` is the variable or the part, without `@`, whose value the term is; or NULL. The result
 * lasts until the next call. */
const char *liana_unifier_text_write (LianaUnifierText *text, LianaTerm term, const char *defined);
/* The name of a part, with its `@`, and its value, which lasts likewise. */
const char *liana_unifier_text_part_name (const LianaUnifierText *text, guint index);
const char *liana_unifier_text_part (LianaUnifierText *text, guint index);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LianaUnifierText, liana_unifier_text_clear)
