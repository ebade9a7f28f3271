/* Drags (Jouannaud and Orejas, Definition 1): labelled vertices with ordered successors, a list of
 * roots, and sprouts, which are the vertices labelled by variables. */
#pragma once

#include "core/marks.h"
#include "core/term.h"

/* No vertex, and no position in a list of roots. */
#define LIANA_DRAG_NONE G_MAXUINT32

typedef struct
{
  LianaSymbol label;
  guint32 first_successor;
  guint32 arity;
  gboolean sprout;
  LianaItem item;
  const char *name; /* its `@` name, borrowed from the source's syntax; or NULL */
} LianaDragVertex;

typedef struct
{
  guint32 vertex;
  LianaItem item;
} LianaDragRoot;

typedef struct
{
  LianaTerms *terms;  /* borrowed: the symbols */
  GArray *vertices;   /* LianaDragVertex */
  GArray *successors; /* guint32 */
  GArray *roots;      /* LianaDragRoot */
  LianaItem last_item;
} LianaDrag;

LianaDrag *liana_drag_new (LianaTerms *terms);
LianaDrag *liana_drag_copy (const LianaDrag *drag);
void liana_drag_free (LianaDrag *drag);

static inline guint32
liana_drag_size (const LianaDrag *drag)
{
  return drag->vertices->len;
}

static inline LianaDragVertex *
liana_drag_vertex (const LianaDrag *drag, guint32 vertex)
{
  return &g_array_index (drag->vertices, LianaDragVertex, vertex);
}

static inline guint32 *
liana_drag_successors (const LianaDrag *drag, guint32 vertex)
{
  return (guint32 *) (gpointer) drag->successors->data + liana_drag_vertex (drag, vertex)->first_successor;
}

static inline LianaDragRoot *
liana_drag_root (const LianaDrag *drag, guint position)
{
  return &g_array_index (drag->roots, LianaDragRoot, position);
}

static inline const char *
liana_drag_label (const LianaDrag *drag, guint32 vertex)
{
  return liana_symbol_info (drag->terms, liana_drag_vertex (drag, vertex)->label)->name;
}

static inline gboolean
liana_drag_root_is_internal (const LianaDrag *drag, guint position)
{
  return !liana_drag_vertex (drag, liana_drag_root (drag, position)->vertex)->sprout;
}

/* Ports count from 0. */
static inline LianaItem
liana_drag_edge_item (const LianaDrag *drag, guint32 vertex, guint port)
{
  return liana_item_derive (liana_drag_vertex (drag, vertex)->item, port);
}

/* An array of `length` times LIANA_DRAG_NONE, to free with g_free(). */
guint32 *liana_drag_map_new (gsize length);

/* The caller fills in the successors. A vertex or a root without an item gets a new one. */
guint32 liana_drag_add_vertex (LianaDrag *drag, LianaDragVertex vertex);
guint32 liana_drag_add_sprout (LianaDrag *drag, LianaSymbol variable);
void liana_drag_add_root (LianaDrag *drag, LianaDragRoot root);
/* D ⊕ E: the vertices and roots of `first`, then those of `second` with new items. */
LianaDrag *liana_drag_sum (const LianaDrag *first, const LianaDrag *second);

/* The accessible vertices (guint32), depth first from the roots and from the left. */
GArray *liana_drag_preorder (const LianaDrag *drag);
/* All vertices, each after those first reached through it; the accessible ones come first. */
GArray *liana_drag_postorder (const LianaDrag *drag);
/* Which vertices are accessible from `vertex`, itself included. */
guint8 *liana_drag_reach (const LianaDrag *drag, guint32 vertex);
/* Keeps the listed vertices, in that order; they must include the roots and their own successors.
 * `renumbering`, if not NULL, gets the new number of each old vertex. */
LianaDrag *liana_drag_restrict (const LianaDrag *drag, const GArray *kept, guint32 **renumbering);
/* The accessible part, numbered in preorder. Clean drags that are equal up to the names of their
 * vertices come out the same, so this is a canonical form. */
LianaDrag *liana_drag_clean (const LianaDrag *drag, guint32 **renumbering);
gboolean liana_drag_is_clean (const LianaDrag *drag);
/* Equal exactly for drags with the same labels, successors and roots under the same numbers. */
GBytes *liana_drag_key (const LianaDrag *drag);
/* Whether the accessible parts are isomorphic, with the order of roots and the variables kept. */
gboolean liana_drag_equal (const LianaDrag *a, const LianaDrag *b);

/* The position of the first root at each vertex, or LIANA_DRAG_NONE. */
guint32 *liana_drag_root_positions (const LianaDrag *drag);
/* The first sprout with this variable, the vertex with this item; or LIANA_DRAG_NONE. */
guint32 liana_drag_find_sprout (const LianaDrag *drag, LianaSymbol variable);
guint32 liana_drag_find_item (const LianaDrag *drag, LianaItem item);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaDrag, liana_drag_free)
