/* An open document as the interface thread sees it. Changes and queries go in a queue to a working
 * thread, and snapshots come back, so the interface never waits and no request is lost.
 *
 * Signals:
 *   changed   there is a new snapshot
 *   selected  the selection, its preview or the rule on show has changed
 *   drawn     a thumbnail or a rule picture has arrived
 *   busy      long work has begun, made progress or ended
 *   failed    (const char *message) a change without a callback went wrong */
#pragma once

#include "session/workbook.h"

#define LIANA_TYPE_SESSION (liana_session_get_type ())
G_DECLARE_FINAL_TYPE (LianaSession, liana_session, LIANA, SESSION, GObject)

LianaSession *liana_session_new (void);
/* Never NULL. It lasts until the next one comes. */
const LianaSnapshot *liana_session_snapshot (LianaSession *self);

/* `request` may be NULL. It is copied, and without a generation gets the snapshot's. */
void liana_session_change (LianaSession *self, LianaChange *change, const LianaRequest *request);
void liana_session_change_async (LianaSession *self, LianaChange *change, const LianaRequest *request,
                                 GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);
gboolean liana_session_change_finish (LianaSession *self, GAsyncResult *result, GError **error);
/* Runs after the changes that were asked for before it. Once `cancellable` is cancelled, the result
 * is G_IO_ERROR_CANCELLED. */
void liana_session_query_async (LianaSession *self, LianaQuery *query, const LianaRequest *request,
                                GDestroyNotify free_result, GCancellable *cancellable,
                                GAsyncReadyCallback callback, gpointer user_data);
gpointer liana_session_query_finish (LianaSession *self, GAsyncResult *result, GError **error);

/* Whether every change has come back. */
gboolean liana_session_is_idle (LianaSession *self);
/* Whether work has gone on for long enough to show, and how many steps or states it has made. */
gboolean liana_session_is_busy (LianaSession *self, guint *done);
/* Stops the work in hand, keeping what it reached. */
void liana_session_interrupt (LianaSession *self);

/* What the user points at, shared by all widgets that show the document. */
typedef struct
{
  int chosen;         /* the offer that a step forward takes, or -1 */
  int hovered;        /* or -1 */
  int second;         /* for views of two moves, or -1 */
  gboolean previewed; /* the match of the chosen offer is on show */
  guint rule;         /* on show, and the one that "Why not?" asks about */
  gboolean asking;    /* a click on a node asks "Why not?" */
} LianaSelection;

LianaSelection liana_session_selection (LianaSession *self);
void liana_session_select (LianaSession *self, LianaSelection selection);
/* Chooses an offer and previews it. */
void liana_session_choose (LianaSession *self, int offer);
/* Chooses the offer so many places further in the list. */
void liana_session_choose_next (LianaSession *self, int offset);
void liana_session_hover (LianaSession *self, int offer);
/* The hovered or else the previewed offer, or NULL. */
const LianaOffer *liana_session_highlight (LianaSession *self);
void liana_session_apply (LianaSession *self, int offer);
void liana_session_forward (LianaSession *self);

/* These return NULL at first, and have the picture drawn while there is nothing else to do. */
const LianaExhibit *liana_session_thumbnail (LianaSession *self, guint step);
const LianaExhibit *liana_session_rule_picture (LianaSession *self, guint rule);
