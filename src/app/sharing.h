/* Pictures to the clipboard and to the printer. */
#pragma once

#include "app/tab.h"
#include "render/export.h"

/* What the tab's canvas shows, highlights included; or NULL. */
LianaAlbum *liana_album_of_screen (LianaTab *tab);
/* As SVG and as PNG, for the pasting program to choose. */
void liana_copy_album (GtkWidget *widget, const LianaAlbum *album, const LianaExportOptions *options);
/* Each page is scaled to fit the paper. */
void liana_print_album (GtkWindow *parent, const LianaAlbum *album, const LianaExportOptions *options);

/* An album and how to write it, to hand to a thread. */
typedef struct
{
  LianaAlbum *album;
  LianaExportOptions options;
  char *path; /* or NULL */
} LianaExportJob;

/* Runs `func` with a LianaExportJob as its task's data. */
void liana_export_in_thread (gpointer source, LianaExportJob job, GTaskThreadFunc func,
                             GAsyncReadyCallback callback);
