#include "calculi/grammar/problem.h"

#include "calculi/grammar/lets.h"
#include "calculi/inference/statements.h"
#include "core/error.h"
#include "core/signature.h"

#include <glib/gi18n.h>

static gboolean
check_statements (const LianaDocument *document, GError **error)
{
  if (!liana_refuse_rewriting (document, error))
    return FALSE;
  if (document->contexts->len > 0 && document->operation_sorts->len > 0)
    return liana_fail_at (error, g_array_index (document->contexts, LianaDeclaration, 0).range,
                          _ ("context variables cannot be used with sorts"));
  return TRUE;
}

static gboolean
check_hole_unused (const LianaDocument *document, const LianaTerms *terms, GError **error)
{
  const LianaSymbol declared = liana_terms_find_symbol (terms, "_");
  LianaRange range =
      declared != LIANA_NO_SYMBOL ? liana_symbol_info (terms, declared)->first_use : (LianaRange){ 0 };
  const LianaSyntax *syntax = g_ptr_array_index (document->syntaxes, 0);
  for (guint i = 0; i < syntax->nodes->len && range.source == NULL; i++)
    {
      const LianaSyntaxNode *node = liana_phrase_node ((LianaPhrase){ syntax, i });
      if (node->kind == LIANA_SYNTAX_APPLY && node->name[0] == '_' && node->name[1] == '\0')
        range = liana_phrase_range ((LianaPhrase){ syntax, i });
    }
  return range.source == NULL
         || liana_fail_at (error, range,
                           _ ("“_” stands for the hole of a context, so it cannot be a name here"));
}

static gboolean
declare_variables (LianaGrammarProblem *problem, const LianaDocument *document, GError **error)
{
  LianaTerms *terms = problem->grammar->terms;
  for (guint i = 0; i < document->contexts->len; i++)
    {
      const LianaDeclaration *context = &g_array_index (document->contexts, LianaDeclaration, i);
      if (!liana_signature_declare (terms, context->name, 1, TRUE, context->range, error))
        return FALSE;
    }
  for (guint arity = 2; arity-- > 0;)
    for (LianaSymbol symbol = 0; symbol < terms->symbols->len; symbol++)
      if (liana_symbol_info (terms, symbol)->variable && liana_symbol_info (terms, symbol)->arity == arity)
        liana_nodes_add (problem->variables, liana_grammar_variable (problem->grammar, symbol));
  return TRUE;
}

static LianaNonterminal
freeze_symbol (LianaGrammar *grammar, LianaNonterminal node, gpointer user_data)
{
  const LianaSymbol symbol = liana_term_symbol (grammar->terms, node);
  if (!liana_symbol_info (grammar->terms, symbol)->variable)
    return node;
  const LianaNonterminal argument =
      liana_term_arity (grammar->terms, node) > 0 ? liana_grammar_child (grammar, node, 0) : LIANA_NO_TERM;
  return liana_terms_apply (grammar->terms, liana_frozen_symbol (grammar->terms, symbol), &argument);
}

static gboolean
read_equations (LianaGrammarProblem *problem, LianaBudget *budget, GError **error)
{
  GArray *equations = problem->equations;
  if (!liana_read_equations (problem->grammar->terms, problem->document, equations, budget, error))
    return FALSE;
  if (!liana_rules_translate (problem->rules, liana_pairs_sides (equations), 2 * equations->len, budget))
    return liana_budget_fail (budget, error);
  g_autoptr (GArray) subjects = liana_subjects_get (problem->document, equations);
  liana_grammar_map (problem->grammar, (gpointer) subjects->data, subjects->len, LIANA_HAS_UNKNOWN,
                     freeze_symbol, NULL);
  liana_subjects_set (problem->document, equations, subjects);
  return TRUE;
}

LianaGrammarProblem *
liana_grammar_problem_read (const LianaDocument *document, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaTerms) terms =
      check_statements (document, error) ? liana_signature_new (document, budget, error) : NULL;
  if (terms == NULL || !check_hole_unused (document, terms, error))
    return NULL;

  g_autoptr (LianaGrammarProblem) problem = g_new (LianaGrammarProblem, 1);
  problem->document = document;
  problem->grammar = liana_grammar_new (g_steal_pointer (&terms));
  problem->rules = liana_rules_new (problem->grammar);
  problem->equations = liana_pairs_new ();
  problem->variables = liana_nodes_new ();
  if (!declare_variables (problem, document, error)
      || !liana_rules_read (problem->rules, document, budget, error)
      || !read_equations (problem, budget, error))
    return NULL;
  return g_steal_pointer (&problem);
}

void
liana_grammar_problem_free (LianaGrammarProblem *problem)
{
  g_array_unref (problem->variables);
  g_array_unref (problem->equations);
  liana_rules_free (problem->rules);
  liana_grammar_free (problem->grammar);
  g_free (problem);
}

gboolean
liana_grammar_problem_is_match (const LianaGrammarProblem *problem, guint equation)
{
  return liana_written_equation (problem->document, equation)->relation == LIANA_RELATION_MATCH;
}

GArray *
liana_grammar_problem_restrict (const LianaGrammarProblem *problem, const GArray *bindings)
{
  LianaGrammar *grammar = problem->grammar;
  g_autoptr (GHashTable) values = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < bindings->len; i++)
    liana_node_table_set (values, liana_pair_at (bindings, i).left, liana_pair_at (bindings, i).right);

  GArray *own = liana_pairs_new ();
  for (guint i = 0; i < problem->variables->len; i++)
    {
      const LianaNonterminal variable = liana_node_at (problem->variables, i);
      const LianaNonterminal value = liana_node_table_get (values, variable);
      if (value == LIANA_NO_TERM)
        continue;

      if (liana_grammar_rough_size (grammar, value) != 1
          || !g_str_equal (liana_grammar_head_name (grammar, value),
                           liana_term_name (grammar->terms, variable)))
        liana_pairs_add (own, variable, value);
    }
  return own;
}
