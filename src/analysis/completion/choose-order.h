/* The order of a completion. */
#pragma once

#include "analysis/termination/order.h"
#include "core/document.h"

/* The order of the document's statements: polynomials, else a Knuth-Bendix order if it has weights,
 * else a lexicographic path order. The precedence is made total by what the axioms (LianaRule)
 * suggest. It fails if the order is not well-founded and monotone. */
LianaOrder *liana_completion_order (const LianaDocument *document, const LianaTerms *terms,
                                    const GArray *axioms, LianaBudget *budget, GError **error);
