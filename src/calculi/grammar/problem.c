#include "calculi/grammar/problem.h"

#include "core/components.h"
#include "core/error.h"
#include "core/signature.h"

#include <glib/gi18n.h>

static const LianaEquationSyntax *
let_at (const LianaDocument *document, guint index)
{
  return &g_array_index (document->lets, LianaEquationSyntax, index);
}

static LianaSymbolInfo *
writable_info (LianaTerms *terms, LianaSymbol symbol)
{
  return g_ptr_array_index (terms->symbols, symbol);
}

static gboolean
is_sorted (const LianaDocument *document)
{
  return document->operation_sorts->len > 0;
}

static gboolean
check_statements (const LianaDocument *document, GError **error)
{
  if (document->rules->len > 0)
    return liana_fail_at (error, g_array_index (document->rules, LianaRuleSyntax, 0).range,
                          _ ("this calculus solves equations and has no rules; write “solve S = T”"));
  if (document->starts->len > 0)
    return liana_fail_at (error, liana_phrase_range (g_array_index (document->starts, LianaPhrase, 0)),
                          _ ("this calculus starts from its equations; write “solve S = T”"));
  if (document->contexts->len > 0 && is_sorted (document))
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
declare (LianaTerms *terms, const char *name, guint arity, gboolean variable, LianaRange range,
         GError **error)
{
  const LianaSymbol known = liana_terms_find_symbol (terms, name);
  if (known != LIANA_NO_SYMBOL)
    {
      liana_fail_at (error, range, _ ("“%s” is declared twice"), name);
      return liana_error_relate (error, liana_symbol_info (terms, known)->first_use,
                                 _ ("the other declaration is here"));
    }
  writable_info (terms, liana_terms_add_symbol (terms, name, arity, variable))->first_use = range;
  return TRUE;
}

static gboolean
declare_variables (LianaGrammarProblem *problem, const LianaDocument *document, GError **error)
{
  LianaTerms *terms = problem->grammar->terms;
  for (guint i = 0; i < document->contexts->len; i++)
    {
      const LianaDeclaration *context = &g_array_index (document->contexts, LianaDeclaration, i);
      if (!declare (terms, context->name, 1, TRUE, context->range, error))
        return FALSE;
    }
  for (guint arity = 2; arity-- > 0;)
    for (LianaSymbol symbol = 0; symbol < terms->symbols->len; symbol++)
      if (liana_symbol_info (terms, symbol)->variable && liana_symbol_info (terms, symbol)->arity == arity)
        {
          const LianaNonterminal variable = liana_grammar_variable (problem->grammar, symbol);
          g_array_append_val (problem->variables, variable);
        }
  return TRUE;
}

/* The names that `let` defines become the next symbols, in the order of the document. */
static gboolean
declare_lets (LianaTerms *terms, const LianaDocument *document, GError **error)
{
  for (guint i = 0; i < document->lets->len; i++)
    {
      const LianaPhrase head = let_at (document, i)->left;
      const LianaSyntaxNode *node = liana_phrase_node (head);
      if (node->kind != LIANA_SYNTAX_APPLY)
        return liana_fail_at (error, liana_phrase_range (head),
                              _ ("expected a name with its parameters, as in C(t)"));
      if (!declare (terms, node->name, node->n_children, FALSE, liana_phrase_range (head), error))
        return FALSE;
    }
  return TRUE;
}

/* An arc from each `let` to those that its body uses. */
static GArray *
list_uses (const LianaTerms *terms, const LianaDocument *document, LianaSymbol first_let)
{
  GArray *arcs = g_array_new (FALSE, FALSE, sizeof (LianaArc));
  for (guint i = 0; i < document->lets->len; i++)
    {
      const LianaPhrase body = let_at (document, i)->right;
      for (guint32 part = liana_phrase_node (body)->first; part <= body.root; part++)
        {
          const LianaSyntaxNode *node = liana_phrase_node ((LianaPhrase){ body.syntax, part });
          const LianaSymbol symbol = node->kind == LIANA_SYNTAX_APPLY
                                         ? liana_terms_find_symbol (terms, node->name)
                                         : LIANA_NO_SYMBOL;
          const LianaArc arc = { i, symbol - first_let };
          if (symbol != LIANA_NO_SYMBOL && symbol >= first_let)
            g_array_append_val (arcs, arc);
        }
    }
  return arcs;
}

/* The numbers of the `let` statements, each after those it uses. */
static guint *
order_lets (const LianaTerms *terms, const LianaDocument *document, LianaSymbol first_let, GError **error)
{
  g_autoptr (GArray) arcs = list_uses (terms, document, first_let);
  g_autofree guint *component =
      liana_strong_components (document->lets->len, (gpointer) arcs->data, arcs->len);
  for (guint i = 0; i < arcs->len; i++)
    {
      const LianaArc arc = g_array_index (arcs, LianaArc, i);
      if (component[arc.from] != component[arc.to])
        continue;
      const LianaSymbolInfo *user = liana_symbol_info (terms, first_let + arc.from);
      const LianaSymbolInfo *used = liana_symbol_info (terms, first_let + arc.to);
      liana_fail_at (error, user->first_use, _ ("“%s” is defined in terms of itself"), user->name);
      if (used != user)
        liana_error_relate (error, used->first_use, _ ("the cycle passes through “%s”"), used->name);
      return NULL;
    }
  guint *order = g_new (guint, document->lets->len);
  for (guint i = 0; i < document->lets->len; i++)
    order[component[i]] = i;
  return order;
}

static LianaTerm
read_parameter (LianaGrammarProblem *problem, LianaPhrase phrase, const LianaDocument *document,
                LianaSymbol first_let, GError **error)
{
  LianaTerms *terms = problem->grammar->terms;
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

static const char *
sort_of (const LianaTerms *terms, LianaTerm term)
{
  return liana_symbol_info (terms, liana_term_symbol (terms, term))->sort;
}

static gboolean
read_let (LianaGrammarProblem *problem, const LianaDocument *document, LianaSymbol first_let, guint index,
          LianaBudget *budget, GError **error)
{
  LianaTerms *terms = problem->grammar->terms;
  const LianaEquationSyntax *let = let_at (document, index);
  g_autoptr (GArray) parameters = liana_nodes_new ();
  for (guint i = 0; i < liana_phrase_node (let->left)->n_children; i++)
    {
      const LianaTerm parameter =
          read_parameter (problem, liana_phrase_child (let->left, i), document, first_let, error);
      if (parameter == LIANA_NO_TERM)
        return FALSE;
      g_array_append_val (parameters, parameter);
    }

  LianaSymbolInfo *name = writable_info (terms, first_let + index);
  g_autofree const char **sorts = g_new0 (const char *, parameters->len + 1);
  if (is_sorted (document))
    swap_sorts (terms, parameters, sorts);
  const LianaTerm body = liana_signature_read (terms, let->right, budget, error);
  if (body == LIANA_NO_TERM || !check_parameters (problem->grammar, let, parameters, body, error))
    return FALSE;
  if (is_sorted (document))
    {
      name->sort = sort_of (terms, body);
      swap_sorts (terms, parameters, sorts);
      name->argument_sorts = name->sort != NULL ? g_steal_pointer (&sorts) : NULL;
    }
  liana_rules_define (problem->rules,
                      liana_terms_apply (terms, first_let + index, (gpointer) parameters->data), body);
  return TRUE;
}

static gboolean
read_lets (LianaGrammarProblem *problem, const LianaDocument *document, LianaBudget *budget, GError **error)
{
  if (document->lets->len == 0)
    return TRUE;
  LianaTerms *terms = problem->grammar->terms;
  const LianaSymbol first_let = terms->symbols->len;
  g_autofree guint *order =
      declare_lets (terms, document, error) ? order_lets (terms, document, first_let, error) : NULL;
  for (guint i = 0; order != NULL && i < document->lets->len; i++)
    if (!read_let (problem, document, first_let, order[i], budget, error))
      return FALSE;
  return order != NULL;
}

static LianaNonterminal
freeze_symbol (LianaGrammar *grammar, LianaNonterminal node, gpointer user_data)
{
  const LianaSymbol symbol = liana_term_symbol (grammar->terms, node);
  if (!liana_symbol_info (grammar->terms, symbol)->variable)
    return node;
  const LianaNonterminal frozen = liana_grammar_frozen (grammar, symbol);
  return liana_term_arity (grammar->terms, node) == 0
             ? frozen
             : liana_grammar_plug (grammar, frozen, liana_grammar_child (grammar, node, 0));
}

static gboolean
read_equation (LianaGrammarProblem *problem, const LianaEquationSyntax *equation, LianaBudget *budget,
               GError **error)
{
  LianaTerms *terms = problem->grammar->terms;
  const LianaTerm left = liana_signature_read (terms, equation->left, budget, error);
  const LianaTerm right =
      left != LIANA_NO_TERM ? liana_signature_read (terms, equation->right, budget, error) : left;
  if (right == LIANA_NO_TERM)
    return FALSE;
  const char *left_sort = sort_of (terms, left), *right_sort = sort_of (terms, right);
  if (left_sort != NULL && right_sort != NULL && left_sort != right_sort)
    return liana_fail_at (error, equation->range,
                          _ ("the left side has the sort %s, but the right side has the sort %s"), left_sort,
                          right_sort);

  LianaPair sides = { liana_rules_translate (problem->rules, left), LIANA_NO_TERM };
  sides.right = liana_rules_translate (problem->rules, right);
  if (equation->relation == LIANA_RELATION_MATCH)
    liana_grammar_map (problem->grammar, &sides.right, 1, LIANA_HAS_UNKNOWN, freeze_symbol, NULL);
  g_array_append_val (problem->equations, sides);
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
  if (!declare_variables (problem, document, error) || !read_lets (problem, document, budget, error))
    return NULL;
  for (guint i = 0; i < document->equations->len; i++)
    if (!read_equation (problem, &g_array_index (document->equations, LianaEquationSyntax, i), budget, error))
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
  return g_array_index (problem->document->equations, LianaEquationSyntax, equation).relation
         == LIANA_RELATION_MATCH;
}

gboolean
liana_grammar_problem_require_equations (const LianaGrammarProblem *problem, GError **error)
{
  return problem->equations->len > 0
         || liana_fail_at (error, problem->document->calculus_range,
                           _ ("there is nothing to solve; write “solve S = T”"));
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
      const LianaSymbol head = liana_grammar_head_symbol (grammar, value);
      if (liana_grammar_rough_size (grammar, value) != 1
          || strcmp (liana_grammar_symbol_name (grammar, head), liana_term_name (grammar->terms, variable))
                 != 0)
        liana_pairs_add (own, variable, value);
    }
  return own;
}
