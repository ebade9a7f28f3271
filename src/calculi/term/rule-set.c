#include "calculi/term/rule-set.h"

#include "calculi/term/machine.h"
#include "core/error.h"
#include "core/substitution.h"

#include <glib/gi18n.h>

#define MAX_SIDE_SYMBOLS 10000000

/* `binders` maps a variable to its first occurrence on the left, plus one. */
static LianaOccurrence *
flatten (const LianaTerms *terms, LianaTerm side, GHashTable *binders, gboolean binds)
{
  typedef struct
  {
    LianaTerm term;
    guint32 parent, index;
  } Pending;

  LianaOccurrence *occurrences = g_new (LianaOccurrence, liana_term_node (terms, side)->size);
  g_autoptr (GArray) pending = g_array_new (FALSE, FALSE, sizeof (Pending));
  g_array_append_vals (pending, &(Pending){ side, LIANA_NO_OCCURRENCE, 0 }, 1);
  for (guint32 at = 0, number = 0; pending->len > 0; at++)
    {
      const Pending next = g_array_index (pending, Pending, --pending->len);
      const LianaSymbol symbol = liana_term_symbol (terms, next.term);
      if (!liana_term_is_variable (terms, next.term))
        number++;
      else if (binds && !g_hash_table_contains (binders, GUINT_TO_POINTER (symbol)))
        g_hash_table_insert (binders, GUINT_TO_POINTER (symbol), GUINT_TO_POINTER (at + 1));

      const guint32 binder = GPOINTER_TO_UINT (g_hash_table_lookup (binders, GUINT_TO_POINTER (symbol))) - 1;
      const guint32 arity = liana_term_arity (terms, next.term);
      occurrences[at] = (LianaOccurrence){ symbol, arity, next.parent, next.index, binder, number };
      for (guint32 i = arity; i-- > 0;)
        g_array_append_vals (pending, &(Pending){ liana_term_argument (terms, next.term, i), at, i }, 1);
    }
  return occurrences;
}

static void
mark_tested (const LianaTerms *terms, LianaTerm side, GHashTable *binders, LianaFlatRule *flat)
{
  g_autoptr (GArray) variables = liana_term_variables (terms, side);
  for (guint i = 0; i < variables->len; i++)
    {
      const LianaSymbol variable = liana_term_symbol (terms, g_array_index (variables, LianaTerm, i));
      const guint binder = GPOINTER_TO_UINT (g_hash_table_lookup (binders, GUINT_TO_POINTER (variable)));
      if (binder > 0)
        flat->left[binder - 1].tested = TRUE;
    }
}

static gboolean
flatten_rule (const LianaTrs *trs, const LianaRule *rule, LianaFlatRule *flat, GError **error)
{
  const LianaTerms *terms = trs->terms;
  const guint64 n_left = liana_term_node (terms, rule->left)->size;
  const guint64 n_right = liana_term_node (terms, rule->right)->size;
  if (MAX (n_left, n_right) > MAX_SIDE_SYMBOLS)
    return liana_fail_at (error, rule->range, _ ("a side of rule %s has more than %u symbols"), rule->name,
                          MAX_SIDE_SYMBOLS);

  g_autoptr (GHashTable) binders = g_hash_table_new (NULL, NULL);
  *flat = (LianaFlatRule){ .n_left = n_left, .n_right = n_right, .conditional = rule->n_conditions > 0 };
  flat->left = flatten (terms, rule->left, binders, TRUE);
  flat->right = flatten (terms, rule->right, binders, FALSE);
  flat->linear = flat->left[n_left - 1].number + g_hash_table_size (binders) == n_left;
  for (guint i = 0; i < rule->n_conditions; i++)
    {
      mark_tested (terms, liana_rule_condition (trs, rule, i)->left, binders, flat);
      mark_tested (terms, liana_rule_condition (trs, rule, i)->right, binders, flat);
    }
  return TRUE;
}

static void
add_candidate (gpointer candidates, gpointer rule)
{
  if (candidates)
    g_array_append_vals (candidates, rule, 1);
}

static void
free_candidates (gpointer candidates)
{
  if (candidates)
    g_array_unref (candidates);
}

static void
index_rule (LianaRuleSet *rules, guint rule)
{
  const LianaOccurrence *root = &rules->rules[rule].left[0];
  if (root->binder != LIANA_NO_OCCURRENCE)
    {
      g_ptr_array_foreach (rules->by_head, add_candidate, &rule);
      add_candidate (rules->headless, &rule);
      return;
    }
  gpointer *candidates = &g_ptr_array_index (rules->by_head, root->symbol);
  if (!*candidates)
    *candidates = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (guint)), rules->headless->data,
                                       rules->headless->len);
  add_candidate (*candidates, &rule);
}

LianaRuleSet *
liana_rule_set_new (LianaTrs *trs, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaRuleSet) rules = g_new0 (LianaRuleSet, 1);
  rules->trs = trs;
  rules->n_rules = trs->rules->len;
  rules->rules = g_new0 (LianaFlatRule, rules->n_rules);
  rules->longest_left = 1;
  rules->known_normal = g_byte_array_new ();
  rules->headless = g_array_new (FALSE, FALSE, sizeof (guint));
  rules->by_head = g_ptr_array_new_with_free_func (free_candidates);
  g_ptr_array_set_size (rules->by_head, trs->terms->symbols->len);
  gsize n_flattened = 0;
  for (guint i = 0; i < rules->n_rules; i++)
    {
      if (!flatten_rule (trs, liana_trs_rule (trs, i), &rules->rules[i], error))
        return NULL;
      const gsize before = n_flattened;
      n_flattened += rules->rules[i].n_left + rules->rules[i].n_right;
      if (!liana_budget_advance (budget, before, n_flattened))
        {
          liana_budget_fail (budget, error);
          return NULL;
        }
      rules->longest_left = MAX (rules->longest_left, rules->rules[i].n_left);
      rules->conditional |= rules->rules[i].conditional;
      index_rule (rules, i);
    }
  return g_steal_pointer (&rules);
}

void
liana_rule_set_free (LianaRuleSet *rules)
{
  for (guint i = 0; i < rules->n_rules; i++)
    {
      g_free (rules->rules[i].left);
      g_free (rules->rules[i].right);
    }
  g_clear_pointer (&rules->machine, liana_machine_free);
  g_ptr_array_unref (rules->by_head);
  g_array_unref (rules->headless);
  g_byte_array_unref (rules->known_normal);
  g_free (rules->rules);
  g_free (rules);
}

static gboolean
has_other_sort (const LianaTerms *terms, LianaSymbol variable, LianaTerm term)
{
  const char *wanted = liana_symbol_info (terms, variable)->sort;
  const char *found = liana_symbol_info (terms, liana_term_symbol (terms, term))->sort;
  return wanted && found && wanted != found;
}

guint32
liana_rule_set_match (const LianaRuleSet *rules, guint rule, LianaTerm term, LianaTerm *images)
{
  const LianaTerms *terms = rules->trs->terms;
  const LianaFlatRule *flat = &rules->rules[rule];
  for (guint32 i = 0; i < flat->n_left; i++)
    {
      const LianaOccurrence *at = &flat->left[i];
      images[i] = i == 0 ? term : liana_term_argument (terms, images[at->parent], at->index);
      if (at->binder == LIANA_NO_OCCURRENCE ? liana_term_symbol (terms, images[i]) != at->symbol
                                            : images[i] != images[at->binder])
        return i;
    }
  /* Below a symbol, its signature sees to the sorts. */
  return flat->left[0].binder == 0 && has_other_sort (terms, flat->left[0].symbol, term)
             ? 0
             : LIANA_NO_OCCURRENCE;
}

LianaTerm
liana_rule_set_instantiate (const LianaRuleSet *rules, guint rule, const LianaTerm *images, LianaTerm term)
{
  const LianaFlatRule *flat = &rules->rules[rule];
  g_autoptr (LianaSubstitution) substitution = liana_substitution_new ();
  for (guint32 i = 0; i < flat->n_left; i++)
    if (flat->left[i].binder == i && images[i] != LIANA_NO_TERM)
      liana_substitution_bind (substitution, flat->left[i].symbol, images[i]);
  return liana_term_substitute (rules->trs->terms, term, substitution);
}
