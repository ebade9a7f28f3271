#include "analysis/confluence/rewriter.h"

#include "core/substitution.h"

/* All steps of a term cost its size times its depth. */
#define MAX_SEARCHED_SIZE 1000
/* About 400 MB. */
#define MAX_STORED (1 << 23)

typedef struct
{
  GArray *spans; /* LianaStepSpan by term; `first` is 0 while it is unknown */
  GArray *steps;
  guint most; /* steps kept for one term */
} Memo;

struct LianaRewriter
{
  LianaTerms *terms;
  const GArray *rules;
  const guint *labels;
  guint label;
  GHashTable *by_head;
  Memo all, innermost;
  LianaSubstitution *match;
  GArray *pending, *arguments; /* LianaTerm */
};

static Memo
memo_new (guint most)
{
  const Memo memo = { g_array_new (FALSE, TRUE, sizeof (LianaStepSpan)), liana_trail_new (), most };
  g_array_set_size (memo.steps, 1);
  return memo;
}

static void
memo_clear (Memo *memo)
{
  g_array_unref (memo->spans);
  g_array_unref (memo->steps);
}

static LianaStepSpan *
span_of (Memo *memo, LianaTerm term)
{
  if (term >= memo->spans->len)
    g_array_set_size (memo->spans, term + 256);
  return &g_array_index (memo->spans, LianaStepSpan, term);
}

LianaRewriter *
liana_rewriter_new (LianaTerms *terms, const GArray *rules, const guint *labels, guint label)
{
  LianaRewriter *rewriter = g_new (LianaRewriter, 1);
  *rewriter = (LianaRewriter){
    .terms = terms,
    .rules = rules,
    .labels = labels,
    .label = label,
    .by_head = liana_rules_by_head (terms, rules),
    .all = memo_new (G_MAXUINT),
    .innermost = memo_new (1),
    .match = liana_substitution_new (),
    .pending = g_array_new (FALSE, FALSE, sizeof (LianaTerm)),
    .arguments = g_array_new (FALSE, FALSE, sizeof (LianaTerm)),
  };
  return rewriter;
}

void
liana_rewriter_free (LianaRewriter *rewriter)
{
  g_hash_table_unref (rewriter->by_head);
  memo_clear (&rewriter->all);
  memo_clear (&rewriter->innermost);
  liana_substitution_free (rewriter->match);
  g_array_unref (rewriter->pending);
  g_array_unref (rewriter->arguments);
  g_free (rewriter);
}

LianaTerms *
liana_rewriter_terms (const LianaRewriter *rewriter)
{
  return rewriter->terms;
}

const GArray *
liana_rewriter_rules (const LianaRewriter *rewriter)
{
  return rewriter->rules;
}

static void
add_inner_steps (LianaRewriter *rewriter, Memo *memo, LianaTerm term, LianaStepSpan *span)
{
  LianaTerms *terms = rewriter->terms;
  const guint arity = liana_term_arity (terms, term);
  g_array_set_size (rewriter->arguments, arity);
  LianaTerm *arguments = (LianaTerm *) rewriter->arguments->data;
  for (guint i = 0; i < arity; i++)
    arguments[i] = liana_term_argument (terms, term, i);

  guint32 offset = 1;
  for (guint i = 0; i < arity; i++)
    {
      const LianaTerm argument = arguments[i];
      const LianaStepSpan inner = *span_of (memo, argument);
      for (guint j = 0; j < inner.length && span->length < memo->most; j++, span->length++)
        {
          LianaTermStep step = liana_trail_step (memo->steps, inner.first + j);
          arguments[i] = step.result;
          step.position += offset;
          step.result = liana_terms_apply (terms, liana_term_symbol (terms, term), arguments);
          g_array_append_val (memo->steps, step);
        }
      arguments[i] = argument;
      offset += liana_term_size (terms, argument);
    }
}

/* Returns how many rules it looked at. */
static guint
add_root_steps (LianaRewriter *rewriter, Memo *memo, LianaTerm term, LianaSymbol head, LianaStepSpan *span)
{
  const GArray *candidates = g_hash_table_lookup (rewriter->by_head, GUINT_TO_POINTER (head));
  for (guint i = 0; candidates && i < candidates->len && span->length < memo->most; i++)
    {
      const guint number = g_array_index (candidates, guint, i);
      const LianaRule *rule = liana_rule_at (rewriter->rules, number);
      if ((rewriter->labels && rewriter->labels[number] != rewriter->label)
          || !liana_term_match (rewriter->terms, rule->left, term, rewriter->match))
        continue;
      const LianaTermStep step = { number, 0,
                                   liana_term_substitute (rewriter->terms, rule->right, rewriter->match) };
      liana_substitution_truncate (rewriter->match, 0);
      g_array_append_val (memo->steps, step);
      span->length++;
    }
  return candidates ? candidates->len : 0;
}

static gboolean
postpone_for_arguments (LianaRewriter *rewriter, Memo *memo, LianaTerm term)
{
  const guint waiting = rewriter->pending->len;
  for (guint i = 0; i < liana_term_arity (rewriter->terms, term); i++)
    {
      const LianaTerm argument = liana_term_argument (rewriter->terms, term, i);
      if (span_of (memo, argument)->first == 0)
        g_array_append_val (rewriter->pending, argument);
    }
  return rewriter->pending->len > waiting;
}

static gboolean
find_steps (LianaRewriter *rewriter, Memo *memo, LianaTerm whole, LianaStepSpan *steps, LianaBudget *budget)
{
  GArray *pending = g_array_set_size (rewriter->pending, 0);
  g_array_append_val (pending, whole);
  while (pending->len > 0 && budget->stop == LIANA_STOP_NONE)
    {
      const LianaTerm term = g_array_index (pending, LianaTerm, pending->len - 1);
      if (span_of (memo, term)->first > 0)
        g_array_set_size (pending, pending->len - 1);
      else if (!postpone_for_arguments (rewriter, memo, term))
        {
          LianaStepSpan span = { memo->steps->len, 0 };
          add_inner_steps (rewriter, memo, term, &span);
          guint tried =
              add_root_steps (rewriter, memo, term, liana_term_symbol (rewriter->terms, term), &span);
          tried += add_root_steps (rewriter, memo, term, LIANA_NO_SYMBOL, &span);
          *span_of (memo, term) = span;
          if (MAX (rewriter->terms->nodes->len, memo->steps->len / 2) > MAX_STORED)
            return liana_budget_stop (budget, LIANA_STOP_MEMORY);
          if (!liana_budget_spend (budget, 1 + tried + span.length))
            return FALSE;
        }
    }
  *steps = *span_of (memo, whole);
  return liana_budget_spend (budget, 1 + steps->length);
}

gboolean
liana_rewriter_steps (LianaRewriter *rewriter, LianaTerm term, LianaStepSpan *steps, LianaBudget *budget)
{
  return liana_term_size (rewriter->terms, term) <= MAX_SEARCHED_SIZE
         && find_steps (rewriter, &rewriter->all, term, steps, budget);
}

LianaTermStep
liana_rewriter_step (const LianaRewriter *rewriter, LianaStepSpan steps, guint index)
{
  return liana_trail_step (rewriter->all.steps, steps.first + index);
}

GArray *
liana_rewriter_normalise (LianaRewriter *rewriter, LianaTerm term, guint max_work, LianaBudget *budget)
{
  g_autoptr (GArray) trail = liana_trail_new ();
  Memo *memo = &rewriter->innermost;
  const guint known = memo->steps->len;
  LianaStepSpan next;
  while (liana_term_size (rewriter->terms, term) <= LIANA_MAX_TRAIL_TERM_SIZE
         && find_steps (rewriter, memo, term, &next, budget))
    {
      if (next.length == 0)
        return g_steal_pointer (&trail);
      if (trail->len + memo->steps->len - known > max_work)
        break;
      const LianaTermStep step = liana_trail_step (memo->steps, next.first);
      g_array_append_val (trail, step);
      term = step.result;
    }
  return NULL;
}
