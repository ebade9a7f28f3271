/* Draws equations on a grammar, and finds the items that stand for places in them. */
#pragma once

#include "calculi/grammar/board.h"

typedef struct
{
  LianaItem sign, sides[2];
} LianaEquationItems;

/* A state as it is drawn. It borrows everything. */
typedef struct
{
  LianaBoard *board;
  LianaNames *names;
  const GArray *equations; /* LianaPair */
  const GArray *items;     /* LianaEquationItems, one for each equation */
} LianaSheet;

LianaEquationItems liana_equation_items (LianaItem sign);
/* For the equations of a document. */
GArray *liana_equation_items_new (guint n_equations);

void liana_sheet_add_equations (const LianaSheet *sheet, LianaScene *scene);
/* Draws solved equations, such as bindings, in the place of the sheet's own. */
void liana_sheet_add_solved (const LianaSheet *sheet, LianaScene *scene, const GArray *solved);
void liana_sheet_add_bindings (const LianaSheet *sheet, LianaPanel *panel, const GArray *bindings);

/* Marks the subterm at a preorder index of a side (0 or 1), or just its top, and returns its item.
 * If that lies inside a triangle, the triangle is marked, with a short index as a badge. No index means
 * the root. */
LianaItem liana_sheet_mark (const LianaSheet *sheet, guint equation, guint side, mpz_srcptr index,
                            gboolean top_only, LianaRole role, LianaMarks *marks);
void liana_sheet_mark_symbol (const LianaSheet *sheet, LianaSymbol symbol, LianaRole role, LianaMarks *marks);
/* The equation that an item belongs to, or -1. */
int liana_sheet_find_equation (const LianaSheet *sheet, LianaItem item);
/* Records as created the items of `after` that are new, or that stand where a variable was. */
void liana_sheet_track (const LianaSheet *before, const LianaSheet *after, LianaTrack *track);
