/* What the files of the workbook share. */
#pragma once

#include "catalog/catalog.h"
#include "core/explore.h"
#include "session/workbook.h"

struct LianaWorkbook
{
  LianaSource *source; /* the latest text, good or not */
  guint revision;
  GError *problem, *warning;
  gboolean amended;

  /* Choices that are not in the text. */
  char *calculus;
  LianaSettings *settings;
  GPtrArray *typed_starts; /* LianaSource; for a program, its one host */

  LianaSystem *system; /* of the last good text */
  guint start;
  LianaDerivation *derivation;
  guint generation;
  guint changes;
  gboolean annotated;

  /* `derivation` statements by "CALCULUS START": the latest of each, and each as the text has it.
   * While a half-typed rule cuts a derivation short, the whole one waits here. */
  GHashTable *kept, *written;
  gboolean cut_short;

  LianaLayouter *layouter;
  guint look;
  GHashTable *pictures; /* by step */
  GArray *opened;       /* LianaItem */
  LianaItem focus;
  LianaItem revealed; /* by the last click on a summary of this state */
  guint max_offers;
  LianaReductionGraph *graph;
  struct
  {
    LianaPicture *picture;
    guint step, generation;
  } shown;
  struct
  {
    LianaPicture *picture;
    LianaMove *move;
    guint step;
  } ahead;
};

/* Whether there is a derivation, and the request's steps and moves belong to it. */
gboolean liana_workbook_is_current (const LianaWorkbook *workbook, const LianaRequest *request);
gboolean liana_workbook_is_liana (const LianaWorkbook *workbook);
/* Loads a changed text in place of the user's, unless either has an error. */
gboolean liana_workbook_amend (LianaWorkbook *workbook, const char *text, LianaBudget *budget,
                               GError **error);

char *liana_workbook_derivation_key (const char *calculus, guint start);
/* Writes the derivation into `kept`. */
void liana_workbook_keep_derivation (LianaWorkbook *workbook);
/* The move that stepping forward makes, or NULL. */
LianaMove *liana_workbook_next_move (LianaWorkbook *workbook, const LianaState *state, LianaBudget *budget);

void liana_workbook_forget_pictures (LianaWorkbook *workbook);
/* The picture of a step, laid out after `previous` if it is not known yet. `focus` is LianaItem. */
LianaPicture *liana_workbook_picture (LianaWorkbook *workbook, guint step, const LianaPicture *previous,
                                      const LianaTrack *track, const GArray *focus);
