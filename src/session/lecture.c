#include "session/lecture.h"

struct LianaLecture
{
  LianaSession *session;
  GArray *path; /* guint: the prepared steps, by depth */
  guint generation;
};

static void
visit (const LianaLecture *lecture, guint step)
{
  liana_session_change (lecture->session, liana_workbook_visit,
                        &(LianaRequest){ .generation = lecture->generation, .step = step });
}

static guint
prepared_step (const LianaLecture *lecture, guint depth)
{
  const gboolean valid = liana_session_snapshot (lecture->session)->generation == lecture->generation;
  return valid && depth < lecture->path->len ? g_array_index (lecture->path, guint, depth) : LIANA_NO_STEP;
}

/* The last prepared step on the way to the current one, or LIANA_NO_STEP if the text has changed. */
static guint
fork_of (const LianaLecture *lecture)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (lecture->session);
  for (guint depth = snapshot->path->len > 0 ? snapshot->depth + 1 : 0; depth-- > 0;)
    if (g_array_index (snapshot->path, guint, depth) == prepared_step (lecture, depth))
      return prepared_step (lecture, depth);
  return LIANA_NO_STEP;
}

static guint
last_step (const LianaLecture *lecture)
{
  return prepared_step (lecture, lecture->path->len - 1);
}

/* Visiting its end makes the prepared path the followed one again. */
static void
resume_at (const LianaLecture *lecture, guint step)
{
  visit (lecture, last_step (lecture));
  visit (lecture, step);
}

LianaLecture *
liana_lecture_new (LianaSession *session, LianaEntry entry)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (session);
  LianaLecture *lecture = g_new (LianaLecture, 1);
  *lecture = (LianaLecture){ g_object_ref (session), g_array_ref (snapshot->path), snapshot->generation };
  LianaSelection selection = liana_session_selection (session);
  liana_session_select (session, (LianaSelection){ snapshot->preferred, -1, -1, .rule = selection.rule });
  if (entry == LIANA_ENTER_AT_END)
    visit (lecture, last_step (lecture));
  else if (snapshot->depth > 0 && (entry == LIANA_ENTER_AT_START || snapshot->step == last_step (lecture)))
    visit (lecture, 0);
  return lecture;
}

void
liana_lecture_free (LianaLecture *lecture)
{
  const guint step = liana_session_snapshot (lecture->session)->step;
  if (liana_session_is_idle (lecture->session) && fork_of (lecture) == step && step != last_step (lecture))
    resume_at (lecture, step);
  g_object_unref (lecture->session);
  g_array_unref (lecture->path);
  g_free (lecture);
}

gboolean
liana_lecture_is_on_detour (const LianaLecture *lecture)
{
  const guint fork = fork_of (lecture);
  return fork != LIANA_NO_STEP && fork != liana_session_snapshot (lecture->session)->step
         && fork != last_step (lecture);
}

void
liana_lecture_return (LianaLecture *lecture)
{
  if (fork_of (lecture) != LIANA_NO_STEP)
    resume_at (lecture, fork_of (lecture));
}

gboolean
liana_lecture_advance (LianaLecture *lecture, gboolean more_to_come)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (lecture->session);
  const LianaSelection selection = liana_session_selection (lecture->session);
  if (selection.previewed)
    {
      liana_session_apply (lecture->session, selection.chosen);
      return TRUE;
    }
  if (more_to_come && snapshot->depth > 0 && snapshot->step == last_step (lecture))
    return FALSE;

  int next = snapshot->preferred;
  const guint prepared = prepared_step (lecture, snapshot->depth + 1);
  for (guint i = 0; prepared != LIANA_NO_STEP && i < snapshot->offers->len; i++)
    if (liana_snapshot_offer (snapshot, i)->step == prepared)
      next = i;
  if (next >= 0)
    liana_session_choose (lecture->session, next);
  else if (liana_lecture_is_on_detour (lecture))
    liana_lecture_return (lecture);
  else
    return FALSE;
  return TRUE;
}

gboolean
liana_lecture_retreat (LianaLecture *lecture)
{
  LianaSelection selection = liana_session_selection (lecture->session);
  if (selection.previewed)
    {
      selection.previewed = FALSE;
      liana_session_select (lecture->session, selection);
    }
  else if (liana_session_snapshot (lecture->session)->depth > 0)
    liana_session_change (lecture->session, liana_workbook_back, NULL);
  else
    return FALSE;
  return TRUE;
}
