/* Symbols and maximally shared first-order terms, as integers into one store. */
#pragma once

#include "core/lexicon.h"
#include "core/source.h"

typedef guint32 LianaSymbol;
/* Equal terms of a store are one number, and a term's number is above those of its arguments. */
typedef guint32 LianaTerm;

#define LIANA_NO_SYMBOL G_MAXUINT32
#define LIANA_NO_TERM G_MAXUINT32

typedef struct
{
  const char *name;
  guint arity;
  gboolean variable;
  const char *sort;            /* NULL without sorts; equal sorts are one pointer */
  const char **argument_sorts; /* NULL without sorts */
  LianaRange first_use;        /* borrowed from the document */
  LianaTerm leaf;              /* for the store: the term of a constant or a variable + 1, or 0 */
} LianaSymbolInfo;

typedef struct
{
  LianaSymbol symbol;
  guint32 first_argument;
  guint32 arity : 31;
  guint32 ground : 1;
  guint32 hash;
  LianaTerm first_parent; /* the first term that has this one as its highest argument, or LIANA_NO_TERM */
  guint64 size;           /* symbols as a tree; stops at G_MAXUINT64 */
} LianaTermNode;

typedef struct LianaTermScratch LianaTermScratch;

/* Only grows. One thread uses it at a time. */
typedef struct
{
  GPtrArray *symbols;             /* LianaSymbolInfo */
  LianaLexicon *written;          /* the names of a document, or NULL */
  LianaSymbol *symbol_by_written; /* by the number of such a name: its symbol + 1, or 0 */
  GHashTable *symbol_by_name;     /* likewise for the other names */
  GStringChunk *names;
  GArray *nodes;     /* LianaTermNode */
  GArray *arguments; /* LianaTerm */
  LianaTerm *slots;  /* a hash table of the terms that are no `first_parent` */
  guint32 n_slots, n_hashed;
  guint n_fresh;
  LianaTermScratch *scratch;
} LianaTerms;

LianaTerms *liana_terms_new (void);
/* A store that finds the symbols of these names, which must not grow any more, without hashing them again. */
LianaTerms *liana_terms_new_for (LianaLexicon *written);
/* A store with the same symbols and terms under the same numbers, to work in and throw away. */
LianaTerms *liana_terms_copy (const LianaTerms *terms);
void liana_terms_free (LianaTerms *terms);

LianaSymbol liana_terms_find_symbol (const LianaTerms *terms, const char *name);
/* The same, faster, for a name that a LianaLexicon has interned, as those of a syntax are. */
LianaSymbol liana_terms_find_written (const LianaTerms *terms, const char *interned);
/* Returns the symbol of that name, which is made if there is none. */
LianaSymbol liana_terms_add_symbol (LianaTerms *terms, const char *name, guint arity, gboolean variable);
/* A new symbol whose name is `stem` with primes or a number, as far as that is needed. */
LianaSymbol liana_terms_fresh_symbol (LianaTerms *terms, const char *stem, guint arity, gboolean variable);
/* The constant or function symbol for `key`, which is made if there is none. It prints as `shown`, but
 * is none that a user can write, even under that name. */
LianaSymbol liana_terms_hidden_symbol (LianaTerms *terms, const char *key, guint arity, const char *shown);
/* `arguments` has as many entries as the symbol's arity. */
LianaTerm liana_terms_apply (LianaTerms *terms, LianaSymbol symbol, const LianaTerm *arguments);

static inline const LianaSymbolInfo *
liana_symbol_info (const LianaTerms *terms, LianaSymbol symbol)
{
  return g_ptr_array_index (terms->symbols, symbol);
}

/* The pointer lasts until the store grows. */
static inline const LianaTermNode *
liana_term_node (const LianaTerms *terms, LianaTerm term)
{
  return &g_array_index (terms->nodes, LianaTermNode, term);
}

static inline LianaSymbol
liana_term_symbol (const LianaTerms *terms, LianaTerm term)
{
  return liana_term_node (terms, term)->symbol;
}

static inline const char *
liana_term_name (const LianaTerms *terms, LianaTerm term)
{
  return liana_symbol_info (terms, liana_term_symbol (terms, term))->name;
}

static inline guint
liana_term_arity (const LianaTerms *terms, LianaTerm term)
{
  return liana_term_node (terms, term)->arity;
}

static inline LianaTerm
liana_term_argument (const LianaTerms *terms, LianaTerm term, guint index)
{
  return g_array_index (terms->arguments, LianaTerm, liana_term_node (terms, term)->first_argument + index);
}

static inline gboolean
liana_term_is_variable (const LianaTerms *terms, LianaTerm term)
{
  const LianaTermNode *node = liana_term_node (terms, term);
  return node->arity == 0 && !node->ground;
}

/* The distinct subterms (LianaTerm), arguments first and from the left. */
GArray *liana_term_subterms (const LianaTerms *terms, LianaTerm term);
/* The distinct variables (LianaTerm), in the order of their first occurrence. */
GArray *liana_term_variables (const LianaTerms *terms, LianaTerm term);
gboolean liana_term_contains (const LianaTerms *terms, LianaTerm term, LianaTerm subterm);
gboolean liana_term_is_linear (const LianaTerms *terms, LianaTerm term);

/* A position is a path of argument indexes, which count from 0 here and from 1 in print. */
LianaTerm liana_term_at (const LianaTerms *terms, LianaTerm term, const guint32 *path, guint length);
LianaTerm liana_term_replace (LianaTerms *terms, LianaTerm term, const guint32 *path, guint length,
                              LianaTerm replacement);
/* "root", or "1.2". Saved derivations hold it, so it is not translated. */
char *liana_position_text (const guint32 *path, guint length);

typedef enum
{
  LIANA_WALK_ENTER,
  LIANA_WALK_SKIP, /* leave out the arguments of this subterm */
  LIANA_WALK_STOP,
} LianaWalk;

typedef LianaWalk (*LianaPositionFunc) (LianaTerm subterm, const guint32 *path, guint length,
                                        gpointer user_data);

/* Visits the positions of the term as a tree, in preorder. `visit` may add terms to the store.
 * Returns FALSE if it stopped the walk. */
gboolean liana_term_walk (const LianaTerms *terms, LianaTerm term, LianaPositionFunc visit,
                          gpointer user_data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaTerms, liana_terms_free)
