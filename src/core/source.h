/* Text that users gave us, decoded once, and places in it. */
#pragma once

#include "core/budget.h"

#define LIANA_MAX_SOURCE_BYTES ((gsize) 256 << 20)

/* Immutable, so any thread may share it. */
typedef struct
{
  char *name; /* as shown in messages */
  char *path; /* NULL for text that is in no file */
  char *text; /* valid UTF-8 without NUL */
  gsize length;
} LianaSource;

/* Byte offsets. The source is borrowed, and NULL for "no place". */
typedef struct
{
  LianaSource *source;
  guint32 start;
  guint32 end;
} LianaRange;

/* Takes UTF-8 as it is, so that offsets agree with an editor's. */
LianaSource *liana_source_new (const char *name, const char *path, const char *text);
/* The same for valid UTF-8, which it takes. */
LianaSource *liana_source_take (const char *name, const char *path, char *text);
/* Detects the encoding, composes accents and turns every line ending into LF. */
LianaSource *liana_source_decode (const char *name, const char *path, GBytes *bytes, LianaBudget *budget,
                                  GError **error);
/* Reads and decodes a file; "-" is standard input. */
LianaSource *liana_source_load (const char *path, LianaBudget *budget, GError **error);
LianaSource *liana_source_ref (LianaSource *source);
void liana_source_unref (LianaSource *source);

gboolean liana_source_check_size (const char *name, guint64 bytes, GError **error);
/* The text in Unicode's composed form; NULL if it is in that form, or if the budget, which may be NULL,
 * stops. */
char *liana_compose_accents (const char *text, LianaBudget *budget);

/* Lines and columns count from 1, and columns count characters. */
void liana_range_locate (LianaRange range, guint *line, guint *column);
char *liana_range_text (LianaRange range);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaSource, liana_source_unref)
