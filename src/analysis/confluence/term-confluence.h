/* Searches for a verdict on terms, has it checked, and reports it. */
#pragma once

#include "analysis/confluence/prover.h"

typedef struct
{
  const LianaQuestion *question;
  LianaTrs *trs;
  LianaProver *prover; /* NULL if only a counterexample is wanted */
} LianaTermSearch;

/* Tries the efforts from `first` to `last`. FALSE leaves the report as it was. */
gboolean liana_settle_terms (const LianaTermSearch *search, guint first, guint last, LianaReport *report,
                             const LianaBudget *budget);
/* Newman's lemma on the user's word. */
gboolean liana_settle_terms_assuming (const LianaTermSearch *search, LianaReport *report,
                                      const LianaBudget *budget);
