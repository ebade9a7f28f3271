/* The preorder words of a grammar, as a singleton context-free grammar (Gascón, Figure 3.2), and
 * the comparisons that rest on them. Indexes count from 0 here and from 1 in print. Unless a function
 * says otherwise, no nonterminal given to it may have a power. */
#pragma once

#include "calculi/grammar/grammar.h"

/* A word's number is above those of its halves. */
typedef guint32 LianaWord;

#define LIANA_EMPTY_WORD ((LianaWord) 0)

/* A letter, or two words that are not empty. */
typedef struct
{
  LianaWord left, right; /* both empty for a letter */
  LianaSymbol letter;
  LianaContent content;
  mpz_t length;
} LianaWordRule;

typedef struct LianaFingerprints LianaFingerprints;

struct LianaWords
{
  GArray *rules;     /* LianaWordRule */
  GArray *by_node;   /* the words before and after the hole; a term has the first only */
  GArray *by_letter; /* LianaWord */
  LianaFingerprints *fingerprints;
};

LianaWords *liana_words_new (void);
void liana_words_free (LianaWords *words);

/* The pointer lasts until more words are made. */
static inline const LianaWordRule *
liana_word_rule (const LianaWords *words, LianaWord word)
{
  return &g_array_index (words->rules, LianaWordRule, word);
}

/* The hole of a context is a letter. */
LianaWord liana_grammar_preorder (LianaGrammar *grammar, LianaNonterminal node);
/* Lemma 4.2.2: the first index of a variable, of the kind that is asked for. There must be one. */
void liana_grammar_first_variable (LianaGrammar *grammar, LianaNonterminal node, LianaContent kind,
                                   mpz_ptr index);

/* Both give FALSE when the budget stops. Different nonterminals with powers count as different. */
gboolean liana_grammar_equal (LianaGrammar *grammar, LianaNonterminal a, LianaNonterminal b,
                              LianaBudget *budget);
/* Lemma 3.2.21. FALSE if the terms are equal. */
gboolean liana_grammar_first_difference (LianaGrammar *grammar, LianaNonterminal a, LianaNonterminal b,
                                         mpz_ptr index, LianaBudget *budget);
/* The first nonterminal given to this function that generates the same. */
LianaNonterminal liana_grammar_representative (LianaGrammar *grammar, LianaNonterminal node,
                                               LianaBudget *budget);

/* The two methods. They compare words of which neither is a proper prefix of the other, and give
 * TRUE if these differ. `index` may be NULL. */
gboolean liana_fingerprints_differ (LianaWords *words, LianaWord a, LianaWord b, mpz_ptr index,
                                    LianaBudget *budget);
gboolean liana_recompression_differ (const LianaWords *words, LianaWord a, LianaWord b, mpz_ptr index,
                                     LianaBudget *budget);
void liana_fingerprints_free (LianaFingerprints *fingerprints);
