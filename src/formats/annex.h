/* A GP 2 program has no place for a saved derivation, so Liana keeps `.liana` statements for it in
 * comment lines that start with `//liana `. Other tools still read the program. The annex's `start`
 * is the host graph, in quotes. */
#pragma once

#include "formats/format.h"

/* Gives the document the annex's settings, host and derivation. */
gboolean liana_annex_read (LianaDocument *document, const LianaFormat *format, LianaBudget *budget,
                           GError **error);
/* The program with these statements, or with "" none, as its annex. */
char *liana_annex_replace (const char *program, const char *statements);
