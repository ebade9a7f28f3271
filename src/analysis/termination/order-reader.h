/* The order that a document gives with `precedence`, `weights` and `interpret` statements. */
#pragma once

#include "analysis/termination/order.h"
#include "core/document.h"

/* Adds the symbols that only start terms have, as an order may mention them. */
void liana_declare_start_symbols (const LianaDocument *document, LianaTerms *terms);
/* Whether the document has a statement that an order of this kind needs. */
gboolean liana_document_gives_order (const LianaDocument *document, LianaOrderKind kind);
/* Textbook polynomials, such as x·y, are often meant for the numbers from 1 or 2 on. Of the first few
 * such carriers, this picks one on which they are monotone and the most rules (LianaRule) decrease. */
void liana_order_choose_carrier (LianaOrder *order, const LianaTerms *terms, const gboolean *used,
                                 const GArray *rules, LianaBudget *budget);
/* Reads the statements that bear on an order of this kind, over the symbols of the store. Symbols
 * that the precedence does not relate are incomparable, and those without a weight weigh as a
 * variable does. With LIANA_ORDER_INTERPRETATION each of the `used` symbols needs a polynomial. */
LianaOrder *liana_order_read (const LianaDocument *document, LianaOrderKind kind, const LianaTerms *terms,
                              const gboolean *used, LianaBudget *budget, GError **error);
