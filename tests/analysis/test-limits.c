/* What every analysis does at a limit, and with rules that it does not cover. */
#include "support/support.h"

#include <string.h>

#define TERM_RULES "vars x\nrule f(f(x)) -> g(x)\nrule g(x) -> f(g(f(x)))\ndecide f(f(a)) = g(a)\n"

static const char *const term_analyses[] = { "termination", "confluence", "equation", "modularity" };

static void
assert_stopped (const LianaSystem *system, const char *id, LianaStop stop)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  LianaBudget budget = liana_budget (cancellable, 0);
  if (stop == LIANA_STOP_CANCELLED)
    g_cancellable_cancel (cancellable);
  else if (stop == LIANA_STOP_TIME)
    budget.deadline = 1;
  else
    budget = (LianaBudget){ .memory_limit = 1 };

  g_autoptr (LianaReport) report =
      liana_analyse (liana_find_analysis (id, system->calculus), system, TRUE, &budget, NULL);
  if (report->verdict != LIANA_VERDICT_MAYBE || !strstr (report->summary, liana_stop_describe (stop)))
    g_error ("%s in %s, when %s: %s", id, system->calculus->name, liana_stop_describe (stop),
             report->summary);
  g_assert_cmpint (budget.stop, ==, stop);
  g_assert_true (json_object_has_member (report->extra, "critical_pairs") == g_str_equal (id, "confluence"));
}

static void
test_the_limit_is_named (gconstpointer stop)
{
  static const char *const documents[][2] = {
    { "a.liana", "calculus term\n" TERM_RULES },
    { "a.liana", "calculus jungle\n" TERM_RULES },
    { "a.liana", "calculus collapsed-tree\n" TERM_RULES },
    { "a.liana", "calculus drag\nvars x\nrule f(f(x)) -> g(x)\n" },
    { "a.liana", "calculus hypergraph\nrule { e(a -> b), e(b -> c) } -> { k(a), b, c }\n" },
    { "a.gp2", "Main = r!\nr(x: list) [ (1, x # red) | ] => [ (1, x:1) | ] interface = {1}\n" },
  };
  for (guint i = 0; i < G_N_ELEMENTS (documents); i++)
    {
      g_autoptr (LianaSystem) system = test_load_as (documents[i][0], documents[i][1], NULL);
      assert_stopped (system, "termination", GPOINTER_TO_INT (stop));
      assert_stopped (system, "confluence", GPOINTER_TO_INT (stop));
      if (liana_find_analysis ("equation", system->calculus))
        assert_stopped (system, "equation", GPOINTER_TO_INT (stop));
    }
}

static void
assert_answer (const char *text, const char *id, LianaVerdict verdict, const char *words)
{
  g_autoptr (LianaSystem) system = test_load (text);
  g_autoptr (LianaReport) report = test_analyse (system, id);
  if (report->verdict != verdict || !strstr (report->summary, words))
    g_error ("%s of\n%sis %s: %s", id, text, liana_verdict_name (report->verdict), report->summary);
}

static void
test_conditions (void)
{
  static const char *const calculi[] = { "term", "jungle", "collapsed-tree" };
  for (guint i = 0; i < G_N_ELEMENTS (calculi); i++)
    for (guint j = 0; j < G_N_ELEMENTS (term_analyses); j++)
      {
        g_autofree char *text = g_strdup_printf (
            "calculus %s\nvars x\nrule c -> d\nrule test: f(x) -> a if x = b\ndecide f(b) = a\n", calculi[i]);
        assert_answer (text, term_analyses[j], LIANA_VERDICT_MAYBE, "Rule test has a condition");
      }
}

#define SORTED                                                                                               \
  "calculus term\nallow improper rules\nsorts s t\nop a: s\nop b: t\nop c: t\nop f: t -> s\nop g: s -> "     \
  "s\nvars x: s\nvars y: t\n"

static void
test_improper_rules_with_sorts (void)
{
  /* No term of the sort t has an a in it, so this terminates. */
  assert_answer (SORTED "rule a -> f(y)\n", "termination", LIANA_VERDICT_MAYBE, "another sort");
  assert_answer (SORTED "rule a -> f(y)\nrule a -> g(x)\n", "termination", LIANA_VERDICT_NO, "r2");
  assert_answer (SORTED "rule y -> b\n", "termination", LIANA_VERDICT_NO, "is a variable");
  /* The rule applies to neither side. */
  assert_answer (SORTED "rule y -> b\ndecide a = g(a)\n", "equation", LIANA_VERDICT_MAYBE, "with a sort");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/limits/cancelled", GINT_TO_POINTER (LIANA_STOP_CANCELLED), test_the_limit_is_named);
  g_test_add_data_func ("/limits/time", GINT_TO_POINTER (LIANA_STOP_TIME), test_the_limit_is_named);
  g_test_add_data_func ("/limits/memory", GINT_TO_POINTER (LIANA_STOP_MEMORY), test_the_limit_is_named);
  g_test_add_func ("/limits/conditions", test_conditions);
  g_test_add_func ("/limits/improper-rules-with-sorts", test_improper_rules_with_sorts);
  return g_test_run ();
}
