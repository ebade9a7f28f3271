#include "analysis/termination/workspace.h"

static GArray *
numbers_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (guint32));
}

static void
pair_symbols (LianaWorkspace *space, LianaSymbol plain, LianaSymbol marked)
{
  g_hash_table_insert (space->marked, GUINT_TO_POINTER (plain), GUINT_TO_POINTER (marked + 1));
  g_hash_table_insert (space->unmarked, GUINT_TO_POINTER (marked), GUINT_TO_POINTER (plain + 1));
}

static LianaWorkspace *
bare_workspace (const LianaTerms *terms)
{
  LianaWorkspace *space = g_new (LianaWorkspace, 1);
  *space = (LianaWorkspace){ .terms = liana_terms_copy (terms),
                             .supplies = { numbers_new (), numbers_new () },
                             .marked = g_hash_table_new (NULL, NULL),
                             .unmarked = g_hash_table_new (NULL, NULL),
                             .names = g_string_chunk_new (256),
                             .work = numbers_new (),
                             .results = numbers_new (),
                             .renaming = liana_substitution_new () };
  return space;
}

LianaWorkspace *
liana_workspace_copy (const LianaWorkspace *space)
{
  LianaWorkspace *copy = bare_workspace (space->terms);
  copy->wildcard = space->wildcard;
  copy->couple = space->couple;
  for (LianaSupply supply = LIANA_SUPPLY_FIRST; supply <= LIANA_SUPPLY_SECOND; supply++)
    g_array_append_vals (copy->supplies[supply], space->supplies[supply]->data, space->supplies[supply]->len);
  GHashTableIter iter;
  g_hash_table_iter_init (&iter, space->marked);
  for (gpointer plain, marked; g_hash_table_iter_next (&iter, &plain, &marked);)
    pair_symbols (copy, GPOINTER_TO_UINT (plain), GPOINTER_TO_UINT (marked) - 1);
  return copy;
}

LianaWorkspace *
liana_workspace_new (const LianaTerms *terms)
{
  LianaWorkspace *space = bare_workspace (terms);
  space->wildcard =
      liana_terms_apply (space->terms, liana_terms_fresh_symbol (space->terms, "_", 0, TRUE), NULL);
  space->couple = liana_terms_fresh_symbol (space->terms, "→", 2, FALSE);
  return space;
}

void
liana_workspace_free (LianaWorkspace *space)
{
  liana_terms_free (space->terms);
  g_array_unref (space->supplies[0]);
  g_array_unref (space->supplies[1]);
  g_hash_table_unref (space->marked);
  g_hash_table_unref (space->unmarked);
  g_string_chunk_free (space->names);
  g_array_unref (space->work);
  g_array_unref (space->results);
  liana_substitution_free (space->renaming);
  g_free (space);
}

LianaTerm
liana_workspace_variable (LianaWorkspace *space, LianaSupply supply, guint index)
{
  GArray *variables = space->supplies[supply];
  while (variables->len <= index)
    {
      g_autofree char *name =
          g_strdup_printf ("%c%u", supply == LIANA_SUPPLY_FIRST ? 'x' : 'y', variables->len + 1);
      const LianaTerm variable =
          liana_terms_apply (space->terms, liana_terms_fresh_symbol (space->terms, name, 0, TRUE), NULL);
      g_array_append_val (variables, variable);
    }
  return g_array_index (variables, LianaTerm, index);
}

static LianaTerm
rename_variable (LianaWorkspace *space, LianaTerm variable, LianaSupply supply, guint *next)
{
  const LianaSymbol symbol = liana_term_symbol (space->terms, variable);
  if (variable == space->wildcard || liana_substitution_get (space->renaming, symbol) == LIANA_NO_TERM)
    liana_substitution_bind (space->renaming, symbol, liana_workspace_variable (space, supply, (*next)++));
  return liana_substitution_get (space->renaming, symbol);
}

LianaTerm
liana_workspace_rename (LianaWorkspace *space, LianaTerm term, LianaSupply supply)
{
  /* A position waits on the stack to be entered, and then to be built. */
  const guint32 build = 1u << 31;
  const guint64 size = liana_term_size (space->terms, term);
  if (space->work->len <= size)
    {
      g_array_set_size (space->work, size + 1);
      g_array_set_size (space->results, size + 1);
    }
  guint32 *work = (guint32 *) space->work->data, *results = (guint32 *) space->results->data;
  liana_substitution_truncate (space->renaming, 0);
  guint n_numbered = 0;
  *work++ = term;
  while (work != (guint32 *) space->work->data)
    {
      const guint32 entry = *--work;
      const LianaTermNode node = *liana_term_node (space->terms, entry & ~build);
      LianaTerm result = entry;
      if (entry & build)
        {
          results -= node.arity;
          result = liana_terms_apply (space->terms, node.symbol, results);
        }
      else if (!node.ground && node.arity == 0)
        result = rename_variable (space, entry, supply, &n_numbered);
      else if (!node.ground)
        {
          *work++ = entry | build;
          for (guint i = node.arity; i-- > 0;)
            *work++ = liana_term_argument (space->terms, entry, i);
          continue;
        }
      *results++ = result;
    }
  return results[-1];
}

LianaTerm
liana_workspace_couple (LianaWorkspace *space, LianaTerm left, LianaTerm right)
{
  return liana_terms_apply (space->terms, space->couple, (LianaTerm[]){ left, right });
}

LianaRule
liana_workspace_rename_rule (LianaWorkspace *space, const LianaRule *rule, LianaSupply supply)
{
  const LianaTerm both =
      liana_workspace_rename (space, liana_workspace_couple (space, rule->left, rule->right), supply);
  LianaRule renamed = *rule;
  renamed.left = liana_term_argument (space->terms, both, 0);
  renamed.right = liana_term_argument (space->terms, both, 1);
  return renamed;
}

static LianaTerm
relabel (LianaTerms *terms, LianaTerm term, LianaSymbol symbol)
{
  const guint arity = liana_term_arity (terms, term);
  g_autofree LianaTerm *arguments = g_new (LianaTerm, arity + 1);
  for (guint i = 0; i < arity; i++)
    arguments[i] = liana_term_argument (terms, term, i);
  return liana_terms_apply (terms, symbol, arguments);
}

static LianaSymbol
partner (GHashTable *partners, LianaSymbol symbol)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (partners, GUINT_TO_POINTER (symbol))) - 1;
}

LianaTerm
liana_workspace_mark (LianaWorkspace *space, LianaTerm term)
{
  const LianaSymbol plain = liana_term_symbol (space->terms, term);
  if (partner (space->marked, plain) == LIANA_NO_SYMBOL)
    {
      g_autofree char *name = g_strconcat (liana_term_name (space->terms, term), "♯", NULL);
      const LianaSymbol marked =
          liana_terms_fresh_symbol (space->terms, name, liana_term_arity (space->terms, term), FALSE);
      pair_symbols (space, plain, marked);
    }
  return relabel (space->terms, term, partner (space->marked, plain));
}

LianaTerm
liana_workspace_unmark (LianaWorkspace *space, LianaTerm term)
{
  const LianaSymbol plain = partner (space->unmarked, liana_term_symbol (space->terms, term));
  return plain == LIANA_NO_SYMBOL ? term : relabel (space->terms, term, plain);
}
