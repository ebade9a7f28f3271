#include "analysis/termination/uncurry.h"

#define MAX_APPLICATIVE_ARITY 32

typedef struct
{
  LianaWorkspace *space;
  LianaSymbol application;
  guint *arity;      /* by constant: the most arguments that a rule applies it to */
  GHashTable *next;  /* from fₙ to fₙ₊₁, plus 1 */
  GArray *uncurried; /* LianaRule */
} Uncurrying;

static LianaSymbol
find_application (const LianaTerms *terms, const GArray *rules)
{
  g_autofree gboolean *used = g_new0 (gboolean, terms->symbols->len + 1);
  liana_rules_find_symbols (terms, rules, used);
  LianaSymbol application = LIANA_NO_SYMBOL;
  for (LianaSymbol symbol = 0; symbol < terms->symbols->len; symbol++)
    if (used[symbol] && liana_symbol_info (terms, symbol)->arity > 0)
      {
        if (application != LIANA_NO_SYMBOL || liana_symbol_info (terms, symbol)->arity != 2)
          return LIANA_NO_SYMBOL;
        application = symbol;
      }
  return application;
}

/* What a term applies, and to how many arguments; it counts no further than makes sense. */
static LianaTerm
find_head (const LianaTerms *terms, LianaTerm term, guint *n_arguments)
{
  for (*n_arguments = 0; liana_term_arity (terms, term) > 0 && *n_arguments <= MAX_APPLICATIVE_ARITY;
       ++*n_arguments)
    term = liana_term_argument (terms, term, 0);
  return term;
}

static gboolean
measure_arities (Uncurrying *uncurrying, LianaTerm side, gboolean is_left)
{
  const LianaTerms *terms = uncurrying->space->terms;
  g_autoptr (GArray) subterms = liana_term_subterms (terms, side);
  for (guint i = 0; i < subterms->len; i++)
    {
      guint n_arguments;
      const LianaTerm head = find_head (terms, g_array_index (subterms, LianaTerm, i), &n_arguments);
      guint *arity = &uncurrying->arity[liana_term_symbol (terms, head)];
      if (n_arguments > MAX_APPLICATIVE_ARITY
          || (is_left && n_arguments > 0 && liana_term_is_variable (terms, head)))
        return FALSE;
      if (!liana_term_is_variable (terms, head))
        *arity = MAX (*arity, n_arguments);
    }
  return TRUE;
}

/* fₙ(t₁, …, tₙ) applied to one more argument, where there is an fₙ₊₁. */
static LianaTerm
apply (const Uncurrying *uncurrying, LianaTerm function, LianaTerm argument)
{
  LianaTerms *terms = uncurrying->space->terms;
  const guint next = GPOINTER_TO_UINT (
      g_hash_table_lookup (uncurrying->next, GUINT_TO_POINTER (liana_term_symbol (terms, function))));
  if (next == 0)
    return liana_terms_apply (terms, uncurrying->application, (LianaTerm[]){ function, argument });
  LianaTerm arguments[MAX_APPLICATIVE_ARITY];
  for (guint i = 0; i < liana_term_arity (terms, function); i++)
    arguments[i] = liana_term_argument (terms, function, i);
  arguments[liana_term_arity (terms, function)] = argument;
  return liana_terms_apply (terms, next - 1, arguments);
}

static LianaTerm
uncurry_term (const Uncurrying *uncurrying, LianaTerm term)
{
  const LianaTerms *terms = uncurrying->space->terms;
  g_autoptr (GArray) subterms = liana_subterms_sorted (terms, term);
  g_autofree LianaTerm *images = g_memdup2 (subterms->data, subterms->len * sizeof (LianaTerm));
  for (guint i = 0; i < subterms->len; i++)
    if (liana_term_arity (terms, images[i]) > 0)
      images[i] = apply (uncurrying,
                         images[liana_subterms_index (subterms, liana_term_argument (terms, images[i], 0))],
                         images[liana_subterms_index (subterms, liana_term_argument (terms, images[i], 1))]);
  return images[subterms->len - 1];
}

/* The symbol fₙ, which is the same each time. */
static LianaSymbol
numbered_symbol (LianaTerms *terms, LianaSymbol constant, guint n)
{
  static const char *const lowered[] = { "₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉" };
  g_autofree char *shown = g_strconcat (liana_symbol_info (terms, constant)->name,
                                        n > 9 ? lowered[n / 10] : "", lowered[n % 10], NULL);
  g_autofree char *key = g_strdup_printf ("%u/%u", constant, n);
  return liana_terms_hidden_symbol (terms, key, n, shown);
}

static void
add_uncurrying_rules (Uncurrying *uncurrying, LianaSymbol constant)
{
  LianaWorkspace *space = uncurrying->space;
  LianaTerm function = liana_terms_apply (space->terms, constant, NULL);
  for (guint n = 1; n <= uncurrying->arity[constant]; n++)
    {
      const LianaSymbol longer = numbered_symbol (space->terms, constant, n);
      g_hash_table_insert (uncurrying->next, GUINT_TO_POINTER (liana_term_symbol (space->terms, function)),
                           GUINT_TO_POINTER (longer + 1));
      const LianaTerm argument = liana_workspace_variable (space, LIANA_SUPPLY_FIRST, n - 1);
      const LianaRule rule = {
        .name = liana_symbol_info (space->terms, longer)->name,
        .left =
            liana_terms_apply (space->terms, uncurrying->application, (LianaTerm[]){ function, argument }),
        .right = apply (uncurrying, function, argument),
      };
      g_array_append_val (uncurrying->uncurried, rule);
      function = rule.right;
    }
}

/* The rule, and the rule applied to further variables up to the arity of its head. */
static void
add_saturated (Uncurrying *uncurrying, const LianaRule *written)
{
  LianaWorkspace *space = uncurrying->space;
  guint n_arguments;
  const LianaSymbol head =
      liana_term_symbol (space->terms, find_head (space->terms, written->left, &n_arguments));
  LianaRule rule = { .name = written->name,
                     .left = uncurry_term (uncurrying, written->left),
                     .right = uncurry_term (uncurrying, written->right) };
  g_array_append_val (uncurrying->uncurried, rule);
  for (; n_arguments < uncurrying->arity[head]; n_arguments++)
    {
      const LianaTerm argument = liana_workspace_variable (space, LIANA_SUPPLY_FIRST, n_arguments);
      g_autofree char *name = g_strconcat (rule.name, "′", NULL);
      rule = (LianaRule){ .name = g_string_chunk_insert_const (space->names, name),
                          .left = apply (uncurrying, rule.left, argument),
                          .right = apply (uncurrying, rule.right, argument) };
      g_array_append_val (uncurrying->uncurried, rule);
    }
}

GArray *
liana_uncurry (LianaWorkspace *space, const GArray *rules, LianaBudget *budget)
{
  const guint n_symbols = space->terms->symbols->len;
  g_autofree guint *arity = g_new0 (guint, n_symbols);
  g_autoptr (GHashTable) next = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) uncurried = liana_rule_array_new ();
  Uncurrying uncurrying = { space, find_application (space->terms, rules), arity, next, uncurried };
  if (uncurrying.application == LIANA_NO_SYMBOL)
    return NULL;
  for (guint i = 0; i < rules->len; i++)
    if (!measure_arities (&uncurrying, liana_rule_at (rules, i)->left, TRUE)
        || !measure_arities (&uncurrying, liana_rule_at (rules, i)->right, FALSE)
        || !liana_budget_spend (budget, 64))
      return NULL;
  for (LianaSymbol symbol = 0; symbol < n_symbols; symbol++)
    if (arity[symbol] > 0)
      add_uncurrying_rules (&uncurrying, symbol);
  if (uncurried->len == 0)
    return NULL;
  for (guint i = 0; i < rules->len; i++)
    add_saturated (&uncurrying, liana_rule_at (rules, i));
  return g_steal_pointer (&uncurried);
}
