/* What a reader offers. */
#pragma once

#include "core/document.h"

typedef struct
{
  const char *id; /* also the extension, without its dot */
  /* Whether a text is unmistakably of this format: for standard input and for misnamed files. */
  gboolean (*recognise) (const char *text);
  /* Once the budget stops, a reader sees the end of its text, and what it returns means nothing. */
  LianaDocument *(*read) (LianaSource *source, LianaBudget *budget, GError **error);
  /* Replaces the starts by the one in `start`. NULL reads it as what follows `start` in `.liana`. */
  gboolean (*read_start) (LianaDocument *document, LianaSource *start, LianaBudget *budget, GError **error);
} LianaFormat;

extern const LianaFormat liana_format_liana;

gboolean liana_read_start (LianaDocument *document, LianaSource *start, LianaBudget *budget, GError **error);
