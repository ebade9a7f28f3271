/* An open document as its working thread sees it: the text, the system, and a derivation for each
 * start and calculus. Changes and queries have one signature each, so that a session can queue
 * them. */
#pragma once

#include "render/album.h"
#include "session/snapshot.h"

typedef struct LianaWorkbook LianaWorkbook;

/* The arguments of a change or a query. Each says which it reads. */
typedef struct
{
  guint generation; /* of the snapshot that `step`, `move` and `other` come from */
  guint step;
  const LianaMove *move, *other;
  int number;
  gboolean converted;
  LianaPin pin;
  LianaItem item;
  const char *name, *path, *text;
  const LianaScene *scene;
  const LianaReport *report;
  LianaSubject subject;
} LianaRequest;

typedef gboolean LianaChange (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                              GError **error);
/* NULL without an error means that the request is out of date. */
typedef gpointer LianaQuery (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                             GError **error);

LianaWorkbook *liana_workbook_new (void);
void liana_workbook_free (LianaWorkbook *workbook);
/* Lays out the current state, and records it as what the user sees. */
LianaSnapshot *liana_workbook_snapshot (LianaWorkbook *workbook);

/* Reads `text`, revision `number`, as the file `name` at `path`. An error in it goes into the
 * snapshot. `converted` says that the text came from liana_workbook_compose(). */
LianaChange liana_workbook_load;
/* Uses the calculus `name`; in a `.liana` document, by changing the text. */
LianaChange liana_workbook_switch_calculus;
/* Uses the calculus `name`, and the choices in `text` that liana_workbook_describe_choices() gave
 * for another workbook, for all later texts. */
LianaChange liana_workbook_mirror;
/* Adds the start `text`, or that in the file `path`, and goes there. */
LianaChange liana_workbook_add_start;
LianaChange liana_workbook_choose_start; /* `number` */
LianaChange liana_workbook_set_option;   /* `name` to `text` */

/* Along the followed branch, or else by the strategy. */
LianaChange liana_workbook_forward;
LianaChange liana_workbook_back;
LianaChange liana_workbook_rewind;
/* To the end of the followed branch. */
LianaChange liana_workbook_skip;
LianaChange liana_workbook_visit; /* `step` */
LianaChange liana_workbook_apply; /* `move` at `step` */
/* To a normal form, or until the calculus's command `name` is reached. */
LianaChange liana_workbook_run;
LianaChange liana_workbook_search;
/* Drops the steps, notes and pins of the derivation. */
LianaChange liana_workbook_clear;
/* To state `number` of the reduction graph that was last drawn. */
LianaChange liana_workbook_reach;
LianaChange liana_workbook_set_note; /* `text` at `step` */
LianaChange liana_workbook_offer_more;
/* A click on the clickable node `item`. */
LianaChange liana_workbook_activate;

LianaChange liana_workbook_pin;          /* `pin` */
LianaChange liana_workbook_unpin;        /* `item`, or without one, all */
LianaChange liana_workbook_open_summary; /* `item` */
LianaChange liana_workbook_look_at;      /* `item` of a state too large to show whole */

/* These give a LianaExhibit. */
LianaQuery liana_workbook_thumbnail; /* of `step` */
LianaQuery liana_workbook_peek;      /* at what stepping forward, or `move`, gives; laid out ahead */
LianaQuery liana_workbook_rule;      /* `number` */
LianaQuery liana_workbook_why_not;   /* rule `number`, or with -1 any, at `item` */
LianaQuery liana_workbook_view;      /* `name`, with `move` and `other` */
LianaQuery liana_workbook_tree;
LianaQuery liana_workbook_graph;
LianaQuery liana_workbook_lay_out; /* `scene` */

/* The moves at `item` that are never listed, such as unfolding, as a GArray of LianaOffer. */
LianaQuery liana_workbook_extra_moves;
/* The LianaAlbum of `report`, or without one of `subject`. */
LianaQuery liana_workbook_album;
/* These give a string. The first is the text with its derivations, for a file called `name`. */
LianaQuery liana_workbook_compose;
LianaQuery liana_workbook_describe_choices;

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaWorkbook, liana_workbook_free)
