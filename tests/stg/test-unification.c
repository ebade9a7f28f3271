/* The calculus stg-unify, against first-order unification of the terms written out. */
#include "calculi/grammar/unification.h"
#include "core/substitution.h"
#include "core/system.h"
#include "stg/random-grammar.h"

#define N_PROBLEMS 1500
#define MAX_EXPANDED 300

#define TOWERS                                                                                               \
  "calculus stg-unify\nvars x y\nlet C0(t) = f(t)\nlet C1(t) = C0(C0(t))\nlet C2(t) = C1(C1(t))\n"

/* One or two equations whose sides often start alike. */
static char *
random_document (GRand *random)
{
  g_autoptr (GArray) arities = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autofree char *lets = test_random_lets (random, 4, arities);
  GString *text = g_string_new (lets);
  for (guint i = g_rand_int_range (random, 1, 3); i > 0; i--)
    {
      g_autoptr (GString) shared = g_string_new (NULL);
      test_append_random_term (shared, random, arities, 2);
      g_string_append_printf (text, "let A%u(t) = g(%s, t)\nlet B%u(t) = g(%s, f(t))\n", i, shared->str, i,
                              shared->str);
      g_string_append_printf (text, "%s A%u(f(", g_rand_int_range (random, 0, 4) == 0 ? "match" : "solve", i);
      test_append_random_term (text, random, arities, g_rand_int_range (random, 0, 2));
      g_string_append_printf (text, ")) = B%u(", i);
      test_append_random_term (text, random, arities, g_rand_int_range (random, 0, 3));
      g_string_append (text, ")\n");
    }
  return g_string_free (text, FALSE);
}

static void
assert_same_unifier (LianaGrammarProblem *problem, const GArray *unifier, const LianaSubstitution *expected)
{
  LianaGrammar *grammar = problem->grammar;
  g_autoptr (GArray) equations = g_array_copy (problem->equations);
  g_assert_true (liana_pairs_substitute (grammar, equations, unifier));
  for (guint i = 0; i < equations->len; i++)
    g_assert_cmpuint (test_expand (grammar, liana_pair_at (equations, i).left), ==,
                      test_expand (grammar, liana_pair_at (equations, i).right));

  /* σ is idempotent and most general exactly if τ σ = τ for a most general τ, and σ σ = σ. */
  for (guint i = 0; i < unifier->len; i++)
    {
      const LianaPair binding = liana_pair_at (unifier, i);
      g_assert_cmpuint (
          liana_term_substitute (grammar->terms, test_expand (grammar, binding.right), expected), ==,
          liana_term_substitute (grammar->terms, binding.left, expected));
      for (guint j = 0; j < unifier->len; j++)
        g_assert_false (liana_grammar_occurs (grammar, liana_term_symbol (grammar->terms, binding.left),
                                              liana_pair_at (unifier, j).right));
    }
}

static LianaStatus
status_after_steps (LianaSystem *system)
{
  LianaBudget budget = liana_budget (NULL, 0);
  LianaRun run;
  g_assert_true (liana_system_run (system, test_start (system, 0), 100, NULL, NULL, &run, &budget, NULL));
  g_autoptr (LianaState) last = run.state;
  return liana_system_status (system, last, NULL, &budget);
}

static void
test_random_problems (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  guint counts[2] = { 0, 0 };
  for (guint round = 0; round < N_PROBLEMS; round++)
    {
      g_autofree char *text = random_document (random);
      g_auto (TestProblem) test = test_read_problem (text);
      LianaGrammar *grammar = test.problem->grammar;
      g_autoptr (LianaSubstitution) expected = liana_substitution_new ();
      gboolean solvable = TRUE, small = TRUE;
      for (guint i = 0; i < 2 * test.problem->equations->len; i++)
        small = small
                && liana_grammar_rough_size (grammar, liana_pairs_sides (test.problem->equations)[i])
                       < MAX_EXPANDED;
      for (guint i = 0; small && solvable && i < test.problem->equations->len; i++)
        {
          const LianaPair sides = liana_pair_at (test.problem->equations, i);
          solvable = liana_term_unify (grammar->terms, test_expand (grammar, sides.left),
                                       test_expand (grammar, sides.right), expected);
        }
      if (!small)
        continue;

      LianaBudget budget = liana_budget (NULL, 0);
      LianaStgRound failure;
      grammar->exact = round % 2;
      g_autoptr (GArray) unifier = liana_stg_unify (grammar, test.problem->equations, &failure, &budget);
      g_assert_cmpint (unifier != NULL, ==, solvable);
      if (solvable)
        assert_same_unifier (test.problem, unifier, expected);
      g_assert_cmpint (status_after_steps (test.system), ==,
                       solvable ? LIANA_STATUS_SOLVED : LIANA_STATUS_FAILED);
      counts[solvable]++;
    }
  g_assert_cmpuint (MIN (counts[0], counts[1]), >, N_PROBLEMS / 10);
}

static const LianaSceneNode *
find_node (const LianaScene *scene, const char *label)
{
  const LianaPanel *panel = g_ptr_array_index (scene->panels, 0);
  for (guint i = 0; i < panel->nodes->len; i++)
    if (g_str_equal (g_array_index (panel->nodes, LianaSceneNode, i).label, label))
      return &g_array_index (panel->nodes, LianaSceneNode, i);
  return NULL;
}

static void
test_a_click_unfolds_and_folds (void)
{
  g_autoptr (LianaSystem) system = test_load (TOWERS "solve C2(x) = y\n");
  const LianaState *start = test_start (system, 0);
  static const char *const tops[] = { "C2", "C1", "C0", "f", "C2" };
  for (guint i = 0; i < G_N_ELEMENTS (tops); i++)
    {
      g_autoptr (LianaScene) scene = system->calculus->draw_state (system, start);
      const LianaSceneNode *top = find_node (scene, tops[i]);
      g_assert_true (top != NULL && top->clickable);
      g_assert_cmpint (top->shape, ==, i == 3 ? LIANA_SHAPE_CIRCLE : LIANA_SHAPE_TRIANGLE);
      g_assert_cmpint (find_node (scene, "C2") != NULL, ==, i % 4 == 0);
      g_assert_null (system->calculus->activate (system, start, top->item));
    }
}

static void
test_a_click_shows_what_was_cut_off (void)
{
  g_autoptr (LianaSystem) system = test_load (TOWERS "solve g(g(g(g(g(g(g(g(g(h(x)))))))))) = y\n");
  g_autoptr (LianaScene) before = system->calculus->draw_state (system, test_start (system, 0));
  g_assert_null (find_node (before, "x"));
  system->calculus->activate (system, test_start (system, 0), find_node (before, "h(x)")->item);
  g_autoptr (LianaScene) after = system->calculus->draw_state (system, test_start (system, 0));
  g_assert_nonnull (find_node (after, "x"));
}

static void
test_the_first_difference_is_marked (void)
{
  g_autoptr (LianaSystem) system = test_load (TOWERS "solve C1(x) = C2(y)\n");
  const LianaState *start = test_start (system, 0);
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (GPtrArray) moves = liana_system_moves (system, start, 10, &budget);
  g_assert_cmpuint (moves->len, ==, 1);
  g_autoptr (LianaMatch) match = liana_system_describe (system, start, g_ptr_array_index (moves, 0));
  g_assert_cmpstr (match->summary, ==, "at index 3: x ↦ C1(y)");

  g_autoptr (LianaScene) scene = system->calculus->draw_state (system, start);
  g_assert_null (liana_marks_find (match->marks, find_node (scene, "C1")->item));
  g_assert_nonnull (liana_marks_find (match->marks, find_node (scene, "x")->item));
  g_assert_cmpstr (liana_marks_find (match->marks, find_node (scene, "C2")->item)->badge, ==, "3");
  g_autoptr (LianaMarks) culprits = liana_marks_new ();
  g_autofree char *why = system->calculus->why_not (system, start, LIANA_STG_CLASH,
                                                    find_node (scene, "y")->item, culprits, &budget);
  g_assert_nonnull (strstr (why, "“bind”"));
}

static void
test_bad_grammars (void)
{
  static const struct
  {
    const char *text;
    guint line, column;
    const char *words;
  } cases[] = {
    { "let C(t) = f(t, t)", 2, 7, "exactly once" },
    { "let C(t, u) = f(t)", 2, 10, "exactly once" },
    { "let C(t) = f(@n: g(t), @n)", 2, 7, "exactly once" },
    { "let C(t, t) = f(t)", 2, 10, "declared twice" },
    { "let C(f(t)) = t", 2, 7, "plain name" },
    { "let A = f(B)\nlet B = g(A)", 2, 5, "in terms of itself" },
    { "let A = a\nlet A = b", 3, 5, "declared twice" },
    { "vars x\nlet x = a", 3, 5, "declared twice" },
    { "let A = a\nlet C(A) = f(A)", 3, 7, "the name is taken" },
    { "let C(t) = f(t)\nsolve C(a, b) = a", 3, 7, "its arity is 1" },
    { "solve f(_) = a", 2, 9, "hole" },
    { "contexts F\nsolve F(a) = a", 2, 10, "context-unify" },
    { "start a", 2, 7, "solve S = T" },
    { "op s: nat -> nat\nop nil: list\nlet C(t) = s(t)\nsolve C(nil) = nil", 5, 9, "must have the sort nat" },
    { "op z: nat\nop nil: list\nlet A = z\nsolve A = nil", 5, 11, "sort" },
  };
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = g_strconcat ("calculus stg-unify\n", cases[i].text, NULL);
      test_assert_refused ("bad.liana", text, cases[i].line, cases[i].column, cases[i].words);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/stg-unify/random-problems", test_random_problems);
  g_test_add_func ("/stg-unify/a-click-unfolds-and-folds", test_a_click_unfolds_and_folds);
  g_test_add_func ("/stg-unify/a-click-shows-what-was-cut-off", test_a_click_shows_what_was_cut_off);
  g_test_add_func ("/stg-unify/the-first-difference-is-marked", test_the_first_difference_is_marked);
  g_test_add_func ("/stg-unify/bad-grammars", test_bad_grammars);
  return g_test_run ();
}
