/* Strategies against their definitions, and untraced runs against stepping. */
#include "calculi/term/rewriting.h"
#include "calculi/term/term-state.h"
#include "core/substitution.h"
#include "random-systems.h"

#define N_SYSTEMS 250
#define MAX_STEPS 40
#define MAX_PARALLEL_STEPS 5
#define MAX_ARITY 5

/* NOLINTBEGIN(misc-no-recursion): the oracle follows the definitions, on small terms. */

static LianaTerm naive_step (const LianaTrs *trs, LianaTerm term, LianaStrategy strategy);

static LianaTerm
naive_normal_form (const LianaTrs *trs, LianaTerm term)
{
  for (LianaTerm next; (next = naive_step (trs, term, LIANA_STRATEGY_INNERMOST)) != LIANA_NO_TERM;)
    term = next;
  return term;
}

static LianaTerm
naive_contract (const LianaTrs *trs, LianaTerm term)
{
  for (guint i = 0; i < trs->rules->len; i++)
    {
      const LianaRule *rule = liana_trs_rule (trs, i);
      g_autoptr (LianaSubstitution) substitution = liana_substitution_new ();
      gboolean applies = liana_term_match (trs->terms, rule->left, term, substitution);
      for (guint k = 0; applies && k < rule->n_conditions; k++)
        {
          const LianaCondition *condition = liana_rule_condition (trs, rule, k);
          const LianaTerm left =
              naive_normal_form (trs, liana_term_substitute (trs->terms, condition->left, substitution));
          const LianaTerm right =
              naive_normal_form (trs, liana_term_substitute (trs->terms, condition->right, substitution));
          applies = (left == right) == condition->equal;
        }
      if (applies)
        return liana_term_substitute (trs->terms, rule->right, substitution);
    }
  return LIANA_NO_TERM;
}

/* LIANA_NO_TERM for a normal form. */
static LianaTerm
naive_step (const LianaTrs *trs, LianaTerm term, LianaStrategy strategy)
{
  const LianaTerm contractum =
      strategy == LIANA_STRATEGY_INNERMOST ? LIANA_NO_TERM : naive_contract (trs, term);
  if (contractum != LIANA_NO_TERM)
    return contractum;
  LianaTerm arguments[MAX_ARITY];
  gboolean stepped = FALSE;
  for (guint i = 0; i < liana_term_arity (trs->terms, term); i++)
    {
      const LianaTerm argument = liana_term_argument (trs->terms, term, i);
      const LianaTerm next = stepped && strategy != LIANA_STRATEGY_PARALLEL_OUTERMOST
                                 ? LIANA_NO_TERM
                                 : naive_step (trs, argument, strategy);
      arguments[i] = next == LIANA_NO_TERM ? argument : next;
      stepped |= next != LIANA_NO_TERM;
    }
  if (stepped)
    return liana_terms_apply (trs->terms, liana_term_symbol (trs->terms, term), arguments);
  return strategy == LIANA_STRATEGY_INNERMOST ? naive_contract (trs, term) : LIANA_NO_TERM;
}

/* NOLINTEND(misc-no-recursion) */

static guint64
step_limit (const LianaSystem *system)
{
  return liana_system_setting_is (system, "strategy", "parallel-outermost") ? MAX_PARALLEL_STEPS : MAX_STEPS;
}

static void
check_term_step (LianaSystem *system, const LianaState *before, const LianaMove *move,
                 const LianaState *after, gpointer unused)
{
  const LianaTerm expected = naive_step (liana_rewriting_rules (system)->trs, liana_term_state (before)->term,
                                         liana_rewriting_choice (system, "strategy"));
  g_assert_cmpuint (liana_term_state (after)->term, ==, expected);
}

/* A chosen move can be saved by its place. */
static void
check_saved_step (LianaSystem *system, const LianaState *before, const LianaMove *move,
                  const LianaState *after, gpointer last_rule)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autofree char *place = system->calculus->place (system, before, move);
  g_autoptr (LianaMove) found = system->calculus->find_move (system, before, move->rule, place, &budget);
  g_assert_nonnull (found);
  g_assert_true (liana_move_equal (move, found));
  *(guint *) last_rule = move->rule;
}

static void
test_term_strategies (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  for (guint i = 0; i < N_SYSTEMS; i++)
    {
      g_autoptr (LianaSystem) system = test_random_system (random, "term", i % 2);
      for (LianaStrategy strategy = 0; strategy < LIANA_STRATEGY_RANDOM; strategy++)
        {
          LianaBudget budget = liana_budget (NULL, 0);
          LianaRun run;
          liana_settings_set (system->settings, "strategy", liana_strategy_choices[strategy].value);
          liana_system_run (system, test_start (system, 0), MIN (step_limit (system), 10), check_term_step,
                            NULL, &run, &budget, NULL);
          g_autoptr (LianaState) last = run.state;
          const LianaTerm further =
              naive_step (liana_rewriting_rules (system)->trs, liana_term_state (last)->term, strategy);
          g_assert_true ((further == LIANA_NO_TERM) == (budget.stop == LIANA_STOP_NONE));
        }
    }
}

/* Returns whether the run ended by itself. */
static gboolean
compare_with_stepping (LianaSystem *system)
{
  LianaBudget stepped_budget = liana_budget (NULL, 0), budget = liana_budget (NULL, 0);
  LianaRun stepped, run;
  guint last_rule = 0;
  liana_system_run (system, test_start (system, 0), step_limit (system), check_saved_step, &last_rule,
                    &stepped, &stepped_budget, NULL);
  liana_system_run (system, test_start (system, 0), step_limit (system), NULL, NULL, &run, &budget, NULL);
  g_autoptr (LianaState) expected = stepped.state;
  g_autoptr (LianaState) reached = run.state;
  const gboolean finished = budget.stop == LIANA_STOP_NONE;

  /* A limit in the middle of a row of folds may find them made in another order. */
  const gboolean comparable = finished || last_rule <= system->n_written_rules;
  if (run.steps != stepped.steps || budget.stop != stepped_budget.stop
      || (comparable && !test_same_state (system, expected, reached)))
    g_error ("%s and %s folding differ from stepping in:\n%s", liana_system_setting (system, "strategy"),
             liana_system_setting (system, "folding"), system->document->source->text);
  if (finished && !liana_system_setting_is (system, "folding", "manual"))
    g_assert_cmpint (liana_system_status (system, reached, NULL, &budget), ==, LIANA_STATUS_NORMAL_FORM);
  return finished;
}

static void
test_shortcuts (gconstpointer calculus)
{
  const char *const foldings[] = { "needed", "eager", "manual" };
  const gboolean on_terms = g_str_equal (calculus, "term");
  g_autoptr (GRand) random = g_rand_new_with_seed (2);
  guint finished = 0;
  for (guint i = 0; i < (on_terms ? 3 * N_SYSTEMS : N_SYSTEMS); i++)
    {
      g_autoptr (LianaSystem) system = test_random_system (random, calculus, i % 3 == 0);
      for (const LianaChoice *strategy = liana_strategy_choices; strategy->value; strategy++)
        for (guint folding = 0; folding < (on_terms ? 1 : G_N_ELEMENTS (foldings)); folding++)
          {
            if (g_str_equal (strategy->value, "random") && !on_terms && i % 8 != 0)
              continue;
            liana_settings_set (system->settings, "strategy", strategy->value);
            liana_settings_set (system->settings, "folding", foldings[folding]);
            finished += compare_with_stepping (system);
          }
    }
  g_assert_cmpuint (finished, >, N_SYSTEMS);
}

static void
ignore_step (LianaSystem *system, const LianaState *before, const LianaMove *move, const LianaState *after,
             gpointer user_data)
{
}

/* Rules between terms run on a drag without a cycle as they do on a jungle, in place. */
static void
test_shortcut_on_drags (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  guint64 all_steps = 0;
  for (guint i = 0; i < 6 * N_SYSTEMS; i++)
    {
      g_autoptr (LianaSystem) system = test_random_system (random, "drag", FALSE);
      liana_settings_set (system->settings, "strategy", i % 2 ? "innermost" : "outermost");
      LianaBudget stepped_budget = liana_budget (NULL, 0), budget = liana_budget (NULL, 0);
      LianaRun stepped, run;
      liana_system_run (system, test_start (system, 0), MAX_STEPS, ignore_step, NULL, &stepped,
                        &stepped_budget, NULL);
      liana_system_run (system, test_start (system, 0), MAX_STEPS, NULL, NULL, &run, &budget, NULL);
      g_autoptr (LianaState) expected = stepped.state;
      g_autoptr (LianaState) reached = run.state;
      if (run.steps != stepped.steps || budget.stop != stepped_budget.stop
          || !test_same_state (system, expected, reached))
        g_error ("%s differs from stepping in:\n%s", liana_system_setting (system, "strategy"),
                 system->document->source->text);
      all_steps += run.steps;
    }
  g_assert_cmpuint (all_steps, >, 6 * N_SYSTEMS);
}

static void
test_seeds (void)
{
  g_autoptr (LianaSystem) system =
      test_load ("set strategy random\nrule a -> b\nrule a -> c\nstart f(a, a, a, a)");
  g_autoptr (GHashTable) results = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  for (char seed[] = "0"; seed[0] <= '9'; seed[0]++)
    {
      LianaBudget budget = liana_budget (NULL, 0);
      LianaRun run;
      liana_settings_set (system->settings, "seed", seed);
      liana_system_run (system, test_start (system, 0), MAX_STEPS, NULL, NULL, &run, &budget, NULL);
      g_hash_table_add (results, system->calculus->text (system, run.state, LIANA_TEXT_PLAIN));
      liana_state_unref (run.state);
    }
  g_assert_cmpuint (g_hash_table_size (results), >, 3);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/strategies/on-terms", test_term_strategies);
  g_test_add_data_func ("/strategies/shortcut/term", "term", test_shortcuts);
  g_test_add_data_func ("/strategies/shortcut/jungle", "jungle", test_shortcuts);
  g_test_add_data_func ("/strategies/shortcut/collapsed-tree", "collapsed-tree", test_shortcuts);
  g_test_add_func ("/strategies/shortcut/drag", test_shortcut_on_drags);
  g_test_add_func ("/strategies/seeds", test_seeds);
  return g_test_run ();
}
