/* From written terms to the terms of a store, checking arities and sorts. */
#pragma once

#include "core/document.h"
#include "core/term-graph.h"
#include "core/term.h"

/* A store with the document's variables and operations. The document must outlive it. */
LianaTerms *liana_signature_new (const LianaDocument *document, LianaBudget *budget, GError **error);
/* Adds the next symbol. NULL, with both places in the error, if its name is taken. */
LianaSymbolInfo *liana_signature_declare (LianaTerms *terms, const char *name, guint arity, gboolean variable,
                                          LianaRange range, GError **error);
/* The LianaSymbol of each vertex. A new name becomes a symbol with the arity of this use, unless
 * the signature has sorts. A clash shows both uses. */
GArray *liana_signature_check (LianaTerms *terms, const LianaTermGraph *graph, GError **error);
/* The one acyclic term that the phrase stands for, or LIANA_NO_TERM. */
LianaTerm liana_signature_read (LianaTerms *terms, LianaPhrase phrase, LianaBudget *budget, GError **error);
/* The same for the two sides of a rule or an equation, which must have one sort. */
gboolean liana_signature_read_sides (LianaTerms *terms, LianaPhrase left, LianaPhrase right,
                                     LianaTerm *left_term, LianaTerm *right_term, LianaBudget *budget,
                                     GError **error);
