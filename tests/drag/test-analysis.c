#include "analysis/drag/checker.h"
#include "drag/random-drags.h"

#include <string.h>

#define HEAD "calculus drag\nvars x y z\n"
#define N_HOSTS 60
#define MAX_STATES 150

/* A point that has a picture and steps. */
static LianaDerivation *
open_point (const LianaEvidence *point)
{
  LianaDerivation *derivation = test_open_point (point);
  g_assert_nonnull (point->scene);
  g_assert_cmpuint (derivation->steps->len, >, 1);
  return derivation;
}

static LianaReductionGraph *
explore (LianaSystem *system, const LianaState *start, guint max_states)
{
  LianaBudget budget = liana_budget (NULL, 0);
  return liana_explore (system, start, max_states, &budget, NULL);
}

/* A finite graph is confluent if some state can be reached from all. */
static gboolean
has_common_reduct (const LianaReductionGraph *graph)
{
  const guint size = graph->states->len;
  for (guint goal = size; goal-- > 0;)
    {
      g_autofree gboolean *leads_there = g_new0 (gboolean, size);
      leads_there[goal] = TRUE;
      guint count = 1;
      for (guint before = 0; before != count;)
        {
          before = count;
          for (guint i = graph->transitions->len; i-- > 0;)
            {
              const LianaTransition *transition = &g_array_index (graph->transitions, LianaTransition, i);
              count += leads_there[transition->to] && !leads_there[transition->from];
              leads_there[transition->from] |= leads_there[transition->to];
            }
        }
      if (count == size)
        return TRUE;
    }
  return FALSE;
}

static gboolean
visibly_diverges (const LianaReductionGraph *graph)
{
  guint n_normal_forms = 0;
  for (guint i = 0; i < graph->states->len; i++)
    n_normal_forms += liana_reduction_graph_at (graph, i)->terminal;
  return graph->complete ? !has_common_reduct (graph) : n_normal_forms > 1;
}

/* Every document opens, and exploration bears out a refutation. */
static void
check_evidence (const LianaReport *report, gboolean about_termination)
{
  g_autoptr (GArray) outline = liana_report_outline (report);
  for (guint i = 0; i < outline->len; i++)
    {
      const LianaEvidence *point = g_array_index (outline, LianaOutlineEntry, i).evidence;
      g_autoptr (LianaDerivation) derivation = point->document ? open_point (point) : NULL;
      if (!derivation || report->verdict != LIANA_VERDICT_NO || i > 0)
        continue;
      g_autoptr (LianaReductionGraph) graph =
          explore (derivation->system, test_start (derivation->system, 0), MAX_STATES);
      g_assert_true (!graph->complete || (about_termination ? graph->cyclic : visibly_diverges (graph)));
    }
}

static void
test_against_exploration (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (4);
  guint n_termination[3] = { 0 }, n_confluence[3] = { 0 };
  for (guint round = 0; round < n_rounds (80); round++)
    {
      g_autoptr (GString) text = random_rules (rand, 1 + round % 3, 3 + round % 2);
      for (guint i = 0; i < N_HOSTS; i++)
        {
          g_autofree char *host = random_drag (rand, 8);
          g_string_append_printf (text, "start %s\n", host);
        }
      g_autoptr (LianaSystem) hosts = test_load (text->str);
      /* The analyses do not get to see the drags that they are tested on. */
      g_autofree char *rules = g_strndup (text->str, strstr (text->str, "start") - text->str);
      g_autoptr (LianaSystem) system = test_load (rules);
      g_autoptr (LianaReport) termination = test_analyse (system, "termination");
      g_autoptr (LianaReport) confluence = test_analyse (system, "confluence");
      check_evidence (termination, TRUE);
      check_evidence (confluence, FALSE);
      n_termination[termination->verdict]++;
      n_confluence[confluence->verdict]++;

      for (guint i = 0;
           i < N_HOSTS
           && (termination->verdict == LIANA_VERDICT_YES || confluence->verdict == LIANA_VERDICT_YES);
           i++)
        {
          g_autoptr (LianaReductionGraph) graph =
              explore (hosts, test_start (hosts, i), termination->verdict == LIANA_VERDICT_YES ? 100000 : 30);
          if ((termination->verdict == LIANA_VERDICT_YES && (graph->cyclic || !graph->complete))
              || (confluence->verdict == LIANA_VERDICT_YES && visibly_diverges (graph)))
            g_error ("start %u refutes a YES for:\n%s", i + 1, text->str);
        }
    }
  g_test_message ("termination: %u YES, %u NO, %u MAYBE", n_termination[1], n_termination[2],
                  n_termination[0]);
  g_test_message ("confluence: %u YES, %u NO, %u MAYBE", n_confluence[1], n_confluence[2], n_confluence[0]);
  for (guint verdict = LIANA_VERDICT_YES; verdict <= LIANA_VERDICT_NO; verdict++)
    g_assert_cmpuint (MIN (n_termination[verdict], n_confluence[verdict]), >, 15);
}

/* Returns the number of critical pairs. */
static gint64
assert_verdict (const char *id, const char *statements, LianaVerdict verdict, const char *words)
{
  g_autofree char *text = g_strconcat (HEAD, statements, NULL);
  g_autoptr (LianaSystem) system = test_load (text);
  g_autoptr (LianaReport) report = test_analyse (system, id);
  if (report->verdict != verdict || !strstr (report->summary, words))
    g_error ("%s: %s\nfor:\n%s", liana_verdict_name (report->verdict), report->summary, statements);
  check_evidence (report, g_str_equal (id, "termination"));
  return json_object_get_int_member_with_default (report->extra, "critical_pairs", -1);
}

static void
test_termination (void)
{
  assert_verdict ("termination", "rule d(s(x)) -> p(x, x)", LIANA_VERDICT_YES, "weighted");
  assert_verdict ("termination", "rule a -> s(a)", LIANA_VERDICT_NO, "again");
  assert_verdict ("termination", "rule h(x, y) -> h(y, x)", LIANA_VERDICT_NO, "again");
  /* Only on a cycle, which an f can run round. */
  assert_verdict ("termination", "rule [f(@g: g(x)), @g] -> [@g: g(@f: f(x)), @f]", LIANA_VERDICT_NO,
                  "again");
  /* Only after narrowing. */
  assert_verdict ("termination", "rule f(p(x)) -> g(x)\nrule g(q(r(x))) -> k(x)\nrule k(b) -> f(p(q(r(b))))",
                  LIANA_VERDICT_NO, "again");
  /* A loop on terms, but a drag shares what the right side repeats. */
  assert_verdict ("termination", "rule t(a, b, x) -> t(x, x, x)\nrule a -> b", LIANA_VERDICT_YES, "weighted");
  /* The copy of the left side gets an edge from the context where it has no root. */
  assert_verdict ("termination", "rule f(g(x)) -> h(f(@g: g(x)), @g)", LIANA_VERDICT_MAYBE, "Neither");
}

static void
test_critical_pairs (void)
{
  g_assert_cmpint (
      assert_verdict ("confluence", "rule a -> b\nrule a -> c", LIANA_VERDICT_NO, "two normal forms"), ==, 1);
  /* Without a root at the inner f the rule has no overlap with itself, and with one it has two. */
  g_assert_cmpint (assert_verdict ("confluence", "rule f(g(x)) -> g(f(x))", LIANA_VERDICT_YES, "orthogonal"),
                   ==, 0);
  g_assert_cmpint (
      assert_verdict ("confluence", "rule f(f(x)) -> g(x)", LIANA_VERDICT_NO, "two normal forms"), ==, 1);
  g_assert_cmpint (assert_verdict ("confluence", "rule a -> b\nrule a -> c\nrule b -> c\nrule c -> c",
                                   LIANA_VERDICT_YES, "one step"),
                   ==, 1);
  assert_verdict ("confluence", "rule a -> b\nrule a -> d\nrule b -> c\nrule c -> d", LIANA_VERDICT_YES,
                  "Newman");
  assert_verdict ("confluence", "rule a -> b\nrule b -> a\nrule a -> c\nrule b -> d", LIANA_VERDICT_NO,
                  "two normal forms");
  assert_verdict ("confluence", "rule a -> b\nrule a -> c\nrule b -> b\nrule c -> c", LIANA_VERDICT_NO,
                  "finitely many");
}

static void
test_where_the_theorems_fail (void)
{
  g_assert_cmpint (assert_verdict ("confluence", "rule f(x) -> x", LIANA_VERDICT_YES, "orthogonal"), ==, 0);
  g_assert_cmpint (
      assert_verdict ("confluence", "rule f(x) -> x\nrule g(x) -> x", LIANA_VERDICT_NO, "two normal forms"),
      ==, 0);
  /* The pair joins by a collapsing step, which a cycle forbids. */
  assert_verdict ("confluence", "rule f(x) -> p(x)\nrule f(x) -> p(i(x))\nrule i(x) -> x", LIANA_VERDICT_YES,
                  "one step");
  assert_verdict ("confluence", "rule f(x) -> i(x)\nrule f(x) -> j(x)\nrule i(x) -> x\nrule j(x) -> x",
                  LIANA_VERDICT_NO, "two normal forms");
  assert_verdict ("confluence", "rule k(x) -> e\nrule [a, b] -> [c, d]", LIANA_VERDICT_NO,
                  "two normal forms");
  assert_verdict ("confluence", "rule k(x) -> e\nrule [@a: a(@b: b(@a)), @b] -> [c, d]", LIANA_VERDICT_YES,
                  "orthogonal");
  assert_verdict ("confluence", "rule k(x) -> e\nrule [f(@a: a), @a] -> [g(@a: a), @a]", LIANA_VERDICT_MAYBE,
                  "makes garbage");
}

#define UNPROVED "rule a -> b\nrule a -> d\nrule b -> c\nrule c -> d\nrule f(g(x)) -> g(f(x))\n"

static void
test_assumption (void)
{
  assert_verdict ("confluence", UNPROVED, LIANA_VERDICT_MAYBE, "termination is not proved");
  assert_verdict ("confluence", UNPROVED "assume termination", LIANA_VERDICT_YES, "assuming termination");
  assert_verdict ("confluence", UNPROVED "set assume-termination yes", LIANA_VERDICT_YES,
                  "assuming termination");
  assert_verdict ("confluence", UNPROVED "rule e -> e\nassume termination", LIANA_VERDICT_MAYBE,
                  "do not terminate");
}

static void
test_sorted_evidence (void)
{
  g_autoptr (LianaSystem) system =
      test_load ("calculus drag\nsorts n m\nop p: n -> m\nop q: n -> m\nop s: n -> n\nop t: n -> n\n"
                 "vars x: n\nrule s(x) -> x\nrule t(x) -> x\nrule p(x) -> q(x)");
  g_autoptr (LianaReport) report = test_analyse (system, "confluence");
  g_assert_cmpint (report->verdict, ==, LIANA_VERDICT_NO);
  check_evidence (report, FALSE);
}

static void
add_move (GPtrArray *moves, guint rule, const guint32 *image, guint length)
{
  g_ptr_array_add (moves, liana_move_new (rule, image, length));
}

static void
test_checker_refuses (void)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (LianaSystem) system =
      test_load (HEAD "rule a -> b\nrule a -> c\nrule b -> c\nrule f(a) -> c\nstart [f(@a: a), @a]");
  g_autoptr (LianaPeak) peak = liana_peak_new (test_start (system, 0));
  add_move (peak->sides[0], 0, (guint32[]){ 1 }, 1);
  add_move (peak->sides[1], 1, (guint32[]){ 1 }, 1);
  g_assert_false (liana_drag_check_join (system, peak));
  g_assert_false (liana_drag_check_fork (system, peak, &budget));
  add_move (peak->sides[0], 2, (guint32[]){ 1 }, 1);
  g_assert_true (liana_drag_check_join (system, peak));

  /* The a has a root that the last rule lacks. */
  g_ptr_array_set_size (peak->sides[1], 0);
  add_move (peak->sides[1], 3, (guint32[]){ 0, 1 }, 2);
  g_assert_false (liana_drag_check_fork (system, peak, &budget));
  g_assert_false (liana_drag_check_loop (system, &(LianaGraphLoop){ peak->top, peak->sides[0] }));
  g_assert_false (
      liana_drag_check_loop (system, &(LianaGraphLoop){ peak->top, peak->sides[0], 0, (guint32[]){ 0, 1 } }));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/drag-analysis/termination", test_termination);
  g_test_add_func ("/drag-analysis/critical-pairs", test_critical_pairs);
  g_test_add_func ("/drag-analysis/where-the-theorems-fail", test_where_the_theorems_fail);
  g_test_add_func ("/drag-analysis/assumption", test_assumption);
  g_test_add_func ("/drag-analysis/sorted-evidence", test_sorted_evidence);
  g_test_add_func ("/drag-analysis/checker-refuses", test_checker_refuses);
  g_test_add_func ("/drag-analysis/against-exploration", test_against_exploration);
  return g_test_run ();
}
