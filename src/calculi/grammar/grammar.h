/* Singleton tree grammars in the normal form of Gascón, "Variants of unification considering
 * compression and context variables", Definition 3.2.11.
 *
 * A nonterminal is a term of a store, so equal rules are one nonterminal. It is the hole, a symbol
 * over nonterminals of which one at most is a context, or a context composed with a nonterminal.
 * No function here takes time that depends on the size of what a nonterminal generates. */
#pragma once

#include "calculi/inference/natural.h"
#include "calculi/inference/pairs.h"
#include "core/budget.h"

/* As the left of a binding (LianaPair), a context variable is `F(_)`. */
typedef LianaTerm LianaNonterminal;

/* What occurs in a nonterminal. */
typedef enum
{
  LIANA_HAS_HOLE = 1 << 0,        /* it is a context */
  LIANA_HAS_COMPOSITION = 1 << 1, /* without this it is flat: a plain dag */
  LIANA_HAS_VARIABLE = 1 << 2,
  LIANA_HAS_CONTEXT_VARIABLE = 1 << 3,
  LIANA_HAS_POWER = 1 << 4,
  LIANA_HAS_UNKNOWN = LIANA_HAS_VARIABLE | LIANA_HAS_CONTEXT_VARIABLE | LIANA_HAS_POWER,
} LianaContent;

typedef enum
{
  LIANA_HEAD_FUNCTION,
  LIANA_HEAD_HOLE,
  LIANA_HEAD_VARIABLE,
  LIANA_HEAD_CONTEXT_VARIABLE,
  LIANA_HEAD_POWER,
} LianaHead;

typedef struct LianaFacts LianaFacts;
typedef struct LianaWords LianaWords;

/* What the latest walk has noted about a node, if the two have one number. */
typedef struct
{
  guint32 walk;
  LianaNonterminal image;
} LianaVisit;

/* Only grows. One thread uses it at a time. */
typedef struct
{
  LianaTerms *terms;
  LianaNonterminal hole;
  LianaNonterminal wildcard; /* a constant that no document has */
  gboolean exact;            /* compare by recompression instead of fingerprints */
  /* The rest is private. */
  LianaSymbol composition;
  LianaFacts *facts;
  GArray *visits; /* LianaVisit, by node */
  guint32 n_walks;
  GHashTable *offsets; /* from the symbol of a power to its offset + 1 */

  GHashTable *representatives; /* from a census to the nonterminals (GArray) that have it */
  LianaWords *words;
} LianaGrammar;

/* Takes the store, which must not have a symbol `_`. */
LianaGrammar *liana_grammar_new (LianaTerms *terms);
void liana_grammar_free (LianaGrammar *grammar);

gboolean liana_grammar_has (LianaGrammar *grammar, LianaNonterminal node, LianaContent any_of);
/* The symbol at the root of what is generated, its name and its kind. */
LianaSymbol liana_grammar_head_symbol (LianaGrammar *grammar, LianaNonterminal node);
const char *liana_grammar_head_name (LianaGrammar *grammar, LianaNonterminal node);
LianaHead liana_grammar_head (LianaGrammar *grammar, LianaNonterminal node);
/* The number of symbols without the hole; stops at G_MAXUINT64. */
guint64 liana_grammar_rough_size (LianaGrammar *grammar, LianaNonterminal node);
/* A hash that depends only on what is generated. */
guint liana_grammar_census (LianaGrammar *grammar, LianaNonterminal node);

/* Works out the next three ahead, where a budget (or NULL) can stop it: for a tower they take quadratic room.
 */
gboolean liana_grammar_measure (LianaGrammar *grammar, LianaNonterminal node, LianaBudget *budget);
/* Lemma 3.2.17: the number of symbols without the hole, the number before the hole in preorder, and
 * the length of the hole path. They last as long as the grammar. */
mpz_srcptr liana_grammar_size (LianaGrammar *grammar, LianaNonterminal node);
mpz_srcptr liana_grammar_hole_index (LianaGrammar *grammar, LianaNonterminal context);
mpz_srcptr liana_grammar_hole_depth (LianaGrammar *grammar, LianaNonterminal context);

static inline gboolean
liana_grammar_is_composition (const LianaGrammar *grammar, LianaNonterminal node)
{
  return liana_term_symbol (grammar->terms, node) == grammar->composition;
}

/* Of a composition, child 0 is the outer context and child 1 what fills its hole. */
static inline LianaNonterminal
liana_grammar_child (const LianaGrammar *grammar, LianaNonterminal node, guint index)
{
  return liana_term_argument (grammar->terms, node, index);
}

/* LIANA_HAS_VARIABLE, LIANA_HAS_CONTEXT_VARIABLE, or 0 for any other symbol. */
static inline LianaContent
liana_grammar_variable_kind (const LianaGrammar *grammar, LianaSymbol symbol)
{
  const LianaSymbolInfo *info = liana_symbol_info (grammar->terms, symbol);
  return !info->variable ? 0 : info->arity == 0 ? LIANA_HAS_VARIABLE : LIANA_HAS_CONTEXT_VARIABLE;
}

/* A child of a term with a symbol at its top. Adds to `index` the symbols before it in preorder. */
LianaNonterminal liana_grammar_enter_child (LianaGrammar *grammar, LianaNonterminal term, guint child,
                                            mpz_ptr index);
/* Which child of a context, other than the hole itself, has the hole. */
guint liana_grammar_hole_child (LianaGrammar *grammar, LianaNonterminal context);
LianaNonterminal liana_grammar_with_child (LianaGrammar *grammar, LianaNonterminal node, guint index,
                                           LianaNonterminal child);
/* A node like `model`, with other children. */
LianaNonterminal liana_grammar_rebuild (LianaGrammar *grammar, LianaNonterminal model,
                                        const LianaNonterminal *children);
/* The rule `context inner`, in constant time. */
LianaNonterminal liana_grammar_compose (LianaGrammar *grammar, LianaNonterminal context,
                                        LianaNonterminal inner);
/* Generates the same, but copies the hole path of a flat context, so that dags stay dags. */
LianaNonterminal liana_grammar_plug (LianaGrammar *grammar, LianaNonterminal context, LianaNonterminal inner);
/* The context `count` times inside itself (Lemma 6.1.5). */
LianaNonterminal liana_grammar_repeat (LianaGrammar *grammar, LianaNonterminal context, mpz_srcptr count);
/* Replaces the outer context of a composition by its rule, once. */
LianaNonterminal liana_grammar_unfold (LianaGrammar *grammar, LianaNonterminal composition);
/* Unfolds until a symbol is at the top. */
LianaNonterminal liana_grammar_expose (LianaGrammar *grammar, LianaNonterminal node);
/* The first argument of that symbol. */
LianaNonterminal liana_grammar_argument (LianaGrammar *grammar, LianaNonterminal node);

/* `x` or `F(_)`. */
LianaNonterminal liana_grammar_variable (LianaGrammar *grammar, LianaSymbol variable);

/* A new function symbol that is written as `name`, but differs from any other of that name. */
LianaSymbol liana_grammar_private_symbol (LianaGrammar *grammar, const char *name, guint arity);
/* The same, with the next name such as S1, S2 that the document does not use. */
LianaSymbol liana_grammar_numbered_symbol (LianaGrammar *grammar, const char *stem, guint *counter,
                                           guint arity);
/* A private constant named `stem`, with primes if the document uses that name. */
LianaNonterminal liana_grammar_unused_constant (LianaGrammar *grammar, const char *stem);

/* The exponent expression c^(|p|N - offset)[argument] of Section 5.3, where p is the hole path of
 * the period c. Its children are the period and the argument. It has no size and no words. */
LianaNonterminal liana_grammar_power (LianaGrammar *grammar, LianaNonterminal period, guint offset,
                                      LianaNonterminal argument);
guint liana_grammar_power_offset (const LianaGrammar *grammar, LianaNonterminal power);

typedef gboolean (*LianaNodeTest) (LianaGrammar *grammar, LianaNonterminal node, gpointer user_data);
typedef LianaNonterminal (*LianaNodeMap) (LianaGrammar *grammar, LianaNonterminal node, gpointer user_data);

/* The nonterminals below the roots, children first, each once. `enter` (or NULL) limits them, and
 * must start no walk of its own. */
GArray *liana_grammar_reach (LianaGrammar *grammar, const LianaNonterminal *roots, guint n_roots,
                             LianaNodeTest enter, gpointer user_data);
/* The same for those that have any of the content. */
GArray *liana_grammar_reach_content (LianaGrammar *grammar, const LianaNonterminal *roots, guint n_roots,
                                     LianaContent any_of);
/* Lemma 3.2.18, for a variable of either kind. */
gboolean liana_grammar_occurs (LianaGrammar *grammar, LianaSymbol variable, LianaNonterminal node);
/* Rebuilds from below the parts that have any of the content, and passes each through `map`. */
void liana_grammar_map (LianaGrammar *grammar, LianaNonterminal *roots, guint n_roots, LianaContent any_of,
                        LianaNodeMap map, gpointer user_data);
/* Applies bindings to the roots and to each other's values, until no bound variable is left
 * (Definition 4.1.2). FALSE means that a variable met on the way depends on itself. */
gboolean liana_grammar_substitute (LianaGrammar *grammar, const LianaPair *bindings, guint n_bindings,
                                   LianaNonterminal *roots, guint n_roots);

/* The same with the values in a node table by symbol, for the kinds of variable in `bound`. */
gboolean liana_grammar_substitute_table (LianaGrammar *grammar, GHashTable *values, LianaContent bound,
                                         LianaNonterminal *roots, guint n_roots);

/* The images of a node's children under a node table, in `buffer`. */
LianaNonterminal *liana_grammar_child_images (LianaGrammar *grammar, LianaNonterminal node,
                                              GHashTable *images, GArray *buffer);

/* Applies the bindings to both sides of each equation, or to the value of each binding. */
gboolean liana_pairs_substitute (LianaGrammar *grammar, GArray *equations, const GArray *bindings);
gboolean liana_pairs_substitute_values (LianaGrammar *grammar, GArray *targets, const GArray *bindings);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaGrammar, liana_grammar_free)
