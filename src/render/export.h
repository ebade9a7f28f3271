/* Turns an album into pages, for a preview or a printer, and into files. Any thread may do it. */
#pragma once

#include "render/album.h"
#include "render/paint.h"

typedef enum
{
  LIANA_EXPORT_SVG,
  LIANA_EXPORT_PDF,
  LIANA_EXPORT_PNG,
  LIANA_EXPORT_TIKZ,
  LIANA_EXPORT_HTML,
  LIANA_EXPORT_DOT,
  LIANA_N_EXPORT_FORMATS,
} LianaExportFormat;

/* How an album of several figures is set out. */
typedef enum
{
  LIANA_ARRANGE_AUTOMATIC, /* frames in PDF, HTML and Beamer, else a grid */
  LIANA_ARRANGE_STRIP,
  LIANA_ARRANGE_GRID,
  LIANA_ARRANGE_FRAMES,   /* on one common canvas: pages in PDF and TikZ, numbered files in SVG and PNG */
  LIANA_ARRANGE_ANIMATED, /* in SVG; elsewhere the same as frames */
} LianaArrangement;

typedef enum
{
  LIANA_TIKZ_STANDALONE,
  LIANA_TIKZ_BARE,
  LIANA_TIKZ_BEAMER,
} LianaTikzForm;

/* Zero is the default of each. */
typedef struct
{
  LianaExportFormat format;
  LianaTheme theme;
  LianaArrangement arrangement;
  guint columns;        /* of a grid */
  double scale;         /* of a PNG, in pixels to the point; 2 by default */
  gboolean outline;     /* text in SVG becomes paths */
  gboolean transparent; /* no background */
  gboolean no_text;     /* leaves out the title, captions and notes */
  gboolean no_matches;  /* the states of a derivation do not show the next match */
  LianaTikzForm tikz;
} LianaExportOptions;

/* Without the dot. */
const char *liana_export_extension (LianaExportFormat format);
const char *liana_export_mime_type (LianaExportFormat format);
/* By the extension, in any letter case. The error lists those that are known. */
gboolean liana_export_format_of (const char *path, LianaExportFormat *format, GError **error);

/* The pages that an export has, each drawn when it is painted. */
typedef struct LianaPages LianaPages;

LianaPages *liana_pages_new (const LianaAlbum *album, const LianaExportOptions *options);
void liana_pages_free (LianaPages *pages);
guint liana_pages_count (const LianaPages *pages);
/* In points. */
void liana_pages_size (const LianaPages *pages, guint page, double *width, double *height);
/* With its background, and its top left corner at the origin. */
void liana_pages_paint (const LianaPages *pages, guint page, cairo_t *cr);

/* The contents (GBytes) of the files: one, but for frames in SVG and PNG. */
GPtrArray *liana_export_encode (const LianaAlbum *album, const LianaExportOptions *options,
                                GCancellable *cancellable, GError **error);
/* Writes them, numbering frames as NAME-00.svg, NAME-01.svg, …, and returns their paths. */
GStrv liana_export_write (const LianaAlbum *album, const LianaExportOptions *options, const char *path,
                          GCancellable *cancellable, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaPages, liana_pages_free)
