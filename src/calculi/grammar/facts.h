/* What a grammar knows about each of its nonterminals. It is asked through grammar.h. */
#pragma once

#include "calculi/grammar/grammar.h"

LianaFacts *liana_facts_new (void);
void liana_facts_free (LianaFacts *facts);
