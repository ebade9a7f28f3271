/* The order that a document gives with `precedence`, `weights` and `interpret` statements. */
#pragma once

#include "analysis/termination/order.h"
#include "core/document.h"

/* Whether the document has a statement that an order of this kind needs. */
gboolean liana_document_gives_order (const LianaDocument *document, LianaOrderKind kind);
/* Reads the statements that bear on an order of this kind, over the symbols of the store. Symbols
 * that the precedence does not relate are incomparable, and those without a weight weigh as a
 * variable does. With LIANA_ORDER_INTERPRETATION each of the `used` symbols needs a polynomial. */
LianaOrder *liana_order_read (const LianaDocument *document, LianaOrderKind kind, const LianaTerms *terms,
                              const gboolean *used, GError **error);
