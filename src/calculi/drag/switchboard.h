/* Switchboards, composition, and the extension that an injection stands for (Jouannaud and Orejas,
 * Definitions 5 to 7 and Lemma 4). */
#pragma once

#include "calculi/drag/drag.h"

/* Two drags side by side, and a switchboard between them. */
typedef struct
{
  LianaDrag *sum;       /* D ⊕ D′ */
  guint32 n_left;       /* the vertices of D come first */
  guint32 n_left_roots; /* and so do its roots */
  guint32 *switchboard; /* for each vertex, a position among the roots of the sum, or LIANA_DRAG_NONE */
} LianaComposition;

/* With an empty switchboard. */
LianaComposition *liana_composition_new (const LianaDrag *left, const LianaDrag *right);
LianaComposition *liana_composition_copy (const LianaComposition *composition);
void liana_composition_free (LianaComposition *composition);
gboolean liana_composition_has_wires (const LianaComposition *composition);
/* Gives the vertices of the second drag items above `last_item`, to tell them from another's. */
void liana_composition_renew_items (LianaComposition *composition, LianaItem last_item);

/* The target of each vertex (Definition 6). If the switchboard is ill-behaved: NULL, and `cycle`, if
 * not NULL, gets a sprout on a cycle. */
guint32 *liana_composition_targets (const LianaComposition *composition, guint32 *cycle);
/* D ⊗ D′, which need not be clean; or NULL if the switchboard is ill-behaved. */
LianaDrag *liana_compose (const LianaComposition *composition);
/* Merges one sprout with the vertex that it is wired to, and leaves the other wires as they are. */
LianaComposition *liana_composition_connect (const LianaComposition *composition, guint32 sprout);

/* The rewriting extension of Lemma 4. `image` is an injection of `pattern` into `host`, and the result
 * composes the context with `filling`: the pattern itself, which gives the host back, or a drag with
 * as many roots and no other variables, such as a right side. */
LianaComposition *liana_drag_extension (const LianaDrag *host, const LianaDrag *pattern, const guint32 *image,
                                        const LianaDrag *filling);

/* One of the two drags, with the items that it has in the sum. */
LianaDrag *liana_composition_operand (const LianaComposition *composition, gboolean right);
/* The number of a root in its own drag, from 1. */
guint liana_composition_root_number (const LianaComposition *composition, guint position);
/* As "x ↦ 3, y ↦ 2", or with `->`. */
char *liana_switchboard_text (const LianaComposition *composition, const char *arrow);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaComposition, liana_composition_free)
