/* Verdicts on random systems against exhaustive exploration by the calculi themselves. */
#include "analysis/confluence/automaton-completion.h"
#include "analysis/confluence/checker.h"
#include "analysis/confluence/prover.h"
#include "analysis/confluence/refuter.h"
#include "analysis/graphs/peak.h"
#include "analysis/terms/cap.h"
#include "calculi/term/rewriting.h"
#include "calculi/term/term-state.h"
#include "random-rules.h"
#include "support/support.h"

#define MAX_STATES 40
#define MAX_TREE_SIZE 1000
#define N_STARTS 6
#define PATIENT_SECONDS 60
/* A search that runs out of time says MAYBE, which is always right. */
#define HASTY_SECONDS 0.1
/* A slow machine may draw so many times more systems to reach the counts. */
#define SLOWNESS 5

static LianaReductionGraph *
explore (LianaSystem *system, const LianaState *state)
{
  LianaBudget budget = liana_budget (NULL, HASTY_SECONDS);
  return liana_explore (system, state, MAX_STATES, &budget, NULL);
}

static LianaTerm
term_at (const LianaReductionGraph *graph, guint index)
{
  return liana_term_state (liana_reduction_graph_at (graph, index)->state)->term;
}

static void
test_approximations_cover_all_reducts (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (4);
  guint n_covered = 0;
  for (guint round = 0; round < random_rounds (300) || n_covered <= 1000; round++)
    {
      g_assert_cmpuint (round, <, SLOWNESS * random_rounds (300));
      LianaBudget budget = { 0 };
      g_autofree char *text = random_system (random, "term", 4, 2);
      g_autoptr (LianaSystem) system = test_load (text);
      const LianaRuleSet *rules = liana_rewriting_rules (system);
      LianaTerms *terms = rules->trs->terms;
      g_autoptr (LianaReductionGraph) graph = explore (system, test_start (system, 1));
      g_autoptr (LianaAutomaton) automaton =
          liana_automaton_complete (rules, terms, term_at (graph, 0), round % 8, &budget);
      g_autoptr (LianaCapper) capper = liana_capper_new_for_reducts (terms, rules->trs->rules);
      const LianaTerm cap = liana_cap (capper, term_at (graph, 0), &budget);
      for (guint i = 0; automaton && i < graph->states->len; i++, n_covered++)
        {
          if (liana_term_size (terms, term_at (graph, i)) > MAX_TREE_SIZE)
            continue;
          g_assert_true (liana_automaton_accepts (automaton, terms, term_at (graph, i)));
          g_assert_false (liana_caps_clash (capper, cap, term_at (graph, i), &budget));
        }
      g_assert_true (!automaton || !liana_automata_are_disjoint (automaton, automaton, &budget));
    }
}

/* No criterion may hold where there is a counterexample, and the checker accepts whatever is found. */
static void
test_criteria_against_counterexamples (void)
{
  static const LianaTactic tactics[] = { liana_try_orthogonality, liana_try_strong_closure,
                                         liana_try_parallel_closure, liana_try_development_closure,
                                         liana_try_labelling };
  g_autoptr (GRand) random = g_rand_new_with_seed (5);
  guint n_proofs = 0, n_counterexamples = 0;
  for (guint round = 0; round < random_rounds (100) || n_proofs <= 50 || n_counterexamples <= 20; round++)
    {
      g_assert_cmpuint (round, <, SLOWNESS * random_rounds (100));
      g_autofree char *text = random_system (random, "term", 4, 0);
      g_test_message ("%s", text);
      g_autoptr (LianaSystem) system = test_load (text);
      LianaTrs *trs = liana_rewriting_rules (system)->trs;
      LianaBudget patient = liana_budget (NULL, PATIENT_SECONDS), hasty = liana_budget (NULL, HASTY_SECONDS);
      g_autoptr (LianaDivergence) divergence = liana_refute_confluence (trs, 0, &hasty);
      g_assert_true (!divergence || liana_check_divergence (trs, divergence, &patient));
      n_counterexamples += divergence != NULL;

      g_autoptr (LianaProver) prover = liana_prover_new (trs, FALSE);
      for (guint i = 0; i <= G_N_ELEMENTS (tactics); i++)
        {
          hasty = liana_budget (NULL, HASTY_SECONDS);
          g_autoptr (LianaConfluenceProof) proof = i < G_N_ELEMENTS (tactics)
                                                       ? liana_prover_begin (prover, 0, &hasty)
                                                       : liana_prove_by_transforming (prover, 0, &hasty);
          LianaStage *stage = i < G_N_ELEMENTS (tactics) ? tactics[i](prover, trs->rules) : NULL;
          if (stage)
            g_ptr_array_add (proof->stages, stage);
          if (!proof || proof->stages->len == 0)
            continue;
          g_assert_true (liana_check_confluence (trs, proof, &patient));
          g_assert_null (divergence);
          n_proofs++;
        }
    }
}

/* Whether the reducts of the first and the last leaf have a state in common. */
static gboolean
branches_meet (LianaDerivation *derivation)
{
  guint first = 0;
  while (liana_derivation_at (derivation, first)->first_child != LIANA_NO_STEP)
    first = liana_derivation_at (derivation, first)->first_child;
  g_autoptr (LianaState) a = liana_derivation_state (derivation, first);
  g_autoptr (LianaState) b = liana_derivation_state (derivation, derivation->steps->len - 1);
  g_autoptr (LianaReductionGraph) left = explore (derivation->system, a);
  g_autoptr (LianaReductionGraph) right = explore (derivation->system, b);
  for (guint i = 0; i < left->states->len; i++)
    if (liana_reduction_graph_find (right, liana_reduction_graph_at (left, i)->state, TEST_NO_LIMIT) >= 0)
      return TRUE;
  return FALSE;
}

static gboolean
accept_fork (LianaSystem *system, const LianaPeak *fork, LianaBudget *budget)
{
  return TRUE;
}

static void
check_evidence (const LianaReport *report)
{
  g_autoptr (GArray) outline = liana_report_outline (report);
  gboolean refuted = FALSE;
  for (guint i = 0; i < MIN (outline->len, MAX_STATES); i++)
    {
      const LianaEvidence *point = g_array_index (outline, LianaOutlineEntry, i).evidence;
      g_autoptr (LianaDerivation) derivation = point->document ? test_open_point (point) : NULL;
      if (derivation && point->row && point->role == LIANA_ROLE_SOLVED)
        g_assert_true (branches_meet (derivation));
      if (derivation && point->role == LIANA_ROLE_FAULT && report->verdict == LIANA_VERDICT_NO && !refuted)
        {
          g_assert_false (branches_meet (derivation));
          refuted = TRUE;
        }
    }
  g_assert_true (refuted == (report->verdict == LIANA_VERDICT_NO));
}

static void
test_against_exploration (gconstpointer calculus)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (6);
  guint counts[LIANA_VERDICT_NONE] = { 0 };
  for (guint round = 0; round < random_rounds (50); round++)
    {
      g_autofree char *text = random_system (random, calculus, 3, N_STARTS);
      g_test_message ("%s", text);
      g_autoptr (LianaSystem) system = test_load (text);
      LianaBudget budget = liana_budget (NULL, HASTY_SECONDS);
      g_autoptr (LianaReport) report =
          liana_analyse (liana_find_analysis ("confluence", system->calculus), system, TRUE, &budget, NULL);
      counts[report->verdict]++;
      check_evidence (report);
      for (guint i = 0; report->verdict == LIANA_VERDICT_YES && i < N_STARTS; i++)
        {
          budget = liana_budget (NULL, HASTY_SECONDS);
          g_assert_null (liana_find_fork (system, test_start (system, i), MAX_STATES, accept_fork, &budget));
        }
    }
  g_test_message ("YES %u, NO %u, MAYBE %u", counts[LIANA_VERDICT_YES], counts[LIANA_VERDICT_NO],
                  counts[LIANA_VERDICT_MAYBE]);
  g_assert_cmpuint (counts[LIANA_VERDICT_YES] + counts[LIANA_VERDICT_NO], >, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/confluence/verdicts/approximations", test_approximations_cover_all_reducts);
  g_test_add_func ("/confluence/verdicts/criteria", test_criteria_against_counterexamples);
  g_test_add_data_func ("/confluence/verdicts/terms", "term", test_against_exploration);
  g_test_add_data_func ("/confluence/verdicts/collapsed-trees", "collapsed-tree", test_against_exploration);
  g_test_add_data_func ("/confluence/verdicts/jungles", "jungle", test_against_exploration);
  return g_test_run ();
}
