/* All that the window shows of an open document at one moment. The working thread makes these, and
 * after that they never change, so the interface thread needs no system and no lock. */
#pragma once

#include "core/system.h"
#include "render/animation.h"

/* A picture with words, such as a thumbnail, a view, or the answer to "Why not?". */
typedef struct
{
  LianaPicture *picture; /* or NULL */
  LianaMarks *marks;     /* or NULL */
  char *text;
  char *rule;       /* that led to the state, or that applies; or NULL */
  guint rule_index; /* of the one that applies */
  LianaStatus status;
} LianaExhibit;

void liana_exhibit_free (LianaExhibit *exhibit);

typedef struct
{
  LianaMove *move;
  char *label;
  char *details;
  LianaItem anchor;
  LianaMarks *marks;
  LianaRange range; /* in the snapshot's document */
  guint step;       /* that it has led to already, or LIANA_NO_STEP */
} LianaOffer;

/* An empty array of LianaOffer. */
GArray *liana_offers_new (void);

/* A step's place in the derivation strip. */
typedef struct
{
  guint parent;
  guint depth, lane;
  gboolean on_path, noted;
} LianaTreeStep;

typedef struct
{
  guint revision;      /* of the text that was last read */
  GError *problem;     /* why that text does not load; the rest is then from the last good one */
  GError *warning;     /* a saved step that no longer applies */
  LianaSource *source; /* that text */
  gboolean amended;    /* a request changed the text, and the editor must follow */
  guint changes;       /* grows with each step, note or pin made */
  gboolean annotated;  /* the user has written a note or pinned a node */

  /* NULL until a text has loaded. */
  LianaDocument *document;
  const LianaCalculus *calculus;
  LianaSettings *settings;
  GPtrArray *rule_names, *starts, *suggestions; /* of strings; the first two are cut for display */
  guint start;
  char *host;       /* the text of a program's host graph, or NULL */
  guint generation; /* step numbers and moves mean the same within one */
  guint look;       /* pictures stay valid within one */

  /* NULL without a start. */
  LianaPicture *picture;
  LianaItem centre; /* what a folded picture is shown around; otherwise LIANA_NO_ITEM */
  LianaMarks *created;
  GArray *tree; /* LianaTreeStep */
  GArray *path; /* guint, as liana_derivation_path() gives it */
  guint n_lanes;
  guint step, depth;
  guint last_rule; /* if there is a `last_move` */
  LianaStatus status;
  char *text, *reason, *remark, *note, *last_move;
  LianaRange range;
  GArray *offers;  /* LianaOffer */
  GArray *anchors; /* LianaItem, one for each offer */
  gboolean more_offers;
  int preferred; /* the offer that stepping forward takes, or -1 */

  /* How the picture follows from the last snapshot's; NULL for a cut. */
  LianaAnimation *animation;
  gboolean backwards, stepped;
} LianaSnapshot;

LianaSnapshot *liana_snapshot_new (void);
LianaSnapshot *liana_snapshot_ref (const LianaSnapshot *snapshot);
void liana_snapshot_unref (LianaSnapshot *snapshot);
/* NULL for an index that is out of range, such as -1. */
const LianaOffer *liana_snapshot_offer (const LianaSnapshot *snapshot, int index);
/* The note of the step, for which that of the document stands in at the start; or "". */
const char *liana_snapshot_lecture_note (const LianaSnapshot *snapshot);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaExhibit, liana_exhibit_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaSnapshot, liana_snapshot_unref)
