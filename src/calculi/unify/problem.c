#include "calculi/unify/problem.h"

#include "core/error.h"
#include "core/signature.h"
#include "formats/parser.h"

#include <glib/gi18n.h>

/* The value of a term that is still being resolved; meeting it again closes a cycle. */
#define UNDER_WAY (LIANA_NO_TERM - 1)

/* Replaces leaves by their definitions, and the leaves of those in turn. */
typedef struct
{
  LianaTerms *terms;
  LianaSubstitution *definitions;
  GArray *values; /* by term: its resolved form + 1, so that 0 is "not yet" */
} Resolver;

static Resolver
resolver_new (LianaTerms *terms)
{
  return (Resolver){ terms, liana_substitution_new (), g_array_new (FALSE, TRUE, sizeof (LianaTerm)) };
}

static void
resolver_clear (Resolver *resolver)
{
  liana_substitution_free (resolver->definitions);
  g_array_unref (resolver->values);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Resolver, resolver_clear)

static LianaTerm
value_of (const Resolver *resolver, LianaTerm term)
{
  return g_array_index (resolver->values, LianaTerm, term) - 1;
}

/* The parts of a defined name are its one definition; those of any other term are its arguments. */
static LianaTerm
part_of (const Resolver *resolver, LianaTerm term, guint index)
{
  if (liana_term_arity (resolver->terms, term) > index)
    return liana_term_argument (resolver->terms, term, index);
  return index > 0
             ? LIANA_NO_TERM
             : liana_substitution_get (resolver->definitions, liana_term_symbol (resolver->terms, term));
}

static LianaTerm
assemble (const Resolver *resolver, LianaTerm term)
{
  const guint arity = liana_term_arity (resolver->terms, term);
  if (arity == 0)
    return part_of (resolver, term, 0) == LIANA_NO_TERM ? term
                                                        : value_of (resolver, part_of (resolver, term, 0));
  g_autofree LianaTerm *arguments = g_new (LianaTerm, arity);
  for (guint i = 0; i < arity; i++)
    arguments[i] = value_of (resolver, part_of (resolver, term, i));
  return liana_terms_apply (resolver->terms, liana_term_symbol (resolver->terms, term), arguments);
}

/* Fails at a name whose definition leads back to it. */
static gboolean
resolve (Resolver *resolver, LianaTerm *term, GError **error)
{
  typedef struct
  {
    LianaTerm term;
    guint next;
  } Frame;

  if (resolver->definitions->domain->len == 0)
    return TRUE;
  g_array_set_size (resolver->values, resolver->terms->nodes->len);
  g_autoptr (GArray) stack = g_array_new (FALSE, FALSE, sizeof (Frame));
  if (value_of (resolver, *term) == LIANA_NO_TERM)
    g_array_append_vals (stack, &(Frame){ *term }, 1);
  while (stack->len > 0)
    {
      Frame *frame = &g_array_index (stack, Frame, stack->len - 1);
      const LianaTerm part = part_of (resolver, frame->term, frame->next++);
      g_array_index (resolver->values, LianaTerm, frame->term) =
          (part == LIANA_NO_TERM ? assemble (resolver, frame->term) : UNDER_WAY) + 1;
      if (part == LIANA_NO_TERM)
        g_array_set_size (stack, stack->len - 1);
      else if (value_of (resolver, part) == LIANA_NO_TERM)
        g_array_append_vals (stack, &(Frame){ part }, 1);
      else if (value_of (resolver, part) == UNDER_WAY)
        {
          while (liana_term_arity (resolver->terms, frame->term) > 0)
            frame--;
          const LianaSymbolInfo *name =
              liana_symbol_info (resolver->terms, liana_term_symbol (resolver->terms, frame->term));
          return liana_fail_at (error, name->first_use, _ ("“%s” is defined in terms of itself"), name->name);
        }
    }
  *term = value_of (resolver, *term);
  return TRUE;
}

static gboolean
check_same_sort (const LianaTerms *terms, LianaTermPair pair, LianaRange range, GError **error)
{
  const char *left = liana_symbol_info (terms, liana_term_symbol (terms, pair.left))->sort;
  const char *right = liana_symbol_info (terms, liana_term_symbol (terms, pair.right))->sort;
  if (!left || !right || left == right)
    return TRUE;
  return liana_fail_at (error, range, _ ("this side has the sort %s, but the other has the sort %s"), right,
                        left);
}

static gboolean
declare_let (LianaTerms *terms, LianaPhrase head, GError **error)
{
  const LianaSyntaxNode *name = liana_phrase_node (head);
  if (name->kind != LIANA_SYNTAX_APPLY)
    return liana_fail_at (error, liana_phrase_range (head), _ ("expected a name to define"));
  const LianaSymbol known = liana_terms_find_symbol (terms, name->name);
  if (known != LIANA_NO_SYMBOL)
    {
      liana_fail_at (error, liana_phrase_range (head), _ ("“%s” is declared twice"), name->name);
      return liana_error_relate (error, liana_symbol_info (terms, known)->first_use,
                                 _ ("the other declaration is here"));
    }
  const LianaSymbol symbol = liana_terms_add_symbol (terms, name->name, name->n_children, FALSE);
  ((LianaSymbolInfo *) g_ptr_array_index (terms->symbols, symbol))->first_use = liana_phrase_range (head);
  return TRUE;
}

static gboolean
read_lets (LianaUnifyProblem *problem, const LianaDocument *document, Resolver *names, LianaBudget *budget,
           GError **error)
{
  const GArray *lets = document->lets;
  for (guint i = 0; i < lets->len; i++)
    {
      const LianaPhrase head = g_array_index (lets, LianaEquationSyntax, i).left;
      if (!declare_let (problem->terms, head, error))
        return FALSE;
      problem->needs_grammar |= liana_phrase_node (head)->n_children > 0;
    }
  if (problem->needs_grammar)
    return TRUE;

  g_autofree LianaTermPair *pairs = g_new (LianaTermPair, lets->len + 1);
  for (guint i = 0; i < lets->len; i++)
    {
      const LianaEquationSyntax *let = &g_array_index (lets, LianaEquationSyntax, i);
      if (!liana_signature_read_sides (problem->terms, let->left, let->right, &pairs[i].left, &pairs[i].right,
                                       budget, error))
        return FALSE;
      const LianaSymbol name = liana_term_symbol (problem->terms, pairs[i].left);
      liana_substitution_bind (names->definitions, name, pairs[i].right);
      ((LianaSymbolInfo *) g_ptr_array_index (problem->terms->symbols, name))->sort =
          liana_symbol_info (problem->terms, liana_term_symbol (problem->terms, pairs[i].right))->sort;
    }
  for (guint i = 0; i < lets->len; i++)
    if (!resolve (names, &pairs[i].left, error))
      return FALSE;
  return TRUE;
}

LianaTerm
liana_terms_tuple (LianaTerms *terms, const GArray *arguments)
{
  g_autofree char *key = g_strdup_printf ("|%u", arguments->len);
  return liana_terms_apply (terms, liana_terms_hidden_symbol (terms, key, arguments->len, ""),
                            (const LianaTerm *) arguments->data);
}

static void
freeze_variables (Resolver *frozen)
{
  LianaTerms *terms = frozen->terms;
  for (LianaSymbol symbol = 0, end = terms->symbols->len; symbol < end; symbol++)
    {
      const LianaSymbolInfo *info = liana_symbol_info (terms, symbol);
      if (info->variable)
        liana_substitution_bind (
            frozen->definitions, symbol,
            liana_terms_apply (terms, liana_terms_hidden_symbol (terms, info->name, 0, info->name), NULL));
    }
}

static gboolean
read_equations (LianaUnifyProblem *problem, const LianaDocument *document, Resolver *names,
                LianaBudget *budget, GError **error)
{
  g_auto (Resolver) frozen = resolver_new (problem->terms);
  gboolean matching = FALSE;
  for (guint i = 0; i < document->equations->len; i++)
    {
      const LianaEquationSyntax *written = &g_array_index (document->equations, LianaEquationSyntax, i);
      LianaTermPair pair;
      if (!liana_signature_read_sides (problem->terms, written->left, written->right, &pair.left, &pair.right,
                                       budget, error)
          || !resolve (names, &pair.left, error) || !resolve (names, &pair.right, error))
        return FALSE;
      if (written->relation == LIANA_RELATION_MATCH)
        {
          if (!matching)
            freeze_variables (&frozen);
          matching = TRUE;
          resolve (&frozen, &pair.right, NULL);
        }
      g_array_append_val (problem->equations, pair);
    }
  return TRUE;
}

static gboolean
read_binding (LianaParser *parser, Resolver *names, LianaSubstitution *substitution, LianaBudget *budget,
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
  LianaTermPair pair = { liana_terms_apply (names->terms, variable, NULL),
                         liana_signature_read (names->terms, phrase, budget, error) };
  if (pair.right == LIANA_NO_TERM || !check_same_sort (names->terms, pair, liana_phrase_range (phrase), error)
      || !resolve (names, &pair.right, error))
    return FALSE;
  liana_substitution_bind (substitution, variable, pair.right);
  return TRUE;
}

static gboolean
read_substitution (LianaParser *parser, Resolver *names, LianaSubstitution *substitution, LianaBudget *budget,
                   GError **error)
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
read_comparison (LianaUnifyProblem *problem, const LianaStatement *statement, Resolver *names,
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

static LianaTermPair
join_equations (LianaTerms *terms, const GArray *equations)
{
  if (equations->len == 1)
    return g_array_index (equations, LianaTermPair, 0);
  g_autoptr (GArray) lefts = g_array_new (FALSE, FALSE, sizeof (LianaTerm));
  g_autoptr (GArray) rights = g_array_new (FALSE, FALSE, sizeof (LianaTerm));
  for (guint i = 0; i < equations->len; i++)
    {
      g_array_append_val (lefts, g_array_index (equations, LianaTermPair, i).left);
      g_array_append_val (rights, g_array_index (equations, LianaTermPair, i).right);
    }
  return (LianaTermPair){ liana_terms_tuple (terms, lefts), liana_terms_tuple (terms, rights) };
}

static gboolean
refuse_foreign_statements (const LianaDocument *document, GError **error)
{
  if (document->contexts->len > 0)
    return liana_fail_at (error, g_array_index (document->contexts, LianaDeclaration, 0).range,
                          _ ("context variables need “calculus context-unify”"));
  if (document->starts->len > 0)
    return liana_fail_at (error, liana_phrase_range (g_array_index (document->starts, LianaPhrase, 0)),
                          _ ("a unification problem has no start term; write “solve S = T”"));
  return TRUE;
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
  LianaTerms *terms =
      refuse_foreign_statements (document, error) ? liana_signature_new (document, budget, error) : NULL;
  if (!terms)
    return NULL;
  g_autoptr (LianaUnifyProblem) problem = g_new0 (LianaUnifyProblem, 1);
  problem->terms = terms;
  problem->equations = g_array_new (FALSE, FALSE, sizeof (LianaTermPair));
  problem->comparisons = g_array_new (FALSE, FALSE, sizeof (LianaSubstitutionPair));
  g_array_set_clear_func (problem->comparisons, clear_comparison);

  g_auto (Resolver) names = resolver_new (terms);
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
