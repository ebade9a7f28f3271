/* Terms, graphs and labels as they were written, before a calculus gives them a meaning. */
#pragma once

#include "core/lexicon.h"
#include "core/source.h"

typedef enum
{
  LIANA_SYNTAX_APPLY,     /* `f(a, b)`, `a + b` or a bare name; the children are the arguments */
  LIANA_SYNTAX_STRING,    /* `"a"`; the name is its content */
  LIANA_SYNTAX_NAMED,     /* `@n: T`; one child */
  LIANA_SYNTAX_REFERENCE, /* `@n` */
  LIANA_SYNTAX_ROOTS,     /* `[T1, T2]` */
  LIANA_SYNTAX_CONCAT,    /* `a : b : c`, on a side of an equation; two children or more */
  LIANA_SYNTAX_GRAPH,     /* `{ … }`; the children are EDGE, NAMED around an EDGE, NODE and MERGE */
  LIANA_SYNTAX_EDGE,      /* `e(a -> b)`; two ROOTS children hold the source and target NODEs */
  LIANA_SYNTAX_NODE,      /* `n` or `n: nat`; the label, if any, is one APPLY child */
  LIANA_SYNTAX_MERGE,     /* `a = b`; two NODE children or more */
} LianaSyntaxKind;

typedef struct
{
  const char *name; /* interned in LianaSyntax.names, or NULL */
  guint32 start, end;
  guint32 first_child; /* in LianaSyntax.children */
  guint32 n_children;
  guint32 first; /* the nodes first … this one are its subtree */
  LianaSyntaxKind kind;
} LianaSyntaxNode;

/* Nodes stand in post-order, so a loop over a subtree meets children before parents. */
typedef struct
{
  LianaSource *source;
  GArray *nodes;    /* LianaSyntaxNode */
  GArray *children; /* guint32 */
  GArray *pending;  /* guint32: finished nodes that wait for their parent */
  LianaLexicon *names;
} LianaSyntax;

/* A subtree. The syntax is borrowed. */
typedef struct
{
  const LianaSyntax *syntax;
  guint32 root;
} LianaPhrase;

LianaSyntax *liana_syntax_new (LianaSource *source);
void liana_syntax_free (LianaSyntax *syntax);
const char *liana_syntax_intern (LianaSyntax *syntax, const char *name);
/* Makes a node whose children are the last `n_children` pending nodes; it is then pending itself.
 * The name is interned already, or NULL. */
void liana_syntax_push (LianaSyntax *syntax, LianaSyntaxKind kind, const char *name, guint n_children,
                        guint32 start, guint32 end);
/* Takes the last pending node. */
LianaPhrase liana_syntax_pop (LianaSyntax *syntax);

static inline const LianaSyntaxNode *
liana_phrase_node (LianaPhrase phrase)
{
  return &g_array_index (phrase.syntax->nodes, LianaSyntaxNode, phrase.root);
}

static inline LianaPhrase
liana_phrase_child (LianaPhrase phrase, guint index)
{
  const guint32 slot = liana_phrase_node (phrase)->first_child + index;
  return (LianaPhrase){ phrase.syntax, g_array_index (phrase.syntax->children, guint32, slot) };
}

static inline LianaRange
liana_phrase_range (LianaPhrase phrase)
{
  const LianaSyntaxNode *node = liana_phrase_node (phrase);
  return (LianaRange){ phrase.syntax->source, node->start, node->end };
}

/* Where the name first occurs inside the phrase, or else the whole of it. */
LianaRange liana_phrase_find_name (LianaPhrase phrase, const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaSyntax, liana_syntax_free)
