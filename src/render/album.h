/* The pictures of something to export. Making an album takes the system and the time; after that
 * it never changes, any thread may share it, and export.h turns it into any format and style. */
#pragma once

#include "core/report.h"
#include "render/layouter.h"

typedef struct LianaAlbum LianaAlbum;

typedef enum
{
  LIANA_SUBJECT_STATE,      /* at `step` */
  LIANA_SUBJECT_STEP,       /* the one that leads to `step`, with its match */
  LIANA_SUBJECT_RULE,       /* `rule` */
  LIANA_SUBJECT_DERIVATION, /* every state of liana_derivation_path() */
  LIANA_SUBJECT_TREE,
  LIANA_SUBJECT_GRAPH, /* the reduction graph of the start */
} LianaSubjectKind;

typedef struct
{
  LianaSubjectKind kind;
  guint step; /* of the derivation */
  guint rule;
  guint max_states; /* of a derivation, a tree or a graph; 0 for a default */
} LianaSubject;

/* The title and its note are the document's, and the other notes and the pins are the derivation's.
 * An album that `max_states` cut short says so in its pictures. */
LianaAlbum *liana_album_new (LianaLayouter *layouter, LianaDerivation *derivation, LianaSubject subject,
                             LianaBudget *budget, GError **error);
/* Any scene, such as a view. `marks`, `title` and `note` may be NULL. */
LianaAlbum *liana_album_new_for_scene (LianaLayouter *layouter, const LianaScene *scene,
                                       const LianaMarks *marks, const char *title, const char *note,
                                       LianaBudget *budget, GError **error);
/* A picture as it is on the canvas. */
LianaAlbum *liana_album_new_for_picture (const LianaPicture *picture, const LianaMarks *marks,
                                         const char *title, const char *note);
/* One point of a report, or with NULL its verdict and all points in reading order. */
LianaAlbum *liana_album_new_for_report (LianaLayouter *layouter, const LianaReport *report,
                                        const LianaEvidence *point, const char *title, LianaBudget *budget,
                                        GError **error);

LianaAlbum *liana_album_ref (const LianaAlbum *album);
void liana_album_unref (LianaAlbum *album);
guint liana_album_count_figures (const LianaAlbum *album);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaAlbum, liana_album_unref)
