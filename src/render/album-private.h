#pragma once

#include "render/album.h"

/* Any member may be NULL. */
typedef struct
{
  LianaPicture *picture;
  LianaMarks *marks;
  char *heading;
  char *note;
  /* In a derivation, the step to the next figure; its match is in `marks`. */
  LianaTrack *track;
  char *rule;
  char *status; /* that step in words, or how the derivation ends */
} LianaFigure;

typedef enum
{
  LIANA_ALBUM_FIGURES, /* each stands alone */
  LIANA_ALBUM_STEP,    /* two states, which belong side by side */
  LIANA_ALBUM_DERIVATION,
} LianaAlbumKind;

struct LianaAlbum
{
  LianaAlbumKind kind;
  char *title, *note;
  GArray *figures; /* LianaFigure */
};

static inline const LianaFigure *
liana_album_figure (const LianaAlbum *album, guint index)
{
  return &g_array_index (album->figures, LianaFigure, index);
}
