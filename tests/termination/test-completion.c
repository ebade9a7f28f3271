#include "random-rules.h"
#include "support/support.h"

#include "formats/saved-derivation.h"

#define HEADER "calculus completion\nvars x y z\n"
#define GROUP HEADER "rule e * x -> x\nrule i(x) * x -> e\nsolve (x * y) * z = x * (y * z)\n"

/* The rules and equations at the end of a run, or NULL if it has none within the steps. */
static char *
complete (const char *text, guint max_steps, LianaStatus *status)
{
  g_autoptr (LianaSystem) system = test_load (text);
  LianaBudget budget = liana_budget (NULL, 0);
  LianaRun run;
  g_assert_true (
      liana_system_run (system, test_start (system, 0), max_steps, NULL, NULL, &run, &budget, NULL));
  g_autoptr (LianaState) last = run.state;
  *status = liana_system_status (system, last, NULL, &budget);
  return *status == LIANA_STATUS_OPEN ? NULL : system->calculus->text (system, last, LIANA_TEXT_PLAIN);
}

static void
test_groups (void)
{
  static const char *const orders[] = { "", "precedence i > * > e\n", "weights i = 0, * = 0\n" };
  static const char *const expected[] = {
    "e * x -> x",
    "x * e -> x",
    "i(x) * x -> e",
    "x * i(x) -> e",
    "i(e) -> e",
    "i(i(x)) -> x",
    "(x * y) * z -> x * (y * z)",
    "i(x) * (x * y) -> y",
    "x * (i(x) * y) -> y",
    "i(x * y) -> i(y) * i(x)",
  };
  for (guint i = 0; i < G_N_ELEMENTS (orders); i++)
    {
      g_autofree char *text = g_strconcat (GROUP, orders[i], NULL);
      LianaStatus status;
      g_autofree char *result = complete (text, 500, &status);
      g_assert_cmpint (status, ==, LIANA_STATUS_FINISHED);
      g_auto (GStrv) rules = g_strsplit (result, "; ", -1);
      g_assert_cmpuint (g_strv_length (rules), ==, G_N_ELEMENTS (expected));
      for (guint j = 0; j < G_N_ELEMENTS (expected); j++)
        g_assert_true (g_strv_contains ((const char *const *) rules, expected[j]));
    }
}

static void
test_outcomes (void)
{
  LianaStatus status;
  g_autofree char *stuck = complete (HEADER "solve x + y = y + x\n", 100, &status);
  g_assert_cmpint (status, ==, LIANA_STATUS_FAILED);
  g_assert_cmpstr (stuck, ==, "x + y = y + x");
  g_autofree char *endless = complete (HEADER "rule f(g(f(x))) -> f(g(x))\n", 30, &status);
  g_assert_null (endless);
  g_autofree char *as_written = complete (HEADER "rule add(s(x), y) -> s(add(x, y))\n", 30, &status);
  g_assert_cmpstr (as_written, ==, "add(s(x), y) -> s(add(x, y))");
  g_autofree char *reversed =
      complete (HEADER "rule add(s(x), y) -> s(add(x, y))\nprecedence s > add\n", 30, &status);
  g_assert_cmpstr (reversed, ==, "s(add(x, y)) -> add(s(x), y)");
  test_assert_refused ("a.liana", HEADER "rule f(x) -> a if x = a\n", 3, 1, "condition");
  test_assert_refused ("a.liana", HEADER "rule f(x) -> a\nweights a = 0\n", 4, 1, "weighs less");
}

/* The one normal form of a start, which exhaustive exploration must confirm; NULL if that is too long. */
static char *
only_normal_form (LianaSystem *system, guint start)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (LianaReductionGraph) graph =
      liana_explore (system, test_start (system, start), 300, &budget, NULL);
  g_assert_false (graph->cyclic);
  char *normal_form = NULL;
  for (guint i = 0; graph->complete && i < graph->states->len; i++)
    if (liana_reduction_graph_at (graph, i)->terminal)
      {
        g_assert_null (normal_form);
        normal_form =
            system->calculus->text (system, liana_reduction_graph_at (graph, i)->state, LIANA_TEXT_PLAIN);
      }
  return normal_form;
}

/* A completed system gives each term one normal form, and both sides of an axiom the same. */
static void
test_random_axioms (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (13);
  guint n_confirmed = 0;
  for (guint round = 0; round < 150; round++)
    {
      g_autofree char *axioms = random_rules (rand, 2);
      g_autofree char *text = g_strconcat ("calculus completion\n", axioms, NULL);
      LianaStatus status;
      g_autofree char *result = complete (text, 25, &status);
      if (status != LIANA_STATUS_FINISHED || !*result)
        continue;
      g_autoptr (GString) completed = g_string_new ("calculus term\nvars x y x' x'' x3 x4 x5 x6\nrule ");
      g_string_replace (g_string_append (completed, result), "; ", "\nrule ", 0);
      g_autoptr (GString) starts = g_string_new (strchr (axioms, '\n'));
      g_string_replace (starts, "rule ", "start ", 0);
      g_string_replace (starts, " -> ", "\nstart ", 0);
      for (guint i = 0; i < 2; i++)
        append_random_term (g_string_append (starts, "\nstart "), rand, 3, "xy");
      g_autoptr (LianaSystem) system = test_load (g_string_append (completed, starts->str)->str);
      for (guint i = 0; i < system->starts->len; i += 2)
        {
          g_autofree char *left = only_normal_form (system, i);
          g_autofree char *right = only_normal_form (system, i + 1);
          g_assert_true (!left || !right || i >= 4 || g_str_equal (left, right));
          n_confirmed += left && right;
        }
    }
  g_assert_cmpuint (n_confirmed, >, 150);
}

static void
test_every_step_is_drawn_and_saved (void)
{
  g_autoptr (LianaSystem) system = test_load (GROUP);
  g_autoptr (LianaDerivation) derivation = liana_derivation_new (system, test_start (system, 0));
  LianaBudget budget = liana_budget (NULL, 0);
  g_assert_true (liana_derivation_run (derivation, 500, NULL, &budget, NULL));
  for (guint step = 1; step < derivation->steps->len; step++)
    {
      g_autoptr (LianaState) state = liana_derivation_state (derivation, step - 1);
      const LianaMove *move = liana_derivation_at (derivation, step)->move;
      g_autoptr (LianaScene) scene =
          liana_system_find_view (system, "terms")->draw (system, state, move, NULL, &budget, NULL);
      g_assert_cmpuint (scene->panels->len, >, 0);
      g_autoptr (LianaMatch) match = liana_system_describe (system, state, move);
      g_assert_null (
          system->calculus->why_not (system, state, move->rule, match->anchor, match->marks, &budget));
    }

  g_autofree char *saved = liana_derivation_write (derivation, 0);
  g_autofree char *text = g_strconcat (GROUP, saved, NULL);
  g_autoptr (LianaSystem) reopened = test_load (text);
  g_autoptr (LianaDerivation) replayed = liana_derivation_new (reopened, test_start (reopened, 0));
  g_assert_true (liana_derivation_replay (
      replayed, liana_derivation_find_saved (reopened->document, "completion", 0), &budget, NULL));
  g_assert_cmpuint (replayed->steps->len, ==, derivation->steps->len);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/completion/groups", test_groups);
  g_test_add_func ("/completion/outcomes", test_outcomes);
  g_test_add_func ("/completion/random-axioms", test_random_axioms);
  g_test_add_func ("/completion/every-step-is-drawn-and-saved", test_every_step_is_drawn_and_saved);
  return g_test_run ();
}
