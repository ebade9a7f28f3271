#include "random-rules.h"
#include "support/support.h"

#include "analysis/termination/loop.h"
#include "analysis/termination/prover.h"
#include "analysis/termination/termination.h"

#define TOYAMA "vars x y\nrule f(0, 1, x) -> f(x, x, x)\nrule g(x, y) -> x\nrule g(x, y) -> y\n"
#define DROSTEN                                                                                              \
  "vars x y z\nmodule first\nrule f(0, 1, x) -> f(x, x, x)\nrule f(x, y, z) -> 2\nrule 0 -> 2\nrule 1 -> "   \
  "2\n"                                                                                                      \
  "module second\nrule g(x, y, y) -> x\nrule g(x, x, y) -> y\n"
#define DIVISION                                                                                             \
  "vars x y\nrule m(x, 0) -> x\nrule m(s(x), s(y)) -> m(x, y)\nrule q(0, s(y)) -> 0\n"                       \
  "rule q(s(x), s(y)) -> s(q(m(x, y), s(y)))\n"
/* Each step on the way from g to p copies k(d, d) without its sharing, and so refuels the loop. */
#define REFUELLING                                                                                           \
  "vars x\nrule h(x) -> k(x, x)\nrule k(a, b) -> c(h(d))\nrule d -> a\nrule d -> b\n"                        \
  "rule g(k(d, d)) -> p(k(d, d))\nrule p(c(x)) -> g(x)\n"

static LianaSystem *
load (const char *calculus, const char *method, const char *rules)
{
  g_autofree char *text = g_strdup_printf ("calculus %s\nset method %s\n%s", calculus, method, rules);
  return test_load (text);
}

/* The time is generous, so that a slow machine gives the same answers. */
static LianaReport *
analyse (const LianaSystem *system, gboolean pictures, GError **error)
{
  LianaBudget budget = liana_budget (NULL, 200);
  return liana_analyse (liana_find_analysis ("termination", system->calculus), system, pictures, &budget,
                        error);
}

static const LianaEvidence *
find_point (const LianaReport *report, const char *words)
{
  g_autoptr (GArray) outline = liana_report_outline (report);
  for (guint i = 0; i < outline->len; i++)
    {
      const LianaEvidence *point = g_array_index (outline, LianaOutlineEntry, i).evidence;
      if (strstr (point->title, words) || (point->text && strstr (point->text, words)))
        return point;
    }
  return NULL;
}

static void
assert_loop_opens (const LianaReport *report)
{
  const LianaEvidence *point = find_point (report, "A loop of");
  g_assert_nonnull (point->scene);
  g_autoptr (LianaDerivation) derivation = test_open_point (point);
  g_assert_cmpint (derivation->steps->len - 1, ==, json_object_get_int_member (report->extra, "loop_steps"));
}

static void
test_known_systems (void)
{
  static const struct
  {
    const char *calculus, *method, *rules, *verdict, *evidence;
  } cases[] = {
    { "term", "auto", TOYAMA, "NO", "A loop of 3 steps" },
    { "collapsed-tree", "auto", TOYAMA, "YES", "crosswise disjoint" },
    { "jungle", "dp", TOYAMA, "YES", "has no cycle" },
    { "term", "auto", "vars x y\nrule f(x, g(x), y) -> f(y, y, y)\nrule g(b) -> c\nrule b -> c\n", "NO",
      NULL },
    { "collapsed-tree", "auto", DROSTEN, "YES", "Module second" },
    { "collapsed-tree", "auto", REFUELLING, "NO", "A loop of" },
    { "collapsed-tree", "auto", "vars x\nrule fold: f(x, x) -> f(g(x), g(x))\n", "NO", "A loop of 2 steps" },
    { "jungle", "auto", "vars x\nrule f(x) -> g(f(h(x)))\n", "NO", "A loop of 1 step" },
    { "term", "auto", DIVISION, "YES", "subterm criterion" },
    { "term", "lpo", DIVISION, "MAYBE", NULL },
    { "term", "auto", "vars x y\nrule f(x, g(y)) -> f(g(g(y)), x)\n", "NO", "A loop of" },
    { "term", "auto",
      "vars f x l\nrule a(a(map, f), a(a(cons, x), l)) -> a(a(cons, a(f, x)), a(a(map, f), l))\n", "YES",
      NULL },
    { "term", "dp", "vars x\nrule a(a(x)) -> a(b(a(x)))\n", "YES", NULL },
    { "term", "auto", DROSTEN, "NO", "A loop of" },
    { "term", "auto",
      "vars x\nrule c(true, x) -> c(pos(x), p(x))\nrule pos(0) -> false\nrule pos(s(x)) -> true\n"
      "rule p(0) -> 0\nrule p(s(x)) -> x\n",
      "YES", NULL },
    { "term", "poly", "vars x y z\nrule x * (y + z) -> x * y + x * z\n", "YES", "polynomial" },
    { "jungle", "labels", "vars x\nrule f(x) -> g(x, x)\n", "YES", NULL },
    { "term", "labels", "vars x\nrule f(x) -> g(x, x)\n", "MAYBE", NULL },
    { "term", "auto", "vars x\nrule f(x) -> a if f(x) = a\n", "MAYBE", NULL },
    { "term", "lpo", "", "YES", NULL },
  };
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_test_message ("%s", cases[i].rules);
      g_autoptr (LianaSystem) system = load (cases[i].calculus, cases[i].method, cases[i].rules);
      g_autoptr (LianaReport) report = analyse (system, TRUE, NULL);
      g_assert_cmpstr (liana_verdict_name (report->verdict), ==, cases[i].verdict);
      g_assert_true (!cases[i].evidence || find_point (report, cases[i].evidence));
      if (report->verdict == LIANA_VERDICT_NO)
        assert_loop_opens (report);
    }
}

static void
test_given_orders (void)
{
  static const struct
  {
    const char *method, *text, *evidence;
    gboolean fails;
  } cases[] = {
    { "auto", "rule f(a) -> g(b)\nprecedence f > h > g, h > b\nrule h -> b\n", "Precedence: f > g" },
    { "auto", "rule f(a) -> a\nstart f(c)\nprecedence f > c > a\n", "Subterm" },
    { "lpo", "rule f(a) -> g(b)\nprecedence f > g\n", "Precedence needs f > b", TRUE },
    { "auto", "vars x\nrule i(i(x)) -> x\nweights i = 0\n", "Unary" },
    { "kbo", "vars x\nrule i(a) -> a\nweights i = 0\n", "must be above a", TRUE },
    { "kbo", "vars x\nrule f(a) -> a\nweights x = 2, a = 1\n", "weighs less than a variable", TRUE },
    { "kbo", "vars x\nrule f(x) -> g(x, x)\nweights f = 9\n", "occurs more often", TRUE },
    { "auto", "vars x\nrule f(x) -> g(x, x)\ninterpret f(n) = 2(n + 1)^2, g(m, n) = m + n\n",
      "2x² + 4x + 2 > 2x" },
    { "auto", "vars x y z\nrule x * (y + z) -> x * y + x * z\ninterpret x * y = x * y, x + y = x + y + 1\n",
      "from 2 on" },
    { "poly", "vars x\nrule f(x) -> g(x)\ninterpret f(x) = x + 1, g(x) = 0\n",
      "does not grow with argument 1", TRUE },
    { "poly", "vars x\nrule f(x) -> g(x)\ninterpret f(x) = x, g(x) = x - 1\n", "leave the natural numbers",
      TRUE },
  };
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_test_message ("%s", cases[i].text);
      g_autoptr (LianaSystem) system = load ("term", cases[i].method, cases[i].text);
      g_autoptr (LianaReport) report = analyse (system, FALSE, NULL);
      g_assert_nonnull (find_point (report, cases[i].evidence));
      g_assert_cmpint (find_point (report, "The given order fails") != NULL, ==, cases[i].fails);
    }
}

static void
test_bad_statements (void)
{
  static const char *const cases[][2] = {
    { "precedence f > g > f", "above itself" },
    { "precedence f > k", "no function symbol" },
    { "precedence f g", "expected" },
    { "weights f = 1, f = 2", "another weight" },
    { "weights f = -1", "expected" },
    { "interpret f(x) = x", "“g” has no interpretation" },
    { "interpret f(x, y) = x", "its arity is 1" },
    { "interpret f(x) = y", "a parameter or a number" },
    { "interpret f(x) = ((x^64)^64)^64", "too large" },
  };
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = g_strconcat ("vars x\nrule f(x) -> g(x)\n", cases[i][0], "\n", NULL);
      g_autoptr (LianaSystem) system = load ("term", "auto", text);
      g_autoptr (GError) error = NULL;
      g_autoptr (LianaReport) report = analyse (system, FALSE, &error);
      g_assert_null (report);
      g_assert_error (error, LIANA_ERROR, LIANA_ERROR_INPUT);
      g_assert_nonnull (strstr (error->message, cases[i][1]));
      g_assert_nonnull (liana_error_range (error).source);
    }
}

static LianaProof *
prove (LianaWorkspace *space, LianaSmt *smt, LianaProblem problem, LianaPlan plan, guint max_attempts)
{
  LianaBudget budget = liana_budget (NULL, 0);
  LianaTerminationProver *prover = liana_termination_prover_new (space, smt, problem, plan);
  LianaSearchResult result = LIANA_SEARCH_STOPPED;
  for (guint i = 0; result == LIANA_SEARCH_STOPPED && i < max_attempts; i++)
    result = liana_termination_prover_advance (prover, &budget);
  LianaProof *proof = result == LIANA_SEARCH_FOUND
                          ? g_ptr_array_ref ((LianaProof *) liana_termination_prover_proof (prover))
                          : NULL;
  liana_termination_prover_free (prover);
  g_assert_true (!proof || liana_proof_check (proof, space, &budget));
  return proof;
}

/* A proof must fail when any step is cut off from its children, or any order from its functions. */
static void
test_checker_refuses (void)
{
  g_autoptr (LianaSystem) system = load ("term", "dp", DIVISION);
  g_autoptr (LianaTrs) trs = liana_trs_new (system->document, TEST_NO_LIMIT, NULL);
  g_autoptr (LianaWorkspace) space = liana_workspace_new (trs->terms);
  g_auto (LianaSmt) smt = { 0 };
  g_autoptr (LianaProof) proof = prove (space, &smt, (LianaProblem){ trs->rules }, LIANA_PLAN_PAIRS, 100);
  LianaBudget budget = liana_budget (NULL, 0);
  guint n_damaged = 0;
  for (guint i = 0; i < proof->len; i++)
    {
      LianaProofStep *step = g_ptr_array_index (proof, i);
      const LianaProofStep intact = *step;
      g_autoptr (GPtrArray) no_children = g_ptr_array_new ();
      g_autoptr (LianaOrder) trivial = liana_order_new (LIANA_ORDER_INTERPRETATION, space->terms);
      trivial->interpretation = liana_interpretation_new (1);
      step->children = no_children;
      step->order = step->order ? trivial : NULL;
      step->kind = step->kind == LIANA_STEP_SUBTERM ? LIANA_STEP_GRAPH : step->kind;
      n_damaged += !liana_proof_check (proof, space, &budget);
      *step = intact;
    }
  g_assert_cmpuint (n_damaged, ==, proof->len);

  g_autoptr (LianaLoop) loop = liana_loop_new ();
  loop->start = liana_trs_rule (trs, 1)->left;
  g_assert_null (liana_loop_replay (loop, trs->terms, trs->rules));
  liana_loop_insert_step (loop, 0, 1, loop->path);
  g_assert_null (liana_loop_replay (loop, trs->terms, trs->rules));
}

static void
test_loops_have_sorts (void)
{
  g_autoptr (LianaSystem) system =
      load ("term", "loop", "op a: s\nop f: s -> s\nop g: t -> t\nvars x: s\nrule f(x) -> f(x)\n");
  g_autoptr (LianaTrs) trs = liana_trs_new (system->document, TEST_NO_LIMIT, NULL);
  g_autoptr (LianaLoop) loop = liana_loop_new ();
  liana_loop_insert_step (loop, 0, 0, loop->path);
  loop->start = liana_trs_rule (trs, 0)->left;
  g_autoptr (GArray) derivation = liana_loop_replay (loop, trs->terms, trs->rules);
  g_assert_nonnull (derivation);
  const LianaTerm wrong =
      liana_terms_apply (trs->terms, liana_terms_find_symbol (trs->terms, "g"), &loop->start);
  loop->start = liana_terms_apply (trs->terms, liana_terms_find_symbol (trs->terms, "f"), &wrong);
  g_assert_null (liana_loop_replay (loop, trs->terms, trs->rules));
}

static gboolean
accept_any (const LianaLoop *loop, LianaWorkspace *space, gpointer rules)
{
  g_autoptr (GArray) derivation = liana_loop_replay (loop, space->terms, rules);
  g_assert_nonnull (derivation);
  return TRUE;
}

static gboolean
has_small_loop (LianaWorkspace *space, GArray *rules)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (LianaRuleIndex) index = liana_rule_index_new (space, rules, LIANA_CHAINS_ON_TERMS);
  g_autoptr (GArray) pairs = liana_dependency_pairs (index, &budget);
  gboolean exhausted;
  return liana_search_loop (&(LianaLoopSearch){ rules, rules, pairs, 300, accept_any, rules }, space,
                            &exhausted, &budget);
}

/* Returns how many of a few random starts have a finite reduction graph; none may have a cycle. */
static guint
explore_without_cycles (const char *calculus, const char *rules, GRand *rand)
{
  g_autoptr (GString) text = g_string_new (rules);
  for (guint i = 0; i < 6; i++)
    append_random_term (g_string_append (text, "\nstart "), rand, 3, "");
  g_autoptr (LianaSystem) system = load (calculus, "auto", text->str);
  guint n_complete = 0;
  for (guint i = 0; i < system->starts->len; i++)
    {
      LianaBudget budget = liana_budget (NULL, 0);
      g_autoptr (LianaReductionGraph) graph =
          liana_explore (system, test_start (system, i), 150, &budget, NULL);
      g_assert_false (graph->cyclic);
      n_complete += graph->complete;
    }
  return n_complete;
}

/* Even systems with a loop go to the prover, which must not prove them. */
static void
test_random_terms (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (11);
  g_auto (LianaSmt) smt = { 0 };
  guint n_proved = 0, n_looping = 0, n_explored = 0;
  for (guint round = 0; round < (g_test_slow () ? 1000 : 80); round++)
    {
      g_autofree char *rules = random_rules (rand, 2 + round % 2);
      g_autoptr (LianaSystem) system = load ("term", "auto", rules);
      g_autoptr (LianaTrs) trs = liana_trs_new (system->document, TEST_NO_LIMIT, NULL);
      g_autoptr (LianaWorkspace) space = liana_workspace_new (trs->terms);
      g_autoptr (LianaProof) proof = prove (space, &smt, (LianaProblem){ trs->rules }, LIANA_PLAN_PAIRS, 24);
      const gboolean loops = has_small_loop (space, trs->rules);
      g_assert_false (proof && loops);
      n_proved += proof != NULL;
      n_looping += loops;
      n_explored += proof ? explore_without_cycles ("term", rules, rand) : 0;
    }
  g_assert_cmpuint (n_proved, >, 20);
  g_assert_cmpuint (n_looping, >, 20);
  g_assert_cmpuint (n_explored, >, 100);
}

/* The first rule copies its variable, and the others give sharing something to stop. */
static char *
random_copying_rules (GRand *rand)
{
  static const char *const copies[] = { "g(x) -> f(x, x)", "g(x) -> h(f(x, x))", "f(a, x) -> f(x, h(x))" };
  g_autofree char *others = random_rules (rand, 1);
  GString *text = g_string_new (others);
  g_string_append_printf (text, "rule %s\nrule %s\nrule f(", copies[g_rand_int_range (rand, 0, 3)],
                          g_rand_boolean (rand) ? "a -> b" : "b -> a");
  append_random_term (text, rand, 1, "");
  append_random_term (g_string_append (text, ", "), rand, 0, "");
  append_random_term (g_string_append (text, ") -> g("), rand, 1, "");
  return g_string_free (g_string_append (text, ")\n"), FALSE);
}

/* The sharper graph against exhaustive exploration, on the systems that loop on terms. */
static void
test_random_graphs (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (12);
  g_auto (LianaSmt) smt = { 0 };
  guint n_stopped = 0, n_explored = 0;
  for (guint round = 0; round < (g_test_slow () ? 1000 : 200); round++)
    {
      g_autofree char *rules = random_copying_rules (rand);
      g_autoptr (LianaSystem) system = load ("collapsed-tree", "auto", rules);
      g_autoptr (LianaTrs) trs = liana_trs_new (system->document, TEST_NO_LIMIT, NULL);
      g_autoptr (LianaWorkspace) space = liana_workspace_new (trs->terms);
      if (!has_small_loop (space, trs->rules))
        continue;
      g_autoptr (LianaProof) proof = prove (
          space, &smt, (LianaProblem){ trs->rules, NULL, LIANA_CHAINS_ON_GRAPHS }, LIANA_PLAN_PAIRS, 5);
      if (!proof)
        continue;
      n_stopped++;
      g_autofree char *with_starts =
          g_strconcat (rules, "start g(a)\nstart g(b)\nstart f(a, b)\nstart f(b, a)", NULL);
      n_explored += explore_without_cycles ("collapsed-tree", with_starts, rand);
    }
  g_assert_cmpuint (n_stopped, >, 4);
  g_assert_cmpuint (n_explored, >, 30);
}

static void
test_no_proof_for_refuelling (void)
{
  g_autoptr (LianaSystem) system = load ("collapsed-tree", "dp", REFUELLING);
  g_autoptr (LianaTrs) trs = liana_trs_new (system->document, TEST_NO_LIMIT, NULL);
  g_autoptr (LianaWorkspace) space = liana_workspace_new (trs->terms);
  g_auto (LianaSmt) smt = { 0 };
  g_assert_null (
      prove (space, &smt, (LianaProblem){ trs->rules, NULL, LIANA_CHAINS_ON_GRAPHS }, LIANA_PLAN_PAIRS, 12));
}

static void
test_deep_rule (void)
{
  g_autoptr (GString) text = g_string_new ("vars x\nrule ");
  for (guint i = 0; i < 20000; i++)
    g_string_append (text, "f(");
  g_string_append_c (text, 'x');
  for (guint i = 0; i < 20000; i++)
    g_string_append_c (text, ')');
  g_autoptr (LianaSystem) system = load ("term", "kbo", g_string_append (text, " -> g(x)\n")->str);
  g_autoptr (LianaReport) report = analyse (system, FALSE, NULL);
  g_assert_cmpint (report->verdict, ==, LIANA_VERDICT_YES);
}

static void
test_cancelled (void)
{
  g_autoptr (LianaSystem) system = load ("term", "auto", DIVISION);
  g_autoptr (LianaTrs) trs = liana_trs_new (system->document, TEST_NO_LIMIT, NULL);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_cancellable_cancel (cancellable);
  LianaBudget budget = liana_budget (cancellable, 0);
  g_autoptr (LianaReport) report = liana_termination_prove (&(LianaTerminationQuery){ trs }, &budget);
  g_assert_cmpint (report->verdict, ==, LIANA_VERDICT_MAYBE);
  g_assert_nonnull (strstr (report->summary, "cancelled"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/termination/given-orders", test_given_orders);
  g_test_add_func ("/termination/bad-statements", test_bad_statements);
  g_test_add_func ("/termination/checker-refuses", test_checker_refuses);
  g_test_add_func ("/termination/loops-have-sorts", test_loops_have_sorts);
  g_test_add_func ("/termination/random-terms", test_random_terms);
  g_test_add_func ("/termination/random-graphs", test_random_graphs);
  g_test_add_func ("/termination/no-proof-for-refuelling", test_no_proof_for_refuelling);
  g_test_add_func ("/termination/deep-rule", test_deep_rule);
  g_test_add_func ("/termination/cancelled", test_cancelled);
  g_test_add_func ("/termination/known-systems", test_known_systems);
  return g_test_run ();
}
