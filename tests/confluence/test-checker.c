/* Each criterion proves its own example, and the checker refuses evidence that has been spoilt. */
#include "analysis/confluence/checker.h"
#include "analysis/confluence/prover.h"
#include "analysis/confluence/refuter.h"
#include "calculi/term/rewriting.h"
#include "support/support.h"

#define SECONDS 60

#define STRONGLY_CLOSED "rule f(f(x, y), z) -> f(x, f(y, z))\nrule f(x, y) -> f(y, x)\n"
#define LABELLED                                                                                             \
  "rule nats -> cons(0, inc(nats))\nrule inc(cons(x, y)) -> cons(s(x), inc(y))\nrule tl(cons(x, y)) -> y\n"  \
  "rule inc(tl(nats)) -> tl(inc(nats))\n"
#define REVERSIBLE                                                                                           \
  "rule 0 + y -> y\nrule s(x) + y -> s(x + y)\nrule x + y -> y + x\nrule (x + y) + z -> x + (y + z)\n"

typedef struct
{
  LianaSystem *system;
  LianaTrs *trs;
  LianaProver *prover;
  LianaConfluenceProof *proof;
  LianaBudget budget;
} Bench;

static void
bench_init (Bench *bench, const char *rules)
{
  g_autofree char *text = g_strconcat ("calculus term\nvars x y z\n", rules, NULL);
  bench->system = test_load (text);
  bench->trs = liana_rewriting_rules (bench->system)->trs;
  bench->budget = liana_budget (NULL, SECONDS);
  bench->prover = liana_prover_new (bench->trs, FALSE);
  bench->proof = liana_prover_begin (bench->prover, 0, &bench->budget);
}

static void
bench_clear (Bench *bench)
{
  liana_confluence_proof_free (bench->proof);
  liana_prover_free (bench->prover);
  liana_system_unref (bench->system);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Bench, bench_clear)

static gboolean
is_accepted (Bench *bench)
{
  return liana_check_confluence (bench->trs, bench->proof, &bench->budget);
}

static LianaStage *
prove_by (Bench *bench, LianaTactic tactic)
{
  LianaStage *stage = tactic (bench->prover, bench->trs->rules);
  g_assert_nonnull (stage);
  g_ptr_array_add (bench->proof->stages, stage);
  return stage;
}

static void
test_criteria (void)
{
  static const struct
  {
    const char *rules;
    LianaTactic proves, fails;
    LianaCriterion too_strong;
  } cases[] = {
    { "rule f(f(x)) -> g(x)\nrule f(g(x)) -> g(f(x))\n", liana_try_newman, liana_try_orthogonality,
      LIANA_BY_ORTHOGONALITY },
    { STRONGLY_CLOSED, liana_try_strong_closure, liana_try_newman, LIANA_BY_NEWMAN },
    { "rule f(a) -> g(b, b)\nrule f(x) -> g(x, x)\nrule a -> b\n", liana_try_labelling,
      liana_try_strong_closure, LIANA_BY_LABELLING },
    { "rule h(a) -> g(c, c)\nrule h(x) -> g(c, c)\nrule a -> b\nrule k(x) -> g(x, x)\n",
      liana_try_parallel_closure, liana_try_strong_closure, LIANA_BY_STRONG_CLOSURE },
    { "rule h(a) -> k(c)\nrule a -> g(b)\nrule h(x) -> k(x)\nrule g(b) -> c\nrule a -> c\n",
      liana_try_development_closure, liana_try_parallel_closure, LIANA_BY_PARALLEL_CLOSURE },
    { LABELLED, liana_try_labelling, liana_try_development_closure, LIANA_BY_STRONG_CLOSURE },
  };
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_auto (Bench) bench;
      g_test_message ("%s", cases[i].rules);
      bench_init (&bench, cases[i].rules);
      g_assert_null (cases[i].fails (bench.prover, bench.trs->rules));
      LianaStage *stage = prove_by (&bench, cases[i].proves);
      g_assert_true (is_accepted (&bench));
      stage->criterion = cases[i].too_strong;
      g_assert_false (is_accepted (&bench));
    }
}

static GArray *
longest_leg (const LianaStage *stage)
{
  GArray *longest = NULL;
  for (guint i = 0; i < 2 * stage->peaks->len; i++)
    {
      GArray *steps = ((const LianaTermPeak *) stage->peaks->pdata[i / 2])->valleys[0].legs[i % 2].steps;
      if (!longest || steps->len > longest->len)
        longest = steps;
    }
  return longest;
}

static void
test_spoilt_diagrams (void)
{
  g_auto (Bench) bench;
  bench_init (&bench, LABELLED);
  g_assert_false (is_accepted (&bench));
  const LianaStage *stage = prove_by (&bench, liana_try_labelling);

  LianaTermStep *step = &g_array_index (longest_leg (stage), LianaTermStep, 0);
  const LianaTermStep right = *step;
  const LianaTermStep wrong[] = { { right.rule ^ 1, right.position, right.result },
                                  { right.rule, right.position + 1, right.result },
                                  { right.rule, right.position, 0 },
                                  { G_MAXUINT32, G_MAXUINT32, right.result } };
  for (guint i = 0; i < G_N_ELEMENTS (wrong); i++)
    {
      *step = wrong[i];
      g_assert_false (is_accepted (&bench));
    }
  *step = right;
  g_assert_true (is_accepted (&bench));
  for (guint i = 0; i < stage->rules->len; i++)
    liana_stage_labels (stage)[i] = 0;
  g_assert_false (is_accepted (&bench));
  g_ptr_array_set_size (stage->peaks, 0);
  g_assert_false (is_accepted (&bench));
}

static void
test_spoilt_chain (void)
{
  g_auto (Bench) bench;
  bench_init (&bench, REVERSIBLE);
  g_assert_true (liana_try_reversibility (bench.prover, bench.trs->rules));
  g_assert_true (is_accepted (&bench));
  LianaStage *adding = bench.proof->stages->pdata[0], *modulo = bench.proof->stages->pdata[1];

  modulo->termination->verdict = LIANA_VERDICT_MAYBE;
  g_assert_false (is_accepted (&bench));
  modulo->termination->verdict = LIANA_VERDICT_YES;

  /* A rule must not be justified by itself. */
  const guint last = adding->rules->len - 1;
  GArray *trail = liana_stage_valley (adding, last)->legs[0].steps;
  g_array_append_vals (g_array_set_size (trail, 0),
                       &(LianaTermStep){ last, 0, liana_rule_at (adding->rules, last)->right }, 1);
  g_assert_false (is_accepted (&bench));

  g_ptr_array_remove_index (bench.proof->stages, 0);
  g_assert_false (is_accepted (&bench));
}

static void
test_open_goal (void)
{
  g_auto (Bench) bench;
  bench_init (&bench, "rule a -> b\nrule b -> c\nrule a -> c\n");
  prove_by (&bench, liana_try_dropping_rules);
  g_assert_false (is_accepted (&bench));
}

static void
test_separations (void)
{
  static const struct
  {
    const char *rules;
    LianaSeparation separation;
  } cases[] = {
    { "rule f(a) -> b\nrule a -> c\n", LIANA_APART_NORMAL_FORMS },
    { "rule a -> b\nrule a -> c\nrule b -> b\nrule c -> c\n", LIANA_APART_FINITE_REDUCTS },
    { "rule a -> f(a)\nrule a -> g(a)\n", LIANA_APART_CAPS },
    { "rule c -> f(c)\nrule c -> h(c)\nrule f(x) -> f(f(x))\nrule h(x) -> h(h(x))\n", LIANA_APART_AUTOMATA },
  };
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_auto (Bench) bench;
      bench_init (&bench, cases[i].rules);
      g_autoptr (LianaDivergence) found = liana_refute_confluence (bench.trs, 0, &bench.budget);
      g_assert_cmpuint (found->separation, ==, cases[i].separation);
      g_assert_true (liana_check_divergence (bench.trs, found, &bench.budget));

      /* The top itself is no such reduct. */
      const guint length = found->trails[0]->len;
      found->trails[0]->len = 0;
      g_assert_false (liana_check_divergence (bench.trs, found, &bench.budget));
      found->trails[0]->len = length;

      if (found->separation == LIANA_APART_AUTOMATA)
        g_array_set_size (found->automata[0]->transitions, found->automata[0]->transitions->len - 1);
      else
        found->separation = LIANA_APART_NORMAL_FORMS;
      g_assert_true (liana_check_divergence (bench.trs, found, &bench.budget) == (i == 0));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/confluence/checker/criteria", test_criteria);
  g_test_add_func ("/confluence/checker/spoilt-diagrams", test_spoilt_diagrams);
  g_test_add_func ("/confluence/checker/spoilt-chain", test_spoilt_chain);
  g_test_add_func ("/confluence/checker/open-goal", test_open_goal);
  g_test_add_func ("/confluence/checker/separations", test_separations);
  return g_test_run ();
}
