/* Subterms and subcontexts of a nonterminal (Gascón, Section 3.2.1). Each adds a number of rules
 * that is linear in the depth of the grammar. Indexes are into the preorder word, from 0. */
#pragma once

#include "calculi/grammar/grammar.h"

/* kExt, Definition 3.2.22: the subterm of a term at an index below its size. */
LianaNonterminal liana_grammar_subterm (LianaGrammar *grammar, LianaNonterminal term, mpz_srcptr index);
/* pCon, Definition 3.2.30: the term with a hole in place of that subterm. */
LianaNonterminal liana_grammar_context_at (LianaGrammar *grammar, LianaNonterminal term, mpz_srcptr index);
/* Pref and Suff, Definitions 3.2.26 and 3.2.28: the parts of a context above and below a depth of
 * its hole path. */
LianaNonterminal liana_grammar_prefix (LianaGrammar *grammar, LianaNonterminal context, mpz_srcptr depth);
LianaNonterminal liana_grammar_suffix (LianaGrammar *grammar, LianaNonterminal context, mpz_srcptr depth);
/* The suffix with so many symbols, or LIANA_NO_TERM. */
LianaNonterminal liana_grammar_suffix_of_size (LianaGrammar *grammar, LianaNonterminal context,
                                               mpz_srcptr size);
/* The longest prefix that has none of the content. */
LianaNonterminal liana_grammar_prefix_without (LianaGrammar *grammar, LianaNonterminal context,
                                               LianaContent content);
/* The hole path, as "root" or "1.2"; for a long one the hole's index, as "#1025". */
char *liana_grammar_hole_text (LianaGrammar *grammar, LianaNonterminal context);
