/* Grammar rules as people write them, with any number of parameters (Gascón, Definition 3.2.6), and
 * their translation to the normal form, after Lohrey, Maneth and Schmidt-Schauß, "Parameter
 * reduction and automata evaluation for grammar-compressed trees".
 *
 * A written term is a term of the grammar's store in which defined names stand as symbols. */
#pragma once

#include "calculi/grammar/grammar.h"

typedef struct
{
  LianaTerm head; /* written: the name over its parameters, which are constants */
  LianaTerm body; /* written */
  /* What it generates, over numbered parameters. Between the parameters and the symbols where their
   * paths part there are only contexts, so a copy has a few nodes for each parameter. */
  LianaNonterminal skeleton;
} LianaDefinition;

typedef struct
{
  LianaGrammar *grammar;
  GArray *definitions; /* LianaDefinition, each after those it uses */
  GArray *calls;       /* LianaPair: a nonterminal, and a name over nonterminals that generates it */
  /* The rest is private. */
  GHashTable *by_symbol;
  GHashTable *open; /* the nodes with a parameter */
  GArray *parameters;
} LianaRules;

LianaRules *liana_rules_new (LianaGrammar *grammar);
void liana_rules_free (LianaRules *rules);
/* NULL for any other symbol. The pointer lasts until the next definition. */
const LianaDefinition *liana_rules_find (const LianaRules *rules, LianaSymbol symbol);
/* Each parameter must occur in the body once. FALSE if the budget stops. */
gboolean liana_rules_define (LianaRules *rules, LianaTerm head, LianaTerm body, LianaBudget *budget);
/* Replaces written terms by their nonterminals. FALSE likewise. */
gboolean liana_rules_translate (LianaRules *rules, LianaTerm *written, guint n_written, LianaBudget *budget);
/* The context around one argument of a name, or LIANA_NO_TERM if the name over its arguments is not
 * `value`, as after a binding of a variable in its body. */
LianaNonterminal liana_rules_context_of_argument (LianaRules *rules, LianaTerm call, guint index,
                                                  LianaNonterminal value);
/* The number of symbols, parameters aside, that a definition generates. */
void liana_rules_generated_size (LianaRules *rules, const LianaDefinition *definition, mpz_ptr size);
/* The symbols in all bodies, as in Definition 3.2.9. */
guint64 liana_rules_size (const LianaRules *rules);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaRules, liana_rules_free)
