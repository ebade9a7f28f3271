/* Matching, unification and printing, against naive readings of their definitions. */
#include "core/components.h"
#include "core/print.h"
#include "core/signature.h"
#include "core/substitution.h"
#include "formats/parser.h"
#include "support/support.h"

#define N_VARIABLES 4
#define ROUNDS 4000

static LianaTerms *
small_signature (void)
{
  static const struct
  {
    const char *name;
    guint arity;
  } symbols[] = {
    { "x", 0 },   { "y", 0 }, { "z", 0 }, { "w", 0 }, { "a", 0 },
    { "a b", 0 }, { "g", 1 }, { "+", 2 }, { "*", 2 }, { "-", 2 },
  };
  LianaTerms *terms = liana_terms_new ();
  for (guint i = 0; i < G_N_ELEMENTS (symbols); i++)
    liana_terms_add_symbol (terms, symbols[i].name, symbols[i].arity, i < N_VARIABLES);
  return terms;
}

/* NOLINTBEGIN(misc-no-recursion): the terms here are a few levels deep */

static LianaTerm
random_term (LianaTerms *terms, GRand *random, guint depth, guint n_symbols)
{
  const gboolean leaf = depth == 0 || g_rand_int_range (random, 0, 4) == 0;
  const LianaSymbol symbol = leaf ? g_rand_int_range (random, 0, 6) : g_rand_int_range (random, 6, n_symbols);
  LianaTerm arguments[2];
  for (guint i = 0; i < liana_symbol_info (terms, symbol)->arity; i++)
    arguments[i] = random_term (terms, random, depth - 1, n_symbols);
  return liana_terms_apply (terms, symbol, arguments);
}

static LianaTerm
naive_substitute (LianaTerms *terms, LianaTerm term, LianaTerm variable, LianaTerm value)
{
  if (term == variable)
    return value;
  LianaTerm arguments[2];
  for (guint i = 0; i < liana_term_arity (terms, term); i++)
    arguments[i] = naive_substitute (terms, liana_term_argument (terms, term, i), variable, value);
  return liana_terms_apply (terms, liana_term_symbol (terms, term), arguments);
}

/* NOLINTEND(misc-no-recursion) */

/* Robinson's algorithm: the most general common instance, or LIANA_NO_TERM. */
static LianaTerm
naive_unify (LianaTerms *terms, LianaTerm left, LianaTerm right)
{
  while (left != right)
    {
      LianaTerm s = left, t = right;
      while (liana_term_symbol (terms, s) == liana_term_symbol (terms, t))
        {
          const guint i = liana_term_argument (terms, s, 0) == liana_term_argument (terms, t, 0);
          s = liana_term_argument (terms, s, i);
          t = liana_term_argument (terms, t, i);
        }
      const LianaTerm variable = liana_term_is_variable (terms, s) ? s : t, value = variable == s ? t : s;
      if (!liana_term_is_variable (terms, variable)
          || naive_substitute (terms, value, variable, value) != value)
        return LIANA_NO_TERM;
      left = naive_substitute (terms, left, variable, value);
      right = naive_substitute (terms, right, variable, value);
    }
  return left;
}

static gboolean
is_instance (LianaTerms *terms, LianaTerm pattern, LianaTerm subject)
{
  g_autoptr (LianaSubstitution) matcher = liana_substitution_new ();
  if (!liana_term_match (terms, pattern, subject, matcher))
    return FALSE;
  g_assert_cmpuint (liana_term_substitute (terms, pattern, matcher), ==, subject);
  return TRUE;
}

static void
test_unify (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autoptr (LianaTerms) terms = small_signature ();
  guint solved = 0;
  for (guint round = 0; round < ROUNDS; round++)
    {
      const LianaTerm s[] = { random_term (terms, random, 2, 8), random_term (terms, random, 2, 8) };
      const LianaTerm t[] = { random_term (terms, random, 3, 8), random_term (terms, random, 1, 8) };
      const LianaTerm left = liana_terms_apply (terms, 7, s), right = liana_terms_apply (terms, 7, t);
      const LianaTerm expected = naive_unify (terms, left, right);
      g_autoptr (LianaSubstitution) unifier = liana_substitution_new ();
      const gboolean unified =
          liana_term_unify (terms, s[0], t[0], unifier) && liana_term_unify (terms, s[1], t[1], unifier);
      g_assert_cmpint (unified, ==, expected != LIANA_NO_TERM);
      if (!unified)
        continue;
      const LianaTerm common = liana_term_substitute (terms, left, unifier);
      g_assert_cmpuint (common, ==, liana_term_substitute (terms, right, unifier));
      g_assert_cmpuint (common, ==, liana_term_substitute (terms, common, unifier));
      g_assert_true (is_instance (terms, common, expected) && is_instance (terms, expected, common));
      solved++;
    }
  g_assert_cmpuint (solved, >, ROUNDS / 50);
}

static LianaTerm
parse (LianaTerms *terms, const char *text)
{
  g_autoptr (LianaSource) source = liana_source_new ("term", NULL, text);
  g_autoptr (LianaSyntax) syntax = liana_syntax_new (source);
  LianaParser parser = liana_parser (syntax, 0, source->length);
  LianaPhrase phrase;
  g_assert_true (liana_parser_expression (&parser, &phrase, NULL) && liana_parser_expect_end (&parser, NULL));
  return liana_signature_read (terms, phrase, TEST_NO_LIMIT, NULL);
}

static void
test_print_and_parse (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);
  g_autoptr (LianaTerms) terms = small_signature ();
  for (guint round = 0; round < ROUNDS; round++)
    {
      const LianaTerm term = random_term (terms, random, 4, 10);
      g_autofree char *text = liana_term_text (terms, term, round % 4, 0);
      g_assert_cmpuint (parse (terms, text), ==, term);
    }
  g_autofree char *prefix =
      liana_term_text (terms, parse (terms, "x - y - @n: z * @n + a"), LIANA_PRINT_PREFIX, 0);
  g_assert_cmpstr (prefix, ==, "+(-(-(x, y), *(z, z)), a)");
}

static void
test_huge_terms (void)
{
  g_autoptr (LianaTerms) terms = small_signature ();
  LianaTerm deep = liana_terms_apply (terms, 0, NULL), wide = deep;
  for (guint i = 0; i < 200000; i++)
    deep = liana_terms_apply (terms, 6, &deep);
  for (guint i = 0; i < 100; i++)
    wide = liana_terms_apply (terms, 7, (LianaTerm[]){ wide, wide });
  const LianaTerm huge[] = { deep, wide };
  for (guint i = 0; i < G_N_ELEMENTS (huge); i++)
    {
      g_autofree char *text = liana_term_text (terms, huge[i], LIANA_PRINT_INFIX, 0);
      g_autofree char *label = liana_term_label (terms, huge[i]);
      g_assert_cmpuint (parse (terms, text), ==, huge[i]);
      g_assert_true (g_str_has_suffix (label, "…"));
      g_assert_true (is_instance (terms, huge[i], huge[i]));
    }
}

static void
test_components (void)
{
  enum
  {
    SIZE = 8
  };
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  for (guint round = 0; round < 500; round++)
    {
      LianaArc arcs[12];
      gboolean reaches[SIZE][SIZE] = { { FALSE } };
      for (guint i = 0; i < G_N_ELEMENTS (arcs); i++)
        {
          arcs[i].from = g_rand_int_range (random, 0, SIZE);
          arcs[i].to = g_rand_int_range (random, 0, SIZE);
          reaches[arcs[i].from][arcs[i].to] = TRUE;
        }
      for (guint via = 0; via < SIZE; via++)
        for (guint pair = 0; pair < SIZE * SIZE; pair++)
          reaches[pair / SIZE][pair % SIZE] |= reaches[pair / SIZE][via] && reaches[via][pair % SIZE];
      g_autofree guint *component = liana_strong_components (SIZE, arcs, G_N_ELEMENTS (arcs));
      for (guint from = 0; from < SIZE; from++)
        for (guint to = 0; to < from; to++)
          g_assert_cmpint (component[from] == component[to], ==, reaches[from][to] && reaches[to][from]);
      for (guint i = 0; i < G_N_ELEMENTS (arcs); i++)
        g_assert_cmpuint (component[arcs[i].to], <=, component[arcs[i].from]);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/terms/unify", test_unify);
  g_test_add_func ("/terms/print-and-parse", test_print_and_parse);
  g_test_add_func ("/terms/huge", test_huge_terms);
  g_test_add_func ("/components", test_components);
  return g_test_run ();
}
