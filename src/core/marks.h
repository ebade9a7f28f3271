/* The identity of what is drawn, highlights on it, and how a step carries it over. */
#pragma once

#include <glib.h>

/* Names a node or an edge of a state. An item keeps its number for as long as it lives, a step
 * never gives a dead item's number to a new one, and the same move on the same state gives the
 * same numbers. Pins, animation and aligned diagrams rest on that. The top bit is reserved for the
 * summaries that stand for hidden parts. */
typedef guint64 LianaItem;

#define LIANA_NO_ITEM ((LianaItem) 0)

/* An item derived from another and an index, such as an edge from its source and its port. */
static inline LianaItem
liana_item_derive (LianaItem item, guint64 index)
{
  guint64 mixed = (item ^ (item >> 31)) * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15) + index + 1;
  mixed = (mixed ^ (mixed >> 29)) * G_GUINT64_CONSTANT (0xbf58476d1ce4e5b9);
  return ((mixed ^ (mixed >> 32)) >> 2) | (G_GUINT64_CONSTANT (1) << 62);
}

/* Each role has a colour and a line style of its own. */
typedef enum
{
  LIANA_ROLE_PLAIN,
  LIANA_ROLE_MATCHED,   /* being worked on */
  LIANA_ROLE_DELETED,   /* matched, and removed by the step */
  LIANA_ROLE_PRESERVED, /* matched, and kept by the step */
  LIANA_ROLE_CREATED,
  LIANA_ROLE_GARBAGE,
  LIANA_ROLE_FAULT,  /* why something does not apply, or has failed */
  LIANA_ROLE_SOLVED, /* a solved leaf, a normal form, a proved claim */
  LIANA_ROLE_FAINT,  /* mere context */
} LianaRole;

typedef struct
{
  LianaItem item;
  LianaRole role;
  const char *badge; /* a number or a variable shown beside the item, or NULL */
} LianaMark;

/* A highlight that is painted over a picture without a new layout. An edge that has no mark of its
 * own follows its `owner`. */
typedef struct
{
  GHashTable *by_item; /* a set of LianaMark, keyed by its first field */
  GStringChunk *badges;
} LianaMarks;

LianaMarks *liana_marks_new (void);
LianaMarks *liana_marks_ref (LianaMarks *marks);
void liana_marks_unref (LianaMarks *marks);
/* A later role replaces an earlier one. Badges add up, as "1, 3". */
void liana_marks_add (LianaMarks *marks, LianaItem item, LianaRole role, const char *badge);
/* `marks` may be NULL. */
const LianaMark *liana_marks_find (const LianaMarks *marks, LianaItem item);
/* How an item with that role of its own shows. A plain mark leaves it its role, and an edge takes no badge
 * from its owner. */
LianaMark liana_marks_apply (const LianaMarks *marks, LianaItem item, LianaItem owner, LianaRole role);

typedef struct
{
  LianaItem from, to;
} LianaTrackLink;

/* The track function of a step. An item that both states have tracks to itself; this lists the
 * rest. Several links into one item are a merge, and several out of one are copies. */
typedef struct
{
  GArray *links;   /* LianaTrackLink */
  GArray *created; /* LianaItem of the new state */
  GArray *garbage; /* LianaItem of the old state that the step cut off */
  char *remark;    /* translated, such as "one step here is 2 steps on terms"; or NULL */
} LianaTrack;

LianaTrack *liana_track_new (void);

void liana_track_unref (LianaTrack *track);
/* These four do nothing when `track` is NULL. */
void liana_track_link (LianaTrack *track, LianaItem from, LianaItem to);
void liana_track_create (LianaTrack *track, LianaItem item);
void liana_track_discard (LianaTrack *track, LianaItem item);
void liana_track_remark (LianaTrack *track, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* The created items, as a highlight on the new state. */
LianaMarks *liana_track_marks (const LianaTrack *track);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaMarks, liana_marks_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaTrack, liana_track_unref)
