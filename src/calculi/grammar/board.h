/* Draws a term on a grammar, with names as triangles that a click unfolds. */
#pragma once

#include "calculi/grammar/names.h"

/* Remembers what the user has unfolded. */
typedef struct LianaBoard LianaBoard;

/* A node of the picture of a term. Its children stand together, further on. */
typedef struct
{
  LianaNonterminal term;
  LianaItem place; /* depends on the path from the root only */
  guint parent, port;
  guint level;    /* below the root, or below the last part that was cut off until a click */
  LianaItem item; /* the place, unless a click would fold it or it is cut off */
  LianaFace face;
  guint first_child, n_children;
  gboolean cut;
} LianaShown;

LianaBoard *liana_board_new (void);
void liana_board_free (LianaBoard *board);
/* Unfolds a name, or folds again what a symbol is the top of. */
void liana_board_activate (LianaBoard *board, LianaItem item);

/* The picture (LianaShown) of a term whose top is at the place `item`. */
GArray *liana_board_lay_out (const LianaBoard *board, LianaNames *names, LianaNonterminal root,
                             LianaItem item);
/* Returns the index of the top node. Without a board nothing is clickable. */
guint liana_board_add_term (LianaBoard *board, LianaPanel *panel, LianaNames *names, LianaNonterminal node,
                            LianaItem item);

static inline LianaShown *
liana_shown_at (const GArray *picture, guint index)
{
  return &g_array_index (picture, LianaShown, index);
}
