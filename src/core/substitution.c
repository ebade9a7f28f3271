#include "core/substitution.h"

#include "core/term-scratch.h"

/* The memo of a class whose term is still being built; meeting it again is the occurs check. */
#define UNDER_WAY (LIANA_NO_TERM - 1)

LianaSubstitution *
liana_substitution_new (void)
{
  LianaSubstitution *substitution = g_new (LianaSubstitution, 1);
  substitution->domain = g_array_new (FALSE, FALSE, sizeof (LianaSymbol));
  substitution->values = g_array_new (FALSE, FALSE, sizeof (LianaTerm));
  return substitution;
}

void
liana_substitution_free (LianaSubstitution *substitution)
{
  g_array_unref (substitution->domain);
  g_array_unref (substitution->values);
  g_free (substitution);
}

void
liana_substitution_truncate (LianaSubstitution *substitution, guint length)
{
  if (length >= substitution->domain->len)
    return;
  for (guint i = length; i < substitution->domain->len; i++)
    g_array_index (substitution->values, LianaTerm, g_array_index (substitution->domain, LianaSymbol, i)) =
        LIANA_NO_TERM;
  g_array_set_size (substitution->domain, length);
}

void
liana_substitution_bind (LianaSubstitution *substitution, LianaSymbol variable, LianaTerm value)
{
  const guint known = substitution->values->len;
  if (variable >= known)
    {
      g_array_set_size (substitution->values, variable + 1);
      for (guint i = known; i <= variable; i++)
        g_array_index (substitution->values, LianaTerm, i) = LIANA_NO_TERM;
    }
  if (liana_substitution_get (substitution, variable) == LIANA_NO_TERM)
    g_array_append_val (substitution->domain, variable);
  g_array_index (substitution->values, LianaTerm, variable) = value;
}

/* Replaces the results for the arguments of `term` by the term built from them. */
static LianaTerm
rebuild (LianaTerms *terms, LianaStack *results, LianaTerm term)
{
  results->length -= liana_term_arity (terms, term);
  return liana_terms_apply (terms, liana_term_symbol (terms, term), results->items + results->length);
}

LianaTerm
liana_term_substitute (LianaTerms *terms, LianaTerm term, const LianaSubstitution *substitution)
{
  if (substitution->domain->len == 0)
    return term;
  LianaTermScratch *scratch = liana_term_scratch_begin (terms);
  liana_stack_push_pair (&scratch->work, term, 0);
  for (guint32 next; liana_stack_pop_pair (&scratch->work, &term, &next);)
    {
      LianaTermMemo *memo = liana_term_memo (scratch, term);
      const LianaTermNode node = *liana_term_node (terms, term);
      if (node.ground)
        memo->value = term;
      else if (node.arity == 0)
        {
          const LianaTerm value = liana_substitution_get (substitution, node.symbol);
          memo->value = value == LIANA_NO_TERM ? term : value;
        }
      else if (next == node.arity)
        memo->value = rebuild (terms, &scratch->results, term);
      else if (memo->value == LIANA_NO_TERM)
        {
          liana_stack_push_pair (&scratch->work, term, next + 1);
          liana_stack_push_pair (&scratch->work, liana_term_argument (terms, term, next), 0);
          continue;
        }
      liana_stack_push (&scratch->results, memo->value);
    }
  return scratch->results.items[0];
}

static void
push_argument_pairs (const LianaTerms *terms, LianaStack *work, LianaTerm left, LianaTerm right)
{
  for (guint i = liana_term_arity (terms, left); i-- > 0;)
    liana_stack_push_pair (work, liana_term_argument (terms, left, i), liana_term_argument (terms, right, i));
}

static gboolean
match_pair (const LianaTerms *terms, LianaTermScratch *scratch, LianaTerm pattern, LianaTerm subject,
            LianaSubstitution *substitution)
{
  const LianaTermNode *node = liana_term_node (terms, pattern);
  if (node->ground)
    return pattern == subject;
  if (node->arity == 0)
    {
      if (liana_substitution_get (substitution, node->symbol) == LIANA_NO_TERM)
        liana_substitution_bind (substitution, node->symbol, subject);
      return liana_substitution_get (substitution, node->symbol) == subject;
    }
  if (node->symbol != liana_term_symbol (terms, subject))
    return FALSE;
  LianaTermMemo *memo = liana_term_memo (scratch, pattern);
  if (memo->value == LIANA_NO_TERM)
    {
      memo->value = subject;
      push_argument_pairs (terms, &scratch->work, pattern, subject);
    }
  return memo->value == subject;
}

gboolean
liana_term_match (const LianaTerms *terms, LianaTerm pattern, LianaTerm subject,
                  LianaSubstitution *substitution)
{
  const guint bound = substitution->domain->len;
  LianaTermScratch *scratch = liana_term_scratch_begin (terms);
  do
    if (!match_pair (terms, scratch, pattern, subject, substitution))
      {
        liana_substitution_truncate (substitution, bound);
        return FALSE;
      }
  while (liana_stack_pop_pair (&scratch->work, &pattern, &subject));
  return TRUE;
}

static LianaTerm
find_class (LianaTermScratch *scratch, LianaTerm term)
{
  LianaTerm root = term;
  while (liana_term_memo (scratch, root)->parent != LIANA_NO_TERM)
    root = liana_term_memo (scratch, root)->parent;
  while (term != root)
    {
      LianaTermMemo *memo = liana_term_memo (scratch, term);
      term = memo->parent;
      memo->parent = root;
    }
  return root;
}

/* Merges the classes that the equation forces. A class is led by a variable only if it has nothing
 * else. The variables that end up bound are pushed on the results. */
static gboolean
merge_classes (const LianaTerms *terms, LianaTermScratch *scratch, LianaTerm left, LianaTerm right)
{
  liana_stack_push_pair (&scratch->work, left, right);
  while (liana_stack_pop_pair (&scratch->work, &left, &right))
    {
      LianaTerm joining = find_class (scratch, left), leader = find_class (scratch, right);
      if (joining == leader)
        continue;
      if (!liana_term_is_variable (terms, joining)
          && (liana_term_is_variable (terms, leader) || liana_term_node (terms, joining)->ground))
        {
          const LianaTerm other = joining;
          joining = leader;
          leader = other;
          if (liana_term_node (terms, joining)->ground)
            return FALSE;
        }
      if (liana_term_is_variable (terms, joining))
        liana_stack_push (&scratch->results, joining);
      else if (liana_term_symbol (terms, joining) == liana_term_symbol (terms, leader))
        push_argument_pairs (terms, &scratch->work, joining, leader);
      else
        return FALSE;
      liana_term_memo (scratch, joining)->parent = leader;
    }
  return TRUE;
}

/* The term of a class, or LIANA_NO_TERM if it would contain itself. */
static LianaTerm
resolve_class (LianaTerms *terms, LianaTermScratch *scratch, LianaTerm member)
{
  liana_stack_push_pair (&scratch->work, find_class (scratch, member), 0);
  for (guint32 term, next; liana_stack_pop_pair (&scratch->work, &term, &next);)
    {
      LianaTermMemo *memo = liana_term_memo (scratch, term);
      const LianaTermNode node = *liana_term_node (terms, term);
      if (node.ground || node.arity == 0)
        memo->value = term;
      else if (next == node.arity)
        memo->value = rebuild (terms, &scratch->results, term);
      else if (next == 0 && memo->value == UNDER_WAY)
        return LIANA_NO_TERM;
      else if (memo->value >= UNDER_WAY)
        {
          memo->value = UNDER_WAY;
          liana_stack_push_pair (&scratch->work, term, next + 1);
          liana_stack_push_pair (&scratch->work,
                                 find_class (scratch, liana_term_argument (terms, term, next)), 0);
          continue;
        }
      liana_stack_push (&scratch->results, memo->value);
    }
  return scratch->results.items[--scratch->results.length];
}

gboolean
liana_term_unify (LianaTerms *terms, LianaTerm left, LianaTerm right, LianaSubstitution *substitution)
{
  left = liana_term_substitute (terms, left, substitution);
  right = liana_term_substitute (terms, right, substitution);
  LianaTermScratch *scratch = liana_term_scratch_begin (terms);
  if (!merge_classes (terms, scratch, left, right) || resolve_class (terms, scratch, left) == LIANA_NO_TERM)
    return FALSE;

  /* Every class lies below that of `left`, so none of these can fail. */
  const guint n_old = substitution->domain->len;
  for (gsize i = 0; i < scratch->results.length; i++)
    {
      const LianaTerm variable = scratch->results.items[i];
      const LianaTerm value = resolve_class (terms, scratch, variable);
      liana_substitution_bind (substitution, liana_term_symbol (terms, variable), value);
    }
  for (guint i = 0; i < n_old; i++)
    {
      const LianaSymbol variable = g_array_index (substitution->domain, LianaSymbol, i);
      liana_substitution_bind (
          substitution, variable,
          liana_term_substitute (terms, liana_substitution_get (substitution, variable), substitution));
    }
  return TRUE;
}
