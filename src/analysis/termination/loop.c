#include "analysis/termination/loop.h"

static void
clear_step (gpointer step)
{
  g_array_unref (((LianaLoopStep *) step)->path);
}

LianaLoop *
liana_loop_new (void)
{
  const LianaLoop loop = { LIANA_NO_TERM, g_array_new (FALSE, FALSE, sizeof (LianaLoopStep)),
                           g_array_new (FALSE, FALSE, sizeof (guint32)) };
  g_array_set_clear_func (loop.steps, clear_step);
  return g_memdup2 (&loop, sizeof loop);
}

void
liana_loop_free (LianaLoop *loop)
{
  g_array_unref (loop->steps);
  g_array_unref (loop->path);
  g_free (loop);
}

void
liana_loop_insert_step (LianaLoop *loop, guint index, guint rule, const GArray *path)
{
  const LianaLoopStep step = { rule, g_array_copy ((GArray *) path) };
  g_array_insert_val (loop->steps, index, step);
}

/* Whether each subterm is always an argument of one sort, which is its own if it has one. */
static gboolean
is_well_sorted (const LianaTerms *terms, LianaTerm term)
{
  g_autoptr (GArray) subterms = liana_term_subterms (terms, term);
  g_autoptr (GHashTable) sorts = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < subterms->len; i++)
    {
      const LianaTerm subterm = g_array_index (subterms, LianaTerm, i);
      const LianaSymbolInfo *info = liana_symbol_info (terms, liana_term_symbol (terms, subterm));
      if (info->sort)
        g_hash_table_insert (sorts, GUINT_TO_POINTER (subterm), (gpointer) info->sort);
      for (guint j = 0; info->argument_sorts && j < info->arity; j++)
        {
          const gpointer argument = GUINT_TO_POINTER (liana_term_argument (terms, subterm, j));
          if (g_hash_table_contains (sorts, argument)
              && g_hash_table_lookup (sorts, argument) != info->argument_sorts[j])
            return FALSE;
          g_hash_table_insert (sorts, argument, (gpointer) info->argument_sorts[j]);
        }
    }
  return TRUE;
}

static gboolean
matches_at (const LianaTerms *terms, LianaTerm pattern, LianaTerm term, const GArray *path,
            LianaSubstitution *match)
{
  const LianaTerm subterm = liana_term_at (terms, term, (const guint32 *) path->data, path->len);
  liana_substitution_truncate (match, 0);
  return subterm != LIANA_NO_TERM && liana_term_match (terms, pattern, subterm, match);
}

GArray *
liana_loop_replay (const LianaLoop *loop, LianaTerms *terms, const GArray *rules)
{
  g_autoptr (GArray) derivation = g_array_new (FALSE, FALSE, sizeof (LianaTerm));
  g_autoptr (LianaSubstitution) match = liana_substitution_new ();
  LianaTerm term = loop->start;
  g_array_append_val (derivation, term);
  for (guint i = 0; i < loop->steps->len; i++)
    {
      const LianaLoopStep *step = &g_array_index (loop->steps, LianaLoopStep, i);
      const LianaRule *rule = liana_rule_at (rules, step->rule);
      if (!matches_at (terms, rule->left, term, step->path, match))
        return NULL;
      term = liana_term_replace (terms, term, (const guint32 *) step->path->data, step->path->len,
                                 liana_term_substitute (terms, rule->right, match));
      g_array_append_val (derivation, term);
    }
  const gboolean loops = loop->steps->len > 0 && is_well_sorted (terms, loop->start)
                         && matches_at (terms, loop->start, term, loop->path, match);
  return loops ? g_steal_pointer (&derivation) : NULL;
}
