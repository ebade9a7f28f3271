/* An album set out on pages: what all the file formats but DOT are written from. */
#pragma once

#include "render/album-private.h"
#include "render/animation-private.h"
#include "render/export.h"

#define LIANA_N_FOOTNOTES 3

/* A figure with its texts. */
typedef struct
{
  const LianaFigure *figure;
  const LianaMarks *marks;
  LianaRect bounds; /* of the picture with its marks */
  const LianaText *heading, *rule;
  const LianaText *footnotes[LIANA_N_FOOTNOTES]; /* the caption, the status and the note */
  LianaPoint offset;                             /* of the picture on its page */
  double middle;                                 /* that the texts are centred on */
  double top, foot;                              /* where the heading and the footnotes start */
  LianaPoint arrow_from, arrow_to;               /* in a grid, from the figure before */
  LianaRect page;                                /* that it is on, with the title and the margins */
} LianaBlock;

struct LianaPages
{
  LianaAlbum *album;
  LianaExportOptions options; /* with the arrangement decided */
  LianaStyle style;
  GPtrArray *texts;
  const LianaText *title, *note;
  LianaBlock *blocks;
  guint n_blocks;
};

/* Whether each figure has a page of its own. */
gboolean liana_pages_are_frames (const LianaPages *pages);
/* With the page's top left corner at the origin. The drawing must not outlive the pages. */
LianaDrawing *liana_pages_draw (const LianaPages *pages, guint page, double scale);
/* The step from a frame to the next, at each of liana_phase_times. */
void liana_pages_draw_step (const LianaPages *pages, guint page, LianaDrawing *keys[LIANA_N_PHASES + 1]);
