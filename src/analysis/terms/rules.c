#include "analysis/terms/rules.h"

#include "core/substitution.h"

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

GPtrArray *
liana_rules_group (const GArray *rules, const guint *group_of)
{
  GPtrArray *groups = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  for (guint i = 0; i < rules->len; i++)
    {
      while (groups->len <= group_of[i])
        g_ptr_array_add (groups, liana_rule_array_new ());
      g_array_append_vals (g_ptr_array_index (groups, group_of[i]), liana_rule_at (rules, i), 1);
    }
  return groups;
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

char *
liana_rules_names (const GArray *rules, guint most)
{
  GString *names = g_string_new (NULL);
  for (guint i = 0; i < MIN (rules->len, most); i++)
    g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", liana_rule_at (rules, i)->name);
  return g_string_free (names, FALSE);
}

gboolean
liana_rules_are_proper (const GArray *rules)
{
  for (guint i = 0; i < rules->len; i++)
    if (liana_rule_at (rules, i)->improper)
      return FALSE;
  return TRUE;
}

gboolean
liana_rules_are_left_linear (const LianaTerms *terms, const GArray *rules)
{
  for (guint i = 0; i < rules->len; i++)
    if (!liana_term_is_linear (terms, liana_rule_at (rules, i)->left))
      return FALSE;
  return TRUE;
}

gboolean
liana_rules_are_linear (const LianaTerms *terms, const GArray *rules)
{
  for (guint i = 0; i < rules->len; i++)
    if (!liana_term_is_linear (terms, liana_rule_at (rules, i)->right))
      return FALSE;
  return liana_rules_are_left_linear (terms, rules);
}

gboolean
liana_rule_invents_variables (const LianaTerms *terms, const LianaRule *rule)
{
  g_autoptr (GHashTable) variables = g_hash_table_new (NULL, NULL);
  liana_term_collect_variables (terms, rule->left, variables);
  const guint n_bound = g_hash_table_size (variables);
  liana_term_collect_variables (terms, rule->right, variables);
  return g_hash_table_size (variables) > n_bound;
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

GHashTable *
liana_rules_by_head (const LianaTerms *terms, const GArray *rules)
{
  GHashTable *by_head = liana_index_lists_new ();
  for (guint i = 0; i < rules->len; i++)
    {
      const LianaTerm left = liana_rule_at (rules, i)->left;
      const LianaSymbol head =
          liana_term_is_variable (terms, left) ? LIANA_NO_SYMBOL : liana_term_symbol (terms, left);
      g_array_append_val (liana_index_list_for (by_head, head), i);
    }
  return by_head;
}

LianaTerm
liana_variable_variant (LianaTerms *terms, const char *stem, const char *sort, guint index)
{
  g_autofree char *name = index <= 2 ? g_strdup_printf ("%s%.*s", stem, (int) index, "''")
                                     : g_strdup_printf ("%s%u", stem, index);
  const gboolean known = liana_terms_find_symbol (terms, name) != LIANA_NO_SYMBOL;
  const LianaSymbol symbol = liana_terms_add_symbol (terms, name, 0, TRUE);
  LianaSymbolInfo *variant = g_ptr_array_index (terms->symbols, symbol);
  if (!known)
    variant->sort = sort;
  return variant->variable && variant->sort == sort ? liana_terms_apply (terms, symbol, NULL) : LIANA_NO_TERM;
}

LianaRule
liana_rule_rename_apart (LianaTerms *terms, const LianaRule *rule, LianaTerm first, LianaTerm second)
{
  g_autoptr (GHashTable) foreign = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) own = g_hash_table_new (NULL, NULL);
  liana_term_collect_variables (terms, first, foreign);
  liana_term_collect_variables (terms, second, foreign);
  liana_term_collect_variables (terms, rule->left, own);
  liana_term_collect_variables (terms, rule->right, own);

  g_autoptr (LianaSubstitution) renaming = liana_substitution_new ();
  const LianaTerm sides[] = { rule->left, rule->right };
  for (guint side = 0; side < 2; side++)
    {
      g_autoptr (GArray) variables = liana_term_variables (terms, sides[side]);
      for (guint i = 0; i < variables->len; i++)
        {
          const LianaTerm variable = g_array_index (variables, LianaTerm, i);
          const LianaSymbol symbol = liana_term_symbol (terms, variable);
          if (!g_hash_table_contains (foreign, GUINT_TO_POINTER (variable))
              || liana_substitution_get (renaming, symbol) != LIANA_NO_TERM)
            continue;
          LianaTerm variant = LIANA_NO_TERM;
          for (guint index = 1;
               variant == LIANA_NO_TERM || g_hash_table_contains (foreign, GUINT_TO_POINTER (variant))
               || !g_hash_table_add (own, GUINT_TO_POINTER (variant));
               index++)
            variant = liana_variable_variant (terms, liana_term_name (terms, variable),
                                              liana_symbol_info (terms, symbol)->sort, index);
          liana_substitution_bind (renaming, symbol, variant);
        }
    }
  LianaRule renamed = *rule;
  renamed.left = liana_term_substitute (terms, rule->left, renaming);
  renamed.right = liana_term_substitute (terms, rule->right, renaming);
  return renamed;
}
