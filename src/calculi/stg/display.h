/* A state of `stg-unify` in the names that it is shown in: the document's, or those of the compressor. */
#pragma once

#include "calculi/grammar/sheet.h"
#include "calculi/stg/compressor.h"
#include "calculi/stg/state.h"

typedef struct
{
  LianaStgState *state;
  const LianaCompression *compression; /* or NULL */
  GArray *equations, *bindings;
  LianaSheet sheet;
} LianaStgDisplay;

/* `compression` is that of the start, so that a name means the same in every state; or NULL. */
LianaStgDisplay *liana_stg_display_new (const LianaGrammarProblem *problem, LianaBoard *board,
                                        const LianaCompression *compression, const LianaStgState *state);
void liana_stg_display_free (LianaStgDisplay *display);

void liana_stg_describe (const LianaStgDisplay *display, const LianaMove *move, LianaMatch *match);
LianaScene *liana_stg_draw_state (const LianaStgDisplay *display);
LianaScene *liana_stg_draw_grammar (const LianaStgDisplay *display, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaStgDisplay, liana_stg_display_free)
