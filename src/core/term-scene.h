/* Draws the terms of a store. */
#pragma once

#include "core/scene.h"
#include "core/term.h"

/* Adds one node and returns its index: the top symbol, or if `folded` a triangle for the whole term. */
guint liana_panel_add_subterm (LianaPanel *panel, const LianaTerms *terms, LianaTerm term, LianaItem item,
                               gboolean folded);
/* Adds the term as a tree and returns the index of its top node. That node is the item `root`, and
 * argument i of an item is liana_item_derive (item, i). Past `max_nodes` nodes the deepest
 * subterms are folded into triangles. */
guint liana_panel_add_tree (LianaPanel *panel, const LianaTerms *terms, LianaTerm term, LianaItem root,
                            guint max_nodes);
/* The item at a position of such a tree. */
LianaItem liana_tree_item (LianaItem root, const guint32 *path, guint length);
