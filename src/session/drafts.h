/* Copies of unsaved work, for after a crash. The process that writes a draft holds a lock on it,
 * which the system drops however that process ends. */
#pragma once

#include <glib.h>

typedef struct LianaDraft LianaDraft;

LianaDraft *liana_draft_new (void);
/* Also removes its files. */
void liana_draft_discard (LianaDraft *draft);
/* `path` is that of the document's own file, or NULL. */
gboolean liana_draft_write (LianaDraft *draft, const char *name, const char *path, const char *text,
                            GError **error);

/* A draft whose process has gone, and which is now ours. */
typedef struct
{
  LianaDraft *draft;
  char *name, *path, *text;
} LianaOrphan;

/* LianaOrphan. Freeing the array frees the strings, and leaves each draft to the caller. */
GArray *liana_drafts_adopt (void);
