/* What a clicker does to a session. It follows the path that was prepared when it began, and past
 * its end the strategy. One press shows the match and the next applies it. Call these only while the
 * session is idle. */
#pragma once

#include "session/session.h"

typedef struct LianaLecture LianaLecture;

typedef enum
{
  LIANA_ENTER_HERE, /* but from the start if the session stands at the end of its path */
  LIANA_ENTER_AT_START,
  LIANA_ENTER_AT_END,
} LianaEntry;

LianaLecture *liana_lecture_new (LianaSession *session, LianaEntry entry);
/* Leaves the prepared path as the one that the document follows, unless it stands on a detour. */
void liana_lecture_free (LianaLecture *lecture);

/* FALSE when there is nothing more to show. With `more_to_come` that is so at the end of a prepared
 * path, even if moves are left. */
gboolean liana_lecture_advance (LianaLecture *lecture, gboolean more_to_come);
/* FALSE at the start. */
gboolean liana_lecture_retreat (LianaLecture *lecture);
gboolean liana_lecture_is_on_detour (const LianaLecture *lecture);
/* Goes back to where the prepared path was left. */
void liana_lecture_return (LianaLecture *lecture);
