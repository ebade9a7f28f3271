/* The operations on grammars, against the same operations on the terms they generate. */
#include "calculi/grammar/extract.h"
#include "calculi/grammar/words.h"
#include "calculi/stg/compressor.h"
#include "stg/random-grammar.h"

#define N_GRAMMARS 300
#define MAX_EXPANDED 400

/* One equation between two small terms. */
static TestProblem
random_problem (GRand *random)
{
  for (;;)
    {
      g_autoptr (GArray) arities = g_array_new (FALSE, FALSE, sizeof (guint));
      g_autofree char *lets = test_random_lets (random, 7, arities);
      g_autoptr (GString) text = g_string_append (g_string_new (lets), "let Whole = ");
      test_append_random_term (text, random, arities, 3);
      g_string_append (text, "\nsolve Whole = a\n");
      TestProblem test = test_read_problem (text->str);
      if (liana_grammar_rough_size (test.problem->grammar, liana_pair_at (test.problem->equations, 0).left)
          <= MAX_EXPANDED)
        return test;
      test_problem_clear (&test);
    }
}

static void
check_cuts (LianaGrammar *grammar, LianaNonterminal context)
{
  g_autoptr (LianaNatural) depth = liana_natural_new ();
  LianaTerm rest = test_expand (grammar, context);
  for (;; mpz_add_ui (depth, depth, 1))
    {
      const LianaNonterminal prefix = liana_grammar_prefix (grammar, context, depth);
      const LianaNonterminal suffix = liana_grammar_suffix (grammar, context, depth);
      g_assert_cmpuint (test_expand (grammar, suffix), ==, rest);
      g_assert_cmpuint (test_expand (grammar, liana_grammar_compose (grammar, prefix, suffix)), ==,
                        test_expand (grammar, context));
      g_assert_cmpuint (test_expand (grammar, liana_grammar_suffix_of_size (
                                                  grammar, context, liana_grammar_size (grammar, rest))),
                        ==, rest);
      if (rest == grammar->hole)
        break;
      rest = liana_grammar_child (grammar, rest, liana_grammar_hole_child (grammar, rest));
    }
  g_assert_cmpint (mpz_cmp (depth, liana_grammar_hole_depth (grammar, context)), ==, 0);
}

static void
test_subterms_and_contexts (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autoptr (LianaNatural) index = liana_natural_new ();
  for (guint round = 0; round < N_GRAMMARS; round++)
    {
      g_auto (TestProblem) test = random_problem (random);
      LianaGrammar *grammar = test.problem->grammar;
      const GArray *definitions = test.problem->rules->definitions;
      const LianaNonterminal whole = liana_pair_at (test.problem->equations, 0).left;
      const LianaTerm plain = test_expand (grammar, whole);
      for (guint i = 0; i < definitions->len; i++)
        if (g_str_equal (
                liana_term_name (grammar->terms, g_array_index (definitions, LianaDefinition, i).head),
                "Whole"))
          g_assert_cmpuint (
              test_expand_written (test.problem->rules, g_array_index (definitions, LianaDefinition, i).head),
              ==, plain);

      g_autoptr (GArray) subterms = test_preorder (grammar, plain);
      g_assert_cmpuint (mpz_get_ui (liana_grammar_size (grammar, whole)), ==, subterms->len);
      for (guint k = 0; k < subterms->len; k += 1 + subterms->len / 16)
        {
          mpz_set_ui (index, k);
          const LianaNonterminal subterm = liana_grammar_subterm (grammar, whole, index);
          const LianaNonterminal context = liana_grammar_context_at (grammar, whole, index);
          g_assert_cmpuint (test_expand (grammar, subterm), ==, liana_node_at (subterms, k));
          g_assert_cmpuint (test_expand (grammar, liana_grammar_compose (grammar, context, subterm)), ==,
                            plain);
          g_assert_cmpuint (mpz_get_ui (liana_grammar_hole_index (grammar, context)), ==, k);
          if (k % 4 == 3)
            check_cuts (grammar, context);
        }
    }
}

static void
assert_difference (LianaGrammar *grammar, LianaNonterminal a, LianaNonterminal b, mpz_srcptr expected)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (LianaNatural) index = liana_natural_new ();
  for (guint exact = 0; exact < 2; exact++)
    {
      grammar->exact = exact;
      g_assert_cmpint (liana_grammar_first_difference (grammar, a, b, index, &budget), ==, expected != NULL);
      g_assert_cmpint (liana_grammar_equal (grammar, a, b, &budget), ==, expected == NULL);
      g_assert_true (expected == NULL || mpz_cmp (index, expected) == 0);
    }
}

/* The second term is the first with one subterm replaced, in a grammar of the compressor's. */
static void
test_first_difference (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);
  g_autoptr (LianaNatural) index = liana_natural_new ();
  LianaBudget budget = liana_budget (NULL, 0);
  for (guint round = 0; round < N_GRAMMARS; round++)
    {
      g_auto (TestProblem) test = random_problem (random);
      LianaGrammar *grammar = test.problem->grammar;
      const LianaNonterminal whole = liana_pair_at (test.problem->equations, 0).left;
      g_autoptr (GArray) first = test_preorder (grammar, test_expand (grammar, whole));
      mpz_set_ui (index, g_rand_int_range (random, 0, first->len));
      const LianaNonterminal changed =
          liana_grammar_compose (grammar, liana_grammar_context_at (grammar, whole, index),
                                 liana_node_at (first, g_rand_int_range (random, 0, first->len)));
      g_autoptr (LianaCompression) compression = liana_compress (grammar, &changed, 1, &budget);
      LianaNonterminal other = liana_node_at (compression->written, 0);
      liana_rules_translate (compression->rules, &other, 1, &budget);
      g_assert_cmpuint (test_expand (grammar, other), ==, test_expand (grammar, changed));
      g_assert_cmpuint (compression->compressed_size, <=, compression->plain_size);

      g_autoptr (GArray) second = test_preorder (grammar, test_expand (grammar, other));
      guint k = 0;
      while (k < first->len
             && liana_term_symbol (grammar->terms, liana_node_at (first, k))
                    == liana_term_symbol (grammar->terms, liana_node_at (second, k)))
        k++;
      mpz_set_ui (index, k);
      assert_difference (grammar, whole, other, k < first->len ? index : NULL);
    }
}

/* `base`^`exponent` copies of a context, by rules with `base` parts each. */
static LianaNonterminal
tower (LianaGrammar *grammar, LianaNonterminal context, guint base, guint exponent)
{
  for (guint i = 0; i < exponent; i++)
    {
      const LianaNonterminal lower = context;
      for (guint j = 1; j < base; j++)
        context = liana_grammar_compose (grammar, lower, context);
    }
  return context;
}

/* These lengths are congruent modulo 2^64, and beyond the smallest of the primes. */
static void
test_differences_beyond_machine_words (void)
{
  g_auto (TestProblem) test = test_read_problem ("calculus stg-unify\nsolve f(g(a, b)) = f(g(b, b))\n");
  LianaGrammar *grammar = test.problem->grammar;
  const LianaPair sides = liana_pair_at (test.problem->equations, 0);
  g_autoptr (LianaNatural) index = liana_natural_new ();
  mpz_set_ui (index, 2);
  const LianaNonterminal layer = liana_grammar_context_at (grammar, sides.left, index);
  const LianaNonterminal twos = tower (grammar, layer, 2, 600), eights = tower (grammar, layer, 8, 200);
  const LianaNonterminal left = liana_grammar_compose (grammar, twos, sides.left);
  assert_difference (grammar, left, liana_grammar_compose (grammar, eights, sides.left), NULL);

  mpz_ui_pow_ui (index, 3, 300);
  mpz_mul_ui (index, index, 2);
  const LianaNonterminal above = liana_grammar_compose (grammar, tower (grammar, layer, 3, 300), sides.right);
  mpz_add_ui (index, index, 2);
  assert_difference (grammar, left, above, index);
}

static void
test_compression_ratio (void)
{
  g_auto (TestProblem) test =
      test_read_problem ("calculus stg-unify\nlet C(t) = g(f(t), b)\nsolve C(a) = a\n");
  LianaGrammar *grammar = test.problem->grammar;
  const LianaPair sides = liana_pair_at (test.problem->equations, 0);
  const LianaNonterminal list = liana_grammar_compose (
      grammar, tower (grammar, liana_grammar_child (grammar, sides.left, 0), 10, 4), sides.right);
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (LianaCompression) compression = liana_compress (grammar, &list, 1, &budget);
  g_assert_cmpuint (compression->plain_size, ==, 30001);
  g_assert_cmpuint (compression->compressed_size, <, 60);
  LianaNonterminal compressed = liana_node_at (compression->written, 0);
  liana_rules_translate (compression->rules, &compressed, 1, &budget);
  assert_difference (grammar, list, compressed, NULL);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/grammar/subterms-and-contexts", test_subterms_and_contexts);
  g_test_add_func ("/grammar/first-difference", test_first_difference);
  g_test_add_func ("/grammar/differences-beyond-machine-words", test_differences_beyond_machine_words);
  g_test_add_func ("/grammar/compression-ratio", test_compression_ratio);
  return g_test_run ();
}
