#include "analysis/hypergraph/checker.h"
#include "analysis/hypergraph/overlaps.h"
#include "hypergraph/naive.h"

#include <string.h>

#define N_HOSTS 12

static LianaSystem *
load (const char *statements)
{
  g_autofree char *text = g_strconcat ("calculus hypergraph\n", statements, NULL);
  return test_load (text);
}

static LianaSystem *
random_system (GRand *random, guint round)
{
  const NaiveRule rules[] = { naive_random_rule (random, 2 + round % 3 / 2, 2, 2),
                              naive_random_rule (random, 2, 2, 2) };
  NaiveGraph hosts[N_HOSTS];
  for (guint i = 0; i < N_HOSTS; i++)
    hosts[i] = naive_random_graph (random, 4, 5, 3);
  return naive_load (rules, 2, hosts, N_HOSTS, round % 2);
}

/* Overlaps */

static guint
host_position (const LianaSystem *system, const LianaMove *move, guint position)
{
  return 2 * move->data[position] + (position >= liana_hyper_rule_of (system, move->rule)->left->n_nodes);
}

/* Which items the two matches identify: that fixes an overlap up to isomorphism. */
static char *
identifications (const LianaSystem *system, const LianaMove *first, const LianaMove *second)
{
  GString *out = g_string_new (NULL);
  guint images[4 * NAIVE_MAX];
  g_string_printf (out, "%u %u:", first->rule, second->rule);
  for (guint i = 0; i < first->length + second->length; i++)
    {
      guint earliest = 0;
      images[i] = i < first->length ? host_position (system, first, i)
                                    : host_position (system, second, i - first->length);
      while (images[earliest] != images[i])
        earliest++;
      g_string_append_printf (out, " %u", earliest);
    }
  return g_string_free (out, FALSE);
}

static char *
overlap_name (const LianaSystem *system, const LianaMove *first, const LianaMove *second)
{
  g_autofree char *forth = identifications (system, first, second);
  g_autofree char *back = identifications (system, second, first);
  return g_strdup (strcmp (forth, back) < 0 ? forth : back);
}

static gboolean
in_conflict (LianaSystem *system, const LianaState *state, const LianaMove *first, const LianaMove *second)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (LianaScene) scene =
      liana_system_find_view (system, "independence")->draw (system, state, first, second, &budget, NULL);
  return scene->panels->len == 3;
}

static GHashTable *
critical_overlaps (LianaSystem *system)
{
  LianaBudget budget = liana_budget (NULL, 0);
  GHashTable *names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GPtrArray) peaks = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_peak_free);
  for (guint sum = 0; sum <= 2; sum++)
    g_assert_true (liana_hyper_find_overlaps (system, sum / 2, (sum + 1) / 2, LIANA_HYPER_CRITICAL_OVERLAPS,
                                              G_MAXUINT, peaks, &budget));
  for (guint i = 0; i < peaks->len; i++)
    {
      const LianaPeak *peak = g_ptr_array_index (peaks, i);
      const LianaMove *first = peak->sides[0]->pdata[0], *second = peak->sides[1]->pdata[0];
      g_autoptr (GPtrArray) moves = liana_system_moves (system, peak->top, G_MAXUINT, &budget);
      g_assert_true (g_ptr_array_find_with_equal_func (moves, first, (GEqualFunc) liana_move_equal, NULL));
      g_assert_true (g_ptr_array_find_with_equal_func (moves, second, (GEqualFunc) liana_move_equal, NULL));
      g_assert_true (in_conflict (system, peak->top, first, second));
      g_assert_true (g_hash_table_add (names, overlap_name (system, first, second)));
    }
  return names;
}

static void
test_every_conflict_has_its_pair (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  LianaBudget budget = liana_budget (NULL, 0);
  guint n_conflicts = 0;
  for (guint round = 0; round < 150; round++)
    {
      g_autoptr (LianaSystem) system = random_system (random, round);
      g_autoptr (GHashTable) names = critical_overlaps (system);
      for (guint host = 0; host < N_HOSTS; host++)
        {
          g_autoptr (GPtrArray) moves = liana_system_moves (system, test_start (system, host), 8, &budget);
          for (guint a = 0; a < moves->len; a++)
            for (guint b = 0; b < a; b++)
              {
                g_autofree char *name = overlap_name (system, moves->pdata[a], moves->pdata[b]);
                const gboolean conflict =
                    in_conflict (system, test_start (system, host), moves->pdata[a], moves->pdata[b]);
                g_assert_cmpint (g_hash_table_contains (names, name), ==, conflict);
                n_conflicts += conflict;
              }
        }
    }
  g_assert_cmpuint (n_conflicts, >, 1000);
}

/* Verdicts */

static LianaReductionGraph *
explore (LianaSystem *system, const LianaState *start, guint max_states)
{
  LianaBudget budget = liana_budget (NULL, 0);
  return liana_explore (system, start, max_states, &budget, NULL);
}

static guint
count_normal_forms (const LianaReductionGraph *graph)
{
  guint count = 0;
  for (guint i = 0; i < graph->states->len; i++)
    count += liana_reduction_graph_at (graph, i)->terminal;
  return count;
}

/* Asserts that the document of a point replays. */
static LianaSystem *
open_evidence (const LianaEvidence *point)
{
  g_autoptr (LianaDerivation) derivation = test_open_point (point);
  g_assert_cmpuint (derivation->steps->len, >, 1);
  g_assert_nonnull (point->scene);
  return liana_system_ref (derivation->system);
}

static LianaReport *
analyse_briefly (LianaSystem *system, const char *id)
{
  LianaBudget budget = liana_budget (NULL, 0.05);
  LianaReport *report =
      liana_analyse (liana_find_analysis (id, system->calculus), system, TRUE, &budget, NULL);
  g_autoptr (GArray) outline = liana_report_outline (report);
  for (guint i = 0; i < MIN (outline->len, 6); i++)
    if (g_array_index (outline, LianaOutlineEntry, i).evidence->document)
      liana_system_unref (open_evidence (g_array_index (outline, LianaOutlineEntry, i).evidence));
  return report;
}

/* A verdict that the short time allows must agree with exploration. A slow machine draws more systems, until
 * each verdict has come up often enough. */
static void
test_verdicts_against_exploration (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);
  guint n_terminating = 0, n_looping = 0, n_confluent = 0;
  for (guint round = 0;
       round < (g_test_thorough () ? 3000 : 60) || MIN (n_terminating, MIN (n_looping, n_confluent)) < 5;
       round++)
    {
      g_assert_cmpuint (round, <, 3000);
      g_autoptr (LianaSystem) system = random_system (random, round);
      g_autoptr (LianaReport) termination = analyse_briefly (system, "termination");
      g_autoptr (LianaReport) confluence = analyse_briefly (system, "confluence");
      for (guint host = 0; host < N_HOSTS; host++)
        {
          g_autoptr (LianaReductionGraph) graph = explore (
              system, test_start (system, host), termination->verdict == LIANA_VERDICT_YES ? 20000 : 20);
          g_assert_true (termination->verdict != LIANA_VERDICT_YES || (graph->complete && !graph->cyclic));
          g_assert_true (confluence->verdict != LIANA_VERDICT_YES || count_normal_forms (graph) <= 1);
        }
      if (termination->verdict == LIANA_VERDICT_NO)
        {
          g_autoptr (LianaSystem) loop = open_evidence (termination->evidence->pdata[0]);
          g_autoptr (LianaReductionGraph) graph = explore (loop, test_start (loop, 0), 40);
          g_assert_true (graph->cyclic || !graph->complete);
        }
      n_terminating += termination->verdict == LIANA_VERDICT_YES;
      n_looping += termination->verdict == LIANA_VERDICT_NO;
      n_confluent += confluence->verdict == LIANA_VERDICT_YES;
      g_test_message ("%s %s", liana_verdict_name (termination->verdict),
                      liana_verdict_name (confluence->verdict));
    }
}

static void
assert_verdict (const char *id, const char *statements, LianaVerdict verdict, const char *words)
{
  g_autoptr (LianaSystem) system = load (statements);
  g_autoptr (LianaReport) report = test_analyse (system, id);
  if (report->verdict != verdict || !strstr (report->summary, words))
    g_error ("%s of\n%s\nis %s: %s", id, statements, liana_verdict_name (report->verdict), report->summary);
  if (verdict == LIANA_VERDICT_NO)
    liana_system_unref (open_evidence (report->evidence->pdata[0]));
}

static void
test_termination (void)
{
  const char *id = "termination";
  assert_verdict (id, "", LIANA_VERDICT_YES, "count");
  assert_verdict (id, "rule { a(x) } -> { b(x), b(x), b(x) }\nrule { b(x), b(x), b(x), b(x) } -> { a(x) }",
                  LIANA_VERDICT_YES, "count");
  assert_verdict (id, "rule { t(x -> y) } -> { t(x), t(y) }", LIANA_VERDICT_YES, "count");
  assert_verdict (id, "matching injective\nrule { a, b } -> { a = b }", LIANA_VERDICT_YES, "count");
  assert_verdict (id, "rule { a, b } -> { a = b }", LIANA_VERDICT_NO, "again");
  assert_verdict (id, "rule { } -> { }", LIANA_VERDICT_NO, "again");
  assert_verdict (id, "rule { } -> { a }", LIANA_VERDICT_NO, "again");
  assert_verdict (id, "rule { s(a) } -> { e(a -> b), s(b) }", LIANA_VERDICT_NO, "again");
  assert_verdict (id, "rule { a(x), k() } -> { b(x), m() }\nrule { b(x), m(), n() } -> { a(x), k(), n() }",
                  LIANA_VERDICT_NO, "again");
  /* The left side comes back, but its node then has an edge that would dangle. */
  assert_verdict (id, "rule { s(a) } -> { s(b), u(b) }", LIANA_VERDICT_MAYBE, "Neither");
  /* Here that happens only in the second round. */
  assert_verdict (id, "matching injective\nrule { e(a -> b) } -> { e(b -> c), u(c) }", LIANA_VERDICT_MAYBE,
                  "Neither");
}

#define EITHER_END "rule { a(u -> v) } -> { l(u -> u), v }\nrule { a(u -> v) } -> { u, l(v -> v) }\n"
#define LONG_JOIN                                                                                            \
  "rule { a(x) } -> { b(x) }\nrule { a(x) } -> { d(x) }\nrule { b(x) } -> { c(x) }\nrule { c(x) } -> { "     \
  "d(x) }\n"
#define NO_WEIGHTS "rule { s(a) } -> { s(b), u(b) }\n"

static void
test_confluence (void)
{
  const char *id = "confluence";
  assert_verdict (id, "rule { s(a) } -> { e(a -> b), s(b) }", LIANA_VERDICT_YES, "no critical pairs");
  assert_verdict (id, "rule { a(x), a(x) } -> { a(x), a(x), a(x) }", LIANA_VERDICT_YES, "one step");
  assert_verdict (id, LONG_JOIN, LIANA_VERDICT_YES, "Newman");
  assert_verdict (id, LONG_JOIN NO_WEIGHTS, LIANA_VERDICT_MAYBE, "not proved");
  assert_verdict (id, LONG_JOIN NO_WEIGHTS "assume termination", LIANA_VERDICT_YES, "assuming termination");
  assert_verdict (id, LONG_JOIN NO_WEIGHTS "set assume-termination yes", LIANA_VERDICT_YES,
                  "assuming termination");
  assert_verdict (id, EITHER_END, LIANA_VERDICT_NO, "two normal forms");
  assert_verdict (id, "rule { a() } -> { b() }\nrule { a() } -> { c() }\nrule { c() } -> { c() }",
                  LIANA_VERDICT_NO, "finitely many");
  /* Locally confluent only, and the assumption is false. */
  assert_verdict (id,
                  "rule { a() } -> { b() }\nrule { b() } -> { a() }\nrule { a() } -> { c() }\nrule { b() } "
                  "-> { d() }\nassume termination",
                  LIANA_VERDICT_NO, "two normal forms");
  /* The steps delete nothing in common, but the merge spoils the other's injective match. */
  assert_verdict (id, "matching injective\nrule { m(a, b) } -> { a = b }\nrule { e(a -> b) } -> { a, b }",
                  LIANA_VERDICT_NO, "two normal forms");
  assert_verdict (id, "rule { m(a, b) } -> { a = b }\nrule { e(a -> b) } -> { a, b }", LIANA_VERDICT_YES,
                  "no critical pairs");
}

/* The checkers */

static void
test_checker_rejects (void)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (LianaSystem) system = load (EITHER_END "start { a(p -> q) }");
  g_autoptr (LianaPeak) peak = liana_peak_new (test_start (system, 0));
  for (guint side = 0; side < 2; side++)
    g_ptr_array_add (peak->sides[side], liana_move_new (side, (const guint32[]){ 0, 1, 0 }, 3));
  g_assert_true (liana_hyper_check_join (system, peak, FALSE, &budget));
  g_assert_false (liana_hyper_check_join (system, peak, TRUE, &budget));
  g_assert_false (liana_hyper_check_fork (system, peak, &budget));

  LianaGraphLoop loop = { peak->top, peak->sides[0], 0, (guint32[]){ 0, 1, 0 } };
  g_assert_false (liana_hyper_check_loop (system, &loop));
  ((LianaMove *) peak->sides[0]->pdata[0])->data[0] = 1;
  g_assert_false (liana_hyper_check_join (system, peak, FALSE, &budget));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/hypergraph/analyses/every-conflict-has-its-pair", test_every_conflict_has_its_pair);
  g_test_add_func ("/hypergraph/analyses/against-exploration", test_verdicts_against_exploration);
  g_test_add_func ("/hypergraph/analyses/termination", test_termination);
  g_test_add_func ("/hypergraph/analyses/confluence", test_confluence);
  g_test_add_func ("/hypergraph/analyses/checker-rejects", test_checker_rejects);
  return g_test_run ();
}
