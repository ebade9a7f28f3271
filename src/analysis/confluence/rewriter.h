/* The steps of terms, remembered for each subterm, so that a search pays only for what a step
 * changes. A variable that only the right side of a rule has stands for itself. */
#pragma once

#include "analysis/terms/trail.h"
#include "core/budget.h"

typedef struct
{
  guint first, length;
} LianaStepSpan;

typedef struct LianaRewriter LianaRewriter;

/* Uses the rules whose entry in `labels` is `label`, or all rules if `labels` is NULL. */
LianaRewriter *liana_rewriter_new (LianaTerms *terms, const GArray *rules, const guint *labels, guint label);
void liana_rewriter_free (LianaRewriter *rewriter);
LianaTerms *liana_rewriter_terms (const LianaRewriter *rewriter);
const GArray *liana_rewriter_rules (const LianaRewriter *rewriter);

/* All steps of a term. FALSE at a limit, and for a term that is too large to search in. */
gboolean liana_rewriter_steps (LianaRewriter *rewriter, LianaTerm term, LianaStepSpan *steps,
                               LianaBudget *budget);
LianaTermStep liana_rewriter_step (const LianaRewriter *rewriter, LianaStepSpan steps, guint index);
/* The leftmost innermost steps to a normal form, or NULL if they take more than about `max_work`
 * new subterms. */
GArray *liana_rewriter_normalise (LianaRewriter *rewriter, LianaTerm term, guint max_work,
                                  LianaBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaRewriter, liana_rewriter_free)
