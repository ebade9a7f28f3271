/* One open document: its source, its workspace, its controls and its derivation strip.
 *
 * It emits "updated" when its title, its view or what can be done with it may have changed. */
#pragma once

#include "app/workspace.h"
#include "session/drafts.h"

#define LIANA_TYPE_TAB (liana_tab_get_type ())
G_DECLARE_FINAL_TYPE (LianaTab, liana_tab, LIANA, TAB, GtkBox)

typedef enum
{
  LIANA_ORIGIN_FILE,
  LIANA_ORIGIN_EXAMPLE, /* is never overwritten, and stepping through it is no work to lose */
} LianaOrigin;

/* A source without a path is a new document. */
LianaTab *liana_tab_new (const LianaSource *source, LianaOrigin origin);
/* Takes over the orphan's draft. */
LianaTab *liana_tab_recover (const LianaOrphan *orphan);
/* Ends its work and removes its draft. */
void liana_tab_close (LianaTab *self);

/* NULL for an index that is out of range. */
LianaTab *liana_tab_at (AdwTabView *tabs, int index);
LianaSession *liana_tab_session (LianaTab *self);
LianaWorkspace *liana_tab_workspace (LianaTab *self);
/* The document's title, or else the name of its file. */
const char *liana_tab_title (LianaTab *self);
const char *liana_tab_name (LianaTab *self);
/* That name with another extension. */
char *liana_tab_name_as (LianaTab *self, const char *extension);
/* Where it is saved, or NULL. */
const char *liana_tab_path (LianaTab *self);
/* Hands the session what has just been typed. */
void liana_tab_flush (LianaTab *self);
void liana_tab_focus_source (LianaTab *self);
void liana_tab_focus_start (LianaTab *self);
void liana_tab_begin_tour (LianaTab *self);

gboolean liana_tab_is_modified (LianaTab *self);
/* Asks for a file name if it must, or with `ask` in any case. Errors are shown here; the result
 * says whether the document was saved. */
void liana_tab_save_async (LianaTab *self, gboolean ask, GAsyncReadyCallback callback, gpointer user_data);
gboolean liana_tab_save_finish (LianaTab *self, GAsyncResult *result);

/* These move both sides of a comparison, and pause playing. */
void liana_tab_forward (LianaTab *self);
void liana_tab_back (LianaTab *self);
void liana_tab_move (LianaTab *self, LianaChange *change, const char *command);
gboolean liana_tab_can_go_forward (LianaTab *self);
gboolean liana_tab_can_go_back (LianaTab *self);
void liana_tab_toggle_playing (LianaTab *self);
void liana_tab_pause (LianaTab *self);
/* Handles the keys that step, unless the widget with the focus has a use for them. */
gboolean liana_tab_handle_key (LianaTab *self, guint key, GdkModifierType modifiers);
