#include "stg/random-grammar.h"

// NOLINTBEGIN(misc-no-recursion): naive readings, on small terms

/* The parameters from `first` up to but without `end` occur once each, in any order. */
static void
append_body (GString *out, GRand *random, const GArray *arities, guint depth, guint first, guint end)
{
  static const char *const leaves[] = { "a", "a", "a", "b", "x", "y", "z" };
  if (depth == 0 && end - first <= 1)
    {
      if (first < end)
        g_string_append_printf (out, "t%u", first);
      else
        g_string_append (out, leaves[g_rand_int_range (random, 0, G_N_ELEMENTS (leaves))]);
      return;
    }
  guint arity = depth == 0 ? 2 : g_rand_int_range (random, 1, 4);
  const guint let = arities->len > 0 ? g_rand_int_range (random, 0, arities->len) : 0;
  if (depth > 0 && arities->len > 0 && g_rand_int_range (random, 0, 3) > 0
      && (first == end || g_array_index (arities, guint, let) > 0))
    {
      arity = g_array_index (arities, guint, let);
      g_string_append_printf (out, "L%u", let);
    }
  else
    g_string_append_c (out, " fgh"[arity]);

  guint cuts[4] = { first, first, first, first };
  for (guint i = 1; i <= arity; i++)
    cuts[i] = i == arity ? end : (guint) g_rand_int_range (random, cuts[i - 1], end + 1);
  const gboolean reversed = g_rand_boolean (random);
  for (guint i = 0; i < arity; i++)
    {
      const guint part = reversed ? arity - 1 - i : i;
      append_body (g_string_append (out, i == 0 ? "(" : ", "), random, arities,
                   depth > 0 ? g_rand_int_range (random, 0, depth) : 0, cuts[part], cuts[part + 1]);
    }
  g_string_append (out, arity > 0 ? ")" : "");
}

void
test_append_random_term (GString *out, GRand *random, const GArray *arities, guint depth)
{
  append_body (out, random, arities, depth, 0, 0);
}

char *
test_random_lets (GRand *random, guint n_lets, GArray *arities)
{
  static const guint choices[] = { 0, 1, 1, 1, 2, 3 };
  GString *out = g_string_new ("calculus stg-unify\nvars x y z\n");
  for (guint i = 0; i < n_lets; i++)
    {
      const guint arity = choices[g_rand_int_range (random, 0, G_N_ELEMENTS (choices))];
      g_string_append_printf (out, "let L%u", i);
      for (guint j = 0; j < arity; j++)
        g_string_append_printf (out, "%st%u", j == 0 ? "(" : ", ", j);
      append_body (g_string_append (out, arity > 0 ? ") = " : " = "), random, arities, 2, 0, arity);
      g_string_append_c (out, '\n');
      g_array_append_val (arities, arity);
    }
  return g_string_free (out, FALSE);
}

TestProblem
test_read_problem (const char *text)
{
  TestProblem test = { test_load (text), NULL };
  test.problem = liana_grammar_problem_read (test.system->document, TEST_NO_LIMIT, NULL);
  g_assert_nonnull (test.problem);
  return test;
}

void
test_problem_clear (TestProblem *problem)
{
  liana_grammar_problem_free (problem->problem);
  liana_system_unref (problem->system);
}

/* Replaces the leaves of `from` by the terms of `to`, all at once. */
static LianaTerm
replace_leaves (LianaTerms *terms, LianaTerm term, const LianaTerm *from, const LianaTerm *to, guint count)
{
  for (guint i = 0; i < count; i++)
    if (term == from[i])
      return to[i];
  g_autofree LianaTerm *children = g_new (LianaTerm, liana_term_arity (terms, term));
  for (guint i = 0; i < liana_term_arity (terms, term); i++)
    children[i] = replace_leaves (terms, liana_term_argument (terms, term, i), from, to, count);
  return liana_terms_apply (terms, liana_term_symbol (terms, term), children);
}

static LianaTerm
expand (LianaGrammar *grammar, const LianaRules *rules, LianaTerm term)
{
  LianaTerms *terms = grammar->terms;
  const guint arity = liana_term_arity (terms, term);
  g_autofree LianaTerm *children = g_new0 (LianaTerm, arity + 2);
  for (guint i = 0; i < arity; i++)
    children[i] = expand (grammar, rules, liana_term_argument (terms, term, i));
  if (liana_grammar_is_composition (grammar, term))
    return replace_leaves (terms, children[0], &grammar->hole, &children[1], 1);
  const LianaDefinition *definition =
      rules != NULL ? liana_rules_find (rules, liana_term_symbol (terms, term)) : NULL;
  if (definition == NULL)
    return liana_terms_apply (terms, liana_term_symbol (terms, term), children);
  g_autofree LianaTerm *parameters = g_new (LianaTerm, arity);
  for (guint i = 0; i < arity; i++)
    parameters[i] = liana_term_argument (terms, definition->head, i);
  return replace_leaves (terms, expand (grammar, rules, definition->body), parameters, children, arity);
}

// NOLINTEND(misc-no-recursion)

LianaTerm
test_expand (LianaGrammar *grammar, LianaNonterminal node)
{
  return expand (grammar, NULL, node);
}

LianaTerm
test_expand_written (LianaRules *rules, LianaTerm written)
{
  return expand (rules->grammar, rules, written);
}

static LianaWalk
collect (LianaTerm subterm, const guint32 *path, guint length, gpointer subterms)
{
  g_array_append_val (subterms, subterm);
  return LIANA_WALK_ENTER;
}

GArray *
test_preorder (LianaGrammar *grammar, LianaTerm term)
{
  GArray *subterms = liana_nodes_new ();
  liana_term_walk (grammar->terms, term, collect, subterms);
  return subterms;
}
