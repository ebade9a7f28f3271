#include "analysis/termination/workspace.h"

#include "analysis/confluence/critical-pairs.h"

#include <stdlib.h>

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
liana_workspace_rename (LianaWorkspace *space, LianaTerm term, LianaSupply supply, guint first)
{
  /* A position waits on the stack to be entered, and then to be built. */
  const guint32 build = 1u << 31;
  const guint64 size = liana_term_node (space->terms, term)->size;
  if (space->work->len <= size)
    {
      g_array_set_size (space->work, size + 1);
      g_array_set_size (space->results, size + 1);
    }
  guint32 *work = (guint32 *) space->work->data, *results = (guint32 *) space->results->data;
  liana_substitution_truncate (space->renaming, 0);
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
        result = rename_variable (space, entry, supply, &first);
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
      liana_workspace_rename (space, liana_workspace_couple (space, rule->left, rule->right), supply, 0);
  LianaRule renamed = *rule;
  renamed.left = liana_term_argument (space->terms, both, 0);
  renamed.right = liana_term_argument (space->terms, both, 1);
  return renamed;
}

LianaTerm
liana_term_relabel (LianaTerms *terms, LianaTerm term, LianaSymbol symbol)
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
  return liana_term_relabel (space->terms, term, partner (space->marked, plain));
}

LianaTerm
liana_workspace_unmark (LianaWorkspace *space, LianaTerm term)
{
  const LianaSymbol plain = partner (space->unmarked, liana_term_symbol (space->terms, term));
  return plain == LIANA_NO_SYMBOL ? term : liana_term_relabel (space->terms, term, plain);
}

GArray *
liana_rule_array_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (LianaRule));
}

GArray *
liana_rules_select (const GArray *rules, const gboolean *chosen, gboolean wanted)
{
  GArray *selected = liana_rule_array_new ();
  for (guint i = 0; i < rules->len; i++)
    if (!chosen[i] == !wanted)
      g_array_append_vals (selected, liana_rule_at (rules, i), 1);
  return selected;
}

static guint
hash_rule (gconstpointer data)
{
  const LianaRule *rule = data;
  return rule->left * 31337 + rule->right;
}

static gboolean
same_rule (gconstpointer a, gconstpointer b)
{
  const LianaRule *first = a, *second = b;
  return first->left == second->left && first->right == second->right;
}

GHashTable *
liana_rules_as_set (const GArray *rules)
{
  GHashTable *set = g_hash_table_new (hash_rule, same_rule);
  for (guint i = 0; i < rules->len; i++)
    g_hash_table_add (set, (gpointer) liana_rule_at (rules, i));
  return set;
}

gboolean
liana_rules_are_proper (const LianaTerms *terms, const GArray *rules)
{
  for (guint i = 0; i < rules->len; i++)
    if (liana_term_is_variable (terms, liana_rule_at (rules, i)->left)
        || liana_rule_invents_variables (terms, liana_rule_at (rules, i)))
      return FALSE;
  return TRUE;
}

void
liana_rules_find_symbols (const LianaTerms *terms, const GArray *rules, gboolean *used)
{
  for (guint i = 0; i < 2 * rules->len; i++)
    {
      const LianaRule *rule = liana_rule_at (rules, i / 2);
      g_autoptr (GArray) subterms = liana_term_subterms (terms, i % 2 ? rule->right : rule->left);
      for (guint j = 0; j < subterms->len; j++)
        if (!liana_term_is_variable (terms, g_array_index (subterms, LianaTerm, j)))
          used[liana_term_symbol (terms, g_array_index (subterms, LianaTerm, j))] = TRUE;
    }
}

static int
compare_numbers (gconstpointer a, gconstpointer b)
{
  const guint32 first = *(const guint32 *) a, second = *(const guint32 *) b;
  return (first > second) - (first < second);
}

GArray *
liana_subterms_sorted (const LianaTerms *terms, LianaTerm term)
{
  GArray *subterms = liana_term_subterms (terms, term);
  g_array_sort (subterms, compare_numbers);
  return subterms;
}

gboolean
liana_subterms_have (const GArray *sorted, LianaTerm term)
{
  return bsearch (&term, sorted->data, sorted->len, sizeof term, compare_numbers) != NULL;
}

guint
liana_subterms_index (const GArray *sorted, LianaTerm term)
{
  const LianaTerm *found = bsearch (&term, sorted->data, sorted->len, sizeof term, compare_numbers);
  return found - (const LianaTerm *) sorted->data;
}

static void
count_side (const LianaTerms *terms, LianaTerm term, gboolean is_left, GArray *counts)
{
  g_autoptr (GArray) subterms = liana_subterms_sorted (terms, term);
  g_autofree guint64 *times = g_new0 (guint64, subterms->len);
  times[subterms->len - 1] = 1;
  for (guint i = subterms->len; i-- > 0;)
    {
      const LianaTerm subterm = g_array_index (subterms, LianaTerm, i);
      const LianaOccurrenceCount count = { liana_term_symbol (terms, subterm), is_left ? times[i] : 0,
                                           is_left ? 0 : times[i] };
      g_array_append_val (counts, count);
      for (guint j = 0; j < liana_term_arity (terms, subterm); j++)
        times[liana_subterms_index (subterms, liana_term_argument (terms, subterm, j))] += times[i];
    }
}

GArray *
liana_count_occurrences (const LianaTerms *terms, LianaTerm left, LianaTerm right)
{
  if ((liana_term_node (terms, left)->size | liana_term_node (terms, right)->size) >> 62)
    return NULL;
  GArray *counts = g_array_new (FALSE, FALSE, sizeof (LianaOccurrenceCount));
  count_side (terms, left, TRUE, counts);
  count_side (terms, right, FALSE, counts);
  g_array_sort (counts, compare_numbers);
  LianaOccurrenceCount *entries = (LianaOccurrenceCount *) counts->data;
  guint last = 0;
  for (guint i = 1; i < counts->len; i++)
    if (entries[i].symbol != entries[last].symbol)
      entries[++last] = entries[i];
    else
      {
        entries[last].left += entries[i].left;
        entries[last].right += entries[i].right;
      }
  return g_array_set_size (counts, last + 1);
}

GHashTable *
liana_index_lists_new (void)
{
  return g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);
}

GArray *
liana_index_list_for (GHashTable *lists, guint32 key)
{
  GArray *list = g_hash_table_lookup (lists, GUINT_TO_POINTER (key));
  if (!list)
    g_hash_table_insert (lists, GUINT_TO_POINTER (key), list = g_array_new (FALSE, FALSE, sizeof (guint)));
  return list;
}
