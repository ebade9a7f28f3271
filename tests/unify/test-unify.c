#include "support/support.h"

#include "calculi/unify/answer.h"
#include "calculi/unify/distinguishing.h"
#include "calculi/unify/generality.h"
#include "calculi/unify/martelli-montanari.h"
#include "core/print.h"

#define HEADER "calculus unify\nvars x y z\n"

static LianaAnswer *
solve (const char *text)
{
  g_autoptr (LianaSystem) system = test_load (text);
  LianaBudget budget = liana_budget (NULL, 0);
  LianaAnswer *answer = liana_answer_new ();
  g_assert_true (system->calculus->solve (system, 1, answer, &budget, NULL));
  return answer;
}

static const char *
binding (const LianaAnswer *answer, const char *variable)
{
  return json_object_get_string_member (json_array_get_object_element (answer->solutions, 0), variable);
}

static void
append_random_term (GString *out, GRand *rand, guint depth) /* NOLINT(misc-no-recursion): depth counts down */
{
  static const char *const leaves[] = { "x", "y", "z", "x", "y", "z", "a", "b" };
  const guint arity = depth == 0 ? 0 : (guint[]){ 0, 1, 2, 2, 2 }[g_rand_int_range (rand, 0, 5)];
  g_string_append (out, arity == 0 ? leaves[g_rand_int_range (rand, 0, 8)] : arity == 1 ? "g(" : "f(");
  for (guint i = 0; i < arity; i++)
    {
      append_random_term (out, rand, depth - 1);
      g_string_append (out, i + 1 < arity ? ", " : ")");
    }
}

static LianaSystem *
random_system (GRand *rand, guint n_equations)
{
  g_autoptr (GString) text = g_string_new (HEADER "set strategy random\n");
  g_string_append (text, "let Signature = f(g(a), b)\n");
  for (guint i = 0; i < n_equations; i++)
    {
      append_random_term (g_string_append (text, "solve "), rand, 2);
      append_random_term (g_string_append (text, " = "), rand, 2);
      g_string_append_c (text, '\n');
    }
  return test_load (text->str);
}

static LianaTerm
make (LianaTerms *terms, const char *name, LianaTerm first, LianaTerm second)
{
  return liana_terms_apply (terms, liana_terms_find_symbol (terms, name), (LianaTerm[]){ first, second });
}

static gboolean
unifies (const LianaUnifyProblem *problem, const LianaSubstitution *substitution)
{
  const LianaTerm left = liana_term_substitute (problem->terms, problem->whole.left, substitution);
  return left == liana_term_substitute (problem->terms, problem->whole.right, substitution);
}

static void
assert_instance (LianaTerms *terms, const LianaSubstitution *general, const LianaSubstitution *special)
{
  g_autoptr (LianaSubstitution) factor = liana_substitution_factor (terms, general, special, FALSE);
  g_assert_nonnull (factor);
}

/* Every small ground solution must be an instance of the unifier. */
static void
check_ground_solutions (const LianaUnifyProblem *problem, const LianaSubstitution *unifier)
{
  LianaTerms *terms = problem->terms;
  const LianaTerm a = make (terms, "a", 0, 0), b = make (terms, "b", 0, 0);
  const LianaTerm ground[] = { a, b, make (terms, "g", a, 0), make (terms, "f", a, a),
                               make (terms, "f", a, b) };
  for (guint choice = 0; choice < 125; choice++)
    {
      g_autoptr (LianaSubstitution) candidate = liana_substitution_new ();
      for (guint variable = 0, rest = choice; variable < 3; variable++, rest /= 5)
        liana_substitution_bind (candidate, variable, ground[rest % 5]);
      if (!unifies (problem, candidate))
        continue;
      g_assert_nonnull (unifier);
      assert_instance (terms, unifier, candidate);
    }
}

static LianaSubstitution *
unify_by_rules (const LianaUnifyProblem *problem, GRand *rand)
{
  g_autoptr (LianaState) state = &liana_equation_set_new (problem)->base;
  for (;;)
    {
      const LianaEquationSet *set = (const LianaEquationSet *) state;
      if (set->failed)
        return NULL;
      g_autofree guint8 *uses = liana_equation_set_count_uses (problem->terms, set);
      g_autoptr (LianaSubstitution) solved = liana_substitution_new ();
      const guint offset = g_rand_int (rand) % 100;
      for (guint i = 0; i < set->equations->len; i++)
        {
          const guint index = (i + offset) % set->equations->len;
          const LianaEquation *equation = liana_equation_at (set, index);
          const LianaUnifyRule rule = liana_equation_rule (problem->terms, equation, uses);
          if (rule != LIANA_UNIFY_SOLVED)
            {
              LianaEquationSet *next = liana_equation_set_apply (problem->terms, set, rule, index);
              liana_state_unref (state);
              state = &next->base;
              g_clear_pointer (&solved, liana_substitution_free);
              break;
            }
          liana_substitution_bind (solved, liana_term_symbol (problem->terms, equation->left),
                                   equation->right);
        }
      if (solved)
        return g_steal_pointer (&solved);
    }
}

static void
test_random_problems (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (4);
  guint n_solvable = 0;
  for (guint round = 0; round < 1500; round++)
    {
      g_autoptr (LianaSystem) system = random_system (rand, 1 + round % 2);
      g_autoptr (LianaUnifyProblem) problem = liana_unify_problem_new (system->document, TEST_NO_LIMIT, NULL);
      g_autoptr (LianaSubstitution) fast = liana_unify_problem_solve (problem);
      g_autoptr (LianaSubstitution) stepped = unify_by_rules (problem, rand);
      g_assert_cmpint (fast != NULL, ==, stepped != NULL);
      check_ground_solutions (problem, stepped);

      LianaBudget budget = liana_budget (NULL, 0);
      LianaRun run;
      g_assert_true (
          liana_system_run (system, test_start (system, 0), 1000, NULL, NULL, &run, &budget, NULL));
      g_autoptr (LianaState) last = run.state;
      g_autoptr (LianaScene) scene = system->calculus->draw_state (system, last);
      g_assert_cmpuint (scene->panels->len, >, 0);
      g_assert_cmpint (liana_system_status (system, last, NULL, &budget), ==,
                       fast ? LIANA_STATUS_SOLVED : LIANA_STATUS_FAILED);
      if (!fast)
        continue;
      n_solvable++;
      g_assert_true (unifies (problem, fast) && unifies (problem, stepped));
      assert_instance (problem->terms, fast, stepped);
      assert_instance (problem->terms, stepped, fast);
      const LianaTerm once = liana_term_substitute (problem->terms, problem->whole.left, fast);
      g_assert_cmpuint (liana_term_substitute (problem->terms, once, fast), ==, once);
    }
  g_assert_cmpuint (n_solvable, >, 200);
}

static char *
positions_of (const char *text)
{
  g_autoptr (LianaAnswer) answer = solve (text);
  JsonArray *positions = json_object_get_array_member (answer->extra, "distinguishing_positions");
  GString *out = g_string_new (NULL);
  for (guint i = 0; i < json_array_get_length (positions); i++)
    g_string_append_printf (
        out, "%s ", json_object_get_string_member (json_array_get_object_element (positions, i), "position"));
  return g_string_free (out, FALSE);
}

static void
test_distinguishing_positions (void)
{
  static const char *const cases[][2] = {
    { HEADER "solve f(x, x) = f(f(y, y), f(a, b))", "root 1 1.1 " },
    { HEADER "solve f(x, f(a, y)) = f(f(b, b), x)", "root 1 1.1 " },
    { HEADER "solve x = f(x, x)", "root " },
    { HEADER "solve x = f(x, a)", "root " },
    { HEADER "solve f(a, a) = f(b, b)", "root " },
    { HEADER "solve x = a\nsolve g(x) = g(b)", "1 2 " },
  };
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *found = positions_of (cases[i][0]);
      g_assert_cmpstr (found, ==, cases[i][1]);
    }
}

typedef struct
{
  const LianaUnifyProblem *problem;
  const GArray *basis;
  guint n_checked;
} PositionCheck;

static gboolean
has_position (const LianaTerms *terms, LianaTerm term, const guint32 *path, guint length)
{
  for (guint i = 0; i < length; term = liana_term_argument (terms, term, path[i++]))
    if (path[i] >= liana_term_arity (terms, term))
      return FALSE;
  return TRUE;
}

/* Definition 8.2.2 at a position of both terms: if the contexts unify and the terms then differ,
 * the basis has that witness, up to renaming. */
static LianaWalk
check_position (LianaTerm subterm, const guint32 *path, guint length, gpointer user_data)
{
  PositionCheck *check = user_data;
  LianaTerms *terms = check->problem->terms;
  const LianaPair whole = check->problem->whole;
  if (!has_position (terms, whole.right, path, length))
    return LIANA_WALK_SKIP;
  const LianaTerm hole = make (terms, "Signature", 0, 0);
  const LianaTerm left_context = liana_term_replace (terms, whole.left, path, length, hole);
  g_autoptr (LianaSubstitution) unifier = liana_substitution_new ();
  if (!liana_term_unify (terms, left_context, liana_term_replace (terms, whole.right, path, length, hole),
                         unifier))
    return LIANA_WALK_SKIP;
  const LianaTerm left = liana_term_substitute (terms, subterm, unifier);
  const LianaTerm witness =
      make (terms, "f", left,
            liana_term_substitute (terms, liana_term_at (terms, whole.right, path, length), unifier));
  gboolean found = FALSE;
  for (guint i = 0; i < 2 * check->basis->len; i++)
    {
      const LianaPair pair = g_array_index (check->basis, LianaDistinguishingPosition, i / 2).witness;
      const LianaTerm listed =
          make (terms, "f", i % 2 ? pair.left : pair.right, i % 2 ? pair.right : pair.left);
      g_autoptr (LianaSubstitution) forth = liana_substitution_new ();
      g_autoptr (LianaSubstitution) back = liana_substitution_new ();
      found |=
          liana_term_match (terms, listed, witness, forth) && liana_term_match (terms, witness, listed, back);
    }
  g_assert_true (found);
  check->n_checked += length > 0;
  return LIANA_WALK_ENTER;
}

static void
test_random_bases (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (8);
  guint n_checked = 0;
  for (guint round = 0; round < 1000; round++)
    {
      g_autoptr (LianaSystem) system = random_system (rand, 1);
      g_autoptr (LianaUnifyProblem) problem = liana_unify_problem_new (system->document, TEST_NO_LIMIT, NULL);
      g_autoptr (LianaSubstitution) unifier = liana_unify_problem_solve (problem);
      if (unifier)
        continue;
      LianaBudget budget = liana_budget (NULL, 0);
      g_autoptr (GArray) basis = liana_distinguishing_basis (problem->terms, problem->whole, 1000, &budget);
      g_assert_cmpint (budget.stop, ==, LIANA_STOP_NONE);
      PositionCheck check = { problem, basis };
      liana_term_walk (problem->terms, problem->whole.left, check_position, &check);
      n_checked += check.n_checked;
    }
  g_assert_cmpuint (n_checked, >, 100);
}

static void
test_matching (void)
{
  g_autoptr (LianaAnswer) swap = solve (HEADER "match f(x, y, z) = f(y, g(x), z)");
  g_assert_cmpstr (binding (swap, "x"), ==, "y");
  g_assert_cmpstr (binding (swap, "y"), ==, "g(x)");
  g_assert_cmpuint (json_object_get_size (json_array_get_object_element (swap->solutions, 0)), ==, 2);
  g_autoptr (LianaAnswer) one_way = solve (HEADER "let A = g(x)\nmatch g(a) = A");
  g_assert_false (one_way->solvable);
}

static void
test_generality (void)
{
  g_autoptr (LianaAnswer) answer = solve (HEADER "compare {x -> g(z)} with {x -> g(a), z -> a}\n"
                                                 "compare {x = a} with {}\n"
                                                 "compare {x ↦ y} with {y ↦ x}\n"
                                                 "compare {x -> f(x, y)} with {x -> f(y, x)}\n");
  const char *const expected[][2] = { { "more-general", "more-general" },
                                      { "less-general", "less-general" },
                                      { "equivalent", "equivalent" },
                                      { "incomparable", "equivalent" } };
  for (guint i = 0; i < G_N_ELEMENTS (expected); i++)
    {
      JsonObject *found =
          json_array_get_object_element (json_object_get_array_member (answer->extra, "comparisons"), i);
      g_assert_cmpstr (json_object_get_string_member (found, "relation"), ==, expected[i][0]);
      g_assert_cmpstr (json_object_get_string_member (found, "relation_on_domains"), ==, expected[i][1]);
    }
}

static void
test_lets_with_parameters (void)
{
  g_autoptr (LianaAnswer) answer = solve (HEADER "let C(t) = f(t)\nlet D(t) = C(C(t))\nsolve D(D(y)) = D(x)");
  g_assert_cmpstr (binding (answer, "x"), ==, "f(f(y))");
}

static void
test_large_unifier (void)
{
  g_autoptr (GString) text = g_string_new (HEADER "solve h(x, y) = h(g(A100), f(x, A100))\nlet A0 = z\n");
  for (guint i = 100; i > 0; i--)
    g_string_append_printf (text, "let A%u = f(A%u, A%u)\n", i, i - 1, i - 1);
  g_autoptr (LianaAnswer) answer = solve (text->str);
  g_assert_cmpstr (binding (answer, "y"), ==, "f(@x, @98)");
  g_assert_cmpstr (
      json_object_get_string_member (json_object_get_object_member (answer->extra, "shared"), "@98"), ==,
      "f(@97, @97)");
  g_assert_cmpstr (
      json_object_get_string_member (json_object_get_object_member (answer->extra, "sizes"), "x"), ==,
      "2535301200456458802993406410752");
}

static void
test_deep_term (void)
{
  const guint depth = 200000;
  g_autoptr (GString) text = g_string_new (HEADER "let A = a\nsolve x = ");
  for (guint i = 0; i < depth; i++)
    g_string_append (text, "g(");
  g_string_append_c (text, 'A');
  for (guint i = 0; i < depth; i++)
    g_string_append_c (text, ')');
  g_autoptr (LianaAnswer) answer = solve (text->str);
  g_assert_cmpuint (strlen (binding (answer, "x")), ==, 3 * depth + 1);
}

static void
test_cycle_is_drawn (void)
{
  g_autoptr (LianaSystem) system = test_load (HEADER "solve x = f(a, g(x))");
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (LianaMove) move = liana_system_choose (system, test_start (system, 0), 0, &budget);
  g_assert_cmpstr (liana_system_rule_name (system, move->rule), ==, "occurs-check");
  g_autoptr (LianaState) failed =
      system->calculus->apply (system, test_start (system, 0), move, NULL, &budget, NULL);
  g_autoptr (LianaScene) scene = system->calculus->draw_state (system, failed);
  const LianaPanel *panel = g_ptr_array_index (scene->panels, 0);
  g_assert_cmpuint (panel->nodes->len, ==, 3);
  const LianaSceneEdge *back = &g_array_index (panel->edges, LianaSceneEdge, panel->edges->len - 1);
  g_assert_true (back->to == 0 && back->role == LIANA_ROLE_FAULT);
}

static void
test_bad_input (void)
{
  test_assert_refused ("a.liana", HEADER "let A = f(B)\nlet B = g(A)\n", 3, 5, "in terms of itself");
  test_assert_refused ("a.liana",
                       "calculus unify\nop z: nat\nop nil: list\nlet A = B\nlet B = z\nsolve A = nil\n", 6,
                       11, "sort");
  test_assert_refused ("a.liana", HEADER "let x = a\n", 3, 5, "declared twice");
  test_assert_refused ("a.liana", HEADER "solve f(x) = f(x, y)\n", 3, 14, "arity");
  test_assert_refused ("a.liana", HEADER "compare {w -> a} with {}\n", 3, 10, "not declared as a variable");
  test_assert_refused ("a.liana", HEADER "compare {x -> a, x -> b} with {}\n", 3, 18, "bound twice");
  test_assert_refused ("a.liana", HEADER "start f(x)\n", 3, 7, "no start term");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/unify/random-problems", test_random_problems);
  g_test_add_func ("/unify/distinguishing-positions", test_distinguishing_positions);
  g_test_add_func ("/unify/random-bases", test_random_bases);
  g_test_add_func ("/unify/matching", test_matching);
  g_test_add_func ("/unify/generality", test_generality);
  g_test_add_func ("/unify/lets-with-parameters", test_lets_with_parameters);
  g_test_add_func ("/unify/large-unifier", test_large_unifier);
  g_test_add_func ("/unify/deep-term", test_deep_term);
  g_test_add_func ("/unify/cycle-is-drawn", test_cycle_is_drawn);
  g_test_add_func ("/unify/bad-input", test_bad_input);
  return g_test_run ();
}
