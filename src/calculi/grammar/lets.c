#include "calculi/grammar/lets.h"

#include "calculi/inference/statements.h"
#include "core/error.h"
#include "core/signature.h"

#include <glib/gi18n.h>

static LianaSymbolInfo *
writable_info (LianaTerms *terms, LianaSymbol symbol)
{
  return g_ptr_array_index (terms->symbols, symbol);
}

static LianaTerm
read_parameter (LianaRules *rules, LianaPhrase phrase, const LianaDocument *document, LianaSymbol first_let,
                GError **error)
{
  LianaTerms *terms = rules->grammar->terms;
  const LianaSyntaxNode *node = liana_phrase_node (phrase);
  if (node->kind != LIANA_SYNTAX_APPLY || node->n_children > 0)
    {
      liana_fail_at (error, liana_phrase_range (phrase), _ ("a parameter must be a plain name"));
      return LIANA_NO_TERM;
    }
  const LianaSymbol symbol = liana_terms_add_symbol (terms, node->name, 0, FALSE);
  LianaSymbolInfo *info = writable_info (terms, symbol);
  if (info->arity > 0 || (symbol >= first_let && symbol - first_let < document->lets->len))
    {
      liana_fail_at (error, liana_phrase_range (phrase),
                     _ ("“%s” cannot be a parameter, because the name is taken"), node->name);
      liana_error_relate (error, info->first_use, _ ("it is declared here"));
      return LIANA_NO_TERM;
    }
  if (info->first_use.source == NULL)
    info->first_use = liana_phrase_range (phrase);
  return liana_terms_apply (terms, symbol, NULL);
}

/* A node table of how often each part occurs in the term as a tree, up to 2. */
static GHashTable *
count_occurrences (LianaGrammar *grammar, LianaTerm term)
{
  GHashTable *counts = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) parts = liana_grammar_reach (grammar, &term, 1, NULL, NULL);
  liana_node_table_set (counts, term, 1);
  for (guint i = parts->len; i-- > 0;)
    for (guint j = 0; j < liana_term_arity (grammar->terms, liana_node_at (parts, i)); j++)
      {
        const LianaTerm child = liana_grammar_child (grammar, liana_node_at (parts, i), j);
        const gboolean met = liana_node_table_get (counts, child) != LIANA_NO_TERM;
        liana_node_table_set (counts, child,
                              met ? 2 : liana_node_table_get (counts, liana_node_at (parts, i)));
      }
  return counts;
}

static gboolean
check_parameters (LianaGrammar *grammar, const LianaEquationSyntax *let, const GArray *parameters,
                  LianaTerm body, GError **error)
{
  g_autoptr (GHashTable) counts = parameters->len > 0 ? count_occurrences (grammar, body) : NULL;
  for (guint i = 0; i < parameters->len; i++)
    {
      const LianaTerm parameter = liana_node_at (parameters, i);
      const LianaRange range = liana_phrase_range (liana_phrase_child (let->left, i));
      const char *name = liana_term_name (grammar->terms, parameter);
      if (liana_node_table_get (counts, parameter) == 0)
        return liana_fail_at (error, range, _ ("“%s” is declared twice"), name);
      if (liana_node_table_get (counts, parameter) != 1)
        return liana_fail_at (error, range, _ ("the parameter “%s” must occur exactly once on the right"),
                              name);
      liana_node_table_set (counts, parameter, 0);
    }
  return TRUE;
}

/* Parameters take their sorts from their uses, and only within their rule. */
static void
swap_sorts (LianaTerms *terms, const GArray *parameters, const char **sorts)
{
  for (guint i = 0; i < parameters->len; i++)
    {
      LianaSymbolInfo *info = writable_info (terms, liana_term_symbol (terms, liana_node_at (parameters, i)));
      const char *sort = info->sort;
      info->sort = sorts[i];
      sorts[i] = sort;
    }
}

static gboolean
read_let (LianaRules *rules, const LianaDocument *document, LianaSymbol first_let, guint index,
          LianaBudget *budget, GError **error)
{
  LianaTerms *terms = rules->grammar->terms;
  const LianaEquationSyntax *let = liana_written_let (document, index);
  g_autoptr (GArray) parameters = liana_nodes_new ();
  for (guint i = 0; i < liana_phrase_node (let->left)->n_children; i++)
    {
      const LianaTerm parameter =
          read_parameter (rules, liana_phrase_child (let->left, i), document, first_let, error);
      if (parameter == LIANA_NO_TERM)
        return FALSE;
      g_array_append_val (parameters, parameter);
    }

  LianaSymbolInfo *name = writable_info (terms, first_let + index);
  const gboolean sorted = document->operation_sorts->len > 0;
  g_autofree const char **sorts = g_new0 (const char *, parameters->len + 1);
  if (sorted)
    swap_sorts (terms, parameters, sorts);
  const LianaTerm body = liana_signature_read (terms, let->right, budget, error);
  if (body == LIANA_NO_TERM || !check_parameters (rules->grammar, let, parameters, body, error))
    return FALSE;
  if (sorted)
    {
      name->sort = liana_symbol_info (terms, liana_term_symbol (terms, body))->sort;
      swap_sorts (terms, parameters, sorts);
      name->argument_sorts = name->sort != NULL ? g_steal_pointer (&sorts) : NULL;
    }
  const LianaTerm head = liana_terms_apply (terms, first_let + index, (gpointer) parameters->data);
  return liana_rules_define (rules, head, body, budget) || liana_budget_fail (budget, error);
}

gboolean
liana_rules_read (LianaRules *rules, const LianaDocument *document, LianaBudget *budget, GError **error)
{
  const LianaSymbol first_let = rules->grammar->terms->symbols->len;
  g_autoptr (GArray) order = liana_declare_lets (rules->grammar->terms, document, error);
  for (guint i = 0; order != NULL && i < order->len; i++)
    if (!read_let (rules, document, first_let, g_array_index (order, guint, i), budget, error))
      return FALSE;
  return order != NULL;
}
