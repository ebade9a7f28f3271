#pragma once

#include "app/controls.h"
#include "app/editor.h"
#include "app/strip.h"
#include "app/tab.h"
#include "app/tour.h"

struct _LianaTab
{
  GtkBox parent_instance;
  LianaEditor *editor;
  LianaWorkspace *workspace;
  LianaControls *controls;
  LianaStrip *strip;
  LianaTour *tour;
  GtkPaned *columns;
  GtkWidget *controls_pane;
  GtkLabel *warning;

  LianaSession *session;
  guint revision;
  GCancellable *loading;
  gboolean loaded;
  guint playing; /* the timer */

  struct
  {
    char *name;
    char *path; /* also of an example, whose imports and hosts lie beside it */
    LianaOrigin origin;
    char *text;    /* as the file has it; NULL for recovered work */
    guint changes; /* of the snapshot that was saved */
    GFileMonitor *monitor;
    GCancellable *reading;
    gboolean saving, asking;
    char *incoming; /* another program's text, while the user is asked about it */
  } file;
  struct
  {
    LianaDraft *draft;
    guint timer;
    guint text_hash, changes; /* of what it holds */
    gboolean writing, failed;
  } autosave;
};

/* Has the session read the editor's text. */
void liana_tab_load (LianaTab *self, gboolean converted);
void liana_tab_watch_file (LianaTab *self);
/* Whether the document is in a format that can hold its derivation. */
gboolean liana_tab_format_keeps_steps (LianaTab *self);
void liana_tab_schedule_autosave (LianaTab *self);
void liana_tab_discard_draft (LianaTab *self);
