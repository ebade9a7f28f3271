/* A term rewriting system: what the term calculi run and the analyses reason about. */
#pragma once

#include "core/document.h"
#include "core/term.h"

typedef struct
{
  LianaTerm left, right;
  gboolean equal; /* whether the two normal forms must be equal, or must differ */
} LianaCondition;

/* The strings and the range are borrowed from the document. */
typedef struct
{
  const char *name;
  const char *module;
  LianaTerm left, right;
  guint first_condition, n_conditions;
  gboolean improper; /* a variable as left side, or a new one on the right: lenient documents only */
  LianaRange range;
} LianaRule;

typedef struct
{
  LianaDocument *document;
  LianaTerms *terms;
  GArray *rules;      /* LianaRule */
  GArray *conditions; /* LianaCondition */
} LianaTrs;

/* Checks the signature and the rules. Start terms are left to the calculus, which knows sharing. */
LianaTrs *liana_trs_new (LianaDocument *document, LianaBudget *budget, GError **error);
void liana_trs_free (LianaTrs *trs);
/* Fails at the first improper rule, and says that graphs cannot be rewritten with it. */
gboolean liana_trs_require_proper (const LianaTrs *trs, GError **error);

static inline const LianaRule *
liana_trs_rule (const LianaTrs *trs, guint index)
{
  return &g_array_index (trs->rules, LianaRule, index);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaTrs, liana_trs_free)
