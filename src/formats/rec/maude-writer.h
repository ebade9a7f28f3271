/* Writes a term rewriting system as a functional module of Maude. */
#pragma once

#include "core/document.h"

/* The rules become equations. If there are starts, commands to reduce them and to quit follow. */
char *liana_maude_write (const LianaDocument *document, LianaBudget *budget, GError **error);
