/* The subterms and the positions of a term. */
#include "core/term-scratch.h"
#include "core/term.h"

static GArray *
collect (const LianaTerms *terms, LianaTerm root, gboolean variables_only)
{
  GArray *found = g_array_new (FALSE, FALSE, sizeof (LianaTerm));
  LianaTermScratch *scratch = liana_term_scratch_begin (terms);
  liana_stack_push_pair (&scratch->work, root, 0);
  for (guint32 term, next; liana_stack_pop_pair (&scratch->work, &term, &next);)
    {
      if (next == liana_term_arity (terms, term))
        {
          liana_term_memo (scratch, term)->value = term;
          if (!variables_only || liana_term_is_variable (terms, term))
            g_array_append_val (found, term);
          continue;
        }
      const LianaTerm argument = liana_term_argument (terms, term, next);
      liana_stack_push_pair (&scratch->work, term, next + 1);
      if (liana_term_memo (scratch, argument)->value == LIANA_NO_TERM
          && !(variables_only && liana_term_node (terms, argument)->ground))
        liana_stack_push_pair (&scratch->work, argument, 0);
    }
  return found;
}

GArray *
liana_term_subterms (const LianaTerms *terms, LianaTerm term)
{
  return collect (terms, term, FALSE);
}

GArray *
liana_term_variables (const LianaTerms *terms, LianaTerm term)
{
  return collect (terms, term, TRUE);
}

gboolean
liana_term_contains (const LianaTerms *terms, LianaTerm term, LianaTerm subterm)
{
  LianaTermScratch *scratch = liana_term_scratch_begin (terms);
  liana_stack_push (&scratch->work, term);
  while (scratch->work.length > 0)
    {
      const LianaTerm at = scratch->work.items[--scratch->work.length];
      if (at == subterm)
        return TRUE;
      if (at < subterm || liana_term_memo (scratch, at)->value != LIANA_NO_TERM)
        continue;
      liana_term_memo (scratch, at)->value = at;
      for (guint i = 0; i < liana_term_arity (terms, at); i++)
        liana_stack_push (&scratch->work, liana_term_argument (terms, at, i));
    }
  return FALSE;
}

/* A variable repeats exactly when some subterm with a variable is met twice. */
gboolean
liana_term_is_linear (const LianaTerms *terms, LianaTerm term)
{
  LianaTermScratch *scratch = liana_term_scratch_begin (terms);
  liana_stack_push (&scratch->work, term);
  while (scratch->work.length > 0)
    {
      const LianaTerm at = scratch->work.items[--scratch->work.length];
      if (liana_term_node (terms, at)->ground)
        continue;
      if (liana_term_memo (scratch, at)->value != LIANA_NO_TERM)
        return FALSE;
      liana_term_memo (scratch, at)->value = at;
      for (guint i = 0; i < liana_term_arity (terms, at); i++)
        liana_stack_push (&scratch->work, liana_term_argument (terms, at, i));
    }
  return TRUE;
}

LianaTerm
liana_term_at (const LianaTerms *terms, LianaTerm term, const guint32 *path, guint length)
{
  for (guint i = 0; i < length; i++)
    {
      if (path[i] >= liana_term_arity (terms, term))
        return LIANA_NO_TERM;
      term = liana_term_argument (terms, term, path[i]);
    }
  return term;
}

LianaTerm
liana_term_replace (LianaTerms *terms, LianaTerm term, const guint32 *path, guint length,
                    LianaTerm replacement)
{
  LianaTermScratch *scratch = liana_term_scratch_begin (terms);
  for (guint i = 0; i < length; i++)
    {
      g_return_val_if_fail (path[i] < liana_term_arity (terms, term), LIANA_NO_TERM);
      liana_stack_push_pair (&scratch->work, term, path[i]);
      term = liana_term_argument (terms, term, path[i]);
    }
  for (guint32 above, index; liana_stack_pop_pair (&scratch->work, &above, &index);)
    {
      scratch->results.length = 0;
      for (guint i = 0; i < liana_term_arity (terms, above); i++)
        liana_stack_push (&scratch->results,
                          i == index ? replacement : liana_term_argument (terms, above, i));
      replacement = liana_terms_apply (terms, liana_term_symbol (terms, above), scratch->results.items);
    }
  return replacement;
}

char *
liana_position_text (const guint32 *path, guint length)
{
  GString *text = g_string_new (length == 0 ? "root" : NULL);
  for (guint i = 0; i < length; i++)
    g_string_append_printf (text, i == 0 ? "%u" : ".%u", path[i] + 1);
  return g_string_free (text, FALSE);
}

/* Has stacks of its own, because `visit` may use the store's scratch. */
gboolean
liana_term_walk (const LianaTerms *terms, LianaTerm term, LianaPositionFunc visit, gpointer user_data)
{
  LianaStack above = { 0 }, path = { 0 };
  LianaWalk walk;
  while ((walk = visit (term, path.items, path.length, user_data)) != LIANA_WALK_STOP)
    {
      if (walk == LIANA_WALK_ENTER && liana_term_arity (terms, term) > 0)
        {
          liana_stack_push (&above, term);
          liana_stack_push (&path, 0);
        }
      else
        {
          while (path.length > 0
                 && ++path.items[path.length - 1] == liana_term_arity (terms, above.items[path.length - 1]))
            above.length = --path.length;
          if (path.length == 0)
            break;
        }
      term = liana_term_argument (terms, above.items[path.length - 1], path.items[path.length - 1]);
    }
  g_free (above.items);
  g_free (path.items);
  return walk != LIANA_WALK_STOP;
}
