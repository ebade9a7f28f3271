#include "calculi/unify/problem.h"

#include "calculi/inference/statements.h"
#include "core/error.h"
#include "core/signature.h"
#include "formats/parser.h"

#include <glib/gi18n.h>

/* Replaces the names that `let` defines. A name is first read after its definition, so one pass over
 * the store, in the order of its terms, serves all statements. */
typedef struct
{
  LianaTerms *terms;
  LianaSubstitution *definitions;
  GArray *expanded; /* LianaTerm, by term */
  GArray *arguments;
} Expansion;

static void
expansion_clear (Expansion *names)
{
  liana_substitution_free (names->definitions);
  g_array_unref (names->expanded);
  g_array_unref (names->arguments);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Expansion, expansion_clear)

/* Its arguments are expanded already. */
static LianaTerm
expand_top (Expansion *names, LianaTerm term)
{
  const LianaSymbol symbol = liana_term_symbol (names->terms, term);
  if (liana_substitution_get (names->definitions, symbol) != LIANA_NO_TERM)
    return liana_substitution_get (names->definitions, symbol);
  LianaTerm *arguments =
      (gpointer) g_array_set_size (names->arguments, liana_term_arity (names->terms, term))->data;
  gboolean changed = FALSE;
  for (guint i = 0; i < names->arguments->len; i++)
    {
      arguments[i] = liana_node_at (names->expanded, liana_term_argument (names->terms, term, i));
      changed |= arguments[i] != liana_term_argument (names->terms, term, i);
    }
  return changed ? liana_terms_apply (names->terms, symbol, arguments) : term;
}

static LianaTerm
expand (Expansion *names, LianaTerm term)
{
  if (names->definitions->domain->len == 0)
    return term;
  while (names->expanded->len <= term)
    liana_nodes_add (names->expanded, expand_top (names, names->expanded->len));
  return liana_node_at (names->expanded, term);
}

static gboolean
check_same_sort (const LianaTerms *terms, LianaPair pair, LianaRange range, GError **error)
{
  const char *left = liana_symbol_info (terms, liana_term_symbol (terms, pair.left))->sort;
  const char *right = liana_symbol_info (terms, liana_term_symbol (terms, pair.right))->sort;
  if (!left || !right || left == right)
    return TRUE;
  return liana_fail_at (error, range, _ ("this side has the sort %s, but the other has the sort %s"), right,
                        left);
}

static gboolean
read_lets (LianaUnifyProblem *problem, const LianaDocument *document, Expansion *names, LianaBudget *budget,
           GError **error)
{
  LianaTerms *terms = problem->terms;
  const LianaSymbol first_let = terms->symbols->len;
  g_autoptr (GArray) order = liana_declare_lets (terms, document, error);
  if (!order)
    return FALSE;
  for (guint i = 0; i < order->len; i++)
    problem->needs_grammar |= liana_symbol_info (terms, first_let + i)->arity > 0;
  for (guint i = 0; i < order->len && !problem->needs_grammar; i++)
    {
      if (!liana_budget_advance (budget, i, i + 1))
        return liana_budget_fail (budget, error);
      const guint let = g_array_index (order, guint, i);
      const LianaTerm body =
          liana_signature_read (terms, liana_written_let (document, let)->right, budget, error);
      if (body == LIANA_NO_TERM)
        return FALSE;
      liana_substitution_bind (names->definitions, first_let + let, expand (names, body));
      ((LianaSymbolInfo *) g_ptr_array_index (terms->symbols, first_let + let))->sort =
          liana_symbol_info (terms, liana_term_symbol (terms, body))->sort;
    }
  return TRUE;
}

static void
freeze_subjects (LianaUnifyProblem *problem, const LianaDocument *document)
{
  LianaTerms *terms = problem->terms;
  g_autoptr (GArray) subjects = liana_subjects_get (document, problem->equations);
  if (subjects->len == 0)
    return;
  g_autoptr (GArray) variables = liana_term_variables (terms, liana_terms_tuple (terms, subjects));
  g_autoptr (LianaSubstitution) freezing = liana_substitution_new ();
  for (guint i = 0; i < variables->len; i++)
    {
      const LianaSymbol variable = liana_term_symbol (terms, liana_node_at (variables, i));
      liana_substitution_bind (freezing, variable,
                               liana_terms_apply (terms, liana_frozen_symbol (terms, variable), NULL));
    }
  liana_nodes_substitute (terms, subjects, freezing);
  liana_subjects_set (document, problem->equations, subjects);
}

static gboolean
read_equations (LianaUnifyProblem *problem, const LianaDocument *document, Expansion *names,
                LianaBudget *budget, GError **error)
{
  if (!liana_read_equations (problem->terms, document, problem->equations, budget, error))
    return FALSE;
  LianaTerm *sides = liana_pairs_sides (problem->equations);
  for (guint i = 0; i < 2 * problem->equations->len; i++)
    sides[i] = expand (names, sides[i]);
  freeze_subjects (problem, document);
  return TRUE;
}

static gboolean
read_binding (LianaParser *parser, Expansion *names, LianaSubstitution *substitution, LianaBudget *budget,
              GError **error)
{
  LianaToken name;
  LianaPhrase phrase;
  if (!liana_parser_name (parser, _ ("a variable"), &name, error))
    return FALSE;
  const LianaSymbol variable = liana_terms_find_symbol (names->terms, name.text);
  if (variable == LIANA_NO_SYMBOL || !liana_symbol_info (names->terms, variable)->variable)
    return liana_fail_at (error, name.range, _ ("“%s” is not declared as a variable"), name.text);
  if (liana_substitution_get (substitution, variable) != LIANA_NO_TERM)
    return liana_fail_at (error, name.range, _ ("“%s” is bound twice"), name.text);
  if (!(liana_parser_accept (parser, "↦") || liana_parser_accept (parser, "=")
        || liana_parser_expect (parser, "->", error))
      || !liana_parser_expression (parser, &phrase, error))
    return FALSE;
  const LianaPair pair = { liana_terms_apply (names->terms, variable, NULL),
                           liana_signature_read (names->terms, phrase, budget, error) };
  if (pair.right == LIANA_NO_TERM
      || !check_same_sort (names->terms, pair, liana_phrase_range (phrase), error))
    return FALSE;
  liana_substitution_bind (substitution, variable, expand (names, pair.right));
  return TRUE;
}

static gboolean
read_substitution (LianaParser *parser, Expansion *names, LianaSubstitution *substitution,
                   LianaBudget *budget, GError **error)
{
  if (!liana_parser_expect (parser, "{", error))
    return FALSE;
  if (liana_parser_accept (parser, "}"))
    return TRUE;
  do
    if (!read_binding (parser, names, substitution, budget, error))
      return FALSE;
  while (liana_parser_accept (parser, ","));
  return liana_parser_expect (parser, "}", error);
}

static gboolean
read_comparison (LianaUnifyProblem *problem, const LianaStatement *statement, Expansion *names,
                 LianaBudget *budget, GError **error)
{
  if (problem->needs_grammar)
    return liana_fail_at (error, statement->range,
                          _ ("“compare” does not work beside a “let” with parameters"));
  const LianaSubstitutionPair pair = { liana_substitution_new (), liana_substitution_new () };
  g_array_append_val (problem->comparisons, pair);
  LianaSyntax *syntax = liana_syntax_new (statement->body.source);
  LianaParser parser = liana_parser (syntax, statement->body.start, statement->body.end);
  const gboolean read = read_substitution (&parser, names, pair.first, budget, error)
                        && liana_parser_expect (&parser, "with", error)
                        && read_substitution (&parser, names, pair.second, budget, error)
                        && liana_parser_expect_end (&parser, error);
  liana_syntax_free (syntax);
  return read;
}

static LianaPair
join_equations (LianaTerms *terms, const GArray *equations)
{
  if (equations->len == 1)
    return liana_pair_at (equations, 0);
  g_autoptr (GArray) lefts = liana_nodes_new ();
  g_autoptr (GArray) rights = liana_nodes_new ();
  for (guint i = 0; i < equations->len; i++)
    {
      liana_nodes_add (lefts, liana_pair_at (equations, i).left);
      liana_nodes_add (rights, liana_pair_at (equations, i).right);
    }
  return (LianaPair){ liana_terms_tuple (terms, lefts), liana_terms_tuple (terms, rights) };
}

static void
clear_comparison (gpointer data)
{
  const LianaSubstitutionPair *pair = data;
  liana_substitution_free (pair->first);
  liana_substitution_free (pair->second);
}

LianaUnifyProblem *
liana_unify_problem_new (const LianaDocument *document, LianaBudget *budget, GError **error)
{
  LianaTerms *terms = liana_refuse_contexts (document, error) && liana_refuse_rewriting (document, error)
                          ? liana_signature_new (document, budget, error)
                          : NULL;
  if (!terms)
    return NULL;
  g_autoptr (LianaUnifyProblem) problem = g_new0 (LianaUnifyProblem, 1);
  problem->terms = terms;
  problem->equations = liana_pairs_new ();
  problem->comparisons = g_array_new (FALSE, FALSE, sizeof (LianaSubstitutionPair));
  g_array_set_clear_func (problem->comparisons, clear_comparison);

  g_auto (Expansion) names = { terms, liana_substitution_new (), liana_nodes_new (), liana_nodes_new () };
  if (!read_lets (problem, document, &names, budget, error)
      || !read_equations (problem, document, &names, budget, error))
    return NULL;
  for (const LianaStatement *statement = NULL;
       (statement = liana_document_find (document, "compare", statement));)
    if (!read_comparison (problem, statement, &names, budget, error))
      return NULL;
  problem->whole = join_equations (terms, problem->equations);
  problem->n_subterms = terms->nodes->len;
  return g_steal_pointer (&problem);
}

void
liana_unify_problem_free (LianaUnifyProblem *problem)
{
  g_array_unref (problem->equations);
  g_array_unref (problem->comparisons);
  liana_terms_free (problem->terms);
  g_free (problem);
}
