/* From written graphs to hypergraphs and rules, checking the typing. */
#pragma once

#include "calculi/hypergraph/rule.h"
#include "core/document.h"

typedef struct
{
  LianaHyperAlphabet *alphabet;
  gboolean sorted;        /* there are sorts, so every node has one and every edge label is declared */
  GHashTable *operations; /* from name to its LianaOperation */
} LianaHyperReader;

/* Enters the document's sorts and operations. Clear the reader even after a failure. */
gboolean liana_hyper_reader_init (LianaHyperReader *reader, LianaHyperAlphabet *alphabet,
                                  const LianaDocument *document, GError **error);
void liana_hyper_reader_clear (LianaHyperReader *reader);

/* Nodes are numbered as the edges meet them, and isolated nodes last, so that a graph that was
 * printed reads back with the same numbers. */
LianaHypergraph *liana_hyper_read_graph (const LianaHyperReader *reader, LianaPhrase phrase, GError **error);
LianaHyperRule *liana_hyper_read_rule (const LianaHyperReader *reader, const LianaRuleSyntax *syntax,
                                       GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LianaHyperReader, liana_hyper_reader_clear)
