/* Writes the rules of a document in the formats of the competitions. Those have no sorts, no start
 * terms and no conditions: the first two are left out, and a condition is an error. */
#pragma once

#include "core/document.h"

char *liana_ari_write (LianaDocument *document, LianaBudget *budget, GError **error);
char *liana_trs_write (LianaDocument *document, LianaBudget *budget, GError **error);
