#include "core/marks.h"

LianaMarks *
liana_marks_new (void)
{
  LianaMarks *marks = g_atomic_rc_box_new0 (LianaMarks);
  marks->by_item = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  marks->badges = g_string_chunk_new (64);
  return marks;
}

LianaMarks *
liana_marks_ref (LianaMarks *marks)
{
  return g_atomic_rc_box_acquire (marks);
}

static void
marks_clear (gpointer data)
{
  LianaMarks *marks = data;
  g_hash_table_unref (marks->by_item);
  g_string_chunk_free (marks->badges);
}

void
liana_marks_unref (LianaMarks *marks)
{
  g_atomic_rc_box_release_full (marks, marks_clear);
}

void
liana_marks_add (LianaMarks *marks, LianaItem item, LianaRole role, const char *badge)
{
  LianaMark *mark = g_hash_table_lookup (marks->by_item, &item);
  if (!mark)
    {
      mark = g_new0 (LianaMark, 1);
      mark->item = item;
      g_hash_table_add (marks->by_item, mark);
    }
  mark->role = role;
  if (!badge || g_strcmp0 (badge, mark->badge) == 0)
    return;
  g_autofree char *joined = mark->badge ? g_strconcat (mark->badge, ", ", badge, NULL) : NULL;
  mark->badge = g_string_chunk_insert (marks->badges, joined ? joined : badge);
}

const LianaMark *
liana_marks_find (const LianaMarks *marks, LianaItem item)
{
  return marks && item != LIANA_NO_ITEM ? g_hash_table_lookup (marks->by_item, &item) : NULL;
}

LianaMark
liana_marks_apply (const LianaMarks *marks, LianaItem item, LianaItem owner, LianaRole role)
{
  const LianaMark *own = liana_marks_find (marks, item);
  const LianaMark *mark = own ? own : liana_marks_find (marks, owner);
  return (LianaMark){ item, mark && mark->role != LIANA_ROLE_PLAIN ? mark->role : role,
                      own ? own->badge : NULL };
}

LianaTrack *
liana_track_new (void)
{
  LianaTrack *track = g_atomic_rc_box_new0 (LianaTrack);
  track->links = g_array_new (FALSE, FALSE, sizeof (LianaTrackLink));
  track->created = g_array_new (FALSE, FALSE, sizeof (LianaItem));
  track->garbage = g_array_new (FALSE, FALSE, sizeof (LianaItem));
  return track;
}

static void
track_clear (gpointer data)
{
  LianaTrack *track = data;
  g_array_unref (track->links);
  g_array_unref (track->created);
  g_array_unref (track->garbage);
  g_free (track->remark);
}

void
liana_track_unref (LianaTrack *track)
{
  g_atomic_rc_box_release_full (track, track_clear);
}

void
liana_track_link (LianaTrack *track, LianaItem from, LianaItem to)
{
  if (track)
    g_array_append_vals (track->links, &(LianaTrackLink){ from, to }, 1);
}

void
liana_track_create (LianaTrack *track, LianaItem item)
{
  if (track)
    g_array_append_val (track->created, item);
}

void
liana_track_discard (LianaTrack *track, LianaItem item)
{
  if (track)
    g_array_append_val (track->garbage, item);
}

void
liana_track_remark (LianaTrack *track, const char *format, ...)
{
  if (!track)
    return;
  va_list arguments;
  va_start (arguments, format);
  char *remark = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_free (track->remark);
  track->remark = remark;
}

LianaMarks *
liana_track_marks (const LianaTrack *track)
{
  LianaMarks *marks = liana_marks_new ();
  for (guint i = 0; track && i < track->created->len; i++)
    liana_marks_add (marks, g_array_index (track->created, LianaItem, i), LIANA_ROLE_CREATED, NULL);
  return marks;
}
