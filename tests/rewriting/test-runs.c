/* Long runs, deep terms and limits. */
#include "support/support.h"

#define DEEP 100000

#define ARITHMETIC                                                                                           \
  "vars x y z\n"                                                                                             \
  "rule 0 + y -> y\nrule s(x) + y -> s(x + y)\n"                                                             \
  "rule 0 * y -> 0\nrule s(x) * y -> y + x * y\n"                                                            \
  "rule fib(0) -> 0\nrule fib(s(0)) -> s(0)\nrule fib(s(s(x))) -> fib(s(x)) + fib(x)\n"                      \
  "rule eq(x, x) -> true\n"

typedef struct
{
  char *text;
  guint64 steps;
  LianaStop stop;
} Outcome;

static void
clear_outcome (Outcome *outcome)
{
  g_free (outcome->text);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Outcome, clear_outcome)

/* Replaces each "#" by the numeral for `number`. */
static LianaSystem *
load_with_number (const char *settings, const char *text, guint number)
{
  g_autoptr (GString) numeral = g_string_new (NULL);
  for (guint i = 0; i < 2 * number + 1; i++)
    g_string_append (numeral, i < number ? "s(" : i == number ? "0" : ")");
  g_autoptr (GString) source = g_string_append (g_string_new (settings), text);
  g_string_replace (source, "#", numeral->str, 0);
  return test_load (source->str);
}

static Outcome
run_within (LianaSystem *system, LianaBudget budget)
{
  LianaRun run;
  g_assert_true (
      liana_system_run (system, test_start (system, 0), G_MAXUINT64, NULL, NULL, &run, &budget, NULL));
  g_autoptr (LianaState) state = run.state;
  return (Outcome){ system->calculus->text (system, state, LIANA_TEXT_JSON), run.steps, budget.stop };
}

static Outcome
run_text (const char *settings, const char *text, guint number)
{
  g_autoptr (LianaSystem) system = load_with_number (settings, text, number);
  return run_within (system, liana_budget (NULL, 0));
}

/* Far beyond the stack of a recursive engine, and the patience for a quadratic one. */
static void
test_deep_terms (gconstpointer settings)
{
  g_auto (Outcome) outcome = run_text (settings, ARITHMETIC "start eq(# + 0, #)", DEEP);
  g_assert_cmpstr (outcome.text, ==, "true");
  g_assert_cmpuint (outcome.steps, >=, DEEP + 2);
}

static void
test_deep_outermost (gconstpointer settings)
{
  g_auto (Outcome) outcome = run_text (settings, ARITHMETIC "start # + a", DEEP);
  g_assert_cmpuint (strlen (outcome.text), ==, 3 * DEEP + 1);
  g_assert_cmpuint (outcome.steps, ==, DEEP + 1);
}

static void
count_fib (LianaSystem *system, const LianaState *before, const LianaMove *move, const LianaState *after,
           gpointer calls)
{
  *(guint *) calls += move->rule >= 4 && move->rule <= 6;
}

/* Plump, Section 9.1. */
static void
test_fibonacci_is_linear (gconstpointer settings)
{
  for (guint n = 2; n <= 11; n += 3)
    {
      g_autoptr (LianaSystem) system =
          load_with_number (settings, "set folding eager\n" ARITHMETIC "start fib(#)", n);
      LianaBudget budget = liana_budget (NULL, 0);
      LianaRun run;
      guint calls = 0;
      liana_system_run (system, test_start (system, 0), G_MAXUINT64, count_fib, &calls, &run, &budget, NULL);
      liana_state_unref (run.state);
      g_assert_cmpuint (calls, ==, n + 1);
    }
}

/* Enough work for several collections of each kind, with remembering switched on and off. */
static void
test_remembering_changes_nothing (void)
{
  const char *text = ARITHMETIC
      "rule wide(s(x), y, z, u, v) -> wide(x, z, y, v, u) if x + 0 <> y + 0\n"
      "vars u v\nrule count(0, y) -> y\nrule count(s(x), y) -> count(x, eq(y * x, x * y) + y)\n"
      "rule true + y -> y\n"
      "start p(eq(fib(#) * fib(#), fib(#) * fib(#) + 0), wide(fib(#), a, b, c, d), count(fib(#), #))";
  g_auto (Outcome) remembered = run_text ("calculus term\nset strategy innermost\n", text, 17);
  g_auto (Outcome) plain = run_text ("calculus term\nset strategy innermost\nset memo off\n", text, 17);
  g_assert_true (g_str_has_prefix (plain.text, "p(true, wide(0, b, a, d, c), s("));
  g_assert_cmpstr (remembered.text, ==, plain.text);
  g_assert_cmpuint (remembered.steps, ==, plain.steps);
}

/* f(n) takes 2 f(n - 1) + 1 steps, which only sharing can count. */
static void
test_steps_are_counted_not_made (void)
{
  const char *text = "vars x\nrule f(0) -> 0\nrule f(s(x)) -> p(f(x), f(x))\nstart f(#)";
  g_auto (Outcome) large = run_text ("calculus term\nset strategy innermost\n", text, 50);
  g_auto (Outcome) huge = run_text ("calculus term\nset strategy innermost\n", text, 200);
  g_assert_cmpuint (large.steps, ==, (G_GUINT64_CONSTANT (1) << 51) - 1);
  g_assert_cmpuint (huge.steps, ==, (G_GUINT64_CONSTANT (1) << 62) - 1);
}

/* Two copies of a tree with 2^100 leaves, which share nothing with each other. */
static void
test_comparing_dags (gconstpointer settings)
{
  g_auto (Outcome) outcome = run_text (settings,
                                       "vars x y\nrule d(0, y) -> y\nrule d(s(x), y) -> d(x, p(y, y))\n"
                                       "rule e(0, y) -> y\nrule e(s(x), y) -> e(x, p(y, y))\nrule eq(x, x) "
                                       "-> true\nstart eq(d(#, a), e(#, a))",
                                       100);
  g_assert_cmpstr (outcome.text, ==, "true");
}

static void
test_memory_limit (gconstpointer settings)
{
  g_autoptr (LianaSystem) system = load_with_number (settings, "vars x\nrule f(x) -> s(f(x))\nstart f(a)", 0);
  LianaBudget budget = liana_budget (NULL, 0);
  budget.memory_limit = 4 << 20;
  budget.next_report = G_MAXINT64; /* leaves the engine's own count, without the size of this process */
  g_auto (Outcome) outcome = run_within (system, budget);
  g_assert_cmpint (outcome.stop, ==, LIANA_STOP_MEMORY);
  g_assert_cmpuint (strlen (outcome.text), ==, 3 * outcome.steps + 4);
  g_assert_cmpuint (outcome.steps, >, 1000);
}

static void
test_endless_condition (gconstpointer settings)
{
  g_autoptr (LianaSystem) system =
      load_with_number (settings, "rule loop -> loop\nrule a -> b if loop <> c\nrule a -> c\nstart f(a)", 0);
  g_auto (Outcome) outcome = run_within (system, liana_budget (NULL, 0.02));
  g_assert_cmpint (outcome.stop, ==, LIANA_STOP_TIME);
  g_assert_cmpstr (outcome.text, ==, "f(a)");
}

static void
test_improper_rules (void)
{
  const char *text = "(format TRS)(fun f 1)(fun a 0)(rule (f x) y)(rule x a)";
  g_autoptr (LianaSystem) system = test_load_as ("t.ari", text, "f(a)");
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (GPtrArray) moves = liana_system_moves (system, test_start (system, 0), G_MAXUINT, &budget);
  g_assert_cmpuint (moves->len, ==, 3);
  g_autoptr (LianaState) next =
      system->calculus->apply (system, test_start (system, 0), moves->pdata[0], NULL, &budget, NULL);
  g_autofree char *result = system->calculus->text (system, next, LIANA_TEXT_PLAIN);
  g_assert_cmpstr (result, ==, "y");

  g_autoptr (GError) error = NULL;
  g_assert_null (liana_load (system->document, "collapsed-tree", NULL, &budget, &error));
  g_assert_error (error, LIANA_ERROR, LIANA_ERROR_INPUT);
}

int
main (int argc, char **argv)
{
  const char *compiled = "calculus term\nset strategy innermost\nset memo off\n";
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/runs/deep/term-innermost", compiled, test_deep_terms);
  g_test_add_data_func ("/runs/deep/jungle-innermost", "calculus jungle\nset strategy innermost\n",
                        test_deep_terms);
  g_test_add_data_func ("/runs/deep/eager", "set folding eager\n", test_deep_terms);
  g_test_add_data_func ("/runs/deep/term-outermost", "calculus term\n", test_deep_outermost);
  g_test_add_data_func ("/runs/deep/parallel", "set strategy parallel-outermost\n", test_deep_outermost);
  g_test_add_data_func ("/runs/deep/term-parallel", "calculus term\nset strategy parallel-outermost\n",
                        test_deep_outermost);
  g_test_add_data_func ("/runs/deep/term-random", "calculus term\nset strategy random\n",
                        test_deep_outermost);
  g_test_add_data_func ("/runs/deep/drag", "calculus drag\n", test_deep_outermost);
  g_test_add_data_func ("/runs/fibonacci/outermost", "", test_fibonacci_is_linear);
  g_test_add_data_func ("/runs/fibonacci/innermost", "set strategy innermost\n", test_fibonacci_is_linear);
  g_test_add_func ("/runs/remembering", test_remembering_changes_nothing);
  g_test_add_func ("/runs/step-counts", test_steps_are_counted_not_made);
  g_test_add_data_func ("/runs/dags/compiled", compiled, test_comparing_dags);
  g_test_add_data_func ("/runs/dags/in-place", "calculus term\n", test_comparing_dags);
  g_test_add_data_func ("/runs/dags/collapsed-tree", "", test_comparing_dags);
  g_test_add_data_func ("/runs/memory/compiled", compiled, test_memory_limit);
  g_test_add_data_func ("/runs/memory/in-place", "", test_memory_limit);
  g_test_add_data_func ("/runs/endless-condition/compiled", compiled, test_endless_condition);
  g_test_add_data_func ("/runs/endless-condition/in-place", "", test_endless_condition);
  g_test_add_func ("/runs/improper-rules", test_improper_rules);
  return g_test_run ();
}
